//! Pictures and sheets, as a drawing program meets them.

use roxmltree::Document;
use starcut_io::{Record, to_svg};

use super::samples::{CONVEX, bricks, hostile, record};

/// The title and the path data of each piece.
fn pieces(records: &[Record]) -> Vec<String> {
    let svg = to_svg(records);
    let document = Document::parse(&svg).unwrap();
    let groups = document.descendants().filter(|node| node.attribute("class") == Some("pieces"));
    let paths = groups.flat_map(|group| group.children()).filter(|node| node.is_element());
    paths
        .map(|path| {
            format!("{}: {}", path.first_child().unwrap().text().unwrap(), path.attribute("d").unwrap())
        })
        .collect()
}

fn drawn(mut record: Record, unit: Option<u8>, y_down: bool) -> Record {
    (record.metadata.unit, record.metadata.y_down) = (unit, y_down);
    record
}

#[test]
fn pieces_are_named_paths_without_t_junctions() {
    assert_eq!(pieces(&[bricks()])[0], "piece 0: M0,640 640,640 640,320 320,320 0,320Z");
}

#[test]
fn pieces_from_a_drawing_keep_their_size_and_place() {
    let beside = record(CONVEX, "60 0, 64 0, 64 1/3", &["60 0, 64 0, 64 1/3"]);
    let sheet = [bricks(), beside].map(|record| drawn(record, Some(5), true));
    assert_eq!(
        pieces(&sheet)[2..],
        ["piece 2: M1,1 2,1 2,2 1,2Z", "piece 0: M60,0 64,0 64,0.3333333333333333Z"]
    );
    assert!(to_svg(&sheet).contains(r#"width="660mm" height="40mm" viewBox="-1 -1 66 4""#));
    assert_eq!(pieces(&[drawn(bricks(), Some(4), false)])[2], "piece 2: M1,-1 2,-1 2,-2 1,-2Z");
}

#[test]
fn a_part_far_from_the_origin_is_moved_to_it() {
    let ring = "1000000 0, 1000002 0, 1000002 1";
    assert_eq!(pieces(&[drawn(record(CONVEX, ring, &[ring]), Some(4), false)]), ["piece 0: M0,0 2,0 2,-1Z"]);
}

#[test]
fn what_has_no_handy_true_size_gets_a_picture_the_right_way_up() {
    let kilometres = drawn(bricks(), Some(7), false);
    assert_eq!(to_svg(&[kilometres]), to_svg(&[bricks()]));
    let mixed = pieces(&[bricks(), drawn(bricks(), None, true)]);
    assert!(mixed[0].starts_with("piece 0: M0,320 ") && mixed[3].starts_with("piece 0: M0,0 "), "{mixed:?}");
}

#[test]
fn text_stays_text() {
    for record in [hostile(), drawn(hostile(), None, true)] {
        let svg = to_svg(&[record]);
        let document = Document::parse(&svg).unwrap();
        assert!(
            document
                .descendants()
                .any(|node| node.text().is_some_and(|text| text.starts_with("</script><img")))
        );
    }
}
