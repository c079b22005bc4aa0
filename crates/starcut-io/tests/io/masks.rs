//! Polygons from the pixels of PNG and PGM.

use fastrand::Rng;
use itertools::Itertools;
use starcut_io::{read_polygon, read_polygons};
use starcut_polygon::Polygon;

use crate::maps::{polygons, refusal, sample};

#[test]
fn every_kind_of_image_gives_the_same_outlines() {
    let wkt = "MULTIPOLYGON (((0 0, 3 0, 3 2, 2 2, 2 3, 0 3), (1 1, 1 2, 2 2, 2 1)), ((3 2, 4 2, 4 3, 3 3)))";
    let sorted = |polygon: &Polygon| polygon.rings().map(|ring| ring.iter().sorted().join(" ")).join("; ");
    let expected = polygons(read_polygons(wkt).unwrap()).iter().map(sorted).collect_vec();
    let pngs = ["bits.png", "16.png", "opaque.png", "alpha.png", "keyed.png"];
    let pngs = pngs.into_iter().filter(|_| cfg!(feature = "png"));
    for name in ["text.pgm", "8.pgm", "16.pgm", "bits.pbm", "colour.ppm"].into_iter().chain(pngs) {
        let input = read_polygons(sample(&format!("mask-{name}"))).unwrap();
        assert!(input.items[0].metadata.y_down && input.notes.is_empty(), "{name}");
        assert_eq!(polygons(input).iter().map(sorted).collect_vec(), expected, "{name}");
    }
}

/// The pixels of each part that hangs together by edges, in the order of their first pixels.
fn parts(mut pixels: Vec<bool>, width: usize) -> Vec<Vec<usize>> {
    let mut parts = Vec::new();
    while let Some(first) = pixels.iter().position(|&is_inside| is_inside) {
        let (mut part, mut open) = (Vec::new(), vec![first]);
        while let Some(at) = open.pop() {
            if pixels.get_mut(at).is_some_and(std::mem::take) {
                part.push(at);
                open.extend([at.wrapping_sub(width), at + width]);
                open.extend(
                    [at.wrapping_sub(1), at + 1].into_iter().filter(|beside| beside / width == at / width),
                );
            }
        }
        parts.push(part.into_iter().sorted().collect());
    }
    parts
}

/// Whether an odd number of upright edges lies left of the middle of a pixel.
fn covers(polygon: &Polygon, [x, y]: [f64; 2]) -> bool {
    let ends =
        polygon.corners().map(|corner| [corner, polygon.next(corner)].map(|end| polygon.point(end).to_f64()));
    ends.filter(|[from, to]| from[0] <= x && (from[1] <= y) != (to[1] <= y)).count() % 2 == 1
}

#[test]
fn each_part_of_a_seeded_mask_is_one_valid_polygon_on_its_pixels() {
    let mut random = Rng::with_seed(1);
    for _ in 0..500 {
        let (width, height, share) = (random.usize(1..14), random.usize(1..14), random.u8(100..230));
        let pixels = (0..width * height).map(|at| at == 0 || random.u8(..) < share).collect_vec();
        let text =
            format!("P2\n# seeded\n{width} {height}\n1\n{}", pixels.iter().map(|&on| u8::from(on)).join(" "));
        let covered = |polygon: &Polygon| {
            (0..pixels.len())
                .filter(|at| covers(polygon, [at % width, at / width].map(|at| at as f64)))
                .collect_vec()
        };
        let found = polygons(read_polygons(&text).unwrap()).iter().map(covered).collect_vec();
        assert_eq!(found, parts(pixels, width), "{text}");
    }
}

#[test]
fn the_shape_is_what_is_at_least_half_light() {
    let input = read_polygons("P2 4 1 255 127 128 205 0").unwrap();
    assert_eq!(input.notes, ["the mask has 3 pixels in between; the shape is what is at least half light"]);
    assert_eq!(polygons(input), [Polygon::new([[1, 0], [3, 0], [3, 1], [1, 1]]).unwrap()]);
}

#[test]
fn a_table_of_points_named_like_an_image_stays_a_table() {
    for text in [
        "P1 1 1\nP2 5 1\nP3 1 4",
        "P5 1 1\nP6 5 1\nP7 1 4",
        "P2 1 1 9\nP3 5 1 9\nP4 1 4 9",
        "P5 1 1 9\nP6 5 1 9\nP7 1 4 9",
    ] {
        assert_eq!(read_polygon(text).map(|polygon| polygon.area()), Ok(6.into()), "{text}");
    }
}

#[test]
fn what_is_wrong_with_an_image_is_named() {
    let chessboard = (0..1001 * 1001).map(|at| [0, 255][at % 2]);
    for (bytes, message) in [
        (b"P2 2 2 255 0 0 0".to_vec(), "the image is cut off in row 2 of 2"),
        (b"P2 2 1 9 0 10".to_vec(), "a pixel needs a level from 0 to 9, but has `10`"),
        (b"P2 1 1 9 0".to_vec(), "no pixel is light"),
        (b"P5 60000 60000 255 ".to_vec(), "the image has 60000 by 60000 pixels; a mask may have 67108864"),
        (b"P5 1001 1001 255 ".iter().copied().chain(chessboard).collect(), "more than 2000000 corners"),
        #[cfg(feature = "png")]
        (sample("mask-alpha.png")[..60].to_vec(), "the PNG image is cut off"),
        #[cfg(feature = "png")]
        (
            b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\xea\x60\0\0\xea\x60\x08\x06\0\0\0\x80\xd2\x75\x42".to_vec(),
            "60000 by 60000 pixels",
        ),
    ] {
        assert!(refusal(&bytes).contains(message), "{message}: {}", refusal(&bytes));
    }
}
