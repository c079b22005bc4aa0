//! What a file may hold. Each limit is far above real use, and keeps memory and time in bounds.

/// The deepest nesting of brackets that a file may have.
pub const MAX_NESTING: usize = 100;

/// The most text that is held at once: one geometry or feature of WKT and GeoJSON, which are read one
/// after the other, or a whole file of another format.
pub const MAX_TEXT_BYTES: usize = 256 << 20;

/// The most corners that one polygon may have.
pub const MAX_CORNERS: usize = 10_000_000;

/// The longest text of one certificate.
pub const MAX_CERTIFICATE_BYTES: usize = 64 << 20;

/// The memory for the polygons that a map yields at once: those of a whole file, or of one record of a Shapefile.
pub(crate) const MAX_HELD_BYTES: usize = 512 << 20;

/// The most elements of a KML or GML file. It may have twice as many attributes.
pub(crate) const MAX_MAP_ELEMENTS: usize = 2_000_000;

/// The most bytes that XML entities, or the copies in an SVG file, may add to it.
pub(crate) const MAX_EXPANSION: usize = 100_000_000;

/// The most pixels of a mask, and the most along one side.
pub(crate) const MAX_PIXELS: usize = 1 << 26;
pub(crate) const MAX_SIDE: usize = 1 << 16;

/// The most corners of all outlines in a mask.
pub(crate) const MAX_MASK_CORNERS: usize = 2_000_000;
