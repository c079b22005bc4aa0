//! What the tests of both drawing formats share.

pub mod dxf;

use starcut_io::{Input, ReadOptions, read_polygons, read_polygons_with};

pub fn read(file: impl AsRef<[u8]>) -> Input {
    read_polygons(file).unwrap()
}

/// A file of `testdata/faults`.
pub fn fault(name: &str) -> Input {
    read(std::fs::read(format!("{}/../../testdata/faults/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap())
}

pub fn within(tolerance: &str) -> ReadOptions {
    ReadOptions::default().with_tolerance(tolerance.parse().unwrap())
}

pub fn read_within(file: &str, tolerance: &str) -> Input {
    read_polygons_with(file, &within(tolerance)).unwrap()
}

/// The exact area of each polygon, with its number of holes if it has any, or its error.
pub fn areas(input: &Input) -> Vec<String> {
    let area = |item: &starcut_io::Item| match &item.polygon {
        Ok(polygon) if polygon.hole_count() == 0 => polygon.area().to_string(),
        Ok(polygon) => format!("{} with {}", polygon.area(), polygon.hole_count()),
        Err(error) => error.to_string(),
    };
    input.items.iter().map(area).collect()
}

pub fn corners(input: &Input, item: usize) -> String {
    format!("{:?}", input.items[item].polygon.as_ref().unwrap().points())
}

pub fn skipped(input: &Input) -> Vec<String> {
    input.skipped.iter().map(|skipped| format!("{} × {}", skipped.count, skipped.kind)).collect()
}

/// Checks that a file holds one polygon, whose area is `expected` when flattened finely.
#[track_caller]
pub fn assert_area(file: &str, expected: f64) {
    let input = read_within(file, "0.0001");
    assert_eq!(input.items.len(), 1, "{:?}", areas(&input));
    let area = input.items[0].polygon.as_ref().unwrap().area().to_f64();
    assert!((area - expected).abs() < 0.01, "the area is {area}, not {expected}");
}

/// Reads seeded mutations of a file, none of which may panic. `STARCUT_FUZZ_ROUNDS` sets how many.
pub fn fuzz(file: &[u8], words: &[&str]) {
    const NUMBERS: [&str; 10] = ["0", "-1", "2", "0.5", "1e-9", "1e-320", "1e15", "1e99", "-1e308", "1e999"];
    let mut random = fastrand::Rng::with_seed(5);
    let rounds = std::env::var("STARCUT_FUZZ_ROUNDS").map_or(600, |rounds| rounds.parse().unwrap());
    for _ in 0..rounds {
        let mut bytes = file.to_vec();
        for _ in 0..random.usize(1..4) {
            let start = random.usize(..bytes.len());
            let end = (start + random.usize(1..12)).min(bytes.len() - 1).max(start);
            let digits = bytes[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            let (range, new): (_, Vec<u8>) = match random.u8(..8) {
                0 => (start..end, Vec::new()),
                1 => (start..start + 1, vec![random.u8(..)]),
                2 => (start..start, bytes[random.usize(..=start)..end].to_vec()),
                3 => (start..start, words[random.usize(..words.len())].into()),
                _ if digits > 0 => (start..start + digits, NUMBERS[random.usize(..NUMBERS.len())].into()),
                _ => continue,
            };
            bytes.splice(range, new);
        }
        let outcome = std::panic::catch_unwind(|| read_polygons(&bytes).is_ok());
        assert!(outcome.is_ok(), "panicked on:\n{}", String::from_utf8_lossy(&bytes));
    }
}
