//! Turns the rings that any format yields into items.

use std::collections::VecDeque;

use starcut_kernel::Point;
use starcut_polygon::{Polygon, ground, repair};

use crate::{Item, ItemError, MAX_CORNERS, Metadata, ReadOptions, Skipped};

/// The properties that commonly hold a polygon's name, best first.
const NAME_KEYS: [&str; 4] = ["name", "title", "label", "admin"];

/// What a file says about a polygon.
#[derive(Clone, Default)]
pub(crate) struct About {
    pub name: Option<String>,
    pub metadata: Metadata,
    pub has_degrees_by_default: bool,
}

impl About {
    /// Takes the name from the properties or the id.
    pub fn named_by(metadata: Metadata) -> Self {
        let properties = &metadata.properties;
        let named = |name| properties.iter().filter(move |(key, _)| key.eq_ignore_ascii_case(name));
        let values = NAME_KEYS.into_iter().flat_map(named).map(|(_, value)| value).chain(&metadata.id);
        let mut names =
            values.filter(|value| !value.as_json().starts_with(['n', '[', '{'])).map(|value| value.plain());
        Self { name: names.find(|name| !name.trim().is_empty()), metadata, has_degrees_by_default: false }
    }
}

/// All that a file has yielded so far.
#[derive(Default)]
pub(crate) struct Harvest {
    pub options: ReadOptions,
    /// The items that are not handed out yet.
    pub items: VecDeque<Item>,
    pub count: usize,
    pub skipped: Vec<Skipped>,
    pub notes: Vec<String>,
}

impl Harvest {
    /// Adds the polygon of an outer ring and its holes, or the ones that a repair makes of it.
    pub fn add(&mut self, line: usize, about: &About, rings: Result<Vec<Vec<Point>>, ItemError>) {
        let earlier = self.count;
        let rings = match rings.and_then(within_limit) {
            Ok(rings) if self.options.lon_lat => ground::unwrapped(rings).map_err(Into::into),
            rings => rings,
        };
        let outer = rings.as_ref().ok().and_then(|rings| rings.first());
        let second = outer.and_then(|ring| ring.iter().find(|&point| *point != ring[0])).cloned();
        let is_turned = |polygon: &Polygon| polygon.rings().next().and_then(<[_]>::last) == second.as_ref();
        let mut push = |polygon: Result<Polygon, _>, invalid_rings, repair| {
            self.count += 1;
            let (number, was_clockwise) = (self.count, polygon.as_ref().is_ok_and(is_turned));
            let About { name, metadata, has_degrees_by_default } = about.clone();
            self.items.push_back(Item {
                number,
                name,
                line,
                metadata,
                polygon,
                invalid_rings,
                was_clockwise,
                repair,
                feature: number..=number,
                has_degrees_by_default,
            });
        };
        let rings = match rings {
            Ok(rings) => rings,
            Err(error) => return push(Err(error), Vec::new(), None),
        };
        match validated(&rings, self.options.repair) {
            Ok((polygons, mut repair)) => {
                polygons.into_iter().for_each(|polygon| push(Ok(polygon), Vec::new(), repair.take()))
            }
            Err(error) => push(Err(error), rings, None),
        }
        self.join_after(earlier);
    }

    /// Makes one feature of the items that came after the first `earlier` ones.
    pub fn join_after(&mut self, earlier: usize) {
        for item in self.items.iter_mut().rev().take(self.count - earlier) {
            item.feature = earlier + 1..=self.count;
        }
    }
}

fn within_limit(rings: Vec<Vec<Point>>) -> Result<Vec<Vec<Point>>, ItemError> {
    if rings.iter().map(Vec::len).sum::<usize>() > MAX_CORNERS { Err(ItemError::TooLarge) } else { Ok(rings) }
}

fn validated(rings: &[Vec<Point>], may_repair: bool) -> Result<(Vec<Polygon>, Option<String>), ItemError> {
    match Polygon::from_rings(rings.to_vec()) {
        Ok(polygon) => Ok((vec![polygon], None)),
        Err(flaw) if !may_repair => Err(flaw.into()),
        Err(flaw) => match repair(rings)? {
            repair if repair.polygons.is_empty() => Err(ItemError::NothingToRepair(flaw)),
            repair => {
                let account = format!("{flaw}; the repair {repair}");
                Ok((repair.polygons, Some(account)))
            }
        },
    }
}
