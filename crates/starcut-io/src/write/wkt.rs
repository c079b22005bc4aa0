//! Well-known text.

use starcut_kernel::push_double;
use starcut_polygon::parallel;

use super::doubles::closed;
use super::rounded::Rounded;

/// One result, in parts. It names no SRID, which is an extension that many readers refuse.
pub(super) fn line(rounded: &Rounded) -> Vec<String> {
    let Some(first) = rounded.pieces.iter().position(|piece| !piece.parts.is_empty()) else {
        return vec!["GEOMETRYCOLLECTION EMPTY\n".to_owned()];
    };
    let mut stretches = parallel::map_stretches(rounded.pieces.len(), |stretch| {
        let mut text = String::new();
        for index in stretch {
            for (part, rings) in rounded.pieces[index].parts.iter().enumerate() {
                let mut before = if (index, part) == (first, 0) {
                    "GEOMETRYCOLLECTION (POLYGON (("
                } else {
                    ", POLYGON (("
                };
                for ring in rings {
                    for &[x, y] in closed(ring) {
                        text.push_str(std::mem::replace(&mut before, ", "));
                        push_double(&mut text, x);
                        text.push(' ');
                        push_double(&mut text, y);
                    }
                    before = "), (";
                }
                text.push_str("))");
            }
        }
        text
    });
    stretches.push(")\n".to_owned());
    stretches
}
