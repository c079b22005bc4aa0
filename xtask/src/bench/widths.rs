//! How wide the thinnest piece is, over the diagonal of its polygon's box.

use anyhow::Result;
use starcut::{Convex, Options, Polygon, Request, Star, Steiner, solve};

pub fn run(corpus: &[Polygon]) -> Result<()> {
    println!("\n== The width of the thinnest piece, over the size of its polygon");
    let rows: [(&str, Request, usize); 4] = [
        ("convex", Convex::new().into(), 1000),
        ("convex --max-vertices 8", Convex::new().max_vertices(8).into(), 260),
        ("star", Star::new().into(), 150),
        ("star --steiner none", Star::new().steiner(Steiner::None).into(), 150),
    ];
    for (title, request, most) in rows {
        let mut shares = Vec::new();
        for polygon in corpus.iter().filter(|polygon| polygon.corner_count() <= most) {
            let axes = starcut_kernel::extents(polygon.points()).unwrap_or_default();
            let [width, height] = axes.map(|[low, high]| (high - low).to_f64());
            let thinnest = solve(polygon, request.clone(), &Options::default())?.thinnest();
            shares.extend(thinnest.map(|(_, thinnest)| thinnest.to_f64() / width.hypot(height)));
        }
        shares.sort_by(f64::total_cmp);
        if let Some(median) = shares.get(shares.len() / 2) {
            println!(
                "  {title}, up to {most} corners ({}): {:.2}% in the median",
                shares.len(),
                100.0 * median
            );
        }
    }
    Ok(())
}
