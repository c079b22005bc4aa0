//! Polygons from plain coordinates and `geo-types`, and pieces back to them.

use std::borrow::Cow;

use geo_types::{Coord, CoordNum, LineString};
use starcut_kernel::{Number, Point};

use crate::{Piece, Polygon, PolygonError, RingPart};

/// A type of coordinate: an integer, or a float, which means exactly the value that it holds.
pub trait Coordinate: Copy {
    /// The exact value, unless it is infinite or NaN.
    fn to_number(self) -> Option<Number>;
}

macro_rules! coordinate {
    ($($integer:ty),*; $($float:ty),*) => {
        $(impl Coordinate for $integer {
            fn to_number(self) -> Option<Number> {
                Some(Number::from(i128::from(self)))
            }
        })*
        $(impl Coordinate for $float {
            fn to_number(self) -> Option<Number> {
                Number::try_from(f64::from(self)).ok()
            }
        })*
    };
}
coordinate!(i16, i32, i64, i128, u16, u32, u64; f32, f64);

/// A type of corner: `[x, y]`, `(x, y)`, a [`Point`] or a [`Coord`].
pub trait Corner {
    /// The exact point, unless a coordinate is infinite or NaN.
    fn to_point(&self) -> Option<Point>;
}

impl<T: Coordinate> Corner for [T; 2] {
    fn to_point(&self) -> Option<Point> {
        Some(Point::new(self[0].to_number()?, self[1].to_number()?))
    }
}

impl<T: Coordinate> Corner for (T, T) {
    fn to_point(&self) -> Option<Point> {
        [self.0, self.1].to_point()
    }
}

impl<T: Coordinate + CoordNum> Corner for Coord<T> {
    fn to_point(&self) -> Option<Point> {
        self.x_y().to_point()
    }
}

impl Corner for Point {
    fn to_point(&self) -> Option<Point> {
        Some(self.clone())
    }
}

/// What stands for a polygon: a [`Polygon`], a list of [`Corner`]s, a list of such lists with the outer
/// ring first, or a polygon of `geo-types`.
///
/// ```
/// use starcut_polygon::ToPolygon;
///
/// let rings = vec![vec![(0.0, 0.0), (9.0, 0.0), (0.0, 9.0)], vec![(1.0, 1.0), (2.5, 1.0), (1.0, 2.5)]];
/// assert_eq!(rings.to_polygon()?.hole_count(), 1);
/// # Ok::<(), starcut_polygon::PolygonError>(())
/// ```
pub trait ToPolygon {
    /// Validates it, as [`Polygon::from_rings`] does.
    ///
    /// # Errors
    /// If it is no valid polygon, or a coordinate is not finite.
    fn to_polygon(&self) -> Result<Cow<'_, Polygon>, PolygonError>;

    /// Its rings, which need not be valid yet: longitudes are [unwrapped](crate::ground::unwrapped) first.
    ///
    /// # Errors
    /// If a coordinate is not finite.
    fn to_rings(&self) -> Result<Vec<Vec<Point>>, PolygonError> {
        Ok(self.to_polygon()?.rings().map(<[Point]>::to_vec).collect())
    }
}

fn validated(rings: Result<Vec<Vec<Point>>, PolygonError>) -> Result<Cow<'static, Polygon>, PolygonError> {
    Polygon::from_rings(rings?).map(Cow::Owned)
}

fn exact<'a, C: Corner + 'a>(
    rings: impl IntoIterator<Item = &'a [C]>,
) -> Result<Vec<Vec<Point>>, PolygonError> {
    let convert = |(ring, corners): (usize, &[C])| {
        let not_finite = |index| PolygonError::NotFinite { corner: RingPart::Corner { ring, index } };
        corners.iter().enumerate().map(|(index, corner)| corner.to_point().ok_or(not_finite(index))).collect()
    };
    rings.into_iter().enumerate().map(convert).collect()
}

impl Polygon {
    /// Like [`Polygon::from_rings`], for doubles. Each means exactly the value that it holds.
    ///
    /// # Errors
    /// As for [`Polygon::from_rings`], and if a coordinate is not finite.
    pub fn from_f64_rings(
        rings: impl IntoIterator<Item = impl AsRef<[[f64; 2]]>>,
    ) -> Result<Self, PolygonError> {
        let rings: Vec<_> = rings.into_iter().collect();
        Self::from_rings(exact(rings.iter().map(AsRef::as_ref))?)
    }
}

impl ToPolygon for Polygon {
    fn to_polygon(&self) -> Result<Cow<'_, Polygon>, PolygonError> {
        Ok(Cow::Borrowed(self))
    }
}

impl<C: Corner> ToPolygon for [C] {
    fn to_polygon(&self) -> Result<Cow<'_, Polygon>, PolygonError> {
        validated(self.to_rings())
    }

    fn to_rings(&self) -> Result<Vec<Vec<Point>>, PolygonError> {
        exact([self])
    }
}

impl<C: Corner> ToPolygon for [Vec<C>] {
    fn to_polygon(&self) -> Result<Cow<'_, Polygon>, PolygonError> {
        validated(self.to_rings())
    }

    fn to_rings(&self) -> Result<Vec<Vec<Point>>, PolygonError> {
        exact(self.iter().map(Vec::as_slice))
    }
}

impl<T, const N: usize> ToPolygon for [T; N]
where
    [T]: ToPolygon,
{
    fn to_polygon(&self) -> Result<Cow<'_, Polygon>, PolygonError> {
        self.as_slice().to_polygon()
    }

    fn to_rings(&self) -> Result<Vec<Vec<Point>>, PolygonError> {
        self.as_slice().to_rings()
    }
}

impl<T> ToPolygon for Vec<T>
where
    [T]: ToPolygon,
{
    fn to_polygon(&self) -> Result<Cow<'_, Polygon>, PolygonError> {
        self.as_slice().to_polygon()
    }

    fn to_rings(&self) -> Result<Vec<Vec<Point>>, PolygonError> {
        self.as_slice().to_rings()
    }
}

impl<T: ToPolygon + ?Sized> ToPolygon for &T {
    fn to_polygon(&self) -> Result<Cow<'_, Polygon>, PolygonError> {
        (**self).to_polygon()
    }

    fn to_rings(&self) -> Result<Vec<Vec<Point>>, PolygonError> {
        (**self).to_rings()
    }
}

impl<T: Coordinate + CoordNum> ToPolygon for LineString<T> {
    fn to_polygon(&self) -> Result<Cow<'_, Polygon>, PolygonError> {
        self.0.to_polygon()
    }

    fn to_rings(&self) -> Result<Vec<Vec<Point>>, PolygonError> {
        self.0.to_rings()
    }
}

impl<T: Coordinate + CoordNum> ToPolygon for geo_types::Polygon<T> {
    fn to_polygon(&self) -> Result<Cow<'_, Polygon>, PolygonError> {
        validated(self.to_rings())
    }

    fn to_rings(&self) -> Result<Vec<Vec<Point>>, PolygonError> {
        exact([self.exterior()].into_iter().chain(self.interiors()).map(|ring| ring.0.as_slice()))
    }
}

impl<T: Coordinate + CoordNum> TryFrom<&geo_types::Polygon<T>> for Polygon {
    type Error = PolygonError;

    fn try_from(polygon: &geo_types::Polygon<T>) -> Result<Self, PolygonError> {
        polygon.to_polygon().map(Cow::into_owned)
    }
}

pub(crate) fn rounded<'a>(
    rings: impl IntoIterator<Item = impl IntoIterator<Item = &'a Point>>,
) -> geo_types::Polygon {
    let mut rings = rings.into_iter().map(|ring| ring.into_iter().map(Point::to_f64).collect::<LineString>());
    geo_types::Polygon::new(rings.next().unwrap_or_else(|| LineString(Vec::new())), rings.collect())
}

impl From<&Polygon> for geo_types::Polygon {
    fn from(polygon: &Polygon) -> Self {
        rounded(polygon.rings())
    }
}

impl From<&Piece> for geo_types::Polygon {
    fn from(piece: &Piece) -> Self {
        rounded(piece.rings())
    }
}

impl Piece {
    /// The outer ring, rounded to the nearest doubles. Corners that were given as doubles come back as they were.
    pub fn to_f64(&self) -> Vec<[f64; 2]> {
        self.ring.iter().map(Point::to_f64).collect()
    }
}
