//! What one or two holes cost, against the outer ring alone.

use anyhow::Result;
use starcut::Polygon;
use starcut_polygon::generate;

use super::input::Input;
use super::programs::Programs;
use super::run::measure;

pub fn run(programs: &Programs, corpus: &[Polygon]) -> Result<()> {
    println!("\n== One or two holes and up to 100 corners, against the outer ring alone");
    let seeded = |seed: u64| {
        generate::with_holes(&generate::random(30 + 3 * seed as usize / 2, seed), 1 + seed as usize % 2, seed)
    };
    for (title, polygons) in
        [("the corpus", corpus), ("random polygons", &(0..40).map(seeded).collect::<Vec<_>>())]
    {
        let fits =
            |polygon: &&Polygon| polygon.corner_count() <= 100 && (1..=2).contains(&polygon.hole_count());
        for command in ["convex", "star"] {
            let mut ratios = Vec::new();
            for polygon in polygons.iter().filter(fits) {
                let outer = Polygon::new(polygon.rings().take(1).flatten().cloned())?;
                let time = |polygon| measure(programs.starcut(command, &Input::new("holes", polygon)?));
                let times = time(polygon)?.zip(time(&outer)?);
                ratios.push(
                    times.map_or(f64::INFINITY, |(with, without)| with.time.div_duration_f64(without.time)),
                );
            }
            ratios.sort_by(f64::total_cmp);
            if let Some(most) = ratios.last() {
                let (count, median) = (ratios.len(), ratios[ratios.len() / 2]);
                println!(
                    "  {command} on {title} ({count}): {median:.1} times as long in the median, {most:.0} at most"
                );
            }
        }
    }
    Ok(())
}
