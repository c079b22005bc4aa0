//! The kinds of partition. Each one's name, options, wording and test stand here, and nowhere else.

use serde::{Deserialize, Serialize};
use starcut_kernel::{Number, Point};

use super::engine::Engine;
use super::named::named;
use super::options::{Areas, Field, Fields, Island, Objective, Per, Steiner};
use super::rules::{measures, shapes, sizes, stars};
use super::terms::{Mark, Shape, Terms};
use crate::size::Fit;

named! {
    /// A command that cuts. It is exhaustive so that the compiler finds each crate that must learn of a new one.
    #[allow(missing_docs)]
    pub enum Kind {
        Star = "star",
        Convex = "convex",
        Spiral = "spiral",
        Monotone = "monotone",
        Uniform = "uniform",
        Area = "area",
        Small = "small",
        Compatible = "compatible",
    }
}

/// What was asked for: the kind of piece, and the options that decide what is valid and minimal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Problem {
    /// The fewest star-shaped pieces.
    Star {
        /// Where the corners of pieces may lie.
        steiner: Steiner,
    },
    /// The fewest star-shaped pieces whose centers come from a list. Steiner points may lie anywhere.
    StarFromCenters {
        /// The points that may be centers.
        centers: Vec<Point>,
    },
    /// Star-shaped pieces with the least ink, without Steiner points.
    StarByInk,
    /// Convex pieces, without Steiner points.
    Convex {
        /// What is minimised.
        minimize: Objective,
        /// The most corners that a piece may have. Its ring then lists no straight ones.
        max_vertices: Option<usize>,
    },
    /// Pieces whose reflex corners follow each other, straight ones aside; without Steiner points.
    Spiral {
        /// What is minimised.
        minimize: Objective,
    },
    /// Pieces that are each monotone in a direction of their own, without Steiner points.
    Monotone {
        /// What is minimised.
        minimize: Objective,
    },
    /// The fewest pieces that are all monotone in one direction.
    Uniform {
        /// Where the corners of pieces may lie.
        steiner: Steiner,
        /// The direction, if it is given and not to be chosen.
        direction: Option<Point>,
    },
    /// One of two polygons cut into the fewest corresponding star-shaped pieces, each with its center
    /// at a corner.
    Compatible {
        /// Where the corners of pieces may lie.
        steiner: Steiner,
    },
    /// Connected pieces of given areas.
    Area(Areas),
    /// Few connected pieces of bounded size.
    Small {
        /// What is bounded.
        fit: Fit,
        /// The bound.
        size: Number,
    },
    /// Few convex pieces that a physics engine takes unchanged. The partition's polygon is the outline as it was
    /// moved to allow that.
    ForEngine {
        /// Whose rules hold.
        engine: Engine,
        /// How many units of the polygon make a metre.
        units_per_metre: Number,
        /// The most corners that a piece may have. Its ring lists no straight ones.
        max_vertices: usize,
        /// Corners of the outline that were moved, to widen a part or a gap that was too thin.
        widened: Vec<Point>,
        /// Points of the outline that is not kept: of parts that were cut off, and gaps and holes that were closed.
        lost: Vec<Point>,
    },
    /// An island's part of shares that are spread over a whole feature. [`Partition::check_feature`] judges those.
    ///
    /// [`Partition::check_feature`]: crate::Partition::check_feature
    Island(Box<Island>),
    /// Another problem, for longitudes and latitudes. Its areas, sizes and lengths are in metres on the ground.
    LonLat(Box<Problem>),
}

const NO_STEINER: &str = " without Steiner points";

const STAR: Shape = Shape {
    test: stars::check_star,
    mark: Mark::Center,
    predicate: Some(["star-shaped around its center", "star-shaped around their centers"]),
};
const CONVEX: Shape = Shape { test: shapes::check_convex, mark: Mark::None, predicate: Some(["convex"; 2]) };
const SPIRAL: Shape =
    Shape { test: shapes::check_spiral, mark: Mark::None, predicate: Some(["a spiral", "spirals"]) };
const MONOTONE: Shape = Shape {
    test: shapes::check_monotone,
    mark: Mark::Direction,
    predicate: Some(["monotone in its direction", "monotone in their directions"]),
};
const REGION: Shape = Shape { test: measures::check_region, mark: Mark::None, predicate: None };

impl Kind {
    /// Terms to start from: no options, Steiner points anywhere, and no test but that of the shape.
    fn terms(self, shape: Shape, caption: &'static str) -> Terms<'static> {
        Terms {
            name: self.name(),
            steiner: Steiner::Anywhere,
            minimize: None,
            fields: Vec::new(),
            shape,
            has_tripods: false,
            reports_width: matches!(self, Self::Star | Self::Convex),
            caption: caption.into(),
            scope: "",
            claim: "proven minimum",
            in_place_of_bound: None,
            keeps_corners: false,
            warnings: Vec::new(),
            checked: "",
            test: None,
        }
    }
}

/// The `captions` are for parts, for shares and for a largest area.
fn area_terms<'a>(areas: &'a Areas, captions: [&str; 3], is_lon_lat: bool) -> Terms<'a> {
    let (key, value, caption, unit) = match areas {
        Areas::Parts(parts) => ("parts", Field::Count(*parts), captions[0], ""),
        Areas::Shares(all) => ("shares", Field::Numbers(all), captions[1], ""),
        Areas::MaxArea(most) => {
            ("max_area", Field::Number(most), captions[2], if is_lon_lat { " m²" } else { "" })
        }
    };
    let [verdict, claim] = match is_lon_lat {
        true => ["areas within 0.01% on the ground", "proven minimum"],
        false => ["areas exact", "with exact areas"],
    };
    let (caption, in_place_of_bound) =
        (format!("{caption}{unit}").into(), (key != "max_area").then_some(verdict));
    let claim = if is_lon_lat && key != "max_area" { "with areas within 0.01% on the ground" } else { claim };
    Terms { caption, in_place_of_bound, claim, ..Kind::Area.terms(REGION, "") }.with_field(key, value)
}

impl Problem {
    /// All that the other crates know about this problem.
    #[doc(hidden)]
    pub fn terms(&self) -> Terms<'_> {
        self.terms_in(false)
    }

    fn terms_in(&self, is_lon_lat: bool) -> Terms<'_> {
        let star = || Terms {
            checked: "Every piece is star-shaped: its center sees all of it.",
            has_tripods: true,
            ..Kind::Star.terms(STAR, "star-shaped {pieces}")
        };
        let between_corners = |kind: Kind, shape, &minimize, caption, checked| Terms {
            steiner: Steiner::None,
            minimize: Some(minimize),
            checked,
            ..kind.terms(shape, caption)
        };
        match self {
            Self::Star { steiner: Steiner::None } => Terms {
                steiner: Steiner::None,
                scope: NO_STEINER,
                claim: "proven minimum without Steiner points",
                ..star()
            },
            &Self::Star { steiner } => Terms { steiner, ..star() },
            Self::StarByInk => Terms { steiner: Steiner::None, minimize: Some(Objective::Ink), ..star() },
            Self::StarFromCenters { centers } => Terms {
                scope: " for the given centers",
                claim: "proven minimum for the given centers",
                ..star()
            }
            .with_field("centers", Field::Points(centers))
            .with_test(|_, pieces| stars::check_given_centers(pieces, centers)),
            Self::Convex { minimize, max_vertices: None } => {
                between_corners(Kind::Convex, CONVEX, minimize, "convex {pieces}", "Every piece is convex.")
            }
            &Self::Convex { ref minimize, max_vertices: Some(most) } => {
                let caption = "convex {pieces} of at most {max_vertices} corners";
                between_corners(Kind::Convex, CONVEX, minimize, caption, "")
                    .with_field("max_vertices", Field::Count(most))
                    .with_test(move |_, pieces| shapes::check_max_vertices(pieces, most))
            }
            &Self::ForEngine { engine, ref units_per_metre, max_vertices, ref widened, ref lost } => Terms {
                keeps_corners: true,
                warnings: engine.warnings(widened, lost),
                caption: format!("convex {{pieces}} for {}", engine.title()).into(),
                ..between_corners(Kind::Convex, CONVEX, &Objective::Count, "", "")
            }
            .with_field("max_vertices", Field::Count(max_vertices))
            .with_field("engine", Field::Name(engine.name()))
            .with_field("units_per_metre", Field::Number(units_per_metre))
            .with_field("widened", Field::Points(widened))
            .with_field("lost", Field::Points(lost))
            .with_test(move |polygon, pieces| engine.check(polygon, pieces, units_per_metre, max_vertices)),
            Self::Spiral { minimize } => {
                let checked = "Every piece is a spiral: its reflex corners follow each other.";
                between_corners(Kind::Spiral, SPIRAL, minimize, "spiral {pieces}", checked)
            }
            Self::Monotone { minimize } => {
                let checked =
                    "Every piece is monotone: each line across its direction meets it in one interval.";
                between_corners(Kind::Monotone, MONOTONE, minimize, "monotone {pieces}", checked)
            }
            &Self::Uniform { steiner, ref direction } => Terms {
                steiner,
                fields: direction.iter().map(|direction| ("direction", Field::Point(direction))).collect(),
                scope: if direction.is_some() { " for that direction" } else { "" },
                ..Kind::Uniform.terms(MONOTONE, "monotone {pieces}{in direction}")
            }
            .with_test(|_, pieces| shapes::check_common_direction(pieces, direction.as_ref())),
            &Self::Compatible { steiner } => Terms {
                steiner,
                scope: if steiner == Steiner::None { NO_STEINER } else { "" },
                ..Kind::Compatible.terms(STAR, "compatible star-shaped {pieces}")
            }
            .with_test(|_, pieces| stars::check_centers_are_corners(pieces)),
            Self::Area(areas) => {
                let captions = [
                    "{pieces} of equal area",
                    "{pieces} of the given shares",
                    "{pieces} of area at most {max_area}",
                ];
                area_terms(areas, captions, is_lon_lat).with_test(move |polygon, pieces| {
                    measures::check_areas(polygon, pieces, areas, is_lon_lat)
                })
            }
            Self::Island(island) => {
                let captions = [
                    "{pieces} of its feature's {parts} equal shares",
                    "{pieces} of its feature's given shares",
                    "{pieces} of its feature's shares of at most {max_area}",
                ];
                Terms { scope: " for its shares", ..area_terms(&island.areas, captions, is_lon_lat) }
                    .with_field("per", Field::Name("feature"))
                    .with_field("island", Field::Count(island.index))
                    .with_field("islands", Field::Count(island.count))
                    .with_test(|_, pieces| measures::check_island(pieces, island))
            }
            Self::LonLat(problem) => problem.terms_in(true).with_field("lon_lat", Field::Flag),
            &Self::Small { fit, ref size } => {
                let mark = match fit {
                    Fit::Disk => Mark::Center,
                    Fit::Square => Mark::Direction,
                    _ => Mark::None,
                };
                let unit = if is_lon_lat { " m" } else { "" };
                let caption = format!("{{pieces}}, each within {} {{size}}{unit}", fit.phrase());
                Terms { caption: caption.into(), ..Kind::Small.terms(Shape { mark, ..REGION }, "") }
                    .with_field("fit", Field::Name(fit.name()))
                    .with_field("size", Field::Number(size))
                    .with_test(move |_, pieces| sizes::check_sizes(pieces, fit, size, is_lon_lat))
            }
        }
    }

    /// The problem that a stored result names: the reverse of [`Self::terms`].
    ///
    /// # Errors
    /// If an option of its kind is missing or malformed.
    #[doc(hidden)]
    pub fn from_fields<F: Fields>(
        kind: Kind,
        steiner: Option<Steiner>,
        minimize: Objective,
        fields: &F,
    ) -> Result<Self, F::Error> {
        let given = |key: &'static str| fields.has(key).then_some(key);
        let problem = match kind {
            Kind::Star if minimize == Objective::Ink => Self::StarByInk,
            Kind::Star => match steiner.unwrap_or_default() {
                Steiner::Anywhere if fields.has("centers") => {
                    Self::StarFromCenters { centers: fields.points("centers")? }
                }
                steiner => Self::Star { steiner },
            },
            Kind::Convex if fields.has("engine") => Self::ForEngine {
                engine: fields.name("engine", "an engine such as \"box2d\"")?,
                units_per_metre: Some(fields.number("units_per_metre")?)
                    .filter(|units| *units > Number::default())
                    .ok_or_else(|| fields.error("`units_per_metre` must be above 0"))?,
                max_vertices: fields.count("max_vertices", 3)?,
                widened: fields.points("widened")?,
                lost: fields.points("lost")?,
            },
            Kind::Convex => {
                let max_vertices = given("max_vertices").map(|key| fields.count(key, 3)).transpose()?;
                Self::Convex { minimize, max_vertices }
            }
            Kind::Spiral => Self::Spiral { minimize },
            Kind::Monotone => Self::Monotone { minimize },
            Kind::Uniform => Self::Uniform {
                steiner: steiner.unwrap_or(Steiner::None),
                direction: given("direction").map(|key| fields.point(key)).transpose()?,
            },
            Kind::Compatible => Self::Compatible { steiner: steiner.unwrap_or_default() },
            Kind::Area => {
                let areas = match ["parts", "shares", "max_area"].map(given) {
                    [Some(key), None, None] => Areas::Parts(fields.count(key, 0)?),
                    [None, Some(key), None] => Areas::Shares(fields.numbers(key)?),
                    [None, None, Some(key)] => Areas::MaxArea(fields.number(key)?),
                    _ => return Err(fields.error("expected exactly one of `parts`, `shares` and `max_area`")),
                };
                match given("per").map(|key| fields.name(key, "\"polygon\" or \"feature\"")).transpose()? {
                    Some(Per::Feature) => {
                        let (index, count) = (fields.count("island", 0)?, fields.count("islands", 1)?);
                        Self::Island(
                            Island::new(areas, index, count, fields.count_of_each_piece("share")?).into(),
                        )
                    }
                    Some(Per::Polygon) | None => Self::Area(areas),
                }
            }
            Kind::Small => Self::Small {
                fit: fields.name("fit", "a fit such as \"disk\"")?,
                size: fields.number("size")?,
            },
        };
        Ok(problem.with_lon_lat(fields.has("lon_lat") && fields.flag("lon_lat")?))
    }

    /// The same problem for longitudes and latitudes, or for the plane.
    #[must_use]
    pub fn with_lon_lat(self, is_lon_lat: bool) -> Self {
        match self {
            Self::LonLat(problem) => problem.with_lon_lat(is_lon_lat),
            problem if is_lon_lat => Self::LonLat(problem.into()),
            problem => problem,
        }
    }

    /// Whether coordinates are longitudes and latitudes, and measures are in metres on the ground.
    pub fn is_lon_lat(&self) -> bool {
        matches!(self, Self::LonLat(_))
    }

    /// What is asked for, whatever the coordinates mean.
    pub fn plain(&self) -> &Self {
        if let Self::LonLat(problem) = self { problem.plain() } else { self }
    }

    /// The polygon's place in its feature and the shares of its pieces, if a whole feature is shared out.
    pub fn island(&self) -> Option<&Island> {
        if let Self::Island(island) = self.plain() { Some(island) } else { None }
    }

    /// What is made as small as possible.
    pub fn objective(&self) -> Objective {
        self.terms().minimize.unwrap_or_default()
    }

    /// Where the corners of pieces may lie.
    pub fn steiner(&self) -> Steiner {
        self.terms().steiner
    }

    /// Whether a piece may have holes, or touch itself.
    pub fn allows_holes(&self) -> bool {
        self.terms().shape.is_any_region()
    }

    /// Whether the pieces are to be star-shaped, each with a center.
    pub fn is_star(&self) -> bool {
        self.terms().shape.is_star()
    }
}
