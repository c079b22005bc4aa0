//! Media queries, as they come out on a light screen of unknown size.

use super::token::{Token, arguments, keyword, without_spaces};

/// `None` where it depends on the window or the device.
pub fn holds(queries: &[Token]) -> Option<bool> {
    let queries = without_spaces(queries);
    if queries.is_empty() { Some(true) } else { any(arguments(&queries).into_iter().map(condition)) }
}

fn condition(tokens: &[Token]) -> Option<bool> {
    match tokens {
        [not, rest @ ..] if not.is("not") => alternatives(rest).map(|holds| !holds),
        [only, rest @ ..] if only.is("only") => alternatives(rest),
        _ => alternatives(tokens),
    }
}

fn alternatives(tokens: &[Token]) -> Option<bool> {
    let all = |tokens: &[Token]| {
        let fails = tokens.split(|token| token.is("and")).map(|tokens| term(tokens).map(|holds| !holds));
        any(fails).map(|fails| !fails)
    };
    any(tokens.split(|token| token.is("or")).map(all))
}

fn term(tokens: &[Token]) -> Option<bool> {
    match tokens {
        [Token::Word(_)] => Some(matches!(keyword(tokens)?.as_str(), "all" | "screen")),
        [Token::Call(name, inner)] if name.is_empty() => match &inner[..] {
            [feature, Token::Mark(':'), scheme] if feature.is("prefers-color-scheme") => {
                Some(scheme.is("light"))
            }
            [Token::Word(_)] => None,
            inner => condition(inner),
        },
        _ => None,
    }
}

fn any(cases: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    let cases: Vec<_> = cases.collect();
    if cases.contains(&Some(true)) { Some(true) } else { (!cases.contains(&None)).then_some(false) }
}
