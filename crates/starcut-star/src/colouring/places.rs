//! Where a center can stand to see some witnesses, and which way round the holes it sees them.

use std::ops::Range;

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_dp::Center;
use starcut_kernel::{ConvexRegion, Line, Orientation, Point};
use starcut_polygon::{CornerId, TriangleId, Triangulation};

use super::arcs::Arc;
use crate::witnesses::beam::Beam;

/// A triangle, or a corner: beams that share only a corner need not share a triangle.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Site {
    Triangle(TriangleId),
    Corner(CornerId),
}

/// Where centers may stand: anywhere, or on some points.
pub enum Room {
    Anywhere,
    Given(HashMap<Site, Vec<Center>>),
}

/// A witness, with its beam by sites.
#[derive(Clone)]
pub struct Sight {
    /// The number of its mark or atom; `None` for a point inside the polygon.
    pub mark: Option<usize>,
    /// The witness itself, or the middle of its atom.
    pub point: Point,
    pub beam: Beam,
    /// Each with a place among the beam's triangles.
    sites: Vec<(Site, usize)>,
}

/// Points that see some witnesses.
#[derive(Clone)]
pub struct Place {
    site: Site,
    region: ConvexRegion,
    /// For each witness, the place among its beam's triangles from which it is seen.
    ways: Vec<usize>,
}

impl Site {
    pub fn of(triangulation: &Triangulation, center: &Center) -> Self {
        let mut corners = triangulation.corners(center.triangle).into_iter();
        let corner = corners.find(|&corner| *triangulation.polygon().point(corner) == center.point);
        corner.map_or(Self::Triangle(center.triangle), Self::Corner)
    }
}

impl Room {
    pub fn given(triangulation: &Triangulation, centers: &[Center]) -> Self {
        let by_site = centers.iter().cloned().into_group_map_by(|center| Site::of(triangulation, center));
        Self::Given(by_site.into_iter().collect())
    }

    /// All places that see all of `sights`.
    pub fn places(&self, triangulation: &Triangulation, sights: &[&Sight]) -> Vec<Place> {
        let Some(narrowest) = sights.iter().min_by_key(|sight| sight.sites.len()) else { return Vec::new() };
        let sites = narrowest.sites().filter(|&site| sights.iter().all(|sight| !sight.at(site).is_empty()));
        self.places_at(triangulation, sites, sights)
    }

    /// Those of them at some `sites`.
    pub fn places_at(
        &self,
        triangulation: &Triangulation,
        sites: impl Iterator<Item = Site>,
        sights: &[&Sight],
    ) -> Vec<Place> {
        let whole = sites.flat_map(|site| {
            self.regions(triangulation, site).into_iter().map(move |region| Place {
                site,
                region,
                ways: Vec::new(),
            })
        });
        sights.iter().fold(whole.collect(), |places, sight| sight.narrow(places))
    }

    fn regions(&self, triangulation: &Triangulation, site: Site) -> Vec<ConvexRegion> {
        let point = |point| ConvexRegion::triangle(point, point, point);
        match (self, site) {
            (Self::Given(centers), _) => {
                centers.get(&site).into_iter().flatten().map(|at| point(&at.point)).collect()
            }
            (Self::Anywhere, Site::Corner(corner)) => vec![point(triangulation.polygon().point(corner))],
            (Self::Anywhere, Site::Triangle(triangle)) => {
                let [a, b, c] = triangulation.triangle_points(triangle);
                vec![ConvexRegion::triangle(a, b, c)]
            }
        }
    }
}

impl Sight {
    pub fn new(mark: Option<usize>, point: Point, beam: Beam) -> Self {
        let triangles =
            beam.triangles.iter().zip(0..).map(|(&(triangle, _), way)| (Site::Triangle(triangle), way));
        let corners = beam.corners.iter().map(|&(corner, way)| (Site::Corner(corner), way));
        Self { mark, point, sites: triangles.chain(corners).sorted_unstable().collect(), beam }
    }

    /// The sites from which it is seen, if only in part.
    pub fn sites(&self) -> impl Iterator<Item = Site> {
        self.sites.iter().map(|&(site, _)| site).dedup()
    }

    pub fn is_seen_from(&self, triangulation: &Triangulation, center: &Center) -> bool {
        !Room::given(triangulation, std::slice::from_ref(center)).places(triangulation, &[self]).is_empty()
    }

    fn at(&self, site: Site) -> Range<usize> {
        let start = self.sites.partition_point(|&(other, _)| other < site);
        start..start + self.sites[start..].iter().take_while(|&&(other, _)| other == site).count()
    }

    /// The parts of `places` that see this witness too.
    fn narrow(&self, places: Vec<Place>) -> Vec<Place> {
        let mut parts = Vec::with_capacity(places.len());
        for place in places {
            let ways = &self.sites[self.at(place.site)];
            for (&(site, way), Place { region, mut ways, .. }) in
                ways.iter().zip(itertools::repeat_n(place, ways.len()))
            {
                let windows = self.beam.triangles[way]
                    .1
                    .into_iter()
                    .flatten()
                    .filter(|_| matches!(site, Site::Triangle(_)));
                let region =
                    windows.map(|window| &self.beam.windows[window]).try_fold(region, ConvexRegion::clip);
                ways.push(way);
                parts.extend(region.map(|region| Place { site, region, ways }));
            }
        }
        parts
    }
}

impl Place {
    pub fn rough_area(&self) -> f64 {
        self.region.rough_area()
    }

    pub fn inner_point(&self) -> Point {
        self.region.inner_point()
    }

    pub fn corners(&self) -> impl Iterator<Item = &Point> {
        self.region.corners()
    }

    /// Smaller places that cover it, but for points that are on the same side of all `lines` as its inner point.
    pub fn parts_beyond(&self, lines: &[Line]) -> Vec<Self> {
        let reaches =
            |line: &Line| [Orientation::Left, Orientation::Right].map(|side| self.region.reaches(line, side));
        let regions = match lines.iter().find(|line| reaches(line) == [true; 2]) {
            Some(line) => vec![self.region.clipped(line), self.region.clipped(&line.reversed())],
            None => {
                let beside = lines.iter().filter(|line| reaches(line).contains(&true));
                beside.map(|line| self.region.clipped(line)?.clip(&line.reversed())).collect()
            }
        };
        regions
            .into_iter()
            .flatten()
            .map(|region| Self { region, ways: self.ways.clone(), ..*self })
            .collect()
    }

    pub fn center(&self, triangulation: &Triangulation) -> Center {
        match self.site {
            Site::Corner(corner) => Center::at_corner(triangulation, corner),
            Site::Triangle(triangle) => Center { point: self.region.inner_point(), triangle },
        }
    }

    /// The way from one of its `sights` by this place to another, if both are marks.
    pub fn arc(&self, triangulation: &Triangulation, sights: &[&Sight], pair: [usize; 2]) -> Option<Arc> {
        let marks = [sights[pair[0]].mark?, sights[pair[1]].mark?];
        let entries = pair.map(|member| {
            let entries = &sights[member].beam.entries;
            let ways = std::iter::successors(Some(self.ways[member]), |&way| entries[way].1);
            let mut sides = ways.map(|way| entries[way].0).collect_vec();
            sides.reverse();
            // At a corner, both go on clockwise to the triangle at its edge.
            if let Site::Corner(corner) = self.site {
                let arrival = entries[self.ways[member]].0.triangle;
                let passed =
                    triangulation.fan(corner).take_while(|side| side.triangle != arrival).collect_vec();
                sides.extend(passed.into_iter().rev().map(|side| side.previous()));
            }
            sides
        });
        Some(Arc::new(triangulation, marks, entries))
    }
}
