//! Finding polygon files, and the polygons in them.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};
use starcut::io::{ReadOptions, read_polygon_file};
use starcut::{Point, Polygon};

use crate::expected::{Expected, Tables, slashed};

/// The folders of `testdata` whose files test the readers, and are no cases to solve.
const SAMPLES: [&str; 2] = ["faults", "formats"];

/// One polygon to solve.
pub struct Case {
    /// The file's path below the folder that was searched, with `#k` if it holds several polygons.
    pub name: String,
    /// The polygon, or why it is invalid.
    pub polygon: Result<Polygon, String>,
    pub expected: Option<Expected>,
}

impl Case {
    /// The name as a file name without folders.
    pub fn flat_name(&self) -> String {
        self.name.replace('/', "__").replace('#', "_")
    }
}

pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

pub fn testdata() -> PathBuf {
    workspace().join("testdata")
}

fn is_testdata(folder: &Path) -> bool {
    folder.canonicalize().ok() == testdata().canonicalize().ok()
}

pub fn target_folder() -> PathBuf {
    env::var_os("CARGO_TARGET_DIR").map_or_else(|| workspace().join("target"), PathBuf::from)
}

/// The polygons in the given files and under the given folders, in the order of their paths.
pub fn cases(roots: &[PathBuf]) -> Result<Vec<Case>> {
    let mut tables = Tables::default();
    let mut cases = Vec::new();
    for root in roots {
        // With several roots, their own names tell the files apart.
        let base = if roots.len() == 1 && root.is_dir() { root } else { root.parent().unwrap_or(root) };
        let files =
            if root.is_dir() { files_under(root, &["wkt", "geojson", "json"])? } else { vec![root.clone()] };
        let is_sample = |file: &PathBuf| {
            SAMPLES.map(|name| root.join(name)).iter().any(|folder| file.starts_with(folder))
                && is_testdata(root)
        };
        for file in files.into_iter().filter(|file| !is_sample(file)) {
            let name = slashed(file.strip_prefix(base).unwrap_or(&file));
            fs::metadata(&file).with_context(|| format!("cannot read {}", file.display()))?;
            let polygons: Vec<_> = match read_polygon_file(&file, &ReadOptions::default()) {
                Ok(input) => {
                    input.items.into_iter().map(|item| item.polygon.map_err(|e| e.to_string())).collect()
                }
                Err(error) => vec![Err(error.to_string())],
            };
            let is_alone = polygons.len() == 1;
            for (polygon, number) in polygons.into_iter().zip(1..) {
                let suffix = if is_alone { String::new() } else { format!("#{number}") };
                let expected = tables.look_up(&file, &suffix)?;
                cases.push(Case { name: format!("{name}{suffix}"), polygon, expected });
            }
        }
    }
    Ok(cases)
}

/// The files with one of these extensions, sorted. Hidden entries and links to folders are left out.
pub fn files_under(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))? {
        let entry = entry?;
        let path = entry.path();
        let extension = path.extension().unwrap_or_default();
        if entry.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        } else if entry.file_type()?.is_dir() {
            files.extend(files_under(&path, extensions)?);
        } else if path.is_file() && extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted)) {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

/// A polygon as a line of WKT, exactly: a coordinate without a finite decimal is a fraction.
pub fn polygon_wkt(polygon: &Polygon) -> String {
    let rings: Vec<String> = polygon.rings().map(|ring| point_list(ring.iter().chain(&ring[..1]))).collect();
    format!("POLYGON ({})\n", rings.join(", "))
}

/// Points as a line of WKT, as exact as [`polygon_wkt`].
pub fn points_wkt(points: &[Point]) -> String {
    format!("MULTIPOINT {}\n", point_list(points.iter()))
}

fn point_list<'a>(points: impl Iterator<Item = &'a Point>) -> String {
    let pairs: Vec<String> = points.map(|point| format!("{} {}", point.x(), point.y())).collect();
    format!("({})", pairs.join(", "))
}

/// Writes a file, and the folders above it.
pub fn write(path: &Path, content: &str) -> Result<()> {
    (path.parent().map_or(Ok(()), fs::create_dir_all))
        .and_then(|()| fs::write(path, content))
        .with_context(|| format!("cannot write {}", path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn testdata_is_valid_and_every_expected_row_has_its_polygon() {
        let cases = cases(&[testdata()]).unwrap();
        for case in &cases {
            assert_eq!(case.polygon.as_ref().err(), None, "{}", case.name);
        }
        let table = fs::read_to_string(testdata().join("EXPECTED.tsv")).unwrap();
        let matched = cases.iter().filter(|case| case.expected.is_some()).count();
        assert_eq!(matched, table.lines().count() - 1);
    }
}
