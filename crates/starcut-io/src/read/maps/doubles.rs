//! Binary coordinates, read as the decimals that other programs print for them.

use starcut_kernel::{Point, push_double};

/// The point whose coordinates are the shortest decimals that round to these doubles.
pub fn point([x, y]: [f64; 2], scratch: &mut String) -> Result<Point, String> {
    if let Some(value) = [x, y].into_iter().find(|value| !value.is_finite()) {
        return Err(format!("`{value}` is not a finite number"));
    }
    scratch.clear();
    push_double(scratch, x);
    let middle = scratch.len();
    push_double(scratch, y);
    Point::parse(&scratch[..middle], &scratch[middle..]).map_err(|error| error.to_string())
}
