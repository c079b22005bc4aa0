//! Formats that people may hope to open, so that the refusal can name them.

use crate::ReadError;

/// How files start, with what they are and what to save instead.
const STARTS: [(&[u8], &str, &str); 26] = [
    // These two are read, unless their features are off.
    (b"PK\x03\x04", "a ZIP archive (the feature `zip` is off)", "its unpacked files"),
    (b"\x89PNG", "a PNG image (the feature `png` is off)", "PGM"),
    (b"\xd0\xcf\x11\xe0", "an old Office file, such as XLS", "CSV"),
    (b"\x1f\x8b", "compressed with gzip", "an uncompressed file"),
    (b"\xfd7zXZ", "compressed with xz", "an uncompressed file"),
    (b"\x28\xb5\x2f\xfd", "compressed with Zstandard", "an uncompressed file"),
    (b"7z\xbc\xaf", "a 7-Zip archive", "ZIP"),
    (b"Rar!\x1a", "a RAR archive", "ZIP"),
    (b"SQLite format", "a GeoPackage or another SQLite file", "GeoJSON"),
    (b"fgb\x03fgb", "a FlatGeobuf file", "GeoJSON"),
    (b"PAR1\x15", "a Parquet file", "GeoJSON"),
    (b"AC10", "a DWG drawing", "DXF"),
    (b"%PDF-", "a PDF document", "SVG"),
    (b"%!PS", "a PostScript document", "SVG"),
    (b"ISO-10303-21", "a STEP model", "DXF"),
    (b"ply\nformat ", "a PLY mesh", "DXF"),
    (b"ply\r\nformat ", "a PLY mesh", "DXF"),
    (b"ncols ", "an ESRI grid", "PNG or PGM"),
    (b"Version 300\n", "a MapInfo file", "GeoJSON"),
    (b"\xff\xd8\xff", "a JPEG image", "PNG"),
    (b"GIF87a", "a GIF image", "PNG"),
    (b"GIF89a", "a GIF image", "PNG"),
    (b"II*\0", "a TIFF image", "PNG"),
    (b"MM\0*", "a TIFF image", "PNG"),
    (b"8BPS\0", "a Photoshop image", "PNG"),
    (b"P7\nWIDTH", "a PAM image", "PNG"),
];

/// The refusal of a file that starts with these bytes, if its format is one of them.
pub(super) fn by_start(bytes: &[u8]) -> Option<ReadError> {
    let (format, instead) = match bytes {
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => ("a WebP image", "PNG"),
        [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => ("a BMP image", "PNG"),
        [3, _, 1..=12, 1..=31, ..] => ("a dBASE table, such as that of a Shapefile", "CSV, or give the .shp"),
        _ => STARTS
            .iter()
            .find(|(start, ..)| bytes.starts_with(start))
            .map(|&(_, format, instead)| (format, instead))?,
    };
    Some(ReadError::Unsupported { format, instead })
}

/// The same for text in which numbers could be taken for a table of points.
pub(super) fn by_lines(text: &str) -> Option<ReadError> {
    let has = |start: &str| text.lines().any(|line| line.trim_start().starts_with(start));
    let (format, instead) = match () {
        () if text.starts_with("solid") && has("facet normal") => ("an STL mesh", "DXF"),
        () if has("v ") && has("f 1") => ("an OBJ mesh", "DXF"),
        () if text.starts_with("PROJCS[") || text.starts_with("GEOGCS[") => {
            ("a reference system, such as that of a Shapefile", "GeoJSON, or give the .shp")
        }
        () => return None,
    };
    Some(ReadError::Unsupported { format, instead })
}

/// Whether decoded text is more likely binary data that happens to have no zero byte.
pub(super) fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(4096)];
    let controls =
        sample.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    controls >= 4 && 20 * controls > sample.len()
}
