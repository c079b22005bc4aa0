//! PNG, in all its colour types.

use std::io::Cursor;

use png::{Decoder, DecodingError, Transformations};

use super::bitmap::{Bitmap, check_size, lightness};
use crate::Skipped;
use crate::read::harvest::Harvest;
use crate::words::excerpt;

/// The shape is what is opaque if anything is not, and else what is light.
pub fn read(bytes: &[u8], harvest: &mut Harvest) -> Result<(), String> {
    let damaged = |error: DecodingError| match error {
        DecodingError::IoError(_) => "the PNG image is cut off".to_owned(),
        error => format!("the PNG image is damaged: {}", excerpt(&error.to_string())),
    };
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    check_size(width as usize, height as usize)?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    if reader.info().animation_control.is_some_and(|animation| animation.num_frames > 1) {
        Skipped::tally(&mut harvest.skipped, "the later frames of an animation", 0);
    }
    let mut samples = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut samples).map_err(damaged)?;
    let channels = frame.color_type.samples();
    let pixels = samples[..frame.buffer_size()].chunks_exact(channels);
    let is_transparent = channels.is_multiple_of(2) && pixels.clone().any(|pixel| pixel[channels - 1] < 255);
    let mut bitmap = Bitmap::new(frame.width as usize, if is_transparent { "opaque" } else { "light" });
    for pixel in pixels {
        bitmap.push(if is_transparent { pixel[channels - 1].into() } else { lightness(pixel) }, 255);
    }
    drop(samples);
    bitmap.finish(harvest)
}
