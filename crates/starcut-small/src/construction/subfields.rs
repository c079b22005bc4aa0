//! Cutting a field that winds too much into pseudo-triangles.

use starcut_kernel::Point;
use starcut_polygon::{Geodesics, Piece, Polygon, Triangulation};

use crate::faces::faces;

/// Cuts along the shortest paths from one convex corner to all others. Of c convex corners that makes at
/// most c - 2 subfields, each bounded by three concave chains.
pub(super) fn subfields(ring: Vec<Point>) -> Vec<Piece> {
    let field = Polygon::new(ring.iter().cloned()).expect("a face of a simple polygon is simple");
    let mesh = Triangulation::new(&field);
    let mut tips = field.corners().filter(|&corner| field.turn_at(corner).is_left());
    let (Ok(geodesics), Some(root)) = (Geodesics::new(&mesh), tips.next()) else {
        return vec![Piece::new(ring)];
    };
    let tree = geodesics.tree_from(root);
    let (mut cuts, mut is_reached) = (Vec::new(), vec![false; field.corner_count()]);
    for mut corner in tips {
        while let Some(parent) = tree.parent(corner)
            && !std::mem::replace(&mut is_reached[corner.index()], true)
        {
            cuts.push([corner, parent].map(|end| field.point(end).clone()));
            corner = parent;
        }
    }
    faces(ring, &cuts)
}

#[cfg(test)]
mod tests {
    use starcut_kernel::Number;
    use starcut_polygon::size::Fit;
    use starcut_polygon::{Partition, Problem, generate};

    use super::*;
    use crate::construction::fields::cell_side;
    use crate::scaled::UNIT;

    #[test]
    fn any_field_in_a_cell_falls_into_few_subfields_within_the_bound() {
        for (seed, fit) in (0..100).zip([Fit::Geodesic, Fit::Perimeter].into_iter().cycle()) {
            let step = cell_side(fit) / 10;
            let fill_cell = generate::affine([[step, 0, 0], [0, step, 0]]);
            let field = generate::on_grid(4 + seed as usize / 2, 11, seed).map_points(fill_cell).unwrap();
            let tips = field.corners().filter(|&corner| field.turn_at(corner).is_left()).count();
            let pieces = subfields(field.points().to_vec());
            assert!(pieces.len() <= tips - 2);
            Partition::new(Problem::Small { fit, size: Number::from(UNIT) }, field, pieces).check().unwrap();
        }
    }
}
