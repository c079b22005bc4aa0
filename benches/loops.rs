//! The inner loops of the solvers, each on input that is ready.

use criterion::Criterion;
use starcut::{Objective, Options};
use starcut_dp::{Boundary, BoundaryTable, Center, chord_partition};
use starcut_polygon::{Budget, Triangulation, generate};

use crate::inputs::Input;

pub fn bench(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("loops");
    let (budget, options) = (Budget::unlimited(), Options::default());
    for input in
        [Input::generated("random", generate::random, 1000), Input::from_testdata("countries/luxembourg")]
    {
        let triangulation = Triangulation::well_shaped(input.polygon());
        let outline = Boundary::corners(&triangulation).expect("there are no holes");
        let centers: Vec<Center> =
            input.polygon().corners().map(|corner| Center::at_corner(&triangulation, corner)).collect();
        let views: Vec<Vec<_>> =
            centers.iter().map(|center| outline.view(center).atom_runs().collect()).collect();

        group.bench_function(format!("boundary-table/{}", input.name), |bencher| {
            let table = || BoundaryTable::new(outline.size(), views.clone(), &budget);
            bencher.iter(|| table().map(|mut table| table.fewest(0..outline.size())));
        });
        group.bench_function(format!("chords/{}", input.name), |bencher| {
            bencher.iter(|| chord_partition(&outline, &centers, &budget));
        });
        group.bench_function(format!("convex-table/{}", input.name), |bencher| {
            bencher.iter(|| starcut::convex(input.polygon(), Objective::Count, None, &options));
        });
        group.bench_function(format!("convex-swings/{}", input.name), |bencher| {
            bencher.iter(|| starcut::fast_convex(input.polygon(), None, &options));
        });
    }
    group.finish();
}
