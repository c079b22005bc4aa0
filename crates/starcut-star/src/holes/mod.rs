//! Polygons with holes: witnesses bound the pieces from below, and their centers suggest where to cut.

pub mod cover;
mod links;
pub mod marks;
mod parts;
pub mod sharing;
pub mod tours;

use itertools::Itertools;
use starcut_cycles::Family;
use starcut_dp::Center;
use starcut_kernel::Point;
use starcut_polygon::{Interrupted, Proof, Triangulation};

use crate::bounds::Bounds;
use crate::colouring::places::Room;
use crate::fixed::CentersError;
use crate::stages::districts::{self, SIZES};
use cover::{Covering, Round};
use marks::Marks;
pub use parts::Freedom;
use parts::{around, recut, search};
use sharing::Sharing;

/// How many solutions of the crossing bound are tried for one count.
const TRIES: usize = 12;
/// From this many corners on, the witnesses can take seconds.
const LARGE: usize = 150;
/// The steps of the crossing bound.
pub const SHARING_STEPS: u64 = 10_000_000;
/// The steps of the search between corners, when Steiner points are allowed.
const CORNER_STEPS: u64 = 1_000_000;
/// How many turns in a row may gain nothing.
const MOST_PATIENCE: usize = 12;
/// Keeps the seeds of those turns apart from those between the rounds.
const LATER_SEEDS: u64 = 1000;

/// Brings the bounds together, or as close as it can. With given centers there may be no partition yet; if it shows
/// that there is none, it gives a point that they cannot serve.
pub fn improve(
    triangulation: &Triangulation,
    freedom: Freedom<'_>,
    bounds: &mut Bounds<'_>,
) -> Result<Option<Point>, Interrupted> {
    let budget = bounds.budget;
    let marks = Marks::new(triangulation, budget)?;
    let (round, room) = match freedom {
        Freedom::Given(centers) => {
            (Round::given(&marks, centers, budget)?, Room::given(triangulation, centers))
        }
        _ => (cover(&marks, freedom, bounds)?, Room::Anywhere),
    };
    bounds.raise(round.lower_bound, round.argument);
    take_turns(triangulation, freedom, &round.centers, bounds)?;
    if let Freedom::Given(centers) = freedom {
        around(triangulation, freedom, centers, bounds)?;
    }

    let capped = budget.clone().with_step_limit(SHARING_STEPS);
    let unserved = share(&mut Sharing::new(&marks, &room, round.heavy_marks(), &capped), freedom, bounds);
    budget.check()?;
    match freedom {
        Freedom::BetweenCorners if !bounds.meet() => between_corners(triangulation, bounds)?,
        // The complete search without Steiner points proves nothing here, but in a small polygon it may find pieces.
        Freedom::Full if !bounds.meet() => {
            let capped = budget.silenced().with_step_limit(CORNER_STEPS);
            let mut without = Bounds::new(Vec::new(), &capped);
            let _ = between_corners(triangulation, &mut without);
            bounds.offer(Some(without.pieces).filter(|pieces| !pieces.is_empty()));
        }
        _ => {}
    }
    Ok(unserved.unwrap_or(None))
}

fn between_corners(triangulation: &Triangulation, bounds: &mut Bounds<'_>) -> Result<(), Interrupted> {
    let family = Family::stars(triangulation, bounds.budget)?;
    search(Freedom::BetweenCorners, bounds, |search, known| search.prove(&family, known))
}

/// Rounds of witnesses, until they settle. A large polygon may not get past them, so its pieces improve in between,
/// whenever that last gained more.
fn cover(marks: &Marks<'_>, freedom: Freedom<'_>, bounds: &mut Bounds<'_>) -> Result<Round, Interrupted> {
    let (mut covering, polygon) = (Covering::new(marks), marks.triangulation.polygon());
    let (mut turn, mut saved) =
        (0, if polygon.corner_count() > LARGE { bounds.pieces.len() / 12 } else { 0 });
    loop {
        let round = covering.round(bounds.budget)?;
        bounds.raise(round.lower_bound, round.argument);
        if covering.is_settled() || bounds.meet() {
            return Ok(round);
        }
        while saved > round.gain {
            let before = bounds.pieces.len();
            match freedom {
                Freedom::Full if turn == 1 => districts::everywhere(&SIZES[..1], bounds)?,
                _ => recut(polygon, freedom, turn, bounds)?,
            }
            (turn, saved) = (turn + 1, before - bounds.pieces.len());
        }
    }
}

/// The heuristics for pieces take turns as long as they gain. Cutting anew is cheap and random, so it has more tries,
/// the wider the gap is.
fn take_turns(
    triangulation: &Triangulation,
    freedom: Freedom<'_>,
    centers: &[Center],
    bounds: &mut Bounds<'_>,
) -> Result<(), Interrupted> {
    let (mut is_around_due, mut are_districts_due, mut idle) = (true, matches!(freedom, Freedom::Full), 0);
    for turn in LATER_SEEDS.. {
        let patience = (bounds.pieces.len().saturating_sub(bounds.lower()) / 2).min(MOST_PATIENCE);
        if bounds.meet() || idle > patience && !is_around_due && !are_districts_due {
            break;
        }
        is_around_due =
            is_around_due && gains(bounds, |bounds| around(triangulation, freedom, centers, bounds))?;
        let has_gained = gains(bounds, |bounds| recut(triangulation.polygon(), freedom, turn, bounds))?;
        idle = if has_gained { 0 } else { idle + 1 };
        are_districts_due =
            are_districts_due && gains(bounds, |bounds| districts::everywhere(&SIZES[..2], bounds))?;
    }
    Ok(())
}

fn gains(
    bounds: &mut Bounds<'_>,
    work: impl FnOnce(&mut Bounds<'_>) -> Result<(), Interrupted>,
) -> Result<bool, Interrupted> {
    let before = bounds.pieces.len();
    work(bounds).map(|()| bounds.pieces.len() != before)
}

/// The crossing bound for each count in turn, and a search for pieces round its centers.
pub fn share(
    sharing: &mut Sharing<'_>,
    freedom: Freedom<'_>,
    bounds: &mut Bounds<'_>,
) -> Result<Option<Point>, Interrupted> {
    let triangulation = sharing.triangulation();
    let most = if let Freedom::Given(centers) = freedom { centers.len() } else { usize::MAX };
    let (mut count, mut tries) = (bounds.lower(), 0);
    while count <= most && bounds.would_gain(count) && !bounds.meet() {
        let Some(shares) = sharing.within(count)? else {
            if count == most {
                return Ok(Some(sharing.last_witness()));
            }
            bounds.raise(count + 1, Proof::CrossingBound);
            (count, tries) = (count + 1, 0);
            continue;
        };
        if tries == 0 {
            around(triangulation, freedom, &shares.centers, bounds)?;
        }
        let mut unserved = None;
        if bounds.would_gain(count) && !matches!(freedom, Freedom::BetweenCorners) {
            let centers = shares.centers.iter().map(|center| center.point.clone()).collect_vec();
            match links::along_links(triangulation.polygon(), &centers, &shares.links, bounds.budget) {
                Ok(pieces) => bounds.offer(pieces),
                Err(CentersError::Unseen(point) | CentersError::Crossing(point)) => unserved = Some(point),
                Err(_) => bounds.budget.check()?,
            }
        }
        tries += 1;
        match unserved.filter(|_| tries < TRIES) {
            Some(point) => sharing.attend_to(&point)?,
            None => (count, tries) = (count + 1, 0),
        }
    }
    Ok(None)
}
