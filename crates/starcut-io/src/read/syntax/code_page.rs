//! The code page that a drawing declares.

use encoding_rs::Encoding;

/// The legacy encoding that an XML declaration or DXF's `$DWGCODEPAGE` names in the `head` of a file.
pub(super) fn declared_code_page(head: &str) -> Option<&'static Encoding> {
    let label = match head.trim_start().strip_prefix("<?xml") {
        Some(rest) => {
            rest.split_once("?>")?.0.split_once("encoding")?.1.split(['"', '\'']).nth(1)?.to_owned()
        }
        None => {
            let name = head.split_once("$DWGCODEPAGE")?.1.split_whitespace().nth(1)?.to_ascii_lowercase();
            match name.trim_start_matches("ansi_") {
                "932" => "shift_jis".to_owned(),
                "936" => "gbk".to_owned(),
                "950" => "big5".to_owned(),
                number => format!("windows-{number}"),
            }
        }
    };
    // The text is known to be neither UTF-8 nor UTF-16, whatever it says.
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.output_encoding() != encoding_rs::UTF_8)
}
