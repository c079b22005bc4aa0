//! The number of peaks in every direction, in O(n log n) time.

use starcut_kernel::{Line, Point, compare_directions};
use starcut_polygon::CornerId;

use crate::boundary::Boundary;
use crate::level::Level;

/// Directions in which the peaks are the same: a single one, or all between two such.
pub(crate) struct Sector {
    pub level: Level,
    /// The corners at which peaks may differ from those of the sector before.
    pub changed: Vec<CornerId>,
    /// The numbers of top and of bottom peaks.
    pub peaks: [usize; 2],
    /// Whether it is the direction of an axis, which people prefer.
    pub is_axis: bool,
}

impl Sector {
    /// The one sector of a given direction.
    pub fn given(boundary: &Boundary, level: Level) -> Self {
        let all = boundary.peaks(&level);
        let top = all.iter().filter(|peak| peak.is_low).count();
        let changed = all.iter().map(|peak| peak.first).collect();
        Self { level, changed, peaks: [top, all.len() - top], is_axis: false }
    }
}

/// The sectors of a half turn, counter-clockwise. A *peak event* parts them: an edge with a reflex end is level.
pub(crate) fn sectors(boundary: &Boundary) -> Vec<Sector> {
    let [origin, east, north] = [[0, 0], [1, 0], [0, 1]].map(Point::from);
    let mut events = vec![(&origin, &east, None), (&origin, &north, None)];
    for &bend in boundary.bends.iter().flatten() {
        let ends = [bend, boundary.next_bend(bend)];
        if ends.iter().any(|&end| boundary.is_reflex(end)) {
            let [one, other] = ends.map(|end| boundary.point(end));
            events.push((one.min(other), one.max(other), Some(ends)));
        }
    }
    type Event<'a> = (&'a Point, &'a Point, Option<[CornerId; 2]>);
    let order = |a: &Event, b: &Event| compare_directions(a.0, a.1, b.0, b.1);
    events.sort_by(order);

    let mut is_low_at = vec![None; boundary.polygon().corner_count()];
    let (mut sectors, mut peaks) = (Vec::new(), [0; 2]);
    let mut before = Line::through(&north, &origin);
    let mut changed: Vec<CornerId> =
        boundary.polygon().corners().filter(|&at| boundary.is_reflex(at)).collect();
    for group in events.chunk_by(|a, b| order(a, b).is_eq()) {
        let critical = Level::through(group[0].0, group[0].1);
        let open = Level::between(&std::mem::replace(&mut before, critical.line.clone()), &critical.line);
        let touched: Vec<CornerId> = group.iter().filter_map(|event| event.2).flatten().collect();
        let steps = [
            (open, std::mem::replace(&mut changed, touched.clone()), false),
            (critical, touched, group[0].2.is_none()),
        ];
        for (level, changed, is_axis) in steps {
            for &corner in &changed {
                let now = boundary.peak_at(corner, &level).map(|peak| peak.is_low);
                let was = std::mem::replace(&mut is_low_at[corner.index()], now);
                was.into_iter().for_each(|is_low| peaks[usize::from(!is_low)] -= 1);
                now.into_iter().for_each(|is_low| peaks[usize::from(!is_low)] += 1);
            }
            sectors.push(Sector { level, changed, peaks, is_axis });
        }
    }
    sectors
}
