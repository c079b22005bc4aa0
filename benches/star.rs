//! The whole star solver, from a valid polygon to a checked partition that is proven minimum.

use criterion::{Criterion, SamplingMode};
use starcut::Options;
use starcut_polygon::generate;

use crate::inputs::Input;

pub fn bench(criterion: &mut Criterion) {
    let generated = [
        Input::generated("random", generate::random, 30),
        Input::generated("random", generate::random, 100),
        Input::generated("orthogonal", generate::orthogonal, 100),
        Input::generated("room", generate::room, 6),
    ];
    let files = ["glyphs/serif-capital-m", "countries/luxembourg", "rooms/24_105", "pinwheels/exact"];

    let mut group = criterion.benchmark_group("star");
    group.sampling_mode(SamplingMode::Flat);
    for input in generated.into_iter().chain(files.map(Input::from_testdata)) {
        group.bench_function(&input.name, |bencher| {
            let polygon = input.polygon();
            bencher.iter(|| {
                let partition = starcut::star(polygon, &Options::default()).expect("the check passes");
                assert!(partition.is_optimal(), "this would only measure the time limit");
                partition
            });
        });
    }
    group.finish();
}
