//! CSS text as a tree of tokens, whose numbers keep their digits.

use cssparser::{CowRcStr, ParseError, Parser, Token as Raw};

/// The most tokens in one attribute, or in one value once its variables are put in.
pub const LONGEST_VALUE: usize = 100_000;
/// The most brackets or variables inside each other.
pub const DEEPEST: usize = 32;

#[derive(Clone)]
pub enum Token<'a> {
    Word(CowRcStr<'a>),
    /// `@name`, in lower case.
    At(CowRcStr<'a>),
    Hash(CowRcStr<'a>),
    Text(CowRcStr<'a>),
    Url(CowRcStr<'a>),
    /// The digits, and the unit in lower case, which may be `%` or empty.
    Number(&'a str, CowRcStr<'a>),
    /// Punctuation. That of `~=` and its like stands for both characters.
    Mark(char),
    Space,
    /// A function, with its name in lower case. Plain parentheses have an empty one.
    Call(CowRcStr<'a>, Vec<Token<'a>>),
    Brackets(Vec<Token<'a>>),
    Braces(Vec<Token<'a>>),
    /// Nothing accepts this.
    Broken,
}

impl Token<'_> {
    pub fn is(&self, word: &str) -> bool {
        matches!(self, Self::Word(own) if own.eq_ignore_ascii_case(word))
    }

    /// About how much work it is to read.
    pub fn size(&self) -> usize {
        1 + match self {
            Self::Call(_, inner) | Self::Brackets(inner) | Self::Braces(inner) => {
                inner.iter().map(Self::size).sum()
            }
            Self::Word(text) | Self::Text(text) | Self::Url(text) => text.len() / 16,
            Self::Number(digits, _) => digits.len() / 16,
            _ => 0,
        }
    }

    pub fn is_mark(&self, mark: char) -> bool {
        matches!(self, Self::Mark(own) if *own == mark)
    }
}

/// The value in lower case, if it is one word.
pub fn keyword(value: &[Token]) -> Option<String> {
    let [Token::Word(word)] = value else { return None };
    Some(word.to_ascii_lowercase())
}

/// The parts between commas.
pub fn arguments<'t, 'a>(list: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    list.split(|token| token.is_mark(',')).collect()
}

/// Takes their number from `left`. `None` if that is not enough.
pub fn tokens<'a>(text: &'a str, left: &mut usize) -> Option<Vec<Token<'a>>> {
    read(&mut Parser::new(text), 0, left)
}

/// The tokens of an attribute.
pub fn attribute_tokens(text: &str) -> Vec<Token<'_>> {
    tokens(text, &mut { LONGEST_VALUE }).unwrap_or_else(|| vec![Token::Broken])
}

/// Only selectors give spaces a meaning.
pub fn without_spaces<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let kept = tokens.iter().filter_map(|token| match token {
        Token::Space => None,
        Token::Call(name, inner) => Some(Token::Call(name.clone(), without_spaces(inner))),
        other => Some(other.clone()),
    });
    kept.collect()
}

pub fn lower_case(name: CowRcStr) -> CowRcStr {
    if name.bytes().any(|byte| byte.is_ascii_uppercase()) { name.to_ascii_lowercase().into() } else { name }
}

fn read<'a>(parser: &mut Parser<'a>, depth: usize, left: &mut usize) -> Option<Vec<Token<'a>>> {
    let mut all = Vec::new();
    loop {
        let start = parser.position();
        let Ok(raw) = parser.next_including_whitespace_and_comments().cloned() else { return Some(all) };
        *left = left.checked_sub(1)?;
        let text = parser.slice_from(start);
        let mut inner = || {
            let within = |parser: &mut Parser<'a>| match depth {
                DEEPEST => Err(ParseError::<()>::unexpected_token()),
                _ => Ok(read(parser, depth + 1, left)),
            };
            parser.parse_nested_block(within).unwrap_or_else(|_| Some(vec![Token::Broken]))
        };
        all.push(match raw {
            Raw::Comment(_) | Raw::CDO | Raw::CDC => continue,
            Raw::Ident(word) => Token::Word(word),
            Raw::AtKeyword(name) => Token::At(lower_case(name)),
            Raw::Hash(name) | Raw::IDHash(name) => Token::Hash(name),
            Raw::QuotedString(text) => Token::Text(text),
            Raw::UnquotedUrl(link) => Token::Url(link),
            Raw::Number { .. } => Token::Number(text, "".into()),
            Raw::Percentage { .. } => Token::Number(text.trim_end_matches('%'), "%".into()),
            Raw::Dimension { unit, .. } => match text.strip_suffix(&*unit) {
                Some(digits) => Token::Number(digits, lower_case(unit)),
                None => Token::Broken,
            },
            Raw::WhiteSpace(_) => Token::Space,
            Raw::Function(name) => match (lower_case(name), inner()?) {
                (name, inner) if name == "url" => match &without_spaces(&inner)[..] {
                    [Token::Text(link)] => Token::Url(link.clone()),
                    _ => Token::Broken,
                },
                (name, inner) => Token::Call(name, inner),
            },
            Raw::ParenthesisBlock => Token::Call("".into(), inner()?),
            Raw::SquareBracketBlock => Token::Brackets(inner()?),
            Raw::CurlyBracketBlock => Token::Braces(inner()?),
            broken if broken.is_parse_error() => Token::Broken,
            _ => text.chars().next().map_or(Token::Broken, Token::Mark),
        });
    }
}
