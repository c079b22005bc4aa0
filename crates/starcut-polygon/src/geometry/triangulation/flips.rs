//! Lawson's flips towards the constrained Delaunay triangulation.

use std::collections::VecDeque;

use starcut_kernel::orientation;

use super::{Across, Side, Triangulation};
use crate::Polygon;

/// Reaching the Delaunay triangulation can take n² flips; this many times n log₂ n are allowed.
const FLIP_ALLOWANCE: usize = 2;
/// Keeps rounding from flipping the diagonal of four points on a circle back and forth.
const LEAST_GAIN: f64 = 1e-9;

impl Triangulation {
    /// Triangulates with few long, thin triangles, which keeps walks through them short.
    ///
    /// The result is the constrained Delaunay triangulation, up to rounding, unless that takes more
    /// than O(n log n) flips. It is exactly valid either way.
    pub fn well_shaped(polygon: &Polygon) -> Self {
        let mut triangulation = Self::new(polygon);
        triangulation.improve_shapes();
        triangulation
    }

    fn improve_shapes(&mut self) {
        let count = self.triangles.len();
        let mut flips_left = FLIP_ALLOWANCE * count * (count.ilog2() as usize + 4);
        // First in, first out, so that a spent allowance has been spread over the whole polygon.
        let mut queue: VecDeque<_> = self.triangles().collect();
        let mut is_queued = vec![true; count];
        while flips_left > 0
            && let Some(triangle) = queue.pop_front()
        {
            is_queued[triangle.index()] = false;
            let Some((side, twin)) =
                self.sides(triangle).into_iter().find_map(|side| self.worth_flipping(side))
            else {
                continue;
            };
            self.flip(side, twin);
            flips_left -= 1;
            for changed in [side.triangle, twin.triangle] {
                if !std::mem::replace(&mut is_queued[changed.index()], true) {
                    queue.push_back(changed);
                }
            }
        }
    }

    /// Both sides of a diagonal that is better flipped. Floats only judge the gain; whether the
    /// new triangles are valid is decided exactly.
    fn worth_flipping(&self, side: Side) -> Option<(Side, Side)> {
        let Across::Triangle(twin) = self.across(side) else { return None };
        let quadrilateral = [side, twin.previous(), twin, side.previous()];
        let [a, b, c, d] = quadrilateral.map(|side| self.polygon.point(self.start(side)));
        let is_better = exceeds_half_turn([a, b, c, d].map(|point| point.approx()));
        (is_better && orientation(a, b, d).is_left() && orientation(b, c, d).is_left())
            .then_some((side, twin))
    }

    /// Replaces a diagonal with the other one of the quadrilateral around it.
    fn flip(&mut self, side: Side, twin: Side) {
        let moved = [(side, twin), (twin, side)]
            .map(|(own, other)| (own, self.start(other.previous()), self.across(other.next())));
        for (own, new_end, across) in moved {
            self.triangles[own.triangle.index()][usize::from(own.next().index)] = new_end;
            self.join(own, across);
        }
        self.join(side.next(), Across::Triangle(twin.next()));
    }
}

/// Whether the angles at `b` and `d` of a counter-clockwise quadrilateral add up to more than 180°,
/// which is when the diagonal `ac` is not a Delaunay edge.
fn exceeds_half_turn([a, b, c, d]: [[f64; 2]; 4]) -> bool {
    // Scaling by the diagonal keeps the products in range.
    let scale = ((c[0] - a[0]).abs() + (c[1] - a[1]).abs()).recip();
    // The cosine and sine of an angle, times the lengths of its legs.
    let angle = |from: [f64; 2], at: [f64; 2], to: [f64; 2]| {
        let [[ux, uy], [vx, vy]] = [from, to].map(|end| [(end[0] - at[0]) * scale, (end[1] - at[1]) * scale]);
        (ux * vx + uy * vy, ux * vy - uy * vx)
    };
    let ((cos_b, sin_b), (cos_d, sin_d)) = (angle(c, b, a), angle(a, d, c));
    sin_b * cos_d + cos_b * sin_d < -LEAST_GAIN * (cos_b.abs() + sin_b.abs()) * (cos_d.abs() + sin_d.abs())
}
