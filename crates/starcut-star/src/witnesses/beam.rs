//! The region from which a whole atom is seen, triangle by triangle.

use std::cmp::Reverse;

use starcut_kernel::{Line, Orientation, Point, edges, orientation, turn};
use starcut_polygon::{Across, Budget, CornerId, Interrupted, Side, TriangleId, Triangulation, parallel};

/// A beam through more triangles than this may have to wait, if a round has many.
const WIDE: usize = 150;
const MANY: usize = 24;

/// The points that see all of one atom, which may be as short as a point. Round a hole, they may reach a triangle twice.
#[derive(Clone)]
pub struct Beam {
    /// The lines that bound the region; it lies to their left.
    pub windows: Vec<Line>,
    /// Each triangle that it meets in more than a corner, with the windows that cut that triangle.
    pub triangles: Vec<(TriangleId, [Option<usize>; 2])>,
    /// For each of those, the side by which the beam enters it, and the place of the triangle before.
    pub entries: Vec<(Side, Option<usize>)>,
    /// The corners in the region, each with the place of a triangle at it.
    pub corners: Vec<(CornerId, usize)>,
}

/// The beam as it enters a triangle.
#[derive(Clone, Copy)]
struct Front {
    entry: Side,
    before: Option<usize>,
    /// The windows on the left and on the right, looking away from the atom.
    windows: [usize; 2],
    /// Whether the beam only touches the entry side.
    spent: bool,
}

impl Beam {
    /// The beam of the atom from `start` to `end` on `edge`.
    pub fn new(triangulation: &Triangulation, edge: CornerId, ends: [&Point; 2]) -> Self {
        Self::narrow(triangulation, edge, ends, usize::MAX).expect("no beam is as wide as that")
    }

    /// The same, unless it meets more than `most` triangles.
    pub fn narrow(
        triangulation: &Triangulation,
        edge: CornerId,
        ends: [&Point; 2],
        most: usize,
    ) -> Option<Self> {
        let (polygon, entry) = (triangulation.polygon(), triangulation.edge_side(edge));
        let mut beam = Self {
            windows: vec![polygon.edge_line(edge)],
            triangles: Vec::new(),
            entries: Vec::new(),
            corners: vec![(edge, 0), (triangulation.end(entry), 0)],
        };
        let front = Front { entry, before: None, windows: [0, 0], spent: false };
        beam.spread(triangulation, vec![front], ends, most);
        (beam.triangles.len() <= most).then_some(beam)
    }

    /// The points that see `point`, if that is strictly inside a triangle.
    pub fn inner(triangulation: &Triangulation, point: &Point) -> Option<Self> {
        let triangle = triangulation.locate(point, None)?;
        let (sides, corners) = (triangulation.sides(triangle), triangulation.triangle_points(triangle));
        let mut beam = Self {
            windows: Vec::new(),
            triangles: vec![(triangle, [None; 2])],
            entries: vec![(sides[0], None)],
            corners: triangulation.corners(triangle).map(|corner| (corner, 0)).into(),
        };
        let mut fronts = Vec::new();
        for (side, (right, left)) in sides.into_iter().zip(edges(corners)) {
            if !orientation(right, left, point).is_left() {
                return None;
            }
            if let Across::Triangle(entry) = triangulation.across(side) {
                let windows = [0, 1].map(|hand| beam.windows.len() + hand);
                beam.windows.extend([Line::through(left, point), Line::through(point, right)]);
                fronts.push(Front { entry, before: Some(0), windows, spent: false });
            }
        }
        beam.spread(triangulation, fronts, [point; 2], usize::MAX);
        Some(beam)
    }

    /// A viewer sees the atom when the triangle they span passes through every diagonal between
    /// them. So the corners on the left narrow the view of the atom's start, and those on the right
    /// that of its end.
    fn spread(
        &mut self,
        triangulation: &Triangulation,
        mut fronts: Vec<Front>,
        [start, end]: [&Point; 2],
        most: usize,
    ) {
        let polygon = triangulation.polygon();
        while let Some(front) = fronts.pop().filter(|_| self.triangles.len() <= most) {
            let at = |side| polygon.point(triangulation.start(side));
            let entry = front.entry;
            let (portal, apex) = ([at(entry), at(entry.next())], at(entry.previous()));
            let apex_sides = front.windows.map(|window| self.windows[window].side(apex));
            let portal_sides = front.windows.map(|window| portal.map(|end| self.windows[window].side(end)));
            let cuts =
                |hand: usize| apex_sides[hand].is_right() || portal_sides[hand].contains(&Orientation::Right);
            self.triangles
                .push((entry.triangle, [0, 1].map(|hand| cuts(hand).then_some(front.windows[hand]))));
            let place = self.entries.len();
            self.entries.push((entry, front.before));
            if front.spent {
                continue;
            }
            if !apex_sides.contains(&Orientation::Right) {
                self.corners.push((triangulation.start(entry.previous()), place));
            }
            for (hand, exit) in [entry.previous(), entry.next()].into_iter().enumerate() {
                let Across::Triangle(entry) = triangulation.across(exit) else { continue };
                let mut next = Front { entry, before: Some(place), ..front };
                match (apex_sides[hand], apex_sides[1 - hand]) {
                    (Orientation::Left, Orientation::Left) => {
                        next.windows[1 - hand] = self.windows.len();
                        self.windows.push(match hand {
                            0 => Line::through(end, apex),
                            _ => Line::through(apex, start),
                        });
                    }
                    (Orientation::Left, Orientation::Collinear) => {}
                    (Orientation::Left, Orientation::Right) => {
                        let exit_line = Line::through(at(exit), at(exit.next()));
                        let [left, right] = front.windows.map(|window| &self.windows[window]);
                        let is_closing = turn(&left.to, &left.from, &right.from, &right.to).is_left();
                        let tip = is_closing.then(|| left.crossing(right)).flatten();
                        match tip.map(|tip| exit_line.side(&tip)) {
                            Some(Orientation::Left) => continue,
                            Some(Orientation::Collinear) => next.spent = true,
                            _ => {}
                        }
                    }
                    (Orientation::Collinear, _) if portal_sides[hand][hand].is_collinear() => {
                        next.spent = true
                    }
                    _ => continue,
                }
                fronts.push(next);
            }
        }
    }
}

/// The next witnesses: from each list of `nominees`, the atom with the narrowest beam.
///
/// Narrow beams raise the bound as much as wide ones, and make far fewer cliques. So the widest are
/// left out; most are not missed again. Of the rest the widest come first, since each is searched
/// against those before it.
pub fn narrow_beams(
    triangulation: &Triangulation,
    beam_within: impl Fn(usize, usize) -> Option<Beam> + Sync,
    nominees: &[Vec<usize>],
    budget: &Budget,
) -> Result<Vec<(usize, Beam)>, Interrupted> {
    let narrowest = |atoms: &Vec<usize>| {
        let narrower = |best: Option<(usize, Beam)>, &atom: &usize| {
            let most = best.as_ref().map_or(usize::MAX, |(_, beam)| beam.triangles.len() - 1);
            beam_within(atom, most).map(|beam| (atom, beam)).or(best)
        };
        budget.check().map(|()| atoms.iter().fold(None, narrower))
    };
    let is_large = triangulation.triangles().len() > 500 && nominees.len() > 8;
    let beams = parallel::map_if(is_large, nominees, narrowest).into_iter().filter_map(Result::transpose);
    let mut beams: Vec<_> = beams.collect::<Result<_, _>>()?;
    beams.sort_by_key(|(_, beam)| Reverse(beam.triangles.len()));
    if beams.len() > MANY {
        let widest = beams[beams.len() * 3 / 10].1.triangles.len().max(WIDE);
        beams.retain(|(_, beam)| beam.triangles.len() <= widest);
    }
    Ok(beams)
}
