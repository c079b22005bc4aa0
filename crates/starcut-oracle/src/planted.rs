//! Polygons grown around a partition, whose size therefore bounds their minimum.

use std::ops::RangeInclusive;

use fastrand::Rng;
use itertools::Itertools;
use starcut_kernel::{Number, Point, edges, orientation};
use starcut_polygon::Polygon;

/// How often a step is tried before it is left out.
const TRIES: usize = 60;

/// A polygon, and centers that admit a partition of it.
///
/// It grows from one room in up to `steps` steps. Each adds a pocket, or two or three arms whose
/// shadow lines meet that of an older center exactly, turning either way. So tripods nest and branch.
/// Then spikes aimed at each center leave it little or no room to move.
pub fn planted(steps: usize, seed: u64) -> (Polygon, Vec<Point>) {
    let plant = grown(steps, seed);
    (Polygon::new(plant.ring).expect("only valid growths are kept"), plant.centers)
}

/// Like [`planted`], with up to `holes` holes on the cuts. Both sides of a hole face their centers, so those still
/// admit a partition. A hole may reach the end of its cut, and touch the outer ring or other holes there.
pub fn planted_with_holes(steps: usize, holes: usize, seed: u64) -> (Polygon, Vec<Point>) {
    let mut plant = grown(steps, seed);
    let mut polygon = Polygon::new(plant.ring.clone()).expect("only valid growths are kept");
    let mut cuts = plant.cuts.iter().cloned().tuples().collect_vec();
    plant.rng.shuffle(&mut cuts);
    for ((ends, left), (_, right)) in cuts.into_iter().take(holes) {
        let [from, to] = [0..=3, 5..=8].map(|range| ends[0].towards(&ends[1], &plant.eighths(range)));
        let [left, right] = [left, right].map(|owner| {
            let (center, share) = (plant.centers[owner].clone(), plant.eighths(1..=6));
            let foot = from.towards(&to, &plant.eighths(0..=8));
            (!orientation(&from, &to, &center).is_collinear()).then(|| foot.towards(&center, &share))
        });
        let hole = [Some(from), left, Some(to), right].into_iter().flatten().collect();
        polygon = Polygon::from_rings(polygon.rings().map(<[Point]>::to_vec).chain([hole]).collect())
            .unwrap_or(polygon);
    }
    (polygon, plant.centers)
}

fn grown(steps: usize, seed: u64) -> Plant {
    let mut plant = Plant {
        ring: [[-64, -48], [64, -64], [48, 64], [-64, 56]].map(Point::from).into(),
        owners: vec![0; 4],
        centers: vec![Point::from([0, 0])],
        cuts: Vec::new(),
        rng: Rng::with_seed(seed),
    };
    for _ in 0..steps {
        match [0, 2, 2, 2, 2, 3][plant.rng.u32(..6) as usize] {
            0 => plant.grow(None, Plant::pocket),
            arms => plant.grow(None, |plant, wall| plant.junction(wall, arms)),
        }
    }
    for owner in 0..plant.centers.len() {
        for _ in 0..plant.rng.u32(2..=4) {
            plant.grow(Some(owner), Plant::spike);
        }
    }
    plant
}

/// A simple ring, tiled by the pieces' triangles. None of those is clockwise, so they cannot overlap.
struct Plant {
    ring: Vec<Point>,
    /// For the edge that starts at each corner, the center of its piece.
    owners: Vec<usize>,
    centers: Vec<Point>,
    /// Each cut twice in a row, with the owner on its left.
    cuts: Vec<([Point; 2], usize)>,
    rng: Rng,
}

/// An edge to replace, run either way.
struct Wall {
    ends: [Point; 2],
    owner: usize,
    /// 1 if the inside is to its left, and -1 if to its right.
    sense: i64,
}

/// What replaces a wall.
#[derive(Default)]
struct Growth {
    /// The corners between the wall's ends, each with the owner of the edge after it.
    corners: Vec<(Point, usize)>,
    centers: Vec<Point>,
    /// The new edges between pieces, once for each of their two owners.
    cuts: Vec<([Point; 2], usize)>,
}

impl Plant {
    fn grow(&mut self, owner: Option<usize>, propose: impl Fn(&mut Self, &Wall) -> Growth) {
        for _ in 0..TRIES {
            let edges =
                self.owners.iter().positions(|&own| owner.is_none_or(|owner| own == owner)).collect_vec();
            let edge = edges[self.rng.u32(..edges.len() as u32) as usize];
            let mut ends = [edge, (edge + 1) % self.ring.len()].map(|corner| self.ring[corner].clone());
            let sense = if self.rng.bool() { 1 } else { -1 };
            if sense < 0 {
                ends.reverse();
            }
            let wall = Wall { ends, owner: self.owners[edge], sense };
            let growth = propose(self, &wall);
            if self.graft(edge, &wall, growth) {
                return;
            }
        }
    }

    /// Replaces the edge, if the ring stays simple and every piece star-shaped.
    fn graft(&mut self, edge: usize, wall: &Wall, growth: Growth) -> bool {
        let centers = [self.centers.clone(), growth.centers].concat();
        let (mut corners, mut owners): (Vec<Point>, Vec<usize>) = growth.corners.into_iter().unzip();
        let mut cuts = growth.cuts;
        owners.insert(0, wall.owner);
        if wall.sense < 0 {
            corners.reverse();
            owners.reverse();
            cuts.iter_mut().for_each(|(ends, _)| ends.reverse());
        }
        let ring = [&self.ring[..=edge], &corners, &self.ring[edge + 1..]].concat();
        let owners = [&self.owners[..edge], &owners, &self.owners[edge + 1..]].concat();
        let sides = cuts.iter().map(|([from, to], owner)| ((from, to), owner));
        let is_seen = |((from, to), &owner): (_, &usize)| !orientation(from, to, &centers[owner]).is_right();
        let fits = edges(&ring).zip(&owners).chain(sides).all(is_seen)
            && Polygon::new(ring.clone()).is_ok_and(|polygon| polygon.points() == ring);
        if fits {
            (self.ring, self.owners, self.centers) = (ring, owners, centers);
            self.cuts.extend(cuts);
        }
        fits
    }

    fn eighths(&mut self, range: RangeInclusive<i64>) -> Number {
        Number::from(self.rng.i64(range)) / Number::from(8)
    }

    /// A point some eighths of the way from `from` to `to`, and some eighths of it to the side.
    fn beside(&mut self, [from, to]: [&Point; 2], sense: i64, eighths: [RangeInclusive<i64>; 2]) -> Point {
        let [along, across] = eighths.map(|range| self.eighths(range));
        let (foot, across) = (from.towards(to, &along), across * Number::from(sense));
        Point::new(foot.x() - (to.y() - from.y()) * &across, foot.y() + (to.x() - from.x()) * across)
    }

    fn spike(&mut self, wall: &Wall) -> Growth {
        let start = self.eighths(1..=6);
        let end = &start + self.eighths(1..=2) / Number::from(4);
        let [first, second] = [start, end].map(|share| wall.ends[0].towards(&wall.ends[1], &share));
        let reach = self.eighths(9..=14);
        // A center on the edges of two spikes is easy to find. Inside their cones it is not.
        let aim = if self.rng.bool() { first.clone() } else { first.midpoint(&second) };
        let tip = self.centers[wall.owner].towards(&aim, &reach);
        let corners = [first, tip, second].map(|corner| (corner, wall.owner)).into();
        Growth { corners, ..Growth::default() }
    }

    /// A piece behind a chord. The chord's ends may reach in, to bend shortest paths.
    fn pocket(&mut self, wall: &Wall) -> Growth {
        let (old, new) = (wall.owner, self.centers.len());
        let mut place = |along, across| self.beside(wall.ends.each_ref(), wall.sense, [along, across]);
        let [first, last] = [place(1..=3, 0..=2), place(5..=7, 0..=2)];
        let [one, other, center] = [place(-4..=4, -9..=-3), place(4..=12, -9..=-3), place(0..=8, -6..=0)];
        Growth {
            corners: vec![(first.clone(), new), (one, new), (other, new), (last.clone(), old)],
            centers: vec![center],
            cuts: vec![([first.clone(), last.clone()], old), ([last, first], new)],
        }
    }

    /// New arms around a hub beyond the wall, which every center sees just past a corner.
    fn junction(&mut self, wall: &Wall, arms: usize) -> Growth {
        let old_center = self.centers[wall.owner].clone();
        let (gate, reach) = (self.eighths(2..=6), self.eighths(12..=28));
        let hub = old_center.towards(&wall.ends[0].towards(&wall.ends[1], &gate), &reach);
        let hub = Point::new(hub.x().round_to_power_of_ten(0), hub.y().round_to_power_of_ten(0));
        let places = match arms {
            2 => vec![[-5..=1, 4..=7], [-6..=-1, -7..=-3]],
            _ => vec![[-1..=2, 4..=7], [-8..=-5, -1..=1], [-1..=1, -7..=-4]],
        };
        let mut growth = Growth::default();
        let mut before = wall.owner;
        for place in places.into_iter().map(Some).chain([None]) {
            let new_owner = self.centers.len() + growth.centers.len();
            let (center, owner) = match &place {
                Some(place) => (self.beside([&hub, &old_center], wall.sense, place.clone()), new_owner),
                None => (old_center.clone(), wall.owner),
            };
            let support = hub.towards(&center, &self.eighths(1..=4));
            growth.cuts.push(([support.clone(), hub.clone()], before));
            growth.cuts.push(([hub.clone(), support.clone()], owner));
            growth.corners.push((support, owner));
            if place.is_some() {
                for corner in [[7..=11, -4..=-2], [9..=12, 2..=4]] {
                    growth.corners.push((self.beside([&hub, &center], wall.sense, corner), owner));
                }
                growth.centers.push(center);
            }
            before = owner;
        }
        growth
    }
}
