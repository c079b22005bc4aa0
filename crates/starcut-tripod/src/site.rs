//! Where tripods can stand, and the leg that two centers force on the third.

use std::cmp::Ordering;

use itertools::Itertools;
use starcut_kernel::{ConvexRegion, Line, Orientation, Point, on_segment, orientation};
use starcut_polygon::{Budget, CornerId, Interrupted, Polygon, Triangulation};

/// One end of a chord, in the order of the boundary. It also names the handedness of a tripod: at
/// which end of its chain each center looks past its support.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum End {
    /// Where the boundary enters the pocket behind the chord.
    Start,
    /// Where it leaves the pocket.
    Finish,
}

impl End {
    /// The side of a line of sight past this end on which the center sees more.
    fn lit_side(self) -> Orientation {
        if self == Self::Start { Orientation::Right } else { Orientation::Left }
    }

    /// Orders two centers on or behind `chord` by how far they see round this end, farthest first.
    pub fn compare_lights(self, chord: [&Point; 2], a: &Point, b: &Point) -> Ordering {
        let [own, other] = if self == Self::Start { chord } else { [chord[1], chord[0]] };
        // In line with the chord, a center sees all that is in front of it, or none.
        let rank = |center| match orientation(own, other, center) {
            Orientation::Collinear if center != own && on_segment(center, other, own) => 2,
            Orientation::Collinear => 0,
            _ => 1,
        };
        rank(a).cmp(&rank(b)).then_with(|| match orientation(own, a, b) {
            Orientation::Collinear => Ordering::Equal,
            side if side == self.lit_side() => Ordering::Less,
            _ => Ordering::Greater,
        })
    }
}

/// The leg of a tripod on whose extension its third center must lie.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Leg {
    /// The tripod point.
    pub point: Point,
    /// The reflex corner at its other end.
    pub support: CornerId,
}

/// A pseudo-triangle of diagonals between reflex corners, with a handedness: a place for a tripod.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TripodSite {
    /// Three concave chains, counter-clockwise, each from one support to the next. The last one has
    /// the root of the polygon behind it.
    pub chains: [Vec<CornerId>; 3],
    /// The handedness.
    pub hand: End,
}

impl TripodSite {
    /// The chord of one chain that has its center behind it.
    fn lit_chord(&self, chain: usize) -> [CornerId; 2] {
        let chain = &self.chains[chain];
        let start = if self.hand == End::Start { 0 } else { chain.len() - 2 };
        [chain[start], chain[start + 1]]
    }

    fn support(&self, chain: usize) -> CornerId {
        self.lit_chord(chain)[usize::from(self.hand == End::Finish)]
    }

    /// The chords of the pockets of the two *child* centers, which are away from the root.
    ///
    /// # Panics
    /// If a chain has fewer than two corners.
    pub fn child_chords(&self) -> [[CornerId; 2]; 2] {
        [0, 1].map(|chain| self.lit_chord(chain))
    }

    /// The *fake tripod* of two child centers: the leg on which the third center sees just enough.
    /// `None` if their lines of sight do not cross where all three supports see it.
    ///
    /// # Panics
    /// If a chain has fewer than two corners, or one that `polygon` lacks.
    pub fn leg(&self, polygon: &Polygon, children: [&Point; 2]) -> Option<Leg> {
        let [first, second] =
            [0, 1].map(|chain| Line::through(children[chain], polygon.point(self.support(chain))));
        let point = first.crossing(&second)?;
        let mut steps = self.chains.iter().flat_map(|chain| chain.windows(2));
        let is_inside =
            steps.all(|step| !orientation(polygon.point(step[0]), polygon.point(step[1]), &point).is_right());
        is_inside.then(|| Leg { point, support: self.support(2) })
    }

    /// Whether the three centers could fail to fill the site, or only just fill it. Each sees at
    /// least as far round its support as the polygon's edge there points.
    fn can_bind(&self, polygon: &Polygon) -> bool {
        let [a, b, c] = [0, 1, 2].map(|chain| polygon.point(self.support(chain)));
        let mut shadows = (0..3).filter_map(|chain| {
            let ([from, to], support) = (self.lit_chord(chain), self.support(chain));
            let (edge, hides) = match self.hand {
                End::Start => (support, polygon.next(support)),
                End::Finish => (polygon.previous(support), polygon.previous(support)),
            };
            let [from, to, hides] = [from, to, hides].map(|corner| polygon.point(corner));
            orientation(from, to, hides).is_right().then(|| polygon.edge_line(edge).reversed())
        });
        shadows.try_fold(ConvexRegion::triangle(a, b, c), |dark, shadow| dark.clip(&shadow)).is_some()
    }
}

/// The sites in which a tripod could restrict a partition into at most `limit` pieces.
///
/// `bound(from, to)` must be a lower bound on the pieces that the boundary from one corner round to
/// another needs. The root is the edge that starts at `root`. The polygon must have no holes.
///
/// # Errors
/// Fails if `budget` runs out.
pub fn tripod_sites(
    triangulation: &Triangulation,
    root: CornerId,
    limit: usize,
    bound: impl FnMut(CornerId, CornerId) -> usize,
    budget: &Budget,
) -> Result<Vec<TripodSite>, Interrupted> {
    let polygon = triangulation.polygon();
    let count = polygon.corner_count();
    // The root corner comes last, so that its edge is behind the chord that closes each cycle.
    let rank = |corner: CornerId| (corner.index() + count - root.index() - 1) % count;
    let mut onward = vec![Vec::new(); count];
    let reflex = polygon.corners().filter(|&corner| polygon.is_reflex(corner)).collect_vec();
    for &corner in &reflex {
        budget.check()?;
        let is_diagonal = |other| other != polygon.next(corner) && other != polygon.previous(corner);
        let seen = triangulation.visible_corners(corner).into_iter();
        onward[corner.index()] = seen
            .filter(|&other| polygon.is_reflex(other) && is_diagonal(other) && rank(other) > rank(corner))
            .collect();
    }
    let mut walk = Walk { polygon, onward: &onward, limit, bound, budget, sites: Vec::new() };
    for first in reflex {
        walk.go_on(&mut vec![first], 0, 0)?;
    }
    Ok(walk.sites)
}

/// A depth-first search for cycles of diagonals with three convex corners.
struct Walk<'a, F> {
    polygon: &'a Polygon,
    onward: &'a [Vec<CornerId>],
    limit: usize,
    bound: F,
    budget: &'a Budget,
    sites: Vec<TripodSite>,
}

impl<F: FnMut(CornerId, CornerId) -> usize> Walk<'_, F> {
    fn is_convex(&self, corners: [CornerId; 3]) -> bool {
        let [a, b, c] = corners.map(|corner| self.polygon.point(corner));
        orientation(a, b, c).is_left()
    }

    fn go_on(&mut self, path: &mut Vec<CornerId>, spent: usize, convex: usize) -> Result<(), Interrupted> {
        self.budget.check()?;
        let (first, last) = (path[0], path[path.len() - 1]);
        if path.len() > 2 && self.onward[first.index()].contains(&last) {
            self.close(path);
        }
        for &next in &self.onward[last.index()] {
            let convex =
                convex + usize::from(path.len() > 1 && self.is_convex([path[path.len() - 2], last, next]));
            let spent = spent + (self.bound)(last, next).max(1);
            if convex <= 3 && spent + (self.bound)(next, first).max(1) <= self.limit {
                path.push(next);
                self.go_on(path, spent, convex)?;
                path.pop();
            }
        }
        Ok(())
    }

    fn close(&mut self, cycle: &[CornerId]) {
        let at = |place: usize| cycle[place % cycle.len()];
        let is_apex =
            |&place: &usize| self.is_convex([at(place + cycle.len() - 1), at(place), at(place + 1)]);
        let Some((a, b, c)) = (0..cycle.len()).filter(is_apex).collect_tuple() else { return };
        let chains = [a..=b, b..=c, c..=a + cycle.len()].map(|places| places.map(at).collect_vec());
        let both_hands = [End::Start, End::Finish].map(|hand| TripodSite { chains: chains.clone(), hand });
        self.sites.extend(both_hands.into_iter().filter(|site| site.can_bind(self.polygon)));
    }
}
