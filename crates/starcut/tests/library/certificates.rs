//! True results get certificates that the checker follows, also from their JSON alone.

use starcut::io::{Record, read_polygon, read_results, to_json, to_svg};
use starcut::{
    Area, Areas, Argument, Because, Certificate, Convex, Fit, Monotone, Objective, Options, Partition,
    Polygon, Request, Small, Spiral, Star, Steiner, Uniform, certify, confirm, solve, verify,
};
use starcut_oracle::{crossing_beams, pierced_grid, planted_with_holes};
use starcut_polygon::generate;

pub fn unlimited() -> Options {
    Options::default().with_time_limit(None)
}

pub fn certified(polygon: &Polygon, request: impl Into<Request>) -> (Partition, Certificate) {
    let partition = solve(polygon, request, &unlimited()).unwrap();
    let certificate = certify(&partition, &unlimited());
    (partition, certificate)
}

/// The certificate, once the checker has accepted it from the text of the result.
fn checked(polygon: &Polygon, request: impl Into<Request>) -> (Partition, Certificate) {
    let (partition, certificate) = certified(polygon, request);
    let record = Record::new(partition.clone()).with_certificate(certificate.clone());
    let text = to_json(std::slice::from_ref(&record));
    assert_eq!(read_results(&text).unwrap(), [record]);
    let entry = serde_json::from_str::<serde_json::Value>(&text).unwrap()["results"][0].take();
    let verdict = starcut_check::check(&serde_json::from_value(entry).unwrap(), &|| true);
    assert_eq!(
        verdict.as_ref().map(|verdict| verdict.bound),
        Ok(certificate.bound),
        "{:?} {polygon:?}",
        partition.problem
    );
    (partition, certificate)
}

fn degenerate(seed: u64) -> [Polygon; 4] {
    let grid = generate::on_grid(16, 6, seed);
    [pierced_grid(12, seed), generate::with_holes(&grid, 2, seed), grid, generate::orthogonal(10, seed)]
}

/// Rooms that need a piece more than their boundary bound, each in several guises.
pub fn crossed_rooms() -> impl Iterator<Item = Polygon> {
    ["18_159", "24_119", "24_43"].into_iter().flat_map(|name| {
        let path = format!("{}/../../testdata/rooms/{name}.wkt", env!("CARGO_MANIFEST_DIR"));
        generate::variants(&read_polygon(std::fs::read(path).unwrap()).unwrap(), 1)
            .map(|(_, polygon)| polygon)
    })
}

fn has_lemmas(certificate: &Certificate) -> bool {
    matches!(&certificate.argument, Argument::Witnesses { clusters, .. } if clusters.iter().any(|cluster| cluster.lemmas.is_some()))
}

#[test]
fn every_convex_minimum_is_certified_with_a_cap_too() {
    for seed in 0..25 {
        for polygon in degenerate(seed) {
            for cap in [None, Some(3 + seed as usize % 3)] {
                let (partition, certificate) = checked(&polygon, Convex::new().max_vertices(cap));
                assert_eq!(
                    (certificate.bound, certificate.rest),
                    (partition.count(), None),
                    "{cap:?} {polygon:?}"
                );
            }
        }
    }
}

#[test]
fn star_minima_are_certified_unless_the_complete_search_found_them() {
    for seed in 0..20 {
        let others = [crossing_beams(seed).0, generate::room(6, seed), planted_with_holes(3, 1, seed).0];
        for polygon in degenerate(seed).into_iter().chain(others) {
            let (partition, certificate) = checked(&polygon, Star::new());
            let is_excused = certificate.rest.is_some_and(|rest| rest.leans_on_paper);
            assert!(certificate.bound == partition.lower_bound || is_excused, "{polygon:?}");
        }
    }
}

#[test]
fn lines_of_sight_that_must_cross_are_certified_by_clauses() {
    for polygon in crossed_rooms() {
        let (partition, certificate) = checked(&polygon, Star::new());
        assert!(certificate.bound == partition.count() && has_lemmas(&certificate), "{polygon:?}");
    }
}

#[test]
fn every_other_request_gets_a_certificate_that_accounts_for_its_bound() {
    for seed in 0..6 {
        for polygon in degenerate(seed) {
            let centers = solve(&polygon, Star::new().steiner(Steiner::None), &unlimited()).unwrap().pieces;
            let requests: [Request; 14] = [
                Star::new().fast().into(),
                Star::new().steiner(Steiner::None).into(),
                Star::new().minimize(Objective::Ink).into(),
                Star::new().centers(centers.into_iter().filter_map(|piece| piece.center)).into(),
                Convex::new().fast().max_vertices(4).into(),
                Convex::new().minimize(Objective::Ink).into(),
                Spiral::new().into(),
                Monotone::new().into(),
                Uniform::new().into(),
                Uniform::new().steiner(Steiner::Boundary).direction(Some([0, 1].into())).into(),
                Area::new(Areas::Parts(3)).into(),
                Area::new(Areas::MaxArea(7.into())).into(),
                Small::new(Fit::AlignedSquare, 3).into(),
                Small::new(Fit::Disk, 2).into(),
            ];
            for request in requests {
                let (partition, certificate) = checked(&polygon, request);
                assert_eq!(
                    certificate.rest.map_or(certificate.bound, |rest| rest.bound),
                    partition.lower_bound
                );
            }
        }
    }
}

#[test]
fn counting_proves_the_plain_cases_of_the_other_kinds() {
    let comb =
        read_polygon("POLYGON ((0 0, 5 0, 5 3, 4 3, 4 1, 3 1, 3 3, 2 3, 2 1, 1 1, 1 3, 0 3, 0 0))").unwrap();
    let square = read_polygon("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))").unwrap();
    let cases: [(&Polygon, Request, usize); 5] = [
        (&comb, Spiral::new().into(), 2),
        (&comb, Uniform::new().direction(Some([0, 1].into())).into(), 3),
        (&comb, Area::new(Areas::MaxArea(2.into())).into(), 6),
        (&comb, Area::new(Areas::Parts(4)).into(), 4),
        (&square, Small::new(Fit::AlignedSquare, 2).into(), 4),
    ];
    for (polygon, request, count) in cases {
        let (partition, certificate) = checked(polygon, request);
        let is_minimum = confirm(&partition, &certificate, &unlimited()).unwrap().is_minimum;
        assert_eq!((partition.count(), certificate.argument, is_minimum), (count, Argument::Counting, true));
    }
}

#[test]
fn a_result_of_the_complete_search_says_what_it_leans_on() {
    let (partition, certificate) = checked(&generate::tripod_chain_too_tight(1), Star::new());
    let rest = certificate.rest.unwrap();
    assert_eq!(
        (certificate.bound + 1, rest.because, rest.leans_on_paper),
        (partition.count(), Because::NoShortProof, true)
    );
    let verification = verify(&Record::new(partition).with_certificate(certificate), &unlimited()).unwrap();
    assert!(!verification.is_proven && verification.checked.last().unwrap().contains("Abrahamsen"));
}

#[test]
fn without_time_a_certificate_says_that_it_is_cut_short() {
    let hurried = Options::default().with_time_limit(std::time::Duration::ZERO);
    let partition = solve(&generate::random(40, 1), Star::new(), &unlimited()).unwrap();
    let certificate = certify(&partition, &hurried);
    assert_eq!(certificate.rest.map(|rest| rest.because), Some(Because::Limit));
    assert!(!confirm(&partition, &certificate, &unlimited()).unwrap().is_minimum);
    assert_eq!(confirm(&partition, &certificate, &hurried), Err(starcut::Refusal::Stopped));
}

#[test]
fn the_format_and_the_picture_stay_as_they_are() {
    let ring = read_polygon("POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (3 3, 3 6, 6 6, 6 3, 3 3))").unwrap();
    let letter_u = read_polygon("POLYGON ((0 0, 9 0, 9 9, 6 9, 6 3, 3 3, 3 9, 0 9, 0 0))").unwrap();
    let all = [
        certified(&letter_u, Star::new()),
        certified(&ring, Star::new()),
        certified(&letter_u, Convex::new()),
    ];
    let lines = all.iter().map(|(_, certificate)| serde_json::to_string(certificate).unwrap() + "\n");
    insta::assert_snapshot!("certificates", lines.collect::<String>());
    let [(partition, certificate), ..] = all;
    insta::assert_snapshot!("witnesses", to_svg(&[Record::new(partition).with_certificate(certificate)]));
}
