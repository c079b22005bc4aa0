//! The `morph` command.

use std::io::Write;
use std::process::ExitCode;

use crate::io::{Animation, Format, Metadata};
use crate::{DEFAULT_FRAMES, MAX_FRAMES, Morph, MorphSettings, Point};
use anyhow::{Context, Result, anyhow};
use clap::Args;

use crate::cli::arguments::{Messages, Output, Run};
use crate::cli::console::{self, counted};
use crate::cli::pair::{Input, Pair};
use crate::cli::source::Source;
use crate::cli::target::{Sink, Target, is_broken_pipe};

/// Blend one polygon into another, as an animation or as polygons
///
/// Corner i of A goes to corner i of B. If their counts differ, or with --align, a heuristic adds
/// points on the edges and chooses which correspond. svg and html play the morph; the other formats
/// hold its frames. The first and last are the inputs, and a warning names any that cross themselves.
#[derive(Args)]
pub struct Arguments {
    /// The number of frames, with the first and the last; from 2 to 1000
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    #[arg(default_value_t = DEFAULT_FRAMES, value_parser = parse_frames)]
    frames: usize,

    /// Choose which points correspond, even if A and B have as many corners
    #[arg(long)]
    align: bool,

    #[command(flatten)]
    pair: Pair,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    messages: Messages,
}

impl Run for Arguments {
    fn run(&self) -> Result<ExitCode> {
        let pair = &self.pair;
        let target = Target::prepare(&self.output, &pair.sources())?;
        let mut inputs = pair.load()?;
        if !self.align && inputs[0].polygon.corner_count() == inputs[1].polygon.corner_count() {
            pair.warn_of_opposite_directions(&inputs);
        }
        let metadata = common_ground(&mut inputs, pair, target.format())?;
        let settings = MorphSettings::default().with_frames(self.frames).with_align(self.align);
        let morph = crate::morph(&inputs[0].polygon, &inputs[1].polygon, settings, &pair.options())
            .map_err(|error| anyhow!("{} and {}: {error}", pair.a, pair.b))?;

        let mut animation = Animation::new(&morph.frames);
        animation.names = [0, 1].map(|side| name(&inputs[side], pair.sources()[side]));
        animation.metadata = metadata;
        match deliver(&animation, &morph, &target, self) {
            Err(error) if !is_broken_pipe(&error) => Err(error),
            _ => Ok(ExitCode::SUCCESS),
        }
    }
}

/// The frames are in A's coordinates. Only a picture may turn B over to match them: polygons must
/// end on B's own numbers.
fn common_ground([a, b]: &mut [Input; 2], pair: &Pair, format: Option<Format>) -> Result<Metadata> {
    let (ours, theirs) = (&a.item.metadata, &b.item.metadata);
    let differences = [
        (ours.y_down != theirs.y_down, "the direction of y"),
        (ours.millimetres().zip(theirs.millimetres()).is_some_and(|(a, b)| a != b), "their unit"),
        (ours.crs.as_ref().zip(theirs.crs.as_ref()).is_some_and(|(a, b)| a != b), "their reference system"),
    ];
    if !matches!(format, Some(Format::Svg | Format::Html)) {
        for (_, what) in differences.iter().filter(|(differs, _)| *differs) {
            let Pair { a, b, .. } = pair;
            console::warning(format_args!(
                "{a} and {b} differ in {what}; the numbers of {b} are not converted"
            ));
        }
    } else if ours.y_down != theirs.y_down {
        b.polygon = b.polygon.map_points(|point| Point::new(point.x(), -point.y()))?;
    }
    Ok(ours.clone())
}

fn name(input: &Input, source: &Source) -> Option<String> {
    input.item.name.clone().or_else(|| match source {
        Source::File(path) => Some(path.file_stem()?.to_string_lossy().into_owned()),
        Source::StandardInput => None,
    })
}

fn deliver(animation: &Animation, morph: &Morph, target: &Target, arguments: &Arguments) -> Result<()> {
    let Arguments { pair, messages, .. } = arguments;
    let warn = |warnings: &[String]| {
        let mut digest = messages.digest(None);
        warnings.iter().for_each(|text| digest.warning(None, text));
        digest.finish();
        if !morph.aligned && morph.faults().next().is_some() {
            console::note("corner i of A went to corner i of B; --align may find a better correspondence");
        }
    };
    let Some(format) = target.format() else {
        warn(&animation.warnings());
        let summary = format!("{} to {}: {}; {}", pair.a, pair.b, describe(morph), describe_faults(morph));
        return console::print(&format!("{summary}\nadd -o morph.svg to watch it\n"));
    };
    let rendered = animation.render(format);
    warn(&rendered.warnings);
    let mut sink = Sink::open(target)?;
    sink.write_all(rendered.text.as_bytes())
        .and_then(|()| sink.commit())
        .with_context(|| target.failure())?;
    if let Target::File(path, _) = target {
        console::note(format_args!("wrote {}: {}", path.display(), describe(morph)));
    }
    Ok(())
}

fn describe(morph: &Morph) -> String {
    let (corners, pieces) = (morph.pair.a.polygon.corner_count(), morph.pair.a.count());
    let aligned = if morph.aligned { " aligned" } else { "" };
    let pieces = counted(pieces, "star-shaped piece");
    format!("{} frames of {corners}{aligned} corners, through {pieces}", morph.frames.len())
}

fn describe_faults(morph: &Morph) -> String {
    match morph.faults().count() {
        0 => "no frame crosses itself".to_owned(),
        1 => "1 frame crosses itself".to_owned(),
        count => format!("{count} frames cross themselves"),
    }
}

fn parse_frames(text: &str) -> Result<usize, String> {
    let frames = text.parse().ok().filter(|frames| (2..=MAX_FRAMES).contains(frames));
    frames.ok_or_else(|| format!("expected a whole number from 2 to {MAX_FRAMES}"))
}
