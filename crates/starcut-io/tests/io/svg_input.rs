//! SVG files give the regions that a renderer paints, and the parts that a cutter cuts.

use std::f64::consts::PI;

use crate::drawings::{areas, assert_area, corners, fuzz, read, read_within, skipped, within};
use starcut_io::{read_polygons, read_polygons_with};

fn svg(body: &str) -> String {
    format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 200 100'>\n{body}\n</svg>")
}

fn path(data: &str) -> String {
    svg(&format!("<path d='{data}'/>"))
}

fn outlines(body: &str) -> String {
    svg(&format!("<g fill='none' stroke='red'>{body}</g>"))
}

#[test]
fn numbers_mean_the_decimals_that_are_written() {
    assert_eq!(
        corners(&read(path("m.1.1h.2v.2l-.1.1z")), 0),
        "[(0.1, 0.1), (0.3, 0.1), (0.3, 0.3), (0.2, 0.4)]"
    );
    let long = read(path("M0 0H1.00000000000000000007V.12345678901234567891z"));
    assert!(corners(&long, 0).ends_with("(1.00000000000000000007, 0.12345678901234567891)]"));
}

#[test]
fn transforms_are_exact() {
    let triangle = |attributes| {
        corners(
            &read(svg(&format!("<g transform='translate(.1)'><path {attributes} d='M0 0h.2v1z'/></g>"))),
            0,
        )
    };
    assert_eq!(triangle("transform='scale(3) rotate(90)'"), "[(0.1, 0), (0.1, 0.6), (-2.9, 0.6)]");
    assert_eq!(triangle("transform='matrix(1,0,0,1,.2,0),skewX(45)'"), "[(0.3, 0), (0.5, 0), (1.5, 1)]");
    assert_eq!(triangle("transform='rotate(180 1 1)'"), "[(2.1, 2), (1.9, 2), (1.9, 1)]");
    let css = "style='transform: rotate(180deg); transform-origin: center'";
    assert_eq!(triangle(css), "[(200.1, 100), (199.9, 100), (199.9, 99)]");
}

#[test]
fn curves_have_their_areas() {
    assert_area(&svg("<circle cx='3' r='5'/>"), 25.0 * PI);
    assert_area(&svg("<ellipse rx='2' ry='1' transform='rotate(33) scale(3 -1)'/>"), 6.0 * PI);
    assert_area(&svg("<rect width='10' height='6' rx='2'/>"), 44.0 + 4.0 * PI);
    assert_area(&svg("<rect width='10' height='6' rx='99'/>"), 15.0 * PI);
    assert_area(&path("M0 0Q3 6 6 0T12 0V-9H0z"), 108.0);
    assert_area(&path("M0 0C0 4 5 4 5 0z"), 12.0);
    assert_area(&path("M0 0c0 4 5 4 5 0s5-4 5 0v9H-1z"), 94.5);
    assert_area(&path("M0 0h2A2 2 0 0 1 0 2z"), PI);
    assert_area(&path("M0 0h2A2 2 0 1 0 0 2z"), 3.0 * PI);
    assert_area(&path("M0 0h2a2 2 0 00-2 2z"), 4.0 - PI);
    assert_area(&path("M0 0A1 .5 90 0 1 0 8z"), 4.0 * PI);
}

#[test]
fn the_tolerance_holds_after_transforms() {
    let input = read_within(&svg("<circle r='1' transform='scale(100)'/>"), "0.1");
    let points = input.items[0].polygon.as_ref().unwrap().points();
    assert_eq!(points.len(), 72);
    for (from, to) in points.iter().zip(&points[1..]) {
        let [x, y] = from.midpoint(to).to_f64();
        assert!(100.0 - x.hypot(y) <= 0.1 && from.x().to_string().len() <= 7);
    }
    let tiny = read(svg("<rect width='1000' height='1'/><circle r='0.001'/>"));
    assert_eq!(tiny.items[1].polygon.as_ref().unwrap().corner_count(), 16);
}

#[test]
fn fill_rules_decide_what_is_inside() {
    let nested = |attributes| areas(&read(svg(&format!("<path {attributes} d='M0 0h9v9H0zM3 3h3v3H3'/>"))));
    assert_eq!(nested(""), ["81"]);
    assert_eq!(nested("fill-rule='evenodd'"), ["72 with 1"]);
    assert_eq!(areas(&read(svg("<polygon points='0,0 4,2 4,0 0,2'/>"))), ["2", "2"]);
    assert_eq!(
        areas(&read(svg("<rect width='9' height='9'/><rect x='1' y='1' width='1' height='1'/>"))),
        ["81", "1"]
    );
}

#[test]
fn styles_cascade() {
    let sheet = "<style>/* a { */ @import 'x'; path { fill-rule: evenodd } .a, g > .b { fill-rule: nonzero }
        #c { fill-rule: evenodd } .d { fill-rule: evenodd !important } @media print { path { display: none } }</style>";
    let has_hole = |attributes: &str| {
        let body = format!("{sheet}<g><path {attributes} d='M0 0h9v9H0zM3 3h3v3H3z'/></g>");
        areas(&read(svg(&body))) == ["72 with 1"]
    };
    assert!(has_hole("fill-rule='nonzero'") && has_hole("id='c' class='a'"));
    assert!(
        !has_hole("class='x a'") && !has_hole("class='b'") && !has_hole("id='c' style='fill-rule:nonzero'")
    );
    assert!(has_hole("class='d' style='fill-rule:nonzero'"));
}

#[test]
fn outlines_join_and_nest_across_elements() {
    let file = outlines(
        "<path d='M0 0H20V20'/><line x2='0' y2='20'/><polyline points='0,20 20.001,20'/>
         <rect x='2' y='2' width='10' height='10'/><rect x='4' y='4' width='2' height='2'/><path d='M30 0v9'/>",
    );
    assert_eq!(areas(&read(&file)), ["300 with 1", "4"]);
    assert_eq!(skipped(&read(&file)), ["1 × an open path"]);
    assert_eq!(areas(&read(outlines("<path d='M0 0h9v9h-9l.001-9.001z'/>"))), ["81"]);
    assert_eq!(areas(&read(svg("<path stroke='red' d='M0 0h4M4 0v4M0 0l4 4'/>"))), ["8"]);
}

#[test]
fn a_finely_drawn_path_closes_or_stays_open_as_a_whole() {
    let steps = format!("M0 0{}h50v50H-9V0", "l.01.01.01-.01".repeat(20));
    let file = |last: &str| outlines(&format!("<path d='{steps}{last}{}'/>", "l.01.01.01-.01".repeat(20)));
    assert_eq!(read_within(&file("h8"), "1").items.len(), 1);
    let error = read_polygons_with(file("h6"), &within("1")).unwrap_err().to_string();
    assert!(error.contains("no polygon; skipped an outline with a gap of 2.6 at (0, 0)"), "{error}");
}

#[test]
fn copies_and_viewports_are_placed() {
    let input = read(svg(
        "<defs><path id='t' d='M0 0h2v2z'/><symbol id='s' viewBox='0 0 2 2'><use href='#t'/></symbol></defs>
         <use id='first' xlink:href='#t' x='5' transform='scale(2)'/><use href='#s' y='1' width='20' height='10'/>
         <svg x='1in' width='50%' height='10'><rect width='10%' height='100%'/></svg>",
    ));
    assert_eq!(corners(&input, 0), "[(10, 0), (14, 0), (14, 4)]");
    assert_eq!(corners(&input, 1), "[(5, 1), (15, 1), (15, 11)]");
    assert_eq!(corners(&input, 2), "[(96, 0), (106, 0), (106, 10), (96, 10)]");
    assert_eq!(input.items[0].name.as_deref(), Some("first"));
}

const ILLUSTRATOR: &str = r##"<?xml version="1.0" encoding="iso-8859-1"?>
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "http://www.w3.org/Graphics/SVG/1.1/DTD/svg11.dtd" [
  <!ENTITY ns_ai "http://ns.adobe.com/AdobeIllustrator/10.0/"> <!ENTITY st0 "fill:none;stroke:#000;">
]>
<svg xmlns:i="&ns_ai;" xmlns="http://www.w3.org/2000/svg" width="21cm" height="297mm" viewBox="0 0 210 297">
<style type="text/css"><![CDATA[ .st1{display:none;} ]]></style>
<switch><foreignObject requiredExtensions="&ns_ai;"><i:pgfRef/></foreignObject><g i:extraneous="self">
  <clipPath id="c"><rect width="5" height="5"/></clipPath>
  <rect style="&st0;" width="10" height="20" clip-path="url(#c)"><title>lid</title></rect>
  <g class="st1"><circle r="5"/></g><circle r="5" visibility="hidden"/>
  <path fill="none" d="M0 0h24v24H0z"/><text>hello</text><image/>
</g></switch></svg>"##;

#[test]
fn what_is_not_painted_is_reported() {
    let input = read(ILLUSTRATOR);
    let item = &input.items[0];
    assert_eq!(areas(&input), ["25"]);
    assert_eq!((item.name.as_deref(), item.line, item.metadata.unit), (Some("lid"), 9, Some(4)));
    assert!(item.metadata.y_down);
    let kinds = "2 × a hidden element, 1 × text, 1 × an image, 1 × a shape with neither fill nor stroke";
    assert_eq!(skipped(&input).join(", "), kinds);
    assert_eq!(areas(&read("\n <?xml version='1.0'?><svg><path fill='none' d='M0 0h2v2z'/></svg>")), ["2"]);
}

#[test]
fn a_bad_element_costs_only_itself() {
    let body = "<rect width='-1'/>\n<path d='M0 0L1'/>\n<g id='g'><use href='#g'/></g>\n<circle r='1e200'/>
        <circle r='1e12'/><rect width='1' height='2'/>";
    let found = areas(&read_within(&svg(body), "1"));
    assert_eq!(found[0], "line 2, column 1: <rect>: width is negative");
    assert!(found[1].starts_with("line 3, column 1: <path>: the path data is broken in segment 2"));
    assert!(found[2].starts_with("line 4, column 11: <use>: it refers to itself"));
    assert!(found[3].ends_with("a coordinate is beyond ±1e100") && found[4].ends_with("raise the tolerance"));
    assert_eq!(found[5], "2");
}

#[test]
fn broken_and_excessive_files_are_refused() {
    let refusal = |file: &str| read_polygons_with(file, &within("1e-7")).unwrap_err().to_string();
    assert!(refusal(&svg("<g>\n</a>")).starts_with("line 3, column 1: broken XML"));
    assert!(refusal("<svg>\n<g>").ends_with("the file ends before its </svg>"));
    assert!(refusal(&svg(&("<g>".repeat(50_000) + &"</g>".repeat(50_000)))).contains("nested more than"));
    let doubling = |level| format!("<g id='g{level}'><use href='#g{0}'/><use href='#g{0}'/></g>", level + 1);
    assert!(refusal(&svg(&(0..40).map(doubling).collect::<String>())).contains("copies made with <use>"));
    let entities = format!("<!DOCTYPE svg [<!ENTITY a '{}'>]>", "x".repeat(100_000));
    assert!(refusal(&(entities + &svg(&"&a;".repeat(10_000)))).contains("entities may expand"));
    assert!(refusal(&svg(&"<circle r='9'/>".repeat(1000))).ends_with("points; raise the tolerance"));
    assert!(read_polygons(svg("<text>a</text>")).unwrap_err().to_string().contains("skipped text on line 2"));
}

#[test]
fn mutated_files_never_panic() {
    let file = svg("<style>g>.a,#b{fill:none;stroke:red}/**/</style><symbol id='s' viewBox='0 0 4 4'>
        <path fill-rule='evenodd' d='M1 1h20v20c-5 5-9 5-12 0s-3-4-6 0q-4-5-2-9t0-4zm4 4a3 2 30 1 0 5 5z'/></symbol>
        <g transform='rotate(30 1 2) skewX(10) scale(2)'><use href='#s' width='8' height='50%'/>
        <rect class='a' width='30' height='20' rx='3'/><circle class='a' cx='9' cy='9' r='4mm'/>
        <path id='b' d='M40 0h9v9M40 0v9h9M40 0l9 9M42 0h9'/><polygon points='0,0 4,2 4,0 0,2'/></g>");
    let words = ["<use href='#s'/>", "z", "é", "/*", "{", "}", "%", "-", "e9", " 0 0", "&a;"];
    fuzz(file.as_bytes(), &words);
    fuzz(ILLUSTRATOR.as_bytes(), &words);
}
