//! The boundary as it is seen from inside.
//!
//! Where rings touch, the interior has several wedges at one point, each between an edge of one
//! ring and an edge of another. A wedge is named after the corner whose edge leaves it. Everywhere
//! else a wedge is just a corner.

use itertools::Itertools;
use starcut_kernel::compare_directions;

use crate::{CornerId, Polygon};

pub(super) struct Wedges {
    next: Vec<CornerId>,
    previous: Vec<CornerId>,
}

impl Wedges {
    pub fn new(polygon: &Polygon) -> Self {
        let mut wedges = Self {
            next: polygon.corners().map(|corner| polygon.next(corner)).collect(),
            previous: polygon.corners().map(|corner| polygon.previous(corner)).collect(),
        };
        if polygon.hole_count() > 0 {
            for corners in polygon.sweep_stops().filter(|corners| corners.len() > 1) {
                wedges.relink(polygon, corners);
            }
        }
        wedges
    }

    /// A wedge opens counter-clockwise from an edge that leaves to the next edge, which arrives.
    fn relink(&mut self, polygon: &Polygon, corners: &[CornerId]) {
        struct Ray {
            edge: CornerId,
            towards: CornerId,
        }
        let rays = corners.iter().flat_map(|&corner| {
            let previous = polygon.previous(corner);
            [Ray { edge: corner, towards: polygon.next(corner) }, Ray { edge: previous, towards: previous }]
        });
        let at = polygon.point(corners[0]);
        let rays = rays
            .sorted_by(|a, b| compare_directions(at, polygon.point(a.towards), at, polygon.point(b.towards)));
        let rays = rays.as_slice();
        for (ray, following) in starcut_kernel::edges(rays) {
            if ray.edge != ray.towards {
                self.previous[ray.edge.index()] = following.edge;
                self.next[following.edge.index()] = ray.edge;
            }
        }
    }

    /// The wedge in which the edge from `wedge` ends.
    pub fn next(&self, wedge: CornerId) -> CornerId {
        self.next[wedge.index()]
    }

    /// The wedge whose edge ends in `wedge`.
    pub fn previous(&self, wedge: CornerId) -> CornerId {
        self.previous[wedge.index()]
    }
}
