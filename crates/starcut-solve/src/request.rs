//! What can be asked for, and which solver answers it.

use starcut_kernel::{Number, Point};
use starcut_polygon::kinds::Kind;
use starcut_polygon::size::Fit;
use starcut_polygon::{Areas, Budget, Engine, Objective, Partition, Polygon, Steiner, ToPolygon, ground};
use starcut_small::{Method, Sharing, SizeEstimate};

use crate::ground::in_metres;
use crate::{Conflict, Error, Options};

/// Cuts `polygon` as `request` says. The answer has passed an exact check.
///
/// `polygon` is a list of `[x, y]` in floats or integers, a list of rings, a polygon of [`geo_types`] or a
/// [`Polygon`]. [`Partition::to_f64`] and [`Partition::to_geo`] convert back.
///
/// Reaching a limit of the `options` is no error. The answer is then the best partition found, with its
/// [`lower_bound`](Partition::lower_bound), and [`Partition::is_optimal`] tells whether it is proven.
///
/// # Errors
/// If the polygon is invalid, if the request [is](Request::validate), or if it cannot be met, as its type says.
pub fn solve(
    polygon: &(impl ToPolygon + ?Sized),
    request: impl Into<Request>,
    options: &Options,
) -> Result<Partition, Error> {
    let budget = options.start_budget();
    let [polygon] = options.prepare([&*options.polygon(polygon)?])?;
    let request = request.into();
    request.validate_with(options)?;
    checked(if options.lon_lat {
        request.on_ground(&polygon, &budget)?
    } else {
        request.answer(&polygon, &budget)?
    })
}

/// Shares out the `islands` of one feature together, and gives the partition of each. The answer has passed a check.
///
/// A share may have a piece on several islands: [`Partition::shares`] tells whose each piece is. A heuristic keeps the
/// cuts few, and near islands together. The limits of the `options` hold for the whole feature.
///
/// ```
/// use starcut_solve::{Area, Areas, Options, share_out};
///
/// let islands = [[[0, 0], [3, 0], [3, 1], [0, 1]], [[5, 0], [6, 0], [6, 1], [5, 1]]];
/// let halves = share_out(&islands, Area::new(Areas::Parts(2)), &Options::default())?;
/// assert_eq!([halves[0].shares(), halves[1].shares()], [Some(&[0, 1][..]), Some(&[0][..])]);
/// # Ok::<(), starcut_solve::Error>(())
/// ```
///
/// # Errors
/// If there is no island, if one is invalid, or as for [`solve`].
pub fn share_out(
    islands: impl IntoIterator<Item = impl ToPolygon>,
    request: Area,
    options: &Options,
) -> Result<Vec<Partition>, Error> {
    let budget = options.start_budget();
    Request::from(request.clone()).validate()?;
    let mut polygons = Vec::new();
    for (index, island) in islands.into_iter().enumerate() {
        let polygon = options.polygon(&island).map_err(|flaw| Error::Island { index, flaw: flaw.into() })?;
        polygons.extend(options.prepare([&*polygon])?);
    }
    let partitions = request.sharing(&budget).with_lon_lat(options.lon_lat).feature(&polygons)?;
    Partition::check_feature(&partitions).map_err(Error::FailedCheck)?;
    partitions.into_iter().map(checked).collect()
}

fn checked(partition: Partition) -> Result<Partition, Error> {
    partition.check().map_err(Error::FailedCheck)?;
    Ok(partition)
}

/// Bounds the count that [`solve`] would give, without building the pieces, however many they are.
///
/// # Errors
/// If the polygon is invalid, or the size is not positive.
pub fn estimate(
    polygon: &(impl ToPolygon + ?Sized),
    Small { fit, size }: Small,
    options: &Options,
) -> Result<SizeEstimate, Error> {
    let [polygon] = options.prepare([&*options.polygon(polygon)?])?;
    let estimate =
        if options.lon_lat { starcut_small::estimate_on_ground } else { starcut_small::estimate_count };
    Ok(estimate(&polygon, fit, &size, &options.start_budget())?)
}

macro_rules! requests {
    ($($(#[$doc:meta])* $kind:ident,)*) => {
        /// A request of any kind. Each builder converts into it.
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Request {
            $($(#[$doc])* $kind($kind),)*
        }

        $(impl From<$kind> for Request {
            fn from(request: $kind) -> Self {
                Self::$kind(request)
            }
        })*
    };
}

requests! {
    /// Star-shaped pieces.
    Star,
    /// Convex pieces.
    Convex,
    /// Spirals.
    Spiral,
    /// Pieces that are each monotone in a direction of their own.
    Monotone,
    /// Pieces that are all monotone in one direction.
    Uniform,
    /// Pieces of exact areas.
    Area,
    /// Pieces of bounded size.
    Small,
}

impl Request {
    /// The request of this kind without options, if it can do without.
    #[doc(hidden)]
    pub fn plain(kind: Kind) -> Option<Self> {
        Some(match kind {
            Kind::Star => Star::new().into(),
            Kind::Convex => Convex::new().into(),
            Kind::Spiral => Spiral::new().into(),
            Kind::Monotone => Monotone::new().into(),
            Kind::Uniform => Uniform::new().into(),
            Kind::Area | Kind::Small | Kind::Compatible => return None,
        })
    }

    /// Judges the options before there is a polygon. [`solve`] does this too.
    ///
    /// # Errors
    /// If two options [conflict](Conflict), or the cap on corners is below 3.
    pub fn validate(&self) -> Result<(), Error> {
        use Objective::{Count, Ink};
        Err(Error::Conflict(match *self {
            Self::Star(Star { minimize: Ink, steiner: Some(Steiner::Anywhere), .. }) => {
                Conflict::InkWithSteinerPoints
            }
            Self::Star(Star { minimize: Ink, fast: true, .. })
            | Self::Convex(Convex { minimize: Ink, fast: true, .. }) => Conflict::FastInk,
            Self::Star(Star { steiner: Some(Steiner::Boundary), .. }) => Conflict::StarOnBoundary,
            Self::Star(Star { centers: Some(_), minimize, steiner, fast })
                if fast || minimize != Count || steiner == Some(Steiner::None) =>
            {
                Conflict::Centers
            }
            Self::Area(Area { fast: true, keep_holes: true, .. }) => Conflict::FastWithHoles,
            Self::Convex(Convex { minimize: Ink, engine: Some(_), .. }) => Conflict::EngineInk,
            Self::Convex(Convex { engine: None, units_per_metre: Some(_), .. }) => {
                Conflict::UnitsWithoutEngine
            }
            Self::Convex(Convex { max_vertices: Some(most @ ..3), .. }) => {
                return Err(Error::TooFewVertices(most));
            }
            _ => return Ok(()),
        }))
    }

    /// Like [`Self::validate`], and also judges whether the request goes with these `options`.
    ///
    /// # Errors
    /// As for that, and for an engine with longitudes and latitudes.
    pub fn validate_with(&self, options: &Options) -> Result<(), Error> {
        match self {
            Self::Convex(Convex { engine: Some(_), .. }) if options.lon_lat => {
                Err(Conflict::EngineLonLat.into())
            }
            _ => self.validate(),
        }
    }

    fn on_ground(mut self, polygon: &Polygon, budget: &Budget) -> Result<Partition, Error> {
        if let Self::Star(Star { centers: Some(centers), .. }) = &mut self {
            *centers = ground::beside(polygon, centers);
        }
        let mut partition = match self {
            Self::Area(area) => area.sharing(budget).with_lon_lat(true).polygon(polygon)?,
            Self::Small(Small { fit, size }) => starcut_small::small_on_ground(polygon, fit, &size, budget)?,
            // What is given stays in degrees, and Steiner points keep the record of how they were built.
            Self::Uniform(Uniform { direction: Some(_), .. })
            | Self::Star(Star {
                minimize: Objective::Count, steiner: None | Some(Steiner::Anywhere), ..
            }) => self.answer(polygon, budget)?,
            _ => in_metres(polygon, |image| self.answer(image, budget))?,
        };
        partition.problem = partition.problem.with_lon_lat(true);
        Ok(partition)
    }

    fn answer(self, polygon: &Polygon, budget: &Budget) -> Result<Partition, Error> {
        use {
            starcut_keil as keil, starcut_monotone as monotone, starcut_small as small, starcut_star as star,
        };
        Ok(match self {
            Self::Star(Star { centers: Some(centers), .. }) => {
                star::star_partition_with_centers(polygon, &centers, budget)?
            }
            Self::Star(Star { minimize, steiner, fast, .. }) => {
                match (minimize == Objective::Ink || steiner == Some(Steiner::None), fast) {
                    (false, false) => star::minimum_star_partition(polygon, budget),
                    (false, true) => star::fast_star_partition(polygon, budget),
                    (true, false) if minimize == Objective::Count => {
                        star::star_partition_between_corners(polygon, budget)
                    }
                    (true, false) => keil::corner_star_partition(polygon, minimize, budget),
                    (true, true) => keil::fast_corner_star_partition(polygon, budget),
                }
            }
            Self::Convex(Convex { engine: Some(engine), units_per_metre, max_vertices, fast, .. }) => {
                let mut settings = keil::EngineSettings::new(engine);
                settings.units_per_metre = units_per_metre.unwrap_or(settings.units_per_metre);
                (settings.max_vertices, settings.fast) = (max_vertices, fast);
                keil::engine_partition(polygon, &settings, budget)?
            }
            Self::Convex(Convex { minimize, max_vertices, fast, .. }) => match fast {
                false => keil::convex_partition(polygon, minimize, max_vertices, budget),
                true => keil::fast_convex_partition(polygon, max_vertices, budget),
            },
            Self::Spiral(Spiral { minimize }) => keil::spiral_partition(polygon, minimize, budget),
            Self::Monotone(Monotone { minimize }) => keil::monotone_partition(polygon, minimize, budget),
            Self::Uniform(Uniform { steiner, direction, fast }) => {
                match (steiner.unwrap_or(Steiner::None), fast) {
                    (steiner, false) => {
                        monotone::uniform_partition(polygon, steiner, direction.as_ref(), budget)?
                    }
                    (steiner, true) => {
                        monotone::fast_uniform_partition(polygon, steiner, direction.as_ref())?
                    }
                }
            }
            Self::Area(area) => area.sharing(budget).polygon(polygon)?,
            Self::Small(Small { fit, size }) => small::small_partition(polygon, fit, &size, budget)?,
        })
    }
}

/// The methods that several builders have.
macro_rules! shared {
    (new) => {
        /// The request without options.
        pub fn new() -> Self {
            Self::default()
        }
    };
    (minimize) => {
        /// What to make as small as possible: the number of pieces, which is the default, or the length of the cuts.
        pub fn minimize(mut self, objective: Objective) -> Self {
            self.minimize = objective;
            self
        }
    };
    (steiner) => {
        /// Where the corners of pieces may lie.
        pub fn steiner(self, steiner: Steiner) -> Self {
            Self { steiner: Some(steiner), ..self }
        }
    };
    (fast) => {
        /// Settles for a heuristic in near-linear time. Its answer is called optimal only if it meets its lower bound.
        pub fn fast(self) -> Self {
            Self { fast: true, ..self }
        }
    };
    ($($method:ident),*) => { $(shared!($method);)* };
}

/// The fewest star-shaped pieces. Steiner points may lie anywhere, unless they are ruled out or ink is minimised.
///
/// ```
/// use starcut_solve::{CentersError, Error, Options, Star, solve};
///
/// let letter_u = [[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]];
/// let lamps = Star::new().centers([[1, 1], [8, 1], [8, 8]]);
/// assert_eq!(solve(&letter_u, lamps, &Options::default())?.count(), 2);
///
/// let on_the_right = solve(&letter_u, Star::new().centers([[8, 1]]), &Options::default());
/// assert!(matches!(on_the_right, Err(Error::Centers(CentersError::Unseen(_)))));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Star {
    minimize: Objective,
    steiner: Option<Steiner>,
    centers: Option<Vec<Point>>,
    fast: bool,
}

impl Star {
    shared!(new, minimize, steiner, fast);

    /// Takes the centers from these points; those outside the polygon are not used. The request then fails if a
    /// place cannot be served, or if the search ends before the first partition: at a limit, or seldom with holes.
    pub fn centers(self, centers: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        Self { centers: Some(centers.into_iter().map(Into::into).collect()), ..self }
    }
}

/// The fewest convex pieces, cut between corners.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Convex {
    minimize: Objective,
    max_vertices: Option<usize>,
    engine: Option<Engine>,
    units_per_metre: Option<Number>,
    fast: bool,
}

impl Convex {
    shared!(new, minimize, fast);

    /// Gives no piece more corners than this, which is at least 3, or `None` for no cap.
    pub fn max_vertices(self, most: impl Into<Option<usize>>) -> Self {
        Self { max_vertices: most.into(), ..self }
    }

    /// Gives pieces that this engine takes unchanged, once they are rounded to 32 bits. The outline moves by up to 4 cm
    /// for that, and [`Partition::warnings`] tells what was too thin to keep. The request fails if 32 bits are too coarse.
    pub fn engine(self, engine: impl Into<Option<Engine>>) -> Self {
        Self { engine: engine.into(), ..self }
    }

    /// Tells the [engine](Self::engine) how many units make a metre: 1, unless it is given. The pieces stay in those units.
    pub fn units_per_metre(self, units: impl Into<Number>) -> Self {
        Self { units_per_metre: Some(units.into()), ..self }
    }
}

/// The fewest spirals, cut between corners. The reflex corners of a spiral follow each other, straight ones aside.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Spiral {
    minimize: Objective,
}

impl Spiral {
    shared!(new, minimize);
}

/// The fewest monotone pieces, cut between corners. Each has a [`direction`](crate::Piece::direction) of its own.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Monotone {
    minimize: Objective,
}

impl Monotone {
    shared!(new, minimize);
}

/// The fewest pieces that are all monotone in one [`direction`](crate::Piece::direction), the best one. They are cut
/// between corners, unless Steiner points are allowed. Without holes, `fast` gives at most twice the fewest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Uniform {
    steiner: Option<Steiner>,
    direction: Option<Point>,
    fast: bool,
}

impl Uniform {
    shared!(new, steiner, fast);

    /// Takes this direction, or the best for `None`. The request fails if it is the zero vector.
    pub fn direction(self, direction: impl Into<Option<Point>>) -> Self {
        Self { direction: direction.into(), ..self }
    }
}

/// Connected, compact pieces of exact areas. With `fast` they are long and thin.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Area {
    areas: Areas,
    fast: bool,
    keep_holes: bool,
}

impl Area {
    /// The request fails if an area is not positive, or if there would be too many pieces.
    pub fn new(areas: Areas) -> Self {
        Self { areas, fast: false, keep_holes: false }
    }

    shared!(fast);

    /// Lets pieces have holes, so that their borders need not wind through them.
    pub fn keep_holes(self) -> Self {
        Self { keep_holes: true, ..self }
    }

    fn sharing<'a>(&'a self, budget: &'a Budget) -> Sharing<'a> {
        let method = match self {
            Self { fast: true, .. } => Method::Fast,
            Self { keep_holes: true, .. } => Method::KeepingHoles,
            _ => Method::Compact,
        };
        Sharing::new(&self.areas, method, budget)
    }
}

/// Few connected pieces of bounded size.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Small {
    fit: Fit,
    size: Number,
}

impl Small {
    /// The request fails if the size is not positive, or if there would be too many pieces.
    pub fn new(fit: Fit, size: impl Into<Number>) -> Self {
        Self { fit, size: size.into() }
    }
}
