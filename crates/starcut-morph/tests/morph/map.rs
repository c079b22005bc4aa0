//! The map is one to one, exactly.

use itertools::Itertools;
use starcut_kernel::{Number, Point, orientation};
use starcut_morph::PiecewiseMap;

use crate::{checked_pair, seeded_pair};

#[test]
fn points_go_there_and_back() {
    let [third, sevenths] = ["1/3", "2/7"].map(|share| share.parse::<Number>().unwrap());
    for seed in 0..80 {
        let polygons = seeded_pair(4 + seed as usize / 4, seed);
        let pair = checked_pair(&polygons);
        let map = PiecewiseMap::new(&pair).unwrap();
        for (one, other) in pair.a.pieces.iter().zip(&pair.b.pieces) {
            for ((a, b), (next_a, next_b)) in one.ring.iter().zip(&other.ring).circular_tuple_windows() {
                assert_eq!(map.a_to_b(a).as_ref(), Some(b));
                assert_eq!(map.a_to_b(&a.towards(next_a, &third)), Some(b.towards(next_b, &third)));
            }
        }
        for (a, b) in map.triangles() {
            assert!([a, b].iter().all(|[p, q, r]| orientation(p, q, r).is_left()));
            let [a, b] = [a, b].map(|[p, q, r]| p.towards(q, &third).towards(r, &sevenths));
            assert_eq!((map.a_to_b(&a), map.b_to_a(&b)), (Some(b), Some(a)), "seed {seed}");
        }
        assert_eq!(map.a_to_b(&Point::new(-1, -1)), None);
    }
}
