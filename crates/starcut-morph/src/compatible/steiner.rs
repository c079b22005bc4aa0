//! The construction with Steiner points: cut both polygons until the parts need no more.

use starcut_kernel::ConvexRegion;
use starcut_polygon::Budget;
use starcut_polygon::star_kernel::kernel;

use super::cut::divide;
use super::mesh::{PairedMesh, Part, Ring};
use super::minimum::fewest;
use super::overlay::{add_overlay, overlay_size};
use super::recurrence::Rules;
use super::sight::Sight;
use super::tidy::tidy;

/// The polygons whose diagonals are drawn into the other: A, B, or whichever is better at each cut.
const GUIDES: [&[usize]; 3] = [&[0, 1], &[0], &[1]];
/// Parts with at most this many corners are tried without further Steiner points.
const SEARCHED_PART: usize = 96;
/// The cosine of 5°: no cut in such a part passes the boundary at a smaller angle.
const MOST_CROWDING: f32 = 0.996;
/// More pieces than this are not built.
pub const MOST_PIECES: usize = 2_000_000;

/// Few compatible pieces for `whole`, and never more than in the overlay of its triangulations. `None`
/// if they would be more than [`MOST_PIECES`].
pub fn construct(whole: &Part, budget: &Budget, report: impl Fn(usize)) -> Option<PairedMesh> {
    let in_overlay = overlay_size(&whole.triangulations, MOST_PIECES);
    let mut best: Option<PairedMesh> = None;
    for guides in GUIDES.into_iter().take_while(|_| budget.check().is_ok()) {
        let Some(mut mesh) = by_cuts(whole, guides, in_overlay.unwrap_or(MOST_PIECES), budget) else {
            continue;
        };
        tidy(&mut mesh, budget);
        if best.as_ref().is_none_or(|best| mesh.rings.len() < best.rings.len()) {
            report(mesh.rings.len());
            best = Some(mesh);
        }
    }
    best.or_else(|| {
        in_overlay?;
        let mut mesh = PairedMesh::new(whole);
        add_overlay(&mut mesh, &whole.ring, &whole.triangulations);
        tidy(&mut mesh, budget);
        Some(mesh)
    })
}

/// At most `limit` pieces. A part that cannot be divided, or that the budget does not reach, gets an overlay.
fn by_cuts(whole: &Part, guides: &[usize], limit: usize, budget: &Budget) -> Option<PairedMesh> {
    let mut mesh = PairedMesh::new(whole);
    let mut parts = vec![whole.clone()];
    while let Some(part) = parts.pop() {
        let room = limit.checked_sub(mesh.rings.len())?;
        if let Some(pieces) = finished(&mut mesh, &part, budget) {
            mesh.rings.extend(pieces);
        } else if let Some(halves) = divide(&mut mesh, &part, guides, budget) {
            parts.extend(halves);
        } else {
            overlay_size(&part.triangulations, room)?;
            add_overlay(&mut mesh, &part.ring, &part.triangulations);
        }
    }
    (mesh.rings.len() <= limit).then_some(mesh)
}

/// Pieces for a part that needs no further path through it.
fn finished(mesh: &mut PairedMesh, part: &Part, budget: &Budget) -> Option<Vec<Ring>> {
    if let Some(piece) = mesh.centered(&part.ring) {
        return Some(vec![piece]);
    }
    budget.check().ok()?;
    let search = || {
        let sight = Sight::new(&part.triangulations, budget).ok()?;
        let rules = Rules { sight: &sight, most_crowding: Some(MOST_CROWDING) };
        Some(fewest(rules, part.ring.len(), budget).ok()??.rings(&part.ring))
    };
    match (part.ring.len() <= SEARCHED_PART).then(search).flatten() {
        Some(pieces) if pieces.len() == 2 => Some(pieces),
        pieces => halves_round_a_hub(mesh, part).or(pieces),
    }
}

/// A part that is star-shaped on both sides is two pieces, with a new center that they share.
fn halves_round_a_hub(mesh: &mut PairedMesh, part: &Part) -> Option<Vec<Ring>> {
    let inner_point = |side: usize| {
        let kernel = kernel(part.triangulations[side].polygon().points());
        kernel.filter(ConvexRegion::has_area).map(|kernel| kernel.inner_point())
    };
    let hub = mesh.add_vertex([inner_point(0)?, inner_point(1)?]);
    let (ring, middle) = (&part.ring, part.ring.len() / 2);
    Some(vec![[&[hub], &ring[..=middle]].concat(), [&[hub], &ring[middle..], &ring[..1]].concat()])
}
