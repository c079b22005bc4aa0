//! The walk behind every visibility query.

use starcut_kernel::{Orientation, Point, orientation};

use crate::{Across, CornerId, Side, TriangleId, Triangulation};

/// Something that a viewer sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Seen {
    /// A part of an edge, of positive length. An edge in line with the viewer is seen whole.
    Edge {
        /// The corner at which the edge starts.
        edge: CornerId,
        /// The corner whose shadow ends where the part starts; `None` if it starts with the edge.
        after: Option<CornerId>,
        /// The corner whose shadow starts where the part ends; `None` if it ends with the edge.
        before: Option<CornerId>,
    },
    /// A corner.
    Corner {
        /// The corner.
        corner: CornerId,
        /// Whether the line of sight touches another corner on the way.
        grazing: bool,
    },
    /// Part of a triangle, of positive area.
    Triangle {
        /// The triangle.
        triangle: TriangleId,
        /// The part lies between the lines of sight past these two corners, the right one first;
        /// `None` for a triangle that holds the viewer.
        between: Option<[CornerId; 2]>,
    },
}

enum Step {
    /// Look out through a side, between the lines of sight to two corners.
    Cone {
        side: Side,
        right: CornerId,
        left: CornerId,
    },
    /// Look out through a side of a triangle that holds the viewer.
    Around(Side),
    Report(Seen),
}

impl Triangulation {
    /// Reports all that `viewer` sees; edges come in counter-clockwise order.
    ///
    /// `triangle` must hold the viewer, perhaps on its boundary (see [`Triangulation::locate`]).
    /// A viewer on a point where rings touch sees only into the wedge of that triangle.
    /// A corner may be reported more than once.
    pub fn look(&self, viewer: &Point, triangle: TriangleId, mut report: impl FnMut(Seen)) {
        let at = |corner| self.polygon().point(corner);
        let whole = |edge| Seen::Edge { edge, after: None, before: None };
        report(Seen::Triangle { triangle, between: None });
        let mut steps: Vec<Step> = (0..3).rev().map(|index| Step::Around(Side { triangle, index })).collect();
        while let Some(step) = steps.pop() {
            match step {
                Step::Report(seen) => report(seen),
                Step::Around(side) => {
                    let (right, left) = (self.start(side), self.start(side.next()));
                    report(Seen::Corner { corner: right, grazing: false });
                    if orientation(at(right), at(left), viewer).is_left() {
                        steps.push(Step::Cone { side, right, left });
                        continue;
                    }
                    match self.across(side) {
                        Across::Edge(edge) => report(whole(edge)),
                        Across::Triangle(entry) => {
                            report(Seen::Triangle { triangle: entry.triangle, between: None });
                            steps.extend([entry.previous(), entry.next()].map(Step::Around));
                        }
                    }
                }
                Step::Cone { mut side, mut right, mut left } => loop {
                    let entry = match self.across(side) {
                        Across::Triangle(entry) => entry,
                        Across::Edge(edge) => {
                            let after = (right != self.start(side)).then_some(right);
                            let before = (left != self.start(side.next())).then_some(left);
                            break report(Seen::Edge { edge, after, before });
                        }
                    };
                    report(Seen::Triangle { triangle: entry.triangle, between: Some([right, left]) });
                    let (right_side, left_side) = (entry.next(), entry.previous());
                    let apex = self.start(left_side);
                    let grazed = Seen::Corner { corner: apex, grazing: true };
                    let from_right = orientation(viewer, at(right), at(apex));
                    if from_right != Orientation::Left {
                        if from_right.is_collinear() {
                            if self.across(right_side) == Across::Edge(right) {
                                report(whole(right));
                            }
                            report(grazed);
                            right = apex;
                        }
                        side = left_side;
                        continue;
                    }
                    match orientation(viewer, at(left), at(apex)) {
                        Orientation::Left => {}
                        Orientation::Collinear => {
                            if self.across(left_side) == Across::Edge(apex) && self.start(entry) == left {
                                steps.push(Step::Report(whole(apex)));
                            }
                            report(grazed);
                            left = apex;
                        }
                        Orientation::Right => {
                            report(Seen::Corner { corner: apex, grazing: false });
                            steps.push(Step::Cone { side: left_side, right: apex, left });
                            left = apex;
                        }
                    }
                    side = right_side;
                },
            }
        }
    }
}
