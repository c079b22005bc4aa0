//! A plane whose areas are in proportion to those on the ground.
//!
//! Each band of latitude is scaled northwards by its own factor. That map is exactly invertible, so pieces that tile
//! the image of a polygon tile the polygon. But each edge that crosses a band adds a denominator to the image's area.
//! So points may be rounded on both ways, and the pieces must then be checked.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use starcut_kernel::{Number, Point, edges, extents, on_segment};
use starcut_polygon::ground::{Latitudes, metres_per_degree};
use starcut_polygon::{Piece, Polygon};

use crate::witness::short;

pub(super) struct Bands {
    /// The latitudes at which bands meet, and their heights in the plane. Longitudes stay.
    levels: Vec<Number>,
    heights: Vec<Number>,
    /// Points are rounded to this many digits of the polygon's size, which is about this power of ten.
    digits: Option<i32>,
    order: i32,
    /// The image of the polygon.
    pub image: Polygon,
    /// Where each of its corners came from, and whether that is a corner of the polygon.
    originals: HashMap<Point, (Point, bool)>,
}

/// A power of ten that is at most `size`, and more than a twentieth of it.
fn order_of(size: &Number) -> i32 {
    (size.floor_log2().unwrap_or(0) as f64 * std::f64::consts::LOG10_2).floor() as i32
}

impl Bands {
    /// About `count` bands. It is `None` if rounding spoils the polygon.
    pub fn new(polygon: &Polygon, count: usize, digits: Option<i32>) -> Option<Self> {
        let [[west, east], [south, north]] = extents(polygon.points())?;
        let step = (&north - &south) / Number::from(count);
        let exponent = order_of(&step) - 1;
        let step = step.round_to_power_of_ten(exponent);
        let first = (&south - &step / Number::from(2)).round_to_power_of_ten(exponent);
        let count = ((&north - &first) / &step).ceil().to_f64() as usize;
        let levels = (0..=count).map(|place| &first + &step * Number::from(place)).collect_vec();

        // Shapes are true in the middle.
        let range = Latitudes::of(polygon.points());
        let unit = metres_per_degree(range.south.midpoint(range.north))[0].powi(2);
        let mut heights = vec![Number::default()];
        for (low, high) in
            levels.iter().map(|level| level.to_f64().clamp(range.south, range.north)).tuple_windows()
        {
            let density = |share: f64| metres_per_degree(low + (high - low) * share).iter().product::<f64>();
            let slope = (density(0.0) + 4.0 * density(0.5) + density(1.0)) / (6.0 * unit);
            let rise = (&step * short(slope.max(1e-9), 12)).round_to_power_of_ten(exponent - 9);
            heights.push(&heights[heights.len() - 1] + rise.max(&step * short(1e-9, 9)));
        }
        let order = order_of(&(east - west).min(north - south));
        let mut bands =
            Self { levels, heights, digits, order, image: polygon.clone(), originals: HashMap::new() };

        let mut rings = Vec::new();
        for ring in polygon.rings() {
            let mut images = Vec::new();
            for (from, to) in edges(ring) {
                let ends = [from, to].map(|end| bands.forwards(end));
                let crossings = crossings(from, to, &bands.levels)
                    .into_iter()
                    .map(|at| (bands.forwards(&at), (at, false)));
                let inner = crossings
                    .filter(|(image, _)| ends.iter().all(|end| end.cmp_y(image).is_ne()))
                    .collect_vec();
                for (image, original) in [(ends[0].clone(), (from.clone(), true))].into_iter().chain(inner) {
                    if bands.originals.entry(image.clone()).or_insert_with(|| original.clone()).0
                        != original.0
                    {
                        return None;
                    }
                    images.push(image);
                }
            }
            rings.push(images);
        }
        bands.image = Polygon::from_rings(rings.clone()).ok()?;
        let is_same = bands.image.rings().eq(rings.iter().map(Vec::as_slice));
        is_same.then_some(bands)
    }

    fn forwards(&self, point: &Point) -> Point {
        self.rounded(point.x(), carried(&point.y(), &self.levels, &self.heights))
    }

    fn backwards(&self, point: &Point) -> Point {
        self.rounded(point.x(), carried(&point.y(), &self.heights, &self.levels))
    }

    fn rounded(&self, x: Number, y: Number) -> Point {
        let [x, y] = [x, y].map(|part| match self.digits {
            Some(digits) => part.round_to_power_of_ten(self.order - digits),
            None => part,
        });
        Point::new(x, y)
    }

    /// Pieces of the image, in degrees. Neighbours must have the same corners along their border, and keep that.
    pub fn restore(&self, pieces: &[Piece]) -> Option<Vec<Piece>> {
        let all: HashSet<(&Point, &Point)> = pieces.iter().flat_map(Piece::rings).flat_map(edges).collect();
        let is_cut = |from: &Point, to: &Point| all.contains(&(to, from));
        let mut onwards: HashMap<&Point, Vec<&Point>> = HashMap::new();
        for &(from, to) in all.iter().filter(|(from, to)| !is_cut(from, to)) {
            onwards.entry(from).or_default().push(to);
        }
        let cut_ends: HashSet<&Point> =
            all.iter().filter(|(from, to)| is_cut(from, to)).map(|cut| cut.0).collect();

        // A point of the boundary keeps its share of its edge. Where the image only bends, none is needed.
        let mut on_boundary: HashMap<&Point, Option<Point>> = HashMap::new();
        for (from, to) in self.image.rings().flat_map(edges) {
            let ((start, is_corner), (end, _)) = (&self.originals[from], &self.originals[to]);
            on_boundary.insert(from, (*is_corner || cut_ends.contains(from)).then(|| start.clone()));
            let next = |at: &&Point| onwards.get(at)?.iter().copied().find(|next| on_segment(at, to, next));
            for at in std::iter::successors(Some(from), next).skip(1).take_while(|&at| at != to) {
                let ([dx, dy], [along_x, along_y]) = (from.offset_to(to), from.offset_to(at));
                let share = if dx.is_zero() { along_y / dy } else { along_x / dx };
                let share =
                    self.digits.iter().fold(share, |share, digits| share.round_to_power_of_ten(-digits));
                on_boundary.insert(at, Some(start.towards(end, &share)));
            }
        }
        let edge = |(from, to): (&Point, &Point)| {
            let start = on_boundary.get(from).cloned().unwrap_or_else(|| Some(self.backwards(from)));
            let is_bent = is_cut(from, to) && from.cmp_x(to).is_ne();
            let bends = if is_bent { crossings(from, to, &self.heights) } else { Vec::new() };
            start.into_iter().chain(bends.into_iter().map(|bend| self.backwards(&bend)))
        };
        let ring = |ring: &[Point]| {
            let mut corners = edges(ring).flat_map(edge).dedup().collect_vec();
            corners.pop_if(|last| Some(&*last) == on_boundary.get(&ring[0]).and_then(Option::as_ref));
            (corners.len() >= 3).then_some(corners)
        };
        let restored = |piece: &Piece| {
            let mut restored = Piece::new(ring(&piece.ring)?);
            restored.holes = piece.holes.iter().map(|hole| ring(hole)).collect::<Option<_>>()?;
            restored.touches_itself = piece.touches_itself;
            Some(restored)
        };
        pieces.iter().map(restored).collect()
    }
}

/// The place among the `targets` that `value` has among the `stops`.
fn carried(value: &Number, stops: &[Number], targets: &[Number]) -> Number {
    let high = stops.partition_point(|stop| stop <= value).clamp(1, stops.len() - 1);
    let share = (value - &stops[high - 1]) / (&stops[high] - &stops[high - 1]);
    &targets[high - 1] + share * (&targets[high] - &targets[high - 1])
}

/// The points inside an edge that are at one of the `heights`, in its order.
fn crossings(from: &Point, to: &Point, heights: &[Number]) -> Vec<Point> {
    let (start, end) = (from.y(), to.y());
    let above = &heights[heights.partition_point(|height| height <= (&start).min(&end))..];
    let inside = &above[..above.partition_point(|height| height < (&start).max(&end))];
    if inside.is_empty() {
        return Vec::new();
    }
    let (x, slope) = (from.x(), (to.x() - from.x()) / (&end - &start));
    let mut points = inside.iter().map(|y| Point::new(&x + (y - &start) * &slope, y.clone())).collect_vec();
    if start > end {
        points.reverse();
    }
    points
}
