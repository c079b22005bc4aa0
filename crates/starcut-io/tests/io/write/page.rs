//! The HTML page, with the mouse, fingers and keys of a real browser.

use serde_json::{Value, json};
use starcut_io::{Format, Record, Writer, read_polygons, to_html};
use starcut_polygon::{Partition, Piece, Proof};

use super::chromium::Browser;
use super::samples::{CONVEX, HOSTILE, bricks, grid, hostile};

/// Pixels from the middle of the canvas, with y down.
type Offset = [f64; 2];

const LOW: Offset = [-100.0, 100.0];
const HIGH_LEFT: Offset = [-100.0, -100.0];
const HIGH_RIGHT: Offset = [100.0, -100.0];
const OUTSIDE: Offset = [-400.0, -100.0];

impl Browser {
    fn text(&mut self, selector: &str) -> String {
        let text = self.evaluate(&format!("document.querySelector('{selector}')?.textContent ?? ''"));
        text.as_str().unwrap().to_owned()
    }

    fn position(&mut self, selector: &str, [x, y]: Offset) -> Value {
        let middle = format!("({{x: box.x + box.width / 2 + {x}, y: box.y + box.height / 2 + {y}}})");
        self.evaluate(&format!(
            "(box => {middle})(document.querySelector('{selector}').getBoundingClientRect())"
        ))
    }

    fn mouse(&mut self, kind: &str, at: &Value) {
        let event = json!({"type": kind, "x": at["x"], "y": at["y"], "button": "left", "clickCount": 1});
        self.call("Input.dispatchMouseEvent", event);
    }

    fn drag(&mut self, selector: &str, from: Offset, to: Offset) {
        let [from, to] = [from, to].map(|offset| self.position(selector, offset));
        for (kind, at) in [("mousePressed", &from), ("mouseMoved", &to), ("mouseReleased", &to)] {
            self.mouse(kind, at);
        }
    }

    fn click(&mut self, selector: &str) {
        self.drag(selector, [0.0; 2], [0.0; 2]);
    }

    fn touch(&mut self, from: &[Offset], to: &[Offset]) {
        for (kind, fingers) in [("touchStart", from), ("touchMove", to), ("touchEnd", &[])] {
            let points: Vec<Value> = fingers.iter().map(|&offset| self.position("#map", offset)).collect();
            self.call("Input.dispatchTouchEvent", json!({"type": kind, "touchPoints": points}));
        }
    }

    fn press(&mut self, keys: &[&str]) {
        for key in keys {
            self.call("Input.dispatchKeyEvent", json!({"type": "keyDown", "key": key}));
        }
    }

    fn chosen(&mut self) -> Option<usize> {
        self.text("#piece h2").matches(char::is_numeric).collect::<String>().parse().ok()
    }

    fn piece_at(&mut self, offset: Offset) -> Option<usize> {
        self.drag("#map", offset, offset);
        self.chosen()
    }

    fn title_after_click(&mut self, offset: Offset) -> String {
        self.drag("#map", offset, offset);
        let title = self.text("h1");
        self.press(&["a"]);
        title
    }

    fn colour_at(&mut self, [x, y]: Offset) -> Value {
        let pixel = format!("getImageData(map.width / 2 + {x}, map.height / 2 + {y}, 1, 1)");
        self.evaluate(&format!("map.getContext('2d').{pixel}.data.join()"))
    }
}

/// A page with each polygon of a text as one piece. Triangles are proven, other convex ones open, and the rest fail.
fn batch(text: &str, y_down: bool) -> String {
    let mut writer = Writer::new(Format::Html, Vec::new());
    for mut item in read_polygons(text).unwrap().items {
        item.metadata.y_down = y_down;
        let rendered = match &item.polygon {
            Err(error) => Format::Html.render_failure(&item, &error.to_string()).unwrap(),
            Ok(polygon) if polygon.corners().any(|corner| polygon.is_reflex(corner)) => {
                Format::Html.render_failure(&item, HOSTILE).unwrap()
            }
            Ok(polygon) => {
                let mut partition =
                    Partition::new(CONVEX, polygon.clone(), vec![Piece::new(polygon.points().to_vec())]);
                partition.proof = (polygon.corner_count() == 3).then_some(Proof::SinglePiece);
                Format::Html.render(&Record::for_item(&item, partition), item.number)
            }
        };
        writer.add(rendered).unwrap();
    }
    String::from_utf8(writer.finish().unwrap()).unwrap()
}

/// One polygon in each quarter of a square, and one that cannot be read.
const QUARTERS: &str = "POLYGON ((0 0, 4 0, 4 4))
    POLYGON ((0 5, 4 5, 4 9, 0 9))
    POLYGON ((5 5, 9 9, 9 5, 5 9))
    POLYGON ((5 0, 9 0, 9 4, 7 3, 5 4))
    POLYGON ((0 0, 1 NaN, 1 1))";

#[test]
fn several_polygons_open_in_their_places_with_the_open_and_the_failed_marked() {
    let Some(mut browser) = Browser::start() else { return };
    let quarters = [[-80.0, 200.0], [-80.0, -200.0], [80.0, -180.0], [80.0, 200.0]];
    browser.open(&batch(QUARTERS, false));
    assert_eq!([browser.text("h1"), browser.text("#summary")], ["5 polygons", "1 proven, 1 open, 3 failed"]);
    let [blue, amber, red] = ["169,205,236,255", "249,212,119,255", "240,144,159,255"];
    assert_eq!(quarters.map(|offset| browser.colour_at(offset)), [blue, amber, red, red]);
    assert_eq!(
        quarters.map(|offset| browser.title_after_click(offset)),
        [1, 2, 3, 4].map(|n| format!("Polygon {n}"))
    );
    assert_eq!(browser.title_after_click(OUTSIDE), "5 polygons");
    assert!(browser.text("#legend").contains("1 not drawn"));
    assert!(browser.text(".entries.open").starts_with("2. Polygon 2"));
    assert!(browser.text(".entries.failed").contains(HOSTILE));

    browser.open(&batch(QUARTERS, true));
    assert_eq!(browser.title_after_click([-80.0, -200.0]), "Polygon 1");
}

#[test]
fn a_failed_polygon_shows_its_label_its_message_and_its_fault() {
    let Some(mut browser) = Browser::start() else { return };
    browser.open(&batch(QUARTERS, false));
    browser.click(".entries.failed button");
    assert_eq!(browser.text(".message"), "edge 0 crosses edge 2 at (7, 7)");
    assert!(browser.text("#polygon").contains("polygon 3 (line 3)"));
    let colours = [[-200.0, 0.0], [0.0, -200.0], [-7.0, 0.0]].map(|offset| browser.colour_at(offset));
    assert_eq!(colours, ["240,144,159,255", "0,0,0,0", "201,38,74,255"]);
    browser.press(&["n", "z", "PageDown", "PageDown"]);
    assert!(browser.text(".message").contains("`NaN` is not a finite number"));
    assert!(browser.text("#legend").contains("nothing of its outline"));

    // Outlines without area, and places that doubles cannot tell apart or cannot hold.
    browser.open(&batch(
        "POLYGON ((1 1, 1 1, 1 1)) POLYGON ((1 1, 2 1, 3 1)) POLYGON ((0 0, 1e400 0, 0 1e400))",
        false,
    ));
    assert_eq!(browser.title_after_click([0.0; 2]), "Polygon 2");
    browser.press(&["PageDown"]);
    assert_eq!(browser.colour_at([0.0; 2]), "0,0,0,0");
    let far = |x| format!("POLYGON ((1.{x:030} 0, 1.{:030} 0, 1.{x:030} 1e-30))", x + 1);
    browser.open(&batch(&[0, 1].map(far).join("\n"), false));
    assert_eq!([-300.0, 50.0].map(|x| browser.title_after_click([x, 100.0])), ["Polygon 1", "Polygon 2"]);
}

#[test]
fn one_failure_among_thousands_is_found_and_the_way_back_keeps_the_view() {
    let Some(mut browser) = Browser::start() else { return };
    let cell = |at: usize| match (at % 55 * 2, at / 55 * 2) {
        (54, 54) => "POLYGON ((54 54, 55 55, 55 54, 54 55))\n".to_owned(),
        (x, y) => format!("POLYGON (({x} {y}, {0} {y}, {0} {1}, {x} {1}))\n", x + 1, y + 1),
    };
    browser.open(&batch(&(0..55 * 55).map(cell).collect::<String>(), false));
    assert_eq!(browser.text("#summary"), "3024 open, 1 failed");
    assert!(browser.text(".entries.open").contains("2974 more"));
    assert_eq!(browser.title_after_click([6.0, 0.0]), "Polygon 1513");
    let ways_back: [fn(&mut Browser); 2] =
        [|browser| browser.click("#all"), |browser| browser.press(&["Escape"])];
    browser.press(&["+", "+"]);
    for way_back in ways_back {
        browser.drag("#map", [46.0, 0.0], [46.0, 0.0]);
        assert_eq!([browser.text("h1"), browser.text("#magnification")], ["Polygon 1514", "1×"]);
        way_back(&mut browser);
        assert_eq!([browser.text("h1"), browser.text("#magnification")], ["3025 polygons", "4×"]);
    }
    browser.click("#choose");
    browser.call("Input.insertText", json!({"text": "failed"}));
    assert_eq!(browser.text("#matches"), "1513. Polygon 1513");
}

#[test]
fn a_click_shows_the_details_of_a_piece() {
    let Some(mut browser) = Browser::start() else { return };
    browser.open(&to_html(&[bricks()]));
    assert!(browser.text("#polygon").contains("lower bound 1, not proven minimum"));
    let found = [OUTSIDE, HIGH_LEFT, HIGH_RIGHT, LOW].map(|offset| browser.piece_at(offset));
    assert_eq!(found, [None, Some(1), Some(2), Some(0)]);
    let details = browser.text("#piece");
    for part in ["Area2", "Corners4", "Center(0, 0)", "2: (2, 1) → (1, 1)", "(0, 0)\n(2, 0)\n(2, 1)\n(0, 1)"]
    {
        assert!(details.contains(part), "{details}");
    }
    browser.click(".neighbours button");
    assert_eq!(browser.chosen(), Some(1));
    for (key, piece) in [("n", Some(2)), ("n", Some(0)), ("p", Some(2)), ("Escape", None)] {
        browser.press(&[key]);
        assert_eq!(browser.chosen(), piece);
    }

    let mut from_a_picture = bricks();
    from_a_picture.metadata.y_down = true;
    browser.open(&to_html(&[from_a_picture]));
    assert_eq!(browser.piece_at(HIGH_LEFT), Some(0));
}

#[test]
fn the_drawing_pans_and_zooms() {
    let Some(mut browser) = Browser::start() else { return };
    browser.open(&to_html(&[bricks()]));
    let [left, right, nothing] = [HIGH_LEFT, HIGH_RIGHT, OUTSIDE].map(|offset| browser.colour_at(offset));
    assert!(left != right && left != nothing);
    let pans: [fn(&mut Browser); 3] = [
        |browser| browser.drag("#map", HIGH_LEFT, HIGH_RIGHT),
        |browser| browser.touch(&[HIGH_LEFT], &[HIGH_RIGHT]),
        |browser| browser.press(&["ArrowLeft"; 3]),
    ];
    for pan in pans {
        pan(&mut browser);
        assert_eq!((&browser.colour_at(HIGH_RIGHT), browser.chosen()), (&left, None));
        browser.click("#reset");
        assert_eq!(browser.colour_at(HIGH_RIGHT), right);
    }
    let zooms: [fn(&mut Browser); 4] = [
        |browser| browser.click("#zoom-in"),
        |browser| browser.press(&["+", "+", "-"]),
        |browser| browser.touch(&[[-50.0, 0.0], [50.0, 0.0]], &[[-100.0, 0.0], [100.0, 0.0]]),
        |browser| {
            let at = browser.position("#map", HIGH_LEFT);
            let wheel =
                json!({"type": "mouseWheel", "x": at["x"], "y": at["y"], "deltaX": 0, "deltaY": -300});
            browser.call("Input.dispatchMouseEvent", wheel);
        },
    ];
    for zoom in zooms {
        browser.press(&["0"]);
        assert_eq!(browser.colour_at(OUTSIDE), nothing);
        zoom(&mut browser);
        assert_eq!((&browser.colour_at(OUTSIDE), browser.text("#magnification").as_str()), (&left, "2×"));
    }
    // The wheel has zoomed about the pointer, which pushed the cut to the right of the middle.
    assert_eq!(browser.piece_at([50.0, -100.0]), Some(1));
}

#[test]
fn polygons_can_be_stepped_through_and_found_even_with_very_many_pieces() {
    let Some(mut browser) = Browser::start() else { return };
    browser.open(&to_html(&[bricks(), grid(101).with_name("Chad"), bricks().with_name("Peru")]));
    browser.click("#next");
    browser.click("#next");
    assert_eq!((browser.text("h1").as_str(), browser.piece_at([0.0; 2])), ("Chad", Some(101 * 101 / 2)));
    browser.press(&["z"]);
    assert_eq!(browser.piece_at(HIGH_RIGHT), Some(101 * 101 / 2));
    browser.press(&["PageUp", "PageUp"]);
    assert_eq!(browser.text("h1"), "Polygon 1");
    browser.click("#choose");
    browser.call("Input.insertText", json!({"text": "per"}));
    browser.press(&["Enter"]);
    assert_eq!([browser.text("h1"), browser.text("#choose")], ["Peru", "3 of 3"]);

    browser.open(&to_html(&[]));
    assert_eq!(browser.text("#summary"), "There are no results.");
}

#[test]
fn text_stays_text() {
    let Some(mut browser) = Browser::start() else { return };
    browser.open(&to_html(&[hostile(), bricks()]));
    assert!(browser.text(".entries").contains(HOSTILE));
    browser.click("#next");
    browser.click("#choose");
    assert_eq!(browser.text("h1"), HOSTILE);
    assert_eq!(browser.text("#polygon").matches(HOSTILE).count(), 4);
    assert!(browser.text("#matches").contains(HOSTILE));
    let traces = "[window.ran ?? 0, document.images.length, performance.getEntriesByType('resource').length]";
    assert_eq!(browser.evaluate(traces), json!([0, 0, 0]));
}
