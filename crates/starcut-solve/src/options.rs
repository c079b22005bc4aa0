//! What a caller can tell a solver.

use std::borrow::Cow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use starcut_kernel::Number;
use starcut_polygon::ground::{self, Latitudes, Stretch};
use starcut_polygon::{Budget, Polygon, PolygonError, Progress, ToPolygon};

use crate::error::Error;

/// The time limit of [`Options::default`].
pub const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(10);
/// The memory limit of [`Options::default`], in bytes: 2 GiB.
pub const DEFAULT_MEMORY_LIMIT: usize = 1 << 31;

/// How a job runs. One value can serve many calls: the clock starts anew with each.
///
/// ```
/// use std::time::Duration;
///
/// let options = starcut_solve::Options::default().with_time_limit(Duration::from_secs(60));
/// assert_eq!(options.time_limit, Some(Duration::from_secs(60)));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// How long the solver may search, or `None` to let it finish.
    pub time_limit: Option<Duration>,
    /// By how many bytes the process may grow during the search, or `None` for no limit.
    pub memory_limit: Option<usize>,
    /// How far the outline may move, when corners are dropped before it is cut; or `None` to cut it as it is.
    pub simplify: Option<Number>,
    /// Whether coordinates are longitudes and latitudes.
    pub lon_lat: bool,
    /// The cancellation flag and the progress callback, without a deadline.
    budget: Budget,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            time_limit: Some(DEFAULT_TIME_LIMIT),
            memory_limit: Some(DEFAULT_MEMORY_LIMIT),
            simplify: None,
            lon_lat: false,
            budget: Budget::unlimited(),
        }
    }
}

impl Options {
    /// Sets the time limit: a [`Duration`], or `None` for no limit.
    #[must_use]
    pub fn with_time_limit(self, limit: impl Into<Option<Duration>>) -> Self {
        Self { time_limit: limit.into(), ..self }
    }

    /// Sets the memory limit: bytes, or `None` for no limit. It ends the search as the time limit would.
    #[must_use]
    pub fn with_memory_limit(self, limit: impl Into<Option<usize>>) -> Self {
        Self { memory_limit: limit.into(), ..self }
    }

    /// First drops corners so that the outline moves by at most `distance`, as [`Polygon::simplified`] does. The
    /// partition's polygon is what was cut. A negative distance is an error of the call.
    #[must_use]
    pub fn with_simplify(self, distance: impl Into<Option<Number>>) -> Self {
        Self { simplify: distance.into(), ..self }
    }

    /// Takes x for the longitude and y for the latitude, in degrees on WGS 84. Areas, sizes and lengths, given or
    /// reported, are then in metres on the ground. The pieces are in degrees, and edges are straight in those.
    ///
    /// A ring may jump across the antimeridian, or circle a pole. The partition has it
    /// [unwrapped](ground::unwrapped), so its longitudes may pass ±180.
    ///
    /// ```
    /// use starcut_solve::{Area, Areas, Options, solve};
    ///
    /// let field = [[179.999, 60.0], [-179.999, 60.0], [-179.999, 60.002], [179.999, 60.002]];
    /// let hectares = Area::new(Areas::MaxArea(10_000.into()));
    /// let plots = solve(&field, hectares, &Options::default().with_lon_lat(true))?;
    /// assert_eq!((plots.count(), plots.area_of(&plots.pieces[0]).to_f64().round()), (3, 8289.0));
    /// # Ok::<(), starcut_solve::Error>(())
    /// ```
    #[must_use]
    pub fn with_lon_lat(self, lon_lat: bool) -> Self {
        Self { lon_lat, ..self }
    }

    /// Ends the search, as the time limit would, once `flag` is set.
    #[must_use]
    pub fn with_cancellation(self, flag: Arc<AtomicBool>) -> Self {
        Self { budget: self.budget.with_cancellation(flag), ..self }
    }

    /// Calls `callback` whenever a bound improves.
    #[must_use]
    pub fn with_progress(self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { budget: self.budget.with_progress(callback), ..self }
    }

    /// The polygon that `given` stands for.
    pub(crate) fn polygon<'a>(
        &self,
        given: &'a (impl ToPolygon + ?Sized),
    ) -> Result<Cow<'a, Polygon>, PolygonError> {
        match self.lon_lat {
            true => Polygon::from_rings(ground::unwrapped(given.to_rings()?)?).map(Cow::Owned),
            false => given.to_polygon(),
        }
    }

    /// The polygons as they are to be cut. Corners that correspond are kept or dropped together.
    pub(crate) fn prepare<const N: usize>(&self, polygons: [&Polygon; N]) -> Result<[Polygon; N], Error> {
        match &self.simplify {
            Some(distance) if *distance < Number::default() => Err(Error::NegativeDistance),
            Some(distance) if self.lon_lat => {
                let stretch =
                    Stretch::above(Latitudes::of(polygons.iter().flat_map(|polygon| polygon.points())));
                let images = polygons.map(|polygon| stretch.polygon(polygon));
                Ok(Polygon::simplified_alike(images.each_ref(), distance)
                    .map(|image| stretch.inverse().polygon(&image)))
            }
            Some(distance) => Ok(Polygon::simplified_alike(polygons, distance)),
            None => Ok(polygons.map(Polygon::clone)),
        }
    }

    pub(crate) fn start_budget(&self) -> Budget {
        let budget = self.time_limit.into_iter().fold(self.budget.clone(), Budget::with_time_limit);
        self.memory_limit.into_iter().fold(budget, Budget::with_memory_limit)
    }
}
