//! Prints the pieces and the times for some families of pairs.
//!
//! `cargo run -p starcut-morph --example pairs [FOLDER]` also draws each pair into FOLDER.

use std::error::Error;
use std::path::PathBuf;
use std::time::Instant;

use starcut_kernel::Point;
use starcut_morph::compatible_partition;
use starcut_polygon::{Budget, Polygon, Steiner, generate};

fn main() -> Result<(), Box<dyn Error>> {
    let folder = std::env::args_os().nth(1).map(PathBuf::from);
    let mut pairs = Vec::new();
    for corners in [12, 50, 200, 1000] {
        pairs.push((format!("random-{corners}"), [1, 2].map(|seed| generate::random(corners, seed))));
    }
    for corners in [50, 200, 1000] {
        let polygon = generate::random(corners, 1);
        let sheared = polygon.map_points(generate::affine([[2, 1, 0], [0, 2, 0]]))?;
        pairs.push((format!("sheared-{corners}"), [polygon, sheared]));
    }
    pairs.push(("gears-200".to_owned(), [gear(200, 10)?, gear(200, 14)?]));
    for bends in [3, 6, 12, 24] {
        pairs.push((format!("snakes-{bends}"), generate::crossed_snakes(bends)));
    }

    println!("pair          corners  pieces  Steiner points  seconds");
    for (name, [a, b]) in pairs {
        let started = Instant::now();
        let pair = compatible_partition(&a, &b, Steiner::Anywhere, &Budget::unlimited())?;
        let seconds = started.elapsed().as_secs_f64();
        pair.check()?;
        let (corners, pieces, added) = (a.corner_count(), pair.a.count(), pair.a.steiner_points().len());
        println!("{name:13} {corners:7} {pieces:7} {added:15} {seconds:8.2}");
        if let Some(folder) = &folder {
            let picture = starcut_io::to_svg(&[pair.a.into(), pair.b.into()]);
            std::fs::write(folder.join(name).with_extension("svg"), picture)?;
        }
    }
    Ok(())
}

/// A round outline with waves, in which most corners see each other.
fn gear(corners: u32, waves: u32) -> Result<Polygon, Box<dyn Error>> {
    let corner = |index| {
        let angle = std::f64::consts::TAU * f64::from(index) / f64::from(corners);
        let radius = 1e4 + 1.5e3 * (angle * f64::from(waves)).sin();
        Point::from([angle.cos(), angle.sin()].map(|unit| (unit * radius).round() as i64))
    };
    Ok(Polygon::new((0..corners).map(corner))?)
}
