//! All pieces of one kind in one polygon.

use itertools::Itertools;
use starcut_kernel::Point;
use starcut_polygon::{Budget, Interrupted, TriangleId, Triangulation, parallel};

use crate::darts::Darts;
use crate::pieces::{centers, convex, stars};
use crate::program::Program;

/// All pieces of one kind whose corners are corners of a polygon.
pub struct Family<'a> {
    pub(crate) darts: Darts<'a>,
    pub(crate) programs: Vec<Program>,
    /// Whether every reflex corner needs a cut.
    pub(crate) is_convex: bool,
}

impl<'a> Family<'a> {
    /// The convex pieces. With `max_vertices`, those with at most that many corners that are not straight. Without,
    /// those whose cuts all have a reflex end, since any other cut can be dropped.
    ///
    /// # Errors
    /// Fails if `budget` runs out.
    pub fn convex(
        triangulation: &'a Triangulation,
        max_vertices: Option<usize>,
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        let darts = Darts::new(triangulation, max_vertices.is_none(), budget)?;
        let roots = triangulation.polygon().corners().collect_vec();
        let cap = max_vertices.map(|cap| cap.max(3));
        Ok(Self {
            is_convex: true,
            ..Self::new(darts, &roots, budget, |darts, &root| convex::program(darts, root, cap))?
        })
    }

    /// The star-shaped pieces, wherever their centers are. The work grows with the square of the number of diagonals
    /// that meet in one room.
    ///
    /// # Errors
    /// Fails if `budget` runs out.
    pub fn stars(triangulation: &'a Triangulation, budget: &Budget) -> Result<Self, Interrupted> {
        Self::stars_around(triangulation, &centers::all(triangulation, budget)?, budget)
    }

    /// The star-shaped pieces with one of these `centers`, each given with a triangle that holds it.
    ///
    /// # Errors
    /// Fails if `budget` runs out.
    pub fn stars_around(
        triangulation: &'a Triangulation,
        centers: &[(Point, TriangleId)],
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        let darts = Darts::new(triangulation, false, budget)?;
        Self::new(darts, centers, budget, |darts, (center, triangle)| {
            stars::program(darts, center, *triangle)
        })
    }

    fn new<T: Sync>(
        darts: Darts<'a>,
        roots: &[T],
        budget: &Budget,
        program: impl Fn(&Darts<'a>, &T) -> Program + Sync,
    ) -> Result<Self, Interrupted> {
        let is_large = darts.all().len() > 5_000;
        let programs = parallel::map_if(is_large, roots, |root| {
            let program = budget.check().map(|()| program(&darts, root))?;
            budget.spend(program.steps.len()).map(|()| program)
        });
        let programs = programs.into_iter().filter_ok(|program| !program.outputs.is_empty()).try_collect()?;
        Ok(Self { darts, programs, is_convex: false })
    }
}
