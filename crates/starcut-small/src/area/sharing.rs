//! Shares out a polygon, or the islands of a feature together, in the plane or on the ground.

use itertools::Itertools;
use starcut_kernel::{Number, Point};
use starcut_polygon::ground::{self, Latitudes, TOLERANCE};
use starcut_polygon::{Areas, Budget, Island, Partition, Piece, Polygon, Problem, Proof, parallel};

use super::ground::{Due, finest_tolerance};
use super::islands::{Portion, distance, place, portions};
use super::method::Method;
use super::shares::{AreaError, marks, running};
use crate::densify::densify;

/// How many corners may be handled, over the orders in which an island's portions are tried.
const EFFORT: usize = 8000;
const MOST_ORDERS: usize = 8;
/// A piece counts as this many corners.
const PIECE_LOAD: usize = 100;

/// A way to share out ground.
///
/// ```
/// use starcut_polygon::{Areas, Budget, Polygon};
/// use starcut_small::{Method, Sharing};
///
/// let islands = [Polygon::new([[0, 0], [3, 0], [3, 1], [0, 1]])?, Polygon::new([[5, 0], [6, 0], [6, 1], [5, 1]])?];
/// let shared = Sharing::new(&Areas::Parts(2), Method::Compact, &Budget::unlimited()).feature(&islands)?;
/// assert_eq!((shared[0].count(), shared[1].count()), (2, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Sharing<'a> {
    areas: &'a Areas,
    method: Method,
    budget: &'a Budget,
    is_on_ground: bool,
}

/// The shares of all that is shared out.
struct Plan {
    marks: Vec<Number>,
    /// No fewer shares will do.
    lower_bound: usize,
    /// By what share each may be off. It is zero in the plane.
    tolerance: f64,
}

impl<'a> Sharing<'a> {
    /// Exact areas in the plane.
    pub fn new(areas: &'a Areas, method: Method, budget: &'a Budget) -> Self {
        Self { areas, method, budget, is_on_ground: false }
    }

    /// Takes the coordinates for [unwrapped](ground::unwrapped) degrees, and areas for square metres. They are then met
    /// to within [`TOLERANCE`], and a largest area is never exceeded.
    pub fn with_lon_lat(self, is_on_ground: bool) -> Self {
        Self { is_on_ground, ..self }
    }

    /// A piece for each share, in their order.
    ///
    /// # Errors
    /// As for [`area_partition`](crate::area_partition), and if the areas cannot be met on the ground.
    pub fn polygon(self, polygon: &Polygon) -> Result<Partition, AreaError> {
        let plan = self.plan(&self.area(polygon)?, polygon.points())?;
        let pieces = self.pieces(polygon, &plan, &plan.marks, 0..plan.marks.len() - 1)?;
        let problem = Problem::Area(self.areas.clone()).with_lon_lat(self.is_on_ground);
        let mut partition = Partition::new(problem, polygon.clone(), pieces);
        partition.lower_bound = plan.lower_bound;
        partition.proof = (partition.count() == plan.lower_bound).then_some(match self.areas {
            _ if plan.lower_bound == 1 => Proof::SinglePiece,
            Areas::MaxArea(_) => Proof::AreaBound,
            _ => Proof::GivenCount,
        });
        Ok(partition)
    }

    /// A partition of each island, whose [`Island`] tells the share of each piece. A heuristic keeps the cuts few, and
    /// near islands together.
    ///
    /// # Errors
    /// As for [`Self::polygon`], and if there is no island.
    pub fn feature(self, islands: &[Polygon]) -> Result<Vec<Partition>, AreaError> {
        if islands.is_empty() {
            return Err(AreaError::NoIslands);
        }
        let areas: Vec<Number> = islands.iter().map(|island| self.area(island)).try_collect()?;
        let plan = self.plan(&areas.iter().cloned().sum(), islands.iter().flat_map(Polygon::points))?;
        let places = islands.iter().map(|island| place(island.points(), self.is_on_ground)).collect_vec();
        let play = Number::try_from(plan.tolerance / 8.0).unwrap_or_default();
        let portions = portions(&areas, &places, &plan.marks, &play).into_iter().enumerate().collect_vec();
        let partition = |(index, portions): &(usize, Vec<Portion>)| {
            let (shares, pieces) = self.arranged(&islands[*index], &plan, portions)?.into_iter().unzip();
            let island = Island::new(self.areas.clone(), *index, islands.len(), shares);
            let problem = Problem::Island(Box::new(island)).with_lon_lat(self.is_on_ground);
            let mut partition = Partition::new(problem, islands[*index].clone(), pieces);
            partition.lower_bound = partition.count();
            partition.proof = (plan.lower_bound == plan.marks.len() - 1).then_some(Proof::GivenCount);
            Ok(partition)
        };
        let is_large = islands.iter().map(Polygon::corner_count).sum::<usize>() >= parallel::LARGE;
        parallel::map_if(is_large, &portions, partition).into_iter().collect()
    }

    fn area(&self, polygon: &Polygon) -> Result<Number, AreaError> {
        if !self.is_on_ground {
            return Ok(polygon.area());
        }
        let area = Some(ground::area(polygon.rings())).filter(|&area| area > 1e-100);
        area.and_then(|area| area.try_into().ok()).ok_or(AreaError::TooFineForGround)
    }

    fn plan<'p>(
        &self,
        whole: &Number,
        corners: impl IntoIterator<Item = &'p Point>,
    ) -> Result<Plan, AreaError> {
        let asked = marks(whole, self.areas)?;
        let (count, tolerance) = (asked.len() - 1, if self.is_on_ground { TOLERANCE / 2.0 } else { 0.0 });
        let (Areas::MaxArea(most), true) = (self.areas, self.is_on_ground) else {
            return Ok(Plan { marks: asked, lower_bound: count, tolerance });
        };
        // The pieces need some room below the largest area, and the measure of the whole has its own small error.
        let needed = (whole / most).to_f64();
        let room =
            2.0 * finest_tolerance(Latitudes::of(corners), whole.to_f64() / count as f64, count as f64);
        let count = (needed * (1.0 + room)).ceil().max(1.0);
        Ok(Plan {
            marks: marks(whole, &Areas::Parts(count as usize))?,
            lower_bound: (needed * (1.0 - 1e-9)).ceil().max(1.0) as usize,
            tolerance: tolerance.min((count / needed - 1.0) / 2.0),
        })
    }

    /// The pieces between the `marks`, which are parts of these `shares`.
    fn pieces(
        &self,
        polygon: &Polygon,
        plan: &Plan,
        marks: &[Number],
        shares: impl Iterator<Item = usize>,
    ) -> Result<Vec<Piece>, AreaError> {
        if !self.is_on_ground {
            return Ok(self.method.pieces(polygon, marks, self.budget));
        }
        // A share has at most two pieces that are cut, and two marks that may have moved.
        let due = |((from, to), share): ((&Number, &Number), usize)| {
            let [area, whole] =
                [to - from, &plan.marks[share + 1] - &plan.marks[share]].map(|area| area.to_f64());
            let slack = plan.tolerance * (area / 2.0 + whole / 8.0);
            Due { area, slack: slack.min(area / 2.0) }
        };
        let dues = marks.iter().tuple_windows().zip(shares).map(due).collect_vec();
        let mut pieces = super::ground::pieces(polygon, &dues, self.method, self.budget)?;
        densify(&mut pieces, plan.tolerance);
        Ok(pieces)
    }

    /// An island's pieces with their shares. The order of the portions decides where they land, so several are tried,
    /// to bring those that have a partner near to it.
    fn arranged(
        &self,
        island: &Polygon,
        plan: &Plan,
        portions: &[Portion],
    ) -> Result<Vec<(usize, Piece)>, AreaError> {
        let count = portions.len();
        let is_free =
            self.method == Method::Fast || count == 1 || portions.iter().all(|one| one.partner.is_none());
        let tries = if is_free { 1 } else { EFFORT / (island.corner_count() + PIECE_LOAD * count) };
        let tries = tries.clamp(1, MOST_ORDERS.min(2 * count));
        let mut best: Option<(f64, Vec<(usize, Piece)>)> = None;
        for attempt in (0..tries).take_while(|&attempt| attempt == 0 || self.budget.check().is_ok()) {
            let mut order = portions.iter().collect_vec();
            order.rotate_left(attempt / 2 * count / tries.div_ceil(2));
            if attempt % 2 == 1 {
                order.reverse();
            }
            let marks = running(order.iter().map(|portion| portion.area.clone()));
            let shares = order.iter().map(|portion| portion.share);
            let pieces = self.pieces(island, plan, &marks, shares.clone())?;
            let gap = |(portion, piece): (&&Portion, &Piece)| {
                Some(distance(portion.partner?, place(&piece.ring, self.is_on_ground)))
            };
            let gaps = order.iter().zip(&pieces).filter_map(gap).sum();
            if best.as_ref().is_none_or(|best| gaps < best.0) {
                best = Some((gaps, shares.zip(pieces).sorted_by_key(|entry| entry.0).collect()));
            }
        }
        Ok(best.map(|best| best.1).unwrap_or_default())
    }
}
