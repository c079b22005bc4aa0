//! The animation of a morph, in a real browser.

use starcut_io::{Animation, Format};
use starcut_polygon::Frame;

use super::chromium::Browser;
use super::samples::HOSTILE;

#[test]
fn the_outline_goes_there_and_back() {
    let Some(mut browser) = Browser::start() else { return };
    let frames = [1, 2, 4].map(|top| Frame::new(vec![[0, 0].into(), [4, 0].into(), [0, top].into()]));
    let mut animation = Animation::new(&frames);
    animation.names[0] = Some(HOSTILE.to_owned());
    browser.open(&animation.render(Format::Html).text);
    for (seconds, height) in [(0.0, 1.0), (1.8, 2.0), (3.3, 4.0), (4.8, 2.0), (6.1, 1.0)] {
        browser.evaluate(&format!(
            "(svg => (svg.pauseAnimations(), svg.setCurrentTime({seconds})))(document.querySelector('svg'))"
        ));
        let shape =
            "(box => 4 * box.height / box.width)(document.querySelector('animate').parentNode.getBBox())";
        assert!((browser.evaluate(shape).as_f64().unwrap() - height).abs() < 0.02, "at {seconds} s");
    }
    assert_eq!(browser.evaluate("document.scripts.length + document.images.length"), 0);
}
