//! Exact plane geometry: rational numbers, points, lines and the predicates on them.
//!
//! Every answer is exact. A predicate first tries floating point with a proven error bound, then
//! fixed-width integers, and only then big integers, so exactness costs little. A crossing of two
//! lines is a [`Point`] like any other; its rational coordinates are worked out when first needed.
//!
//! ```
//! use starcut_kernel::{Line, Orientation, Point, orientation};
//!
//! let rising = Line::new(Point::from([0, 0]), Point::from([3, 1]));
//! let upright = Line::new(Point::from([1, 0]), Point::from([1, 5]));
//! let crossing = rising.crossing(&upright).expect("the lines are not parallel");
//!
//! assert_eq!(crossing.to_string(), "(1, 1/3)");
//! assert_eq!(crossing.degree(), 1);
//! assert_eq!(orientation(&rising.from, &rising.to, &crossing), Orientation::Collinear);
//! ```

mod convex;
mod decimal;
mod estimate;
mod homogeneous;
mod length;
mod line;
mod measures;
mod number;
mod point;
mod predicates;
mod ring;
mod roots;
pub mod rough;

pub use convex::ConvexRegion;
pub use decimal::push_double;
pub use length::LengthLimit;
pub use line::Line;
pub use measures::{extents, twice_area};
pub use number::{MAX_DIGITS, MAX_EXPONENT, Number, NumberError};
pub use point::Point;
pub use predicates::{Orientation, compare_directions, on_segment, orientation, segments_cross, turn};
pub use ring::edges;
pub use roots::root_sum_sign;
