//! Star-shaped pieces: clusters of witnesses, whose bounds add up.

use itertools::Itertools;

use crate::format::{Claim, Cluster};
use crate::plane::points;
use crate::polygon::Polygon;
use crate::posts::{Post, posts};
use crate::refusal::{Clock, Refusal, ensure};
use crate::view::View;
use crate::{clauses, prices, tours};

pub fn bound(
    claim: &Claim,
    polygon: &Polygon,
    slits: &[[usize; 2]],
    clusters: &[Cluster],
    clock: Clock,
) -> Result<usize, Refusal> {
    ensure!(clusters.iter().all(|cluster| !cluster.points.is_empty()), "a cluster has no witness");
    let pairs = clusters.iter().flat_map(|cluster| &cluster.points).cloned().collect_vec();
    let most = 100 + 10 * polygon.corners().count();
    ensure!(pairs.len() <= most, "there are {} witnesses, and this polygon allows {most}", pairs.len());
    let most = 200 + 20 * claim.polygon.iter().flatten().flatten().map(String::len).max().unwrap_or(0);
    ensure!(
        pairs.iter().flatten().all(|text| text.len() <= most),
        "a witness has more than {most} characters"
    );

    let witnesses = points(&pairs)?;
    let views: Vec<_> =
        witnesses.iter().map(|eye| clock.tick().map(|()| View::new(polygon, eye))).try_collect()?;
    let outside = views.iter().position(|view| view.is_empty() || polygon.is_touching_point(view.eye));
    ensure!(
        outside.is_none(),
        "witness {} is not in the polygon, or where its rings touch",
        outside.unwrap_or(0)
    );
    let places = tours::places(polygon, slits, &views, clock)?;
    let mut posts = posts(polygon, claim.centers.as_deref().map(points).transpose()?, &views, clock)?;

    let (mut first, mut sum) = (0, 0);
    for (number, cluster) in clusters.iter().enumerate() {
        clock.tick()?;
        let end = first + cluster.points.len();
        let mut own = posts.extract_if(.., |post| post.seen[0] < end).collect_vec();
        for Post { pins, seen, .. } in &mut own {
            ensure!(seen[seen.len() - 1] < end, "some point sees both cluster {number} and a later one");
            pins.iter_mut().chain(seen).for_each(|witness| *witness -= first);
        }
        let is_shown = match (cluster.bound, &cluster.lemmas) {
            (0, _) => true,
            (bound, _) if bound > end - first => false,
            (bound, Some(lemmas)) => {
                clauses::refute(polygon, &witnesses[first..end], &own, bound - 1, lemmas, clock)?
            }
            (bound, None) => {
                prices::bound(&places[first..end], &own, &cluster.weights, clock)? >= bound as u64
            }
        };
        ensure!(is_shown, "cluster {number} is not shown to need {} pieces", cluster.bound);
        (first, sum) = (end, sum + cluster.bound);
    }
    Ok(sum)
}
