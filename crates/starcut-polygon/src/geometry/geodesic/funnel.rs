//! The shortest paths from one source to both ends of a diagonal.

use starcut_kernel::{Point, orientation};

/// A funnel, as positions in a [`Rim`]. From `apex`, where the two paths part, one chain turns left
/// on its way to `left`, and the other turns right on its way to `right`.
#[derive(Clone, Copy)]
pub(super) struct Funnel {
    left: usize,
    apex: usize,
    right: usize,
}

/// Which end of its diagonal a funnel keeps when it moves on through a triangle.
#[derive(Clone, Copy)]
pub(super) enum Keep {
    Left,
    Right,
}

/// The vertices of funnels, left to right. Moving on overwrites only one of them, so a search can
/// back out of a branch by undoing that.
pub(super) struct Rim<V> {
    vertices: Vec<V>,
}

/// What [`Rim::advance`] overwrote.
pub(super) struct Undo<V> {
    position: usize,
    vertex: V,
}

impl<V: Copy> Rim<V> {
    /// A rim with room for `steps` advances, and the funnel that is only `source`.
    pub fn new(source: V, steps: usize) -> (Self, Funnel) {
        (Self { vertices: vec![source; 2 * steps + 1] }, Funnel { left: steps, apex: steps, right: steps })
    }

    /// The position and the vertex at which the path to `target`, a point strictly beyond the
    /// funnel's diagonal, last bends. A path that goes straight on does not bend.
    pub fn last_bend<'a>(
        &self,
        funnel: Funnel,
        target: &Point,
        point: impl Fn(V) -> &'a Point,
    ) -> (usize, V) {
        let side = |from: usize, to: usize| {
            orientation(point(self.vertices[from]), point(self.vertices[to]), target)
        };
        // Beyond the diagonal, the lines of the funnel's edges fan out in order.
        let lies_further_right = |position: usize| {
            if position < funnel.apex {
                !side(position + 1, position).is_left()
            } else {
                side(position, position + 1).is_right()
            }
        };
        let (mut low, mut high) = (funnel.left, funnel.right);
        while low < high {
            let middle = low.midpoint(high);
            (low, high) = if lies_further_right(middle) { (middle + 1, high) } else { (low, middle) };
        }
        (low, self.vertices[low])
    }

    /// The funnel to the diagonal from the end that is kept to `vertex`, which hangs from `bend`.
    pub fn advance(&mut self, funnel: Funnel, keep: Keep, bend: usize, vertex: V) -> (Funnel, Undo<V>) {
        let (position, advanced) = match keep {
            Keep::Left => (bend + 1, Funnel { apex: funnel.apex.min(bend), right: bend + 1, ..funnel }),
            Keep::Right => (bend - 1, Funnel { left: bend - 1, apex: funnel.apex.max(bend), ..funnel }),
        };
        (advanced, Undo { position, vertex: std::mem::replace(&mut self.vertices[position], vertex) })
    }

    pub fn undo(&mut self, Undo { position, vertex }: Undo<V>) {
        self.vertices[position] = vertex;
    }
}

impl Funnel {
    /// The position of the apex.
    pub fn apex(self) -> usize {
        self.apex
    }
}
