//! `name: value`, for the properties that bear on geometry.

use std::rc::Rc;

use cssparser::CowRcStr;

use super::token::{Token, lower_case, without_spaces};

pub struct Declaration<'a> {
    pub name: CowRcStr<'a>,
    pub value: Vec<Token<'a>>,
    pub is_important: bool,
    /// The work of reading the value once.
    pub size: usize,
}

/// Where a property may be set.
#[derive(Clone, Copy, PartialEq)]
pub enum Home {
    Style,
    StyleOrAttribute,
}

/// `None` for a property that does not matter here.
pub fn home(name: &str) -> Option<Home> {
    match name {
        "x" | "y" | "width" | "height" | "cx" | "cy" | "r" | "rx" | "ry" | "font-size"
        | "transform-origin" | "display" | "visibility" | "opacity" | "color" | "fill" | "fill-opacity"
        | "fill-rule" | "stroke" | "stroke-opacity" | "stroke-width" | "stroke-dasharray"
        | "vector-effect" | "stop-color" | "stop-opacity" | "clip-path" | "clip-rule" | "clip"
        | "overflow" | "mask" | "filter" | "marker-start" | "marker-mid" | "marker-end" => {
            Some(Home::StyleOrAttribute)
        }
        // The attributes `d` and `transform` have a syntax of their own.
        "d"
        | "transform"
        | "transform-box"
        | "translate"
        | "rotate"
        | "scale"
        | "animation"
        | "offset-path"
        | "zoom"
        | "perspective"
        | "backface-visibility"
        | "content-visibility"
        | "all" => Some(Home::Style),
        _ => name.starts_with("--").then_some(Home::Style),
    }
}

/// The declarations that matter in a block, and whether it holds nothing that is passed over unread,
/// as a nested rule is.
pub fn declarations<'a>(block: &[Token<'a>]) -> (Vec<Rc<Declaration<'a>>>, bool) {
    let (mut all, mut is_complete) = (Vec::new(), true);
    for part in block.split_inclusive(|token| token.is_mark(';') || matches!(token, Token::Braces(_))) {
        let mut words = part.iter().filter(|token| !matches!(token, Token::Space));
        match (words.next(), words.next()) {
            _ if matches!(part.last(), Some(Token::Braces(_))) => is_complete = false,
            (Some(Token::Broken), _) => is_complete = false,
            (Some(Token::Word(name)), Some(Token::Mark(':'))) => {
                all.extend(longhands(name).map(|longhand| Rc::new(declaration(name, longhand, part))));
            }
            _ => {}
        }
    }
    (all, is_complete)
}

/// The properties that matter among those that a name sets.
fn longhands<'a>(name: &CowRcStr<'a>) -> impl Iterator<Item = CowRcStr<'a>> {
    let name = if name.starts_with("--") { name.clone() } else { lower_case(name.clone()) };
    let others: &[&'static str] = match &*name {
        "marker" => &["marker-start", "marker-mid", "marker-end"],
        "font" => &["font-size"],
        "overflow-x" => &["overflow"],
        "offset" => &["offset-path"],
        "mask-image" | "-webkit-mask" | "-webkit-mask-image" | "-webkit-mask-box-image" => &["mask"],
        "animation-name" | "-webkit-animation" | "-webkit-animation-name" => &["animation"],
        "-webkit-transform" => &["transform"],
        "-webkit-transform-origin" => &["transform-origin"],
        "-webkit-clip-path" => &["clip-path"],
        "-webkit-filter" => &["filter"],
        "-webkit-opacity" => &["opacity"],
        _ => &[],
    };
    home(&name).map(|_| name).into_iter().chain(others.iter().map(|&other| other.into()))
}

fn declaration<'a>(written: &str, name: CowRcStr<'a>, part: &[Token<'a>]) -> Declaration<'a> {
    let mut value = without_spaces(part).split_off(2);
    value.pop_if(|last| last.is_mark(';'));
    let is_important = matches!(&value[..], [.., Token::Mark('!'), last] if last.is("important"));
    value.truncate(value.len() - if is_important { 2 } else { 0 });
    if written.eq_ignore_ascii_case("font") {
        // A number without a unit is the weight.
        let is_size = |token: &&Token| match token {
            Token::Number(_, unit) => !unit.is_empty(),
            Token::Word(word) => word.contains("small") && **word != *"small-caps" || word.contains("large"),
            _ => false,
        };
        let size = value.iter().find(is_size).or(value.iter().find(|token| token.is("medium")));
        value = size.cloned().map_or(value, |size| vec![size]);
    }
    Declaration { name, size: 1 + value.iter().map(Token::size).sum::<usize>(), value, is_important }
}
