//! `cargo xtask families`: writes the generated polygons with a known minimum into `testdata/`.

use std::fs;

use anyhow::{Context, Result};
use starcut::Polygon;
use starcut_polygon::generate;

use crate::files;

const FOLDER: &str = "families/";

struct Instance {
    /// The path below `testdata/`.
    file: String,
    polygon: Polygon,
    minimum: usize,
}

fn instances() -> Vec<Instance> {
    let mut instances = Vec::new();
    let mut add =
        |family: &str, generator: fn(usize) -> Polygon, sizes: &[usize], minimum: fn(usize) -> usize| {
            instances.extend(sizes.iter().map(|&size| Instance {
                file: format!("{FOLDER}{family}-{size}.wkt"),
                polygon: generator(size),
                minimum: minimum(size),
            }));
        };
    add("funnel", generate::funnel, &[4, 12], |_| 1);
    add("raised-funnel", generate::raised_funnel, &[4, 12], |spikes| spikes);
    add("steiner-fan", generate::steiner_fan, &[3, 8], |_| 2);
    add("tripod-chain", generate::tripod_chain, &[2, 6, 8], |depth| 2 * depth + 1);
    add("tripod-chain-too-tight", generate::tripod_chain_too_tight, &[2, 6], |depth| 2 * depth + 2);
    instances
}

/// `table` with fresh rows for the instances, in the order of the `file` column.
fn with_rows(table: &str, instances: &[Instance]) -> String {
    let mut lines: Vec<String> =
        table.lines().filter(|line| !line.starts_with(FOLDER)).map(|line| format!("{line}\n")).collect();
    for Instance { file, polygon, minimum } in instances {
        let row = format!("{file}\t{}\t0\t{minimum}\t{minimum}\tproved\n", polygon.corner_count());
        let earlier = lines.iter().skip(1).take_while(|&line| *line < row).count();
        lines.insert((1 + earlier).min(lines.len()), row);
    }
    lines.concat()
}

pub fn run() -> Result<bool> {
    let instances = instances();
    for Instance { file, polygon, .. } in &instances {
        files::write(&files::testdata().join(file), &files::polygon_wkt(polygon))?;
    }
    let path = files::testdata().join("EXPECTED.tsv");
    let table = fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
    files::write(&path, &with_rows(&table, &instances))?;
    println!("Wrote {} polygons to testdata/{FOLDER}", instances.len());
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_files_and_their_rows_match_the_generators() {
        let cases = files::cases(&[files::testdata().join(FOLDER)]).unwrap();
        assert_eq!(cases.len(), instances().len(), "run `cargo xtask families`");
        for Instance { file, polygon, minimum } in instances() {
            let case = cases.iter().find(|case| file == format!("{FOLDER}{}", case.name)).expect(&file);
            assert_eq!(case.polygon, Ok(polygon), "{file}");
            let row = case.expected.expect(&file);
            assert_eq!((row.lower, row.upper, row.proved), (Some(minimum), Some(minimum), true), "{file}");
        }
    }

    #[test]
    fn stale_rows_are_replaced_and_others_kept() {
        let table = with_rows("file\tn\na\t3\nfamilies/old.wkt\t3\nz\t3\n", &instances()[..1]);
        assert_eq!(table, "file\tn\na\t3\nfamilies/funnel-4.wkt\t15\t0\t1\t1\tproved\nz\t3\n");
    }
}
