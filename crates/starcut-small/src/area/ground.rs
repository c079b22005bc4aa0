//! Pieces of given areas on the ground. They are cut in a plane of [`Bands`], measured, and cut again if need be.

use itertools::{Itertools, izip};
use starcut_kernel::Number;
use starcut_polygon::ground::{self, LEAST_RADIUS, Latitudes, TOLERANCE, metres_per_degree};
use starcut_polygon::seams::insert_junctions;
use starcut_polygon::{Areas, Budget, Partition, Piece, Polygon, Problem, parallel};

use super::bands::Bands;
use super::method::Method;
use super::shares::{AreaError, marks};
use super::tidy;

/// To how many digits points are rounded, in the order in which that is tried.
const DIGITS: [Option<i32>; 3] = [Some(11), Some(40), None];
const MOST_BANDS: usize = 16_384;
/// How often the cuts of thin pieces may cross a band, in all.
const MOST_CROSSINGS: usize = 2_000_000;
const MOST_TRIES: usize = 24;
/// Up to this many compact pieces mostly land in the same places when their weights are corrected, as thin ones do.
const FEW_PIECES: usize = 16;
/// Where weights can be corrected, the first try has at most so many bands: for compact pieces, and for thin ones.
const FIRST_BANDS: [usize; 2] = [128, 32];
/// For thin pieces, the first try lets the density change by this share within a band.
const CHANGE_IF_THIN: f64 = 0.01;
/// A region is cut into groups first if its parallels differ more in length, as one plane would distort its pieces.
const MOST_DISTORTION: f64 = 1.25;
/// So is one with more pieces, so that a second try is cheap.
const MOST_PIECES: usize = 4096;
const GROUPS: usize = 4;

/// The area of a piece in square metres, and by how many it may be off.
#[derive(Clone, Copy)]
pub(super) struct Due {
    pub area: f64,
    pub slack: f64,
}

/// The least share by which `count` equal pieces of `area` each may be off, at a fair price in corners.
pub(super) fn finest_tolerance(range: Latitudes, area: f64, count: f64) -> f64 {
    let bands_per_piece = (30_000.0 / count).clamp(1.0, 100.0);
    (density_change(range, area) / (bands_per_piece * bands_per_piece)).clamp(1e-8, TOLERANCE)
}

/// Roughly the share by which the area of a square degree changes across a compact piece.
fn density_change(range: Latitudes, area: f64) -> f64 {
    ((libm::tan(range.highest().to_radians()) + 0.02) * area.sqrt() / LEAST_RADIUS).min(1.0)
}

/// The `dues` add up to the polygon's area.
pub(super) fn pieces(
    polygon: &Polygon,
    dues: &[Due],
    method: Method,
    budget: &Budget,
) -> Result<Vec<Piece>, AreaError> {
    let mut pieces = in_groups(polygon, dues, method, budget)?;
    if dues.len() > 2 * GROUPS {
        insert_junctions(&mut pieces);
    }
    Ok(pieces)
}

fn in_groups(
    polygon: &Polygon,
    dues: &[Due],
    method: Method,
    budget: &Budget,
) -> Result<Vec<Piece>, AreaError> {
    let range = Latitudes::of(polygon.points());
    let [widest, narrowest] =
        [range.lowest(), range.highest()].map(|latitude| metres_per_degree(latitude)[0]);
    let is_distorted = method != Method::Fast && widest > MOST_DISTORTION * narrowest;
    if dues.len() <= if is_distorted { 2 * GROUPS } else { MOST_PIECES } {
        return in_one_plane(polygon, dues, method, budget);
    }
    let runs = (0..=GROUPS).map(|place| place * dues.len() / GROUPS).tuple_windows();
    let runs = runs.map(|(from, to)| &dues[from..to]).collect_vec();
    let joined = |run: &&[Due]| {
        let area: f64 = run.iter().map(|due| due.area).sum();
        Due { area, slack: area * run.iter().map(|due| due.slack / due.area).fold(1.0, f64::min) / 4.0 }
    };
    let groups = runs.iter().map(joined).collect_vec();
    // Thin groups would make every piece cross many bands, so the time limit does not end this step.
    let regions = in_one_plane(polygon, &groups, Method::KeepingHoles, &Budget::unlimited())?;
    let Some(regions) = regions.iter().map(tidy::polygon).collect::<Option<Vec<_>>>() else {
        return in_one_plane(polygon, dues, method, budget);
    };
    let cut_group = |(region, run, group): &(Polygon, &[Due], Due)| {
        // Each piece bears its part of the group's error.
        let excess = ground::area(region.rings()) / group.area - 1.0;
        let adjusted =
            |due: &Due| Due { area: due.area * (1.0 + excess), slack: due.slack - due.area * excess.abs() };
        in_groups(region, &run.iter().map(adjusted).collect_vec(), method, budget)
    };
    parallel::map(&izip!(regions, runs, groups).collect_vec(), cut_group).into_iter().flatten_ok().collect()
}

fn in_one_plane(
    polygon: &Polygon,
    dues: &[Due],
    method: Method,
    budget: &Budget,
) -> Result<Vec<Piece>, AreaError> {
    if dues.len() == 1 {
        return Ok(vec![Piece::from(polygon)]);
    }
    let (range, is_few) = (Latitudes::of(polygon.points()), dues.len() <= FEW_PIECES);
    let height = (range.north - range.south).to_radians() * LEAST_RADIUS;
    // The error falls with the square of the number of bands that cross a piece. Among many, one meets the worst case.
    let wanted = |due: &Due| {
        let excess = density_change(range, due.area) * due.area / due.slack;
        let across = (excess / if is_few { 12.0 } else { 4.0 }).sqrt().min(excess);
        (across * height / due.area.sqrt()).ceil() as usize
    };
    let mut count = dues.iter().map(wanted).max().unwrap_or(1).max(1);
    if method == Method::Fast || budget.check().is_err() {
        let by_change = (density_change(range, height * height) / CHANGE_IF_THIN).ceil() as usize;
        count = count.min(by_change.clamp(1, FIRST_BANDS[1]));
    } else if is_few {
        count = count.min(FIRST_BANDS[0]);
    }
    let asked = dues.iter().map(|due| due.area).collect_vec();
    let (mut digits, mut weights, mut last_miss) =
        (DIGITS.into_iter().peekable(), asked.clone(), f64::INFINITY);
    for _ in 0..MOST_TRIES {
        let is_thin = method == Method::Fast || budget.check().is_err();
        let most = if is_thin { (MOST_CROSSINGS / dues.len()).clamp(1, MOST_BANDS) } else { MOST_BANDS };
        count = count.min(most);
        let Some(&rounding) = digits.peek() else { break };
        let Some(pieces) = cut(polygon, Bands::new(polygon, count, rounding), &weights, method, budget)
        else {
            digits.next();
            continue;
        };
        let areas = pieces.iter().map(|piece| ground::area(piece.rings())).collect_vec();
        let misses = areas.iter().zip(dues).map(|(area, due)| (area - due.area).abs() / due.slack);
        let (worst, miss) = (misses.clone().fold(0.0, f64::max), misses.sum::<f64>());
        if worst <= 1.0 {
            return Ok(pieces);
        }
        // Correcting the weights costs no corners, so it goes on while it pays.
        if count == most || (is_thin || is_few) && miss < last_miss / 2.0 {
            izip!(&mut weights, &asked, areas).for_each(|(weight, due, area)| *weight *= due / area);
            last_miss = miss;
        } else {
            count = (count as f64 * (1.5 * worst.sqrt()).clamp(2.0, 4.0)) as usize;
            (weights, last_miss) = (asked.clone(), f64::INFINITY);
        }
    }
    Err(AreaError::TooFineForGround)
}

/// It is `None` if rounding has spoilt the tiling.
fn cut(
    polygon: &Polygon,
    bands: Option<Bands>,
    weights: &[f64],
    method: Method,
    budget: &Budget,
) -> Option<Vec<Piece>> {
    let bands = bands?;
    let areas = match weights.iter().all_equal() {
        true => Areas::Parts(weights.len()),
        false => {
            Areas::Shares(weights.iter().map(|&weight| Number::try_from(weight).ok()).collect::<Option<_>>()?)
        }
    };
    let pieces = method.pieces(&bands.image, &marks(&bands.image.area(), &areas).ok()?, budget);
    let any_regions = Problem::Area(Areas::MaxArea(polygon.area()));
    let restored = Partition::new(any_regions, polygon.clone(), bands.restore(&pieces)?);
    restored.check().is_ok().then_some(restored.pieces)
}
