//! A rough region, cut into trapezoids by a level line through each corner.
//!
//! The trapezoids are the edges of a graph on the corners, which is a tree if there are no holes.
//! Rounding may spoil that graph. It then suggests bad cuts, which the exact test turns down.

use itertools::Itertools;
use starcut_kernel::rough::Rough;
use starcut_polygon::petgraph::unionfind::UnionFind;

use super::rough_region::RoughRegion;

#[derive(Clone, Copy)]
pub(super) struct Trapezoid {
    /// The edges to the right and to the left. A chord in this order has what is below on its left.
    pub walls: [usize; 2],
    bottom: usize,
    top: usize,
    area: f64,
}

/// Trapezoids that cut the region in two at any level of a range.
pub(super) struct Band<'a> {
    pub trapezoids: &'a [Trapezoid],
    pub levels: [f64; 2],
    /// The area on the lower side, at both ends of the range.
    pub areas: [f64; 2],
}

pub(super) struct Trapezoids<'a> {
    rough: &'a RoughRegion<'a>,
    pub up: [i32; 2],
    /// The corners as `[across, level]`. Both are stretched by the length of `up`.
    places: Vec<Rough>,
    all: Vec<Trapezoid>,
}

impl<'a> Trapezoids<'a> {
    pub fn new(rough: &'a RoughRegion, up: [i32; 2]) -> Option<Self> {
        let [a, b] = up.map(f64::from);
        // Adding zero turns -0 into 0, which would otherwise sort apart.
        let places = rough.places.iter().map(|[x, y]| [b * x - a * y + 0.0, a * x + b * y + 0.0]).collect();
        let mut this = Self { rough, up, places, all: Vec::with_capacity(rough.places.len() + 2) };
        this.sweep()?;
        for index in 0..this.all.len() {
            let trapezoid = this.all[index];
            this.all[index].area = this.area_up_to(&trapezoid, this.level(trapezoid.top));
        }
        Some(this)
    }

    fn sweep(&mut self) -> Option<()> {
        let places = &self.places;
        let compare = |&a: &usize, &b: &usize| {
            places[a][1].total_cmp(&places[b][1]).then(places[a][0].total_cmp(&places[b][0])).then(a.cmp(&b))
        };
        let order = (0..places.len()).sorted_unstable_by(compare);
        let (mut beside, mut open) = (vec![0; places.len()], Vec::new());
        for corner in order {
            let (arriving, next) = (self.rough.previous[corner], self.rough.next[corner]);
            let is_lower = |other| {
                let key = |corner: usize| (self.places[corner][1], self.places[corner][0], corner);
                key(other) < key(corner)
            };
            let (west, east) = (beside[arriving], beside[corner]);
            let walls = |index: usize| self.all.get(index).map(|trapezoid| trapezoid.walls);
            let (closed, opened) = match (is_lower(arriving), is_lower(next)) {
                (true, false) => ([Some(west), None], [Some([corner, walls(west)?[1]]), None]),
                (false, true) => ([Some(east), None], [Some([walls(east)?[0], arriving]), None]),
                (true, true) if west == east => ([Some(west), None], [None, None]),
                (true, true) => ([Some(west), Some(east)], [Some([walls(east)?[0], walls(west)?[1]]), None]),
                (false, false) if !self.rough.is_reflex[corner] => {
                    ([None, None], [Some([corner, arriving]), None])
                }
                (false, false) => {
                    open.retain(|&index: &usize| self.all[index].top == self.all[index].bottom);
                    let around = self.around(&open, corner)?;
                    let [right, left] = walls(around)?;
                    ([Some(around), None], [Some([corner, left]), Some([right, arriving])])
                }
            };
            for index in closed.into_iter().flatten() {
                self.all[index].top = corner;
            }
            for walls in opened.into_iter().flatten() {
                walls.iter().for_each(|&wall| beside[wall] = self.all.len());
                open.push(self.all.len());
                self.all.push(Trapezoid { walls, bottom: corner, top: corner, area: 0.0 });
            }
        }
        Some(())
    }

    /// The open trapezoid that a corner is deepest in.
    fn around(&self, open: &[usize], corner: usize) -> Option<usize> {
        let [across, level] = self.places[corner];
        let depth = |index: usize| {
            let [right, left] = self.all[index].walls.map(|wall| self.across(wall, level));
            (right - across).min(across - left)
        };
        open.iter().map(|&index| (depth(index), index)).max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }

    fn level(&self, corner: usize) -> f64 {
        self.places[corner][1]
    }

    fn across(&self, edge: usize, level: f64) -> f64 {
        let ([x, y], [to_x, to_y]) = (self.places[edge], self.places[self.rough.next[edge]]);
        if y == to_y { x.max(to_x) } else { x + (to_x - x) * ((level - y) / (to_y - y)) }
    }

    /// The factor by which areas are stretched.
    fn stretch(&self) -> f64 {
        f64::from(self.up[0].pow(2) + self.up[1].pow(2))
    }

    fn width(&self, trapezoid: &Trapezoid, level: f64) -> f64 {
        self.across(trapezoid.walls[0], level) - self.across(trapezoid.walls[1], level)
    }

    fn area_up_to(&self, trapezoid: &Trapezoid, level: f64) -> f64 {
        let bottom = self.level(trapezoid.bottom);
        self.width(trapezoid, (bottom + level) / 2.0) * (level - bottom) / self.stretch()
    }

    /// The level at which a band has `area` below it, and the length of the cut there.
    pub fn level_for(&self, band: &Band, area: f64) -> (f64, f64) {
        let [low, high] = band.levels;
        let width = |level| band.trapezoids.iter().map(|trapezoid| self.width(trapezoid, level)).sum::<f64>();
        let share = ((area - band.areas[0]) / (band.areas[1] - band.areas[0])).clamp(0.0, 1.0);
        let [first, last] = [low, high].map(width);
        let there = (first * first * (1.0 - share) + last * last * share).sqrt();
        (low + (high - low) * share * (first + last) / (first + there), there / self.stretch().sqrt())
    }

    /// Visits the trapezoids that cut the region in two on their own, by plucking the graph's leaves.
    pub fn for_each_single(&self, mut visit: impl FnMut(&Band)) {
        // For each corner: how many trapezoids are left, the XOR of their indices, and the area plucked.
        let mut nodes = vec![(0, 0, 0.0); self.places.len()];
        for (index, trapezoid) in self.all.iter().enumerate() {
            for end in [trapezoid.bottom, trapezoid.top] {
                nodes[end] = (nodes[end].0 + 1, nodes[end].1 ^ index, 0.0);
            }
        }
        for first in 0..nodes.len() {
            let mut leaf = first;
            while let (1, index, behind) = nodes[leaf] {
                let trapezoid @ Trapezoid { bottom, top, area, .. } = self.all[index];
                let below = if leaf == bottom { behind } else { self.rough.area - behind - area };
                if area > 0.0 {
                    let levels = [bottom, top].map(|end| self.level(end));
                    visit(&Band { trapezoids: &[trapezoid], levels, areas: [below, below + area] });
                }
                nodes[leaf].0 = 0;
                leaf ^= bottom ^ top;
                nodes[leaf] = (nodes[leaf].0 - 1, nodes[leaf].1 ^ index, nodes[leaf].2 + behind + area);
            }
        }
    }

    /// Visits the band, through any number of holes, on which a binary search for `area` ends.
    pub fn for_band_near(&self, area: f64, mut visit: impl FnMut(&Band)) {
        let levels = self.places.iter().map(|place| place[1]).sorted_by(f64::total_cmp).dedup().collect_vec();
        let (mut low, mut high) = (0, levels.len() - 1);
        while low < high {
            let between = (low + high) / 2;
            let levels = [levels[between], levels[between + 1]];
            let (trapezoids, below) = self.crossed(levels[1]);
            let areas =
                levels.map(|at| below + trapezoids.iter().map(|one| self.area_up_to(one, at)).sum::<f64>());
            (low, high) = match area {
                _ if area < areas[0] => (low, between),
                _ if area > areas[1] => (between + 1, high),
                _ => (between, between),
            };
            if low == high && !trapezoids.is_empty() {
                visit(&Band { trapezoids: &trapezoids, levels, areas });
            }
        }
    }

    /// The trapezoids that part the largest piece above a line just under `level` from the largest
    /// piece of the rest, and the area of the latter without them. Both sides are then connected.
    fn crossed(&self, level: f64) -> (Vec<Trapezoid>, f64) {
        let count = self.places.len();
        let largest = |is_member: &dyn Fn(usize) -> bool| {
            let mut joined = UnionFind::new(count);
            for one in self.all.iter().filter(|one| is_member(one.bottom) && is_member(one.top)) {
                joined.union(one.bottom, one.top);
            }
            let (labels, mut areas) = (joined.into_labeling(), vec![0.0; count]);
            for one in &self.all {
                if let Some(end) = [one.bottom, one.top].into_iter().find(|&end| is_member(end)) {
                    areas[labels[end]] += one.area;
                }
            }
            let best = areas.iter().copied().position_max_by(f64::total_cmp);
            labels.into_iter().map(|label| Some(label) == best).collect_vec()
        };
        let is_upper = largest(&|corner| self.level(corner) >= level);
        let is_lower = largest(&|corner| !is_upper[corner]);
        let lower = self.all.iter().filter(|one| is_lower[one.bottom]);
        let (crossed, whole): (Vec<Trapezoid>, Vec<Trapezoid>) = lower.partition(|one| is_upper[one.top]);
        (crossed, whole.iter().map(|one| one.area).sum())
    }
}
