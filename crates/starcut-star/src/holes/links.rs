//! Pieces round fixed centers, from lines of sight that do not cross. This finds cuts that meet inside the polygon.

use itertools::Itertools;
use starcut_kernel::{Point, edges};
use starcut_polygon::{Budget, Partition, Piece, Polygon, Problem, Steiner, Triangulation, split};
use starcut_tripod::assemble;

use crate::fixed::{CentersError, with_centers};

/// Cuts `polygon` along `links` from centers to its boundary, fills each face from the `centers` in it or on its rim,
/// and joins the pieces of each center. Gives `None` where those do not join up.
///
/// # Errors
/// At a face that cannot be filled.
pub fn along_links(
    polygon: &Polygon,
    centers: &[Point],
    links: &[[Point; 2]],
    budget: &Budget,
) -> Result<Option<Vec<Piece>>, CentersError> {
    let rings = polygon.rings().map(<[Point]>::to_vec).collect_vec();
    let Ok(faces) = split(&rings, links) else { return Ok(None) };
    let centers = centers.iter().unique().cloned().collect_vec();
    let mut far_sides = vec![Vec::new(); centers.len()];
    let quiet = budget.silenced();
    for face in faces {
        let face =
            Polygon::from_rings(face.rings().map(<[Point]>::to_vec).collect()).expect("faces are valid");
        let parts = if face.hole_count() == 0 {
            vec![face]
        } else {
            Triangulation::well_shaped(&face).parts(face.corner_count())
        };
        for part in parts {
            for Piece { ring, center, .. } in
                with_centers(&Triangulation::well_shaped(&part), &centers, &quiet)?.pieces
            {
                let owner = centers
                    .iter()
                    .position(|known| Some(known) == center.as_ref())
                    .expect("centers are given");
                far_sides[owner].extend(edges(&ring).map(|(from, to)| [from.clone(), to.clone()]));
            }
        }
    }
    // A center where rings touch may have served two wedges.
    let pieces = assemble(&centers, far_sides);
    let partition = Partition::new(Problem::Star { steiner: Steiner::Anywhere }, polygon.clone(), pieces);
    Ok(partition.check().is_ok().then_some(partition.pieces))
}
