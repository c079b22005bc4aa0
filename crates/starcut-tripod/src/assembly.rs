//! From triangles around centers to simple pieces.

use itertools::Itertools;
use starcut_kernel::{Point, compare_directions, edges, orientation};
use starcut_polygon::Piece;

/// The far side of a triangle around some center.
pub type FarSide = [Point; 2];

/// Joins the triangles of each center into one piece, mending those that meet themselves at the center.
pub fn assemble(centers: &[Point], far_sides: Vec<Vec<FarSide>>) -> Vec<Piece> {
    let mut stars: Vec<Star> = Vec::new();
    for (center, far_sides) in centers.iter().zip(far_sides) {
        let mut star = Star { center: center.clone(), far_sides: Vec::new() };
        star.add(far_sides);
        stars.extend((!star.far_sides.is_empty()).then_some(star));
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
    far_sides: Vec<FarSide>,
}

impl Star {
    fn add(&mut self, far_sides: Vec<FarSide>) {
        let center = &self.center;
        self.far_sides
            .extend(far_sides.into_iter().filter(|[from, to]| orientation(center, from, to).is_left()));
        self.far_sides.sort_by(|[a, _], [b, _]| compare_directions(center, a, center, b));
    }

    /// Each side, and whether the next one starts in the direction where it ends.
    fn joints(&self) -> impl Iterator<Item = (&FarSide, bool)> {
        let are_joined = |end, start| compare_directions(&self.center, end, &self.center, start).is_eq();
        edges(&self.far_sides).map(move |(side, next)| (side, are_joined(&side[1], &next[0])))
    }

    fn gaps(&self) -> usize {
        self.joints().filter(|(_, joined)| !joined).count()
    }

    /// Gives up the surroundings of `tip`, as triangles around it. Each triangle that holds the tip
    /// keeps what its center sees short of the point halfway there, so the piece stays star-shaped.
    fn cede(&mut self, tip: &Point) -> Vec<FarSide> {
        let center = &self.center;
        let holds_tip = |[from, to]: &mut FarSide| {
            edges([center, from, to]).all(|(a, b)| !orientation(a, b, tip).is_right())
        };
        let touching = self.far_sides.extract_if(.., holds_tip).collect_vec();
        if touching.is_empty() {
            return Vec::new();
        }
        let halfway = center.midpoint(tip);
        let (mut kept, mut ceded) = (Vec::new(), Vec::new());
        for [from, to] in &touching {
            kept.extend([[from.clone(), halfway.clone()], [halfway.clone(), to.clone()]]);
            ceded.extend(edges([&halfway, from, to]).map(|(a, b)| [a.clone(), b.clone()]));
        }
        self.add(kept);
        ceded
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
