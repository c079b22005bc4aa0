//! What the page's script is told about a result.

use hashbrown::HashMap;
use itertools::Itertools;
use serde_json::{Value, json};
use starcut_kernel::Point;
use starcut_polygon::{Neighbour, Partition, Piece};

use super::site::{GRID, Site};
use crate::Record;
use crate::approximate::brief_length;
use crate::record::ShownCluster;
use crate::write::svg::{Arrow, FILLS, View, choose_fills};

/// A longer area is shown rounded.
const LONGEST_AREA: usize = 24;

pub(super) fn json(record: &Record, number: usize) -> String {
    let partition = &record.partition;
    let (neighbours, tripods) = (partition.neighbours(), record.tripods());
    let view = View::new(&partition.polygon, [GRID; 2], record.metadata.y_down);
    let mut points = Points { view: &view, indices: HashMap::new(), places: Vec::new(), exact: Vec::new() };
    let has_arrows = record.terms().shape.is_monotone();
    let pieces =
        (partition.pieces.iter().zip(&neighbours).zip(choose_fills(record, &neighbours)).enumerate())
            .map(|(index, ((piece, neighbours), fill))| {
                let mut shown = points.piece(piece, neighbours, fill, has_arrows);
                shown["area"] = area_text(partition, piece).into();
                record.share_of(index).into_iter().for_each(|share| shown["share"] = share.into());
                shown.to_string()
            })
            .join(",");
    let legs =
        tripods.iter().flat_map(|tripod| tripod.supports.iter().map(|support| [support, &tripod.point]));
    let metadata = &record.metadata;
    let cluster = |cluster: &ShownCluster| {
        let mut places = |all: &[Point]| {
            all.iter().map(|point| points.add(view.place(point), String::new())).collect_vec()
        };
        let views = cluster.views.iter().map(|ring| places(ring)).collect_vec();
        json!({"bound": cluster.bound, "views": views, "points": places(&cluster.points)})
    };
    let clusters = record.clusters().iter().map(cluster).collect_vec();
    let is_settled = partition.is_optimal() || record.terms().in_place_of_bound.is_some();
    let rest = json!({
        "status": if is_settled { "settled" } else { "open" },
        "claim": record.terms().in_place_of_bound.unwrap_or("proven"),
        "site": Site::around(partition.polygon.points(), metadata.y_down).map(|site| site.json()),
        "clusters": clusters,
        "number": number,
        "title": record.name.clone().unwrap_or_else(|| format!("Polygon {number}")),
        "summary": format!("{}, {}", record.describe_count(), record.describe_bound()),
        "facts": facts(record),
        "properties": metadata.properties.iter().map(|(key, value)| (key, value.plain())).collect_vec(),
        "size": view.size,
        "stretch": view.describe_stretch(),
        "fills": FILLS.map(|fill| json!({"area": fill.area, "center": fill.center})),
        "outline": partition.polygon.rings().map(|ring| points.all(ring)).collect_vec(),
        "steiner": points.all(partition.steiner_points()),
        "legs": legs.map(|leg| points.all(leg)).collect_vec(),
        "places": points.places,
        "exact": points.exact,
    });
    // The pieces are joined as text, since a tree of them all takes many times the memory.
    rest.to_string().replacen('{', &format!("{{\"pieces\":[{pieces}],"), 1)
}

/// The rows of the table about the polygon. Those with a null value are not shown.
fn facts(record: &Record) -> Value {
    let (partition, metadata) = (&record.partition, &record.metadata);
    json!([
        ["Pieces", record.describe_count()],
        ["Claim", record.describe_bound()],
        ["Lower bound", partition.lower_bound],
        ["Certificate", record.describe_certificate()],
        ["Beyond it", record.describe_shortfall()],
        ["Construction", record.describe_construction()],
        ["Corners", partition.polygon.corner_count()],
        ["Holes", partition.polygon.hole_count()],
        ["Area", area_text(partition, &(&partition.polygon).into())],
        ["Unit", metadata.describe_unit()],
        ["CRS", metadata.crs],
        ["Id", metadata.id.as_ref().map(|id| id.plain())],
    ])
}

/// The points of a result, each listed once and named by its index.
struct Points<'a> {
    view: &'a View,
    indices: HashMap<&'a Point, usize>,
    places: Vec<[i64; 2]>,
    exact: Vec<String>,
}

impl<'a> Points<'a> {
    fn piece(&mut self, piece: &'a Piece, others: &'a [Neighbour], fill: usize, has_arrow: bool) -> Value {
        let borders = (others.iter())
            .map(|other| (other.piece, other.edges.iter().map(|edge| self.all(edge)).collect_vec()))
            .collect_vec();
        let arrow = has_arrow.then(|| Arrow::largest_inside(self.view, piece)).flatten();
        let arrow = arrow.map(|Arrow { middle, direction, reach }| {
            json!({"middle": self.add(middle, String::new()), "direction": direction, "reach": reach.round()})
        });
        json!({
            "rings": piece.rings().map(|ring| self.all(ring)).collect_vec(),
            "fill": fill,
            "center": piece.center.as_ref().map(|center| self.index(center)),
            "direction": piece.direction.as_ref().map(Point::to_string),
            "arrow": arrow,
            "neighbours": borders,
        })
    }

    fn all(&mut self, points: impl IntoIterator<Item = &'a Point>) -> Vec<usize> {
        points.into_iter().map(|point| self.index(point)).collect()
    }

    fn index(&mut self, point: &'a Point) -> usize {
        if let Some(&index) = self.indices.get(point) {
            return index;
        }
        self.indices.insert(point, self.places.len());
        self.add(self.view.place(point), point.to_string())
    }

    fn add(&mut self, place: [f64; 2], exact: String) -> usize {
        self.places.push(place.map(|coordinate| coordinate.round() as i64));
        self.exact.push(exact);
        self.places.len() - 1
    }
}

fn area_text(partition: &Partition, piece: &Piece) -> String {
    let area = partition.area_of(piece);
    match area.to_string() {
        _ if partition.problem.is_lon_lat() => format!("≈ {} m²", brief_length(&area.abs())),
        exact if exact.len() > LONGEST_AREA => format!("≈ {}", brief_length(&area.abs())),
        exact if exact.contains('/') => format!("{exact} ≈ {}", brief_length(&area.abs())),
        exact => exact,
    }
}
