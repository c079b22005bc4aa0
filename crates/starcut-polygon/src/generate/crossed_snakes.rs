//! Pairs of polygons whose compatible star partitions have quadratically many pieces.

use crate::Polygon;

/// Two polygons with `8 * bends + 4` corners, at least 12, whose compatible star partitions all have
/// at least `(bends / 3)²` pieces (after Aronov, Seidel and Souvaine, 1993).
///
/// Each is a zigzag corridor with `bends` teeth on either wall, and a finely divided convex cap at
/// either end. The second is the first, numbered from a quarter of the way round, so the walls of one
/// are the caps of the other. The cuts across one corridor then all run the length of the other.
pub fn crossed_snakes(bends: usize) -> [Polygon; 2] {
    let side = 2 * bends.clamp(1, 1 << 12) as i64 + 1;
    // Everything is scaled so that the caps, which are parabolas, have whole coordinates.
    let unit = side * side;
    let zigzag = |step: i64| [step * unit, step % 2 * 2 * unit];
    let bulge = |step: i64| 2 * step * (side - step);
    let lower = (0..side).map(zigzag);
    let right = (0..side).map(|step| [side * unit + bulge(step), 2 * unit + step * side]);
    let upper = (0..side).map(|step| zigzag(side - step)).map(|[x, y]| [x, y + unit]);
    let left = (0..side).map(|step| [-bulge(step), unit - step * side]);
    let ring: Vec<[i64; 2]> = lower.chain(right).chain(upper).chain(left).collect();
    [0, side as usize].map(|start| {
        Polygon::new([&ring[start..], &ring[..start]].concat()).expect("the walls keep their distance")
    })
}
