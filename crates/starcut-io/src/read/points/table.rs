//! Points as the rows of a table.

use super::Collector;
use crate::read::syntax::Flaw;
use crate::read::table::Table;

pub(super) fn read(text: &str, collector: &mut Collector) -> Result<(), Flaw> {
    let Some(table) = Table::find(text, collector.decimal_mark)? else { return Ok(()) };
    for row in &table.rows {
        collector.list.points.push(table.point(row)?);
        collector.list.lines.push(collector.text.line_at(row.line.offset));
    }
    table.remarks.iter().for_each(|&offset| collector.skip(offset, "a row of text"));
    collector.list.notes.extend(table.note);
    Ok(())
}
