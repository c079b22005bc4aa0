//! The formats that are not text.

use std::io::Read;
use std::path::Path;

use super::foreign;
use crate::read::drawing::{BINARY_DXF, read_binary_dxf};
use crate::read::harvest::{About, Harvest};
#[cfg(feature = "zip")]
use crate::read::maps::archive::Archive;
use crate::read::maps::shapefile::{self, Shapefile};
use crate::read::maps::wkb;
use crate::read::mask::netpbm;
use crate::read::syntax::{Decoder, Position, unplaced};
use crate::{MAX_TEXT_BYTES, ReadError};

pub(super) enum Binary {
    Dxf,
    Wkb,
    Shapefile,
    Netpbm(netpbm::Header),
    #[cfg(feature = "png")]
    Png,
    #[cfg(feature = "zip")]
    Zip,
}

/// A file that yields its polygons a few at a time, since their properties take far more room once they are read.
pub(super) enum Records {
    Shapefile(Shapefile),
    #[cfg(feature = "zip")]
    Archive(Archive),
}

impl Records {
    /// Reads some more, and tells whether anything was left.
    pub fn advance(&mut self, harvest: &mut Harvest) -> Result<bool, ReadError> {
        match self {
            Self::Shapefile(shapefile) => Ok(shapefile.advance(harvest)?),
            #[cfg(feature = "zip")]
            Self::Archive(archive) => archive.advance(harvest),
        }
    }
}

impl Binary {
    /// The format of a stream, or `None` if it may be text. It fails for a format that is known but cannot be read.
    pub fn of(source: &mut dyn Read, decoder: &mut Decoder) -> Result<Option<Self>, ReadError> {
        Ok(Some(match decoder.peek(source, BINARY_DXF.len())? {
            start if start.starts_with(BINARY_DXF) => Self::Dxf,
            start if start.starts_with(shapefile::MAGIC) => Self::Shapefile,
            start if wkb::has_area(start).is_some() => Self::Wkb,
            #[cfg(feature = "png")]
            [0x89, b'P', b'N', b'G', ..] => Self::Png,
            #[cfg(feature = "zip")]
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Self::Zip,
            [b'P', b'4'..=b'6', ..] => {
                let header = netpbm::Header::parse(decoder.peek(source, netpbm::HEAD)?);
                header.iter().try_for_each(netpbm::Header::check).map_err(unplaced)?;
                return Ok(header.map(Self::Netpbm));
            }
            start => return foreign::by_start(start).map_or(Ok(None), Err),
        }))
    }

    /// Reads the stream that `decoder` has looked into, or gives the records that are left to be read.
    pub fn read(
        self,
        source: &mut dyn Read,
        mut decoder: Decoder,
        path: Option<&Path>,
        harvest: &mut Harvest,
    ) -> Result<Option<Records>, ReadError> {
        let bytes = match decoder.peek(source, MAX_TEXT_BYTES + 1)? {
            bytes if bytes.len() > MAX_TEXT_BYTES => return Err(ReadError::TooLarge),
            bytes => bytes.to_vec(),
        };
        drop(decoder);
        match self {
            Self::Dxf => read_binary_dxf(&bytes, &harvest.options)?.finish(harvest)?,
            Self::Wkb => wkb::read(&bytes, Position::default(), &About::default(), harvest)?,
            Self::Netpbm(header) => header.read(&bytes, harvest).map_err(unplaced)?,
            Self::Shapefile => {
                let companions = path.map(shapefile::companions_of).transpose()?.unwrap_or_default();
                return Ok(Some(Records::Shapefile(Shapefile::new(bytes, companions, harvest)?)));
            }
            #[cfg(feature = "png")]
            Self::Png => crate::read::mask::png::read(&bytes, harvest).map_err(unplaced)?,
            #[cfg(feature = "zip")]
            Self::Zip => return Ok(Some(Records::Archive(Archive::new(bytes, harvest)?))),
        }
        Ok(None)
    }
}
