//! The greedy intervals against a slow version that shares no code with them, and the lower bound against
//! partitions from elsewhere.

use std::f64::consts::FRAC_PI_2;

use crate::construction_support::*;
use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::size::Fit;
use starcut_polygon::{Budget, Polygon, Triangulation, generate};
use starcut_small::construction::{boundary_bound, estimate};
use starcut_small::small_partition;

type Vector = [f64; 2];

fn distance(a: Vector, b: Vector) -> f64 {
    libm::hypot(a[0] - b[0], a[1] - b[1])
}

fn cross(a: Vector, b: Vector, c: Vector) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

fn most(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(0.0, f64::max)
}

fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    items.iter().copied().cartesian_product(items.iter().copied())
}

/// A polygon in general position. A place on it is the number of an edge plus a share of that edge.
struct Slow {
    corners: Vec<Vector>,
    /// The lengths of the shortest paths between corners.
    paths: Vec<Vec<f64>>,
}

impl Slow {
    fn new(polygon: &Polygon) -> Self {
        let mut slow =
            Self { corners: polygon.points().iter().map(Point::to_f64).collect(), paths: Vec::new() };
        let all = 0..slow.corners.len();
        slow.paths = all.clone().map(|from| slow.sights(from as f64)).collect();
        for (via, from, to) in itertools::iproduct!(all.clone(), all.clone(), all) {
            slow.paths[from][to] = slow.paths[from][to].min(slow.paths[from][via] + slow.paths[via][to]);
        }
        slow
    }

    fn at(&self, place: f64) -> Vector {
        let [from, to] = [0, 1].map(|step| self.corners[(place as usize + step) % self.corners.len()]);
        [0, 1].map(|axis| from[axis] + place.fract() * (to[axis] - from[axis]))
    }

    /// The distance between two places, or infinity if they do not see each other.
    fn sight(&self, from: f64, to: f64) -> f64 {
        let (a, b, count) = (self.at(from), self.at(to), self.corners.len() as f64);
        let holds = |edge: f64, place: f64| (place - edge).rem_euclid(count) <= 1.0;
        let edges = || {
            (0..self.corners.len())
                .map(|edge| (edge as f64, self.at(edge as f64), self.at(edge as f64 + 1.0)))
        };
        let is_blocked = edges().any(|(edge, c, d)| {
            !holds(edge, from)
                && !holds(edge, to)
                && cross(a, b, c) * cross(a, b, d) < 0.0
                && cross(c, d, a) * cross(c, d, b) < 0.0
        });
        let middle = [0, 1].map(|axis| (a[axis] + b[axis]) / 2.0);
        let crossings = edges().filter(|&(_, c, d)| {
            (c[1] > middle[1]) != (d[1] > middle[1]) && (cross(c, d, middle) > 0.0) == (d[1] > c[1])
        });
        let is_along_edge = edges().any(|(edge, ..)| holds(edge, from) && holds(edge, to));
        if is_along_edge || (!is_blocked && crossings.count() % 2 == 1) {
            distance(a, b)
        } else {
            f64::INFINITY
        }
    }

    fn sights(&self, from: f64) -> Vec<f64> {
        (0..self.corners.len()).map(|to| self.sight(from, to as f64)).collect()
    }

    fn path(&self, from: f64, to: f64) -> f64 {
        let (first, last) = (self.sights(from), self.sights(to));
        let bent = (0..first.len()).cartesian_product(0..last.len());
        bent.map(|(a, b)| first[a] + self.paths[a][b] + last[b]).fold(self.sight(from, to), f64::min)
    }

    fn size(&self, fit: Fit, from: f64, to: f64) -> f64 {
        let corners = (from as usize + 1..to.ceil() as usize).map(|corner| corner as f64);
        let places = [from].into_iter().chain(corners).chain([to]).collect_vec();
        let points = places.iter().map(|&place| self.at(place)).collect_vec();
        let square = |angle: f64| {
            let (sine, cosine) = libm::sincos(angle);
            let spans = pairs(&points).map(|(a, b)| [b[0] - a[0], b[1] - a[1]]);
            most(spans.map(|[x, y]| (x * cosine + y * sine).max(y * cosine - x * sine)))
        };
        match fit {
            Fit::AlignedSquare => square(0.0),
            Fit::Square => {
                (0..400).map(|step| square(FRAC_PI_2 * f64::from(step) / 400.0)).fold(f64::MAX, f64::min)
            }
            // By Helly's theorem, three of the points need as large a disk as all of them.
            Fit::Disk => most(pairs(&points).cartesian_product(&points).map(|((a, b), &c)| {
                let mut sides = [distance(a, b), distance(b, c), distance(c, a)];
                sides.sort_by(f64::total_cmp);
                let [short, middle, long] = sides;
                let is_acute = short > 0.0 && short * short + middle * middle > long * long;
                if is_acute { short * middle * long / (2.0 * cross(a, b, c).abs()) } else { long / 2.0 }
            })),
            Fit::Diameter => most(pairs(&points).map(|(a, b)| distance(a, b))),
            Fit::Geodesic => most(pairs(&places).filter(|(a, b)| a < b).map(|(a, b)| self.path(a, b))),
            _ => points.windows(2).map(|edge| distance(edge[0], edge[1])).sum::<f64>() + self.path(from, to),
        }
    }

    /// The greedy count, one interval at a time.
    fn intervals(&self, fit: Fit, size: f64) -> usize {
        let end = self.corners.len();
        let next = |&from: &f64| {
            let refused =
                (from as usize + 1..=end).find(|&to| self.size(fit, from, to as f64) > size)? as f64;
            let (mut low, mut high) = (from.max(refused - 1.0), refused);
            for _ in 0..20 {
                let middle = (low + high) / 2.0;
                *if self.size(fit, from, middle) > size { &mut high } else { &mut low } = middle;
            }
            Some(low)
        };
        std::iter::successors(Some(0.0), next).count()
    }
}

#[test]
fn the_counts_are_those_of_the_slow_version() {
    let mut decisive = 0;
    for seed in 0..12 {
        let polygon = generate::random(14, seed);
        let slow = Slow::new(&polygon);
        for fit in Fit::ALL {
            let bound = comparable(fit, 150_000 * (1 + seed as i64 % 6));
            // The slow version is rough, so it brackets the count.
            let [few, many] = [1.003, 0.997].map(|share| slow.intervals(fit, bound.size().to_f64() * share));
            let found = estimate(&polygon, &bound, &Budget::unlimited()).unwrap();
            assert!((few..=many).contains(&(found.intervals.to_f64() as usize)), "{seed} {fit:?}");
            let halves = few / 2 + 1..=many / 2 + 1;
            assert!(halves.contains(&(found.boundary_bound.to_f64() as usize)), "{seed} {fit:?}");
            decisive += usize::from(few == many);
        }
    }
    assert!(decisive > 50);
}

#[test]
fn the_lower_bound_is_never_above_a_partition_by_grids() {
    for (seed, fit) in (0..8).cartesian_product(Fit::ALL) {
        let polygon = generate::with_holes(&generate::on_grid(14, 16, seed), seed as usize % 3, seed);
        let bound = comparable(fit, 7 + seed as i64);
        let partition = small_partition(&polygon, fit, bound.size(), &Budget::unlimited()).unwrap();
        partition.check().unwrap();
        assert!(boundary_bound(&polygon, &bound, &Budget::unlimited()).unwrap() <= partition.count().into());
    }
}

#[test]
fn the_lower_bound_is_never_above_a_triangulation() {
    for (seed, fit) in (0..60).cartesian_product(Fit::ALL) {
        let polygon = generate::on_grid(3 + seed as usize % 5, 9, seed);
        let mesh = Triangulation::new(&polygon);
        let size = |triangle| {
            let points = mesh.corners(triangle).map(|corner| polygon.point(corner).to_f64()).to_vec();
            let alone = Slow::new(&Polygon::from_f64_rings([points]).unwrap());
            alone.size(fit, 0.0, 3.0)
        };
        let size = Number::try_from(most(mesh.triangles().map(size)) * (1.0 + 1e-12)).unwrap();
        let found = estimate(&polygon, &bound(fit, size), &Budget::unlimited()).unwrap();
        assert!(found.lower_bound <= mesh.triangles().len().into(), "{seed} {fit:?}");
    }
}

#[test]
fn a_strip_of_tiles_that_fit_exactly_is_not_overcounted() {
    for tiles in 1..12 {
        let found = estimate(&rectangle(tiles, 1), &bound(Fit::AlignedSquare, 1), &Budget::unlimited());
        assert_eq!(found.unwrap().boundary_bound, tiles.into());
    }
}
