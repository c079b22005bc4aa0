//! The cheapest sequence of blocks over any interval of items, stored by how far each cost reaches.

use std::ops::Range;

/// A run of items that can be solved on its own, known by its end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub start: u32,
    pub cost: u32,
}

/// How far back from one position each cost reaches.
#[derive(Clone, Debug, Default)]
struct Column {
    /// By rising cost and falling start. The first `settled` are final, and the rest are offers.
    sequences: Vec<Span>,
    settled: usize,
}

/// Sequences of spans, for a problem in which leaving out an item never costs more.
///
/// There it is enough to go on from the farthest point that each cost reaches, so a column has one
/// entry per cost, not per item. Columns are filled only as deep as they are asked.
#[derive(Clone, Debug)]
pub(crate) struct Reach {
    /// For each end, spans by rising cost and falling start.
    spans: Vec<Vec<Span>>,
    columns: Vec<Column>,
}

impl Reach {
    pub fn new() -> Self {
        Self { spans: vec![Vec::new()], columns: vec![Column::default()] }
    }

    /// Adds the next item, with the unbeaten spans that end with it.
    pub fn push(&mut self, spans: Vec<Span>) {
        self.spans.push(spans);
        self.columns.push(Column::default());
    }

    /// The least cost of spans that cover `items`.
    #[inline]
    pub fn cost(&mut self, items: Range<usize>) -> usize {
        if items.is_empty() {
            return 0;
        }
        let (start, column) = (items.start as u32, &self.columns[items.end]);
        if column.settled == 0 || column.sequences[column.settled - 1].start > start {
            self.settle(start, items.end);
        }
        let Column { sequences, settled } = &self.columns[items.end];
        let settled = &sequences[..*settled];
        // Most intervals take only a few spans.
        let near = settled.iter().take(4).find(|sequence| sequence.start <= start);
        near.unwrap_or_else(|| &settled[settled.partition_point(|sequence| sequence.start > start)]).cost
            as usize
    }

    /// Fills the column of `end` until it reaches `start`.
    #[inline(never)]
    fn settle(&mut self, start: u32, end: usize) {
        let Column { sequences, settled } = &mut self.columns[end];
        if sequences.is_empty() {
            sequences.reserve(8);
            sequences.push(Span { start: end as u32, cost: 0 });
            *settled = 1;
        }
        while sequences[*settled - 1].start > start {
            let (last, mut place) = (sequences[*settled - 1], *settled);
            for span in &self.spans[last.start as usize] {
                let offer = Span { start: span.start, cost: last.cost + span.cost };
                if sequences
                    .last()
                    .is_some_and(|dearest| dearest.cost < offer.cost && dearest.start > offer.start)
                {
                    sequences.push(offer);
                    continue;
                }
                place += sequences[place..].iter().take_while(|kept| kept.cost < offer.cost).count();
                let is_beaten = |kept: &Span| kept.cost <= offer.cost && kept.start <= offer.start;
                if is_beaten(&sequences[place - 1]) || sequences.get(place).is_some_and(is_beaten) {
                    continue;
                }
                match sequences[place..].iter().take_while(|kept| kept.start >= offer.start).count() {
                    0 => sequences.insert(place, offer),
                    1 => sequences[place] = offer,
                    beaten => drop(sequences.splice(place..place + beaten, [offer])),
                }
            }
            *settled += 1;
        }
    }

    /// Whether `items` cost at most `allowance`. Where costs rise by one, that needs no search.
    #[inline]
    pub fn affords(&mut self, items: Range<usize>, allowance: usize) -> bool {
        let column = &self.columns[items.end];
        match column.sequences[..column.settled].get(allowance..) {
            Some([known, dearer, ..]) if known.cost as usize == allowance && dearer.cost > known.cost => {
                known.start as usize <= items.start
            }
            _ => self.cost(items) <= allowance,
        }
    }

    /// One cheapest sequence, last span first: the items of each, and its place among the spans of
    /// its end. The first span may start before `items`.
    pub fn sequence(&mut self, items: Range<usize>) -> Vec<(Range<usize>, usize)> {
        self.cost(items.clone());
        let Column { sequences, settled } = &self.columns[items.end];
        let mut at = sequences[..*settled].partition_point(|sequence| sequence.start as usize > items.start);
        let mut sequence = Vec::new();
        while at > 0 {
            let made_it = |before: usize| {
                let (Span { start: end, cost }, made) = (sequences[before], sequences[at]);
                let fits = |span: &Span| cost + span.cost == made.cost && span.start == made.start;
                Some((before, self.spans[end as usize].iter().position(fits)?))
            };
            let (before, place) = (0..at).rev().find_map(made_it).expect("some span made each reach");
            sequence.push((sequences[at].start as usize..sequences[before].start as usize, place));
            at = before;
        }
        sequence
    }
}

/// Keeps the offers that no other beats in both cost and start, by rising cost. Ties go to the
/// least tag.
pub(crate) fn unbeaten<T: Copy + Ord>(offers: impl Iterator<Item = (Span, T)>) -> (Vec<Span>, Vec<T>) {
    let mut by_cost: Vec<(Span, T)> = Vec::new();
    for (span, tag) in offers {
        // The last one that costs no more also starts earliest among those.
        let place = by_cost.partition_point(|(kept, _)| kept.cost <= span.cost);
        let rival = place.checked_sub(1).map(|place| by_cost[place]);
        if rival
            .is_none_or(|(kept, kept_tag)| (span.start, span.cost, tag) < (kept.start, kept.cost, kept_tag))
        {
            by_cost.retain(|(kept, _)| kept.cost < span.cost || kept.start < span.start);
            by_cost.insert(by_cost.partition_point(|(kept, _)| kept.cost < span.cost), (span, tag));
        }
    }
    by_cost.into_iter().unzip()
}
