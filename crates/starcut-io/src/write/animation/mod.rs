//! The frames of a morph, as an animation or as polygons.

mod json;
mod polygons;

use std::io::{self, ErrorKind, Write};
use std::path::Path;

use starcut_polygon::Frame;

use self::polygons::RoundedFrame;
use super::{Format, OutputFile, dxf, svg};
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

/// An [`Animation`] in one format.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RenderedAnimation {
    /// The content of the file.
    pub text: String,
    /// One for each frame that is not a polygon. Where frames are written as doubles, those are judged.
    pub warnings: Vec<String>,
}

impl<'a> Animation<'a> {
    /// Frames without names, in which y grows upwards.
    pub fn new(frames: &'a [Frame]) -> Self {
        Self { frames, names: [None, None], metadata: Metadata::default() }
    }

    /// SVG and HTML play there and back for ever, without a script. JSON holds the frames exactly, and
    /// GeoJSON, WKT and DXF hold them as doubles.
    pub fn render(&self, format: Format) -> RenderedAnimation {
        let exact = |text| RenderedAnimation { text, warnings: self.warnings() };
        let rounded = |write: fn(&Self, &[RoundedFrame]) -> String| {
            let frames: Vec<RoundedFrame> = self.frames.iter().map(RoundedFrame::new).collect();
            RenderedAnimation { text: write(self, &frames), warnings: polygons::warnings(self, &frames) }
        };
        match format {
            Format::Json => exact(json::document(self)),
            Format::Svg => exact(svg::film::picture(self)),
            Format::Html => exact(svg::film::page(self)),
            Format::GeoJson => rounded(polygons::geojson),
            Format::Wkt => rounded(|_, frames| frames.iter().map(RoundedFrame::wkt).collect()),
            Format::Dxf => rounded(|animation, frames| {
                dxf::frames::drawing(frames.iter().map(|frame| frame.ring.as_slice()), &animation.metadata)
            }),
        }
    }

    /// A sentence for each frame that is not a polygon. Frames count from 0.
    pub fn warnings(&self) -> Vec<String> {
        let warning = |(index, frame): (usize, &Frame)| Some(format!("frame {index} {}", frame.fault()?));
        self.frames.iter().enumerate().filter_map(warning).collect()
    }

    /// Writes a file, whole or not at all, in the format of its extension, and returns the warnings.
    pub fn write_file(&self, path: impl AsRef<Path>) -> io::Result<Vec<String>> {
        let unknown = || io::Error::new(ErrorKind::InvalidInput, "the file's extension names no format");
        let rendered = self.render(Format::from_path(path.as_ref()).ok_or_else(unknown)?);
        let mut file = OutputFile::create(path)?;
        file.write_all(rendered.text.as_bytes())?;
        file.commit().map(|()| rendered.warnings)
    }

    /// How far a frame is along, from 0 to 1, as a numerator and a denominator.
    fn share(&self, index: usize) -> (usize, usize) {
        (index, self.frames.len().max(2) - 1)
    }
}
