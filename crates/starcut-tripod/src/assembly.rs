//! From triangles around centers to simple pieces.

use itertools::Itertools;
use starcut_kernel::{Point, compare_directions, orientation};
use starcut_polygon::Piece;

use crate::Fan;

/// The far side of a triangle around some center.
type Rim = [Point; 2];

/// Joins each center's triangles into one piece, mending those that meet themselves at the center.
pub(crate) fn assemble(centers: &[Point], fans: Vec<Fan>) -> Vec<Piece> {
    let by_center = fans.into_iter().map(|fan| (fan.center, [fan.from, fan.to])).into_group_map();
    let mut stars: Vec<Star> = Vec::new();
    for (center, rims) in by_center.into_iter().sorted_by_key(|(center, _)| *center) {
        let mut star = Star { center: centers[center.index()].clone(), rims: Vec::new() };
        star.add(rims);
        stars.extend((!star.rims.is_empty()).then_some(star));
    }
    for pinched in 0..stars.len() {
        if stars[pinched].gaps() > 1 {
            let tip = stars[pinched].center.clone();
            let others = stars.iter_mut().filter(|other| other.center != tip);
            let ceded = others.flat_map(|other| other.cede(&tip)).collect();
            stars[pinched].add(ceded);
        }
    }
    stars.into_iter().map(Star::into_piece).collect()
}

struct Star {
    center: Point,
    /// Of triangles with area, in order of direction.
    rims: Vec<Rim>,
}

impl Star {
    fn add(&mut self, rims: Vec<Rim>) {
        let center = &self.center;
        self.rims.extend(rims.into_iter().filter(|[from, to]| orientation(center, from, to).is_left()));
        self.rims.sort_by(|[a, _], [b, _]| compare_directions(center, a, center, b));
    }

    /// Each rim, and whether the next one starts in the direction where it ends.
    fn joints(&self) -> impl Iterator<Item = (&Rim, bool)> {
        self.rims.iter().circular_tuple_windows().map(|(rim, next): (&Rim, &Rim)| {
            (rim, compare_directions(&self.center, &rim[1], &self.center, &next[0]).is_eq())
        })
    }

    fn gaps(&self) -> usize {
        self.joints().filter(|(_, joined)| !joined).count()
    }

    /// Gives up the surroundings of `tip`, as triangles around it. Each triangle that holds the tip
    /// keeps what its center sees short of the point halfway there, so the piece stays star-shaped.
    fn cede(&mut self, tip: &Point) -> Vec<Rim> {
        let center = &self.center;
        let holds_tip = |[from, to]: &mut Rim| {
            [(center, &*from), (from, to), (to, center)]
                .iter()
                .all(|(a, b)| !orientation(a, b, tip).is_right())
        };
        let touching = self.rims.extract_if(.., holds_tip).collect_vec();
        if touching.is_empty() {
            return Vec::new();
        }
        let halfway = center.midpoint(tip);
        let kept = touching
            .iter()
            .flat_map(|[from, to]| [[from.clone(), halfway.clone()], [halfway.clone(), to.clone()]]);
        self.add(kept.collect());
        let around_tip =
            |[from, to]: Rim| [[halfway.clone(), from.clone()], [from, to.clone()], [to, halfway.clone()]];
        touching.into_iter().flat_map(around_tip).collect()
    }

    fn into_piece(self) -> Piece {
        let corners = self
            .joints()
            .flat_map(|([from, to], joined)| [Some(from), Some(to), (!joined).then_some(&self.center)]);
        let mut ring = corners.flatten().dedup().cloned().collect_vec();
        if ring.first() == ring.last() {
            ring.pop();
        }
        Piece::star(ring, self.center)
    }
}
