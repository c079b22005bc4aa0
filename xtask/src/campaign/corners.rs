//! The kinds that are cut between corners, beside the brute force.

use std::time::Duration;

use starcut::{Convex, Monotone, Objective, Options, Polygon, Request, Spiral, Star, Steiner};
use starcut_oracle::{AllPieces, Shape};

use crate::audit::Audit;

/// Compares a polygon and its mirror image with the brute force, and gives the fewest star pieces.
pub fn compare(images: [&Polygon; 2], seed: u64, options: &Options) -> Result<usize, String> {
    let (all, cap) = (AllPieces::new(images[0]), 3 + seed as usize % 3);
    for shape in [Shape::Convex(usize::MAX), Shape::Convex(cap), Shape::Star, Shape::Spiral, Shape::Monotone]
    {
        let best = all.best(shape);
        for (polygon, minimize) in
            images.into_iter().flat_map(|image| [(image, Objective::Count), (image, Objective::Ink)])
        {
            let request: Request = match shape {
                Shape::Convex(cap) => {
                    Convex::new().max_vertices((cap < usize::MAX).then_some(cap)).minimize(minimize).into()
                }
                Shape::Star => Star::new().steiner(Steiner::None).minimize(minimize).into(),
                Shape::Spiral => Spiral::new().minimize(minimize).into(),
                Shape::Monotone => Monotone::new().minimize(minimize).into(),
            };
            let complain =
                |what: String| format!("{shape:?} by {minimize:?}: {what}, but the brute force has {best:?}");
            let partition =
                starcut::solve(polygon, request, options).map_err(|error| complain(error.to_string()))?;
            if std::ptr::eq(polygon, images[0]) && minimize == Objective::Count {
                Audit::new(&partition, [options.time_limit.unwrap_or(Duration::MAX); 2]).map_err(complain)?;
            }
            let (count, ink) = (partition.count(), partition.ink().to_f64());
            let is_best = if minimize == Objective::Count {
                count == best.count
            } else {
                ink <= best.ink * (1.0 + 1e-12)
            };
            let must_prove = matches!(shape, Shape::Convex(_) | Shape::Star);
            if !(partition.lower_bound..=count).contains(&best.count)
                || ink < best.ink * (1.0 - 1e-12)
                || partition.is_optimal() && !is_best
                || must_prove && !partition.is_optimal()
            {
                return Err(complain(format!(
                    "{} to {count} pieces, ink {ink}, {:?}",
                    partition.lower_bound, partition.proof
                )));
            }
        }
    }
    Ok(all.best(Shape::Star).count)
}
