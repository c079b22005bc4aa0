//! Which pixels are inside, and the polygons that they make.

use super::outline;
use crate::limits::{MAX_MASK_CORNERS, MAX_PIXELS, MAX_SIDE};
use crate::read::harvest::{About, Harvest};
use crate::words::counted;
use crate::{Metadata, Skipped};

pub struct Bitmap {
    width: usize,
    /// Row by row, from the top.
    pixels: Vec<bool>,
    /// What makes a pixel part of the shape: `light` or `opaque`.
    quality: &'static str,
    /// How many pixels are far from both ends of the scale.
    doubtful: usize,
}

/// Fails before any memory is taken for an image of this size.
pub fn check_size(width: usize, height: usize) -> Result<(), String> {
    if width.max(height) <= MAX_SIDE && width.saturating_mul(height) <= MAX_PIXELS {
        return Ok(());
    }
    Err(format!(
        "the image has {width} by {height} pixels; a mask may have {MAX_PIXELS}, and {MAX_SIDE} along a side"
    ))
}

/// How light a grey or an RGB colour is, on the scale of its channels, by the weights of ITU-R BT.601.
pub fn lightness<T: Copy + Into<u32>>(channels: &[T]) -> u32 {
    match *channels {
        [red, green, blue, ..] => (299 * red.into() + 587 * green.into() + 114 * blue.into() + 500) / 1000,
        _ => channels[0].into(),
    }
}

impl Bitmap {
    pub fn new(width: usize, quality: &'static str) -> Self {
        Self { width, pixels: Vec::new(), quality, doubtful: 0 }
    }

    /// Adds the next pixel, which is inside if its `level` is at least half of the `full` one.
    #[inline]
    pub fn push(&mut self, level: u32, full: u32) {
        self.pixels.push(2 * level >= full);
        self.doubtful += usize::from(8 * level > full && 8 * level < 7 * full);
    }

    pub fn finish(self, harvest: &mut Harvest) -> Result<(), String> {
        let polygons = outline::polygons(&self.pixels, self.width)
            .ok_or_else(|| format!("the outlines of the mask have more than {MAX_MASK_CORNERS} corners"))?;
        let quality = self.quality;
        if polygons.len() == 0 {
            Skipped::tally(&mut harvest.skipped, &format!("an image in which no pixel is {quality}"), 0);
        }
        // A smoothed edge is in between too, but it is thin.
        if 4 * self.doubtful > self.pixels.len() {
            let doubtful = counted(self.doubtful, "pixel");
            harvest.notes.push(format!(
                "the mask has {doubtful} in between; the shape is what is at least half {quality}"
            ));
        }
        let about = About::named_by(Metadata { y_down: true, ..Metadata::default() });
        polygons.for_each(|rings| harvest.add(0, &about, Ok(rings)));
        Ok(())
    }
}
