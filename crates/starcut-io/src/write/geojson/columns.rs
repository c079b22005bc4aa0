//! Keys and ids that GDAL can make the columns of a GeoPackage.
//!
//! There, names that differ only in case are the same, `fid` and `geom` are taken, and the row number must be
//! unique. GDAL takes a property `id` for that number, unless the features have whole numbers as their own ids.

use hashbrown::{HashMap, HashSet};

use crate::JsonText;

const RESERVED: [&str; 2] = ["fid", "geom"];

/// What GDAL makes of the ids in a file. The first feature that has any decides.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Ids {
    #[default]
    Undecided,
    RowNumbers,
    /// Row numbers that we add, so that the property `id` stays an ordinary column.
    Added,
    Column,
}

/// The keys of a whole file.
#[derive(Debug, Default)]
pub(super) struct Columns {
    /// The one spelling of each, by its lower case.
    spellings: HashMap<String, String>,
    ids: Ids,
}

/// What the features of one polygon are written with.
pub(super) struct Keys {
    pub id: Option<JsonText>,
    pub is_numbered: bool,
    /// The input's properties, under keys that are free.
    pub theirs: Vec<(String, JsonText)>,
    /// A free key for each of ours.
    pub ours: Vec<String>,
}

impl Columns {
    /// The input's keys stay where they can, and get the prefix `input_` otherwise. Ours give way to them.
    pub fn keys<'a>(
        &mut self,
        mut id: Option<JsonText>,
        mut theirs: Vec<(String, JsonText)>,
        ours: impl Iterator<Item = &'a str>,
    ) -> Keys {
        let is_plain = |value: &JsonText| value.as_json().starts_with('"');
        let has_other_id = theirs.iter().any(|(key, value)| key == "id" && !is_plain(value));
        match &id {
            _ if self.ids != Ids::Undecided => {}
            Some(id) if id.as_json().parse::<i64>().is_ok_and(|id| id >= 0) => self.ids = Ids::RowNumbers,
            Some(_) if self.claim("id") => self.ids = Ids::Column,
            Some(_) => theirs.extend(id.take().map(|id| ("id".to_owned(), id))),
            None if has_other_id => self.ids = Ids::Added,
            None if theirs.iter().any(|(key, _)| key == "id") && self.claim("id") => self.ids = Ids::Column,
            None => {}
        }
        // A negative id would become the property `id`, and so the row number.
        let id = id.map(|id| if id.as_json().starts_with('-') { JsonText::string(id.as_json()) } else { id });

        let mut used = HashSet::new();
        let mut clashes = Vec::new();
        for (at, (key, value)) in theirs.iter().enumerate() {
            let is_row_number = key == "id" && self.ids == Ids::Column && !is_plain(value);
            if is_row_number || !self.claim(key) || !used.insert(key.clone()) {
                clashes.push(at);
            }
        }
        let mut is_free = |key: &String| self.claim(key) && used.insert(key.clone());
        let mut attempts = HashMap::new();
        for at in clashes {
            let key = &mut theirs[at].0;
            let attempt = attempts.entry(key.to_ascii_lowercase()).or_insert(0);
            let next = || {
                *attempt += 1;
                if *attempt == 1 { format!("input_{key}") } else { format!("input_{key}_{attempt}") }
            };
            *key = std::iter::repeat_with(next).find(&mut is_free).unwrap_or_default();
        }
        let prefixed =
            |key: &str| std::iter::successors(Some(key.to_owned()), |key| Some(format!("starcut_{key}")));
        let ours = ours.filter_map(|key| prefixed(key).find(&mut is_free)).collect();
        Keys { is_numbered: self.ids == Ids::Added && id.is_none(), id, theirs, ours }
    }

    /// Whether the file may have this key, which it then has in no other spelling.
    fn claim(&mut self, key: &str) -> bool {
        let lower = key.to_ascii_lowercase();
        !RESERVED.contains(&lower.as_str())
            && self.spellings.entry(lower).or_insert_with(|| key.to_owned()) == key
    }
}
