//! The shortest paths from one corner to all others, by splitting funnels.

use super::funnel::{Funnel, Keep, Rim, Undo};
use crate::{Across, CornerId, Geodesics, Side};

/// The shortest paths from one corner to all others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShortestPathTree {
    root: CornerId,
    /// The root is its own parent.
    parents: Vec<CornerId>,
}

enum Task {
    /// Narrow `funnel` to `side`, which has `corner` as its new end, and go on beyond that side.
    Cross {
        side: Side,
        funnel: Funnel,
        keep: Keep,
        bend: usize,
        corner: CornerId,
    },
    BackOut(Undo<CornerId>),
}

impl Geodesics<'_> {
    /// The shortest paths from `root` to every corner, in O(n log n) time.
    pub fn tree_from(&self, root: CornerId) -> ShortestPathTree {
        let (mesh, polygon) = (self.mesh, self.mesh.polygon());
        let mut parents = vec![root; polygon.corner_count()];
        let (mut rim, funnel) = Rim::new(root, polygon.corner_count());
        // The search enters through the root's own edge, as if it came from outside.
        let entrance = mesh.edge_side(root);
        let (funnel, _) = rim.advance(funnel, Keep::Left, funnel.apex(), mesh.end(entrance));
        let mut tasks = Vec::new();
        let mut entered = Some((entrance, funnel));
        loop {
            if let Some((entrance, funnel)) = entered.take() {
                let corner = mesh.start(entrance.previous());
                let (bend, parent) = rim.last_bend(funnel, polygon.point(corner), |id| polygon.point(id));
                parents[corner.index()] = parent;
                for (side, keep) in [(entrance.previous(), Keep::Left), (entrance.next(), Keep::Right)] {
                    if let Across::Triangle(side) = mesh.across(side) {
                        tasks.push(Task::Cross { side, funnel, keep, bend, corner });
                    }
                }
            }
            match tasks.pop() {
                Some(Task::Cross { side, funnel, keep, bend, corner }) => {
                    let (funnel, undo) = rim.advance(funnel, keep, bend, corner);
                    tasks.push(Task::BackOut(undo));
                    entered = Some((side, funnel));
                }
                Some(Task::BackOut(undo)) => rim.undo(undo),
                None => return ShortestPathTree { root, parents },
            }
        }
    }
}

impl ShortestPathTree {
    /// The corner at which all paths start.
    pub fn root(&self) -> CornerId {
        self.root
    }

    /// Where the path to `corner` last bends, or the root if it is straight. The root has no parent.
    pub fn parent(&self, corner: CornerId) -> Option<CornerId> {
        (corner != self.root).then(|| self.parents[corner.index()])
    }

    /// The root, the corners at which the path bends, and `corner`.
    pub fn path_to(&self, corner: CornerId) -> Vec<CornerId> {
        let mut path: Vec<_> = std::iter::successors(Some(corner), |&corner| self.parent(corner)).collect();
        path.reverse();
        path
    }
}
