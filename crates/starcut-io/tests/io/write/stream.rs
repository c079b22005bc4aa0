//! Results written one by one.

use std::fs;

use serde_json::Value;
use starcut_io::{Format, Writer, read_results};

use super::samples::{bricks, hostile};

#[test]
fn results_rendered_on_other_threads_give_the_same_file() {
    let records = [bricks(), hostile()];
    for &format in Format::ALL {
        let mut writer = Writer::new(format, Vec::new());
        for (record, place) in records.iter().cloned().zip(1..) {
            writer.add(std::thread::spawn(move || format.render(&record, place)).join().unwrap()).unwrap();
        }
        assert_eq!(String::from_utf8(writer.finish().unwrap()).unwrap(), format.write(&records));
    }
}

#[test]
fn a_result_reaches_the_sink_before_the_writer_is_finished() {
    for format in [Format::Json, Format::GeoJson, Format::Wkt, Format::Html] {
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut writer = Writer::new(format, std::io::BufWriter::new(file.as_file()));
        writer.add(format.render(&bricks(), 1)).unwrap();
        let early = fs::read_to_string(file.path()).unwrap();
        assert!(!early.is_empty() && format.write(&[bricks(), bricks()]).starts_with(&early), "{format:?}");
    }
}

#[test]
fn a_result_of_another_format_is_refused() {
    let error = Writer::new(Format::Json, Vec::new()).add(Format::Wkt.render(&bricks(), 1)).unwrap_err();
    assert_eq!(error.to_string(), "cannot add wkt to json");
}

#[test]
fn files_without_results_are_well_formed() {
    assert_eq!(read_results(Format::Json.write(&[])).unwrap(), []);
    let collection: Value = serde_json::from_str(&Format::GeoJson.write(&[])).unwrap();
    assert_eq!(collection["features"], Value::Array(Vec::new()));
    assert!(roxmltree::Document::parse(&Format::Svg.write(&[])).is_ok());
    assert_eq!(dxf::Drawing::load(&mut Format::Dxf.write(&[]).as_bytes()).unwrap().entities().count(), 0);
}
