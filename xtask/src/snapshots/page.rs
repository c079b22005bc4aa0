//! The review page: one HTML file with old and new pictures side by side.

use std::collections::HashSet;

use starcut::io::{read_results, to_svg};

/// The JSON result of one polygon, as it was accepted and as it is now.
pub struct Snapshot {
    pub name: String,
    pub old: Option<String>,
    pub new: Option<String>,
}

impl Snapshot {
    pub fn has_changed(&self) -> bool {
        self.old != self.new
    }

    pub fn state(&self) -> &'static str {
        match (&self.old, &self.new) {
            (None, _) => "new",
            (_, None) => "obsolete",
            _ if self.has_changed() => "changed",
            _ => "unchanged",
        }
    }
}

const STYLE: &str = "
:root { color-scheme: light dark; font-family: system-ui, sans-serif }
body { max-width: 1100px; margin: 2rem auto; padding: 0 1rem }
h2 { font-size: 1.05rem; margin: 2.2rem 0 .6rem; overflow-wrap: anywhere }
.state { padding: .15em .6em; margin-right: .5em; border-radius: 1em; font-size: .8rem; color: #fff; background: #a86400 }
.state.new { background: #1d7a4d }
.state.obsolete { background: #b3293f }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 1rem }
.gallery { display: grid; grid-template-columns: repeat(auto-fill, minmax(250px, 1fr)); gap: 1rem }
figure { margin: 0; min-width: 0 }
figcaption, summary { margin: .3rem 0; font-size: .85rem; opacity: .75; overflow-wrap: anywhere }
svg { display: block; width: auto; height: auto; max-width: 100%; max-height: 480px }
pre { overflow-x: auto; font-size: .75rem }
mark { background: #f6c45366; color: inherit }
";

pub(super) fn render(snapshots: &[Snapshot]) -> String {
    let (changed, unchanged): (Vec<_>, Vec<_>) =
        snapshots.iter().partition(|snapshot| snapshot.has_changed());
    let advice = if changed.is_empty() {
        ""
    } else {
        " To keep them, run <code>cargo xtask snapshots --accept</code>."
    };
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>Starcut snapshots</title>\n<style>{STYLE}</style>\n\
         <h1>Starcut snapshots</h1>\n<p>{} of {} differ.{advice}</p>\n{}\
         <h2>Unchanged ({})</h2>\n<div class=\"gallery\">\n{}</div>\n</html>\n",
        changed.len(),
        snapshots.len(),
        changed.iter().copied().map(comparison).collect::<String>(),
        unchanged.len(),
        unchanged.iter().copied().map(thumbnail).collect::<String>(),
    )
}

fn comparison(snapshot: &Snapshot) -> String {
    let (old, new) = (snapshot.old.as_deref(), snapshot.new.as_deref());
    let side = |caption: &str, own: Option<&str>, other: Option<&str>| {
        let listing = own.map(|own| listing(own, other.unwrap_or(own))).unwrap_or_default();
        format!("<figure><figcaption>{caption}</figcaption>\n{}{listing}</figure>\n", picture(own))
    };
    format!(
        "<h2><span class=\"state {state}\">{state}</span>{}</h2>\n<div class=\"pair\">\n{}{}</div>\n",
        escape(&snapshot.name),
        side("Old", old, new),
        side("New", new, old),
        state = snapshot.state(),
    )
}

fn thumbnail(snapshot: &Snapshot) -> String {
    let (name, picture) = (escape(&snapshot.name), picture(snapshot.new.as_deref()));
    format!("<figure><figcaption>{name}</figcaption>\n{picture}</figure>\n")
}

fn picture(result: Option<&str>) -> String {
    match result.map(read_results) {
        Some(Ok(records)) => to_svg(&records),
        Some(Err(error)) => format!("<p>Cannot be drawn: {}</p>\n", escape(&error.to_string())),
        None => "<p>None.</p>\n".to_owned(),
    }
}

/// The result's text with the lines marked that `other` lacks, for changes too small to see.
fn listing(result: &str, other: &str) -> String {
    let shared: HashSet<&str> = other.lines().collect();
    let line = |line: &str| match shared.contains(line) {
        true => format!("{}\n", escape(line)),
        false => format!("<mark>{}</mark>\n", escape(line)),
    };
    format!(
        "<details><summary>JSON</summary><pre>{}</pre></details>",
        result.lines().map(line).collect::<String>()
    )
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn triangle(center: &str) -> Option<String> {
        let ring = "[[0, 0], [9, 0], [0, 9]]";
        Some(format!(
            r#"{{"version": 1, "results": [{{"problem": "star", "polygon": [{ring}], "count": 1, "lower_bound": 1,
            "optimal": false, "pieces": [{{"ring": {ring}, "center": {center}}}]}}]}}"#
        ))
    }

    #[test]
    fn a_changed_snapshot_gets_two_pictures_and_an_unchanged_one_gets_one() {
        let page = render(&[
            Snapshot { name: "<moved>".to_owned(), old: triangle("[1, 1]"), new: triangle("[3, 3]") },
            Snapshot { name: "kept".to_owned(), old: triangle("[1, 1]"), new: triangle("[1, 1]") },
        ]);
        assert!(page.contains("changed</span>&lt;moved&gt;"));
        assert_eq!(page.matches("<svg").count(), 3);
        assert_eq!(page.matches("<mark>").count(), 2);
    }
}
