//! A web page that needs nothing else. Each result is a block of data, which the script draws.

mod data;
mod failure;
mod site;

use crate::{Item, Record};

pub(super) const HEAD: &str = concat!(
    "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n",
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
    "<meta http-equiv=\"Content-Security-Policy\" ",
    "content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n",
    "<title>Starcut</title>\n<style>\n",
    include_str!("page.css"),
    "</style>\n</head>\n<body>\n",
    include_str!("page.html"),
);

pub(super) const TAIL: &str = concat!(
    "<script>\n\"use strict\";\n",
    include_str!("camera.js"),
    include_str!("scene.js"),
    include_str!("overview.js"),
    include_str!("details.js"),
    include_str!("page.js"),
    "</script>\n</body>\n</html>\n",
);

/// The block of data for one result.
pub(super) fn entry(record: &Record, number: usize) -> String {
    block("result", &data::json(record, number))
}

/// The block of data for a polygon that has no result.
pub(super) fn failure(item: &Item, message: &str) -> String {
    block("failure", &failure::json(item, message))
}

fn block(class: &str, json: &str) -> String {
    // Only `<` can end the block, or change how the browser looks for its end.
    let json = json.replace('<', "\\u003c");
    format!("<script type=\"application/json\" class=\"{class}\">{json}</script>\n")
}
