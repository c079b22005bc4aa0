//! What is known about coordinate reference systems by their names.

use std::sync::LazyLock;

/// The systems that have latitude or northing first.
pub static NORTH_FIRST: LazyLock<Codes> = LazyLock::new(|| Codes::parse(include_str!("north_first.txt")));
static GEOGRAPHIC: LazyLock<Codes> = LazyLock::new(|| Codes::parse(include_str!("geographic.txt")));

/// The first and last code of each run in a set of systems.
pub struct Codes(Vec<(u32, u32)>);

impl Codes {
    fn parse(table: &str) -> Self {
        let runs = table.lines().filter(|line| !line.starts_with('#'));
        let bounds = |run: &str| {
            let (first, last) = run.split_once('-').unwrap_or((run, run));
            first.parse().ok().zip(last.parse().ok())
        };
        Self(runs.flat_map(str::split_whitespace).filter_map(bounds).collect())
    }

    pub fn contains(&self, code: u32) -> bool {
        let later = self.0.partition_point(|&(_, last)| last < code);
        self.0.get(later).is_some_and(|&(first, _)| first <= code)
    }
}

/// The code in a name, a URN or a URL. Of a compound system, the first part is the horizontal one.
pub fn code(name: &str) -> Option<u32> {
    let name = name.trim().to_ascii_lowercase();
    let part = name.split([',', '&']).find(|part| part.contains("epsg"))?;
    part.rsplit([':', '/', '#']).next()?.parse().ok()
}

/// Whether the system of this name or definition has longitudes and latitudes.
pub fn is_geographic(name: &str) -> bool {
    let name = name.trim().to_ascii_lowercase();
    match name.contains('[') {
        true => ["geogcs[", "geogcrs["].iter().any(|word| name.contains(word)) && !name.contains("projc"),
        false if ["crs84", "crs:84", "crs83", "crs27", "wgs84"].iter().any(|end| name.ends_with(end)) => true,
        false => code(&name).is_some_and(|code| GEOGRAPHIC.contains(code)),
    }
}
