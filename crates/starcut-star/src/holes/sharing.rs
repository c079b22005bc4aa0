//! The crossing bound with holes: witnesses are added until their groups share out all marks.

use itertools::Itertools;
use starcut_dp::Center;
use starcut_kernel::{Point, segments_cross};
use starcut_polygon::{Budget, Interrupted, Triangulation};

use super::cover::nominees;
use super::marks::Marks;
use crate::colouring::places::{Room, Sight};
use crate::colouring::{Group, Groups};
use crate::witnesses::beam::{Beam, narrow_beams};

pub struct Sharing<'a> {
    marks: &'a Marks<'a>,
    groups: Groups<'a>,
    /// Marks that are yet to become witnesses.
    waiting: Vec<usize>,
    last_witness: Point,
    budget: &'a Budget,
}

/// Centers that share out all marks.
pub struct Shares {
    pub centers: Vec<Center>,
    /// A line of sight to each stretch of the boundary that one center takes.
    pub links: Vec<[Point; 2]>,
}

impl<'a> Sharing<'a> {
    pub fn new(marks: &'a Marks<'a>, room: &'a Room, first: Vec<usize>, budget: &'a Budget) -> Self {
        let groups = Groups::new(marks.triangulation, room);
        Self { marks, groups, waiting: first, last_witness: marks.point(0).clone(), budget }
    }

    pub fn triangulation(&self) -> &'a Triangulation {
        self.marks.triangulation
    }

    pub fn witnesses(&self) -> &[Sight] {
        &self.groups.sights
    }

    pub fn last_witness(&self) -> Point {
        self.last_witness.clone()
    }

    /// Makes a witness of a point inside the polygon, unless it is on a side of a triangle.
    pub fn attend_to(&mut self, point: &Point) -> Result<(), Interrupted> {
        let Some(beam) = Beam::inner(self.triangulation(), point) else { return Ok(()) };
        self.last_witness = point.clone();
        self.groups.add(Sight::new(None, point.clone(), beam), self.budget)
    }

    /// At most `count` centers that can share out the marks, or `None` if there are provably none.
    pub fn within(&mut self, count: usize) -> Result<Option<Shares>, Interrupted> {
        let (marks, triangulation, budget) = (self.marks, self.marks.triangulation, self.budget);
        loop {
            for mark in std::mem::take(&mut self.waiting) {
                self.last_witness = marks.point(mark).clone();
                self.groups
                    .add(Sight::new(Some(mark), marks.point(mark).clone(), marks.beam(mark)), budget)?;
            }
            let Some(groups) = self.groups.within(count, budget)? else { return Ok(None) };
            let centers = groups.iter().map(|group| group.place.center(triangulation)).collect_vec();
            let missed = match self.owners(&groups, &centers)? {
                Ok(owners) => return Ok(Some(Shares { links: self.links(&owners, &centers), centers })),
                Err(missed) => missed,
            };
            let beams = narrow_beams(
                triangulation,
                |mark, most| marks.narrow_beam(mark, most),
                &nominees(&missed),
                budget,
            )?;
            // Each witness makes every later colouring dearer.
            let most = 3 + count / 8;
            self.waiting.extend(beams.iter().rev().take(most).map(|&(mark, _)| mark));
        }
    }

    /// For each mark, a center whose line of sight crosses no other's, if the shortest lines go first. Or else the marks
    /// that no center sees, and failing those, the ones that are left over.
    fn owners(
        &self,
        groups: &[Group],
        centers: &[Center],
    ) -> Result<Result<Vec<usize>, Vec<usize>>, Interrupted> {
        let marks = self.marks;
        let owned = |(owner, group): (usize, &Group)| {
            group
                .members
                .iter()
                .filter_map(|&member| Some((owner, self.groups.sights[member].mark?)))
                .collect_vec()
        };
        let mut lines = groups.iter().enumerate().flat_map(owned).collect_vec();
        let mut owners = vec![None; marks.count()];
        lines.iter().for_each(|&(owner, mark)| owners[mark] = Some(owner));

        let seen = |(owner, center)| marks.view(center).into_iter().flatten().map(move |mark| (owner, mark));
        let mut offers = centers.iter().enumerate().flat_map(seen).collect_vec();
        let mut is_seen = owners.iter().map(Option::is_some).collect_vec();
        offers.iter().for_each(|&(_, mark)| is_seen[mark] = true);
        if is_seen.contains(&false) {
            return Ok(Err(is_seen.iter().positions(|is_seen| !is_seen).collect()));
        }
        let ends = |(owner, mark): (usize, usize)| [&centers[owner].point, marks.point(mark)];
        offers.sort_by_cached_key(|&offer| ends(offer)[0].rough_distance(ends(offer)[1]).to_bits());
        for offer in offers {
            let crosses = |&line: &(usize, usize)| {
                let ([a, b], [c, d]) = (ends(offer), ends(line));
                line.0 != offer.0 && segments_cross(a, b, c, d)
            };
            if owners[offer.1].is_none() && !lines.iter().any(crosses) {
                self.budget.check()?;
                owners[offer.1] = Some(offer.0);
                lines.push(offer);
            }
        }
        Ok(owners
            .iter()
            .copied()
            .collect::<Option<_>>()
            .ok_or_else(|| owners.iter().positions(Option::is_none).collect()))
    }

    /// To the middle witness of each stretch, or else its middle mark. That leaves open where it ends.
    fn links(&self, owners: &[usize], centers: &[Center]) -> Vec<[Point; 2]> {
        let polygon = self.triangulation().polygon();
        let all = (0..owners.len()).collect_vec();
        let key = |mark: usize| (owners[mark], polygon.ring_of(self.marks.edge(mark)));
        let witnesses = self.groups.sights.iter().filter_map(|sight| sight.mark).sorted().collect_vec();
        let stretches = all.chunk_by(|&a, &b| key(a) == key(b));
        let links = stretches.map(|stretch| {
            let own =
                stretch.iter().copied().filter(|mark| witnesses.binary_search(mark).is_ok()).collect_vec();
            let mark = *own.get(own.len() / 2).unwrap_or(&stretch[stretch.len() / 2]);
            [centers[owners[mark]].point.clone(), self.marks.point(mark).clone()]
        });
        links.filter(|[center, mark]| center != mark).collect()
    }
}
