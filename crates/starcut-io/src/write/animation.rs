//! The frames of a morph, with what is known about them.

use starcut_polygon::Frame;

use crate::Metadata;

/// Frames to write, evenly spaced in time, with what is known about them.
///
/// ```
/// use starcut_io::{Animation, Format};
/// use starcut_polygon::Frame;
///
/// let frames = [1, 2].map(|top| Frame::new(vec![[0, 0].into(), [1, 0].into(), [0, top].into()]));
/// let wkt = Animation::new(&frames).render(Format::Wkt).text;
/// assert_eq!(wkt, "POLYGON ((0 0, 1 0, 0 1, 0 0))\nPOLYGON ((0 0, 1 0, 0 2, 0 0))\n");
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Animation<'a> {
    /// A picture glides from each to the next if they have as many corners.
    pub frames: &'a [Frame],
    /// The names of the first shape and of the last.
    pub names: [Option<String>; 2],
    /// Only its `crs`, `unit` and `y_down` are written.
    pub metadata: Metadata,
}

impl<'a> Animation<'a> {
    /// Frames without names, in which y grows upwards.
    pub fn new(frames: &'a [Frame]) -> Self {
        Self { frames, names: [None, None], metadata: Metadata::default() }
    }

    /// A sentence for each frame that is not a polygon. Frames count from 0.
    pub fn warnings(&self) -> Vec<String> {
        let warning = |(index, frame): (usize, &Frame)| Some(format!("frame {index} {}", frame.fault()?));
        self.frames.iter().enumerate().filter_map(warning).collect()
    }

    /// How far a frame is along, from 0 to 1, as a numerator and a denominator.
    pub(super) fn share(&self, index: usize) -> (usize, usize) {
        (index, self.frames.len().max(2) - 1)
    }
}
