//! However a result is forged, the checker confirms no bound above the minimum.

use fastrand::Rng;
use serde_json::{Value, json};
use starcut::io::{Record, to_json};
use starcut::{
    Argument, Certificate, Cluster, Convex, Number, Partition, Piece, Point, Polygon, Request, Star, certify,
    confirm,
};
use starcut_oracle::{AllPieces, Shape, pierced_grid};
use starcut_polygon::{Triangulation, generate};

use crate::certificates::{certified, crossed_rooms, unlimited};

/// A true result, and a number of pieces that is known to be enough.
struct Genuine {
    partition: Partition,
    certificate: Certificate,
    enough: usize,
}

impl Genuine {
    fn new(polygon: &Polygon, request: impl Into<Request>, shape: Option<Shape>) -> Self {
        let (partition, certificate) = certified(polygon, request);
        let by_force = shape.map_or(usize::MAX, |shape| AllPieces::new(polygon).best(shape).count);
        Self { enough: by_force.min(partition.count()), partition, certificate }
    }

    /// Valid pieces, one more than are enough, with a bound to match. `None` if all are triangles already.
    fn with_a_piece_more(&self) -> Option<Partition> {
        let mut forged = self.partition.clone();
        let (place, [one, other]) =
            forged.pieces.iter().enumerate().find_map(|(place, piece)| Some((place, halves(piece)?)))?;
        forged.pieces.splice(place..=place, [one, other]);
        forged.lower_bound = forged.count();
        forged.check().is_ok().then_some(forged)
    }
}

/// A star is cut from its center to two corners, and any other piece between two corners.
fn halves(piece: &Piece) -> Option<[Piece; 2]> {
    let (ring, hub) = (&piece.ring, piece.center.as_slice());
    let halves = [[&ring[..3], hub].concat(), [&ring[2..], &ring[..1], hub].concat()];
    let is_simple =
        |half: &Vec<Point>| Polygon::new(half.clone()).is_ok_and(|half| half.area() > Number::default());
    halves.iter().all(is_simple).then(|| {
        halves.map(|ring| match &piece.center {
            Some(center) => Piece::star(ring, center.clone()),
            None => Piece::new(ring),
        })
    })
}

fn random_point(polygon: &Polygon, rng: &mut Rng) -> [String; 2] {
    let triangulation = Triangulation::new(polygon);
    let corners =
        triangulation.triangle_points(rng.choice(triangulation.triangles().collect::<Vec<_>>()).unwrap());
    let mut share = || Number::from(rng.i32(-1..6)) / Number::from(4);
    let point = corners[0].towards(&corners[1].towards(corners[2], &share()), &share());
    [point.x(), point.y()].map(|coordinate| coordinate.to_string())
}

fn tamper_with_witnesses(
    slits: &mut Vec<[usize; 2]>,
    clusters: &mut Vec<Cluster>,
    polygon: &Polygon,
    rng: &mut Rng,
) {
    let (point, place) = (random_point(polygon, rng), rng.usize(..clusters.len()));
    let (are_several, cluster) = (clusters.len() > 1, &mut clusters[place]);
    let witness = rng.usize(..cluster.points.len().max(1));
    match rng.u8(..9) {
        0 if !cluster.points.is_empty() => drop(cluster.points.remove(witness)),
        1 if !cluster.points.is_empty() => cluster.points[witness] = point,
        2 => cluster.weights = cluster.points.iter().map(|_| rng.u32(..) >> rng.u32(..32)).collect(),
        3 => {
            cluster.lemmas.get_or_insert_default().push((0..rng.u8(..3)).map(|_| rng.i32(-40..40)).collect())
        }
        4 => cluster.lemmas = None,
        5 => slits.push([(); 2].map(|()| rng.usize(..=polygon.corner_count()))),
        6 if are_several => {
            let joined = clusters.swap_remove(place);
            clusters[0].bound += joined.bound;
            clusters[0].points.extend(joined.points);
        }
        7 => cluster.points.extend(cluster.points.get(witness).cloned()),
        _ => cluster.points.extend([point, random_point(polygon, rng)]),
    }
}

fn tamper_with_weights(weights: &mut Vec<(usize, usize, i64)>, corners: usize, rng: &mut Rng) {
    let entry = rng.usize(..weights.len().max(1));
    match (rng.u8(..6), weights.get(entry).copied()) {
        (0, Some(_)) => drop(weights.remove(entry)),
        (1, Some((.., weight))) => weights[entry].2 = weight.saturating_add(rng.i64(-2..3) << rng.u8(..8)),
        (2, Some(_)) => weights[entry].2 = [i64::MIN, i64::MAX][rng.usize(..2)],
        (3, Some((tail, head, weight))) => weights.push((head, tail, weight)),
        (4, _) => weights.iter_mut().for_each(|entry| entry.2 = rng.i64(-3..4)),
        _ => weights.push((rng.usize(..=corners), rng.usize(..corners), rng.i64(-9..9))),
    }
}

/// Some changes, and then a claim of `bound` wherever the certificate states one.
fn forged(mut certificate: Certificate, polygon: &Polygon, bound: usize, rng: &mut Rng) -> Certificate {
    for _ in 0..rng.u8(..4) {
        match &mut certificate.argument {
            Argument::Witnesses { slits, clusters } => tamper_with_witnesses(slits, clusters, polygon, rng),
            Argument::Weights(weights) => tamper_with_weights(weights, polygon.corner_count(), rng),
            _ => {}
        }
    }
    if let Argument::Witnesses { clusters, .. } = &mut certificate.argument {
        let (lack, place) = (bound.saturating_sub(certificate.bound), rng.usize(..clusters.len()));
        match rng.u8(..4) {
            0 => clusters.push(Cluster {
                bound: lack,
                points: vec![random_point(polygon, rng)],
                ..Cluster::default()
            }),
            1 => clusters.push(clusters[place].clone()),
            _ => clusters[place].bound += lack,
        }
    }
    Certificate { bound, rest: None, ..certificate }
}

fn resist(all: &[Genuine]) {
    let (mut rng, mut tried, mut harmless) = (Rng::with_seed(all.len() as u64), 0, 0);
    for genuine in all {
        let Some(mut partition) = genuine.with_a_piece_more() else { continue };
        let (polygon, count) = (&genuine.partition.polygon, partition.count());
        assert!(count > genuine.enough);
        assert!(
            confirm(&partition, &genuine.certificate, &unlimited()).is_err(),
            "a raised bound: {polygon:?}"
        );
        let best_effort = certify(&partition, &unlimited());
        let verdict = confirm(&partition, &best_effort, &unlimited()).unwrap();
        assert!(verdict.bound <= genuine.enough && !verdict.is_minimum, "{polygon:?}");
        for _ in 0..20 {
            let source = if rng.u8(..5) == 0 { rng.choice(all).unwrap() } else { genuine };
            let certificate = forged(source.certificate.clone(), polygon, count, &mut rng);
            assert!(confirm(&partition, &certificate, &unlimited()).is_err(), "{polygon:?} {certificate:?}");
            tried += 1;
        }
        // The same changes often leave a true bound standing, so they are not all refused for their form alone.
        partition.lower_bound = 1;
        let certificate = forged(genuine.certificate.clone(), polygon, genuine.certificate.bound, &mut rng);
        harmless += usize::from(confirm(&partition, &certificate, &unlimited()).is_ok());
    }
    assert!(tried >= 10 * all.len() && harmless >= all.len() / 8, "{tried} and {harmless} for {}", all.len());
}

fn tiny(seed: u64) -> [Polygon; 2] {
    [pierced_grid(10, seed), generate::on_grid(9, 5, seed)]
}

#[test]
fn no_forged_convex_result_is_confirmed() {
    let genuine = |(polygon, seed): (Polygon, usize)| {
        let cap = [None, None, Some(4), Some(5)][seed % 4];
        Genuine::new(
            &polygon,
            Convex::new().max_vertices(cap),
            Some(Shape::Convex(cap.unwrap_or(usize::MAX))),
        )
    };
    resist(&(0..30).flat_map(tiny).zip(0..).map(genuine).collect::<Vec<_>>());
}

#[test]
fn no_forged_star_result_is_confirmed() {
    let small = (0..25).flat_map(tiny).map(|polygon| Genuine::new(&polygon, Star::new(), Some(Shape::Star)));
    let crossed = crossed_rooms().map(|polygon| Genuine::new(&polygon, Star::new(), None));
    resist(&small.chain(crossed).collect::<Vec<_>>());
}

#[test]
fn the_checker_judges_the_pieces_on_its_own() {
    let letter_l = Polygon::new([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]).unwrap();
    let (partition, certificate) = certified(&letter_l, Convex::new());
    let text = to_json(&[Record::new(partition).with_certificate(certificate)]);
    let genuine = serde_json::from_str::<Value>(&text).unwrap()["results"][0].take();
    let ring = |corners: &[[i32; 2]]| {
        json!(corners.iter().map(|at| at.map(|value| value.to_string())).collect::<Vec<_>>())
    };
    let pieces = |rings: &[&[[i32; 2]]]| {
        json!(
            rings
                .iter()
                .map(|corners| json!({"ring": ring(corners), "center": ["2", "0"]}))
                .collect::<Vec<_>>()
        )
    };
    let (foot, whole): (&[_], &[_]) =
        (&[[0, 0], [2, 0], [2, 1], [1, 1]], &[[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
    let cases = [
        (json!({"pieces": pieces(&[foot])}), "do not tile"),
        (json!({"pieces": pieces(&[foot, foot])}), "do not tile"),
        (json!({"pieces": pieces(&[whole])}), "not of its kind"),
        (json!({"pieces": pieces(&[whole]), "problem": "star"}), "not of its kind"),
        (json!({"max_vertices": 3}), "not of its kind"),
        (json!({"pieces": pieces(&[&[[0, 0], [2, 1], [2, 0]]])}), "counter-clockwise"),
        (
            json!({"pieces": pieces(&[&[[0, 0], [2, 0], [2, 1], [0, 1]], &[[0, 1], [1, 1], [1, 2], [0, 2]]])}),
            "a corner where",
        ),
        (json!({"polygon": [ring(&[[0, 0], [3, 0], [0, 1], [1, 1]])]}), "rings cross"),
        (json!({"polygon": [[["0", "1/0"]]]}), "no number"),
        (json!({"polygon": [[["0", "1/2.5"]]]}), "no number"),
        (json!({"polygon": []}), "no ring"),
        (json!({"steiner": "anywhere"}), "is unknown"),
        (json!({"problem": "Convex"}), "is unknown"),
    ];
    for (changes, reason) in cases {
        let mut entry = genuine.clone();
        entry.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
        let refusal = starcut_check::check(&serde_json::from_value(entry).unwrap(), &|| true).unwrap_err();
        assert!(refusal.to_string().contains(reason), "{changes}: {refusal}");
    }
}
