//! Small pieces on the ground. They are cut in planes in which no path is shorter than on the ground: one for each
//! zone of latitude, or a cone. Then neighbours that fit together on the ground are merged.

use std::ops::Range;

use itertools::Itertools;
use starcut_kernel::{Number, Point, extents};
use starcut_polygon::ground::{self, LEAST_RADIUS, Latitudes, Stretch, TOLERANCE, metres_per_degree};
use starcut_polygon::seams::match_corners;
use starcut_polygon::size::{Bound, Fit};
use starcut_polygon::{Budget, Partition, Piece, Polygon, Problem, Proof, intersection, parallel};

use super::cone::{Cone, SAG};
use super::grids::within;
use super::merge::merged;
use super::plane::{
    EFFORT, FINISHING, SizeError, SizeEstimate, estimate_count, expected_count, partition_beside, positive,
};
use super::ruler::{GroundRuler, MARGIN, Ruler};
use crate::MAX_PIECES;
use crate::construction::counts::by_area;
use crate::densify::densify;
use crate::faces::cut_up;
use crate::witness::short;

/// In metres.
const LEAST_SIZE: f64 = 0.001;
const MOST_ZONES: f64 = 256.0;
/// The share of the size that is left free on a cone.
const CONE_MARGIN: f64 = 4.0 * SAG;
/// The heights of zones that are tried, over the likeliest.
const HEIGHTS: [f64; 4] = [1.0, 2.0, 0.5, 1.4];

/// Like [`estimate_count`], for a polygon in [unwrapped](ground::unwrapped) degrees and a size in metres.
///
/// # Errors
/// If `size` is below a millimetre.
pub fn estimate_on_ground(
    polygon: &Polygon,
    fit: Fit,
    size: &Number,
    budget: &Budget,
) -> Result<SizeEstimate, SizeError> {
    let job = Job::new(polygon, fit, size)?;
    let (lower_bound, proof) = job.lower_bound(budget)?;
    if job.whole().is_some() {
        let one = Number::from(1);
        return Ok(SizeEstimate {
            lower_bound,
            upper_bound: Some(one.clone()),
            expected: one,
            proof: Proof::SinglePiece,
        });
    }
    let upper_bound = job.upper_bound(budget);
    let expected = upper_bound.iter().cloned().fold(job.expected(), Number::min).max(lower_bound.clone());
    Ok(SizeEstimate { lower_bound, upper_bound, expected, proof })
}

/// Like [`small_partition`](crate::small_partition), for a polygon in [unwrapped](ground::unwrapped) degrees and a size
/// in metres. It is a heuristic.
///
/// # Errors
/// If `size` is below a millimetre, or more than [`MAX_PIECES`] pieces are expected.
pub fn small_on_ground(
    polygon: &Polygon,
    fit: Fit,
    size: &Number,
    budget: &Budget,
) -> Result<Partition, SizeError> {
    let job = Job::new(polygon, fit, size)?;
    let expected = job.expected();
    if expected > Number::from(MAX_PIECES) {
        return Err(SizeError::TooManyPieces(expected));
    }
    let load = expected.to_f64() as usize + polygon.corner_count();
    let (mut pieces, (lower_bound, proof)) = match job.whole() {
        Some(whole) => (vec![whole], (Number::from(1), Proof::SinglePiece)),
        None => {
            let [searching, _] = budget.stages(4 * FINISHING * load as u32);
            let bound = job.lower_bound(&searching.with_share_of_time(1, 4))?;
            (job.fewest(bound.0.to_f64() as usize, load, &searching)?, bound)
        }
    };
    match_corners(&mut pieces);
    densify(&mut pieces, 5.0 * TOLERANCE);
    let problem = Problem::Small { fit, size: size.clone() }.with_lon_lat(true);
    let mut partition = Partition::new(problem, polygon.clone(), pieces);
    partition.lower_bound = lower_bound.to_f64() as usize;
    partition.proof = (partition.count() == partition.lower_bound).then_some(proof);
    Ok(partition)
}

struct Job<'a> {
    polygon: &'a Polygon,
    fit: Fit,
    size: &'a Number,
    /// The size in radians, or a little more.
    angle: f64,
    range: Latitudes,
    ruler: GroundRuler,
}

/// The planes in which the polygon is cut.
enum Layout {
    /// With the latitudes between them.
    Zones(Vec<Number>),
    Cone(Cone),
}

/// A connected part of a zone.
struct Part {
    image: Polygon,
    stretch: Stretch,
    /// The size in that plane.
    size: Number,
}

impl<'a> Job<'a> {
    fn new(polygon: &'a Polygon, fit: Fit, size: &'a Number) -> Result<Self, SizeError> {
        if positive(fit, size)?.size().to_f64() < LEAST_SIZE {
            return Err(SizeError::TooFineForGround);
        }
        let (angle, range) = (1.01 * size.to_f64() / LEAST_RADIUS, Latitudes::of(polygon.points()));
        Ok(Self { polygon, fit, size, angle, range, ruler: GroundRuler::new(fit, size) })
    }

    fn whole(&self) -> Option<Piece> {
        let mut whole = Piece::from(self.polygon);
        self.ruler.is_fitted(&mut whole).then_some(whole)
    }

    /// The guess for a polygon of the same area and about the same outline.
    fn expected(&self) -> Number {
        let image = Stretch::amid(self.range).polygon(self.polygon);
        let ratio = (image.area().to_f64() / ground::area(self.polygon.rings())).sqrt();
        let ratio = if (1e-3..1e3).contains(&ratio) { ratio } else { 1.0 };
        expected_count(&image, &Bound::new(self.fit, &(self.size * short(ratio, 6))))
    }

    /// `docs/ground.md` has the proofs.
    fn lower_bound(&self, budget: &Budget) -> Result<(Number, Proof), SizeError> {
        if self.angle >= 2.0 {
            return Ok((Number::from(1), Proof::SinglePiece));
        }
        // The check measures a piece at points of its boundary, and so may admit one that is a little larger.
        let widened = |factor: f64| self.size * short(factor * (1.0 + MARGIN), 9);
        let in_chart = widened(self.angle / libm::sin(self.angle));
        let area = Number::try_from(ground::area(self.polygon.rings())).unwrap_or_default();
        let mut best = (by_area(self.fit, &(area / (&in_chart * &in_chart))).max(1.into()), Proof::AreaBound);

        let reach = 2.0 * self.angle.to_degrees();
        let around = Latitudes { south: self.range.south - reach, north: self.range.north + reach };
        let turning = self.angle * libm::tan(around.highest().to_radians());
        if let Some(below) = Stretch::below(around).filter(|_| turning < 0.1) {
            let above = Stretch::above(around);
            let skew = [0, 1].map(|axis| (&above.factors()[axis] / &below.factors()[axis]).to_f64());
            let factor = match self.fit {
                Fit::AlignedSquare => 1.0 + 4.0 * (turning + self.angle * self.angle),
                Fit::Square => skew[0].max(skew[1]) * (1.0 + 4.0 * (turning + self.angle * self.angle)),
                _ => 1.0,
            };
            let in_plane = estimate_count(&below.polygon(self.polygon), self.fit, &widened(factor), budget)?;
            best = std::cmp::max_by(best, (in_plane.lower_bound, in_plane.proof), |a, b| a.0.cmp(&b.0));
        }
        Ok(best)
    }

    /// What a cell of the plane must leave free to fit on the ground, where its rows are bent and its sides converge.
    fn margin(&self, latitude: f64) -> f64 {
        let turning = (self.angle * libm::tan(latitude.to_radians())).min(1.0);
        let of_fit = match self.fit {
            Fit::AlignedSquare => 0.14 * turning,
            Fit::Square => 0.3 * turning,
            _ => 0.0,
        };
        (2.0 * MARGIN + of_fit + self.angle * self.angle / 8.0).min(0.5)
    }

    /// The latitudes between the zones. A high zone wastes width, and each border wastes a part of a row of pieces.
    fn borders(&self, height: f64) -> Vec<Number> {
        let (row, lost_rows) = match self.fit {
            Fit::AlignedSquare | Fit::Square => (1.0, 0.1),
            Fit::Disk => (1.5, 0.4),
            Fit::Perimeter => (0.25, 0.4),
            _ => (0.75, 0.4),
        };
        let Latitudes { south, north } = self.range;
        let (mut borders, mut at) = (Vec::new(), south);
        loop {
            let slope = |latitude: f64| libm::tan(latitude.abs().min(89.999).to_radians()).max(0.1);
            let rows_at = |latitude| height * (2.0 * lost_rows / (slope(latitude) * row * self.angle)).sqrt();
            let degrees = row * self.angle.to_degrees();
            let rows = rows_at((at + rows_at(at) * degrees / 2.0).min(north));
            let rows = rows.max((north - south) / MOST_ZONES / degrees).round().max(1.0);
            // Whole rows fill the zone.
            let zone = Latitudes { south: at, north: (at + rows * degrees).min(north) };
            let metres = rows * row * self.size.to_f64() * (1.0 - self.margin(zone.highest()) - MARGIN);
            let step = metres / metres_per_degree(zone.highest())[1];
            at += step;
            if at >= north || rows > 1.0 && at + step / 3.0 >= north {
                return borders;
            }
            borders.push(short(at, 7 - libm::log10(step).floor() as i32));
        }
    }

    fn parts(&self, borders: &[Number]) -> Vec<Part> {
        let part = |polygon: Polygon| {
            let range = Latitudes::of(polygon.points());
            let (stretch, size) =
                (Stretch::above(range), self.size * short(1.0 - self.margin(range.highest()), 6));
            Part { image: stretch.polygon(&polygon), stretch, size }
        };
        sliced(self.polygon.clone(), borders).into_iter().map(part).collect()
    }

    fn upper_bound(&self, budget: &Budget) -> Option<Number> {
        let most = |part: &Part| estimate_count(&part.image, self.fit, &part.size, budget).ok()?.upper_bound;
        (self.polygon.hole_count() == 0)
            .then(|| self.parts(&self.borders(HEIGHTS[0])).iter().map(most).sum())?
    }

    /// The most promising first.
    fn layouts(&self) -> Vec<Layout> {
        let all = HEIGHTS.map(|height| self.borders(height));
        let waste = |area: f64| area / ground::area(self.polygon.rings()) - 1.0;
        // The borders of the likeliest zones waste about as much again.
        let of_zones = 2.0 * waste(self.parts(&all[0]).iter().map(|part| part.image.area().to_f64()).sum());
        let mut layouts = all.into_iter().unique().map(Layout::Zones).collect_vec();
        // On a cone, north is no fixed direction.
        let is_worth = self.fit != Fit::AlignedSquare && of_zones > 8.0 * CONE_MARGIN;
        if let Some(cone) = is_worth.then(|| Cone::new(self.polygon, self.size.to_f64())).flatten() {
            let of_cone = waste(cone.parts.iter().map(|part| part.area().to_f64()).sum());
            layouts.insert(usize::from(of_cone > of_zones), Layout::Cone(cone));
        }
        layouts
    }

    /// The best of the layouts, or the first that has only `enough` pieces. `load` counts corners and expected pieces.
    fn fewest(&self, enough: usize, load: usize, budget: &Budget) -> Result<Vec<Piece>, SizeError> {
        let (layouts, silent) = (self.layouts(), budget.silenced());
        let tries = (EFFORT / 4 / load).clamp(1, layouts.len());
        let mut best = self.pieces(&layouts[0], load * tries, &silent)?;
        // The likeliest zones give the upper bound, and so follow a cone that exceeds it.
        let needs_zones = tries == 1
            && matches!(layouts[0], Layout::Cone(_))
            && self.upper_bound(&silent).is_some_and(|most| most < best.len().into());
        for layout in &layouts[1..tries + usize::from(needs_zones)] {
            budget.report(enough, best.len());
            if best.len() <= enough || budget.check().is_err() {
                break;
            }
            best = std::cmp::min_by_key(best, self.pieces(layout, load * tries, &silent)?, Vec::len);
        }
        Ok(best)
    }

    fn pieces(&self, layout: &Layout, load: usize, budget: &Budget) -> Result<Vec<Piece>, SizeError> {
        let solve = |image, size: &Number| Ok(partition_beside(image, self.fit, size, load, budget)?.pieces);
        let cells: Vec<Piece> = match layout {
            Layout::Zones(borders) => {
                let parts = self.parts(borders);
                let solved = parallel::map(&parts.iter().collect_vec(), |&Part { image, stretch, size }| {
                    let back = stretch.inverse();
                    solve(image, size).map(|cells| cells.iter().map(|cell| back.piece(cell)).collect_vec())
                });
                solved.into_iter().flatten_ok().try_collect()?
            }
            Layout::Cone(cone) => {
                let size = self.size * short(1.0 - CONE_MARGIN - self.margin(0.0), 6);
                let cells: Vec<Piece> =
                    cone.parts.iter().map(|part| solve(part, &size)).flatten_ok().try_collect()?;
                cut_up(&self.polygon.into(), &cone.cuts(&cells))
            }
        };
        let fitted =
            |stretch: Range<usize>| within(cells[stretch].to_vec(), &self.ruler, &Budget::unlimited());
        let fitted = parallel::map_stretches(cells.len(), fitted).into_iter().flatten().flatten();
        Ok(merged(fitted.collect(), &self.ruler, budget))
    }
}

/// The parts of a polygon between parallels, which rise.
fn sliced(polygon: Polygon, borders: &[Number]) -> Vec<Polygon> {
    let [[west, east], [south, north]] = extents(polygon.points()).unwrap_or_default();
    let borders =
        &borders[borders.partition_point(|at| *at <= south)..borders.partition_point(|at| *at < north)];
    let Some(middle) = borders.get(borders.len() / 2) else { return vec![polygon] };
    let rings = polygon.rings().map(<[Point]>::to_vec).collect_vec();
    let [west, east] = [west - Number::from(1), east + Number::from(1)];
    let side = |pole: i32| {
        let pole = Number::from(pole);
        let corners = [(&west, middle), (&east, middle), (&east, &pole), (&west, &pole)];
        intersection(&rings, &[corners.map(|(x, y)| Point::new(x.clone(), y.clone())).into()])
    };
    match [-91, 91].map(side) {
        [Ok(lower), Ok(upper)] => {
            lower.into_iter().chain(upper).flat_map(|part| sliced(part, borders)).collect()
        }
        _ => vec![polygon],
    }
}
