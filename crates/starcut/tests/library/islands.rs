//! The islands of a feature, shared out together.

use starcut::io::read_polygons;
use starcut::{Area, AreaError, Areas, Error, Number, Options, Partition, Polygon, share_out};
use starcut_polygon::generate;

#[test]
fn shares_are_exact_and_add_few_pieces() {
    for seed in 0..40 {
        let island = |place: u64| {
            let shape =
                generate::with_holes(&generate::on_grid(7, 8, 9 * seed + place), place as usize % 2, seed);
            shape
                .map_points(generate::affine(
                    [[1, 0, 10 * place as i32], [0, 1, 0]].map(|row| row.map(Into::into)),
                ))
                .unwrap()
        };
        let islands: Vec<Polygon> = (0..=seed % 5).map(island).collect();
        let whole: Number = islands.iter().map(Polygon::area).sum();
        let (areas, weights) = match seed % 3 {
            0 => (Areas::Parts(4), vec![1; 4]),
            1 => (Areas::Shares([5, 1, 2].map(Number::from).into()), vec![5, 1, 2]),
            _ => (Areas::MaxArea(&whole * Number::from(2) / Number::from(5)), vec![1; 3]),
        };
        let request = if seed % 4 == 0 { Area::new(areas).fast() } else { Area::new(areas) };
        let partitions = share_out(&islands, request, &Options::default()).unwrap();
        let mut found = vec![Number::default(); weights.len()];
        for partition in &partitions {
            for (piece, &share) in partition.pieces.iter().zip(partition.shares().unwrap()) {
                found[share] = &found[share] + piece.area();
            }
        }
        let unit = whole / Number::from(weights.iter().sum::<i32>());
        assert!(
            found.into_iter().eq(weights.iter().map(|&weight| &unit * Number::from(weight))),
            "seed {seed}"
        );
        assert!(partitions.iter().map(Partition::count).sum::<usize>() < islands.len() + weights.len());
    }
}

#[test]
fn an_island_that_is_a_whole_share_is_not_cut() {
    let islands = [(0, 3), (4, 6), (7, 10)].map(|(west, east)| [[west, 0], [east, 0], [east, 1], [west, 1]]);
    let partitions = share_out(islands, Area::new(Areas::Parts(4)), &Options::default()).unwrap();
    assert_eq!(partitions.iter().map(Partition::count).collect::<Vec<_>>(), [2, 1, 2]);
}

#[test]
fn bad_features_are_errors() {
    let halves =
        |islands: &[[[i32; 2]; 3]]| share_out(islands, Area::new(Areas::Parts(2)), &Options::default());
    assert_eq!(halves(&[]), Err(Error::Area(AreaError::NoIslands)));
    let flat = halves(&[[[0, 0], [1, 0], [0, 1]], [[2, 0], [3, 0], [4, 0]]]);
    assert!(matches!(flat, Err(Error::Island { index: 1, .. })));
}

#[test]
fn each_format_tells_its_features_and_whether_it_has_degrees() {
    let ring = |x: i32| format!("[[[{x},0],[{x},1],[9,9],[{x},0]]]");
    let multi = format!(r#"{{"type":"MultiPolygon","coordinates":[{},{}]}}"#, ring(0), ring(2));
    let json = |crs: &str, last: i32| {
        let single = format!(r#"{{"type":"Polygon","coordinates":{}}}"#, ring(last));
        let features =
            [&multi, &single].map(|geometry| format!(r#"{{"type":"Feature","geometry":{geometry}}}"#));
        format!(r#"{{"type":"FeatureCollection","features":[{}]{crs}}}"#, features.join(","))
    };
    let wkt = |srid: &str| {
        format!(
            "{srid}GEOMETRYCOLLECTION(POLYGON((0 0,1 0,0 1)),POLYGON((2 0,3 0,2 1)))\n{srid}POLYGON((0 0,1 0,0 1))"
        )
    };
    let markup = |root: &str, feature: &str, multi: &str, polygon: &str| {
        let both = format!("<{multi}>{polygon}{polygon}</{multi}>");
        root.replace('%', &[&both, polygon].map(|geometry| feature.replace('%', geometry)).concat())
    };
    let rings = "<outerBoundaryIs><LinearRing><coordinates>0,0 1,0 0,1 0,0</coordinates></LinearRing></outerBoundaryIs>";
    let kml = markup(
        "<kml>%</kml>",
        "<Placemark>%</Placemark>",
        "MultiGeometry",
        &format!("<Polygon>{rings}</Polygon>"),
    );
    let gml = |srs: &str| {
        let root = r#"<FeatureCollection xmlns="http://www.opengis.net/gml">%</FeatureCollection>"#;
        let feature = "<featureMember><Plot><shape>%</shape></Plot></featureMember>";
        markup(root, feature, "MultiPolygon", &format!(r#"<Polygon srsName="{srs}">{rings}</Polygon>"#))
    };
    for (text, degrees) in [
        (json("", 4), [true; 3]),
        (json("", 400), [true, true, false]),
        (json(r#","crs":"urn:ogc:def:crs:OGC:1.3:CRS84""#, 4), [true; 3]),
        (json(r#","crs":"urn:ogc:def:crs:EPSG::3857""#, 4), [false; 3]),
        (wkt(""), [false; 3]),
        (wkt("SRID=4326;"), [true; 3]),
        (wkt("SRID=4087;"), [false; 3]),
        (kml, [true; 3]),
        (gml("EPSG:4258"), [true; 3]),
        (gml("EPSG:25832"), [false; 3]),
    ] {
        let items = read_polygons(&text).unwrap().items;
        assert!(items.iter().map(|item| item.feature.clone()).eq([1..=2, 1..=2, 3..=3]), "{text}");
        assert!(items.iter().map(|item| item.seems_lon_lat()).eq(degrees), "{text}");
    }
}
