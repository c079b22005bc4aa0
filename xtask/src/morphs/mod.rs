//! How often frames cross themselves, beside linear interpolation of the same corners.

mod strips;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use clap::Args;
use indicatif::ProgressIterator;
use starcut::{
    DEFAULT_FRAMES, Frame, Morph, MorphSettings, Number, Options, Polygon, align, map_in_order, morph,
};

use crate::files;

#[derive(Args)]
pub struct Arguments {
    /// Files and folders of polygons [default: testdata/glyphs and testdata/sprites]
    roots: Vec<PathBuf>,
    /// How many pairs to draw from all pairs of polygons without holes
    #[arg(long, default_value_t = 120)]
    pairs: usize,
    /// The seed of that draw
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Draw frames of each pair into this SVG file: the star-skeleton, then linear interpolation
    #[arg(long, value_name = "FILE")]
    strips: Option<PathBuf>,
}

const METHODS: [&str; 4] = [
    "Star-skeleton, as `morph` runs",
    "Linear, on the same corners",
    "Star-skeleton, on the first alignment",
    "Linear, on the first alignment",
];

/// The frames of one pair by each of the [`METHODS`].
struct Trial {
    name: String,
    films: [Vec<Frame>; 4],
    pieces: usize,
    time: Duration,
}

/// It passes if the star-skeleton has fewer faults than linear interpolation, or none.
pub fn run(arguments: &Arguments) -> Result<bool> {
    let defaults = ["glyphs", "sprites"].map(|folder| files::testdata().join(folder));
    let cases = files::cases(if arguments.roots.is_empty() { &defaults } else { &arguments.roots })?;
    let shapes: Vec<(&str, &Polygon)> = (cases.iter())
        .filter_map(|case| Some((case.name.as_str(), case.polygon.as_ref().ok()?)))
        .filter(|(_, polygon)| polygon.hole_count() == 0)
        .collect();
    ensure!(shapes.len() > 1 && arguments.pairs > 0, "there is no pair of polygons without holes");
    let mut pairs: Vec<_> = (0..shapes.len()).flat_map(|b| (0..b).map(move |a| [a, b])).collect();
    let mut random = fastrand::Rng::with_seed(arguments.seed);
    pairs.sort_by_cached_key(|_| random.u64(..));
    pairs.truncate(arguments.pairs);

    let (mut faults, mut times, mut rows) = (Vec::new(), Vec::new(), Vec::new());
    let record = |trial: Result<Trial>| -> Result<()> {
        let Trial { name, films, pieces, time } = trial?;
        let counts = films.each_ref().map(|film| film.iter().filter_map(Frame::fault).count());
        println!("{name}: {} corners, {pieces} pieces, {time:.2?}, {counts:?}", films[0][0].ring().len());
        rows.extend(arguments.strips.is_some().then(|| strips::row(&name, &films[..2])));
        faults.push(counts);
        times.push(time);
        Ok(())
    };
    map_in_order(pairs.iter().progress(), None, |pair| trial(pair.map(|index| shapes[index])), record)?;
    if let Some(path) = &arguments.strips {
        files::write(path, &strips::sheet(&rows))?;
    }

    let between = pairs.len() * (DEFAULT_FRAMES - 2);
    let total = |method: usize| faults.iter().map(|counts| counts[method]).sum::<usize>();
    println!("\n| Method | Frames that cross, of {between} | Pairs with such a frame, of {} |", pairs.len());
    println!("| --- | --- | --- |");
    for (method, name) in METHODS.iter().enumerate() {
        let affected = faults.iter().filter(|counts| counts[method] > 0).count();
        let share = 100.0 * total(method) as f64 / between as f64;
        println!("| {name} | {} ({share:.1}%) | {affected} |", total(method));
    }
    times.sort();
    println!(
        "\nA morph took {:.2?} in the median and {:.2?} at most.",
        times[times.len() / 2],
        times[times.len() - 1]
    );
    Ok(total(0) < total(1).max(1))
}

fn trial([(name_a, a), (name_b, b)]: [(&str, &Polygon); 2]) -> Result<Trial> {
    let (settings, options, start) = (MorphSettings::default(), Options::default(), Instant::now());
    let chosen = morph(a, b, settings.with_align(true), &options)?;
    let time = start.elapsed();
    let [a, b] = align(a, b)?;
    let is_first = chosen.pair.a.polygon == a && chosen.pair.b.polygon == b;
    let first = if is_first { chosen.clone() } else { morph(&a, &b, settings, &options)? };
    let (pieces, [linear_chosen, linear_first]) = (chosen.pair.a.count(), [&chosen, &first].map(linear));
    let films = [chosen.frames, linear_chosen, first.frames, linear_first];
    Ok(Trial { name: format!("{name_a} to {name_b}"), films, pieces, time })
}

/// Each corner moves in a line, exactly.
fn linear(morph: &Morph) -> Vec<Frame> {
    let corners = || morph.pair.a.polygon.points().iter().zip(morph.pair.b.polygon.points());
    let frame = |index: usize| {
        let share = Number::from(index) / Number::from(morph.frames.len() - 1);
        Frame::new(corners().map(|(from, to)| from.towards(to, &share)).collect())
    };
    (0..morph.frames.len()).map(frame).collect()
}
