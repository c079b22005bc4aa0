//! The code page that a drawing declares.

use encoding_rs::{Encoding, UTF_8};

/// The legacy encoding that an XML declaration or DXF's `$DWGCODEPAGE` names in the `head` of a file.
pub(super) fn declared_code_page(head: &str) -> Option<&'static Encoding> {
    match head.trim_start().strip_prefix("<?xml") {
        Some(rest) => legacy(rest.split_once("?>")?.0.split_once("encoding")?.1.split(['"', '\'']).nth(1)?),
        None => {
            let variable = |name| head.split_once(name)?.1.split_whitespace().nth(1);
            // From AutoCAD 2007 on, text is UTF-8 whatever the page.
            dxf_code_page(
                variable("$DWGCODEPAGE")
                    .filter(|_| variable("$ACADVER").is_none_or(|version| version < "AC1021"))?,
            )
        }
    }
}

/// The encoding of a name such as `ANSI_1251` or `DOS866`.
pub(crate) fn dxf_code_page(name: &str) -> Option<&'static Encoding> {
    let name = name.to_ascii_lowercase();
    let number = name.trim_start_matches("ansi_").trim_start_matches("dos").parse().ok();
    number.and_then(numbered_code_page).filter(|&encoding| encoding != UTF_8).or_else(|| legacy(&name))
}

/// The encoding that Windows or DOS knows by this number.
pub(crate) fn numbered_code_page(number: u32) -> Option<&'static Encoding> {
    match number {
        866 => Some(encoding_rs::IBM866),
        932 => Some(encoding_rs::SHIFT_JIS),
        936 => Some(encoding_rs::GBK),
        950 => Some(encoding_rs::BIG5),
        65001 => Some(UTF_8),
        _ => Encoding::for_label(format!("windows-{number}").as_bytes()),
    }
}

/// The text is known to be neither UTF-8 nor UTF-16, whatever it says.
fn legacy(label: &str) -> Option<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.output_encoding() != UTF_8)
}
