//! The dBASE table that holds the properties of a Shapefile.

use std::ops::Range;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

use crate::JsonText;
use crate::read::harvest::Harvest;
use crate::read::syntax::numbered_code_page;

/// The length of the header, and of what it says about each field.
const BLOCK: usize = 32;
/// How much text a guess at the code page looks at.
const SAMPLE: usize = 1 << 20;
/// This language driver only means the code page of whichever computer wrote the file.
const USUAL_DRIVER: u8 = 0x57;

struct Field {
    name: String,
    kind: u8,
    /// Its place in a row.
    bytes: Range<usize>,
}

pub struct Table {
    /// The rows, each `width` bytes long.
    rows: Vec<u8>,
    width: usize,
    fields: Vec<Field>,
    encoding: &'static Encoding,
}

impl Table {
    /// `cpg` is the file that names the code page.
    pub fn new(mut bytes: Vec<u8>, cpg: Option<&[u8]>, harvest: &mut Harvest) -> Result<Self, &'static str> {
        const DAMAGED: &str = "the header of the .dbf is damaged or cut off";
        let header: [u8; BLOCK] = *bytes.first_chunk().ok_or(DAMAGED)?;
        let count = u32::from_le_bytes([header[4], header[5], header[6], header[7]]) as usize;
        let [start, width] = [8, 10].map(|at| usize::from(u16::from_le_bytes([header[at], header[at + 1]])));
        let (blocks, _) = bytes.get(BLOCK..start).filter(|_| width > 0).ok_or(DAMAGED)?.as_chunks::<BLOCK>();
        let declared = cpg.and_then(named_encoding).or_else(|| encoding_of_driver(header[29]));
        let encoding = harvest
            .options
            .encoding
            .or(declared)
            .unwrap_or_else(|| guess(&bytes[start..], header[29], harvest));

        // The first byte of a row marks it as deleted or not.
        let (mut fields, mut end) = (Vec::new(), 1);
        for block in blocks.iter().take_while(|block| block[0] != b'\r') {
            let (kind, length) = (block[11], usize::from(block[16]));
            if length == 0 || end + length > width {
                return Err(DAMAGED);
            }
            fields.push(Field { name: text(&block[..11], encoding), kind, bytes: end..end + length });
            end += length;
        }
        bytes.drain(..start);
        bytes.truncate(count.saturating_mul(width));
        Ok(Self { rows: bytes, width, fields, encoding })
    }

    pub fn len(&self) -> usize {
        self.rows.len() / self.width
    }

    pub fn is_deleted(&self, row: usize) -> bool {
        row < self.len() && self.rows[row * self.width] == b'*'
    }

    /// No properties beyond the last row.
    pub fn row(&self, row: usize) -> Vec<(String, JsonText)> {
        let Some(row) = self.rows.chunks_exact(self.width).nth(row) else { return Vec::new() };
        let property =
            |field: &Field| (field.name.clone(), self.value(field.kind, &row[field.bytes.clone()]));
        self.fields.iter().map(property).collect()
    }

    fn value(&self, kind: u8, bytes: &[u8]) -> JsonText {
        let plain = |json: &str| JsonText::from_valid(json.to_owned());
        let text = text(bytes, self.encoding);
        match (kind, text.as_bytes()) {
            (b'I', _) if bytes.len() == 4 => plain(&i32::from_le_bytes(bytes.as_chunks().0[0]).to_string()),
            (_, []) | (b'N' | b'F', [b'*', ..]) | (b'L', b"?") | (b'D', b"00000000") => plain("null"),
            (b'N' | b'F', _) => JsonText::number_or_string(&without_padding(&text)),
            (b'L', [letter]) => plain(if b"TtYy".contains(letter) { "true" } else { "false" }),
            (b'D', digits) if digits.len() == 8 && digits.is_ascii() => {
                JsonText::string(&format!("{}-{}-{}", &text[..4], &text[4..6], &text[6..]))
            }
            _ => JsonText::string(&text),
        }
    }
}

/// `-0.50` for `-00.50` or `-.50`, and `2.0` for `2.000`, since a field is filled to its width.
fn without_padding(number: &str) -> String {
    let (sign, digits) = number.strip_prefix('-').map_or(("", number), |digits| ("-", digits));
    let (whole, fraction) = digits.trim_start_matches('+').split_once('.').unwrap_or((digits, ""));
    let whole = whole.trim_start_matches(['+', '0']);
    match fraction {
        "" => format!("{sign}{whole:0>1}"),
        _ if fraction.contains(['e', 'E']) => format!("{sign}{whole:0>1}.{fraction}"),
        _ => format!("{sign}{whole:0>1}.{:0>1}", fraction.trim_end_matches('0')),
    }
}

fn text(bytes: &[u8], encoding: &'static Encoding) -> String {
    let end = bytes.iter().position(|&byte| byte == 0).unwrap_or(bytes.len());
    encoding.decode_without_bom_handling(bytes[..end].trim_ascii()).0.into_owned()
}

/// A `.cpg` holds a label, or a number such as `1252`, `ANSI 1251` or `88591`.
fn named_encoding(cpg: &[u8]) -> Option<&'static Encoding> {
    let name = str::from_utf8(cpg).ok()?.trim_start_matches('\u{feff}').trim();
    let number = name.trim_start_matches(|c: char| !c.is_ascii_digit());
    Encoding::for_label_no_replacement(name.as_bytes()).or_else(|| match number.strip_prefix("8859") {
        Some(part) => {
            Encoding::for_label(format!("iso-8859-{}", part.trim_start_matches(['-', '_'])).as_bytes())
        }
        None => numbered_code_page(number.parse().ok()?),
    })
}

fn encoding_of_driver(driver: u8) -> Option<&'static Encoding> {
    numbered_code_page(match driver {
        0x03 | 0x58 | 0x59 => 1252,
        0x13 | 0x7b => 932,
        0x26 | 0x65 => 866,
        0x4d | 0x7a => 936,
        0x4e | 0x79 => 949,
        0x4f | 0x78 => 950,
        0x50 | 0x7c => 874,
        0x7d => 1255,
        0x7e => 1256,
        0xc8 => 1250,
        0xc9 => 1251,
        0xca => 1254,
        0xcb => 1253,
        0xcc => 1257,
        _ => return None,
    })
}

fn guess(rows: &[u8], driver: u8, harvest: &mut Harvest) -> &'static Encoding {
    let rest = &rows[Encoding::ascii_valid_up_to(rows).saturating_sub(BLOCK)..];
    let sample = &rest[..rest.len().min(SAMPLE)];
    // The width of a field may cut a character in two.
    let (whole, broken) = sample.utf8_chunks().fold((0, 0), |(whole, broken), chunk| {
        (whole + chunk.valid().chars().filter(|c| !c.is_ascii()).count(), broken + chunk.invalid().len())
    });
    if 10 * broken <= whole {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    // GDAL writes Latin-1 under this driver, and a few accents are too little for a guess.
    let is_latin = driver == USUAL_DRIVER
        && broken < sample.iter().filter(|byte| byte.is_ascii_alphabetic()).count() / 2;
    let guess = if is_latin { encoding_rs::WINDOWS_1252 } else { detector.guess(None, Utf8Detection::Deny) };
    let name = guess.name();
    harvest
        .notes
        .push(format!("the .dbf is not UTF-8, and was read as {name}; if names look wrong, give --encoding"));
    guess
}
