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
