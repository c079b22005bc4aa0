//! Frames for other tools, which read coordinates as doubles.

use itertools::Itertools;
use serde_json::json;
use starcut_kernel::Point;
use starcut_polygon::{Fault, Frame};

use super::json::kind;
use crate::Animation;
use crate::write::doubles::{Decimal, Place, closed, place};
use crate::write::geojson::crs_member;

/// No corner is dropped or mended, so that corners still correspond from frame to frame.
pub(super) struct RoundedFrame {
    pub ring: Vec<Place>,
    fault: Option<Fault>,
}

impl RoundedFrame {
    pub fn new(frame: &Frame) -> Self {
        let ring = frame.ring().iter().map(place).collect_vec();
        let written = Frame::new(ring.iter().filter_map(|&place| Point::try_from(place).ok()).collect());
        Self { ring, fault: written.fault().cloned() }
    }

    pub fn wkt(&self) -> String {
        let mut corners = closed(&self.ring).map(|&[x, y]| format!("{} {}", Decimal(x), Decimal(y)));
        format!("POLYGON (({}))\n", corners.join(", "))
    }
}

pub(super) fn warnings(animation: &Animation, rounded: &[RoundedFrame]) -> Vec<String> {
    let warning = |(index, (exact, rounded)): (usize, (&Frame, &RoundedFrame))| {
        let cause = if exact.fault().is_none() { " once it is rounded to doubles" } else { "" };
        Some(format!("frame {index} {}{cause}", rounded.fault.as_ref()?))
    };
    let mut warnings = animation.frames.iter().zip(rounded).enumerate().filter_map(warning).collect_vec();
    if rounded.iter().flat_map(|frame| frame.ring.as_flattened()).any(|value| value.abs() == f64::MAX) {
        warnings.push("coordinates beyond the range of doubles are written as the largest double".to_owned());
    }
    warnings
}

pub(super) fn geojson(animation: &Animation, frames: &[RoundedFrame]) -> String {
    let feature = |(index, frame): (usize, &RoundedFrame)| {
        let (passed, all) = animation.share(index);
        let (time, fault) = (json!(passed as f64 / all as f64), json!(frame.fault.as_ref().map(kind)));
        let properties = format!(r#"{{"frame":{index},"time":{time},"fault":{fault}}}"#);
        let ring = json!(closed(&frame.ring).collect_vec());
        let geometry = format!(r#"{{"type":"Polygon","coordinates":[{ring}]}}"#);
        format!(r#"{{"type":"Feature","properties":{properties},"geometry":{geometry}}}"#)
    };
    let crs = animation.metadata.crs.as_deref().map(|name| crs_member(Some(name))).unwrap_or_default();
    let features = frames.iter().enumerate().map(feature).join(",\n");
    format!("{{\"type\":\"FeatureCollection\",{crs}\"features\":[\n{features}\n]}}\n")
}
