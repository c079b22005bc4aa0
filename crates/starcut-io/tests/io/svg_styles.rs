//! What changes the geometry of an SVG file in a browser is applied exactly, or named.

use starcut_io::{ReadOptions, read_polygons, read_polygons_with};

use crate::drawings::{areas, corners, read, skipped};

fn svg(body: &str) -> String {
    format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>\n{body}\n</svg>")
}

fn styled(style: &str) -> String {
    svg(&format!("<rect x='10' y='10' width='20' height='10' style='{style}'/>"))
}

#[test]
fn the_known_faults_give_their_areas_without_a_word() {
    for (file, area, passed_over) in [
        (include_str!("../../../../testdata/faults/stroke-opacity-0.svg"), "200", 1),
        (include_str!("../../../../testdata/faults/nested-clip.svg"), "400", 0),
        (include_str!("../../../../testdata/faults/css-scale-prop.svg"), "800", 0),
        (include_str!("../../../../testdata/faults/css-translateX.svg"), "200", 0),
    ] {
        let input = read(file);
        assert_eq!(areas(&input), [area]);
        assert_eq!((input.skipped.len(), input.notes.len()), (passed_over, 0), "{file}");
    }
}

#[test]
fn numbers_in_styles_are_exact() {
    let first = |style| corners(&read(styled(style)), 0).split_inclusive(')').next().unwrap().to_owned();
    assert_eq!(first("transform: translateX(0.10000000000000000001px)"), "[(10.10000000000000000001, 10)");
    assert_eq!(first("--a: 1px; x: calc(var(--a) / 3 + 1%); font-size: 3px; y: .1em"), "[(4/3, 0.3)");
    assert_eq!(first("rotate: .25turn; transform-origin: center; transform-box: fill-box"), "[(25, 5)");
    assert_eq!(areas(&read(styled("clip-path: polygon(0 0, 100% 0, 0 calc(100% / 3))"))), ["100/3"]);
}

#[test]
fn clips_cut_outlines_and_each_other() {
    let clips = "<clipPath id='a'><rect width='5' height='99'/></clipPath>
        <clipPath id='b'><rect width='9' height='2' clip-path='url(#a)'/><rect y='7' width='9' height='1'/></clipPath>";
    let input = read(svg(&format!(
        "{clips}<rect width='8' height='8' clip-path='url(#b)'/><rect x='6' width='1' height='1' clip-path='url(#a)'/>
         <path d='M0 20h9v9H0z' fill='none' stroke='red' clip-path='url(#a)'/>"
    )));
    assert_eq!(areas(&input), ["10", "8", "45"]);
    assert_eq!(skipped(&input), ["1 × a shape that is clipped away"]);
}

#[test]
fn loose_lines_join_before_they_are_clipped() {
    let clipped = |body: &str| {
        let clips = "<clipPath id='a'><rect width='5' height='99'/></clipPath>";
        read(svg(&format!("{clips}<g fill='none' stroke='red'>{body}</g>")))
    };
    let shared =
        clipped("<g clip-path='url(#a)'><path d='M1 1v9'/><path d='M9 1v9'/><path d='M1 1h8M1 10h8'/></g>");
    assert_eq!(areas(&shared), ["36"]);
    assert_eq!(
        shared.notes,
        ["2 clipped strokes joined and nested before the clip is applied, the first on line 2"]
    );
    // Converters from PDF give each stroke a box of its own.
    let own = clipped("<g clip-path='url(#a)'><path d='M1 1v9'/></g><path d='M1 1h8v9H1'/>");
    assert_eq!((areas(&own), own.notes), (vec!["72".to_owned()], vec![]));
}

#[test]
fn a_stroke_that_does_not_show_is_no_outline() {
    for frame in [
        "stroke='red' stroke-width='0mm'",
        "stroke='red' style='stroke-opacity: 0%'",
        "stroke='#f000'",
        "stroke='currentColor' color='transparent'",
        "stroke='url(#lost)'",
        "stroke='url(#empty) red'",
    ] {
        let file = svg(&format!(
            "<linearGradient id='empty'/><g fill='none'><rect width='99' height='99' {frame}/>
             <rect x='9' y='9' width='2' height='3' stroke='url(#lost) red'/></g>"
        ));
        assert_eq!(areas(&read(file)), ["6"], "{frame}");
    }
}

#[test]
fn a_style_that_is_not_applied_is_named() {
    for (style, kind) in [
        ("mask: url(#m)", "the mask of an element"),
        ("-webkit-mask-image: linear-gradient(red, transparent)", "the mask of an element"),
        ("filter: blur(2px)", "the filter of an element"),
        ("animation: spin 1s", "an animation"),
        ("offset-path: path(\"M0 0h9\")", "the motion path of an element"),
        ("transform: perspective(9px)", "the perspective of a transform"),
        ("transform: translateZ(9px) rotateY(9deg)", "the depth of a transform in three dimensions"),
        ("transform: translate(1, 2)", "a value of `transform` that cannot be read"),
        ("width: calc(sin(1) * 1px)", "a value of `width` that cannot be read"),
        ("x: var(--lost)", "a value with a variable that is missing or does not fit"),
        ("x: 5vw", "the true size of the unit `vw`, for which a guess stands in"),
        ("clip-path: url(other.svg#c)", "a clip that is not in the file"),
        ("clip-path: inset(0 round 1px 2px)", "a value of `clip-path` that cannot be read"),
        ("fill: url(other.svg#p)", "a paint in another file"),
        ("fill: none; stroke: red; stroke-dasharray: 2 1", "the dashes of a stroke"),
        ("zoom: 2", "the property `zoom`"),
        ("all: unset", "the property `all`"),
    ] {
        assert_eq!(skipped(&read(styled(style))), [format!("1 × {kind}")], "{style}");
    }
    let harmless = "filter: none; mask: none; marker: none; clip-path: none; stroke-dasharray: none; \
        font: 12px serif; display: inline; overflow: visible; color: #000; enable-background: new";
    assert_eq!(skipped(&read(styled(harmless))), [""; 0]);
}

#[test]
fn a_rule_or_element_that_is_not_applied_is_named() {
    for (body, kind) in [
        ("<style>@import url(a.css);</style>", "a style sheet in another file"),
        ("<?xml-stylesheet href='a.css'?>", "a style sheet in another file"),
        (
            "<style>@media (min-width: 9px) { path { scale: 2 } }</style>",
            "a media query that depends on the window",
        ),
        ("<style>@supports (x: 0) { path { scale: 2 } }</style>", "the style rule @supports"),
        ("<style>:has(a) { scale: 2 }</style>", "a style rule that is not supported"),
        ("<style>svg { path { scale: 2 } }</style>", "a style rule that is not supported"),
        ("<style>svg { marker: url(#m) }</style>", "the markers of a path"),
        ("<style>svg { clip-path: circle() }</style>", "the clip of the whole page"),
        ("<set href='#p' attributeName='d' to='M0 0'/>", "an animation"),
        ("<script>go()</script>", "a script"),
        ("<circle r='9' systemLanguage='de'/>", "an element for another language than English"),
    ] {
        let input = read(svg(&format!("{body}<path id='p' d='M0 0h2v2z'/>")));
        assert_eq!((areas(&input), skipped(&input)), (vec!["2".to_owned()], vec![format!("1 × {kind}")]));
    }
    let lettered =
        read(svg("<clipPath id='c'><text>a</text></clipPath><path d='M0 0h2v2z' clip-path='url(#c)'/>"));
    assert_eq!(skipped(&lettered), ["1 × a clip with text or a broken shape"]);
}

#[test]
fn the_edge_of_the_page_and_wide_strokes_are_named() {
    let input = read(styled("x: 90px; stroke: red; stroke-width: 5"));
    assert_eq!(areas(&input), ["200"]);
    assert_eq!(
        input.notes,
        [
            "1 shape read in full though a browser clips at the edge of the page, the first on line 2",
            "1 wide stroke read as a line without its width, the first on line 2"
        ]
    );
}

#[test]
fn layers_are_chosen_by_name_even_if_hidden() {
    let file = svg("<rect width='1' height='1'/><g id='Cut' display='none'><rect width='2' height='1'/></g>
        <g id='layer1' inkscape:groupmode='layer' inkscape:label='Größe' opacity='0' transform='scale(3 1)'>
          <rect width='1' height='1'/><g id='inner'><use href='#Cut'/></g>
          <g inkscape:groupmode='layer' inkscape:label='Sub' visibility='hidden'><rect width='3' height='1'/></g></g>");
    let chosen = |names: &[&str]| {
        let options = ReadOptions::default().with_layers(names.iter().copied());
        read_polygons_with(&file, &options)
            .map(|input| areas(&input).join(" "))
            .map_err(|error| error.to_string())
    };
    assert_eq!(chosen(&[]).unwrap(), "1");
    assert_eq!(chosen(&["cut"]).unwrap(), "2");
    assert_eq!(chosen(&["GRÖßE"]).unwrap(), "3");
    assert_eq!(chosen(&["sub"]).unwrap(), "9");
    assert_eq!(chosen(&["sub", "layer1"]).unwrap(), "3 9");
    let error = chosen(&["cut", "inner"]).unwrap_err();
    assert!(error.ends_with(r#"there is no layer "inner"; the layers are "Cut", "Größe", "Sub""#), "{error}");
}

#[test]
fn styles_and_clips_that_multiply_are_cut_short() {
    let doubling: String =
        (0..30).map(|level| format!("--v{level}: var(--v{0}) var(--v{0});", level + 1)).collect();
    let nested = format!("x: {}1px", "calc(".repeat(10_000));
    for style in [doubling + "--v30: 1px; x: var(--v0)", nested] {
        let input = read(styled(&style));
        assert_eq!((areas(&input), input.skipped.len()), (vec!["200".to_owned()], 1));
    }
    let chain = |level| format!("<clipPath id='c{level}' clip-path='url(#c{})'/>", level + 1);
    let file = svg(&((0..5000).map(chain).collect::<String>() + "<circle r='1' clip-path='url(#c0)'/>"));
    assert!(read_polygons(file).unwrap_err().to_string().contains("nested more than"));
}
