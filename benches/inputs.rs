//! The polygons that are measured.

use std::cell::OnceCell;

use starcut_polygon::Polygon;

/// A polygon that is made only if a benchmark that needs it is selected.
pub struct Input {
    pub name: String,
    make: Box<dyn Fn() -> Polygon>,
    polygon: OnceCell<Polygon>,
}

impl Input {
    /// A polygon of one of the seeded families of [`starcut_polygon::generate`].
    pub fn generated(family: &str, generate: fn(usize, u64) -> Polygon, size: usize) -> Self {
        Self::new(format!("{family}-{size}"), move || generate(size, 1))
    }

    /// The polygon of `testdata/<name>.wkt`.
    pub fn from_testdata(name: &str) -> Self {
        let path = format!("{}/../testdata/{name}.wkt", env!("CARGO_MANIFEST_DIR"));
        Self::new(name.replace('/', "-"), move || {
            let bytes = std::fs::read(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
            starcut::io::read_polygon(bytes).unwrap_or_else(|error| panic!("{path}: {error}"))
        })
    }

    pub fn polygon(&self) -> &Polygon {
        self.polygon.get_or_init(&self.make)
    }

    fn new(name: String, make: impl Fn() -> Polygon + 'static) -> Self {
        Self { name, make: Box::new(make), polygon: OnceCell::new() }
    }
}
