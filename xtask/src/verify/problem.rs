//! The problems that `verify` can pose, and which reference values speak of each.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use starcut::Objective::Ink;
use starcut::{Convex, Monotone, Request, Spiral, Star, Steiner, Uniform};
use starcut_polygon::kinds::Kind;

use crate::expected::Expected;

pub fn parser() -> impl TypedValueParser<Value = Request> {
    let mut named: Vec<(&str, Request)> = vec![
        ("star-corners", Star::new().steiner(Steiner::None).into()),
        ("star-ink", Star::new().minimize(Ink).into()),
        ("star-fast", Star::new().fast().into()),
        ("convex-ink", Convex::new().minimize(Ink).into()),
        ("convex-fast", Convex::new().fast().into()),
        ("spiral-ink", Spiral::new().minimize(Ink).into()),
        ("monotone-ink", Monotone::new().minimize(Ink).into()),
        ("uniform-boundary", Uniform::new().steiner(Steiner::Boundary).into()),
        ("uniform-anywhere", Uniform::new().steiner(Steiner::Anywhere).into()),
        ("uniform-fast", Uniform::new().fast().into()),
    ];
    named.extend(Kind::ALL.into_iter().filter_map(|kind| Some((kind.name(), Request::plain(kind)?))));
    named.sort_by_key(|entry| entry.0);
    PossibleValuesParser::new(named.iter().map(|entry| entry.0)).try_map(move |name| {
        named.iter().find(|entry| entry.0 == name).map(|entry| entry.1.clone()).ok_or("unknown")
    })
}

/// The part of a row that applies to this request.
pub fn expected(request: &Request, row: Expected) -> Expected {
    match request {
        Request::Star(star) if *star == Star::new() => Expected { convex_cgal: None, ..row },
        Request::Convex(convex) if *convex == Convex::new() => {
            Expected { convex_cgal: row.convex_cgal, ..Expected::default() }
        }
        _ => Expected::default(),
    }
}
