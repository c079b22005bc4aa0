//! How messages count, name and quote things.

/// `1 tripod`, `2 tripods`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// How messages name one of many: `polygon 3 "Chad"`.
pub(crate) fn label(noun: &str, number: usize, name: Option<&str>) -> String {
    match name {
        Some(name) => format!("{noun} {number} \"{}\"", excerpt(name)),
        None => format!("{noun} {number}"),
    }
}

/// The start of a text from a file, safe to show on one line of a terminal or in a picture.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 48;
    let is_printable = |c: char| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}');
    let mut chars = text.chars().map(|c| if is_printable(c) { c } else { ' ' });
    let mut shown: String = chars.by_ref().take(LONGEST).collect();
    if chars.next().is_some() {
        shown.push('…');
    }
    shown
}
