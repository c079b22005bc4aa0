//! Points that strain the filters, each beside its coordinates in plain rational arithmetic.

use fastrand::Rng;
use starcut_kernel::{Line, Number, Orientation, Point};

pub fn number(text: &str) -> Number {
    text.parse().unwrap()
}

/// A point, and coordinates for it that were worked out without the kernel's geometry.
#[derive(Clone, Debug)]
pub struct Known {
    pub point: Point,
    pub xy: [Number; 2],
}

impl Known {
    pub fn new(xy: [Number; 2]) -> Self {
        Self { point: Point::new(xy[0].clone(), xy[1].clone()), xy }
    }

    /// The same place read from text, and the point at its nearest doubles.
    fn relatives(&self) -> [Self; 2] {
        let [x, y] = self.xy.each_ref().map(Number::to_string);
        let doubles = self.xy.each_ref().map(Number::to_f64);
        [
            Self { point: Point::parse(&x, &y).unwrap(), xy: self.xy.clone() },
            Self { point: doubles.try_into().unwrap(), xy: doubles.map(|value| value.try_into().unwrap()) },
        ]
    }

    /// Where the lines `ab` and `cd` cross.
    pub fn crossing([a, b, c, d]: [&Self; 4]) -> Option<Self> {
        let point = Line::through(&a.point, &b.point).crossing(&Line::through(&c.point, &d.point));
        let divisor = cross([a, b, c, d]);
        assert_eq!(point.is_none(), divisor.is_zero());
        let point = point?;
        let share = cross([a, c, c, d]) / divisor;
        Some(Self { point, xy: [0, 1].map(|axis| &a.xy[axis] + &share * (&b.xy[axis] - &a.xy[axis])) })
    }
}

/// `(b - a) × (d - c)`.
pub fn cross([a, b, c, d]: [&Known; 4]) -> Number {
    (&b.xy[0] - &a.xy[0]) * (&d.xy[1] - &c.xy[1]) - (&b.xy[1] - &a.xy[1]) * (&d.xy[0] - &c.xy[0])
}

pub fn turn_of(points: [&Known; 4]) -> Orientation {
    match cross(points).cmp(&Number::from(0)) {
        std::cmp::Ordering::Greater => Orientation::Left,
        std::cmp::Ordering::Equal => Orientation::Collinear,
        std::cmp::Ordering::Less => Orientation::Right,
    }
}

/// Grids, as the step in x, the step in y, the origin, and a nudge that some points get.
const GRIDS: [[&str; 4]; 26] = [
    ["1", "1", "0", "0"],
    ["0.1", "0.1", "0", "0"],
    ["1/3", "1/7", "-2/11", "1e-17"],
    ["0.000001", "0.000001", "60.171234", "1e-15"],
    ["1", "1", "0", "1e-60"],
    // Decimals that a double stands for, with up to 17 digits, beside ones that are a digit off.
    ["0.25", "0.5", "0", "0.1"],
    ["0.30000000000000004", "0.00001", "0", "1e-17"],
    ["1.000000000000001", "3e14", "0.1234567890123456", "1e-16"],
    ["1/1099511627776", "1/3", "1", "1/1024"],
    // Around 2^53, where integers stop being doubles.
    ["1", "1", "9007199254740991", "0"],
    ["3002399751580330", "3002399751580330", "0", "1"],
    // Around the limits of the 128-bit and 256-bit stages.
    ["1e19", "1e19", "0", "1"],
    ["1", "1", "1/4398046511093", "1/4398046511093"],
    ["1e26", "1e26", "0", "1e11"],
    ["1e45", "1e45", "0", "1e30"],
    ["1", "1", "1e40", "0.5"],
    // Where products, and then the coordinates themselves, underflow or overflow.
    ["1e-70", "1e-70", "0", "1e-90"],
    ["1e-162", "1e-162", "0", "1e-180"],
    ["3e-324", "3e-324", "0", "0"],
    ["1e-400", "1e-400", "0", "1e-420"],
    ["1e-400", "1e-400", "1", "0"],
    ["1e154", "1e154", "0", "1"],
    ["7e307", "7e307", "0", "1e290"],
    ["1e400", "1e400", "0", "1"],
    ["1e400", "1e-400", "0", "0"],
    ["1e200", "1", "0", "1e-10"],
];

/// For each grid, points on or just off it, then their crossings, then crossings of those.
pub fn families(rng: &mut Rng) -> Vec<Vec<Known>> {
    let family = |grid: [&str; 4]| {
        let [across, up, origin, nudge] = grid.map(number);
        let mut coordinate = |step: &Number| {
            &origin + step * Number::from(rng.i32(-3..=3)) + &nudge * Number::from(rng.i32(-2..=2) / 2)
        };
        let mut points: Vec<_> = (0..14).map(|_| Known::new([&across, &up].map(&mut coordinate))).collect();
        points.extend(points[..4].iter().flat_map(Known::relatives).collect::<Vec<_>>());
        for _ in 0..2 {
            let crossings: Vec<_> = (0..6).filter_map(|_| Known::crossing(pick(&points, rng))).collect();
            points.extend(crossings);
        }
        points
    };
    GRIDS.map(family).into()
}

pub fn pick<'a, const N: usize>(points: &'a [Known], rng: &mut Rng) -> [&'a Known; N] {
    [(); N].map(|()| &points[rng.usize(..points.len())])
}
