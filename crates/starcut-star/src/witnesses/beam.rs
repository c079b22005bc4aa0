//! The region from which a whole atom is seen, triangle by triangle.

use std::cmp::Reverse;

use starcut_dp::Boundary;
use starcut_kernel::{Line, Orientation, Point, turn};
use starcut_polygon::{Across, Budget, CornerId, Interrupted, Side, TriangleId, parallel};

/// A beam through more triangles than this may have to wait, if a round has many.
const WIDE: usize = 150;
const MANY: usize = 24;

/// The points that see all of one atom.
pub struct Beam {
    /// The lines that bound the region; it lies to their left.
    pub windows: Vec<Line>,
    /// Each triangle that it meets in more than a corner, with the windows that cut that triangle.
    pub triangles: Vec<(TriangleId, [Option<usize>; 2])>,
    /// The corners in the region.
    pub corners: Vec<CornerId>,
}

/// The beam as it enters a triangle.
#[derive(Clone)]
struct Front {
    entry: Side,
    /// The windows on the left and on the right, looking away from the atom.
    windows: [usize; 2],
    /// Where the two windows meet, if they close in.
    tip: Option<Point>,
    /// Whether the beam only touches the entry side.
    spent: bool,
}

impl Beam {
    /// A viewer sees the atom when the triangle they span passes through every diagonal between
    /// them. So the corners on the left narrow the view of the atom's start, and those on the right
    /// that of its end.
    pub fn new(boundary: &Boundary<'_>, atom: usize) -> Self {
        let triangulation = boundary.triangulation();
        let polygon = triangulation.polygon();
        let edge = boundary.edge(atom);
        let mut beam = Self {
            windows: vec![polygon.edge_line(edge)],
            triangles: Vec::new(),
            corners: vec![edge, polygon.next(edge)],
        };
        let mut fronts =
            vec![Front { entry: triangulation.edge_side(edge), windows: [0, 0], tip: None, spent: false }];
        while let Some(front) = fronts.pop() {
            let at = |side| polygon.point(triangulation.start(side));
            let entry = front.entry;
            let (portal, apex) = ([at(entry), at(entry.next())], at(entry.previous()));
            let apex_sides = front.windows.map(|window| beam.windows[window].side(apex));
            let portal_sides = front.windows.map(|window| portal.map(|end| beam.windows[window].side(end)));
            let cuts =
                |hand: usize| apex_sides[hand].is_right() || portal_sides[hand].contains(&Orientation::Right);
            beam.triangles
                .push((entry.triangle, [0, 1].map(|hand| cuts(hand).then_some(front.windows[hand]))));
            if front.spent {
                continue;
            }
            if !apex_sides.contains(&Orientation::Right) {
                beam.corners.push(triangulation.start(entry.previous()));
            }
            for (hand, exit) in [entry.previous(), entry.next()].into_iter().enumerate() {
                let Across::Triangle(entry) = triangulation.across(exit) else { continue };
                let mut next = Front { entry, ..front.clone() };
                match (apex_sides[hand], apex_sides[1 - hand]) {
                    (Orientation::Left, Orientation::Left) => {
                        next.windows[1 - hand] = beam.windows.len();
                        beam.windows.push(match hand {
                            0 => Line::through(boundary.point(atom + 1), apex),
                            _ => Line::through(apex, boundary.point(atom)),
                        });
                        let [left, right] = next.windows.map(|window| &beam.windows[window]);
                        let closing = turn(&left.to, &left.from, &right.from, &right.to).is_left();
                        next.tip = closing.then(|| left.crossing(right)).flatten();
                    }
                    (Orientation::Left, Orientation::Collinear) => {}
                    (Orientation::Left, Orientation::Right) => {
                        let exit_line = Line::through(at(exit), at(exit.next()));
                        match front.tip.as_ref().map(|tip| exit_line.side(tip)) {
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
        beam
    }
}

/// The next witnesses: from each list of `nominees`, the atom with the narrowest beam.
///
/// Narrow beams raise the bound as much as wide ones, and make far fewer cliques. So the widest are
/// left out; most are not missed again. Of the rest the widest come first, since each is searched
/// against those before it.
pub fn narrow_beams(
    boundary: &Boundary<'_>,
    nominees: &[Vec<usize>],
    budget: &Budget,
) -> Result<Vec<(usize, Beam)>, Interrupted> {
    let narrowest = |atoms: &Vec<usize>| {
        let beams = atoms.iter().map(|&atom| (atom, Beam::new(boundary, atom)));
        budget.check().map(|()| beams.min_by_key(|(_, beam)| beam.triangles.len()))
    };
    let is_large = boundary.size() > 1000 && nominees.len() > 8;
    let beams = parallel::map_if(is_large, nominees, narrowest).into_iter().filter_map(Result::transpose);
    let mut beams: Vec<_> = beams.collect::<Result<_, _>>()?;
    beams.sort_by_key(|(_, beam)| Reverse(beam.triangles.len()));
    if beams.len() > MANY {
        let widest = beams[beams.len() * 3 / 10].1.triangles.len().max(WIDE);
        beams.retain(|(_, beam)| beam.triangles.len() <= widest);
    }
    Ok(beams)
}
