//! The kinds of partition. Each one's name, options, wording and test stand here, and nowhere else.

use serde::{Deserialize, Serialize};
use starcut_kernel::{Number, Point};

use super::engine::Engine;
use super::named::named;
use super::options::{Areas, Field, Fields, Objective, Steiner};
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

impl Problem {
    /// All that the other crates know about this problem.
    #[doc(hidden)]
    pub fn terms(&self) -> Terms<'_> {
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
                let (key, value, caption) = match areas {
                    Areas::Parts(parts) => ("parts", Field::Count(*parts), "{pieces} of equal area"),
                    Areas::Shares(all) => ("shares", Field::Numbers(all), "{pieces} of the given shares"),
                    Areas::MaxArea(most) => {
                        ("max_area", Field::Number(most), "{pieces} of area at most {max_area}")
                    }
                };
                let in_place_of_bound = (key != "max_area").then_some("areas exact");
                Terms { in_place_of_bound, claim: "with exact areas", ..Kind::Area.terms(REGION, caption) }
                    .with_field(key, value)
                    .with_test(|polygon, pieces| measures::check_areas(polygon, pieces, areas))
            }
            &Self::Small { fit, ref size } => {
                let mark = match fit {
                    Fit::Disk => Mark::Center,
                    Fit::Square => Mark::Direction,
                    _ => Mark::None,
                };
                let caption = format!("{{pieces}}, each within {} {{size}}", fit.phrase());
                Terms { caption: caption.into(), ..Kind::Small.terms(Shape { mark, ..REGION }, "") }
                    .with_field("fit", Field::Name(fit.name()))
                    .with_field("size", Field::Number(size))
                    .with_test(move |_, pieces| sizes::check_sizes(pieces, fit, size))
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
        Ok(match kind {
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
            Kind::Area => Self::Area(match ["parts", "shares", "max_area"].map(given) {
                [Some(key), None, None] => Areas::Parts(fields.count(key, 0)?),
                [None, Some(key), None] => Areas::Shares(fields.numbers(key)?),
                [None, None, Some(key)] => Areas::MaxArea(fields.number(key)?),
                _ => return Err(fields.error("expected exactly one of `parts`, `shares` and `max_area`")),
            }),
            Kind::Small => Self::Small {
                fit: fields.name("fit", "a fit such as \"disk\"")?,
                size: fields.number("size")?,
            },
        })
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
