//! The four kinds of piece: telling one when it is seen, and finding the best partition into them.

use itertools::Itertools;
use starcut_kernel::{Number, Orientation, Point, compare_directions, edges, orientation, turn};
use starcut_polygon::star_kernel::kernel;
use starcut_polygon::{Budget, Interrupted, Objective, Piece, Problem, Steiner, Triangulation, plainly};

use crate::graph::Graph;
use crate::rows::turning::TurningRows;
use crate::rows::{convex::Convex, monotone::MonotoneRows, spiral::Spiral, star::StarRows};
use crate::table::{Ranking, Table};

/// Counter-clockwise corners of the polygon, straight ones included.
pub type Ring = Vec<Point>;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// With the most corners that may not be straight.
    Convex(Option<usize>),
    Star,
    Spiral,
    Monotone,
}

impl Kind {
    pub fn problem(self, minimize: Objective) -> Problem {
        match self {
            Self::Convex(max_vertices) => Problem::Convex { minimize, max_vertices },
            Self::Star if minimize == Objective::Ink => Problem::StarByInk,
            Self::Star => Problem::Star { steiner: Steiner::None },
            Self::Spiral => Problem::Spiral { minimize },
            Self::Monotone => Problem::Monotone { minimize },
        }
    }

    /// The piece with this simple ring, if it is of this kind.
    pub fn piece(self, ring: &[Point]) -> Option<Piece> {
        let bends = || turns(ring).filter(|(_, turn)| !turn.is_collinear());
        match self {
            Self::Convex(_) if bends().any(|(_, turn)| turn.is_right()) => None,
            Self::Convex(None) => Some(Piece::new(ring.to_vec())),
            Self::Convex(Some(cap)) => (bends().count() <= cap)
                .then(|| Piece::new(bends().map(|(corner, _)| corner.clone()).collect())),
            Self::Star => Some(Piece::star(ring.to_vec(), kernel(ring)?.inner_point())),
            Self::Spiral => (reflex_chains(ring) <= 1).then(|| Piece::new(ring.to_vec())),
            Self::Monotone => Some(Piece::monotone(ring.to_vec(), monotone_direction(ring)?)),
        }
    }

    /// The piece with a ring of this kind, from its least corner on.
    pub fn finished(self, mut ring: Ring) -> Piece {
        let least = ring.iter().position_min().unwrap_or(0);
        ring.rotate_left(least);
        match self {
            Self::Convex(None) => Piece::new(ring),
            _ => self.piece(&ring).expect("every ring is of its kind"),
        }
    }

    /// The rings of a best partition of a polygon without holes.
    pub fn best_rings(
        self,
        triangulation: &Triangulation,
        ranking: Ranking,
        budget: &Budget,
    ) -> Result<Vec<Ring>, Interrupted> {
        // Only between convex pieces of any size can a cut without a reflex end always be dropped.
        let graph = Graph::new(triangulation, self == Self::Convex(None), budget)?;
        match self {
            Self::Convex(max_vertices) => {
                Table::solve(&graph, ranking, &mut TurningRows::new(&graph, Convex { max_vertices }), budget)
            }
            Self::Star => Table::solve(&graph, ranking, &mut StarRows::new(&graph, budget)?, budget),
            Self::Spiral => Table::solve(&graph, ranking, &mut TurningRows::new(&graph, Spiral), budget),
            Self::Monotone => Table::solve(&graph, ranking, &mut MonotoneRows::new(&graph), budget),
        }
    }
}

fn turns(ring: &[Point]) -> impl Iterator<Item = (&Point, Orientation)> + Clone {
    let at = move |place: usize| &ring[place % ring.len()];
    (0..ring.len())
        .map(move |place| (at(place), orientation(at(place + ring.len() - 1), at(place), at(place + 1))))
}

/// How many runs of reflex corners a ring has, straight corners aside.
pub fn reflex_chains(ring: &[Point]) -> usize {
    let bends = turns(ring).map(|(_, turn)| turn).filter(|turn| !turn.is_collinear()).collect_vec();
    edges(&bends).filter(|(before, after)| before.is_left() && after.is_right()).count()
}

/// A direction in which a simple ring is monotone, an axis if one will do.
///
/// Each edge's direction, taken as that of the level lines, is tried in turn. The ring is monotone
/// unless its boundary swings clockwise right past that direction or its opposite.
fn monotone_direction(ring: &[Point]) -> Option<Point> {
    if plainly::is_convex(ring) {
        return Some(Point::new(0, 1));
    }
    if swings_past_every_direction(ring) {
        return None;
    }
    let axes = [[0, 0], [1, 0], [0, 1]].map(Point::from);
    let along_edges = edges(ring).map(|(a, b)| (a.min(b), a.max(b)));
    let levels = [(&axes[0], &axes[1]), (&axes[0], &axes[2])].into_iter().chain(along_edges).collect_vec();
    let compare = |a: &(&Point, &Point), b: &(&Point, &Point)| compare_directions(a.0, a.1, b.0, b.1);
    let classes =
        levels.iter().copied().sorted_by(compare).dedup_by(|a, b| compare(a, b).is_eq()).collect_vec();
    let class_of = |level: &(&Point, &Point)| classes.partition_point(|class| compare(class, level).is_lt());

    // Each run of right turns rules out the directions strictly between its first and last edge.
    let mut depths = vec![0i64; 2 * classes.len() + 1];
    let bends = edges(edges(ring).zip(&levels[2..])).map(|((before, from), (after, to))| {
        (turn(before.0, before.1, after.0, after.1), class_of(from), class_of(to))
    });
    let bends = bends.filter(|(turn, ..)| !turn.is_collinear()).collect_vec();
    for (&(previous, ..), &(_, from, to)) in edges(&bends).filter(|(_, (turn, ..))| turn.is_right()) {
        let from = if from > to { from } else { from + classes.len() };
        depths[to + 1] += 1;
        depths[from + usize::from(previous.is_right())] -= 1;
    }
    (1..depths.len()).for_each(|class| depths[class] += depths[class - 1]);
    let is_free = |level: &&(&Point, &Point)| {
        depths[class_of(level)] == 0 && depths[class_of(level) + classes.len()] == 0
    };
    let (from, to) = levels.iter().find(is_free)?;
    let across: [Number; 2] = [from.y() - to.y(), to.x() - from.x()];
    let [x, y] = if across[0] < Number::default() { across.map(|part| -part) } else { across };
    Some(Point::new(x, y))
}

/// Whether the boundary somewhere turns clockwise by more than half a turn in all. It needs no sort.
fn swings_past_every_direction(ring: &[Point]) -> bool {
    let mut leftmost = [&ring[0], &ring[1]];
    ring.iter().circular_tuple_windows().any(|(before, from, to)| {
        let (step, lead) = (orientation(before, from, to), turn(leftmost[0], leftmost[1], from, to));
        if step.is_left() && !lead.is_right() {
            leftmost = [from, to];
        }
        step.is_right() && lead.is_left()
    })
}
