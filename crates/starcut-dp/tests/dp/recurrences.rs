//! Outlines, chords and the crossing bound against brute force, on small degenerate polygons.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_dp::{Center, Circuit, CrossingProblem, Outline, Separators, Viewer, chord_partition, runs};
use starcut_kernel::{ConvexRegion, Line, Point, on_segment, orientation, segments_cross};
use starcut_polygon::{
    Budget, Partition, Piece, Polygon, Problem, Steiner, TriangleId, Triangulation, generate,
};

fn polygons(count: u64) -> impl Iterator<Item = (u64, Triangulation)> {
    let polygon = |seed: u64| match seed % 3 {
        0 => generate::on_grid(10, 6, seed),
        1 => generate::random(9, seed),
        _ => generate::room(3 + seed as usize % 2, seed),
    };
    (0..count).map(move |seed| (seed, Triangulation::new(&polygon(seed))))
}

fn canonical(triangulation: &Triangulation) -> Outline<'_> {
    Outline::corners(triangulation).unwrap().canonical(&Budget::unlimited()).unwrap()
}

/// Distinct points inside triangles, and with `degenerate` also on their sides and corners.
fn random_centers(triangulation: &Triangulation, count: usize, degenerate: bool, seed: u64) -> Vec<Center> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let center = |_| {
        let triangle = TriangleId::new(rng.usize(..triangulation.triangles().len()));
        let [a, b, c] = triangulation.triangle_points(triangle);
        let mut share = || {
            if degenerate { format!("{}/2", rng.usize(..3)) } else { format!("{}/997", rng.usize(1..997)) }
        };
        Center {
            point: a.towards(b, &share().parse().unwrap()).towards(c, &share().parse().unwrap()),
            triangle,
        }
    };
    (0..count).map(center).unique_by(|center| center.point.clone()).collect()
}

fn is_chord(outline: &Outline<'_>, from: usize, to: usize) -> bool {
    let [start, end] = [from, to].map(|point| outline.point(point));
    let is_in_the_way = |point: usize| {
        segments_cross(start, end, outline.point(point), outline.point(point + 1))
            || point != from && point != to && on_segment(start, end, outline.point(point))
    };
    ![from + 1, from, from + outline.size() - 1].iter().any(|&point| outline.wrap(point) == to)
        && !(0..outline.size()).any(is_in_the_way)
        && outline.triangulation().locate(&start.midpoint(end), None).is_some()
}

fn assert_valid(polygon: &Polygon, pieces: Vec<Piece>) {
    Partition::new(Problem::Star { steiner: Steiner::Anywhere }, polygon.clone(), pieces).check().unwrap();
}

#[test]
fn chords_are_the_segments_that_touch_only_at_their_ends() {
    for (seed, triangulation) in polygons(60) {
        let outline = canonical(&triangulation).starting_at(starcut_polygon::CornerId::new(3));
        for from in 0..outline.size() {
            let expected = (0..outline.size()).filter(|&to| is_chord(&outline, from, to)).collect_vec();
            assert_eq!(outline.chords(from), expected, "seed {seed}, point {from}");
        }
    }
}

#[test]
fn a_view_holds_the_atoms_that_span_empty_triangles() {
    for (seed, triangulation) in polygons(90) {
        let (outline, polygon) = (canonical(&triangulation), triangulation.polygon());
        for center in random_centers(&triangulation, 8, true, seed) {
            let view = outline.view(&center);
            for atom in 0..outline.size() {
                let corners = [&center.point, outline.point(atom), outline.point(atom + 1)];
                let enters = |edge| {
                    let Line { from, to } = polygon.edge_line(edge);
                    let sides = corners
                        .iter()
                        .circular_tuple_windows()
                        .map(|(a, b)| Line::through(a, b))
                        .collect_vec();
                    let within =
                        sides.iter().try_fold(ConvexRegion::triangle(&from, &from, &to), ConvexRegion::clip);
                    within
                        .is_some_and(|part| sides.iter().all(|side| side.side(&part.inner_point()).is_left()))
                };
                let turn = orientation(corners[0], corners[1], corners[2]);
                if !turn.is_collinear() {
                    assert_eq!(
                        view.sees_atom(atom),
                        turn.is_left() && !polygon.corners().any(enters),
                        "seed {seed}"
                    );
                }
            }
        }
    }
}

/// The fewest pieces of the part with these points, trying every chord as a cut.
fn fewest_by_chords(
    outline: &Outline<'_>,
    centers: &[Center],
    part: &[usize],
    known: &mut HashMap<Vec<usize>, Option<usize>>,
) -> Option<usize> {
    let edges = || {
        part.iter()
            .circular_tuple_windows()
            .map(|(&from, &to)| Line::through(outline.point(from), outline.point(to)))
    };
    if centers.iter().any(|center| edges().all(|edge| !edge.side(&center.point).is_right())) {
        return Some(1);
    }
    if let Some(&fewest) = known.get(part) {
        return fewest;
    }
    let cuts =
        (0..part.len()).array_combinations().filter(|&[from, to]| (2..part.len() - 1).contains(&(to - from)));
    let split = |[from, to]: [usize; 2]| {
        let rest = [&part[..=from], &part[to..]].concat();
        Some(
            fewest_by_chords(outline, centers, &part[from..=to], known)?
                + fewest_by_chords(outline, centers, &rest, known)?,
        )
    };
    let fewest = cuts.filter(|&[from, to]| is_chord(outline, part[from], part[to])).filter_map(split).min();
    known.insert(part.to_vec(), fewest);
    fewest
}

#[test]
fn chords_give_the_fewest_pieces_that_chords_can() {
    let mut counts = Vec::new();
    for (seed, triangulation) in polygons(150) {
        let outline = Outline::corners(&triangulation).unwrap();
        let centers = random_centers(&triangulation, 9, seed % 2 == 0, seed);
        let expected =
            fewest_by_chords(&outline, &centers, &(0..outline.size()).collect_vec(), &mut HashMap::new());
        let pieces = chord_partition(&outline, &centers, &Budget::unlimited()).unwrap();
        assert_eq!(pieces.as_ref().map(Vec::len), expected, "seed {seed}");
        pieces.into_iter().for_each(|pieces| assert_valid(triangulation.polygon(), pieces));
        counts.push(expected);
    }
    assert!(counts.contains(&None) && counts.contains(&Some(3)), "the cases are too easy");
}

#[test]
fn separators_do_no_worse_than_chords_whatever_the_root_and_the_favourites() {
    let budget = Budget::unlimited();
    let mut better = 0;
    // Around the centers of tripods, chords are not enough.
    let chains = (1..4).map(|depth| {
        let triangulation = Triangulation::new(&generate::tripod_chain(depth));
        let locate = |point: Point| Center { triangle: triangulation.locate(&point, None).unwrap(), point };
        let centers = generate::tripod_chain_centers(depth).into_iter().map(locate).collect_vec();
        (depth as u64, triangulation, centers)
    });
    let scattered = polygons(400).map(|(seed, triangulation)| {
        let centers = random_centers(&triangulation, 7, seed % 2 == 0, seed);
        (seed, triangulation, centers)
    });
    for (seed, triangulation, centers) in scattered.chain(chains) {
        let outline = canonical(&triangulation);
        let count = |outline: &Outline<'_>, favourites| {
            let mut separators =
                Separators::new(outline, &centers, &budget).unwrap().with_favourites(favourites).unwrap();
            let pieces = separators.fewest(centers.len()).unwrap();
            pieces
                .inspect(|pieces| assert_valid(triangulation.polygon(), pieces.clone()))
                .map_or(usize::MAX, |pieces| pieces.len())
        };
        let fewest = count(&outline, 0);
        for root in triangulation.polygon().corners().step_by(3) {
            assert_eq!(count(&outline.starting_at(root), root.index()), fewest, "seed {seed}");
        }
        let by_chords =
            chord_partition(&outline, &centers, &budget).unwrap().map_or(usize::MAX, |pieces| pieces.len());
        assert!(fewest <= by_chords, "seed {seed}");
        better += usize::from(fewest < by_chords);
    }
    assert!(better > 0, "the cases are too easy");
}

/// The fewest centers for all atoms, trying every owner for each. `None` is a center of its own.
fn fewest_uncrossed(ends: &[[&Point; 2]], viewers: &[Viewer], owners: &mut Vec<Option<usize>>) -> usize {
    let item = owners.len();
    if item == ends.len() {
        return owners.iter().flatten().unique().count()
            + owners.iter().filter(|owner| owner.is_none()).count();
    }
    let is_clear = |&center: &usize| {
        let others = owners
            .iter()
            .zip(ends)
            .filter_map(|(owner, ends)| Some((owner.filter(|&owner| owner != center)?, ends)));
        others
            .flat_map(|(other, theirs)| {
                theirs.iter().cartesian_product(ends[item]).map(move |ends| (other, ends))
            })
            .all(|(other, (theirs, own))| {
                !segments_cross(&viewers[other].point, theirs, &viewers[center].point, own)
            })
    };
    let options = (0..viewers.len()).filter(|&center| viewers[center].items.contains(&item)).filter(is_clear);
    let options = options.map(Some).chain([None]).collect_vec();
    let mut fewest = usize::MAX;
    for owner in options {
        owners.push(owner);
        fewest = fewest.min(fewest_uncrossed(ends, viewers, owners));
        owners.pop();
    }
    fewest
}

#[test]
fn the_crossing_bound_is_the_fewest_centers_whose_lines_of_sight_do_not_cross() {
    let budget = Budget::unlimited();
    let mut raised = 0;
    for seed in 0..300 {
        let triangulation = Triangulation::well_shaped(&generate::room(8, seed));
        let outline = canonical(&triangulation);
        // The atoms at the tips of the spikes are seen from few places, and share no ends.
        let polygon = triangulation.polygon();
        let tips = polygon
            .corners()
            .filter(|&corner| !polygon.is_reflex(corner) && polygon.is_reflex(polygon.next(corner)));
        let atoms = tips.map(|tip| outline.position(tip)).take(8).collect_vec();
        let viewer = |center: Center| {
            let view = outline.view(&center);
            Viewer {
                items: atoms.iter().positions(|&atom| view.sees_atom(atom)).collect(),
                point: center.point,
            }
        };
        let viewers = random_centers(&triangulation, 400, false, seed).into_iter().map(viewer);
        let viewers = viewers
            .filter(|viewer| viewer.items.len() > 1)
            .unique_by(|viewer| viewer.items.clone())
            .take(9)
            .collect_vec();

        let ends = atoms.iter().map(|&atom| [outline.point(atom), outline.point(atom + 1)]).collect_vec();
        let fewest = fewest_uncrossed(&ends, &viewers, &mut Vec::new());
        let views = viewers.iter().map(|viewer| runs(viewer.items.iter().copied()));
        let circuit = &mut Circuit::new(atoms.len(), views, &budget).unwrap();
        raised += usize::from(circuit.fewest(0..atoms.len()) < fewest);
        let mut problem = CrossingProblem { outline: &outline, atoms: &atoms, viewers: &viewers, circuit };
        assert_eq!(
            problem.within(fewest, &budget).unwrap().map(|groups| groups.len()),
            Some(fewest),
            "seed {seed}"
        );
        assert_eq!(problem.within(fewest - 1, &budget).unwrap(), None, "seed {seed}");
    }
    assert!(raised > 10, "the cases are too easy");
}
