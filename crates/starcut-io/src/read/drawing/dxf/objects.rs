//! The objects that clip blocks: a spatial filter, in a dictionary in the dictionary of its `INSERT`.

use hashbrown::HashMap;
use itertools::Itertools;

use super::numbers::exact;
use super::records::DxfRecord;
use crate::read::drawing::affine::Affine;
use crate::read::drawing::contour::Contour;

/// By their handles, in upper case.
#[derive(Default)]
pub struct Objects {
    /// What each dictionary has under the name of a filter.
    filters: HashMap<String, String>,
    /// In the coordinates of the block. `None` for one that cannot be read, or that keeps what is outside it.
    boundaries: HashMap<String, Option<Contour>>,
}

impl Objects {
    pub fn add(&mut self, record: &DxfRecord) {
        let Some(handle) = record.value(5).map(str::to_ascii_uppercase) else { return };
        if record.kind == "SPATIAL_FILTER" && record.value(71) != Some("0") {
            self.boundaries.insert(handle, boundary(record));
        } else if record.kind == "DICTIONARY" {
            let mut entries = record.groups.iter().tuple_windows();
            let entry =
                entries.find(|(name, _)| name.code == 3 && matches!(&*name.value, "ACAD_FILTER" | "SPATIAL"));
            self.filters.extend(entry.map(|(_, target)| (handle, target.value.to_ascii_uppercase())));
        }
    }

    /// `None` if the `INSERT` with this dictionary is not clipped.
    pub fn boundary(&self, extension: &str) -> Option<Option<&Contour>> {
        let filter = self.filters.get(self.filters.get(&extension.to_ascii_uppercase())?)?;
        self.boundaries.get(filter).map(Option::as_ref)
    }
}

fn boundary(filter: &DxfRecord) -> Option<Contour> {
    // An inverted clip is kept in a dictionary of the filter's own.
    if filter.value(360).is_some() {
        return None;
    }
    let all =
        |code| filter.groups.iter().filter(move |group| group.code == code).map(|group| exact(&group.value));
    let mut corners: Vec<_> = all(10).zip(all(20)).map(|(x, y)| Some([x?, y?])).collect::<Option<_>>()?;
    if let [[left, low], [right, high]] = &corners[..] {
        corners =
            [[left, low], [right, low], [right, high], [left, high]].map(|at| at.map(Clone::clone)).into();
    }
    // Two matrices of three rows end the record. The first leads into the block.
    let matrices: Vec<_> = all(40).collect::<Option<_>>()?;
    let rows = &matrices[matrices.len().checked_sub(24)?..];
    Some(
        Contour::polyline(corners, true)?
            .transformed(&Affine([0, 4, 1, 5, 3, 7].map(|place| rows[place].clone()))),
    )
}
