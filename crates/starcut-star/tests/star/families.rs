//! The families of Figures 1 and 2 of Abrahamsen et al., whose minima are known.

use itertools::{Itertools, iproduct};
use starcut_kernel::{ConvexRegion, Line, Number, Point, orientation, segments_cross};
use starcut_polygon::{Budget, Partition, Polygon, Proof, generate};
use starcut_star::{CentersError, minimum_star_partition, star_partition_with_centers};
use starcut_tripod::{TripodTree, tripods};

fn solve(polygon: &Polygon) -> Partition {
    let partition = minimum_star_partition(polygon, &Budget::unlimited());
    partition.check().unwrap();
    assert!(partition.is_optimal());
    partition
}

fn centers(partition: &Partition) -> impl Iterator<Item = &Point> {
    partition.pieces.iter().map(|piece| piece.center.as_ref().unwrap())
}

#[test]
fn a_tripod_chain_has_its_one_minimum_with_centers_of_growing_degree() {
    for depth in 1..=10 {
        let partition = solve(&generate::tripod_chain(depth));
        assert_eq!((partition.count(), partition.proof), (2 * depth + 1, Some(Proof::BoundaryBound)));
        let expected = generate::tripod_chain_centers(depth);
        assert_eq!(centers(&partition).sorted().collect_vec(), expected.iter().sorted().collect_vec());
        assert_eq!(tripods(&partition).len(), depth);
        assert_eq!(TripodTree::new(&partition).unwrap().depth(), depth);
        // Both ends are fixed, so a center need be no further than half the chain from a simple one.
        // The solver may reach it by a longer way.
        let degree = centers(&partition).map(Point::degree).max().unwrap() as usize;
        assert!((depth.div_ceil(2)..=2 * depth).contains(&degree), "degree {degree} at depth {depth}");
    }
}

#[test]
fn the_middle_centers_lie_on_no_line_through_two_corners_but_their_pin() {
    let polygon = generate::tripod_chain(10);
    for center in generate::tripod_chain_centers(10).iter().step_by(2).take(10).skip(1) {
        let pairs = polygon.points().iter().array_combinations();
        let through = pairs.filter(|[a, b]| orientation(a, b, center).is_collinear()).collect_vec();
        assert!(!through.is_empty());
        assert!(through.iter().all(|[a, b]| a.cmp_x(b).is_eq()), "{center} is on {through:?}");
    }
}

#[test]
fn a_chain_that_is_too_tight_by_a_hair_takes_one_more_piece() {
    for depth in [1, 2, 3, 6] {
        let polygon = generate::tripod_chain_too_tight(depth);
        let partition = solve(&polygon);
        assert_eq!((partition.count(), partition.proof), (2 * depth + 2, Some(Proof::ExhaustiveSearch)));

        let mut centers = generate::tripod_chain_centers(depth);
        // The last room's center moves up into line with its last spike.
        centers[2 * depth] = Point::new(centers[2 * depth].x(), polygon.points()[6 + 4 * depth].y());
        let refusal = star_partition_with_centers(&polygon, &centers, &Budget::unlimited());
        assert!(matches!(refusal, Err(CentersError::Unseen(_))), "{refusal:?}");
    }
}

#[test]
fn a_chain_counts_the_same_from_any_corner_and_in_a_mirror() {
    for (depth, stride) in [(2, 1), (4, 13)] {
        let chains = [generate::tripod_chain(depth), generate::tripod_chain_too_tight(depth)];
        for ((extra, chain), sign) in iproduct!(chains.iter().enumerate(), [1, -1]) {
            let ring = chain.points().iter().map(generate::affine([[sign, 0, 0], [0, 1, 0]])).collect_vec();
            for start in (0..ring.len()).step_by(stride) {
                let count = solve(&Polygon::new([&ring[start..], &ring[..start]].concat()).unwrap()).count();
                assert_eq!(count, 2 * depth + 1 + extra, "depth {depth}, sign {sign}, from {start}");
            }
        }
    }
}

/// The corners of the regions from which the tips of two of the spikes are seen together.
fn shared_views(polygon: &Polygon, spikes: &[&[Point]]) -> Vec<Point> {
    let view = |pair: [&&[Point]; 2]| {
        let mut edges = pair.into_iter().flat_map(|spike| spike.windows(2));
        let everything = ConvexRegion::bounding_box(polygon.points())?;
        edges.try_fold(everything, |region, edge| region.clip(&Line::through(&edge[0], &edge[1])))
    };
    let views = spikes.iter().array_combinations().filter_map(view);
    views.flat_map(|view| view.corners().cloned().collect_vec()).collect()
}

#[test]
fn a_steiner_point_makes_two_pieces_enough_for_a_fan() {
    for spikes in [2, 5, 12] {
        let partition = solve(&generate::steiner_fan(spikes));
        assert_eq!(partition.count(), 2);
        assert!(!partition.steiner_points().is_empty());
    }
}

/// Checks each step of the argument in the docs of [`generate::steiner_fan`]. What holds for the
/// corners of convex regions holds for all their points, as an orientation is linear in each.
#[test]
fn without_steiner_points_a_fan_takes_a_piece_for_each_spike_of_a_group() {
    for count in [2, 3, 5, 9] {
        let polygon = generate::steiner_fan(count);
        let spikes = polygon.points()[3..].chunks_exact(3).collect_vec();
        let [right, middle, left] = spikes.chunks(count).collect_array().unwrap();
        let middle_centers = shared_views(&polygon, middle);

        // A piece reaches as low as its center, and only the ends of the floor are that low.
        let highest = middle_centers.iter().max_by(|a, b| a.cmp_y(b)).unwrap();
        let low_corners = polygon.points().iter().filter(|corner| corner.cmp_y(highest).is_le());
        let [left_end, right_end] = low_corners.collect_array().unwrap();

        for (group, floor_end) in [(left, left_end), (right, right_end)] {
            let outer_centers = shared_views(&polygon, group);
            assert!(!outer_centers.is_empty());
            for (inner, outer, spike) in iproduct!(&middle_centers, &outer_centers, group) {
                assert!(segments_cross(inner, floor_end, outer, &spike[1]), "{count} spikes");
            }
        }
    }
}

#[test]
fn raising_the_tip_of_a_funnel_takes_the_minimum_from_one_to_the_number_of_spikes() {
    for spikes in [2, 3, 7, 12] {
        let [low, raised] = [generate::funnel(spikes), generate::raised_funnel(spikes)];
        assert_eq!(low.points()[1..], raised.points()[1..]);
        let hundredth = Number::from(1) / Number::from(100);
        assert_eq!(raised.points()[0], low.points()[0].towards(&Point::from([0, 0]), &hundredth));
        assert_eq!([solve(&low).count(), solve(&raised).count()], [1, spikes]);

        let cones = raised.points()[2..].chunks_exact(3).collect_vec();
        assert_eq!(shared_views(&raised, &cones), []);
    }
}
