//! Results to write.

use starcut_io::{JsonText, Record};
use starcut_kernel::{Number, Point};
use starcut_polygon::{Objective, Partition, Piece, Polygon, Problem, Steiner};

pub const STAR: Problem = Problem::Star { steiner: Steiner::Anywhere };
pub const CONVEX: Problem = Problem::Convex { minimize: Objective::Count, max_vertices: None };

/// Text that tries to be markup, code or a group in every format.
pub const HOSTILE: &str =
    "</script><img src=x onerror=\"window.ran=1\"><!--<script>]]>&amp;\u{2028}\0\u{1b}\r\n  0\nEOF\n^J\\Ж😀";

/// Points written as `x y, x y`.
pub fn points(text: &str) -> Vec<Point> {
    let point = |pair: &str| {
        let (x, y) = pair.trim().split_once(' ').unwrap();
        Point::new(x.parse::<Number>().unwrap(), y.parse::<Number>().unwrap())
    };
    text.split(',').map(point).collect()
}

/// A checked result. The center of a star piece is its first corner.
pub fn record(problem: Problem, outline: &str, rings: &[&str]) -> Record {
    let piece = |ring: &&str| match points(ring) {
        ring if problem.is_star() => Piece::star(ring.clone(), ring[0].clone()),
        ring => Piece::new(ring),
    };
    let pieces = rings.iter().map(piece).collect();
    let record = Record::new(Partition::new(problem, Polygon::new(points(outline)).unwrap(), pieces));
    record.check().unwrap();
    record
}

/// A square with piece 0 as its lower half, and pieces 1 and 2 side by side above it.
pub fn bricks() -> Record {
    record(STAR, "0 0, 2 0, 2 2, 0 2", &["0 0, 2 0, 2 1, 0 1", "0 1, 1 1, 1 2, 0 2", "1 1, 2 1, 2 2, 1 2"])
}

/// Bricks with [`HOSTILE`] wherever a file can put text.
pub fn hostile() -> Record {
    let mut record = bricks().with_name(HOSTILE);
    record.metadata.id = Some(JsonText::string(HOSTILE));
    record.metadata.crs = Some(HOSTILE.to_owned());
    record.metadata.properties = vec![(HOSTILE.to_owned(), JsonText::string(HOSTILE))];
    record
}

/// Unit squares in rows from the bottom up.
pub fn grid(side: i32) -> Record {
    let square = |x, y, side| [[x, y], [x + side, y], [x + side, y + side], [x, y + side]].map(Point::from);
    let piece = |at| Piece::star(square(at % side, at / side, 1).into(), [at % side, at / side].into());
    Partition::new(STAR, Polygon::new(square(0, 0, side)).unwrap(), (0..side * side).map(piece).collect())
        .into()
}

pub fn property(key: &str, json: &str) -> (String, JsonText) {
    (key.to_owned(), json.to_owned().try_into().unwrap())
}
