//! Runs another library on a WKT polygon, for `cargo xtask bench`. Only `i_triangle` gets its holes.
//!
//! ```text
//! peers parry2d|i_triangle|i_triangle-triangles|earcut|spade FILE
//! ```
//!
//! It writes the pieces as `starcut --format wkt` does, and fails if their areas do not add up.

use std::collections::HashSet;
use std::error::Error;
use std::io::{BufWriter, Write};

use i_triangle::float::triangulatable::Triangulatable;
use i_triangle::float::unchecked::UncheckedTriangulatable;
use parry2d_f64::math::Vector;
use parry2d_f64::shape::TriMesh;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

type Corner = [f64; 2];
type Outcome<T> = Result<T, Box<dyn Error>>;

fn main() -> Outcome<()> {
    let [_, library, path] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("expected a library and a file".into());
    };
    let rings = read_rings(&std::fs::read_to_string(path)?)?;
    let ring = rings.first().ok_or("not WKT")?;
    match library.as_str() {
        "parry2d" => {
            let mesh = TriMesh::from_polygon(ring.iter().map(|&[x, y]| Vector::new(x, y)).collect())
                .ok_or("no triangulation")?;
            let pieces = parry2d_f64::transformation::hertel_mehlhorn_idx(mesh.vertices(), mesh.indices());
            write(
                &rings,
                pieces.iter().map(|piece| piece.iter().map(|&at| ring[at as usize]).collect::<Vec<_>>()),
            )
        }
        "i_triangle" => write(&rings, rings.triangulate().into_delaunay().to_convex_polygons().iter()),
        "i_triangle-triangles" => {
            let mesh = ring.unchecked_triangulate().to_triangulation::<u32>();
            write(&rings, triangles(&mesh.points, &mesh.indices))
        }
        "earcut" => {
            let mut indices: Vec<u32> = Vec::new();
            earcut::Earcut::new().earcut(ring.iter().copied(), &[], &mut indices);
            write(&rings, triangles(ring, &indices))
        }
        "spade" => write(&rings, triangles(ring, &spade_indices(ring)?)),
        _ => Err("unknown library".into()),
    }
}

fn read_rings(text: &str) -> Outcome<Vec<Vec<Corner>>> {
    let corner = |pair: &str| -> Outcome<Corner> {
        let (x, y) = pair.trim().split_once(' ').ok_or("not a point")?;
        Ok([x.parse()?, y.parse()?])
    };
    let ring = |inside: &str| {
        let mut ring = inside.split(',').map(corner).collect::<Outcome<Vec<_>>>()?;
        ring.pop();
        Ok(ring)
    };
    text.split('(').filter_map(|rest| Some(rest.split_once(')')?.0)).map(ring).collect()
}

fn triangles<'a>(corners: &'a [Corner], indices: &'a [u32]) -> impl Iterator<Item = [Corner; 3]> + 'a {
    indices.as_chunks::<3>().0.iter().map(|triangle| triangle.map(|at| corners[at as usize]))
}

/// The faces that are reached from inside the first edge without crossing the boundary.
fn spade_indices(ring: &[Corner]) -> Outcome<Vec<u32>> {
    let points = ring.iter().map(|&[x, y]| Point2::new(x, y)).collect();
    let edges = (0..ring.len()).map(|from| [from, (from + 1) % ring.len()]).collect();
    let mesh = ConstrainedDelaunayTriangulation::<Point2<f64>>::bulk_load_cdt(points, edges)?;
    let [from, to] = [0, 1].map(spade::handles::FixedVertexHandle::from_index);
    let (mut entries, mut seen, mut indices) =
        (Vec::from_iter(mesh.get_edge_from_neighbors(from, to)), HashSet::new(), Vec::new());
    while let Some(face) = entries.pop().and_then(|entry| entry.face().as_inner()) {
        if seen.insert(face.index()) {
            indices.extend(face.vertices().map(|corner| corner.index() as u32));
            entries.extend(
                face.adjacent_edges()
                    .into_iter()
                    .filter(|edge| !edge.is_constraint_edge())
                    .map(|edge| edge.rev()),
            );
        }
    }
    Ok(indices)
}

fn area(ring: &[Corner]) -> f64 {
    let [x, y] = ring[0];
    ring.windows(2)
        .map(|edge| (edge[0][0] - x) * (edge[1][1] - y) - (edge[1][0] - x) * (edge[0][1] - y))
        .sum::<f64>()
        .abs()
}

fn write(rings: &[Vec<Corner>], pieces: impl Iterator<Item = impl AsRef<[Corner]>>) -> Outcome<()> {
    let mut out = BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
    let (mut before, mut covered) = ("GEOMETRYCOLLECTION (", 0.0);
    for piece in pieces {
        let piece = piece.as_ref();
        covered += area(piece);
        write!(out, "{}POLYGON ((", std::mem::replace(&mut before, ", "))?;
        piece.iter().try_for_each(|[x, y]| write!(out, "{x} {y}, "))?;
        write!(out, "{} {}))", piece[0][0], piece[0][1])?;
    }
    writeln!(out, ")")?;
    out.flush()?;
    let whole = 2.0 * area(&rings[0]) - rings.iter().map(|ring| area(ring)).sum::<f64>();
    if (covered / whole - 1.0).abs() < 1e-6 { Ok(()) } else { Err("the areas do not add up".into()) }
}
