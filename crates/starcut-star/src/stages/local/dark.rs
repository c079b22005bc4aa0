//! Where the centers of a solution for the witnesses leave the inside of the polygon unserved.

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::{Point, segments_cross};
use starcut_polygon::{Budget, Interrupted, TriangleId};

use crate::colouring::sides::posts;
use crate::unseen::unseen_point;
use crate::witnesses::Witnesses;

/// A point that each center fails to see, or sees only across another one's line of sight.
pub struct Dark {
    pub point: Point,
    /// The atoms at which those lines end.
    pub posts: Vec<usize>,
}

pub fn dark_point(
    witnesses: &Witnesses<'_>,
    triangles: &[TriangleId],
    budget: &Budget,
) -> Result<Option<Dark>, Interrupted> {
    let (centers, duties) = (witnesses.centers(), witnesses.duties());
    // Of another center's lines of sight, the two between which a viewer's atoms lie hide the others.
    let round = |viewer: usize| {
        let others = duties.iter().enumerate().filter(|&(owner, _)| owner != viewer);
        let lines = |(owner, atoms): (usize, &Vec<usize>)| {
            Some(posts(atoms, *duties[viewer].first()?)?.map(|post| (owner, atoms[post])))
        };
        others.filter_map(lines).flatten().collect_vec()
    };
    let lines = (0..centers.len()).map(round).collect_vec();
    let mut middles = HashMap::new();
    let mut screen = |&(owner, atom): &(usize, usize)| {
        [centers[owner].point.clone(), middles.entry(atom).or_insert_with(|| witnesses.middle(atom)).clone()]
    };
    let screens = lines.iter().map(|lines| lines.iter().map(&mut screen).collect_vec()).collect_vec();
    let point = unseen_point(witnesses.boundary.triangulation(), triangles, &centers, &screens, budget)?;
    Ok(point.map(|point| {
        let hiding = |viewer: usize| {
            let hides = |[from, to]: &[Point; 2]| segments_cross(&centers[viewer].point, &point, from, to);
            screens[viewer].iter().positions(hides).map(|screen| lines[viewer][screen].1).collect_vec()
        };
        Dark { posts: (0..centers.len()).flat_map(hiding).collect(), point }
    }))
}
