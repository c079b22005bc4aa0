//! Directions, by the lines that lie across them.

use std::cmp::Ordering;

use starcut_kernel::{Line, Number, Orientation, Point, turn};

/// The lines of equal height for one direction. Up is to their left, and east is along them.
#[derive(Clone, Debug)]
pub(crate) struct Level {
    /// Unless it is nudged, it runs from its smaller point to its larger, so points of equal height are
    /// in their own order from west to east.
    pub line: Line,
    /// Turned counter-clockwise by less than any angle that matters, so that no two points are level.
    /// It stands for every direction up to this other line.
    pub nudged_towards: Option<Line>,
}

impl Level {
    /// The level through two different points.
    pub fn through(one: &Point, other: &Point) -> Self {
        Self { line: Line::through(one.min(other), one.max(other)), nudged_towards: None }
    }

    /// The level across a vector that is not zero.
    pub fn across(direction: &Point) -> Self {
        Self::through(&Point::from([0, 0]), &Point::new(direction.y(), -direction.x()))
    }

    /// All levels strictly between two lines.
    pub fn between(first: &Line, last: &Line) -> Self {
        Self { line: first.clone(), nudged_towards: Some(last.clone()) }
    }

    /// How the height of `to` compares with that of `from`.
    #[inline]
    pub fn rise(&self, from: &Point, to: &Point) -> Ordering {
        match turn(&self.line.from, &self.line.to, from, to) {
            Orientation::Left => Ordering::Greater,
            Orientation::Right => Ordering::Less,
            Orientation::Collinear if self.nudged_towards.is_none() => Ordering::Equal,
            Orientation::Collinear if self.line.from < self.line.to => from.cmp(to),
            Orientation::Collinear => to.cmp(from),
        }
    }

    /// The line of all points as high as `point`.
    pub fn line_through(&self, point: &Point) -> Line {
        let [dx, dy] = self.line.from.offset_to(&self.line.to);
        Line::new(point.clone(), Point::new(point.x() + dx, point.y() + dy))
    }

    /// A direction that this level stands for, in small whole numbers.
    pub fn direction(&self) -> Point {
        let [dx, dy] = match &self.nudged_towards {
            None => self.line.from.offset_to(&self.line.to),
            Some(last) => simple_vector_between(&self.line, last),
        };
        if dx.is_zero() {
            return Point::from([1, 0]);
        }
        let (numerator, denominator) = (dy / dx).to_fraction();
        Point::new(-numerator, denominator)
    }
}

/// Scaled so that the larger coordinate is ±1.
fn normalised([x, y]: [Number; 2]) -> [Number; 2] {
    let size = x.abs().max(y.abs());
    [x / &size, y / &size]
}

/// A vector strictly between two lines that are less than a half turn apart.
fn simple_vector_between(first: &Line, last: &Line) -> [Number; 2] {
    let [[ax, ay], [bx, by]] = [first, last].map(|line| normalised(line.from.offset_to(&line.to)));
    let (middle, origin) = (normalised([ax + bx, ay + by]), Point::from([0, 0]));
    let mut size = Number::from(1);
    loop {
        let [x, y] = middle.each_ref().map(|part| (part * &size).round_to_power_of_ten(0));
        let tip = Point::new(x.clone(), y.clone());
        if turn(&first.from, &first.to, &origin, &tip).is_left()
            && turn(&origin, &tip, &last.from, &last.to).is_left()
        {
            return [x, y];
        }
        size = match size.floor_log2() {
            Some(..6) => size + Number::from(1),
            Some(..64) => size * Number::from(2),
            _ => &size * &size,
        };
    }
}
