//! Lists of numbers in which each ring follows its length: the `.pol` files of the art gallery
//! benchmarks, and the files of PolyPartition.

use itertools::Itertools;
use starcut_kernel::Point;

use super::collector::Collector;
use crate::read::harvest::About;
use crate::read::syntax::{Flaw, Node};
use crate::read::table::Cell;

/// Reads the text if it is such a list, and tells whether it is.
pub(super) fn read(collector: &mut Collector) -> bool {
    let text = collector.text.as_str();
    let lines = || Cell::whole(text).lines().filter(|line| !line.text.starts_with('#'));
    let is_numeric = |line: &Cell| line.words().take(8).all(|word| word.node().number().is_ok());
    let Some(title_lines) = lines().take(10).position(|line| is_numeric(&line)) else { return false };
    let widths = lines().skip(title_lines).take(3).map(|line| line.words().count()).collect_vec();
    let words = lines().skip(title_lines).flat_map(Cell::words);
    let mut numbers = Numbers { words: words.peekable(), end: text.trim_end().len() };
    let is_count = |word: &Cell| word.text.parse::<usize>().is_ok_and(|count| count > 0);
    let Some(first) = numbers.words.peek().copied().filter(is_count) else { return false };
    // The rows of a table are equally wide, and short.
    let is_counted = match widths[..] {
        [1, ..] => {
            lines().skip(title_lines + 1).take(3).all(|line| is_numeric(&line) && !line.text.contains(','))
        }
        [width] => width > 4,
        [width, ..] => width % 2 == 1 && !widths.iter().all_equal() && title_lines == 0,
        [] => false,
    };
    if !is_counted {
        return false;
    }
    for title in lines().take(title_lines) {
        collector.skip(title.offset, "a title");
    }
    let is_polypartition =
        widths == [1, 1, 1] && lines().nth(title_lines + 2).is_some_and(|flag| flag.text == "0");
    let outcome =
        if is_polypartition { numbers.flagged_rings(collector) } else { numbers.gallery(collector) };
    if let Err(flaw) = outcome {
        collector.fail(first.offset, &About::default(), flaw);
    } else if let Some(word) = numbers.words.next() {
        collector.skip(word.offset, "the text after the last ring");
    }
    true
}

struct Numbers<I: Iterator> {
    words: std::iter::Peekable<I>,
    end: usize,
}

impl<'a, I: Iterator<Item = Cell<'a>>> Numbers<I> {
    /// An outer ring, then the number of holes and each of them, if there are any.
    fn gallery(&mut self, collector: &mut Collector) -> Result<(), Flaw> {
        let start = self.words.peek().map_or(0, |word| word.offset);
        let corners = self.count("the number of corners")?;
        let mut rings = vec![self.ring(corners)?];
        if self.words.peek().is_some_and(|word| word.node().number().is_ok()) {
            for hole in 1..=self.count(&format!("the number of holes after {corners} corners"))? {
                let ring = self.count("the number of corners").and_then(|corners| self.ring(corners));
                rings.push(ring.map_err(|flaw| flaw.within(format_args!("hole {hole}")))?);
            }
        }
        collector.add(start, &About::default(), Ok(rings));
        Ok(())
    }

    /// The number of rings, then for each its length, 1 for a hole or else 0, and its corners.
    fn flagged_rings(&mut self, collector: &mut Collector) -> Result<(), Flaw> {
        let mut polygons: Vec<(usize, Vec<Vec<Point>>)> = Vec::new();
        for _ in 0..self.count("the number of rings")? {
            let start = self.words.peek().map_or(0, |word| word.offset);
            let (corners, is_hole) = (self.count("the number of corners")?, self.count("0 or 1")? != 0);
            let ring = self.ring(corners)?;
            match polygons.last_mut() {
                Some((_, rings)) if is_hole => rings.push(ring),
                _ => polygons.push((start, vec![ring])),
            }
        }
        for (start, rings) in polygons {
            collector.add(start, &About::default(), Ok(rings));
        }
        Ok(())
    }

    fn ring(&mut self, corners: usize) -> Result<Vec<Point>, Flaw> {
        let mut coordinate = || self.next(|| format!("{corners} corners"))?.number();
        (0..corners).map(|_| Ok(Point::new(coordinate()?, coordinate()?))).collect()
    }

    fn count(&mut self, wanted: &str) -> Result<usize, Flaw> {
        let node = self.next(|| wanted.to_owned())?;
        node.text().and_then(|text| text.parse().ok()).ok_or_else(|| node.expected(wanted))
    }

    fn next(&mut self, wanted: impl Fn() -> String) -> Result<Node<'a>, Flaw> {
        self.words.next().map(Cell::node).ok_or_else(|| Flaw::expected(self.end, &wanted(), ""))
    }
}
