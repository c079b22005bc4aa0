//! What is read from an SVG file is what Chromium paints.

mod generate;

use itertools::Itertools;
use serde_json::json;
use starcut_io::Input;
use starcut_kernel::Point;
use starcut_polygon::intersection;

use crate::drawings::{fuzz, read_within, skipped};
use crate::write::chromium::Browser;

/// Areas are compared in each cell of a grid, so that a shape in the wrong place shows too.
const CELLS: i32 = 5;
const CELL: i32 = 20;
/// What smoothed edges may add to the area in a cell, or take from it.
const BLUR: f64 = 2.5;

/// One drawing to a line.
const WRITTEN: &str = include_str!("cases.txt");

/// The dot keeps a drawing without any paint from being read as outlines.
fn page(body: &str) -> String {
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' width='500' \
         height='500' viewBox='0 0 100 100'><polygon points='0,0 .1,0 0,.1'/>{body}</svg>"
    )
}

/// The area that is painted in each cell of each file.
fn painted(browser: &mut Browser, files: &[String]) -> Vec<Vec<f64>> {
    let script = format!(
        "(async files => {{
            const pen = document.querySelector('canvas').getContext('2d', {{willReadFrequently: true}});
            const all = [];
            for (const file of files) {{
                const image = new Image();
                await new Promise((done, fail) => {{
                    [image.onload, image.onerror] = [done, () => fail(file)];
                    image.src = 'data:image/svg+xml,' + encodeURIComponent(file);
                }});
                pen.clearRect(0, 0, 500, 500);
                pen.drawImage(image, 0, 0);
                const [pixels, side] = [pen.getImageData(0, 0, 500, 500).data, 500 / {CELLS}];
                const areas = Array({CELLS} * {CELLS}).fill(0);
                for (let y = 0; y < 500; y++) for (let x = 0; x < 500; x++)
                    areas[(y / side | 0) * {CELLS} + (x / side | 0)] += pixels[4 * (500 * y + x) + 3] / 255 / 25;
                all.push(areas);
            }}
            return all;
        }})({})",
        json!(files)
    );
    serde_json::from_value(browser.evaluate(&script)).unwrap()
}

/// The area that the polygons cover in each cell.
fn covered(input: &Input) -> Vec<f64> {
    let polygons = input.items.iter().flat_map(|item| &item.polygon);
    let rings = polygons.flat_map(|polygon| polygon.rings().map(<[Point]>::to_vec)).collect_vec();
    let area = |(row, column): (i32, i32)| {
        let cell = [[0, 0], [1, 0], [1, 1], [0, 1]]
            .map(|[x, y]| Point::from([(column + x) * CELL, (row + y) * CELL]));
        intersection(&rings, &[cell.to_vec()]).unwrap().iter().map(|part| part.area().to_f64()).sum()
    };
    (0..CELLS).cartesian_product(0..CELLS).map(area).collect()
}

/// `STARCUT_FUZZ_ROUNDS` sets how many drawings are generated.
#[test]
fn the_area_that_is_read_is_the_one_that_is_painted() {
    let Some(mut browser) = Browser::start() else { return };
    let rounds = std::env::var("STARCUT_FUZZ_ROUNDS").map_or(150, |rounds| rounds.parse().unwrap());
    let bodies = WRITTEN.lines().map(str::to_owned).chain((0..rounds).map(generate::drawing)).collect_vec();
    let files = bodies.iter().map(|body| page(body)).collect_vec();
    browser.open("<!doctype html><canvas width=500 height=500></canvas>");
    // Each answer must come soon, also on a busy machine.
    let painted = files.chunks(25).flat_map(|files| painted(&mut browser, files)).collect_vec();
    assert!(painted.iter().filter(|cells| cells.iter().sum::<f64>() > 50.0).count() > files.len() * 3 / 4);

    let mut differences = Vec::new();
    for ((body, file), painted) in bodies.iter().zip(&files).zip(painted) {
        let input = read_within(file, "0.02");
        let covered = covered(&input);
        let off =
            covered.iter().zip(&painted).map(|(ours, theirs)| (ours - theirs).abs()).fold(0.0, f64::max);
        if off > BLUR || input.items.iter().any(|item| item.polygon.is_err()) {
            let [ours, theirs] = [covered, painted].map(|cells| cells.iter().sum::<f64>());
            let skipped = skipped(&input);
            differences.push(format!(
                "read {ours:.1}, painted {theirs:.1}, {off:.1} in a cell, {skipped:?}: {body}"
            ));
        }
    }
    assert!(
        differences.is_empty(),
        "{} of {} differ:\n{}",
        differences.len(),
        files.len(),
        differences.join("\n")
    );
}

#[test]
fn mutated_styles_and_clips_never_panic() {
    let words =
        ["var(--a)", "calc(", ")", "{", "}", ";", "'", "\\", "é", "%", " / 0", "inherit", "url(#c)", ":not("];
    fuzz(page(&WRITTEN.lines().step_by(3).collect::<String>()).as_bytes(), &words);
    fuzz(page(&generate::drawing(1)).as_bytes(), &words);
}
