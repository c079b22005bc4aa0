//! Turns the coordinate lists that a format's reader finds into items.

use std::collections::VecDeque;

use starcut_kernel::Point;
use starcut_polygon::{Polygon, repair};

use crate::read::syntax::{Flaw, Node, Text, Value};
use crate::{Item, ItemError, MAX_CORNERS, Metadata, ReadOptions, Skipped};

/// The properties that commonly hold a polygon's name, best first.
const NAME_KEYS: [&str; 4] = ["name", "title", "label", "admin"];

/// What a file says about a polygon.
#[derive(Clone, Default)]
pub(super) struct About {
    pub name: Option<String>,
    pub metadata: Metadata,
}

impl About {
    /// Takes the name from the properties or the id.
    pub fn named_by(metadata: Metadata) -> Self {
        let properties = &metadata.properties;
        let named = |name| properties.iter().filter(move |(key, _)| key.eq_ignore_ascii_case(name));
        let values = NAME_KEYS.into_iter().flat_map(named).map(|(_, value)| value).chain(&metadata.id);
        let mut names =
            values.filter(|value| !value.as_json().starts_with(['n', '[', '{'])).map(|value| value.plain());
        Self { name: names.find(|name| !name.trim().is_empty()), metadata }
    }
}

/// All that a file has yielded so far.
#[derive(Default)]
pub(super) struct Harvest {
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
        let outer = rings.as_ref().ok().and_then(|rings| rings.first());
        let second = outer.and_then(|ring| ring.iter().find(|&point| *point != ring[0])).cloned();
        let mut push = |polygon: Result<Polygon, _>, repair| {
            let was_clockwise = polygon
                .as_ref()
                .is_ok_and(|polygon| polygon.rings().next().and_then(<[Point]>::last) == second.as_ref());
            self.count += 1;
            let About { name, metadata } = about.clone();
            self.items.push_back(Item {
                number: self.count,
                name,
                line,
                metadata,
                polygon,
                was_clockwise,
                repair,
            });
        };
        match rings.and_then(|rings| validated(rings, self.options.repair)) {
            Ok((polygons, mut repair)) => {
                polygons.into_iter().for_each(|polygon| push(Ok(polygon), repair.take()))
            }
            Err(error) => push(Err(error), None),
        }
    }
}

fn validated(rings: Vec<Vec<Point>>, may_repair: bool) -> Result<(Vec<Polygon>, Option<String>), ItemError> {
    if rings.iter().map(Vec::len).sum::<usize>() > MAX_CORNERS {
        return Err(ItemError::TooLarge);
    }
    let spare = may_repair.then(|| rings.clone());
    match (Polygon::from_rings(rings), spare) {
        (Ok(polygon), _) => Ok((vec![polygon], None)),
        (Err(flaw), None) => Err(flaw.into()),
        (Err(flaw), Some(rings)) => match repair(&rings)? {
            repair if repair.polygons.is_empty() => Err(ItemError::NothingToRepair(flaw)),
            repair => {
                let account = format!("{flaw}; the repair {repair}");
                Ok((repair.polygons, Some(account)))
            }
        },
    }
}

/// Adds what is found in one stretch of text to the harvest.
pub(super) struct Collector<'a> {
    pub text: &'a Text,
    pub harvest: &'a mut Harvest,
}

impl Collector<'_> {
    /// Adds each polygon of a list.
    pub fn multipolygon(&mut self, polygons: &Node, about: &About) {
        match polygons.list("a list of polygons") {
            Ok([]) => self.skip(polygons.offset, "an empty geometry"),
            Ok(parts) => parts.iter().for_each(|part| self.polygon(part, about)),
            Err(flaw) => self.fail(polygons.offset, about, flaw),
        }
    }

    /// Adds the polygon that a list of rings bounds.
    pub fn polygon(&mut self, rings: &Node, about: &About) {
        match rings.list("a list of rings") {
            Ok([]) => self.skip(rings.offset, "an empty geometry"),
            Ok(list) => self.rings(rings.offset, list.iter(), about),
            Err(flaw) => self.fail(rings.offset, about, flaw),
        }
    }

    /// Adds the polygon of an outer ring and its holes.
    pub fn rings<'n>(
        &mut self,
        offset: usize,
        mut rings: impl Iterator<Item = &'n Node<'n>> + Clone,
        about: &About,
    ) {
        let read = rings.clone().enumerate().map(|(index, ring)| match index {
            0 => read_ring(ring),
            hole => read_ring(ring).map_err(|flaw| flaw.within(format_args!("hole {hole}"))),
        });
        let read: Result<_, _> = read.collect();
        if read.is_ok() && rings.any(has_third_coordinate) {
            self.skip(offset, "the Z or M values of a polygon");
        }
        self.add(offset, about, read);
    }

    pub fn add(&mut self, offset: usize, about: &About, rings: Result<Vec<Vec<Point>>, Flaw>) {
        let rings = rings.map_err(|flaw| self.text.locate(flaw).into());
        self.harvest.add(self.text.line_at(offset), about, rings);
    }

    /// Adds an item that starts at `offset` and cannot be read.
    pub fn fail(&mut self, offset: usize, about: &About, flaw: Flaw) {
        self.add(offset, about, Err(flaw));
    }

    pub fn skip(&mut self, offset: usize, kind: &str) {
        Skipped::tally(&mut self.harvest.skipped, kind, self.text.line_at(offset));
    }
}

fn read_ring(ring: &Node) -> Result<Vec<Point>, Flaw> {
    if let Value::Ring(points, _) = &ring.value {
        return Ok(points.take());
    }
    match ring.list("a ring, which is a list of points")? {
        points if points.len() > MAX_CORNERS => Err(ring.flaw(ItemError::TooLarge.to_string())),
        points => points.iter().map(Node::point).collect(),
    }
}

fn has_third_coordinate(ring: &Node) -> bool {
    matches!(&ring.value, Value::List(points) if points.iter().any(Node::has_third_coordinate))
}
