//! Chains of nested tripods, after Figure 1 of Abrahamsen et al.
//!
//! Rooms stand in a row. Between each two is a junction with a side arm, and a tripod whose supports
//! are the junction's three reflex corners. Coordinates are relative to a junction, with its rooms
//! to the left and right.

use starcut_kernel::{Line, Number, Point};

use crate::Polygon;

/// The distance between junctions.
const PERIOD: i64 = 120;
/// The supports, past which the left room, the right room and the side arm look.
const LEFT_SUPPORT: [i64; 2] = [-15, -5];
const RIGHT_SUPPORT: [i64; 2] = [18, -6];
const SIDE_SUPPORT: [i64; 2] = [-1, 15];
/// The rightmost point that sees both spikes of the side arm.
const SIDE_CENTER: [i64; 2] = [0, 48];
const SIDE_ARM: [[i64; 2]; 7] = [[10, 60], [-8, 56], [-16, 64], [-8, 55], [-8, 41], [-16, 32], [-8, 40]];
/// The right room's spikes. One is seen only from x <= 60, the other only from x >= 60.
const FLOOR_SPIKE: [[i64; 2]; 3] = [[57, -35], [60, -50], [60, -35]];
const CEILING_SPIKE: [[i64; 2]; 3] = [[63, 10], [60, 25], [60, 10]];
/// The first room's third spike, and the highest point that sees all three.
const FIRST_SPIKE: [[i64; 2]; 3] = [[40, -20], [25, -20], [40, -21]];
const FIRST_CENTER: [i64; 2] = [60, -20];

/// A polygon with `16 depth + 12` corners whose minimum star partition has `2 depth + 1` pieces and
/// `depth` nested tripods. Its centers can only be [`tripod_chain_centers`]. The first corner is at
/// one end of the chain, and three corners at the other end have fractions as coordinates.
///
/// The minimum, for `depth + 1` rooms in a row with a side arm between each two:
///
/// 1. No point sees tips of spikes in two rooms or arms, so each needs a center of its own. With no
///    further center, that one sees all of its spikes: a room's lies on a vertical segment, and an
///    arm's in a small quadrilateral.
/// 2. From there, the triangle between the three reflex corners of a junction is seen only from its
///    two rooms and its arm, each past one of the corners. The three shadows must not overlap.
/// 3. So an upper limit on the left room's center gives, through the tripod point, an upper limit
///    on the right room's, which is reached only if the left center and the arm's are at theirs.
/// 4. A third spike sets the first room's upper limit. In the last room, a third spike is seen only
///    from the limit that results or from above it. So every center is at its limit, and there the
///    three shadow lines of each junction meet in a point and cut out the pieces.
pub fn tripod_chain(depth: usize) -> Polygon {
    chain(depth, Number::from(0))
}

/// [`tripod_chain`] with its last spike higher by 10⁻³⁰, which takes `2 depth + 2` pieces.
///
/// The last center cannot get down to its limit, so three shadows overlap in some junction. One more
/// piece, the triangle of the last junction, is enough.
pub fn tripod_chain_too_tight(depth: usize) -> Polygon {
    chain(depth, Number::from(1) / Number::from(10i128.pow(30)))
}

/// The centers of the minimum partition of [`tripod_chain`]: the first room's, and then those of the
/// side arm and the room that each junction adds. Each room's is built from the one before it.
pub fn tripod_chain_centers(depth: usize) -> Vec<Point> {
    let mut centers = vec![at(0, FIRST_CENTER)];
    for junction in 1..=depth.max(1) {
        let here = |offset| at(junction, offset);
        let from_left = Line::new(centers[centers.len() - 1].clone(), here(LEFT_SUPPORT));
        let from_side = Line::new(here(SIDE_CENTER), here(SIDE_SUPPORT));
        let tripod_point = from_left.crossing(&from_side).expect("one leg is flat and the other steep");
        let pin = Line::new(here(FLOOR_SPIKE[1]), here(CEILING_SPIKE[1]));
        let center = Line::new(tripod_point, here(RIGHT_SUPPORT)).crossing(&pin);
        centers.extend([here(SIDE_CENTER), center.expect("the leg is not vertical")]);
    }
    centers
}

fn chain(depth: usize, excess: Number) -> Polygon {
    let depth = depth.max(1);
    let place = |junction: usize, offsets: &[[i64; 2]]| -> Vec<Point> {
        offsets.iter().map(|&offset| at(junction, offset)).collect()
    };
    let mut ring = [place(0, &FIRST_SPIKE), place(0, &FLOOR_SPIKE)].concat();
    for junction in 1..=depth {
        ring.push(at(junction, LEFT_SUPPORT));
        ring.extend(place(junction, &FLOOR_SPIKE));
    }
    let last = &tripod_chain_centers(depth)[2 * depth];
    let last_spike = [[20, 0], [35, 0], [20, 1]].map(|offset: [i32; 2]| offset.map(Number::from));
    ring.extend(last_spike.map(|[dx, dy]| Point::new(last.x() + dx, last.y() + dy + &excess)));
    for junction in (1..=depth).rev() {
        ring.extend(place(
            junction,
            &[&CEILING_SPIKE[..], &[RIGHT_SUPPORT], &SIDE_ARM, &[SIDE_SUPPORT]].concat(),
        ));
    }
    ring.extend(place(0, &CEILING_SPIKE));
    Polygon::new(ring).expect("the rooms' centers converge, well clear of the walls")
}

fn at(junction: usize, [x, y]: [i64; 2]) -> Point {
    Point::from([x + PERIOD * junction as i64, y])
}
