//! The HTML page, with the mouse, fingers and keys of a real browser.

use serde_json::{Value, json};
use starcut_io::to_html;

use super::chromium::Browser;
use super::samples::{HOSTILE, bricks, grid, hostile};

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

    fn colour_at(&mut self, [x, y]: Offset) -> Value {
        let pixel = format!("getImageData(map.width / 2 + {x}, map.height / 2 + {y}, 1, 1)");
        self.evaluate(&format!("map.getContext('2d').{pixel}.data.join()"))
    }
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
    browser.click("#choose");
    assert_eq!(browser.text("h1"), HOSTILE);
    assert_eq!(browser.text("#polygon").matches(HOSTILE).count(), 4);
    assert!(browser.text("#matches").contains(HOSTILE));
    let traces = "[window.ran ?? 0, document.images.length, performance.getEntriesByType('resource').length]";
    assert_eq!(browser.evaluate(traces), json!([0, 0, 0]));
}
