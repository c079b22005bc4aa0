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
    /// Final below `settled`; beyond that, the best offer so far.
    reach: Vec<u32>,
    settled: usize,
}

/// Sequences of spans, for a problem in which leaving out an item never costs more.
///
/// There it is enough to go on from the farthest point that each cost reaches, so a column has one
/// entry per unit of cost, not per item. Columns are filled only as deep as they are asked.
#[derive(Clone, Debug)]
pub(crate) struct Reach {
    /// For each end, spans by rising cost and falling start. The first costs 1.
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
        let (start, column) = (items.start as u32, &mut self.columns[items.end]);
        if column.reach.is_empty() {
            *column = Column { reach: vec![items.end as u32], settled: 1 };
        }
        while column.reach[column.settled - 1] > start {
            let spent = column.settled - 1;
            for span in &self.spans[column.reach[spent] as usize] {
                let total = spent + span.cost as usize;
                column.reach.resize(column.reach.len().max(total + 1), u32::MAX);
                column.reach[total] = column.reach[total].min(span.start);
            }
            column.settled += 1;
        }
        column.reach[..column.settled].partition_point(|&reach| reach > start)
    }

    /// Whether `items` cost at most `allowance`. Where that is known, it needs no search.
    #[inline]
    pub fn affords(&mut self, items: Range<usize>, allowance: usize) -> bool {
        let column = &self.columns[items.end];
        match column.reach[..column.settled].get(allowance) {
            Some(&reach) => reach as usize <= items.start,
            None => self.cost(items) <= allowance,
        }
    }

    /// One cheapest sequence, last span first: the items of each, and its place among the spans of
    /// its end. The first span may start before `items`.
    pub fn sequence(&mut self, items: Range<usize>) -> Vec<(Range<usize>, usize)> {
        let mut sequence = Vec::new();
        let mut spent = self.cost(items.clone());
        let reach = &self.columns[items.end].reach;
        while spent > 0 {
            let made_it = |before: usize| {
                let fits = |span: &Span| before + span.cost as usize == spent && span.start == reach[spent];
                Some((before, self.spans[reach[before] as usize].iter().position(fits)?))
            };
            let (before, place) = (0..spent).rev().find_map(made_it).expect("some span made each reach");
            sequence.push((reach[spent] as usize..reach[before] as usize, place));
            spent = before;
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
