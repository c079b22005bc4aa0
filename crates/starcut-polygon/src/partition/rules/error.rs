//! What is wrong with a partition, and where.

use starcut_kernel::{Number, Point};

use crate::{PolygonError, Proof};

/// Why a partition is invalid. Pieces, and their corners and edges, count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CheckError {
    /// A piece has fewer than three corners, or they all lie on one line.
    #[error("piece {piece} has no area")]
    NoArea {
        /// The piece.
        piece: usize,
    },
    /// A piece lists a point twice in a row, or repeats its first point at the end.
    #[error("piece {piece} repeats its corner at {at}", at = .at.brief())]
    RepeatedPoint {
        /// The piece.
        piece: usize,
        /// The point.
        at: Point,
    },
    /// The center of a compatible piece is not one of its corners.
    #[error("the center of piece {piece} is not one of its corners")]
    CenterNotCorner {
        /// The piece.
        piece: usize,
    },
    /// A piece crosses, touches or overlaps itself.
    #[error("piece {piece} is not simple: {defect}")]
    NotSimple {
        /// The piece.
        piece: usize,
        /// What is wrong with its ring.
        defect: Box<PolygonError>,
    },
    /// A piece has a corner inside the polygon, where they must all lie on its boundary.
    #[error("piece {piece} has a corner at {at}, which is not on the boundary", at = .at.brief())]
    InnerPoint {
        /// The piece.
        piece: usize,
        /// The corner.
        at: Point,
    },
    /// The direction of a piece is not the one that all must have.
    #[error("the direction of piece {piece} is not parallel to {common}", common = .common.brief())]
    OtherDirection {
        /// The piece.
        piece: usize,
        /// The given direction, or that of the first piece.
        common: Point,
    },
    /// A piece has holes or touches itself, which the problem does not allow.
    #[error("piece {piece} has holes or touches itself, which a piece of this kind may not")]
    Holes {
        /// The piece.
        piece: usize,
    },
    /// The rings of a piece run the wrong way, overlap or cross, or touch without saying so.
    #[error("the rings of piece {piece} run the wrong way, overlap, or touch without `touches_itself`")]
    NotARegion {
        /// The piece.
        piece: usize,
    },
    /// There are more or fewer pieces than areas.
    #[error("there are {count} pieces, but {asked} were asked for")]
    WrongCount {
        /// The number of areas.
        asked: usize,
        /// The number of pieces.
        count: usize,
    },
    /// A piece has the wrong area.
    #[error("piece {piece} has the area {area}, and not {due}")]
    WrongArea {
        /// The piece.
        piece: usize,
        /// Its area.
        area: Number,
        /// The area that it should have, or may have at most.
        due: Number,
    },
    /// A piece is not within its bound, or does not name the center or direction that shows it.
    #[error("piece {piece} is not shown to be within {bound}")]
    TooLarge {
        /// The piece.
        piece: usize,
        /// The bound, in words.
        bound: String,
    },
    /// A piece runs clockwise.
    #[error("piece {piece} is clockwise")]
    Clockwise {
        /// The piece.
        piece: usize,
    },
    /// A piece that should be star-shaped names no center.
    #[error("piece {piece} has no center")]
    NoCenter {
        /// The piece.
        piece: usize,
    },
    /// The center of a piece does not see all of it.
    #[error(
        "the center of piece {piece}, {center}, does not see its edge {edge}, which starts at {from}",
        center = .center.brief(),
        from = .from.brief()
    )]
    NotSeen {
        /// The piece.
        piece: usize,
        /// Its center.
        center: Point,
        /// An edge that has the center on its outer side.
        edge: usize,
        /// Where that edge starts.
        from: Point,
    },
    /// A piece that should be convex has a reflex corner.
    #[error("piece {piece} is not convex: its corner at {at} is reflex", at = .at.brief())]
    NotConvex {
        /// The piece.
        piece: usize,
        /// The corner.
        at: Point,
    },
    /// A piece has more corners than the problem allows.
    #[error(
        "piece {piece} has {corners} corners that are not straight, and at most {max_vertices} are allowed"
    )]
    TooManyCorners {
        /// The piece.
        piece: usize,
        /// How many of its corners are not straight.
        corners: usize,
        /// How many are allowed.
        max_vertices: usize,
    },
    /// The reflex corners of a piece that should be a spiral do not follow each other.
    #[error("piece {piece} is not a spiral: a second chain of reflex corners starts at {at}", at = .at.brief())]
    NotSpiral {
        /// The piece.
        piece: usize,
        /// The first corner of that chain.
        at: Point,
    },
    /// A piece that should be monotone names no direction, or the zero vector.
    #[error("piece {piece} has no direction, or its direction is zero")]
    NoDirection {
        /// The piece.
        piece: usize,
    },
    /// Some line that is perpendicular to the direction of a piece meets it more than once.
    #[error(
        "piece {piece} is not monotone in its direction, {direction}: its boundary turns back at {at}",
        direction = .direction.brief(),
        at = .at.brief()
    )]
    NotMonotone {
        /// The piece.
        piece: usize,
        /// Its direction.
        direction: Point,
        /// A corner at which the boundary turns back.
        at: Point,
    },
    /// A piece has a Steiner point, and the problem allows none.
    #[error("piece {piece} has a corner at {at}, which is not a corner of the polygon", at = .at.brief())]
    SteinerPoint {
        /// The piece.
        piece: usize,
        /// The point.
        at: Point,
    },
    /// A center is not among the points that the problem allows.
    #[error("the center of piece {piece}, {at}, is not one of the given points", at = .at.brief())]
    ForeignCenter {
        /// The piece.
        piece: usize,
        /// Its center.
        at: Point,
    },
    /// Two pieces share some area.
    #[error("pieces {} and {} overlap next to {at}", .pieces[0], .pieces[1], at = .at.brief())]
    Overlap {
        /// The pieces.
        pieces: [usize; 2],
        /// A point on the rim of what they share.
        at: Point,
    },
    /// A piece has some area outside the polygon.
    #[error("piece {piece} reaches outside the polygon next to {at}", at = .at.brief())]
    Outside {
        /// The piece.
        piece: usize,
        /// A point on the rim of that area.
        at: Point,
    },
    /// Some area of the polygon is in no piece.
    #[error("no piece covers the polygon next to {at}", at = .at.brief())]
    Gap {
        /// A point on the rim of that area.
        at: Point,
    },
    /// The lower bound is zero, or is refuted by the partition itself.
    #[error("the lower bound {lower_bound} is not between 1 and the number of pieces, {count}")]
    ImpossibleLowerBound {
        /// The bound.
        lower_bound: usize,
        /// The number of pieces.
        count: usize,
    },
    /// The proof that is named cannot hold for these numbers.
    #[error("the proof `{}` does not fit {count} pieces with the lower bound {lower_bound}", .proof.name())]
    UnfoundedProof {
        /// The proof.
        proof: Proof,
        /// The bound.
        lower_bound: usize,
        /// The number of pieces.
        count: usize,
    },
    /// A corner is too near another one, or too near the line through its neighbours, for a physics engine.
    #[error("{engine} may drop the corner of piece {piece} at {at}: it is too near another, or too flat", at = .at.brief())]
    EngineDropsCorner {
        /// The piece.
        piece: usize,
        /// The corner.
        at: Point,
        /// The engine's name.
        engine: &'static str,
    },
    /// The polygon was to be in longitudes and latitudes, and cannot be.
    #[error(transparent)]
    NotDegrees(Box<PolygonError>),
    /// An island does not name one share for each piece, or names one twice.
    #[error("each piece of an island needs a `share` of its own")]
    SharesOfIsland,
    /// The islands of a feature are not all there, in their order and with the same problem.
    #[error("island {island} of the feature's {count} is missing, or is not where it belongs")]
    MissingIsland {
        /// Its place in the feature, from 0.
        island: usize,
        /// How many islands the feature has.
        count: usize,
    },
    /// A piece is part of a share that the feature does not have.
    #[error("a piece is part of share {share}, but the feature's shares are 0 to {last}")]
    NoSuchShare {
        /// The share.
        share: usize,
        /// The last that there is.
        last: usize,
    },
    /// A share has no piece.
    #[error("share {0} has no piece on any island")]
    EmptyShare(usize),
    /// The pieces of a share do not add up to its area.
    #[error("share {share} has the area {} over all islands, but is due {}", .area.brief(), .due.brief())]
    WrongShare {
        /// The share.
        share: usize,
        /// The area of its pieces.
        area: Box<Number>,
        /// What it should be, or may be at most.
        due: Box<Number>,
    },
}
