//! The outlines of a mask, exactly along the edges of its pixels.
//!
//! Pixels belong together if they share an edge. Where two meet only at a corner, a walk along the outline keeps
//! to its own pixel. If it comes back to that point, both are of one polygon, and what it went round in between is
//! a hole that touches there. So no ring touches itself, and each interior is connected.

use starcut_kernel::Point;

use crate::limits::MAX_MASK_CORNERS;

/// A turn of the outline. Turns are listed row by row, so that a level edge joins the numbers `2k` and `2k + 1`.
struct Turn {
    at: [u32; 2],
    goes_down: bool,
    /// The turn at the other end of its upright edge.
    partner: usize,
}

/// The rings of each polygon, in the order of their first pixels, or `None` if there are too many corners.
pub fn polygons(pixels: &[bool], width: usize) -> Option<impl ExactSizeIterator<Item = Vec<Vec<Point>>>> {
    let turns = turns(pixels, width)?;
    let mut polygons: Vec<Vec<Vec<usize>>> = Vec::new();
    let mut owners = vec![None; turns.len()];
    let mut places = vec![0; turns.len()];
    // The upper end of the last upright edge at each x.
    let mut upright = vec![0; width + 1];
    for (first, turn) in turns.iter().enumerate() {
        let [x, y] = turn.at.map(|value| value as usize);
        if turn.goes_down {
            upright[x] = first;
        }
        if owners[first].is_some() {
            continue;
        }
        let (row, mut rings) = (&pixels[y * width..][..width], rings_from(first, &turns, &mut places));
        let owner = if row[x] {
            polygons.push(Vec::new());
            polygons.len() - 1
        } else {
            // A hole belongs to the pixels on its left, whose run starts at an edge that is walked already.
            owners[upright[row[..x].iter().rposition(|&is_inside| !is_inside).map_or(0, |gap| gap + 1)]]?
        };
        rings.iter().flatten().for_each(|&index| owners[index] = Some(owner));
        polygons[owner].append(&mut rings);
    }
    let points =
        move |ring: &Vec<usize>| ring.iter().map(|&index| turns[index].at.map(i64::from).into()).collect();
    Some(polygons.into_iter().map(move |rings| rings.iter().map(&points).collect()))
}

fn turns(pixels: &[bool], width: usize) -> Option<Vec<Turn>> {
    let (mut turns, mut upright) = (Vec::<Turn>::new(), vec![0; width + 1]);
    let border = vec![false; width];
    let rows = || pixels.chunks_exact(width);
    let pairs = [&border[..]].into_iter().chain(rows()).zip(rows().chain([&border[..]]));
    for (y, (above, below)) in pairs.enumerate().filter(|(_, (above, below))| above != below) {
        let (mut upper_left, mut lower_left) = (false, false);
        for (x, last) in upright.iter_mut().enumerate() {
            let (upper, lower) = if x < width { (above[x], below[x]) } else { (false, false) };
            let directions: &[bool] = match (upper_left != upper, lower_left != lower) {
                (true, false) => &[false],
                (false, true) => &[true],
                // Two pixels meet at a corner. The turn of the left one comes first.
                (true, true) if upper != lower => &[lower_left, lower],
                _ => &[],
            };
            let from_above = *last;
            for &goes_down in directions {
                if goes_down {
                    *last = turns.len();
                } else {
                    turns[from_above].partner = turns.len();
                }
                turns.push(Turn { at: [x as u32, y as u32], goes_down, partner: from_above });
            }
            (upper_left, lower_left) = (upper, lower);
        }
        if turns.len() > MAX_MASK_CORNERS {
            return None;
        }
    }
    Some(turns)
}

/// The simple rings of the walk from `first`, with the one through `first` in front.
fn rings_from(first: usize, turns: &[Turn], places: &mut [usize]) -> Vec<Vec<usize>> {
    let (mut rings, mut open) = (vec![Vec::new()], Vec::new());
    let mut start = first;
    loop {
        for index in [start, start ^ 1] {
            let is_twin = |&other: &usize| turns.get(other).is_some_and(|other| other.at == turns[index].at);
            let twin = [index.wrapping_sub(1), index + 1].into_iter().find(is_twin);
            if let Some(twin) = twin.filter(|&twin| open.get(places[twin]) == Some(&twin)) {
                rings.push(open.split_off(places[twin]));
            }
            places[index] = open.len();
            open.push(index);
        }
        start = turns[start ^ 1].partner;
        if start == first {
            rings[0] = open;
            return rings;
        }
    }
}
