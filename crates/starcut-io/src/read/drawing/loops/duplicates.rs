//! Edges that are drawn twice, in either direction.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::strand::{Skip, Strand, noise, segments};
use crate::vector::{Vector, distance, minus, plus, times};

/// Different edges with one middle, such as the diameters of a circle, are not all compared.
const MOST_MISMATCHES: usize = 64;

pub fn remove(strands: &mut Vec<Strand>, tolerance: f64, skip: Skip) {
    let between_ends = |strand: &Strand| times(plus(strand.edge.ends[0].at, strand.edge.ends[1].at), 0.5);
    let entries =
        strands.iter().enumerate().map(|(index, strand)| GeomWithData::new(between_ends(strand), index));
    let tree = RTree::bulk_load(entries.collect());
    let halfway: Vec<Vector> = strands.iter().map(halfway).collect();

    let mut is_duplicate = vec![false; strands.len()];
    for (index, strand) in strands.iter().enumerate() {
        if is_duplicate[index] {
            continue;
        }
        let reach = noise(tolerance, strand.length);
        let mut mismatches = 0;
        let near = tree.locate_within_distance(between_ends(strand), reach * reach);
        for other in near.map(|entry| entry.data) {
            let ([a, b], [c, d]) = (&strand.edge.ends, &strands[other].edge.ends);
            let apart = distance(a.at, c.at).max(distance(b.at, d.at));
            let apart_reversed = distance(a.at, d.at).max(distance(b.at, c.at));
            // Two flattenings of one curve may differ by the tolerance.
            let bulges_alike =
                distance(halfway[index], halfway[other]) <= tolerance.min(strand.length / 50.0);
            if other > index && apart.min(apart_reversed) <= reach && bulges_alike {
                is_duplicate[other] = true;
            } else if mismatches == MOST_MISMATCHES {
                break;
            } else {
                mismatches += 1;
            }
        }
    }
    let mut is_duplicate = is_duplicate.into_iter();
    for strand in strands.extract_if(.., |_| is_duplicate.next() == Some(true)) {
        skip("a line or curve that is drawn twice", strand.source);
    }
}

fn halfway(strand: &Strand) -> Vector {
    let mut left = strand.length / 2.0;
    for (from, to) in segments(&strand.edge) {
        let step = distance(from, to);
        if step > left {
            return plus(from, times(minus(to, from), left / step));
        }
        left -= step;
    }
    strand.edge.ends[1].at
}
