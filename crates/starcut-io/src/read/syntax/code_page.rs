//! The code page that a drawing declares.

use encoding_rs::Encoding;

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
    match name.trim_start_matches("ansi_").trim_start_matches("dos") {
        "866" => legacy("ibm866"),
        "932" => legacy("shift_jis"),
        "936" => legacy("gbk"),
        "950" => legacy("big5"),
        other => legacy(&format!("windows-{other}")).or_else(|| legacy(other)),
    }
}

/// The text is known to be neither UTF-8 nor UTF-16, whatever it says.
fn legacy(label: &str) -> Option<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.output_encoding() != encoding_rs::UTF_8)
}
