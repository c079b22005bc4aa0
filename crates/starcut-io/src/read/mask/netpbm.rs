//! PGM, and its siblings PBM and PPM, as text or binary.

use super::bitmap::{Bitmap, check_size, lightness};
use crate::read::harvest::Harvest;
use crate::words::excerpt;

/// How much of a file tells whether it is such an image.
pub const HEAD: usize = 4096;

pub struct Header {
    /// The digit after the `P`.
    kind: u8,
    width: usize,
    height: usize,
    /// The level of white.
    full: u32,
    /// Where the pixels start.
    end: usize,
}

/// Moves past white space and comments, and then past the word that it gives.
fn next_word<'a>(rest: &mut &'a [u8]) -> &'a [u8] {
    *rest = rest.trim_ascii_start();
    while rest.starts_with(b"#") {
        *rest = rest[rest.iter().position(|byte| b"\r\n".contains(byte)).unwrap_or(rest.len())..]
            .trim_ascii_start();
    }
    let length = rest.iter().position(|&byte| byte.is_ascii_whitespace() || byte == b'#');
    rest.split_off(..length.unwrap_or(rest.len())).unwrap_or_default()
}

fn number(word: &[u8]) -> Option<usize> {
    let digit = |byte: &u8| byte.is_ascii_digit().then(|| usize::from(byte - b'0'));
    let value =
        word.iter().try_fold(0usize, |sum, byte| Some(sum.saturating_mul(10).saturating_add(digit(byte)?)));
    value.filter(|_| !word.is_empty())
}

impl Header {
    /// The header that starts a file, unless this is a table whose points are called `P1`, `P2` and so on.
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let bytes = &bytes[..bytes.len().min(HEAD)];
        let mut rest = bytes;
        let &[b'P', digit @ b'1'..=b'6'] = next_word(&mut rest) else { return None };
        let (kind, mut positive) = (digit - b'0', || number(next_word(&mut rest)).filter(|&value| value > 0));
        let (width, height) = (positive()?, positive()?);
        let full = if matches!(kind, 1 | 4) { 1 } else { u16::try_from(positive()?).ok()?.into() };
        let end = bytes.len() - rest.len() + 1;
        let mut words =
            std::iter::repeat_with(|| next_word(&mut rest)).take_while(|word| !word.is_empty()).take(8);
        let is_image = match kind {
            1 => words.all(|word| word.iter().all(|byte| b"01".contains(byte))),
            2 | 3 => words.next().is_none_or(|word| number(word).is_some()),
            _ => {
                words.nth(1).is_none_or(|word| !word.iter().all(|byte| b"0123456789+-.,".contains(byte)))
                    || !bytes.is_ascii()
            }
        };
        is_image.then_some(Self { kind, width, height, full, end })
    }

    pub fn is_binary(&self) -> bool {
        self.kind > 3
    }

    /// Fails if the image is too large, before its pixels are read.
    pub fn check(&self) -> Result<(), String> {
        check_size(self.width, self.height)
    }

    /// Reads the file that this starts.
    pub fn read(&self, bytes: &[u8], harvest: &mut Harvest) -> Result<(), String> {
        self.check()?;
        let mut rest = bytes.get(self.end - usize::from(!self.is_binary())..).unwrap_or_default();
        let (mut bitmap, mut channels) = (Bitmap::new(self.width, "light"), [0; 3]);
        let channels = &mut channels[..if self.kind.is_multiple_of(3) { 3 } else { 1 }];
        let mut digits: &[u8] = &[];
        for y in 0..self.height {
            let cut_off = || format!("the image is cut off in row {} of {}", y + 1, self.height);
            for x in 0..self.width {
                for channel in &mut *channels {
                    let level = match self.kind {
                        // In a bitmap 1 is black, and its digits need no space between them.
                        1 => {
                            digits = if digits.is_empty() { next_word(&mut rest) } else { digits };
                            1 ^ self.level(digits.split_off(..1).ok_or_else(cut_off)?)?
                        }
                        2 | 3 => self.level(
                            Some(next_word(&mut rest)).filter(|word| !word.is_empty()).ok_or_else(cut_off)?,
                        )?,
                        4 => u32::from(
                            !rest.get(y * self.width.div_ceil(8) + x / 8).ok_or_else(cut_off)? >> (7 - x % 8)
                                & 1,
                        ),
                        _ => {
                            match rest.split_off(..if self.full > 255 { 2 } else { 1 }).ok_or_else(cut_off)? {
                                &[high, low] => u16::from_be_bytes([high, low]).into(),
                                level => level[0].into(),
                            }
                        }
                    };
                    *channel = level;
                }
                bitmap.push(lightness(channels), self.full);
            }
        }
        if self.kind != 4 && !next_word(&mut rest).is_empty() {
            harvest
                .notes
                .push(format!("more follows the {} by {} pixels, and was not read", self.width, self.height));
        }
        bitmap.finish(harvest)
    }

    fn level(&self, word: &[u8]) -> Result<u32, String> {
        number(word).filter(|&level| level <= self.full as usize).map(|level| level as u32).ok_or_else(|| {
            format!(
                "a pixel needs a level from 0 to {}, but has `{}`",
                self.full,
                excerpt(&String::from_utf8_lossy(word))
            )
        })
    }
}
