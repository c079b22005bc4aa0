//! The arguments by which partitions are minimal.

use super::named::named;

named! {
    /// The argument by which a partition is minimal.
    #[non_exhaustive]
    pub enum Proof {
        /// There is only one piece.
        SinglePiece = "single-piece",
        /// There are two pieces, and the polygon has a hole, which one piece cannot have.
        Hole = "hole",
        /// The boundary alone cannot be shared out among fewer pieces.
        BoundaryBound = "boundary-bound",
        /// The boundary cannot be shared out among fewer pieces without lines of sight that cross.
        CrossingBound = "crossing-bound",
        /// A search over all candidate centers found no partition with fewer pieces.
        ExhaustiveSearch = "exhaustive-search",
        /// A dynamic program over all diagonals found nothing better.
        DynamicProgram = "dynamic-program",
        /// The polygon's angles cannot be made up from fewer pieces.
        AngleBound = "angle-bound",
        /// There are as many points, no two of which can lie in one piece.
        IndependentWitnesses = "independent-witnesses",
        /// In any allowed direction, the polygon has as many highest or lowest places, and a monotone piece has one.
        PeakBound = "peak-bound",
        /// In no allowed direction can more pairs of peaks be joined by straight cuts that do not cross.
        ChordSet = "chord-set",
        /// In no allowed direction can more pairs of peaks be joined by monotone paths.
        PathMatching = "path-matching",
        /// The problem itself says how many pieces there are.
        GivenCount = "given-count",
        /// Fewer pieces cannot have the polygon's area.
        AreaBound = "area-bound",
        /// Fewer pieces cannot reach across the polygon.
        ExtentBound = "extent-bound",
        /// Edges and diagonals have weights that no better partition's pieces can add up to, perhaps case by case.
        WeightBound = "weight-bound",
        /// Fewer centers cannot see all of the boundary, as weights on some of its points show.
        CoverBound = "cover-bound",
    }
}
