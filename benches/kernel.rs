//! One predicate or construction at a time, for each path through the kernel.

use std::hint::black_box;

use criterion::Criterion;
use fastrand::Rng;
use starcut_kernel::{Line, Number, Point, orientation};

/// Enough cases that branches cannot be learnt, and few enough to stay in the cache.
const CASES: usize = 1024;

type Source = fn(&mut Rng) -> Point;

pub fn bench(criterion: &mut Criterion) {
    let sources: [(&str, Source); 4] = [
        ("integer", integer),
        ("decimal", decimal),
        ("degree-1", |rng| constructed(rng, 1)),
        ("degree-3", |rng| constructed(rng, 3)),
    ];
    for (kind, point) in sources {
        let general = |rng: &mut Rng| [(); 3].map(|()| point(rng));
        measure_orientation(criterion, &format!("filtered/{kind}"), false, general);
        // The third point does not know of the line, so its zero has to be computed.
        measure_orientation(criterion, &format!("zero/{kind}"), true, |rng| {
            let (a, b) = (point(rng), point(rng));
            let c = a.towards(&b, &Number::from(3));
            [a, b, c]
        });
    }
    measure_orientation(criterion, "zero/crossing-on-its-own-line", true, |rng| {
        let [own, other] = lines(rng, integer);
        let crossing = own.crossing(&other).expect("random lines cross");
        [own.from, own.to, crossing]
    });

    for (kind, point) in &sources[..3] {
        let pairs = |rng: &mut Rng| lines(rng, point);
        measure(criterion, &format!("crossing/lazy/{kind}"), pairs, |[a, b]| a.crossing(b));
        measure(criterion, &format!("crossing/with-exact-x/{kind}"), pairs, |[a, b]| {
            a.crossing(b).map(|crossing| crossing.x())
        });
    }
}

fn measure_orientation(
    criterion: &mut Criterion,
    name: &str,
    is_zero: bool,
    triple: impl Fn(&mut Rng) -> [Point; 3],
) {
    let checked = |rng: &mut Rng| {
        let [a, b, c] = triple(rng);
        assert_eq!(orientation(&a, &b, &c).is_collinear(), is_zero, "{name}");
        [a, b, c]
    };
    measure(criterion, &format!("orientation/{name}"), checked, |[a, b, c]| orientation(a, b, c));
}

/// Times one call of `operation`, going round seeded cases.
fn measure<T, R>(
    criterion: &mut Criterion,
    name: &str,
    case: impl Fn(&mut Rng) -> T,
    operation: impl Fn(&T) -> R,
) {
    let mut cases = Vec::new();
    criterion.bench_function(&format!("kernel/{name}"), |bencher| {
        let mut rng = Rng::with_seed(1);
        cases.resize_with(CASES, || case(&mut rng));
        let mut next = 0;
        bencher.iter(|| {
            next = (next + 1) % CASES;
            operation(black_box(&cases[next]))
        });
    });
}

fn integer(rng: &mut Rng) -> Point {
    Point::from([(); 2].map(|()| rng.i64(-1_000_000..1_000_000)))
}

/// Degrees with seven decimals, as maps have them.
fn decimal(rng: &mut Rng) -> Point {
    let [x, y] =
        [(); 2].map(|()| Number::from(rng.i64(-900_000_000..900_000_000)) / Number::from(10_000_000));
    Point::new(x, y)
}

fn constructed(rng: &mut Rng, degree: u32) -> Point {
    if degree == 0 {
        return integer(rng);
    }
    let [a, b, c, d] = [(); 4].map(|()| constructed(rng, degree - 1));
    Line::new(a, b).crossing(&Line::new(c, d)).expect("random lines cross")
}

fn lines(rng: &mut Rng, point: impl Fn(&mut Rng) -> Point) -> [Line; 2] {
    [(); 2].map(|()| Line::new(point(rng), point(rng)))
}
