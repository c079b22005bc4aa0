//! Minimum star-shaped partitions of polygons, with Steiner points and a proof.

use starcut_polygon::{Budget, Partition, Polygon};

/// Cuts `polygon` into the fewest star-shaped pieces, with Steiner points allowed.
pub fn minimum_star_partition(polygon: &Polygon, budget: &Budget) -> Partition {
    todo!("{polygon:?} {budget:?}")
}
