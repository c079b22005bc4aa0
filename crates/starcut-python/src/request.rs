//! The request that the keywords of each kind of piece spell.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use starcut::io::read_points;
use starcut::{Area, Areas, Convex, Fit, Monotone, Objective, Point, Polygon, Request, Small, Spiral, Star};
use starcut::{Engine, Options, Partition, Steiner, Uniform, points_inside, share_out, solve};
use starcut_polygon::ground;
use starcut_polygon::kinds::Kind;

use crate::errors::{GeometryError, of_solver};
use crate::keywords::{Keywords, list, number, positive, when};
use crate::source::{Part, unplaced};

pub const ANYWHERE_OR_NONE: [(&str, Steiner); 2] = [("anywhere", Steiner::Anywhere), ("none", Steiner::None)];

pub struct Order {
    pub request: Request,
    centers: Option<Vec<Point>>,
    /// What each piece has besides its shape. A frame needs to know that even if it has no rows.
    pub mark: Option<&'static str>,
    pub per_feature: bool,
}

impl Order {
    pub fn new(name: &str, keywords: &Keywords, options: &Options) -> PyResult<Self> {
        let objectives = [("count", Objective::Count), ("ink", Objective::Ink)];
        let minimize = || keywords.choice("minimize", &objectives).map(Option::unwrap_or_default);
        let mut centers = None;
        let (request, mark): (Request, _) = match Kind::ALL.into_iter().find(|kind| kind.name() == name) {
            Some(Kind::Star) => {
                let star = when(keywords.flag("fast")?, Star::new().minimize(minimize()?), Star::fast);
                let star =
                    keywords.choice("steiner", &ANYWHERE_OR_NONE)?.into_iter().fold(star, Star::steiner);
                centers = given_centers(keywords)?;
                (
                    when(centers.is_some(), star, |star| star.centers(Vec::<Point>::new())).into(),
                    Some("center"),
                )
            }
            Some(Kind::Convex) => (convex(keywords)?.minimize(minimize()?).into(), None),
            Some(Kind::Spiral) => (Spiral::new().minimize(minimize()?).into(), None),
            Some(Kind::Monotone) => (Monotone::new().minimize(minimize()?).into(), Some("direction")),
            Some(Kind::Uniform) => (uniform(keywords)?.into(), Some("direction")),
            Some(Kind::Area) => (area(keywords)?.into(), None),
            Some(Kind::Small) => {
                let fit = keywords.choice("fit", &Fit::ALL.map(|fit| (fit.name(), fit)))?;
                let both = fit.zip(keywords.positive("size")?);
                let (fit, size) = both.ok_or_else(|| keywords.misuse("needs fit and size"))?;
                let mark = match fit {
                    Fit::Disk => Some("center"),
                    Fit::Square => Some("direction"),
                    _ => None,
                };
                (Small::new(fit, size).into(), mark)
            }
            Some(Kind::Compatible) | None => {
                let kinds = Kind::ALL.into_iter().filter(|&kind| kind != Kind::Compatible);
                let names = kinds.map(Kind::name).collect::<Vec<_>>().join(", ");
                return Err(PyValueError::new_err(format!("the kind must be one of {names}, not '{name}'")));
            }
        };
        request.validate_with(options).map_err(of_solver)?;
        let pers = [("polygon", false), ("feature", true)];
        let per_feature = matches!(request, Request::Area(_)) && keywords.choice("per", &pers)? == Some(true);
        Ok(Self { request, centers, mark, per_feature })
    }

    /// A partition for each of the `parts`. There is one, unless they are shared out together.
    pub fn cut(&self, parts: &[Part], options: &Options) -> PyResult<Vec<Partition>> {
        let polygons = parts.iter().map(Part::polygon).collect::<PyResult<Vec<_>>>()?;
        let alone = |polygon| solve(polygon, self.request_for(polygon, options), options);
        match &self.request {
            Request::Area(area) if self.per_feature => share_out(polygons, area.clone(), options),
            _ => polygons.into_iter().map(alone).collect(),
        }
        .map_err(of_solver)
    }

    /// Each polygon gets only the centers that lie in it.
    fn request_for(&self, polygon: &Polygon, options: &Options) -> Request {
        let Some(centers) = &self.centers else { return self.request.clone() };
        let moved = options.lon_lat.then(|| ground::beside(polygon, centers));
        let inside = points_inside(polygon, moved.as_ref().unwrap_or(centers));
        Star::new().centers(inside.into_iter().map(|place| centers[place].clone())).into()
    }
}

fn given_centers(keywords: &Keywords) -> PyResult<Option<Vec<Point>>> {
    let Some(json) = keywords.take("centers", "points", |value| value.extract::<String>().ok())? else {
        return Ok(None);
    };
    match read_points(&json) {
        Ok(list) => Ok(Some(list.points)),
        Err(starcut::io::PointsError::Text(error)) => {
            Err(GeometryError::new_err(format!("centers: {}", unplaced(&error, json.as_bytes()))))
        }
        Err(_) => Err(GeometryError::new_err("centers holds no point")),
    }
}

fn convex(keywords: &Keywords) -> PyResult<Convex> {
    let convex = Convex::new().max_vertices(keywords.count("max_vertices", "of at least 3", 3..)?);
    let convex =
        convex.engine(keywords.choice("engine", &Engine::ALL.map(|engine| (engine.name(), engine)))?);
    let convex = keywords.positive("units_per_metre")?.into_iter().fold(convex, Convex::units_per_metre);
    Ok(when(keywords.flag("fast")?, convex, Convex::fast))
}

fn uniform(keywords: &Keywords) -> PyResult<Uniform> {
    let direction = keywords.take("direction", "two numbers that are not both 0", |value| {
        let [x, y] = list(value, number)?.try_into().ok()?;
        Some(Point::new(x, y)).filter(|vector| *vector != Point::from([0, 0]))
    })?;
    let [anywhere, none] = ANYWHERE_OR_NONE;
    let steiner = keywords.choice("steiner", &[none, ("boundary", Steiner::Boundary), anywhere])?;
    let uniform = steiner.into_iter().fold(Uniform::new().direction(direction), Uniform::steiner);
    Ok(when(keywords.flag("fast")?, uniform, Uniform::fast))
}

fn area(keywords: &Keywords) -> PyResult<Area> {
    let shares = |value: &Bound<PyAny>| list(value, positive).filter(|shares| !shares.is_empty());
    let areas = match (
        keywords.count("parts", "of at least 1", 1..)?,
        keywords.take("shares", "a list of numbers above 0", shares)?,
        keywords.positive("max_area")?,
    ) {
        (Some(parts), None, None) => Areas::Parts(parts),
        (None, Some(shares), None) => Areas::Shares(shares),
        (None, None, Some(most)) => Areas::MaxArea(most),
        _ => return Err(keywords.misuse("needs exactly one of parts, shares and max_area")),
    };
    let area = when(keywords.flag("keep_holes")?, Area::new(areas), Area::keep_holes);
    Ok(when(keywords.flag("fast")?, area, Area::fast))
}
