//! The library, called as its users would.

mod certificates;
mod engines;
mod forgeries;
mod ground;
mod islands;
mod released;
mod requests;

use starcut::geo_types::{self, LineString};
use starcut::{Error, Objective, Options, Partition, ToPolygon};

const DART: [[i32; 2]; 4] = [[0, 0], [4, 1], [8, 0], [4, 9]];

fn convex(polygon: &(impl ToPolygon + ?Sized)) -> Result<Partition, Error> {
    starcut::convex(polygon, Objective::Count, None, &Options::default())
}

#[test]
fn every_kind_of_input_gives_the_same_partition() {
    let expected = convex(&DART);
    let floats = DART.map(|corner| corner.map(f64::from));
    assert_eq!(expected.as_ref().map(Partition::count), Ok(2));
    assert_eq!(convex(&floats[..]), expected);
    assert_eq!(convex(&DART.map(|[x, y]| (x as f32, y as f32)).to_vec()), expected);
    assert_eq!(convex(&vec![DART.map(|corner| corner.map(i64::from)).to_vec()]), expected);
    assert_eq!(convex(&geo_types::Polygon::new(LineString::from(floats.to_vec()), vec![])), expected);
}

#[test]
fn doubles_come_back_as_they_went_in() {
    let triangle = vec![[0.1, 0.2], [1e300, 0.3], [1.0 / 3.0, 7.0]];
    let partition = convex(&triangle).unwrap();
    let mut back = partition.to_f64().remove(0);
    let first = back.iter().position(|corner| *corner == triangle[0]).unwrap();
    back.rotate_left(first);
    assert_eq!(back, triangle);
    assert_eq!(partition.to_geo()[0].to_polygon().unwrap().area(), partition.polygon.area());
}

#[test]
fn bad_input_is_an_error_that_says_where() {
    let error = convex(&[[0.0, 0.0], [1.0, f64::NAN], [0.0, 1.0]]).unwrap_err();
    assert_eq!(error.to_string(), "corner 1 has a coordinate that is not a finite number");
}

#[test]
fn a_partition_survives_serde() {
    let partition = starcut::star(&DART, &Options::default()).unwrap();
    let text = serde_json::to_string(&partition).unwrap();
    assert_eq!(serde_json::from_str::<Partition>(&text).unwrap(), partition);
}

#[test]
fn a_flattened_curve_is_proven_for_stars_with_steiner_points_and_without() {
    let curve = starcut::io::read_polygon(include_str!("../../../../testdata/smooth/wavy1000.wkt")).unwrap();
    for steiner in [starcut::Steiner::Anywhere, starcut::Steiner::None] {
        let options = Options::default().with_time_limit(None);
        let partition = starcut::solve(&curve, starcut::Star::new().steiner(steiner), &options).unwrap();
        assert_eq!((partition.count(), partition.is_optimal()), (3, true));
    }
}
