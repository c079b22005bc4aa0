//! Convex pieces that a physics engine takes unchanged.

mod feet;
mod notches;
mod outline;

use starcut_kernel::{Number, Point};
use starcut_polygon::{Budget, Engine, Objective, Partition, Polygon, Problem, Proof};

use crate::fatten::{Taste, fattened};
use crate::kind::{Kind, Ring};
use crate::merge::merged;
use crate::rules::Rules;
use crate::solution::{Effort, Solution};
use crate::solver::search;
use outline::{Failure, Fitted};

/// How often places are cut out, before the polygon is refused.
const ATTEMPTS: usize = 12;

/// What [`engine_partition`] should make.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EngineSettings {
    /// Whose rules hold.
    pub engine: Engine,
    /// How many units of the polygon make a metre.
    pub units_per_metre: Number,
    /// A cap on corners below the engine's own. One below 3 is taken as 3.
    pub max_vertices: Option<usize>,
    /// Whether to settle for a heuristic count in near-linear time.
    pub fast: bool,
}

impl EngineSettings {
    /// For a polygon in metres.
    pub fn new(engine: Engine) -> Self {
        Self { engine, units_per_metre: 1.into(), max_vertices: None, fast: false }
    }
}

/// Why there are no pieces for an engine.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EngineError {
    /// The units per metre are zero or negative.
    #[error("the units per metre must be above 0")]
    Units,
    /// Rounding to 32 bits would move corners by about a centimetre.
    #[error(
        "the polygon is too large, or too far from the origin, for the 32-bit numbers of {}: its width, its height and \
         its largest coordinate must add up to less than 20 km; are the units per metre right?",
        .0.title()
    )]
    TooFar(Engine),
    /// No corner near this point can be moved or dropped.
    #[error("the polygon is too thin at {}, and could be neither widened nor cut off there", .0.brief())]
    TooThin(Point),
    /// The budget ended while very many thin places were mended.
    #[error("stopped before all thin places were mended; simplify the polygon first, or allow more time")]
    Interrupted,
}

/// Few convex pieces that an engine takes unchanged, once they are rounded to 32 bits.
///
/// The outline first moves by at most 4 cm, apart from places that [`Problem::ForEngine`] lists as lost. The count is
/// called optimal if no convex pieces of that outline with so few corners are fewer.
///
/// # Errors
/// If the units per metre are not positive, if 32 bits are too coarse for the polygon, or if nothing of it can be
/// kept. With very many thin places, also if the budget ends before they are mended.
pub fn engine_partition(
    polygon: &Polygon,
    settings: &EngineSettings,
    budget: &Budget,
) -> Result<Partition, EngineError> {
    let EngineSettings { engine, ref units_per_metre, max_vertices, fast } = *settings;
    if *units_per_metre <= Number::default() {
        return Err(EngineError::Units);
    }
    let to_metres = Number::from(1) / units_per_metre;
    let in_metres = scaled_polygon(polygon, &to_metres);
    let limits = engine.limits(&in_metres, &1.into());
    if &limits.margin + &limits.margin > limits.bulge {
        return Err(EngineError::TooFar(engine));
    }
    let rules = Rules::new(&limits);
    let Fitted { outline, triangles, widened, lost } =
        fitted_or_notched(in_metres, rules, &limits.reach, budget).map_err(|failure| match failure {
            Failure::Stuck(places) => EngineError::TooThin(scaled(&places[0], units_per_metre)),
            Failure::Interrupted => EngineError::Interrupted,
        })?;

    let max_vertices = max_vertices.unwrap_or(usize::MAX).clamp(3, engine.max_vertices());
    let effort = if fast { Effort::Fast } else { Effort::Exact };
    let mut solution = cut(&outline, triangles, max_vertices, rules, effort, budget);

    let back = |points: &[Point]| points.iter().map(|point| scaled(point, units_per_metre)).collect();
    solution.rings = solution.rings.iter().map(|ring| back(ring)).collect();
    let (units_per_metre, widened, lost) = (units_per_metre.clone(), back(&widened), back(&lost));
    let outline = scaled_polygon(&outline, &units_per_metre);
    let problem = Problem::ForEngine { engine, units_per_metre, max_vertices, widened, lost };
    Ok(solution.into_partition(&outline, Kind::Convex(Some(max_vertices)), problem, effort))
}

fn fitted_or_notched(
    mut polygon: Polygon,
    rules: Rules,
    reach: &Number,
    budget: &Budget,
) -> Result<Fitted, Failure> {
    let (mut lost, mut attempts) = (Vec::new(), 0..ATTEMPTS);
    loop {
        let stuck = match outline::fitted(&polygon, rules, reach, budget) {
            Err(Failure::Stuck(stuck)) => stuck,
            outcome => return outcome.map(|fitted| Fitted { lost: [lost, fitted.lost].concat(), ..fitted }),
        };
        // A place may have moved by all of the reach.
        let notched = attempts.next().and_then(|_| notches::without(&polygon, &stuck, &(reach + reach)));
        let Some((kept, others)) = notched else { return Err(Failure::Stuck(stuck)) };
        lost.extend(stuck.into_iter().chain(others));
        polygon = kept;
    }
}

/// The fewest pieces under the cap, recut until they meet the rules. If some will not, the `triangles` are merged.
fn cut(
    outline: &Polygon,
    triangles: Vec<Ring>,
    cap: usize,
    rules: Rules,
    effort: Effort,
    budget: &Budget,
) -> Solution {
    let (kind, taste) = (Kind::Convex(Some(cap)), Taste { cap: Some(cap), rules: Some(rules) });
    let is_taken = |ring: &[Point]| {
        kind.piece(ring)
            .is_some_and(|piece| rules.shortfall(&Vec::from_iter(piece.ring.iter().map(Point::approx))) < 0.0)
    };
    let whole = Some(outline.points()).filter(|ring| outline.hole_count() == 0 && kind.piece(ring).is_some());
    let fewest = match whole {
        Some(ring) => {
            Solution { rings: vec![ring.to_vec()], lower_bound: 1, proof: Some(Proof::SinglePiece) }
        }
        None => search(outline, kind, Objective::Count, effort, &budget.with_share_of_time(3, 4)),
    };
    let count = fewest.rings.len();
    let mut rings = fattened(fewest.rings, taste, budget);
    if !rings.iter().all(|ring| is_taken(ring)) {
        rings = fattened(merged(triangles, is_taken, &Budget::unlimited()), taste, budget);
    }
    Solution { proof: fewest.proof.filter(|_| rings.len() == count), rings, ..fewest }
}

fn scaled(point: &Point, factor: &Number) -> Point {
    Point::new(point.x() * factor, point.y() * factor)
}

fn scaled_polygon(polygon: &Polygon, factor: &Number) -> Polygon {
    polygon.map_points(|point| scaled(point, factor)).expect("scaling keeps a polygon valid")
}
