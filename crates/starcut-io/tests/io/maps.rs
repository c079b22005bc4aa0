//! Shapefiles, KML, GML, WKB and curve types.

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use starcut_io::{Input, ReadOptions, read_polygon, read_polygon_file, read_polygons};
use starcut_polygon::Polygon;

pub fn testdata(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../testdata").join(name)
}

pub fn sample(name: &str) -> Vec<u8> {
    fs::read(testdata(&format!("formats/{name}"))).unwrap()
}

fn open(name: &str) -> Input {
    read_polygon_file(testdata(name), &ReadOptions::default()).unwrap()
}

pub fn polygons(input: Input) -> Vec<Polygon> {
    input.items.into_iter().map(|item| item.polygon.unwrap()).collect()
}

pub fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read_polygon(bytes).unwrap_err().to_string()
}

fn triangle() -> Polygon {
    Polygon::new([[0, 0], [4, 0], [0, 3]]).unwrap()
}

fn properties(input: &Input, item: usize) -> String {
    input.items[item].metadata.properties.iter().map(|(key, value)| format!("{key}={value}")).join(" ")
}

#[test]
fn the_files_that_were_refused_have_their_areas() {
    for (name, area) in [("multisurface.wkt", 4), ("hexwkb.csv", 3), ("ascii.pgm", 4), ("tuples.txt", 8)] {
        let areas = polygons(open(&format!("faults/{name}"))).iter().map(Polygon::area).collect_vec();
        assert_eq!(areas, [area.into()], "{name}");
    }
    let kml = open("faults/gis.kml");
    assert_eq!(properties(&kml, 0), r#"name="a" pop="5""#);
    let corners = polygons(kml).iter().map(|polygon| polygon.points()[2].to_string()).collect_vec();
    assert_eq!(
        corners,
        [starcut_kernel::Point::parse("0.000017966305682", "0.000008983152841").unwrap().to_string()]
    );
}

#[test]
fn what_gdal_writes_gives_the_polygons_of_its_wkt() {
    let expected = polygons(open("formats/plots-wkt.csv"));
    assert_eq!(expected.iter().map(Polygon::hole_count).collect_vec(), [1, 1, 1, 0]);
    for (ending, crs) in [
        ("-curves.csv", None),
        ("-iso.csv", None),
        ("-ewkb.csv", Some("EPSG:4326")),
        (".shp", Some("EPSG:4326")),
        (".kml", Some("EPSG:4326")),
        ("-2.gml", Some("EPSG:4326")),
        ("-3.gml", Some("EPSG:4326")),
        ("-32.gml", Some("EPSG:4326")),
        ("-north.gml", Some("EPSG:31467")),
        #[cfg(feature = "zip")]
        ("-z.shp.zip", Some("EPSG:4326")),
        #[cfg(feature = "zip")]
        (".kmz", Some("EPSG:4326")),
    ] {
        let input = open(&format!("formats/plots{ending}"));
        let names = input.items.iter().filter_map(|item| item.name.as_deref()).join(", ");
        assert_eq!(names, "Zürich, Isles & co, Isles & co, Isles & co", "{ending}");
        assert_eq!(input.items[3].metadata.crs.as_deref(), crs, "{ending}");
        assert!(input.skipped.iter().all(|skipped| skipped.kind.contains("Z or M")), "{:?}", input.skipped);
        assert_eq!(polygons(input), expected, "{ending}");
    }
}

#[test]
fn a_shapefile_has_the_properties_of_its_table() {
    let input = open("formats/plots.shp");
    assert_eq!(properties(&input, 0), r#"name="Zürich" pop=5 share=0.25 day="2020-02-29" ok=1"#);
    assert_eq!(properties(&input, 1), r#"name="Isles & co" pop=null share=-1.5 day=null ok=0"#);
    let alone = read_polygons(sample("plots.shp")).unwrap();
    assert_eq!(alone.notes, ["the Shapefile comes without its .dbf, so it has no properties"]);
    assert_eq!(polygons(alone), polygons(input));
    assert_eq!(refusal(sample("plots.shx")), "this is the index of a Shapefile; give the .shp beside it");
    assert!(refusal(sample("plots.dbf")).contains("a dBASE table"));
    assert_eq!(refusal(&sample("plots.shp")[..400]), "the Shapefile is cut off in record 2");
}

#[test]
fn a_shapefile_follows_its_code_page_and_its_deletions() {
    let folder = tempfile::tempdir().unwrap();
    let mut table = sample("plots.dbf");
    let second_row = table.windows(5).position(|word| word == b"Isles").unwrap() - 1;
    table[second_row] = b'*';
    for (name, content) in
        [("A.SHP", sample("plots.shp")), ("A.DBF", table), ("A.CPG", b"ANSI 1251\r\n".into())]
    {
        fs::write(folder.path().join(name), content).unwrap();
    }
    let input = read_polygon_file(folder.path().join("A.SHP"), &ReadOptions::default()).unwrap();
    assert_eq!(input.items.iter().map(ToString::to_string).collect_vec(), ["polygon 1 \"Zьrich\""]);
    assert_eq!(input.skipped[0].to_string(), "skipped a record that is marked as deleted");
}

/// A `.shp` of one record.
fn shapefile(rings: &[&[[f64; 2]]]) -> Vec<u8> {
    let starts = rings.iter().scan(0, |start, ring| Some(std::mem::replace(start, *start + ring.len())));
    let counts = [5, 0, 0, 0, 0, 0, 0, 0, 0, rings.len(), rings.concat().len()].into_iter().chain(starts);
    let mut record = counts.flat_map(|count| (count as u32).to_le_bytes()).collect_vec();
    record.extend(rings.concat().concat().into_iter().flat_map(f64::to_le_bytes));
    let header =
        [9994, 0, 0, 0, 0, 0, 54 + record.len() / 2].into_iter().chain([0; 18]).chain([1, record.len() / 2]);
    header.flat_map(|word| (word as u32).to_be_bytes()).chain(record).collect()
}

#[test]
fn the_rings_of_a_shapefile_nest_in_any_order_and_direction() {
    let letter_l: &[_] = &[[0., 0.], [9., 0.], [9., 4.], [4., 4.], [4., 9.], [0., 9.]];
    let in_the_bend: &[_] = &[[4., 4.], [8., 5.], [5., 8.]];
    let touching_hole: &[_] = &[[0., 0.], [2., 1.], [1., 2.]];
    for rings in [letter_l, in_the_bend, touching_hole].into_iter().permutations(3) {
        let found = polygons(read_polygons(shapefile(&rings)).unwrap());
        let areas = found.iter().map(|polygon| polygon.area().to_string()).sorted().join(" ");
        assert_eq!(areas, "54.5 7.5");
    }
    assert_eq!(refusal(shapefile(&[&[[0., f64::NAN]]])), "record 1: `NaN` is not a finite number");
}

/// A geometry in big-endian WKB.
fn wkb(words: &[u32], values: &[f64]) -> Vec<u8> {
    let words = words.iter().flat_map(|word| word.to_be_bytes());
    [0].into_iter().chain(words).chain(values.iter().flat_map(|value| value.to_be_bytes())).collect()
}

/// A multisurface of a curve polygon of a compound curve, which starts with an arc through `(2, y)`.
pub fn curved_wkb(y: f64) -> Vec<u8> {
    let [arc, line] =
        [(8, [0., 0., 2., y, 4., 0.]), (2, [4., 0., 0., 3., 0., 0.])].map(|(kind, at)| wkb(&[kind, 3], &at));
    [wkb(&[12, 1], &[]), wkb(&[10, 1], &[]), wkb(&[9, 2], &[]), arc, line].concat()
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

#[test]
fn wkb_is_read_in_every_wrapping() {
    let plain = wkb(&[3, 1, 3], &[0., 0., 4., 0., 0., 3.]);
    let measured = wkb(&[0x6000_0003, 3857, 1, 3], &[0., 0., 7., 4., 0., f64::NAN, 0., 3., 7.]);
    let (digits, point) = (hex(&plain), hex(&wkb(&[1], &[1., 2.])));
    for bytes in
        [[&plain[..], b"\n"].concat(), measured, [wkb(&[7, 2], &[]), wkb(&[1], &[1., 2.]), plain].concat()]
    {
        assert_eq!(read_polygon(bytes), Ok(triangle()));
    }
    for text in [
        digits.clone(),
        format!("geom\r\n\\x{digits}\r\n"),
        format!("id;center;shape\n1;{point};\"0x{}\"\n2;;NULL", digits.to_uppercase()),
        format!(" id | geom\n----+------\n  1 | {digits}\n(1 row)\n"),
        format!("x,y,geom\n0,0,{point}\n4,0,{point}\n0,3,{point}"),
    ] {
        assert_eq!(read_polygon(&text), Ok(triangle()), "{text}");
    }
    let tenths = read_polygon(wkb(&[3, 1, 3], &[0., 0., 0.1, 0., 0., 0.1 + 0.2]));
    assert_eq!(tenths, read_polygon("POLYGON ((0 0, 0.1 0, 0 0.30000000000000004))"));
    assert_eq!(refusal(&digits[..100]), "line 1, column 1: the WKB is cut off after 50 bytes");
    assert_eq!(refusal(wkb(&[3, u32::MAX, u32::MAX], &[])), "the WKB is cut off after 13 bytes");
    assert_eq!(refusal(wkb(&[7, 1], &[]).repeat(1000)), "geometries are nested more than 100 deep");
}

#[test]
fn curve_types_are_read_if_their_edges_are_straight() {
    let expected = read_polygon("POLYGON ((0 0, 2 0, 4 0, 0 3))");
    assert_eq!(read_polygon(curved_wkb(0.)), expected);
    for text in [
        "MULTISURFACE (EMPTY, POLYGON ((0 0, 2 0, 4 0, 0 3, 0 0)))",
        "CurvePolygon Z ((0 0 1, 2 0 1, 4 0 1, 0 3 1, 0 0 1))",
        "MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(0 0,2 0,4 0),LINESTRING(4 0,0 3),(0 3,0 0))))",
    ] {
        assert_eq!(read_polygon(text), expected, "{text}");
    }
    let arc = "the edge through (2, -1) is a circular arc; flatten it first";
    assert!(refusal(curved_wkb(-1.)).starts_with(arc));
    assert!(
        refusal("CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 2 -1, 4 0), (4 0, 0 3)))").contains(arc)
    );
    let gap = refusal("CURVEPOLYGON (COMPOUNDCURVE ((0 0, 4 0), (4 1, 0 3)))");
    assert_eq!(gap, "line 1, column 42: a curve ends at (4, 0), but the next starts at (4, 1)");
}

fn gml(attributes: &str, ring: &str) -> String {
    format!("<gml:Polygon {attributes}><gml:exterior>{ring}</gml:exterior></gml:Polygon>")
}

fn linear(lists: &str) -> String {
    format!("<gml:LinearRing>{lists}</gml:LinearRing>")
}

pub const LINKED_GML: &str = r##"<a xmlns:g="http://www.opengis.net/gml/3.2"><edge><g:LineString g:id="e">
    <g:posList>0 3 4 0</g:posList></g:LineString></edge><lot><name>Lot</name><shape><g:Surface><g:patches>
    <g:PolygonPatch><g:exterior><g:Ring><g:curveMember><g:Curve><g:segments><g:LineStringSegment><g:pos>0 0</g:pos>
    <g:pos>4 0</g:pos></g:LineStringSegment></g:segments></g:Curve></g:curveMember><g:curveMember>
    <g:OrientableCurve orientation="-"><g:baseCurve xlink:href="#e"/></g:OrientableCurve></g:curveMember>
    </g:Ring></g:exterior></g:PolygonPatch></g:patches></g:Surface></shape></lot></a>"##;

#[test]
fn every_spelling_of_gml_and_kml_gives_the_same_polygon() {
    let [xy, yx] = ["0 0 4 0 0 3 0 0", "0 0 0 4 3 0 0 0"]
        .map(|list| linear(&format!("<gml:posList>{list}</gml:posList>")));
    let coords = [[0, 0], [4, 0], [0, 3]]
        .map(|[x, y]| format!("<gml:coord><gml:X>{x}</gml:X><gml:Y>{y}</gml:Y></gml:coord>"));
    for text in [
        gml("", &xy),
        gml("srsName='EPSG:4326'", &xy),
        gml("srsName='urn:ogc:def:crs:OGC:1.3:CRS84'", &xy),
        gml("srsName='urn:ogc:def:crs:EPSG::25832'", &xy),
        gml("srsName='http://www.opengis.net/gml/srs/epsg.xml#4326'", &xy),
        gml("srsName='urn:x-ogc:def:crs:EPSG:6.6:4258'", &yx),
        gml("srsName='http://www.opengis.net/def/crs/EPSG/0/3035'", &yx),
        gml("", &linear("<gml:posList>0 0 1 4 0 1 0 3 1 0 0 1</gml:posList>")),
        gml("", &linear("<gml:coordinates decimal=',' cs=' ' ts=';'>0 0; 4,0 0; 0 3</gml:coordinates>")),
        gml("", &linear(&coords.concat())),
        LINKED_GML.to_owned(),
        "\n<?xml version='1.0'?><Polygon xsi:a='b'><outerBoundaryIs><LinearRing><coordinates>0, 0 <!-- c --> 4 ,0,9\n\
         0,3</coordinates></LinearRing></outerBoundaryIs></Polygon>".to_owned(),
    ] {
        assert_eq!(read_polygon(&text), Ok(triangle()), "{text}");
    }
    assert_eq!(read_polygons(LINKED_GML).unwrap().items[0].name.as_deref(), Some("Lot"));
    let unknown = read_polygons(gml("srsName='urn:adv:crs:X'", &xy)).unwrap();
    assert_eq!(
        unknown.notes,
        ["the order of axes in `urn:adv:crs:X` is not known, and x was taken to come first"]
    );
}

#[test]
fn what_is_wrong_with_a_map_in_xml_is_named() {
    let circle = "<gml:Ring gml:id='r'><gml:curveMember href='#r'/><gml:curveMember href='#r'/></gml:Ring>";
    let polygon =
        "<Polygon><outerBoundaryIs><coordinates>0,0 1,0 0,1</coordinates></outerBoundaryIs></Polygon>";
    for (text, message) in [
        (
            gml("", &linear("<gml:posList>0 0 4 0 0</gml:posList>")),
            "5 numbers are no list of points with 2 each",
        ),
        (gml("", "<gml:Arc><gml:posList>0 0 1 1 2 0</gml:posList></gml:Arc>"), "is a circular arc"),
        (gml("", "<gml:Bezier/>"), "<Bezier> is no straight edge"),
        (gml("", circle), "references lead to more than 10 times the length of the file"),
        (polygon.replace(' ', ","), "a point needs 2 or 3 numbers and a space after them"),
        ("<kml><NetworkLink/></kml>".to_owned(), "holds no polygon; skipped a link to another file"),
        ("<kml><Folder>".to_owned(), "the file ends before its </kml>"),
        (format!("<kml>{}{}</kml>", "<a>".repeat(200), "</a>".repeat(200)), "nested more than 100 deep"),
        (format!("<kml>{}", "<".repeat(4_000_000)), "more than 2000000 elements"),
        (
            format!("<kml {}/>", (0..2000).map(|at| format!("a{at}=''")).join(" ")),
            "more than 1000 attributes",
        ),
    ] {
        assert!(refusal(&text).contains(message), "{message}: {}", refusal(&text));
    }
}

#[cfg(feature = "zip")]
#[test]
fn an_archive_is_held_to_the_lengths_that_it_states() {
    let with_length = |length: u32| {
        let mut bytes = sample("plots.kmz");
        let entry = bytes.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
        bytes[entry + 24..][..4].copy_from_slice(&length.to_le_bytes());
        refusal(bytes)
    };
    assert_eq!(
        with_length(1 << 30),
        "the maps in the ZIP archive unpack to more than 256 MiB or 10000 files"
    );
    assert!(with_length(100).starts_with("layers/plots.kml: it is damaged"), "{}", with_length(100));
}
