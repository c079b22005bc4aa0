//! The star-skeleton blend, after M. Shapira and A. Rappoport.

mod bar;
mod placement;
mod polar;
mod reconcile;
mod skeleton;
mod springs;
mod star_point;

use starcut_kernel::{Number, Point};
use starcut_polygon::Frame;

use self::reconcile::Reconciler;
use self::skeleton::Skeleton;
use crate::plane::{Gauge, Vector};
use crate::{Compatible, PairError};

/// A blend is tried out at this many moments, whatever frames are asked for.
const PROBES: usize = 16;

/// The motion from one polygon to another through their compatible star partitions.
///
/// Each pair of pieces is blended in polar coordinates about corresponding star points. A tree of
/// bars joins the pieces, and is blended by lengths and angles. Where pieces disagree about a corner,
/// least squares decide. No piece crosses itself on its own, but the whole outline can.
pub struct Blend {
    ends: [Vec<Point>; 2],
    gauges: [Gauge; 2],
    skeleton: Skeleton,
    reconciler: Reconciler,
}

impl Blend {
    /// Prepares the motion.
    ///
    /// # Errors
    ///
    /// If the pair does not pass [`Compatible::check`].
    pub fn new(pair: &Compatible) -> Result<Self, PairError> {
        pair.check()?;
        Ok(Self::of_valid(pair))
    }

    /// The outline a `share` of the way from A to B. At 0 and below it is exactly A, and at 1 and
    /// above exactly B. Corner i of each frame is the same corner in motion.
    pub fn frame(&self, share: &Number) -> Frame {
        Frame::new(match share {
            _ if *share <= Number::from(0) => self.ends[0].clone(),
            _ if *share >= Number::from(1) => self.ends[1].clone(),
            _ => placement::placed(&self.corners_at(share.to_f64()), &self.gauges, share),
        })
    }

    pub(crate) fn of_valid(pair: &Compatible) -> Self {
        let polygons = [&pair.a.polygon, &pair.b.polygon];
        let gauges = polygons.map(Gauge::new);
        let skeleton = Skeleton::new(pair, &gauges);
        let reconciler = Reconciler::new(&skeleton);
        Self { ends: polygons.map(|polygon| polygon.points().to_vec()), gauges, skeleton, reconciler }
    }

    fn corners_at(&self, share: f64) -> Vec<Vector> {
        let mut places = self.skeleton.unfold(share);
        self.reconciler.settle(&mut places, share);
        places.truncate(self.ends[0].len());
        places
    }

    /// At how many probes the outline is not a polygon.
    pub(crate) fn faults(&self) -> usize {
        let on_grid = |place: Vector| Point::from([place.0, place.1].map(|value| (value * 1e12) as i64));
        let shares = (0..PROBES).map(|probe| (probe as f64 + 0.5) / PROBES as f64);
        let frames =
            shares.map(|share| Frame::new(self.corners_at(share).into_iter().map(on_grid).collect()));
        frames.filter(|frame| frame.fault().is_some()).count()
    }
}
