//! The areas of pieces, and the shares that several islands hold together.

use itertools::Itertools;
use starcut_kernel::Number;

use super::rules::measures;
use crate::{Areas, CheckError, Partition, Piece};

impl Partition {
    /// The area of one of its pieces, or of its polygon as a piece. It is exact in the plane. For longitudes and
    /// latitudes it is in square metres, to 12 digits.
    pub fn area_of(&self, piece: &Piece) -> Number {
        measures::area(piece, self.problem.is_lon_lat())
    }

    /// For each piece the share that it is part of, from 0, if a whole feature was shared out.
    pub fn shares(&self) -> Option<&[usize]> {
        self.problem.island().map(|island| &island.shares[..])
    }

    /// Checks that these are all islands of one feature, in their order, and that the pieces of each share add up to
    /// its area. It gives a sentence about that. Each island must also pass its own [check](Self::check).
    ///
    /// # Errors
    /// At the first island or share that is missing or wrong.
    pub fn check_feature<'a>(islands: impl IntoIterator<Item = &'a Self>) -> Result<String, CheckError> {
        let islands = islands.into_iter().collect_vec();
        let Some(first) = islands.first().and_then(|first| first.problem.island()) else {
            return Err(CheckError::MissingIsland { island: 0, count: islands.len().max(1) });
        };
        let is_lon_lat = islands[0].problem.is_lon_lat();
        let is_in_place = |index: usize| {
            let problem = islands.get(index).map(|partition| &partition.problem);
            let island =
                problem.filter(|problem| problem.is_lon_lat() == is_lon_lat).and_then(|one| one.island());
            index < first.count
                && island.is_some_and(|own| {
                    (own.index, own.count, &own.areas) == (index, first.count, &first.areas)
                })
        };
        if let Some(island) = (0..first.count.max(islands.len())).find(|&index| !is_in_place(index)) {
            return Err(CheckError::MissingIsland { island, count: first.count });
        }

        let portions = islands.iter().flat_map(|partition| {
            let areas = partition.pieces.iter().map(|piece| partition.area_of(piece));
            partition.shares().unwrap_or_default().iter().copied().zip(areas)
        });
        let by_share = portions.into_grouping_map().sum().into_iter().sorted().collect_vec();
        let count = match &first.areas {
            Areas::Parts(parts) => *parts,
            Areas::Shares(shares) => shares.len(),
            Areas::MaxArea(_) => by_share.len(),
        };
        if let Some(&(share, _)) = by_share.last().filter(|last| last.0 >= count) {
            return Err(CheckError::NoSuchShare { share, last: count.saturating_sub(1) });
        } else if let Some(share) =
            (0..count).find(|&share| by_share.get(share).is_none_or(|found| found.0 != share))
        {
            return Err(CheckError::EmptyShare(share));
        }
        let whole = islands.iter().map(|partition| partition.area_of(&(&partition.polygon).into())).sum();
        let found = by_share.into_iter().map(|(_, area)| area).collect();
        measures::check_dues("share", &whole, found, &first.areas, is_lon_lat).map_err(|error| match error {
            CheckError::WrongArea { piece: share, area, due } => {
                CheckError::WrongShare { share, area: area.into(), due: due.into() }
            }
            error => error,
        })
    }
}
