//! The piecewise linear map between two polygons that a compatible partition defines.

mod locate;

use itertools::Itertools;
use starcut_kernel::{Number, Point, edges, orientation, twice_area};

use self::locate::Locator;
use crate::compatible::{PairedMesh, add_overlay, center_place, split_ring};
use crate::{Compatible, PairError};

/// A homeomorphism between two polygons that is linear on each of a set of triangles. It is exact,
/// and sends each corner and edge of a piece to its partner.
///
/// The triangles are the wedges from each center to the edges of its piece. Where a center is in line
/// with an edge, in either polygon, that wedge and its neighbours are divided in another way, so that
/// no triangle is flat. For m triangles, a query takes O(log² m) time.
///
/// ```
/// use starcut_kernel::Point;
/// use starcut_morph::{PiecewiseMap, compatible_partition};
/// use starcut_polygon::{Budget, Polygon, Steiner};
///
/// let square = Polygon::new([[0, 0], [4, 0], [4, 4], [0, 4]])?;
/// let dart = Polygon::new([[0, 0], [8, 0], [2, 2], [0, 8]])?;
/// let map = PiecewiseMap::new(&compatible_partition(&square, &dart, Steiner::Anywhere, &Budget::unlimited())?)?;
///
/// assert_eq!(map.a_to_b(&Point::new(2, 2)), Some(Point::new(1, 1)));
/// assert_eq!(map.b_to_a(&Point::new(1, 1)), Some(Point::new(2, 2)));
/// assert_eq!(map.b_to_a(&Point::new(4, 4)), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PiecewiseMap {
    sides: [Locator; 2],
}

impl PiecewiseMap {
    /// Checks `pair`, and prepares for queries.
    ///
    /// # Errors
    ///
    /// If the pair does not pass [`Compatible::check`].
    pub fn new(pair: &Compatible) -> Result<Self, PairError> {
        pair.check()?;
        let mut sides = [Vec::new(), Vec::new()];
        for (a, b) in pair.a.pieces.iter().zip(&pair.b.pieces) {
            let mut places = a.ring.iter().zip(&b.ring).map(|(a, b)| [a.clone(), b.clone()]).collect_vec();
            places.rotate_left(center_place(a).unwrap_or(0));
            let mesh = triangles(places);
            for (side, triangles) in sides.iter_mut().enumerate() {
                let corners = |ring: &Vec<usize>| [0, 1, 2].map(|at| mesh.places[ring[at]][side].clone());
                triangles.extend(mesh.rings.iter().map(corners));
            }
        }
        Ok(Self { sides: sides.map(Locator::new) })
    }

    /// The image in B of a point of A, boundary included, or `None` for a point outside A.
    pub fn a_to_b(&self, point: &Point) -> Option<Point> {
        self.image(point, 0)
    }

    /// The inverse of [`PiecewiseMap::a_to_b`].
    pub fn b_to_a(&self, point: &Point) -> Option<Point> {
        self.image(point, 1)
    }

    /// The triangles on which the map is linear, in A and in B. All are counter-clockwise, and none is flat.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = (&[Point; 3], &[Point; 3])> {
        self.sides[0].triangles.iter().zip(&self.sides[1].triangles)
    }

    fn image(&self, point: &Point, side: usize) -> Option<Point> {
        let triangle = self.sides[side].locate(point)?;
        let ([a, b, c], image) =
            (&self.sides[side].triangles[triangle], &self.sides[1 - side].triangles[triangle]);
        let area = |from, to| twice_area(point, from, to);
        Some(weighted_mean(image.iter().zip([area(b, c), area(c, a), area(a, b)])))
    }
}

/// Triangles that are flat on neither side, for a valid piece whose center comes first. They leave
/// its edges whole, so those of neighbouring pieces fit together.
fn triangles(places: Vec<[Point; 2]>) -> PairedMesh {
    let count = places.len();
    let has_area = |edge: usize| {
        (0..2)
            .all(|side| orientation(&places[0][side], &places[edge][side], &places[edge + 1][side]).is_left())
    };
    let spokes =
        (2..count - 1).filter(|&end| has_area(end - 1) && has_area(end)).map(|end| (0, end)).collect();
    let mut mesh = PairedMesh { places, corner_count: count, rings: Vec::new() };
    for sector in split_ring(&(0..count).collect_vec(), spokes) {
        if sector.len() == 3 {
            mesh.rings.push(sector);
        } else if let Some(part) = mesh.part(sector) {
            add_overlay(&mut mesh, &part.ring, &part.triangulations);
        }
    }
    // The cells of an overlay are convex, so the mean of their corners lies strictly inside.
    for cell in std::mem::take(&mut mesh.rings) {
        if cell.len() == 3 {
            mesh.rings.push(cell);
            continue;
        }
        let mean =
            |side| weighted_mean(mesh.points(side, &cell).iter().map(|corner| (corner, Number::from(1))));
        let hub = mesh.add_vertex([mean(0), mean(1)]);
        mesh.rings.extend(edges(&cell).map(|(&from, &to)| vec![hub, from, to]));
    }
    mesh
}

/// The weights must not add up to zero.
fn weighted_mean<'a>(points: impl Iterator<Item = (&'a Point, Number)>) -> Point {
    let [x, y, total] = points.fold(<[Number; 3]>::default(), |[x, y, total], (point, weight)| {
        [x + point.x() * &weight, y + point.y() * &weight, total + weight]
    });
    Point::new(x / &total, y / &total)
}
