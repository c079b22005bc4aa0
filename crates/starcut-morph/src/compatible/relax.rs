//! Finding a better place for one Steiner point, on one side.

use starcut_kernel::Point;
use starcut_kernel::rough::{Rough, distance, twice_area};

use super::mesh::PairedMesh;
use super::rough::{snapped, wedge_quality};

/// Below this quality the strain of a wedge grows linearly, so that it can be pulled from behind its edge.
const SOFTNESS: f64 = 0.004;
const MOVES: usize = 16;
const DIRECTIONS: [Rough; 6] =
    [[1.0, 0.0], [-0.5, 0.87], [-0.5, -0.87], [-1.0, 0.0], [0.5, -0.87], [0.5, 0.87]];

/// About the reciprocal of a wedge's quality.
pub fn strain(wedge: [Rough; 3]) -> f64 {
    let quality = wedge_quality(wedge);
    2.0 * ((quality * quality + SOFTNESS * SOFTNESS).sqrt() - quality) / (SOFTNESS * SOFTNESS)
}

/// A proposal, with short coordinates, that strains the `wedges` at `vertex` less than its present place.
pub fn better_place(mesh: &PairedMesh, vertex: usize, side: usize, wedges: &[[usize; 3]]) -> Option<Point> {
    // Each wedge, and which of its corners moves.
    let moving = |wedge: &[usize; 3]| wedge.iter().position(|&other| other == vertex);
    let wedges: Vec<_> =
        wedges.iter().filter_map(|one| Some((mesh.rough(side, *one), moving(one)?))).collect();
    let moved = |place: Rough| {
        wedges.iter().map(move |&(mut wedge, corner)| {
            wedge[corner] = place;
            wedge
        })
    };
    let total = |place| moved(place).map(strain).sum::<f64>();
    let start = mesh.places[vertex][side].approx();
    let spokes = wedges.iter().map(|(wedge, corner)| distance(start, wedge[(corner + 1) % 3]));
    let mut step = spokes.sum::<f64>() / (4 * wedges.len()) as f64;
    let before = total(start);
    let (mut place, mut least) = (start, before);
    for _ in 0..MOVES {
        let tries = DIRECTIONS.iter().map(|[x, y]| [place[0] + step * x, place[1] + step * y]);
        match tries.map(|next| (next, total(next))).find(|&(_, strain)| strain < least) {
            Some(better) => (place, least) = better,
            None => step /= 2.0,
        }
    }
    let longest = |[a, b, c]: [Rough; 3]| distance(a, b).max(distance(b, c)).max(distance(c, a));
    let height = |[a, b, c]: [Rough; 3]| twice_area(a, b, c).abs() / longest([a, b, c]);
    let slack = moved(place).map(height).fold(f64::INFINITY, f64::min) / 3.0;
    (least < 0.99 * before).then(|| snapped(place, slack)).flatten()
}
