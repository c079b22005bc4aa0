//! The `compatible` command.

use std::process::ExitCode;

use crate::io::Record;
use crate::{CompatibleError, Error};
use anyhow::{Result, anyhow};
use clap::Args;

use crate::cli::arguments::{Output, Run, SteinerRule};
use crate::cli::console;
use crate::cli::pair::Pair;
use crate::cli::summary::Summary;
use crate::cli::target::{Delivery, Target, is_broken_pipe};

/// Cut two polygons into corresponding star-shaped pieces
///
/// Corner i of A corresponds to corner i of B, counted counter-clockwise from the first. There are
/// two results, A's and B's, whose pieces correspond corner by corner and have their centers at
/// the same corner. Steiner points are used only if the polygons need them.
#[derive(Args)]
pub struct Compatible {
    /// Where the corners of pieces may lie
    #[arg(long, value_name = "WHERE", default_value = "anywhere")]
    steiner: SteinerRule,

    /// Add points on the edges, and choose which correspond; A and B need not have as many corners
    #[arg(long)]
    align: bool,

    #[command(flatten)]
    pair: Pair,

    #[command(flatten)]
    output: Output,
}

impl Run for Compatible {
    fn run(&self) -> Result<ExitCode> {
        let pair = &self.pair;
        let target = Target::prepare(&self.output, &pair.sources())?;
        let inputs = pair.load()?;
        let crate::Compatible { a, b } = {
            let [a, b] = if self.align {
                crate::align(&inputs[0].polygon, &inputs[1].polygon)?
            } else {
                pair.warn_of_opposite_directions(&inputs);
                inputs.each_ref().map(|input| input.polygon.clone())
            };
            crate::compatible(&a, &b, self.steiner.into(), &pair.options())
                .map_err(|error| explain(&error, pair))?
        };
        let records = [(a, 0, "A"), (b, 1, "B")].map(|(partition, side, letter)| {
            let mut record = Record::for_item(&inputs[side].item, partition);
            record.number = Some(side + 1);
            record.name.get_or_insert_with(|| letter.to_owned());
            record
        });
        match deliver(&records, &target, pair) {
            Err(error) if !is_broken_pipe(&error) => Err(error),
            _ => Ok(ExitCode::SUCCESS),
        }
    }
}

fn explain(error: &Error, pair: &Pair) -> anyhow::Error {
    let advice = match error {
        Error::Compatible(CompatibleError::CornerCounts { .. }) => {
            "; --align adds boundary points until they correspond"
        }
        Error::Compatible(CompatibleError::NeedsSteinerPoints) => "; --steiner anywhere always finds one",
        Error::Compatible(CompatibleError::Interrupted) => "; raise --time-limit, or use --steiner anywhere",
        _ => "",
    };
    anyhow!("{} and {}: {error}{advice}", pair.a, pair.b)
}

fn deliver(records: &[Record; 2], target: &Target, pair: &Pair) -> Result<()> {
    let summary = Summary::of(&records[0], true).line;
    let Some(format) = target.format() else {
        return console::print(&format!("{} and {}: {summary}\n", pair.a, pair.b));
    };
    let mut delivery = Delivery::new(target);
    for ((record, source), number) in records.iter().zip(pair.sources()).zip(1..) {
        let rendered = format.render(record, number);
        rendered.warnings().iter().for_each(|text| console::warning(format_args!("{source}: {text}")));
        delivery.add(rendered)?;
    }
    delivery.finish()?;
    if let Target::File(path, _) = target {
        console::note(format_args!("wrote {}: {summary}", path.display()));
    }
    Ok(())
}
