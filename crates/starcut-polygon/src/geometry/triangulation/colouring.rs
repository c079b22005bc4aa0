//! At most n/3 star-shaped pieces, from a colouring of the corners (Avis and Toussaint, 1981).

use itertools::Itertools;

use crate::{Across, Piece, Triangulation};

impl Triangulation {
    /// The fans around the corners of the rarest colour, when each triangle has three colours.
    /// `None` if the polygon has holes, where there may be no such colouring.
    pub fn three_colouring_fans(&self) -> Option<Vec<Piece>> {
        let polygon = self.polygon();
        let first = self.edge_side(polygon.corners().next().filter(|_| polygon.hole_count() == 0)?);
        let mut colours = vec![0; polygon.corner_count()];
        colours[self.end(first).index()] = 1;
        let mut entries = vec![first];
        while let Some(entry) = entries.pop() {
            colours[self.start(entry.previous()).index()] =
                3 - colours[self.start(entry).index()] - colours[self.end(entry).index()];
            for side in [entry.next(), entry.previous()] {
                if let Across::Triangle(twin) = self.across(side) {
                    entries.push(twin);
                }
            }
        }
        let rarest = (0..3).min_by_key(|&colour| colours.iter().filter(|&&own| own == colour).count())?;
        let fan = |corner| {
            let rim = self.fan(corner).map(|side| self.start(side.previous()));
            let ring = [corner, polygon.next(corner)]
                .into_iter()
                .chain(rim)
                .map(|corner| polygon.point(corner).clone());
            Piece::star(ring.collect_vec(), polygon.point(corner).clone())
        };
        Some(polygon.corners().filter(|corner| colours[corner.index()] == rarest).map(fan).collect())
    }

    /// The released name of [`Self::three_colouring_fans`].
    #[doc(hidden)]
    pub fn third_of_the_fans(&self) -> Option<Vec<Piece>> {
        self.three_colouring_fans()
    }
}
