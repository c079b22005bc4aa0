//! The exact frames, each on a line of its own.

use itertools::Itertools;
use serde_json::json;
use starcut_kernel::Number;
use starcut_polygon::{Fault, Frame};

use crate::{Animation, RESULT_VERSION};

pub(super) fn document(animation: &Animation) -> String {
    let Animation { frames, names, metadata } = animation;
    let faulty = frames.iter().positions(|frame| frame.fault().is_some()).collect_vec();
    let members = [
        ("version", Some(json!(RESULT_VERSION))),
        ("problem", Some(json!("morph"))),
        ("names", Some(json!(names))),
        ("crs", metadata.crs.as_ref().map(|crs| json!(crs))),
        ("unit", metadata.unit.map(|unit| json!(unit))),
        ("unit_mm", metadata.unit_mm.as_ref().map(|lengths| json!(lengths))),
        ("y_down", metadata.y_down.then_some(json!(true))),
        ("faulty_frames", Some(json!(faulty))),
    ];
    let head =
        members.into_iter().filter_map(|(key, value)| Some(format!("\"{key}\": {}", value?))).join(", ");
    let line = |(index, frame): (usize, &Frame)| {
        let (passed, all) = animation.share(index);
        let (time, ring) = (Number::from(passed) / Number::from(all), json!(frame.ring()));
        let fault = match frame.fault() {
            None => "null".to_owned(),
            Some(fault @ Fault::Crossing(at)) => {
                format!(r#"{{"kind": "{}", "at": {}}}"#, kind(fault), json!(at))
            }
            Some(fault) => format!(r#"{{"kind": "{}"}}"#, kind(fault)),
        };
        format!(r#"  {{"frame": {index}, "time": "{time}", "fault": {fault}, "polygon": [{ring}]}}"#)
    };
    format!("{{{head}, \"frames\": [\n{}\n]}}\n", frames.iter().enumerate().map(line).join(",\n"))
}

pub(super) fn kind(fault: &Fault) -> &'static str {
    match fault {
        Fault::Crossing(_) => "crossing",
        Fault::InsideOut => "inside-out",
        Fault::Flat => "flat",
    }
}
