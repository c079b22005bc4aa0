//! Triangulation in one sweep from left to right, after Hertel and Mehlhorn.
//!
//! The sweep line cuts the interior into bands. Behind the line, what is left of a band to
//! triangulate ends in a front: a chain of corners, from the band's upper edge down to its lower
//! edge, none of them convex. Each new corner joins a front and cuts off those that it makes convex.
//! Straight corners stay until a later corner sees them from the side, so no triangle is flat.

use starcut_kernel::{Orientation, Point, orientation};

use super::wedges::Wedges;
use super::{Across, Side, Triangulation};
use crate::sweep_line::{Slot, SweepLine};
use crate::{CornerId, Polygon, TriangleId};

crate::handle! {
    /// A corner's place in a front. A corner can be in several fronts.
    LinkId
}

#[derive(Clone, Copy)]
struct Link {
    corner: CornerId,
    above: Option<LinkId>,
    /// The next link down, and what lies behind the way there.
    below: Option<(LinkId, Behind)>,
}

#[derive(Clone, Copy)]
enum Behind {
    Known(Across),
    /// A diagonal with a front on both sides, by its index in `diagonals`.
    Diagonal(u32),
}

#[derive(Clone, Copy)]
struct Band {
    lower_edge: CornerId,
    upper_edge: CornerId,
    top: LinkId,
    bottom: LinkId,
    /// The link that joined last, which the next corner in the band is sure to see.
    newest: LinkId,
}

/// What a wedge does to the bands. Wedges at one point are taken in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    End,
    Merge,
    Floor,
    Ceiling,
    Split,
    Start,
}

struct Sweep<'a> {
    polygon: &'a Polygon,
    wedges: Wedges,
    bands: SweepLine<Band>,
    band_of_edge: Vec<Slot>,
    links: Vec<Link>,
    vacant_links: Vec<LinkId>,
    /// For each diagonal that split a band, the first triangle side made along it.
    diagonals: Vec<Option<Side>>,
    mesh: Triangulation,
}

impl Triangulation {
    /// Triangulates in O(n log n) time.
    pub fn new(polygon: &Polygon) -> Self {
        let count = polygon.corner_count();
        let most_triangles = count + 2 * polygon.hole_count() - 2;
        let mut sweep = Sweep {
            polygon,
            wedges: Wedges::new(polygon),
            bands: SweepLine::new(),
            band_of_edge: vec![Slot::default(); count],
            links: Vec::new(),
            vacant_links: Vec::new(),
            diagonals: Vec::new(),
            mesh: Self {
                polygon: polygon.clone(),
                triangles: Vec::with_capacity(most_triangles),
                across: Vec::with_capacity(most_triangles),
                edge_sides: vec![Side { triangle: TriangleId::new(0), index: 0 }; count],
            },
        };
        let mut events = Vec::new();
        for corners in polygon.sweep_stops() {
            events.extend(corners.iter().map(|&wedge| (sweep.classify(wedge), wedge)));
            events.sort_unstable();
            for (event, wedge) in events.drain(..) {
                match event {
                    Event::End => sweep.end(wedge),
                    Event::Merge => sweep.merge(wedge),
                    Event::Floor => sweep.floor(wedge),
                    Event::Ceiling => sweep.ceiling(wedge),
                    Event::Split => sweep.split(wedge),
                    Event::Start => sweep.start(wedge),
                }
            }
        }
        sweep.mesh
    }
}

impl<'a> Sweep<'a> {
    fn classify(&self, wedge: CornerId) -> Event {
        let [before, at, after] =
            [self.wedges.previous(wedge), wedge, self.wedges.next(wedge)].map(|corner| self.point(corner));
        let is_convex = || orientation(before, at, after).is_left();
        match (before < at, at < after) {
            (true, true) => Event::Floor,
            (false, false) => Event::Ceiling,
            (true, false) if is_convex() => Event::End,
            (true, false) => Event::Merge,
            (false, true) if is_convex() => Event::Start,
            (false, true) => Event::Split,
        }
    }

    fn start(&mut self, wedge: CornerId) {
        let below = self.band_below(wedge);
        let link = self.new_link(wedge);
        let upper_edge = self.wedges.previous(wedge);
        let band = Band { lower_edge: wedge, upper_edge, top: link, bottom: link, newest: link };
        let slot = self.bands.insert_above(below, band);
        self.set_band(slot, band);
    }

    fn floor(&mut self, wedge: CornerId) {
        let link = self.new_link(wedge);
        let slot = self.close_lower_edge(wedge, link);
        self.set_band(slot, Band { lower_edge: wedge, bottom: link, newest: link, ..self.bands[slot] });
    }

    fn ceiling(&mut self, wedge: CornerId) {
        let link = self.new_link(wedge);
        let slot = self.close_upper_edge(wedge, link);
        let upper_edge = self.wedges.previous(wedge);
        self.set_band(slot, Band { upper_edge, top: link, newest: link, ..self.bands[slot] });
    }

    fn end(&mut self, wedge: CornerId) {
        let link = self.new_link(wedge);
        let slot = self.close_lower_edge(wedge, link);
        // The corner saw the whole front, so its last triangle lies along the upper edge.
        let top = self.bands[slot].top;
        if let Some((_, Behind::Known(Across::Triangle(side)))) = self.links[top.index()].below {
            self.mesh.join(side, Across::Edge(wedge));
        }
        self.vacant_links.extend([top, link]);
        self.bands.remove(slot);
    }

    fn merge(&mut self, wedge: CornerId) {
        let link = self.new_link(wedge);
        let (upper, lower) = (self.close_lower_edge(wedge, link), self.close_upper_edge(wedge, link));
        let Band { upper_edge, top, .. } = self.bands[upper];
        self.set_band(lower, Band { upper_edge, top, newest: link, ..self.bands[lower] });
        self.bands.remove(upper);
    }

    /// Draws a diagonal to the band's newest corner, which parts the front in two.
    fn split(&mut self, wedge: CornerId) {
        let slot = self.band_below(wedge).expect("a reflex corner that opens to the left lies in a band");
        let band = self.bands[slot];
        let diagonal = Behind::Diagonal(self.diagonals.len() as u32);
        self.diagonals.push(None);

        let Link { corner, below, .. } = self.links[band.newest.index()];
        let twin = self.new_link(corner);
        if let Some((below, behind)) = below {
            self.connect(twin, below, behind);
        }
        let bottom = if below.is_some() { band.bottom } else { twin };
        let (upper, lower) = (self.new_link(wedge), self.new_link(wedge));
        self.connect(band.newest, upper, diagonal);
        self.connect(lower, twin, diagonal);
        self.cut_above(upper);
        self.cut_below(lower);

        let upper_edge = self.wedges.previous(wedge);
        self.set_band(slot, Band { upper_edge, top: lower, bottom, newest: lower, ..band });
        let band = Band { lower_edge: wedge, bottom: upper, newest: upper, ..band };
        let slot = self.bands.insert_above(Some(slot), band);
        self.set_band(slot, band);
    }

    /// The highest band whose lower edge passes below the edge that leaves `wedge` to the right.
    fn band_below(&mut self, wedge: CornerId) -> Option<Slot> {
        let (polygon, wedges) = (self.polygon, &self.wedges);
        let ends = |edge| (polygon.point(edge), polygon.point(wedges.next(edge)));
        let (at, towards) = ends(wedge);
        self.bands.highest(|band| {
            let (from, to) = ends(band.lower_edge);
            match orientation(from, to, at) {
                Orientation::Collinear => orientation(from, to, towards).is_left(),
                side => side.is_left(),
            }
        })
    }

    /// Adds `link` at the bottom of the band whose lower edge ends at `wedge`.
    fn close_lower_edge(&mut self, wedge: CornerId, link: LinkId) -> Slot {
        let edge = self.wedges.previous(wedge);
        let slot = self.band_of_edge[edge.index()];
        self.connect(self.bands[slot].bottom, link, Behind::Known(Across::Edge(edge)));
        self.cut_above(link);
        slot
    }

    /// Adds `link` at the top of the band whose upper edge ends at `wedge`.
    fn close_upper_edge(&mut self, wedge: CornerId, link: LinkId) -> Slot {
        let slot = self.band_of_edge[wedge.index()];
        self.connect(link, self.bands[slot].top, Behind::Known(Across::Edge(wedge)));
        self.cut_below(link);
        slot
    }

    fn cut_above(&mut self, link: LinkId) {
        while self.links[link.index()].above.and_then(|above| self.cut(above)).is_some() {}
    }

    fn cut_below(&mut self, link: LinkId) {
        while self.links[link.index()].below.and_then(|(below, _)| self.cut(below)).is_some() {}
    }

    /// Cuts `link` off its front, if it is convex.
    fn cut(&mut self, link: LinkId) -> Option<TriangleId> {
        let above = self.links[link.index()].above?;
        let (_, behind_above) = self.links[above.index()].below?;
        let (below, behind_below) = self.links[link.index()].below?;
        let corners = [above, link, below].map(|link| self.links[link.index()].corner);
        if !orientation(self.point(corners[0]), self.point(corners[1]), self.point(corners[2])).is_left() {
            return None;
        }
        let triangle = TriangleId::new(self.mesh.triangles.len());
        self.mesh.triangles.push(corners);
        // Each side is joined below, or else when the triangle beyond it is cut.
        self.mesh.across.push(corners.map(Across::Edge));
        for (index, behind) in [(0, behind_above), (1, behind_below)] {
            let side = Side { triangle, index };
            let across = match behind {
                Behind::Known(across) => Some(across),
                Behind::Diagonal(id) => self.diagonals[id as usize].replace(side).map(Across::Triangle),
            };
            if let Some(across) = across {
                self.mesh.join(side, across);
            }
        }
        self.connect(above, below, Behind::Known(Across::Triangle(Side { triangle, index: 2 })));
        self.vacant_links.push(link);
        Some(triangle)
    }

    fn new_link(&mut self, corner: CornerId) -> LinkId {
        let link = Link { corner, above: None, below: None };
        let Some(id) = self.vacant_links.pop() else {
            self.links.push(link);
            return LinkId::new(self.links.len() - 1);
        };
        self.links[id.index()] = link;
        id
    }

    fn connect(&mut self, above: LinkId, below: LinkId, behind: Behind) {
        self.links[above.index()].below = Some((below, behind));
        self.links[below.index()].above = Some(above);
    }

    fn set_band(&mut self, slot: Slot, band: Band) {
        self.bands[slot] = band;
        self.band_of_edge[band.lower_edge.index()] = slot;
        self.band_of_edge[band.upper_edge.index()] = slot;
    }

    fn point(&self, corner: CornerId) -> &'a Point {
        self.polygon.point(corner)
    }
}
