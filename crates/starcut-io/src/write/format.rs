//! The choice among output formats.

use std::path::Path;

/// A format in which results can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The exact result: [`to_json`](crate::to_json).
    Json,
    /// A feature for each piece: [`to_geojson`](crate::to_geojson).
    GeoJson,
    /// A line for each polygon: [`to_wkt`](crate::to_wkt).
    Wkt,
    /// A picture: [`to_svg`](crate::to_svg).
    Svg,
    /// A drawing for CAD and CAM: [`to_dxf`](crate::to_dxf).
    Dxf,
    /// A page to explore: [`to_html`](crate::to_html).
    Html,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Json, Self::GeoJson, Self::Wkt, Self::Svg, Self::Dxf, Self::Html];

    /// The format's name, which is also its file extension.
    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::GeoJson => "geojson",
            Self::Wkt => "wkt",
            Self::Svg => "svg",
            Self::Dxf => "dxf",
            Self::Html => "html",
        }
    }

    /// The format of this name, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name))
    }

    /// The format that the extension of `path` names.
    pub fn from_path(path: &Path) -> Option<Self> {
        Self::from_name(path.extension()?.to_str()?)
    }
}
