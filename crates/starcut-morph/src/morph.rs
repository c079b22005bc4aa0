//! From two polygons to frames: the choice of a correspondence, its partition and its blend.

use starcut_kernel::Number;
use starcut_polygon::{Budget, Fault, Frame, Polygon, Steiner};

use crate::align::alignments;
use crate::{Blend, Compatible, CompatibleError, compatible_partition};

/// The number of frames in [`MorphSettings::default`].
pub const DEFAULT_FRAMES: usize = 25;
/// The most frames in a morph.
pub const MAX_FRAMES: usize = 1000;
/// The most corners in all frames of a morph together.
pub const MAX_FRAME_CORNERS: usize = 2_000_000;
/// At most this many alignments are tried, until one has a blend that does not cross itself.
const ALIGNMENTS: usize = 4;

/// What [`morph`] should make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MorphSettings {
    /// The number of frames, with the first and the last: from 2 to [`MAX_FRAMES`].
    pub frames: usize,
    /// Whether to choose a correspondence even for polygons with as many corners each. Otherwise
    /// corner i of one goes to corner i of the other.
    pub align: bool,
}

impl Default for MorphSettings {
    fn default() -> Self {
        Self { frames: DEFAULT_FRAMES, align: false }
    }
}

impl MorphSettings {
    /// Sets the number of frames.
    #[must_use]
    pub fn with_frames(self, frames: usize) -> Self {
        Self { frames, ..self }
    }

    /// Sets whether a correspondence is always chosen.
    #[must_use]
    pub fn with_align(self, align: bool) -> Self {
        Self { align, ..self }
    }
}

/// The frames from one polygon to another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Morph {
    /// Evenly spaced in time, all with as many corners. The first is exactly A and the last exactly
    /// B, with the points that aligning has added on their edges.
    pub frames: Vec<Frame>,
    /// The partitions through which the blend goes.
    pub pair: Compatible,
    /// Whether the correspondence was chosen, and not given.
    pub aligned: bool,
}

impl Morph {
    /// The frames that are not polygons, counted from 0, and why.
    pub fn faults(&self) -> impl Iterator<Item = (usize, &Fault)> {
        self.frames.iter().enumerate().filter_map(|(index, frame)| Some((index, frame.fault()?)))
    }
}

/// Why there is no morph.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MorphError {
    /// The polygons have no compatible partition, as when one has holes.
    #[error(transparent)]
    Compatible(#[from] CompatibleError),
    /// The number of frames is out of range.
    #[error("a morph has from 2 to {MAX_FRAMES} frames, not {0}")]
    Frames(usize),
    /// The frames would have more than [`MAX_FRAME_CORNERS`] corners.
    #[error(
        "{frames} frames of {corners} corners are more than the {MAX_FRAME_CORNERS} corners that a morph may have"
    )]
    TooLarge {
        /// The number of frames.
        frames: usize,
        /// The corners in each.
        corners: usize,
    },
}

/// Blends `a` into `b`. Neither may have holes.
///
/// If their corner counts differ, or the settings ask for it, a few [alignments](crate::align()) are
/// tried, and the one whose [`Blend`] crosses itself least is kept. When the budget ends, so does that
/// search. Frames that cross themselves all the same are listed by [`Morph::faults`].
///
/// # Errors
///
/// If the frames are too few, too many or too large, or [`compatible_partition`] fails.
pub fn morph(
    a: &Polygon,
    b: &Polygon,
    settings: MorphSettings,
    budget: &Budget,
) -> Result<Morph, MorphError> {
    let frames = settings.frames;
    if !(2..=MAX_FRAMES).contains(&frames) {
        return Err(MorphError::Frames(frames));
    }
    let attempt = |[a, b]: [&Polygon; 2]| {
        let corners = a.corner_count();
        if corners.saturating_mul(frames) > MAX_FRAME_CORNERS {
            return Err(MorphError::TooLarge { frames, corners });
        }
        let pair = compatible_partition(a, b, Steiner::Anywhere, budget)?;
        Ok((Blend::of_valid(&pair), pair))
    };
    let aligned = settings.align || a.corner_count() != b.corner_count();
    let mut candidates = aligned.then(|| alignments(a, b, ALIGNMENTS)).transpose()?.into_iter().flatten();
    let (mut blend, mut pair) = attempt(candidates.next().as_ref().map_or([a, b], <[_; 2]>::each_ref))?;
    let mut faults = if aligned && budget.check().is_ok() { blend.faults() } else { 0 };
    while faults > 0
        && budget.check().is_ok()
        && let Some(polygons) = candidates.next()
    {
        let Ok((other_blend, other_pair)) = attempt(polygons.each_ref()) else { continue };
        let other_faults = other_blend.faults();
        if other_faults < faults {
            (blend, pair, faults) = (other_blend, other_pair, other_faults);
        }
    }
    let frame = |index: usize| blend.frame(&(Number::from(index) / Number::from(frames - 1)));
    Ok(Morph { frames: (0..frames).map(frame).collect(), pair, aligned })
}
