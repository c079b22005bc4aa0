//! Changing an outline until it has a triangulation that meets an engine's rules. Lengths are in metres.
//!
//! Each round triangulates, and mends the triangles that break a rule. It adds a foot, or else drops a corner that is to
//! blame, or else moves one, or else cuts off a thin spike or gap, however long. A corner casts a foot or moves only
//! a few times, so the rounds end.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use starcut_kernel::rough::{Rough, distance, twice_area};
use starcut_kernel::{Number, Point, edges};
use starcut_polygon::{Budget, CornerId, Polygon, Tracing};

use super::feet::{Feet, Footed};
use crate::fatten::{Taste, with_fewer_faults};
use crate::kind::{Kind, Ring};
use crate::rules::Rules;

const MOST_FEET: usize = 3;
const MOST_MOVES: usize = 6;
/// A move goes by up to this many steps along each axis.
const STEPS: i32 = 8;
const STEPS_PER_METRE: i32 = 250;
/// So much work, and so much for each corner, is done whatever the budget says. A triangle in a round counts 1.
const FREE_WORK: [usize; 2] = [200_000, 10];
const WORK_OF_A_MOVE: usize = 20;

pub struct Fitted {
    pub outline: Polygon,
    /// They tile the outline, and meet the rules.
    pub triangles: Vec<Ring>,
    pub widened: Vec<Point>,
    pub lost: Vec<Point>,
}

pub enum Failure {
    /// These places cannot be mended.
    Stuck(Vec<Point>),
    Interrupted,
}

pub fn fitted(polygon: &Polygon, rules: Rules, reach: &Number, budget: &Budget) -> Result<Fitted, Failure> {
    let mut work = Fitting {
        tracing: Tracing::new(polygon, reach),
        rules,
        feet: Feet::default(),
        casts: HashMap::new(),
        moves: HashMap::new(),
        lost: Vec::new(),
        stirred: HashSet::new(),
        budget,
        free_work: FREE_WORK[0] + FREE_WORK[1] * polygon.corner_count(),
    };
    // The engine would not tell these corners from straight ones.
    work.tracing.simplify(rules.bulge);
    loop {
        let footed = work.feet.added_to(&work.tracing.to_polygon().expect("a tracing stays valid"));
        let triangulation = &footed.triangulation;
        let ring = |triangle| triangulation.triangle_points(triangle).into_iter().cloned().collect();
        let taste = Taste { cap: Some(3), rules: Some(rules) };
        let limits = if work.free_work == 0 { budget } else { &Budget::unlimited() };
        let triangles = with_fewer_faults(triangulation.triangles().map(ring).collect(), taste, limits);
        if !work.mend(&footed, &triangles)? {
            let moved = work.tracing.corners().filter(|corner| work.moves.contains_key(corner));
            let widened = moved.map(|corner| polygon.point(corner).clone()).collect();
            return Ok(Fitted {
                outline: triangulation.polygon().clone(),
                triangles,
                widened,
                lost: work.lost,
            });
        }
    }
}

type Triangle = [Point; 3];

/// A move of a corner, the best first. Doubles are held as their bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    /// Whether it leaves the triangles at the corner no better as a whole.
    is_harmful: bool,
    faults_left: u64,
    area_swept: u64,
    steps: [i32; 2],
}

struct Fitting<'a> {
    tracing: Tracing<'a>,
    rules: Rules,
    feet: Feet,
    /// How often each corner has cast a foot, and how often it has moved.
    casts: HashMap<CornerId, usize>,
    moves: HashMap<CornerId, usize>,
    lost: Vec<Point>,
    /// The corners of the triangles that this round has changed.
    stirred: HashSet<Point>,
    budget: &'a Budget,
    free_work: usize,
}

impl Fitting<'_> {
    /// One round. Tells whether it has changed anything.
    fn mend(&mut self, footed: &Footed, rings: &[Ring]) -> Result<bool, Failure> {
        let corners = |ring: &Ring| Kind::Convex(Some(3)).piece(ring)?.ring.try_into().ok();
        let triangles: Vec<Triangle> = rings.iter().filter_map(corners).collect();
        let mut fans = HashMap::<&Point, Vec<&Triangle>>::new();
        for triangle in &triangles {
            triangle.iter().for_each(|at| fans.entry(at).or_default().push(triangle));
        }
        let rated = triangles.iter().map(|triangle| (self.rules.shortfall(&rough(triangle)), triangle));
        let faulty = rated.filter(|rated| rated.0 >= 0.0).sorted_by(|a, b| b.0.total_cmp(&a.0)).collect_vec();
        self.stirred.clear();
        self.free_work = self.free_work.saturating_sub(triangles.len());
        for &(_, triangle) in &faulty {
            if self.free_work == 0 && self.budget.check().is_err() {
                return Err(Failure::Interrupted);
            }
            if !triangle.iter().any(|at| self.stirred.contains(at))
                && let Some(changed) = (self.mend_with_feet(footed, triangle))
                    .or_else(|| self.mend_triangle(triangle, |at| &fans[at]))
            {
                self.stirred.extend(fans[changed].iter().copied().flatten().cloned());
            }
        }
        if self.stirred.is_empty() && !faulty.is_empty() {
            let places = faulty.iter().map(|(_, triangle)| self.blamed(triangle)[0].clone());
            return Err(Failure::Stuck(places.unique().collect()));
        }
        Ok(!faulty.is_empty())
    }

    /// Gives the corner that has cast a foot, or the foot that was in the way.
    fn mend_with_feet<'t>(&mut self, footed: &Footed, triangle: &'t Triangle) -> Option<&'t Point> {
        let blamed = self.blamed(triangle);
        if let [at] = blamed[..]
            && let (before, _, after) = triangle.iter().circular_tuple_windows().find(|(_, tip, _)| *tip == at)?
            && let Some(&id) = self.tracing.corners_at(at).first()
            // The tip of a flat ear is better dropped.
            && self.tracing.neighbours(id)?.map(|end| self.tracing.point(end)) != [before, after]
            && self.casts.get(&id).is_none_or(|&count| count < MOST_FEET)
            && self.feet.cast(footed, [before, at, after], self.rules.gap).is_some()
        {
            *self.casts.entry(id).or_default() += 1;
            return Some(at);
        }
        blamed.into_iter().find(|at| self.feet.lift(footed, at).is_some())
    }

    /// Gives the corner that has changed.
    fn mend_triangle<'t>(
        &mut self,
        triangle: &'t Triangle,
        fan: impl Fn(&'t Point) -> &'t [&'t Triangle],
    ) -> Option<&'t Point> {
        let all =
            triangle.iter().flat_map(|at| self.tracing.corners_at(at).into_iter().map(move |id| (at, id)));
        let all = all.collect_vec();
        if let Some(&(at, id)) = all.iter().find(|&&(_, id)| self.is_on_pinhole(id)) {
            return self.cut_off(id).then_some(at);
        }
        let blamed = self.blamed(triangle);
        let droppable = all.iter().filter(|(at, id)| blamed.contains(at) && self.tracing.can_drop(*id));
        let strays = droppable.filter_map(|&(at, id)| Some((self.tracing.stray_without(id)?.0, at, id)));
        let drop = strays.min_by(|a, b| a.0.total_cmp(&b.0));
        // A far drop would use up the reach that moves nearby may need.
        if drop.is_none_or(|(stray, ..)| stray > self.rules.gap) {
            let offers = all.iter().flat_map(|&(at, id)| {
                self.offers(id, triangle, fan(at)).into_iter().map(move |offer| (offer, id, at))
            });
            let useful = offers.filter(|(offer, ..)| drop.is_none() || !offer.is_harmful);
            for (Offer { steps, .. }, id, at) in useful.sorted_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1))) {
                let [dx, dy] = steps.map(|steps| Number::from(steps) / Number::from(STEPS_PER_METRE));
                self.free_work = self.free_work.saturating_sub(WORK_OF_A_MOVE);
                if self.tracing.try_move(id, Point::new(at.x() + dx, at.y() + dy)) {
                    *self.moves.entry(id).or_default() += 1;
                    return Some(at);
                }
            }
        }
        if let Some((_, at, id)) = drop {
            self.tracing.drop(id);
            return Some(at);
        }
        let beside =
            |&(at, id)| self.tracing.neighbours(id).into_iter().flatten().map(move |other| (at, other));
        let near = all.iter().copied().chain(all.iter().flat_map(beside)).filter(|&(_, id)| self.is_thin(id));
        let by_area = near.sorted_by_key(|&(_, id)| self.area_at(id).to_bits());
        by_area.into_iter().find(|&(_, id)| self.cut_off(id)).map(|(at, _)| at)
    }

    /// Drops a corner however far that moves the outline, or closes its hole of three. Tells whether it could.
    fn cut_off(&mut self, corner: CornerId) -> bool {
        if let Some(hole) = self.tracing.triangular_hole(corner) {
            self.lost.push(self.tracing.point(corner).clone());
            self.tracing.close(hole);
        } else if self.tracing.stays_valid_without(corner) {
            self.lost.extend(self.tracing.cut_off(corner));
        }
        self.tracing.neighbours(corner).is_none()
    }

    /// The ends of the sides that are too short, or else the corner across from the longest.
    fn blamed<'t>(&self, triangle: &'t Triangle) -> Vec<&'t Point> {
        let short = edges(triangle).filter(|(from, to)| from.rough_distance(to) <= self.rules.gap);
        let ends = short.flat_map(|(from, to)| [from, to]).collect_vec();
        let across =
            triangle.iter().circular_tuple_windows().max_by_key(|(a, _, c)| a.rough_distance(c).to_bits());
        if ends.is_empty() { across.map(|(_, at, _)| at).into_iter().collect() } else { ends }
    }

    /// The moves of a corner that help the `faulty` triangle of its `fan`.
    fn offers(&self, corner: CornerId, faulty: &Triangle, fan: &[&Triangle]) -> Vec<Offer> {
        let may_move = self.moves.get(&corner).is_none_or(|&count| count < MOST_MOVES);
        let Some(ends) = self.tracing.neighbours(corner).filter(|_| may_move) else { return Vec::new() };
        let (at, ends) = (self.tracing.point(corner), ends.map(|end| self.tracing.point(end).approx()));
        let here = at.approx();
        let fault = |triangle: &Triangle, target: Rough| {
            let corners = rough(triangle).map(|corner| if corner == here { target } else { corner });
            // A triangle that turns over is mostly replaced by the next triangulation.
            let missed = self.rules.shortfalls(&corners).filter(|&share| share >= 0.0);
            missed.map(|share| share.min(1.0)).reduce(|sum, share| sum + share).map_or(0.0, |sum| 1.0 + sum)
        };
        let faults = |target| fan.iter().map(|triangle| fault(triangle, target)).sum::<f64>();
        let (own, all) = (fault(faulty, here), faults(here));
        let offer = |steps: [i32; 2]| {
            let target = [0, 1].map(|axis| here[axis] + f64::from(steps[axis]) / f64::from(STEPS_PER_METRE));
            let left = (fault(faulty, target) < own).then(|| faults(target))?;
            let swept: f64 = ends.iter().map(|&end| twice_area(end, here, target).abs()).sum();
            let area_swept = (swept + distance(here, target).powi(2)).to_bits();
            Some(Offer { is_harmful: left >= all, faults_left: left.to_bits(), area_swept, steps })
        };
        (-STEPS..=STEPS).cartesian_product(-STEPS..=STEPS).filter_map(|steps| offer(steps.into())).collect()
    }

    /// Whether `corner` is on a hole of three sides that are all too short.
    fn is_on_pinhole(&self, corner: CornerId) -> bool {
        self.tracing.triangular_hole(corner).is_some_and(|hole| {
            edges(&hole)
                .all(|(&a, &b)| self.tracing.point(a).rough_distance(self.tracing.point(b)) <= self.rules.gap)
        })
    }

    fn ear(&self, corner: CornerId) -> [Rough; 3] {
        let [before, after] = self.tracing.neighbours(corner).unwrap_or([corner; 2]);
        [before, corner, after].map(|at| self.tracing.point(at).approx())
    }

    fn area_at(&self, corner: CornerId) -> f64 {
        let [before, at, after] = self.ear(corner);
        twice_area(before, at, after).abs() / 2.0
    }

    /// Whether the triangle of a corner and its neighbours is at most twice as wide as the least gap.
    fn is_thin(&self, corner: CornerId) -> bool {
        let longest = edges(&self.ear(corner)).map(|(&a, &b)| distance(a, b)).fold(0.0, f64::max);
        self.area_at(corner) <= longest * self.rules.gap
    }
}

fn rough(triangle: &Triangle) -> [Rough; 3] {
    triangle.each_ref().map(Point::approx)
}
