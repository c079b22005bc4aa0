//! The separator recurrence: the fewest star pieces with centers from a given list.
//!
//! Some best partition is cut from a tiling whose corners are canonical points and centers, and whose
//! cells are triangles with a center as a corner, or *hollows*: regions that several centers fill
//! together. A state is a path across the polygon, along sides of cells; it stands for the part
//! between its two ends, and costs the centers there that are not on the path. Each state is split
//! by the cell on one side of its path, so the cases are complete. Cells that are all
//! counter-clockwise or flat and form a disk tile the polygon, so orientation tests suffice.

mod hollows;
mod shapes;
mod sites;

use std::ops::Range;
use std::rc::Rc;

use hashbrown::HashMap;
use itertools::Itertools;
use starcut_kernel::{ConvexRegion, Point, orientation};
use starcut_polygon::{Budget, Interrupted, Piece};
use starcut_tripod::{End, Fan, Patch, pieces_of};

use crate::{Center, CenterId, Choice, Engine, Outline, Recurrence};
use shapes::{Role, Shape};
use sites::Sites;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum State {
    /// The short separator from a point over a center to a later point.
    Short(usize, CenterId, usize),
    /// The long separator from a point over two centers to a later point.
    Long(usize, CenterId, CenterId, usize),
    /// The part between two points, given what lies on the other side.
    Pocket(usize, usize, Across),
}

/// What lies across the mouth of a pocket.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Across {
    /// Nothing that helps: the mouth is a chord, and the pocket's own pieces must reach all of it.
    Wall,
    /// Pieces that reach all of the chord, and can go on past it.
    Solid,
    /// A center that is a corner of a hollow in the pocket.
    Beam(CenterId),
    /// Two such centers, which both see the whole chord, counter-clockwise from its end.
    Twin(CenterId, CenterId),
}

struct Rules<'a> {
    sites: Sites<'a>,
    /// A box around the polygon.
    everywhere: Option<ConvexRegion>,
    /// By mouth and its role: the hollows whose bounds are at most some limit.
    shapes: HashMap<(usize, usize, Role), (usize, Rc<[Shape]>)>,
    /// By point: the later points that a center could span with it, and those centers.
    beams: HashMap<usize, Rc<[(usize, Vec<CenterId>)]>>,
}

type Search<'a> = Engine<Rules<'a>>;
type Found = Result<Option<Choice<State, Vec<Patch>>>, Interrupted>;

/// The exact search for partitions with centers from a list. It remembers what it has solved.
pub struct Separators<'a> {
    search: Search<'a>,
}

impl<'a> Separators<'a> {
    /// Prepares a search. `outline` must have the canonical points, and no two centers may be equal.
    /// Earlier centers are tried first.
    pub fn new(
        outline: &'a Outline<'a>,
        centers: &'a [Center],
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        Self::with_pockets(outline, centers, &[], budget)
    }

    /// Like [`Separators::new`], but ready for [`Separators::best_light`] in pockets that end at
    /// one of `pocket_ends`.
    pub fn with_pockets(
        outline: &'a Outline<'a>,
        centers: &'a [Center],
        pocket_ends: &[usize],
        budget: &Budget,
    ) -> Result<Self, Interrupted> {
        let rules = Rules {
            sites: Sites::new(outline, centers, pocket_ends, budget)?,
            everywhere: ConvexRegion::bounding_box(outline.triangulation().polygon().points()),
            shapes: HashMap::new(),
            beams: HashMap::new(),
        };
        Ok(Self { search: Engine::new(rules, budget) })
    }

    /// No partition with these centers has fewer pieces.
    pub fn lower_bound(&mut self) -> usize {
        let sites = &mut self.search.recurrence.sites;
        sites.bound(0, sites.outline.size())
    }

    /// A partition into the fewest pieces, if at most `limit` are enough.
    pub fn fewest(&mut self, limit: usize) -> Result<Option<Vec<Piece>>, Interrupted> {
        (self.lower_bound()..=limit).find_map(|count| self.within(count).transpose()).transpose()
    }

    /// A partition into at most `limit` pieces, if there is one.
    pub fn within(&mut self, limit: usize) -> Result<Option<Vec<Piece>>, Interrupted> {
        let sites = &self.search.recurrence.sites;
        let (size, centers) = (sites.outline.size(), sites.centers);
        for &center in sites.viewers(0).iter() {
            let sites = &self.search.recurrence.sites;
            let (rest, first_atom) = (State::Short(1, center, size), fan(sites, center, 0, 1));
            if sites.view(center).sees_atom(0) && self.search.fits(1, &[rest], limit)? {
                let patches =
                    self.search.labels(rest).into_iter().flatten().cloned().chain([Patch::Fan(first_atom)]);
                let points = centers.iter().map(|center| center.point.clone()).collect_vec();
                return Ok(Some(pieces_of(&points, patches.collect())));
            }
        }
        Ok(None)
    }

    /// The greedy choice in the pocket behind the chord around `atoms`, if at most `limit` pieces
    /// fill it: of the centers that can serve one `end` of the chord in a best partition of the
    /// pocket, the one that sees farthest round that end.
    pub fn best_light(
        &mut self,
        atoms: Range<usize>,
        end: End,
        limit: usize,
    ) -> Result<Option<CenterId>, Interrupted> {
        let (from, to, search) = (atoms.start, atoms.end, &mut self.search);
        let Some(cost) = search.least(State::Pocket(from, to, Across::Wall), limit)? else { return Ok(None) };
        let sites = &search.recurrence.sites;
        let chord = [from, to].map(|point| sites.outline.point(point));
        let mut centers = sites.viewers(if end == End::Start { from } else { to }).to_vec();
        centers.retain(|&center| sites.rests_on(center, to, from));
        centers.sort_by(|&a, &b| end.compare_lights(chord, sites.at(a), sites.at(b)));
        for center in centers {
            if search.fits(1, &[State::Short(from, center, to)], cost)?
                || hollows::split_at_hollow(search, from, to, Across::Wall, cost, Some((end, center)))?
                    .is_some()
            {
                return Ok(Some(center));
            }
        }
        Ok(None)
    }
}

impl Recurrence for Rules<'_> {
    type State = State;
    type Label = Vec<Patch>;

    fn bound(&mut self, state: State) -> usize {
        match state {
            State::Short(from, center, to) => self.sites.bound_with(center, from, to),
            State::Long(from, first, last, to) => self.sites.bound_with_both(first, from, to, last),
            State::Pocket(from, to, _) => self.sites.bound(from, to),
        }
    }

    fn choose(search: &mut Engine<Self>, state: State, limit: usize) -> Found {
        match state {
            State::Short(from, center, to) => split_short(search, from, center, to, limit),
            State::Long(from, first, last, to) => split_long(search, from, [first, last], to, limit),
            State::Pocket(from, to, across) => split_pocket(search, from, to, across, limit),
        }
    }
}

/// Returns from the caller with this choice if it fits the limit.
macro_rules! offer {
    ($search:expr, $limit:expr, $cost:expr, $parts:expr, |$sites:ident| $label:expr) => {{
        let parts = $parts;
        if $search.fits($cost, &parts, $limit)? {
            let $sites = &$search.recurrence.sites;
            return Ok(Some(Choice { cost: $cost, parts: parts.to_vec(), label: $label }));
        }
    }};
}

fn fan(sites: &Sites<'_>, center: CenterId, from: usize, to: usize) -> Fan {
    Fan { center, from: sites.outline.point(from).clone(), to: sites.outline.point(to).clone() }
}

fn triangle(center: CenterId, from: &Point, to: &Point) -> Vec<Patch> {
    vec![Patch::Fan(Fan { center, from: from.clone(), to: to.clone() })]
}

fn is_clockwise(a: &Point, b: &Point, c: &Point) -> bool {
    orientation(a, b, c).is_right()
}

/// Whether the four points are the corners of a strictly convex, counter-clockwise quadrilateral.
fn is_convex(corners: [&Point; 4]) -> bool {
    corners.iter().circular_tuple_windows().all(|(a, b, c)| orientation(a, b, c).is_left())
}

/// Splits at the cell on the line of sight from `center` to `from`.
fn split_short(search: &mut Search<'_>, from: usize, center: CenterId, to: usize, limit: usize) -> Found {
    if from == to {
        return Ok(Some(Choice { cost: 0, parts: Vec::new(), label: Vec::new() }));
    }
    let sites = &mut search.recurrence.sites;
    let (outline, at_center, is_free) = (sites.outline, sites.at(center), sites.is_free_at(center, from));
    let (viewers, at_start) = (sites.viewers(from), outline.point(from));

    // The center takes atoms up to its next stop.
    if sites.view(center).sees_atom(from) {
        let stops = sites.stops(center);
        let stop = stops[stops.partition_point(|&stop| stop <= from)].min(to);
        offer!(search, limit, 0, [State::Short(stop, center, to)], |sites| {
            let corners = (from..=stop)
                .filter(|&point| point == from || point == stop || outline.corner(point).is_some());
            corners.tuple_windows().map(|(a, b)| Patch::Fan(fan(sites, center, a, b))).collect()
        });
    }
    // Its triangle stands on a chord.
    let chords = if is_free { search.recurrence.sites.chords(from) } else { Rc::default() };
    let chords = chords
        .iter()
        .copied()
        .filter(|&end| end <= to && search.recurrence.sites.sees(center, end))
        .collect_vec();
    for &end in &chords {
        if search.recurrence.sites.rests_on(center, from, end) {
            let parts = [State::Pocket(from, end, Across::Solid), State::Short(end, center, to)];
            offer!(search, limit, 0, parts, |sites| vec![Patch::Lid(fan(sites, center, from, end))]);
        }
    }
    // Its triangle has a new center as its third corner.
    for &other in viewers.iter().filter(|&&other| other != center && limit > 0) {
        let sites = &search.recurrence.sites;
        let at_other = sites.at(other);
        if !is_clockwise(at_center, at_start, at_other) && sites.may_yield(center, from, other) {
            offer!(search, limit, 1, [State::Long(from, other, center, to)], |_sites| triangle(
                center, at_start, at_other
            ));
        }
    }
    if !is_free {
        return Ok(None);
    }
    // It is a corner of a hollow, alone or with a new center as its twin.
    let view = search.recurrence.sites.view(center);
    let ends = view
        .points()
        .filter(|&end| from < end && end <= to && shapes::may_span(&search.recurrence.sites, from, end));
    for end in ends.collect_vec() {
        if orientation(at_center, at_start, outline.point(end)).is_left() {
            let parts = [State::Pocket(from, end, Across::Beam(center)), State::Short(end, center, to)];
            offer!(search, limit, 0, parts, |_sites| Vec::new());
        }
    }
    for &end in
        chords.iter().filter(|&&end| shapes::is_reflex(outline, from) && shapes::is_reflex(outline, end))
    {
        for &twin in search.recurrence.sites.viewers(end).iter() {
            let sites = &search.recurrence.sites;
            if sites.sees(twin, from) && is_convex([at_center, at_start, outline.point(end), sites.at(twin)])
            {
                let parts = [
                    State::Pocket(from, end, Across::Twin(twin, center)),
                    State::Long(end, twin, center, to),
                ];
                offer!(search, limit, 1, parts, |_sites| Vec::new());
            }
        }
    }
    Ok(None)
}

/// Splits at the cell on the line of sight between the two centers.
fn split_long(
    search: &mut Search<'_>,
    from: usize,
    [first, last]: [CenterId; 2],
    to: usize,
    limit: usize,
) -> Found {
    let sites = &mut search.recurrence.sites;
    let (outline, at_first, at_last) = (sites.outline, sites.at(first), sites.at(last));
    let within =
        |stops: Rc<[usize]>| stops.iter().copied().filter(|stop| (from..=to).contains(stop)).collect_vec();
    let stops = within(sites.stops(first));

    // Its third corner is on the boundary.
    for &stop in stops.iter().rev() {
        let (sites, at_stop) = (&search.recurrence.sites, outline.point(stop));
        if sites.sees(last, stop)
            && !is_clockwise(at_first, at_stop, at_last)
            && sites.may_yield(first, stop, last)
        {
            let parts = [State::Short(from, first, stop), State::Short(stop, last, to)];
            offer!(search, limit, 0, parts, |_sites| triangle(last, at_first, at_stop));
        }
    }
    if limit == 0 {
        return Ok(None);
    }
    // Its third corner is a new center, which touches the boundary last at one of its stops.
    let near_last = search.recurrence.sites.neighbours(last);
    for &other in search.recurrence.sites.neighbours(first).iter() {
        let at_other = search.recurrence.sites.at(other);
        if other == first
            || other == last
            || near_last.binary_search(&other).is_err()
            || is_clockwise(at_first, at_other, at_last)
        {
            continue;
        }
        for &stop in within(search.recurrence.sites.stops(other)).iter().rev() {
            let parts = [State::Long(from, first, other, stop), State::Long(stop, other, last, to)];
            offer!(search, limit, 1, parts, |_sites| triangle(last, at_first, at_other));
        }
    }
    // The two centers are twins at a hollow.
    for &start in stops.iter().filter(|&&start| shapes::is_reflex(outline, start)) {
        for &end in search
            .recurrence
            .sites
            .chords(start)
            .iter()
            .filter(|&&end| end <= to && shapes::is_reflex(outline, end))
        {
            let sites = &search.recurrence.sites;
            if [(first, end), (last, start), (last, end)]
                .iter()
                .all(|&(center, point)| sites.sees(center, point))
                && is_convex([at_first, outline.point(start), outline.point(end), at_last])
            {
                let hollow = State::Pocket(start, end, Across::Twin(last, first));
                offer!(
                    search,
                    limit,
                    0,
                    [hollow, State::Short(from, first, start), State::Short(end, last, to)],
                    |_sites| Vec::new()
                );
            }
        }
    }
    Ok(None)
}

/// Splits at the cell inside the pocket's mouth.
fn split_pocket(search: &mut Search<'_>, from: usize, to: usize, across: Across, limit: usize) -> Found {
    match across {
        Across::Wall => {
            for &center in search.recurrence.sites.viewers(from).iter() {
                let sites = &search.recurrence.sites;
                if sites.sees(center, to) && sites.rests_on(center, to, from) {
                    offer!(search, limit, 1, [State::Short(from, center, to)], |sites| vec![Patch::Lid(
                        fan(sites, center, to, from)
                    )]);
                }
            }
        }
        Across::Solid => {
            offer!(search, limit, 0, [State::Pocket(from, to, Across::Wall)], |_sites| Vec::new())
        }
        Across::Beam(_) | Across::Twin(..) => {}
    }
    hollows::split_at_hollow(search, from, to, across, limit, None)
}
