//! The plane in which a piece is measured: the azimuthal equidistant projection about a point of it.

use std::sync::LazyLock;

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};
use itertools::Itertools;
use starcut_kernel::rough::{Rough, between};
use starcut_kernel::{Point, edges, orientation};

use super::ellipsoid::{WGS84_A, bulge};
use crate::Piece;

static WGS84: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);

/// The share of a piece's size by which its edges may stray from the lines that stand for them.
const SAG: f64 = 5e-6;

/// Metres east and north of a center. Distances from the center are true, and as the ground curves outwards
/// everywhere, no other is too short.
#[derive(Clone, Copy, Debug)]
pub struct Chart {
    center: Rough,
}

impl Chart {
    /// About a point, unless its latitude is beyond a pole.
    pub fn about(center: &Point) -> Option<Self> {
        Some(Self { center: center.to_f64() }).filter(|chart| chart.center[1].abs() <= 90.0)
    }

    /// About the middle of the longitudes and latitudes of some points.
    pub fn amid<'a>(points: impl IntoIterator<Item = &'a Point> + Clone) -> Self {
        let middle = |axis: usize| {
            let range = points.clone().into_iter().map(|point| point.to_f64()[axis]).minmax().into_option();
            range.map_or(0.0, |(low, high)| low.midpoint(high))
        };
        Self { center: [middle(0), middle(1).clamp(-90.0, 90.0)] }
    }

    /// The image of a longitude and latitude.
    pub fn image(&self, [longitude, latitude]: Rough) -> Rough {
        // A pole is one point, whatever its longitude.
        let longitude = if latitude.abs() < 90.0 { longitude } else { self.center[0] };
        let (distance, azimuth, _, _): (f64, f64, f64, f64) =
            WGS84.inverse(self.center[1], self.center[0], latitude.clamp(-90.0, 90.0), longitude);
        <[f64; 2]>::from(libm::sincos(azimuth.to_radians())).map(|part| part * distance)
    }

    /// The longitude, near that of the center, and the latitude of a place.
    pub fn original(&self, [east, north]: Rough) -> Rough {
        let azimuth = libm::atan2(east, north).to_degrees();
        let (latitude, longitude) = WGS84.direct(self.center[1], 0.0, azimuth, libm::hypot(east, north));
        [self.center[0] + longitude, latitude]
    }

    /// The image of a piece of about this `size`, for measuring: its rings need not be simple. It is `None` if a
    /// coordinate is beyond the range of doubles.
    pub fn piece(&self, piece: &Piece, size: f64) -> Option<Piece> {
        let along = |(from, to): (&Point, &Point)| {
            let [from, to] = [from, to].map(Point::to_f64);
            let (area, length) = bulge(from, to);
            // The chart bends a geodesic too, unless it passes through the center.
            let sag = 1.5 * area / length + length * length * size / (8.0 * WGS84_A * WGS84_A);
            let steps = (sag / (SAG * size.max(length))).sqrt().ceil().max(1.0).min(1000.0);
            (0..steps as u32).map(move |step| self.image(between(from, to, f64::from(step) / steps)))
        };
        // So straight corners make no difference.
        let ring = |ring: &Vec<Point>| {
            let corners =
                ring.iter().circular_tuple_windows().filter(|(a, b, c)| !orientation(a, b, c).is_collinear());
            let bends = corners.map(|(_, bend, _)| bend).collect_vec();
            edges(bends.iter().copied()).flat_map(along).dedup().map(|at| at.try_into().ok()).collect()
        };
        Some(Piece {
            ring: ring(&piece.ring)?,
            holes: piece.holes.iter().map(ring).collect::<Option<_>>()?,
            touches_itself: piece.touches_itself,
            center: piece.center.as_ref().and_then(|center| self.image(center.to_f64()).try_into().ok()),
            direction: piece.direction.clone(),
        })
    }
}
