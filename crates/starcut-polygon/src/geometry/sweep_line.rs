//! The things that a sweep line meets, from bottom to top.
//!
//! Their order is known only to the sweep, so the standard ordered maps do not fit. This is a splay
//! tree threaded with a list: neighbours cost O(1), and all else O(log n) amortised.

use std::ops::{Index, IndexMut};

/// The place of one entry. It stays valid until that entry is removed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Slot(u32);

const BELOW: usize = 0;
const ABOVE: usize = 1;

struct Node<T> {
    entry: T,
    parent: Option<Slot>,
    children: [Option<Slot>; 2],
    neighbours: [Option<Slot>; 2],
}

/// An ordered list whose order only its user knows.
pub struct SweepLine<T> {
    nodes: Vec<Node<T>>,
    vacant: Vec<Slot>,
    root: Option<Slot>,
    lowest: Option<Slot>,
}

impl<T> Default for SweepLine<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> SweepLine<T> {
    /// An empty line.
    pub fn new() -> Self {
        Self { nodes: Vec::new(), vacant: Vec::new(), root: None, lowest: None }
    }

    /// The entry just below `slot`.
    pub fn below(&self, slot: Slot) -> Option<Slot> {
        self.node(slot).neighbours[BELOW]
    }

    /// The entry just above `slot`, where `None` is below everything.
    pub fn above(&self, slot: Option<Slot>) -> Option<Slot> {
        slot.map_or(self.lowest, |slot| self.node(slot).neighbours[ABOVE])
    }

    /// The highest entry that `is_below`, which must hold up to some entry and not after it.
    pub fn highest(&mut self, mut is_below: impl FnMut(&T) -> bool) -> Option<Slot> {
        let (mut found, mut slot) = (None, self.root?);
        loop {
            let side = if is_below(&self[slot]) {
                found = Some(slot);
                ABOVE
            } else {
                BELOW
            };
            let Some(child) = self.node(slot).children[side] else { break };
            slot = child;
        }
        self.splay(slot);
        found
    }

    /// Adds an entry just above `below`, or at the bottom for `None`.
    pub fn insert_above(&mut self, below: Option<Slot>, entry: T) -> Slot {
        let above = self.above(below);
        let node = Node { entry, parent: None, children: [None; 2], neighbours: [None; 2] };
        let slot = self.vacant.pop().unwrap_or(Slot(self.nodes.len() as u32));
        match self.nodes.get_mut(slot.0 as usize) {
            Some(vacant) => *vacant = node,
            None => self.nodes.push(node),
        }
        self.make_neighbours(below, Some(slot));
        self.make_neighbours(Some(slot), above);
        // Of two neighbours, one has no child on the side of the other.
        if let Some(below) = below.filter(|&below| self.node(below).children[ABOVE].is_none()) {
            self.adopt(below, ABOVE, Some(slot));
        } else if let Some(above) = above {
            self.adopt(above, BELOW, Some(slot));
        }
        self.splay(slot);
        slot
    }

    /// Takes an entry out.
    pub fn remove(&mut self, slot: Slot) {
        self.splay(slot);
        let Node { children, neighbours: [below, above], .. } = *self.node(slot);
        for child in children.into_iter().flatten() {
            self.node_mut(child).parent = None;
        }
        self.root = children[ABOVE];
        if let Some(below) = below {
            self.splay(below);
            self.adopt(below, ABOVE, children[ABOVE]);
        }
        self.make_neighbours(below, above);
        self.vacant.push(slot);
    }

    fn make_neighbours(&mut self, below: Option<Slot>, above: Option<Slot>) {
        match below {
            Some(below) => self.node_mut(below).neighbours[ABOVE] = above,
            None => self.lowest = above,
        }
        if let Some(above) = above {
            self.node_mut(above).neighbours[BELOW] = below;
        }
    }

    fn adopt(&mut self, parent: Slot, side: usize, child: Option<Slot>) {
        self.node_mut(parent).children[side] = child;
        if let Some(child) = child {
            self.node_mut(child).parent = Some(parent);
        }
    }

    /// The parent of `slot`, and on which of its sides `slot` hangs.
    fn parent(&self, slot: Slot) -> Option<(Slot, usize)> {
        let parent = self.node(slot).parent?;
        Some((parent, usize::from(self.node(parent).children[ABOVE] == Some(slot))))
    }

    fn splay(&mut self, slot: Slot) {
        while let Some((parent, side)) = self.parent(slot) {
            if let Some((_, parent_side)) = self.parent(parent) {
                self.rotate_up(if side == parent_side { parent } else { slot });
            }
            self.rotate_up(slot);
        }
        self.root = Some(slot);
    }

    fn rotate_up(&mut self, slot: Slot) {
        let Some((parent, side)) = self.parent(slot) else { return };
        match self.parent(parent) {
            Some((grandparent, parent_side)) => self.adopt(grandparent, parent_side, Some(slot)),
            None => self.node_mut(slot).parent = None,
        }
        self.adopt(parent, side, self.node(slot).children[1 - side]);
        self.adopt(slot, 1 - side, Some(parent));
    }

    fn node(&self, slot: Slot) -> &Node<T> {
        &self.nodes[slot.0 as usize]
    }

    fn node_mut(&mut self, slot: Slot) -> &mut Node<T> {
        &mut self.nodes[slot.0 as usize]
    }
}

impl<T> Index<Slot> for SweepLine<T> {
    type Output = T;
    fn index(&self, slot: Slot) -> &T {
        &self.node(slot).entry
    }
}

impl<T> IndexMut<Slot> for SweepLine<T> {
    fn index_mut(&mut self, slot: Slot) -> &mut T {
        &mut self.node_mut(slot).entry
    }
}
