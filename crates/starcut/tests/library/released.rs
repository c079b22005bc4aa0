//! The serde forms that released versions wrote still open, and lose nothing.

use std::fs;

use serde::Serialize;
use serde::de::DeserializeOwned;
use starcut::*;

fn reopened<T: Serialize + DeserializeOwned>(text: &str) -> Vec<T> {
    let values: Vec<T> = serde_json::from_str(text).unwrap();
    assert!(!values.is_empty());
    assert_eq!(serde_json::to_string(&values).unwrap(), text.trim_end());
    values
}

#[test]
fn every_stored_type_opens_whole() {
    let releases = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../testdata/released")).unwrap();
    for file in releases.flat_map(|release| fs::read_dir(release.unwrap().path().join("serde")).unwrap()) {
        let path = file.unwrap().path();
        let (name, text) = (path.file_stem().unwrap().to_str().unwrap(), fs::read_to_string(&path).unwrap());
        macro_rules! reopen {
            ($($type:ty),*) => {
                $(if stringify!($type).rsplit([':', ' ']).next() == Some(name) {
                    reopened::<$type>(&text);
                    continue;
                })*
            };
        }
        reopen!(
            Areas,
            CheckReport,
            FillRule,
            Fit,
            Number,
            Objective,
            Piece,
            Point,
            Polygon,
            Problem,
            Progress
        );
        reopen!(Proof, Repair, SizeEstimate, Steiner, Tripod, TripodNode);
        reopen!(io::DecimalMark, io::JsonText, io::Metadata, io::PointList, io::Skipped);
        reopen!(starcut_kernel::Line, starcut_kernel::Orientation);
        reopen!(starcut_polygon::Border, starcut_polygon::Neighbour);
        assert_eq!(name, "Partition");
        for partition in reopened::<Partition>(&text) {
            partition.check().unwrap();
        }
    }
}
