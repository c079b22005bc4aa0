//! Reference values from `EXPECTED.tsv` files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use anyhow::{Context, Result, bail, ensure};

const FILE_NAME: &str = "EXPECTED.tsv";

/// What is known about the minimum star and convex partitions of one polygon.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Expected {
    pub lower: Option<usize>,
    pub upper: Option<usize>,
    /// Whether the bounds are exact, and the solver must prove its count.
    pub proved: bool,
    /// How many convex pieces CGAL's optimal solver gives. The true minimum is no more.
    pub convex_cgal: Option<usize>,
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show = |bound: Option<usize>| bound.map(|bound| bound.to_string()).unwrap_or_default();
        let mark = if self.proved { "=" } else { "~" };
        match (self.lower, self.upper) {
            (None, None) => match self.convex_cgal {
                Some(most) => write!(f, "<={most}"),
                None => f.write_str("-"),
            },
            (lower, upper) if lower == upper => write!(f, "{mark}{}", show(upper)),
            (lower, upper) => write!(f, "{mark}{}..{}", show(lower), show(upper)),
        }
    }
}

/// The table of each folder that was asked about, by the `file` column.
#[derive(Default)]
pub struct Tables(HashMap<PathBuf, HashMap<String, Expected>>);

impl Tables {
    /// The row for `file` and a `suffix` such as `#2`, from the nearest folder above it that has one.
    pub fn look_up(&mut self, file: &Path, suffix: &str) -> Result<Option<Expected>> {
        let file = std::path::absolute(file)?;
        let home = file.parent().unwrap_or(&file).canonicalize()?;
        let file = home.join(file.file_name().unwrap_or_default());
        for folder in home.ancestors() {
            if !self.0.contains_key(folder) {
                self.0.insert(folder.to_owned(), load(&folder.join(FILE_NAME))?);
            }
            if let Some(row) = self.0[folder].get(&(slashed(file.strip_prefix(folder)?) + suffix)) {
                return Ok(Some(*row));
            }
        }
        Ok(None)
    }
}

/// A relative path with `/` between its parts on every platform.
pub fn slashed(path: &Path) -> String {
    path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

fn load(path: &Path) -> Result<HashMap<String, Expected>> {
    if !path.exists() {
        return Ok(HashMap::new());
    }
    let table = fs::read_to_string(path).map_err(Into::into).and_then(|text| parse(&text));
    table.with_context(|| path.display().to_string())
}

fn parse(text: &str) -> Result<HashMap<String, Expected>> {
    let lines = text.trim_start_matches('\u{feff}').lines().zip(1..);
    let mut lines = lines.filter(|(line, _)| !line.trim().is_empty());
    let header: Vec<&str> = lines.next().unwrap_or(("", 0)).0.split('\t').map(str::trim).collect();
    ensure!(header.contains(&"file"), "the first line must name the columns, with tabs, and include `file`");

    let mut rows = HashMap::new();
    for (line, number) in lines {
        let cells: HashMap<&str, &str> =
            header.iter().copied().zip(line.split('\t').map(str::trim)).collect();
        let cell = |column: &str| cells.get(column).copied().unwrap_or_default();
        let bound = |column: &str| match cell(column) {
            "" => Ok(None),
            text => text.parse().map(Some).with_context(|| format!("line {number}: {column} is `{text}`")),
        };
        let proved = match cell("star_status") {
            "proved" => true,
            "estimate" | "" => false,
            other => bail!("line {number}: star_status is `{other}`, and must be proved, estimate or empty"),
        };
        let expected = Expected {
            lower: bound("star_lower")?,
            upper: bound("star_upper")?,
            proved,
            convex_cgal: bound("convex_cgal")?,
        };
        rows.insert(cell("file").to_owned(), expected);
    }
    Ok(rows)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_go_by_name_and_may_be_empty_or_cut_short() {
        let rows = parse("n\tfile\tstar_upper\tstar_lower\tstar_status\r\n9\ta\t4\t3\tproved\r\n9\tb\t\r\n")
            .unwrap();
        assert_eq!(rows["a"], Expected { lower: Some(3), upper: Some(4), proved: true, convex_cgal: None });
        assert_eq!(rows["b"], Expected::default());
    }

    #[test]
    fn a_bad_cell_is_named() {
        let error = parse("file\tstar_upper\na\tfour\n").unwrap_err();
        assert_eq!(error.to_string(), "line 2: star_upper is `four`");
    }
}
