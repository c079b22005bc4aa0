//! The frames of a morph, as an animation or as polygons.

mod json;
mod polygons;

use std::io::{self, ErrorKind, Write};
use std::path::Path;

use self::polygons::RoundedFrame;
use super::stream::in_memory;
use super::{Animation, Format, OutputFile, dxf, svg};

/// An [`Animation`] in one format.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RenderedAnimation {
    /// The content of the file.
    pub text: String,
    /// One for each frame that is not a polygon. Where frames are written as doubles, those are judged.
    pub warnings: Vec<String>,
}

impl Animation<'_> {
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
                let rings: Vec<_> = frames.iter().map(|frame| frame.ring.as_slice()).collect();
                in_memory(|sink| dxf::write(&[dxf::Entities::of_frames(&rings, &animation.metadata)], sink))
            }),
        }
    }

    /// Writes a file, whole or not at all, in the format of its extension, and returns the warnings.
    ///
    /// # Errors
    /// Fails if the extension names no format, or the file cannot be written.
    pub fn write_file(&self, path: impl AsRef<Path>) -> io::Result<Vec<String>> {
        let unknown = || io::Error::new(ErrorKind::InvalidInput, "the file's extension names no format");
        let rendered = self.render(Format::from_path(path.as_ref()).ok_or_else(unknown)?);
        let mut file = OutputFile::create(path)?;
        file.write_all(rendered.text.as_bytes())?;
        file.commit().map(|()| rendered.warnings)
    }
}
