//! Validation, triangulation, visibility and the exact check, on large polygons.

use std::cell::OnceCell;

use criterion::Criterion;
use starcut_kernel::Point;
use starcut_polygon::{Partition, Piece, Polygon, Problem, Steiner, Triangulation, generate};

use crate::inputs::Input;

pub fn bench(criterion: &mut Criterion) {
    let inputs = [
        Input::generated("random", generate::random, 2000),
        Input::generated("orthogonal", generate::orthogonal, 20_000),
        Input::from_testdata("countries/iceland"),
    ];
    for input in &inputs {
        let rings = |polygon: &Polygon| polygon.rings().map(<[Point]>::to_vec).collect::<Vec<_>>();
        measure(criterion, "validate", input, rings, |rings| Polygon::from_rings(rings.clone()));
        measure(criterion, "triangulate/sweep", input, Polygon::clone, Triangulation::new);
        measure(criterion, "triangulate/well-shaped", input, Polygon::clone, Triangulation::well_shaped);
        measure(
            criterion,
            "visibility/graph",
            input,
            Triangulation::well_shaped,
            Triangulation::visibility_graph,
        );
        measure(criterion, "visibility/100-polygons", input, viewers, |(triangulation, viewers)| {
            viewers.iter().map(|viewer| triangulation.visibility_polygon(viewer)).collect::<Vec<_>>()
        });
        measure(criterion, "check", input, triangles, |partition| partition.check().expect("triangles tile"));
    }
}

/// Times `operation` on what `prepare` makes of the input.
fn measure<T, R>(
    criterion: &mut Criterion,
    group: &str,
    input: &Input,
    prepare: impl Fn(&Polygon) -> T,
    operation: impl Fn(&T) -> R,
) {
    let prepared = OnceCell::new();
    criterion.bench_function(&format!("{group}/{}", input.name), |bencher| {
        let prepared = prepared.get_or_init(|| prepare(input.polygon()));
        bencher.iter(|| operation(prepared));
    });
}

fn inner_point([a, b, c]: [&Point; 3]) -> Point {
    a.midpoint(b).midpoint(c)
}

/// A hundred points, spread over the triangles.
fn viewers(polygon: &Polygon) -> (Triangulation, Vec<Point>) {
    let triangulation = Triangulation::well_shaped(polygon);
    let spread = triangulation.triangles().cycle().step_by(7919).take(100);
    let viewers = spread.map(|triangle| inner_point(triangulation.triangle_points(triangle))).collect();
    (triangulation, viewers)
}

/// A partition that does not change when the solver does.
fn triangles(polygon: &Polygon) -> Partition {
    let triangulation = Triangulation::well_shaped(polygon);
    let piece = |triangle| {
        let corners = triangulation.triangle_points(triangle);
        Piece::star(corners.map(Point::clone).to_vec(), inner_point(corners))
    };
    let pieces = triangulation.triangles().map(piece).collect();
    Partition::new(Problem::Star { steiner: Steiner::None }, polygon.clone(), pieces)
}
