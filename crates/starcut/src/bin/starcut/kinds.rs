//! The `convex`, `spiral`, `monotone` and `uniform` commands.

use std::process::ExitCode;

use anyhow::Result;
use starcut::{Error, Objective, Options, Partition, Polygon};

use crate::arguments::{Convex, Cut, Uniform};
use crate::solve;

pub fn convex(Convex { cut, max_vertices, fast }: &Convex) -> Result<ExitCode> {
    if *fast {
        cut.refuse_ink_with_fast();
        return solve::each(&cut.job, |polygon, options| {
            starcut::fast_convex(polygon, *max_vertices, options)
        });
    }
    run(cut, |polygon, minimize, options| starcut::convex(polygon, minimize, *max_vertices, options))
}

pub fn uniform(arguments: &Uniform) -> Result<ExitCode> {
    let (steiner, direction) = (arguments.steiner(), arguments.direction.as_ref());
    solve::each(&arguments.job, |polygon, options| match arguments.fast {
        true => starcut::fast_uniform(polygon, steiner, direction, options),
        false => starcut::uniform(polygon, steiner, direction, options),
    })
}

pub fn run(
    cut: &Cut,
    solver: impl Fn(&Polygon, Objective, &Options) -> Result<Partition, Error> + Sync,
) -> Result<ExitCode> {
    solve::each(&cut.job, |polygon, options| solver(polygon, cut.objective(), options))
}
