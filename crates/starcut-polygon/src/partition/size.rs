//! Bounds on the size of a piece, and the exact tests by which solvers hold pieces to them.

use itertools::Itertools;
use starcut_kernel::{LengthLimit, Number, Point, edges, orientation, turn};

use super::named::named;
use crate::ground::{Chart, Latitudes, Stretch};
use crate::{Geodesics, Piece, Polygon, ShortestPathTree, Triangulation};

named! {
    /// What a size bounds.
    #[non_exhaustive]
    pub enum Fit {
        /// The side of a square along the axes that holds the piece.
        AlignedSquare = "aligned-square",
        /// The side of a square that holds the piece, turned to its [`direction`](Piece::direction).
        Square = "square",
        /// The radius of a disk that holds the piece, around its [`center`](Piece::center).
        Disk = "disk",
        /// The distance between any two points of the piece.
        Diameter = "diameter",
        /// The length of the shortest path inside the piece between any two of its points.
        Geodesic = "geodesic",
        /// The length of the boundary of the piece, holes included.
        Perimeter = "perimeter",
    }
}

impl Fit {
    /// The words before a size: `a disk of radius`.
    pub fn phrase(self) -> &'static str {
        match self {
            Self::AlignedSquare => "an aligned square of side",
            Self::Square => "a square of side",
            Self::Disk => "a disk of radius",
            Self::Diameter => "a diameter of",
            Self::Geodesic => "a geodesic diameter of",
            Self::Perimeter => "a perimeter of",
        }
    }

    /// Images of a piece in longitudes and latitudes, in planes in metres where it is no smaller than on the ground. So it
    /// is within `size` if one of them is.
    pub fn flattened(self, piece: &Piece, size: &Number) -> impl Iterator<Item = Piece> {
        // This keeps the thinnest neck open, which shortest paths need.
        let stretched =
            (self == Self::Geodesic).then(|| Stretch::above(Latitudes::of(&piece.ring)).piece(piece));
        let chart = match (self, &piece.center) {
            (Self::Disk, Some(center)) => Chart::about(center),
            _ => Some(Chart::amid(&piece.ring)),
        };
        let is_usable =
            move |image: &Piece| self != Self::Geodesic || Polygon::new(image.ring.iter().cloned()).is_ok();
        stretched
            .into_iter()
            .chain(chart.into_iter().filter_map(|chart| chart.piece(piece, size.to_f64())).filter(is_usable))
    }
}

/// A fit with its size.
#[derive(Clone, Debug)]
pub struct Bound {
    fit: Fit,
    size: Number,
    limit: LengthLimit,
}

impl Bound {
    /// `size` should be positive.
    pub fn new(fit: Fit, size: &Number) -> Self {
        Self { fit, size: size.clone(), limit: LengthLimit::new(size) }
    }

    /// What is bounded.
    pub fn fit(&self) -> Fit {
        self.fit
    }

    /// The bound.
    pub fn size(&self) -> &Number {
        &self.size
    }

    /// Whether a valid piece is within the bound, with the center or direction that it names.
    ///
    /// The answer is exact, but for the geodesic diameter of a piece that is not simple. That is admitted
    /// only if half its perimeter is, which no shortest path in it exceeds.
    pub fn holds(&self, piece: &Piece) -> bool {
        let ring = &piece.ring;
        match self.fit {
            Fit::AlignedSquare => self.holds_square(ring, &Point::from([1, 0])),
            Fit::Square => piece.direction.as_ref().is_some_and(|side| self.holds_square(ring, side)),
            Fit::Disk => {
                piece.center.as_ref().is_some_and(|center| ring.iter().all(|at| self.limit.spans(center, at)))
            }
            Fit::Diameter => self.holds_diameter(ring),
            Fit::Geodesic if piece.touches_itself || !piece.holes.is_empty() => {
                LengthLimit::new(&(&self.size + &self.size)).admits(segments(piece))
            }
            Fit::Geodesic => self.holds_diameter(ring) && self.holds_geodesics(ring),
            Fit::Perimeter => self.limit.admits(segments(piece)),
        }
    }

    fn holds_square(&self, ring: &[Point], side: &Point) -> bool {
        let (origin, [dx, dy]) = (Point::from([0, 0]), [side.x(), side.y()]);
        let widest = &self.size * &self.size * (&dx * &dx + &dy * &dy);
        let is_narrow_across = |line: &Point| {
            let further = |a: &&Point, b: &&Point| {
                turn(&origin, line, a, b).is_right().cmp(&turn(&origin, line, a, b).is_left())
            };
            ring.iter().minmax_by(further).into_option().is_some_and(|(low, high)| {
                let width = line.x() * (high.y() - low.y()) - line.y() * (high.x() - low.x());
                &width * &width <= widest
            })
        };
        *side != origin && is_narrow_across(side) && is_narrow_across(&Point::new(-dy, dx))
    }

    /// Rotating calipers: the furthest points are an end of an edge of the hull and the corner opposite.
    fn holds_diameter(&self, ring: &[Point]) -> bool {
        let hull = convex_hull(ring);
        let at = |place: usize| hull[place % hull.len()];
        let mut opposite = 1;
        (0..hull.len()).all(|edge| {
            loop {
                if !self.limit.spans(at(edge), at(opposite)) || !self.limit.spans(at(edge + 1), at(opposite))
                {
                    break false;
                } else if opposite > edge
                    && !turn(at(edge), at(edge + 1), at(opposite), at(opposite + 1)).is_left()
                {
                    break self.limit.spans(at(edge), at(opposite + 1));
                }
                opposite += 1;
            }
        })
    }

    /// The longest shortest path of a simple polygon runs between two convex corners.
    fn holds_geodesics(&self, ring: &[Point]) -> bool {
        if !ring.iter().circular_tuple_windows().any(|(a, b, c)| orientation(a, b, c).is_right()) {
            return true;
        }
        let Ok(polygon) = Polygon::new(ring.iter().cloned()) else { return false };
        let mesh = Triangulation::new(&polygon);
        let Ok(geodesics) = Geodesics::new(&mesh) else { return false };
        let tips = polygon.corners().filter(|&corner| polygon.turn_at(corner).is_left()).collect_vec();
        let mut is_settled = vec![false; polygon.corner_count()];
        tips.iter().all(|&root| {
            if std::mem::replace(&mut is_settled[root.index()], true) {
                return true;
            }
            let tree = geodesics.tree_from(root);
            let above = lengths_above(&polygon, &tree);
            // A tip near the root is no further from anything than by way of the root.
            let furthest = tips.iter().map(|tip| above[tip.index()]).max_by(f64::total_cmp).unwrap_or(0.0);
            tips.iter().all(|&tip| {
                is_settled[tip.index()] |= self.limit.surely_admits(above[tip.index()] + furthest);
                let path = std::iter::successors(Some(tip), |&corner| tree.parent(corner));
                let steps = path
                    .filter_map(|corner| Some([polygon.point(corner), polygon.point(tree.parent(corner)?)]));
                self.limit.surely_admits(above[tip.index()]) || self.limit.admits(steps)
            })
        })
    }
}

/// For each corner, at least the length of its path from the root.
fn lengths_above(polygon: &Polygon, tree: &ShortestPathTree) -> Vec<f64> {
    let mut lengths = vec![None; polygon.corner_count()];
    lengths[tree.root().index()] = Some(0.0);
    let mut unknown = Vec::new();
    for corner in polygon.corners() {
        let path = std::iter::successors(Some(corner), |&corner| tree.parent(corner));
        unknown.extend(path.take_while(|corner| lengths[corner.index()].is_none()));
        for corner in unknown.drain(..).rev() {
            let parent = tree.parent(corner).unwrap_or(corner);
            let extended =
                |so_far| LengthLimit::extended(so_far, polygon.point(parent), polygon.point(corner));
            lengths[corner.index()] = lengths[parent.index()].map(extended);
        }
    }
    lengths
        .into_iter()
        .map(|length| length.filter(|length| !length.is_nan()).unwrap_or(f64::INFINITY))
        .collect()
}

fn segments(piece: &Piece) -> impl Iterator<Item = [&Point; 2]> + Clone {
    piece.rings().flat_map(edges).map(Into::into)
}

/// The extreme points, counter-clockwise from the leftmost.
pub fn convex_hull<'a>(points: impl IntoIterator<Item = &'a Point>) -> Vec<&'a Point> {
    let sorted = points.into_iter().sorted_unstable().dedup().collect_vec();
    if sorted.len() < 3 {
        return sorted;
    }
    let half = |points: &mut dyn Iterator<Item = &&'a Point>| {
        let mut chain: Vec<&Point> = Vec::new();
        for &point in points {
            while matches!(chain[..], [.., a, b] if !orientation(a, b, point).is_left()) {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        chain
    };
    [half(&mut sorted.iter()), half(&mut sorted.iter().rev())].concat()
}
