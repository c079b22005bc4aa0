//! Points, directions and segments, in exact rationals.

use std::cmp::Ordering;
use std::ops::Sub;

use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Abs, Pow};

use crate::format::Pair;
use crate::refusal::{Refusal, ensure};

/// A point or a vector. Points are ordered by x, and then by y.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    pub x: Rational,
    pub y: Rational,
}

pub type Segment<'a> = [&'a Point; 2];

impl Sub for &Point {
    type Output = Point;

    fn sub(self, other: Self) -> Point {
        Point { x: &self.x - &other.x, y: &self.y - &other.y }
    }
}

pub fn number(text: &str) -> Result<Rational, Refusal> {
    let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
    let is_plain =
        !text.contains('.') || !text.contains('/') && decimals.bytes().all(|byte| byte.is_ascii_digit());
    let value = format!("{whole}{decimals}").parse::<Rational>().ok().filter(|_| is_plain);
    let value = value.ok_or_else(|| Refusal::Invalid(format!("{:?} is no number", format!("{text:.40}"))))?;
    Ok(value / Rational::from(10).pow(decimals.len() as u64))
}

pub fn point([x, y]: &Pair) -> Result<Point, Refusal> {
    Ok(Point { x: number(x)?, y: number(y)? })
}

pub fn points(pairs: &[Pair]) -> Result<Vec<Point>, Refusal> {
    pairs.iter().map(point).collect()
}

pub fn direction(pair: &Pair) -> Result<Point, Refusal> {
    let direction = point(pair)?;
    ensure!(direction != Point::default(), "a direction is zero");
    Ok(direction)
}

pub fn cross(u: &Point, v: &Point) -> Rational {
    &u.x * &v.y - &u.y * &v.x
}

pub fn dot(u: &Point, v: &Point) -> Rational {
    &u.x * &v.x + &u.y * &v.y
}

/// `Greater` if `c` is to the left of the line from `a` to `b`, and `Less` if it is to its right.
pub fn turn(a: &Point, b: &Point, c: &Point) -> Ordering {
    ((&b.x - &a.x) * (&c.y - &a.y)).cmp(&((&b.y - &a.y) * (&c.x - &a.x)))
}

/// Stands for the angle of the way between two distinct points. It grows counter-clockwise, by 2 in every half turn,
/// from just above -1 to 3, which is straight down.
pub fn heading([from, to]: Segment) -> Rational {
    let Point { x, y } = to - from;
    let rise = &y / (x.abs() + (&y).abs());
    if from < to { rise } else { Rational::from(2) - rise }
}

pub fn is_on([a, b]: Segment, point: &Point) -> bool {
    a.min(b) <= point && point <= a.max(b) && turn(a, b, point).is_eq()
}

/// Whether two segments cross at a point inside both.
pub fn do_cross(one: Segment, other: Segment) -> bool {
    let parts = |[a, b]: Segment, [c, d]: Segment| turn(a, b, c) as i8 * turn(a, b, d) as i8 == -1;
    parts(one, other) && parts(other, one)
}

/// Whether two closed segments have a point in common.
pub fn do_meet(one: Segment, other: Segment) -> bool {
    do_cross(one, other) || one.iter().any(|end| is_on(other, end)) || other.iter().any(|end| is_on(one, end))
}

/// Where the line from `start` in the direction `way` meets that through `a` and `b`, which is not parallel.
pub fn hit(start: &Point, way: &Point, [a, b]: Segment) -> Point {
    let along = cross(&(a - start), &(b - a)) / cross(way, &(b - a));
    Point { x: &start.x + &along * &way.x, y: &start.y + along * &way.y }
}

/// The pairs of segments, by their places, whose bounding boxes meet.
pub fn near_pairs<'a>(segments: &'a [Segment<'a>]) -> impl Iterator<Item = [usize; 2]> + 'a {
    let bounds =
        |[a, b]: Segment<'a>| [(&a.x).min(&b.x), (&a.x).max(&b.x), (&a.y).min(&b.y), (&a.y).max(&b.y)];
    let boxes = segments.iter().copied().map(bounds).zip(0..).sorted().collect_vec();
    (0..boxes.len()).flat_map(move |first| {
        let ([_, right, bottom, top], one) = boxes[first];
        let later = boxes[first + 1..].iter().take_while(|([left, ..], _)| *left <= right);
        let near = later.filter(|([.., low, high], _)| *low <= top && bottom <= *high);
        near.map(|&(_, other)| [one, other]).collect_vec()
    })
}

/// The edges of a ring.
pub fn edges(ring: &[Point]) -> impl Iterator<Item = Segment<'_>> + Clone {
    (0..ring.len()).map(|place| [&ring[place], &ring[(place + 1) % ring.len()]])
}

/// How a ring turns at the end of each edge.
pub fn turns(ring: &[Point]) -> impl Iterator<Item = Ordering> {
    edges(ring).zip(2..).map(|([a, b], next)| turn(a, b, &ring[next % ring.len()]))
}

/// Positive for a counter-clockwise ring.
pub fn area(ring: &[Point]) -> Rational {
    edges(ring).map(|[a, b]| cross(a, b)).sum::<Rational>() / Rational::from(2)
}

/// How often a cycle of signs goes from positive to negative, zeros aside.
pub fn drops(signs: impl Iterator<Item = Ordering>) -> usize {
    let signs = signs.filter(|sign| sign.is_ne()).collect_vec();
    signs.iter().circular_tuple_windows().filter(|(before, after)| before > after).count()
}
