//! Benchmarks, in the groups `kernel`, `validate`, `triangulate`, `visibility`, `check`, `loops` and `star`.
//!
//! ```text
//! cargo bench -p starcut-benches
//! cargo bench -p starcut-benches -- kernel
//! ```

mod inputs;
mod kernel;
mod loops;
mod polygon;
mod star;

use std::time::Duration;

use criterion::Criterion;

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();
    kernel::bench(&mut criterion);
    polygon::bench(&mut criterion);
    loops::bench(&mut criterion);
    star::bench(&mut criterion);
    criterion.final_summary();
}
