//! A part has the same size in every output as in its drawing.

use dxf::entities::EntityType;
use dxf::{Drawing, enums::Units};
use starcut_io::{
    Metadata, Record, read_polygon, read_polygons, read_results, to_dxf, to_html, to_json, to_svg,
};
use starcut_polygon::{Partition, Piece};

use super::samples::{CONVEX, bricks};

/// The one convex polygon of a file, as its own piece.
fn whole(file: &str) -> Record {
    let polygon = read_polygon(file).unwrap();
    let piece = Piece::new(polygon.points().to_vec());
    let mut record = Record::new(Partition::new(CONVEX, polygon, vec![piece]));
    record.metadata = read_polygons(file).unwrap().items.remove(0).metadata;
    record
}

/// The width and height of the first polygon in a file, in millimetres.
fn measured(file: &str) -> [f64; 2] {
    let item = read_polygons(file).unwrap().items.remove(0);
    let (polygon, unit) = (item.polygon.unwrap(), item.metadata.millimetres().expect("a unit"));
    [0, 1].map(|axis| {
        let values = || polygon.points().iter().map(|point| point.to_f64()[axis]);
        (values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)) * unit[axis].to_f64()
    })
}

#[track_caller]
fn assert_size(file: &str, expected: [f64; 2]) {
    let size = measured(file);
    assert!((0..2).all(|axis| (size[axis] / expected[axis] - 1.0).abs() < 1e-12), "{size:?} in {file}");
}

#[test]
fn a_hundredth_of_a_millimetre_is_kept_everywhere() {
    let records = [whole(include_str!("../../../../../testdata/faults/size-corel.svg"))];
    assert_eq!(records[0].partition.polygon.area().to_string(), "100000000");
    assert!(
        to_svg(&records)
            .contains(r#"width="103.125mm" height="103.125mm" viewBox="-156.25 -156.25 10312.5 "#)
    );
    assert_eq!(measured(&to_dxf(&records)), [100.0; 2]);
    assert!(to_html(&records).contains(r#"["Unit","0.01 mm"]"#));
    let json = to_json(&records);
    assert!(json.contains(r#""unit_mm": ["0.01", "0.01"]"#));
    assert_eq!(read_results(&json).unwrap()[0].metadata, records[0].metadata);
    let error = read_results(json.replace(r#"["0.01""#, r#"["0""#)).unwrap_err();
    assert!(error.to_string().ends_with("the length of a unit must be positive"));
}

#[test]
fn any_scale_of_a_page_survives() {
    for (page, size) in [
        ("width='2in' height='1in' viewBox='0 0 96 48'", [50.8, 25.4]),
        ("width='72pt' viewBox='0 0 96 48'", [25.4, 12.7]),
        ("width='100%' height='6pc' viewBox='0 0 96 48'", [50.8, 25.4]),
        ("width='192' height='96px' viewBox='0 0 96 48'", [50.8, 25.4]),
        ("width='96mm' viewBox='0 0 96 48' style='width: 100%; height: auto'", [96.0, 48.0]),
        ("width='210mm' height='297mm'", [25.4, 12.7]),
        ("style='width: 3cm; height: 9cm' width='1' viewBox='0 0 96 48'", [30.0, 15.0]),
        ("width='3cm' height='9cm' viewBox='0 0 96 48' preserveAspectRatio='xMinYMin slice'", [180.0, 90.0]),
        ("width='96mm' height='96mm' viewBox='0 0 96 48' preserveAspectRatio='none'", [96.0, 96.0]),
    ] {
        let file = format!("<svg {page}><rect width='96' height='48'/></svg>");
        let records = read_results(to_json(&[whole(&file)])).unwrap();
        [file, to_svg(&records), to_dxf(&records)].iter().for_each(|file| assert_size(file, size));
    }
    assert_size("<svg><rect width='4mm' height='1in'/></svg>", [4.0, 25.4]);
    assert_eq!(
        whole("<svg viewBox='0 0 9 9'><rect width='4' height='1'/></svg>").metadata.millimetres(),
        None
    );
}

#[test]
fn every_unit_of_dxf_survives() {
    let known = [(2, 304.8), (8, 25.4e-6), (12, 1e-6), (16, 1e5), (21, 1_200_000.0 / 3937.0)];
    for code in 1..=24 {
        let mut metadata = Metadata::default();
        metadata.unit = Some(code);
        let unit = metadata.millimetres().unwrap()[0].to_f64();
        assert!(known.iter().all(|&(other, length)| other != code || length == unit));
        let side = 50.0 / unit;
        let mut record = whole(&format!("POLYGON ((0 0, {side} 0, 0 {side}, 0 0))"));
        record.metadata = metadata;
        let records = [record];
        assert_eq!(whole(&to_dxf(&records)).metadata.unit, Some(code));
        [to_svg(&records), to_dxf(&records)].iter().for_each(|file| assert_size(file, [50.0; 2]));
    }
}

#[test]
fn parts_in_different_units_meet_in_millimetres() {
    let records = [1, 5].map(|unit| {
        let mut record = bricks();
        record.metadata.unit = Some(unit);
        record
    });
    let drawing = Drawing::load(&mut to_dxf(&records).as_bytes()).unwrap();
    let widths = drawing.entities().filter_map(|entity| match &entity.specific {
        EntityType::LwPolyline(ring) if entity.common.layer == "OUTLINE" => Some(ring.vertices[1].x),
        _ => None,
    });
    assert_eq!(widths.collect::<Vec<_>>(), [50.8, 20.0]);
    assert_eq!(drawing.header.default_drawing_units, Units::Millimeters);
}

#[test]
fn metadata_that_was_stored_without_a_scale_opens() {
    let stored = r#"{"id":null,"properties":[],"crs":null,"unit":1,"y_down":false}"#;
    let metadata: Metadata = serde_json::from_str(stored).unwrap();
    assert_eq!(metadata.millimetres().unwrap()[1].to_string(), "25.4");
    assert_eq!(serde_json::to_string(&metadata).unwrap(), stored);
}
