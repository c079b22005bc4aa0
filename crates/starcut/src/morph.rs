//! The call that blends one polygon into another.

use starcut_morph::{Morph, MorphSettings};
use starcut_polygon::ToPolygon;

use crate::{Error, Options};

/// Blends `a` into `b` through their [compatible](crate::compatible()) star partitions. Neither may
/// have holes.
///
/// Corner i of `a` goes to corner i of `b`, unless their counts differ or the settings ask to
/// [align](crate::align()) them. The first and the last frame are exactly the inputs. Those between
/// can cross themselves, and [`Morph::faults`] lists each one that does.
///
/// ```
/// use starcut::io::{Animation, Format};
/// use starcut::{MorphSettings, Options};
///
/// let letter_u = [[0, 0], [9, 0], [9, 9], [6, 9], [6, 3], [3, 3], [3, 9], [0, 9]];
/// let letter_l = [[0, 0], [7, 0], [7, 3], [3, 3], [3, 9], [0, 9]];
/// let settings = MorphSettings::default().with_frames(12);
/// let morph = starcut::morph(&letter_u, &letter_l, settings, &Options::default())?;
/// assert_eq!((morph.frames.len(), morph.faults().count()), (12, 0));
///
/// let picture = Animation::new(&morph.frames).render(Format::Svg).text;
/// assert!(picture.contains("<animate"));
/// # Ok::<(), starcut::Error>(())
/// ```
pub fn morph(
    a: &(impl ToPolygon + ?Sized),
    b: &(impl ToPolygon + ?Sized),
    settings: MorphSettings,
    options: &Options,
) -> Result<Morph, Error> {
    let morph =
        starcut_morph::morph(&*a.to_polygon()?, &*b.to_polygon()?, settings, &options.start_budget())?;
    morph.pair.check().map_err(|error| Error::FailedPairCheck(error.into()))?;
    Ok(morph)
}
