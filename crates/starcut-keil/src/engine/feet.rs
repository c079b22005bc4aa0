//! Straight corners that are added across from a corner. In a long, narrow part, every diagonal may pass too close to
//! some corner; a cut straight across does not, and the outline stays where it is.

use hashbrown::HashMap;
use starcut_kernel::rough::{dot, offset};
use starcut_kernel::{Line, Number, Point, edges};
use starcut_polygon::{CornerId, Hit, Polygon, Triangulation};

/// The digits of a foot's share of its edge.
const DIGITS: i32 = 7;

type Edge = (Point, Point);

/// The feet on each edge, in its direction. They go when the edge does.
#[derive(Default)]
pub struct Feet(HashMap<Edge, Vec<Point>>);

/// An outline with its feet.
pub struct Footed {
    pub triangulation: Triangulation,
    /// For each corner, the whole edge that it starts or lies in.
    edges: Vec<Edge>,
    /// There are several where rings touch.
    corners_at: HashMap<Point, Vec<CornerId>>,
}

impl Feet {
    pub fn added_to(&self, outline: &Polygon) -> Footed {
        let (mut rings, mut whole) = (Vec::new(), Vec::new());
        for corners in outline.rings() {
            let mut ring = Vec::new();
            for edge in edges(corners).map(|(from, to)| (from.clone(), to.clone())) {
                let feet = self.0.get(&edge).map_or(&[][..], Vec::as_slice);
                ring.extend([&edge.0].into_iter().chain(feet).cloned());
                whole.extend(std::iter::repeat_n(edge, feet.len() + 1));
            }
            rings.push(ring);
        }
        let polygon = Polygon::from_rings(rings).expect("straight corners keep a polygon valid");
        let mut corners_at = HashMap::<_, Vec<_>>::new();
        polygon.corners().for_each(|id| corners_at.entry(polygon.point(id).clone()).or_default().push(id));
        Footed { triangulation: Triangulation::well_shaped(&polygon), edges: whole, corners_at }
    }

    /// Adds the foot of `at` on the edge that lies beyond the side of a triangle across from it, unless that would
    /// be within `gap` of a corner there.
    pub fn cast(&mut self, footed: &Footed, [before, at, after]: [&Point; 3], gap: f64) -> Option<()> {
        let [dx, dy] = before.offset_to(after);
        let normal = Line::through(at, &Point::new(at.x() - dy, at.y() + dx));
        let mut hits =
            footed.corners_at[at].iter().filter_map(|&id| footed.triangulation.shoot(id, &normal, drop));
        let Hit::Edge(start, _) = hits.next()? else { return None };
        let edge @ (from, to) = &footed.edges[start.index()];
        let foot = projection(at, edge)?;
        let known = self.0.get(edge).into_iter().flatten();
        let has_room = known.chain([from, to, at]).all(|point| point.rough_distance(&foot) > gap);
        has_room.then(|| {
            let feet = self.0.entry(edge.clone()).or_default();
            feet.insert(feet.partition_point(|other| (*other < foot) == (from < to)), foot);
        })
    }

    /// Takes away the foot at a point, if there is one.
    pub fn lift(&mut self, footed: &Footed, at: &Point) -> Option<()> {
        let feet = self.0.get_mut(&footed.edges[footed.corners_at[at][0].index()])?;
        feet.remove(feet.iter().position(|foot| foot == at)?);
        Some(())
    }
}

/// A point inside `edge` that is nearest to `point`, or about so, with decimals for coordinates if those have them.
fn projection(point: &Point, (from, to): &Edge) -> Option<Point> {
    let along = offset(from.approx(), to.approx());
    let share = dot(offset(from.approx(), point.approx()), along) / dot(along, along);
    let foot = match (from.cmp_x(to).is_eq(), from.cmp_y(to).is_eq()) {
        (true, _) => Point::new(from.x(), point.y()),
        (_, true) => Point::new(point.x(), from.y()),
        _ => from.towards(to, &Number::try_from(share).ok()?.round_to_power_of_ten(-DIGITS)),
    };
    (from.min(to) < &foot && &foot < from.max(to)).then_some(foot)
}
