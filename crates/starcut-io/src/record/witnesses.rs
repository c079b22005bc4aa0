//! The witnesses of a certificate, for pictures.

use itertools::Itertools;
use starcut_check::{Argument, Certificate, Cluster};
use starcut_kernel::{Number, Point};
use starcut_polygon::{Polygon, Triangulation};

/// Witnesses that need so many pieces.
pub(crate) struct ShownCluster {
    pub bound: usize,
    pub points: Vec<Point>,
    /// What each of them sees. The centers of its pieces are in there, and no other cluster sees any of it.
    pub views: Vec<Vec<Point>>,
}

impl ShownCluster {
    /// A witness that is no point of the polygon is left out.
    pub fn all(polygon: &Polygon, certificate: Option<&Certificate>) -> Vec<Self> {
        let Some(Argument::Witnesses { clusters, .. }) = certificate.map(|proof| &proof.argument) else {
            return Vec::new();
        };
        let triangulation = Triangulation::new(polygon);
        let sight = |[x, y]: &[String; 2]| {
            let point = Point::new(x.parse::<Number>().ok()?, y.parse::<Number>().ok()?);
            triangulation.visibility_polygon(&point).map(|view| (point, view))
        };
        let shown = |cluster: &Cluster| {
            let (points, views) = cluster.points.iter().filter_map(sight).unzip();
            ShownCluster { bound: cluster.bound, points, views }
        };
        clusters.iter().map(shown).collect_vec()
    }
}
