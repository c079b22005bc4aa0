//! Grids of hexagons, which waste the least of a round bound.

use std::f64::consts::FRAC_PI_3;

use hashbrown::HashSet;
use itertools::Itertools;
use starcut_kernel::rough::Rough;
use starcut_kernel::{Point, edges};

type Step = [i64; 2];

/// A cell has the corners `center ± p`, `± q` and `± (q - p)`. Cells tile the plane for any `p` and `q`,
/// so those can be integers.
pub(super) struct Honeycomb {
    origin: Step,
    p: Step,
    q: Step,
}

impl Honeycomb {
    /// Number `index` of a sequence that spreads evenly over all turns and shifts.
    pub fn nth(index: usize, radius: f64) -> Self {
        // The powers of the root of x⁴ = x + 1 give three coordinates without a pattern.
        let [turn, along, across] =
            [0.819_172_513, 0.671_043_607, 0.549_700_478].map(|step| (step * index as f64).fract());
        // Rounding makes no radius longer by more than 1.5.
        let [p, q] = [turn, turn + 1.0].map(|sixths| {
            let (sine, cosine) = libm::sincos(sixths * FRAC_PI_3);
            [cosine, sine].map(|part| (part * (radius - 2.0)).round() as i64)
        });
        let mut grid = Self { origin: [0; 2], p, q };
        let [east, north] = grid.basis();
        grid.origin = [0, 1].map(|axis| (along * east[axis] as f64 + across * north[axis] as f64) as i64);
        grid
    }

    /// The steps from a cell to two of its neighbours.
    fn basis(&self) -> [Step; 2] {
        [[0, 1].map(|axis| self.p[axis] + self.q[axis]), [0, 1].map(|axis| 2 * self.q[axis] - self.p[axis])]
    }

    /// A point as multiples of the basis.
    fn place(&self, point: Rough) -> Rough {
        let [[a, b], [c, d]] = self.basis().map(|step| step.map(|part| part as f64));
        let [x, y] = [0, 1].map(|axis| point[axis] - self.origin[axis] as f64);
        [(x * d - y * c) / (a * d - b * c), (y * a - x * b) / (a * d - b * c)]
    }

    fn edges<'a>(&'a self, rings: &'a [Vec<Rough>]) -> impl Iterator<Item = (Rough, Rough)> + 'a {
        rings.iter().flat_map(|ring| edges(ring.iter().map(|&point| self.place(point))))
    }

    /// The cells whose centers lie inside the rings.
    fn inner_cells(&self, rings: &[Vec<Rough>]) -> HashSet<Step> {
        let mut crossings = Vec::new();
        for (from, to) in self.edges(rings) {
            let rows = from[1].min(to[1]).ceil() as i64..from[1].max(to[1]).ceil() as i64;
            let column = |row: f64| from[0] + (to[0] - from[0]) * (row - from[1]) / (to[1] - from[1]);
            crossings.extend(rows.map(|row| (row, column(row as f64))));
        }
        crossings.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let cells = |((row, first), (_, last)): ((i64, f64), (i64, f64))| {
            (first.ceil() as i64..last.ceil() as i64).map(move |column| [column, row])
        };
        crossings.into_iter().tuples().flat_map(cells).collect()
    }

    /// The cells at points along the rings, three to a cell's width.
    fn rim_cells<'a>(&'a self, rings: &'a [Vec<Rough>]) -> impl Iterator<Item = Step> + 'a {
        let along = self.edges(rings).flat_map(move |(from, to)| {
            let steps = (3.0 * ((to[0] - from[0]).abs() + (to[1] - from[1]).abs())).ceil().max(1.0);
            (0..steps as usize).map(move |step| {
                nearest_cell([0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * step as f64 / steps))
            })
        });
        along.dedup()
    }

    /// Roughly how many pieces the grid makes. A cell that the boundary only grazes counts for less, since
    /// its piece can often join a neighbour.
    pub fn rough_count(&self, rings: &[Vec<Rough>]) -> f64 {
        let inner = self.inner_cells(rings);
        let grazed = self.rim_cells(rings).filter(|cell| !inner.contains(cell)).collect_vec();
        let (visits, cells) = (grazed.len(), HashSet::<Step>::from_iter(grazed).len());
        (inner.len() + cells) as f64 + 0.25 * (visits - cells) as f64
    }

    /// The sides of the cells that cover the rings. If doubles miss one, a part is too large, and no worse.
    pub fn sides(&self, rings: &[Vec<Rough>]) -> Vec<[Point; 2]> {
        const AROUND: [Step; 7] = [[0, 0], [1, 0], [0, 1], [-1, 1], [-1, 0], [0, -1], [1, -1]];
        let mut cells = self.inner_cells(rings);
        let around = |[column, row]: Step| AROUND.map(|[across, up]| [column + across, row + up]);
        cells.extend(self.rim_cells(rings).flat_map(around));
        // The other three sides of a cell are those of its neighbours.
        let ([east, north], Self { origin, p, q }) = (self.basis(), self);
        let sides = cells.into_iter().sorted_unstable().flat_map(|[column, row]| {
            let corner = |by_p: i64, by_q: i64| {
                Point::from([0, 1].map(|axis| {
                    origin[axis] + column * east[axis] + row * north[axis] + by_p * p[axis] + by_q * q[axis]
                }))
            };
            [[corner(1, 0), corner(0, 1)], [corner(0, 1), corner(-1, 1)], [corner(-1, 1), corner(-1, 0)]]
        });
        sides.collect()
    }
}

fn nearest_cell([column, row]: Rough) -> Step {
    let cube = [column, row, -column - row];
    let mut rounded = cube.map(f64::round);
    let misses = (0..3).map(|axis| (cube[axis] - rounded[axis]).abs());
    let worst = misses.position_max_by(f64::total_cmp).unwrap_or(0);
    rounded[worst] -= rounded.iter().sum::<f64>();
    [rounded[0] as i64, rounded[1] as i64]
}
