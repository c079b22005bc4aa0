//! Tilings by cells, and how pieces grow into the places that no center sees whole.
//!
//! This is the extension of Lemma 25 of Abrahamsen et al. Pieces that reach a chord can go on past
//! it, between the rays from its two outermost centers through its ends. Where two such pockets
//! meet at a corner of the polygon their rays overlap, so a concave chain of pockets fills any
//! convex region that is laid over it.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use starcut_kernel::{Line, Point};
use starcut_polygon::Piece;

use crate::CenterId;
use crate::assembly::{FarSide, assemble};

/// A counter-clockwise or flat triangle that belongs to the center at one of its corners.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fan {
    /// The first corner.
    pub center: CenterId,
    /// The second corner.
    pub from: Point,
    /// The third corner.
    pub to: Point,
}

/// The shortest path between two centers, which bends only to the right.
///
/// Behind each step between two of its corners lies a pocket that is filled from within.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain {
    /// The center at its start.
    pub from: CenterId,
    /// The corners of the polygon that it passes.
    pub corners: Vec<Point>,
    /// The center at its end.
    pub to: CenterId,
}

/// One cell of a tiling.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Patch {
    /// A triangle that stays as it is.
    Fan(Fan),
    /// A triangle whose far side is a chord, past which its center may have to go on.
    Lid(Fan),
    /// A pseudo-triangle between three centers that all see the junction.
    Tripod {
        /// Its sides, counter-clockwise.
        sides: [Chain; 3],
        /// A point that sees all of it.
        junction: Point,
    },
    /// The region between a chain and a wall: the chain's end, the wall and the chain's start
    /// follow each other counter-clockwise, with left turns.
    Bay {
        /// The chain, with at least one corner.
        chain: Chain,
        /// A chord, past which the pieces may have to go on, or the same boundary point twice.
        wall: [Point; 2],
    },
}

/// The simple, star-shaped pieces of `patches`, which must tile a polygon.
///
/// There is one piece for each center that gets any area. Behind every step of a chain there must
/// be a [`Patch::Lid`] or the wall of a [`Patch::Bay`].
///
/// # Panics
/// If a patch names a center that is not in `centers`.
pub fn pieces_of(centers: &[Point], patches: Vec<Patch>) -> Vec<Piece> {
    let far_sides = vec![Vec::new(); centers.len()];
    let mut growth = Growth { centers, far_sides, pockets: HashMap::new(), unfilled: Vec::new() };
    let (mut chords, mut steps) = (Vec::new(), HashSet::<[Point; 2]>::new());
    for patch in patches {
        match &patch {
            Patch::Fan(Fan { center, from, to }) => growth.give(*center, [from.clone(), to.clone()]),
            Patch::Tripod { sides, junction } => {
                steps.extend(sides.iter().flat_map(Chain::pockets));
                growth.unfilled.extend(sides.iter().map(|side| (side.clone(), vec![junction.clone()])));
            }
            Patch::Lid(Fan { from, to, .. }) | Patch::Bay { wall: [from, to], .. } => {
                if let Patch::Bay { chain, .. } = &patch {
                    steps.extend(chain.pockets());
                }
                let chord = [from.clone(), to.clone()];
                chords.push(chord.clone());
                if let Some(hidden) = growth.pockets.insert(chord, patch) {
                    growth.extend(hidden, Vec::new());
                }
            }
        }
    }
    for chord in chords.iter().filter(|&chord| !steps.contains(chord)) {
        if let Some(patch) = growth.pockets.remove(chord) {
            growth.extend(patch, Vec::new());
        }
    }
    while let Some((chain, far)) = growth.unfilled.pop() {
        growth.fill(&chain, far);
    }
    assemble(centers, growth.far_sides)
}

impl Chain {
    /// The chords of its pockets, each run so that the pocket is on its left.
    fn pockets(&self) -> impl Iterator<Item = [Point; 2]> + '_ {
        self.corners.windows(2).map(|step| [step[1].clone(), step[0].clone()])
    }
}

struct Growth<'a> {
    centers: &'a [Point],
    /// The triangles of each center.
    far_sides: Vec<Vec<FarSide>>,
    /// The lids and bays that have not grown yet, by their chords.
    pockets: HashMap<[Point; 2], Patch>,
    /// Chains, each with the convex path from its end round to its start.
    unfilled: Vec<(Chain, Vec<Point>)>,
}

impl Growth<'_> {
    fn give(&mut self, center: CenterId, path: impl IntoIterator<Item = Point>) {
        self.far_sides[center.index()].extend(path.into_iter().tuple_windows().map(|(from, to)| [from, to]));
    }

    /// Grows a lid or a bay past its chord, up to the path through `beyond`.
    fn extend(&mut self, pocket: Patch, beyond: Vec<Point>) {
        let detour = |from, to| [from].into_iter().chain(beyond).chain([to]).dedup();
        match pocket {
            Patch::Lid(Fan { center, from, to }) => self.give(center, detour(from, to)),
            Patch::Bay { chain, wall: [from, to] } => self.unfilled.push((chain, detour(from, to).collect())),
            Patch::Fan(_) | Patch::Tripod { .. } => {}
        }
    }

    /// Shares out the region between a chain and the path through `far`: at each corner, whoever
    /// comes before it takes all that it sees past it.
    fn fill(&mut self, chain: &Chain, far: Vec<Point>) {
        let [start, end] = [chain.from, chain.to].map(|center| self.centers[center.index()].clone());
        // What is left, from the chain's end round to the corner in hand.
        let mut rest: Vec<Point> = [end].into_iter().chain(far).chain([start]).collect();
        for (index, corner) in chain.corners.iter().enumerate() {
            let previous = rest.pop().expect("the path ends where the last cut began");
            let pocket =
                (index > 0).then(|| self.pockets.remove(&[corner.clone(), previous.clone()])).flatten();
            let viewer = match &pocket {
                Some(Patch::Lid(fan)) => &self.centers[fan.center.index()],
                Some(Patch::Bay { chain, .. }) => &self.centers[chain.to.index()],
                _ => &previous,
            };
            let ray = Line::through(if viewer == corner { &previous } else { viewer }, corner);
            let taken = cut_off(&mut rest, &ray, &previous);
            match pocket {
                Some(pocket) => self.extend(pocket, taken),
                None => self.give(chain.from, [corner.clone()].into_iter().chain(taken)),
            }
            rest.push(corner.clone());
        }
        self.give(chain.to, rest);
    }
}

/// Removes the end of a convex path that lies left of `ray`, and gives it. Both parts keep the
/// point where they meet. The path used to go on to `last`, which is not right of the ray.
fn cut_off(path: &mut Vec<Point>, ray: &Line, last: &Point) -> Vec<Point> {
    let kept = path.iter().rposition(|point| !ray.side(point).is_left()).unwrap_or(0);
    let mut taken = path.split_off(kept + 1);
    if ray.side(&path[kept]).is_right() {
        let next = taken.first().unwrap_or(last);
        let on_ray = ray.side(next).is_collinear().then(|| next.clone());
        path.extend(on_ray.or_else(|| ray.crossing(&Line::through(&path[kept], next))));
    }
    taken.splice(..0, path.last().cloned());
    taken
}
