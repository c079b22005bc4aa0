//! Bounds that keep any file from taking much time or memory. `docs/drawings.md` lists them.

/// Points in one file, after copies are expanded and curves are flattened.
pub const MAX_POINTS: usize = 2_000_000;
/// Points on one arc, or on one span of a spline.
pub const MAX_POINTS_PER_CURVE: usize = 200_000;
/// Elements or entities in one file, after copies are expanded.
pub const MAX_ELEMENTS: usize = 2_000_000;
/// The degree of a spline.
pub const MAX_DEGREE: usize = 25;
/// The size of a coordinate. Its cube is still a finite double.
pub const MAX_COORDINATE: f64 = 1e100;
/// Comparisons spent on finding which loop lies in which.
pub const MAX_NESTING_STEPS: usize = 200_000_000;
/// Comparisons spent on matching the selectors of style sheets.
pub const MAX_SELECTOR_STEPS: usize = 50_000_000;
