//! Weights on edges and diagonals, from which a checker can derive the fewest convex pieces.

use starcut_cycles::{Family, Weighing};
use starcut_polygon::{Budget, CornerId, Interrupted, Polygon, Triangulation};

use crate::graph::{Graph, Step};
use crate::rows::convex::Convex;
use crate::rows::turning::TurningRows;
use crate::table::{Ranking, Table};

/// Weights that show that `polygon` needs `goal` convex pieces, or as many as they can.
///
/// Without holes, a diagonal weighs as many as the fewest pieces behind it. No piece then weighs more than 1.
///
/// # Errors
/// Fails if `budget` runs out before there are any.
pub fn weigh_convex_pieces(
    polygon: &Polygon,
    max_vertices: Option<usize>,
    goal: usize,
    budget: &Budget,
) -> Result<Weighing, Interrupted> {
    let triangulation = Triangulation::well_shaped(polygon);
    if polygon.hole_count() > 0 {
        return Family::convex(&triangulation, max_vertices, budget)?.weigh(goal, budget);
    }
    let graph = Graph::new(&triangulation, max_vertices.is_none(), budget)?;
    let rows = &mut TurningRows::new(&graph, Convex { max_vertices });
    let counts = Table::filled(&graph, Ranking::Count, rows, budget)?.counts;
    let base =
        |(&Step { from, to }, &count): (&Step, &u32)| ([to, from].map(CornerId::new), i64::from(count));
    let weights = graph.steps.iter().zip(&counts).map(base).filter(|&(_, weight)| weight > 0).collect();
    Ok(Weighing { bound: goal.min(counts[graph.leaving(0).end - 1] as usize), weights })
}
