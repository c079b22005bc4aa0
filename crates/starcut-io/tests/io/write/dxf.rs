//! Drawings, as the `dxf` crate reads them.

use dxf::entities::EntityType;
use dxf::{Drawing, enums::Units};
use itertools::Itertools;
use starcut_io::{Record, to_dxf};

use super::samples::{CONVEX, bricks, hostile, record};

fn drawing(records: &[Record]) -> Drawing {
    Drawing::load(&mut to_dxf(records).as_bytes()).unwrap()
}

/// The points of each entity on a layer.
fn layer(drawing: &Drawing, name: &str) -> Vec<Vec<[f64; 2]>> {
    let points = |entity: &dxf::entities::Entity| match &entity.specific {
        EntityType::LwPolyline(ring) if ring.is_closed() => {
            ring.vertices.iter().map(|at| [at.x, at.y]).collect()
        }
        EntityType::Line(line) => vec![[line.p1.x, line.p1.y], [line.p2.x, line.p2.y]],
        EntityType::ModelPoint(point) => vec![[point.location.x, point.location.y]],
        other => panic!("{other:?}"),
    };
    drawing.entities().filter(|entity| entity.common.layer == name).map(points).collect()
}

#[test]
fn each_layer_has_its_own_and_each_cut_comes_once() {
    let drawing = drawing(&[bricks()]);
    assert_eq!(layer(&drawing, "PIECES").iter().map(Vec::len).collect_vec(), [5, 4, 4]);
    assert_eq!(layer(&drawing, "OUTLINE"), [[[0., 0.], [2., 0.], [2., 2.], [0., 2.]]]);
    assert_eq!(layer(&drawing, "CUTS"), [[[2., 1.], [1., 1.]], [[1., 1.], [0., 1.]], [[1., 1.], [1., 2.]]]);
    assert_eq!(layer(&drawing, "CENTERS"), [[[0., 0.]], [[0., 1.]], [[1., 1.]]]);
    let off = drawing.layers().filter(|layer| !layer.is_layer_on).map(|layer| &layer.name);
    assert_eq!(off.collect_vec(), ["OUTLINE", "CUTS"]);
    assert!(drawing.entities().map(|entity| entity.common.handle.0).all_unique());
}

#[test]
fn a_part_from_a_picture_keeps_its_unit_and_is_not_mirrored() {
    let mut record = bricks();
    (record.metadata.unit, record.metadata.y_down) = (Some(1), true);
    let drawing = drawing(&[record]);
    assert_eq!(drawing.header.default_drawing_units, Units::Inches);
    assert_eq!(layer(&drawing, "OUTLINE"), [[[0., -2.], [2., -2.], [2., 0.], [0., 0.]]]);
    assert_eq!(layer(&drawing, "CENTERS")[2], [[1., -1.]]);
}

#[test]
fn coordinates_keep_all_digits_of_a_double() {
    let ring = "0 0, 1/3 0, 0 1e-20";
    assert_eq!(
        layer(&drawing(&[record(CONVEX, ring, &[ring])]), "PIECES"),
        [[[0., 0.], [1. / 3., 0.], [0., 1e-20]]]
    );
}

#[test]
fn a_name_adds_no_group_and_no_overlong_line() {
    let plain = to_dxf(&[bricks().with_name("plain")]);
    for named in [hostile(), bricks().with_name("Ж".repeat(500))] {
        let text = to_dxf(std::slice::from_ref(&named));
        assert!(text.lines().step_by(2).eq(plain.lines().step_by(2)));
        assert!(
            text.split('\n')
                .all(|line| line.len() <= 255 && line.bytes().all(|byte| (32..127).contains(&byte)))
        );
        assert_eq!(drawing(&[named]).entities().count(), 10);
    }
}
