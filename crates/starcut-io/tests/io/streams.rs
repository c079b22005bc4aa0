//! Reading streams: lazily, in any portions, and whatever the bytes.

use std::io::{self, Read};

use fastrand::Rng;
use itertools::Itertools;
use starcut_io::{ReadError, ReadOptions, Reader, read_points, read_polygon_file, read_results};

use crate::maps::{LINKED_GML, curved_wkb, sample, testdata};

const GEOMETRY: &str = r#"{"type": "Polygon", "coordinates": [[[0,0],[4,0],[0,3]]]}"#;

const SAMPLES: [&str; 14] = [
    "MULTISURFACE(((0 0,4 0,0 3)),CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(0 0,2 0,4 0),(4 0,0 3,0 0))))",
    "Polygon([(0, 0), Point(f(4.0), 0), (0, 3)])",
    "{'points': ((0, 0), (4, 0), (0, 3)), 'name': None}",
    "name,x,y\na,0,0\na,9,0\na,9,9\nb,5,5\na,0,9\na,0,0\nc,0,0\nc,1,0\nc,0,1",
    "SRID=1;GEOMETRYCOLLECTION(POINT Z(1 2 3),MULTIPOLYGON(((0 0,9 0,0 9),(1 1,1 2,2 1)),EMPTY)) # é\r\nPOLYGON((0 0,4 2,4 0,0 2))",
    r#"{"type":"Feature","id":"é\n","geometry":{"type":"Polygon","coordinates":[[[0,0],[4e0,0],[0,3]]]}} /* */ [[0,0],[1,0],[0,1]]"#,
    "{\"features\": [\n{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[4,0],[0,3]]]},\n{\"type\":\"Point\"}\n], \"crs\": \"a\"}",
    r#"{"name": "a", "outer_boundary": [{"x":0,"y":0},{"x":9,"y":0},{"x":0,"y":9}], "holes": [[[1,1],[2,1],[1,2]]]}"#,
    r#"{"points_x": [4, 0, 0], "points_y": [0, 3, 0], "region_boundary": [2, 0, 1]}"#,
    "Zürich\r\nname;ring;x;y\r\n\"a\"\"b\";0;0,5;0\r\n;0;1.234,5;0\r\n;0;−1;3\r\nend",
    "id,WKT\n7,\"POLYGON ((0 0, 4 0, 0 3))\"\n8,\n",
    "3 0/1 0/1 9/1 0/1 0/1 9/1 1 3 1 1 1 2 2 1",
    "2\n3\n0\n0 0\n9 0\n0 9\n3\n1\n1 1\n1 2\n2 1",
    r#"{"version":1,"results":[{"problem":"star","polygon":[[["0","0"],["4","0"],["0","3"]]],"count":1,"lower_bound":1,
        "optimal":false,"pieces":[{"ring":[["0","0"],["4","0"],["0","3"]],"center":["1/2","1"]}]}]}"#,
];

/// Hands out a few bytes at a time.
struct Trickle<'a>(&'a [u8], Rng);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.1.usize(1..8);
        self.0.read(&mut buffer[..length])
    }
}

/// Repeats a text for ever.
struct Endless(String);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.as_bytes().read(buffer)
    }
}

fn account(source: impl Read) -> Vec<String> {
    let reader = Reader::new(source, ReadOptions::default().with_repair(true));
    let describe = |item: Result<starcut_io::Item, ReadError>| match item {
        Ok(item) => format!(
            "{item}: {:?} {:?}",
            item.polygon.clone().map_err(|error| error.to_string()),
            item.metadata
        ),
        Err(error) => error.to_string(),
    };
    reader.map(describe).collect()
}

#[test]
fn endless_streams_yield_their_polygons() {
    let collection = r#"{"type": "FeatureCollection", "features": ["#;
    for (head, record) in [
        ("", "POLYGON ((0 0, 4 0, 0 3))\n".to_owned()),
        ("", format!("{GEOMETRY}\n")),
        (collection, format!("{GEOMETRY},\n")),
    ] {
        let mut reader = Reader::new(head.as_bytes().chain(Endless(record)), ReadOptions::default());
        let item = reader.nth(999).unwrap().unwrap();
        assert_eq!((item.number, item.line, item.polygon.is_ok()), (1000, 1000, true));
    }
}

#[test]
fn endless_junk_is_refused() {
    let first =
        |text: String| Reader::new(Endless(text), ReadOptions::default()).next().unwrap().unwrap_err();
    assert_eq!(first("\0".repeat(1 << 16)), ReadError::UnknownFormat);
    assert_eq!(first("y".repeat(1 << 16)), ReadError::TooLarge);
}

#[test]
fn a_damaged_collection_keeps_its_other_features() {
    let broken = &GEOMETRY[..30];
    let text = format!("{{\"features\": [\n{GEOMETRY},\n{broken}\n{GEOMETRY},\n{GEOMETRY}");
    let account = account(text.as_bytes());
    assert_eq!(
        account.iter().map(|line| line.contains(": Ok(")).collect_vec(),
        [true, false, true, true, false]
    );
    assert_eq!(
        account[4],
        "line 5, column 58: expected the `]` that ends the features, but the text ends here"
    );
}

/// Set `STARCUT_FUZZ_ROUNDS` for a longer run.
fn rounds() -> usize {
    std::env::var("STARCUT_FUZZ_ROUNDS").map_or(20_000, |rounds| rounds.parse().unwrap())
}

fn damaged(sample: &[u8], donors: &[&[u8]], random: &mut Rng) -> Vec<u8> {
    let mut bytes = sample.to_vec();
    for _ in 0..random.usize(0..5) {
        let at = random.usize(..bytes.len());
        let donor = donors[random.usize(..donors.len())];
        let from = random.usize(..donor.len());
        match random.u8(..8) {
            0 => bytes[at] = random.u8(..),
            1 => bytes.insert(at, sample[from % sample.len()]),
            2 => bytes[at] = b'\n',
            3 => _ = bytes.splice(at..at, donor[from..].iter().copied().take(random.usize(..20))),
            4 if at > 0 => _ = bytes.drain(at..bytes.len().min(at + random.usize(..9))),
            5 => bytes[at] = [0, 0x7f, 0xff][from % 3],
            6 => bytes[at] ^= 1 << (from % 8),
            _ => bytes.truncate(at + 1),
        }
    }
    bytes
}

#[test]
fn damaged_maps_and_masks_never_panic() {
    let names = std::fs::read_dir(testdata("formats")).unwrap().map(|entry| entry.unwrap().file_name());
    let mut samples = names.sorted().map(|name| sample(name.to_str().unwrap())).collect_vec();
    samples.extend([curved_wkb(0.), LINKED_GML.into(), b"P1 3 2 010 1 0 0".into()]);
    let (samples, mut random) = (samples.iter().map(Vec::as_slice).collect_vec(), Rng::with_seed(2));
    for sample in samples.iter().cycle().take(rounds() / 2) {
        let bytes = damaged(sample, &samples, &mut random);
        let lines = account(&bytes[..]);
        assert!(!lines.is_empty() && lines.iter().all(|line| !line.contains('\n')), "{lines:?}");
    }
}

#[test]
fn a_shapefile_with_a_damaged_companion_never_panics() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), Rng::with_seed(3));
    let files = ["shp", "shx", "dbf", "prj"].map(|ending| (ending, sample(&format!("plots.{ending}"))));
    let files = [&files[..], &[("cpg", b"ANSI 1252".into())]].concat();
    let path = |ending: &str| folder.path().join("plots").with_extension(ending);
    files.iter().for_each(|(ending, bytes)| std::fs::write(path(ending), bytes).unwrap());
    for (ending, bytes) in files.iter().cycle().take(rounds() / 10) {
        std::fs::write(path(ending), damaged(bytes, &[bytes], &mut random)).unwrap();
        let outcome = read_polygon_file(path("shp"), &ReadOptions::default());
        assert!(outcome.map_or_else(|error| !error.to_string().is_empty(), |input| !input.items.is_empty()));
        std::fs::write(path(ending), bytes).unwrap();
    }
}

#[test]
fn damaged_files_read_alike_in_any_portions_and_never_panic() {
    let mut random = Rng::with_seed(1);
    for sample in SAMPLES.iter().cycle().take(rounds()) {
        let bytes = damaged(sample.as_bytes(), &SAMPLES.map(str::as_bytes), &mut random);
        let (whole, shown) = (account(&bytes[..]), String::from_utf8_lossy(&bytes));
        assert!(!whole.is_empty() && whole.iter().all(|line| !line.contains('\n')), "{shown}");
        // Text before a zero byte is yielded or not, depending on whether that byte has arrived.
        if !bytes.contains(&0) && !bytes.contains(&0x1a) {
            assert_eq!(account(Trickle(&bytes, random.fork())), whole, "{shown}");
        }
        assert_ne!(read_points(&bytes).map(|list| list.points.len()), Ok(0));
        for record in read_results(&bytes).unwrap_or_default() {
            assert!(
                record
                    .check()
                    .map_or_else(|error| !error.to_string().is_empty(), |report| !report.checked.is_empty())
            );
        }
    }
}
