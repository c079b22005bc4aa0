//! The one place where bytes become text.

use std::io::{self, Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::code_page::declared_code_page;
use crate::ReadError;

const CHUNK: usize = 1 << 16;
/// How much text a guess at the code page looks at.
const SAMPLE: usize = 1 << 20;
/// How far into a file it may declare its code page.
const HEAD: usize = 1 << 15;
const FIRST_CHUNK: usize = 4096;
/// So many characters beyond ASCII are valid UTF-8 only if they are meant to be.
const BEYOND_CHANCE: usize = 4;
const LEAD_IN: usize = 16;

enum Scheme {
    /// ASCII so far.
    Open,
    Known(encoding_rs::Decoder),
    Utf32(fn([u8; 4]) -> u32),
}

/// Decodes a stream into text in which every line ends with `\n` alone.
#[derive(Default)]
pub(crate) struct Decoder {
    scheme: Option<Scheme>,
    given: Option<&'static Encoding>,
    chunk: Vec<u8>,
    undecoded: Vec<u8>,
    head: Vec<u8>,
    /// The last ASCII before the first other byte, since a guess goes by whole words.
    lead_in: Vec<u8>,
    at_end: bool,
    after_return: bool,
    /// DOS tools end a file with Ctrl-Z, and some pad it with zeros.
    padding: usize,
    is_garbled: bool,
    /// What the user should know about how the text was decoded.
    pub notes: Vec<String>,
}

impl Decoder {
    /// `given` is the encoding of text that has no byte-order mark.
    pub fn new(given: Option<&'static Encoding>) -> Self {
        Self { given, ..Self::default() }
    }

    /// The bytes that are not decoded yet: at least `count`, unless the stream ends sooner.
    pub fn peek(&mut self, source: &mut dyn Read, count: usize) -> Result<&[u8], ReadError> {
        self.chunk.resize(self.chunk.len().max(FIRST_CHUNK), 0);
        while self.undecoded.len() < count && !self.at_end {
            match source.read(&mut self.chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                read => {
                    let read = &self.chunk[..read.map_err(|error| ReadError::Io(error.to_string()))?];
                    self.at_end = read.is_empty();
                    self.undecoded.extend(read);
                    self.head.extend(read.iter().take(HEAD - self.head.len()));
                    // Small files need only a small buffer.
                    if read.len() == self.chunk.len() {
                        self.chunk.resize(CHUNK.min(4 * self.chunk.len()), 0);
                    }
                }
            }
        }
        Ok(&self.undecoded)
    }

    /// Appends some more text, and tells whether any may follow.
    pub fn read_into(&mut self, source: &mut dyn Read, text: &mut String) -> Result<bool, ReadError> {
        let decoded = self.next_stretch(source)?;
        self.append_tidied(&decoded, text)?;
        Ok(!self.at_end || !self.undecoded.is_empty())
    }

    fn next_stretch(&mut self, source: &mut dyn Read) -> Result<String, ReadError> {
        let scheme = self.scheme.take().map_or_else(|| self.marked_scheme(source), Ok)?;
        self.peek(source, if matches!(scheme, Scheme::Utf32(_)) { 4 } else { 1 })?;
        let scheme = match scheme {
            Scheme::Open if self.undecoded.first().is_some_and(|byte| !byte.is_ascii()) => {
                Scheme::Known(self.unmarked_encoding(source)?.new_decoder_without_bom_handling())
            }
            scheme => scheme,
        };
        let mut stretch = String::new();
        let (used, name, is_garbled) = match self.scheme.insert(scheme) {
            Scheme::Open => {
                let ascii = Encoding::ascii_valid_up_to(&self.undecoded);
                stretch += str::from_utf8(&self.undecoded[..ascii]).unwrap_or_default();
                self.lead_in.extend(&self.undecoded[ascii.saturating_sub(LEAD_IN)..ascii]);
                self.lead_in.drain(..self.lead_in.len().saturating_sub(LEAD_IN));
                (ascii, "ASCII", false)
            }
            Scheme::Known(decoder) => {
                stretch.reserve(decoder.max_utf8_buffer_length(self.undecoded.len()).unwrap_or(0));
                let (_, used, is_garbled) =
                    decoder.decode_to_string(&self.undecoded, &mut stretch, self.at_end);
                (used, decoder.encoding().name(), is_garbled)
            }
            Scheme::Utf32(unit) => {
                let (units, rest) = self.undecoded.as_chunks();
                stretch.extend(units.iter().map(|&bytes| char::from_u32(unit(bytes)).unwrap_or('\u{fffd}')));
                let used = self.undecoded.len() - if self.at_end { 0 } else { rest.len() };
                (used, "UTF-32", stretch.contains('\u{fffd}'))
            }
        };
        if is_garbled && !std::mem::replace(&mut self.is_garbled, true) {
            self.notes
                .push(format!("some characters are not valid {name}, and were replaced; see --encoding"));
        }
        self.undecoded.drain(..used);
        Ok(stretch)
    }

    /// A byte-order mark, or the zero bytes of a first ASCII character, tell the encoding.
    fn marked_scheme(&mut self, source: &mut dyn Read) -> Result<Scheme, ReadError> {
        let encoding = match self.peek(source, 4)? {
            [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => return Ok(Scheme::Utf32(u32::from_le_bytes)),
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => return Ok(Scheme::Utf32(u32::from_be_bytes)),
            [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => Some(UTF_16LE),
            [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => Some(UTF_16BE),
            [0xef, 0xbb, 0xbf, ..] => Some(UTF_8),
            _ => self.given,
        };
        Ok(encoding
            .map_or(Scheme::Open, |encoding| Scheme::Known(encoding.new_decoder_without_bom_handling())))
    }

    /// The encoding of the text from its first byte beyond ASCII on. Only names and properties depend on it.
    fn unmarked_encoding(&mut self, source: &mut dyn Read) -> Result<&'static Encoding, ReadError> {
        let is_utf8 = |bytes: &[u8], is_whole: bool| {
            str::from_utf8(bytes).err().is_none_or(|error| error.error_len().is_none() && !is_whole)
        };
        if let Some(declared) = declared_code_page(&String::from_utf8_lossy(&self.head)) {
            // Many programs declare the Western page, or that of their template, and write UTF-8.
            let sample = self.peek(source, SAMPLE)?;
            let leading_bytes = sample.iter().filter(|&&byte| byte >= 0xc0).count();
            let is_meant = declared == WINDOWS_1252 || leading_bytes >= BEYOND_CHANCE;
            let is_valid = is_utf8(sample, sample.len() < SAMPLE);
            return Ok(if is_valid && is_meant { UTF_8 } else { declared });
        }
        // The rest of the line decides, so that a slow stream of UTF-8 is not held up.
        while self.undecoded.len() < SAMPLE && !self.at_end && !self.undecoded.contains(&b'\n') {
            self.peek(source, self.undecoded.len() + 1)?;
        }
        let line = self.undecoded.iter().take(SAMPLE).take_while(|&&byte| byte != b'\n').count();
        if is_utf8(&self.undecoded[..line], line < SAMPLE) {
            return Ok(UTF_8);
        }
        let lead_in = std::mem::take(&mut self.lead_in);
        let sample = self.peek(source, SAMPLE)?;
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&lead_in, false);
        detector.feed(&sample[..sample.len().min(SAMPLE)], false);
        let guess = detector.guess(None, Utf8Detection::Deny);
        self.notes.push(format!(
            "the text is not UTF-8, and was read as {}; if names look wrong, give --encoding",
            guess.name()
        ));
        Ok(guess)
    }

    fn append_tidied(&mut self, mut decoded: &str, text: &mut String) -> Result<(), ReadError> {
        // Joining files leaves byte-order marks inside.
        const SPECIAL: [char; 4] = ['\r', '\0', '\x1a', '\u{feff}'];
        // Without an early exit, this look at each byte is done many at a time.
        let has_special =
            decoded.bytes().fold(false, |found, byte| found | matches!(byte, b'\r' | 0 | 0x1a | 0xef));
        if !has_special && !self.after_return && self.padding == 0 {
            text.push_str(decoded);
            return Ok(());
        }
        while let Some(first) = decoded.chars().next() {
            let after_return = std::mem::replace(&mut self.after_return, first == '\r');
            let length = match first {
                '\0' | '\x1a' if self.padding < CHUNK => {
                    self.padding += 1;
                    1
                }
                '\n' if after_return => 1,
                '\r' | '\n' => {
                    text.push('\n');
                    1
                }
                _ if self.padding > 0 => return Err(ReadError::UnknownFormat),
                '\u{feff}' => first.len_utf8(),
                _ => {
                    let plain = &decoded[..decoded.find(SPECIAL).unwrap_or(decoded.len())];
                    text.push_str(plain);
                    plain.len()
                }
            };
            decoded = &decoded[length..];
        }
        Ok(())
    }
}
