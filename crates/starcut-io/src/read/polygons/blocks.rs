//! Cuts a stream of WKT or JSON into stretches that can be parsed alone, so that memory stays small.
//!
//! The cuts depend on the text only, never on how it arrived.

/// What a stretch holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Block {
    /// Whole geometries or documents.
    Whole,
    /// A feature collection, up to the bracket that opens its features.
    Head,
    /// Some of its features.
    Features,
    /// Its rest, from the bracket that closes them.
    Tail,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    Code,
    String,
    Escape,
    LineComment,
    BlockComment,
}

pub(super) struct Scanner {
    pub is_json: bool,
    /// What the text since the last cut holds.
    pub block: Block,
    /// How much of that text is scanned.
    at: usize,
    depth: usize,
    within: Within,
    /// The line ends since the current record opened.
    lines: usize,
    /// Whether the last record stood on one line, so that the next is likely to.
    is_line_by_line: bool,
}

impl Scanner {
    pub fn new(is_json: bool) -> Self {
        let (block, within) = (Block::Whole, Within::Code);
        Self { is_json, block, at: 0, depth: 0, within, lines: 0, is_line_by_line: false }
    }

    /// The length and kind of the first block of `rest`, if it is all there. `rest` starts at the last cut.
    pub fn next_block(&mut self, rest: &str) -> Option<(usize, Block)> {
        let bytes = rest.as_bytes();
        while let Some(&byte) = bytes.get(self.at) {
            // Most of a file is numbers, which change nothing but an escape.
            if is_in_numbers(&byte) && self.within != Within::Escape {
                self.at += bytes[self.at..].iter().take_while(|byte| is_in_numbers(byte)).count();
                continue;
            }
            let before = self.at.checked_sub(1).map(|at| bytes[at]);
            self.at += 1;
            self.lines += usize::from(byte == b'\n');
            self.within = match (self.within, byte) {
                (Within::BlockComment, b'/') if before == Some(b'*') => Within::Code,
                (Within::BlockComment, _) => Within::BlockComment,
                (_, b'\n') | (Within::String, b'"') => Within::Code,
                (Within::String, b'\\') => Within::Escape,
                (Within::String | Within::Escape, _) => Within::String,
                (Within::LineComment, _) => Within::LineComment,
                (_, b'#') if !self.is_json => Within::LineComment,
                (_, b'"') if self.is_json => Within::String,
                (_, b'/') if self.is_json && before == Some(b'/') => Within::LineComment,
                (_, b'*') if self.is_json && before == Some(b'/') => Within::BlockComment,
                _ => Within::Code,
            };
            if self.within == Within::Code {
                let (kind, seen) = (self.block, &rest.as_bytes()[..self.at - 1]);
                let cut = if self.is_json { self.json_cut(byte, seen) } else { self.wkt_cut(byte) };
                if let Some(length) = cut {
                    self.at -= length;
                    let is_head = (kind, self.block) == (Block::Whole, Block::Features);
                    return Some((length, if is_head { Block::Head } else { kind }));
                }
            }
        }
        None
    }

    fn wkt_cut(&mut self, byte: u8) -> Option<usize> {
        match byte {
            b'(' => self.depth += 1,
            b')' => {
                self.depth = self.depth.saturating_sub(1);
                return (self.depth == 0).then_some(self.at);
            }
            _ => {}
        }
        None
    }

    /// `seen` is the text before `byte`.
    fn json_cut(&mut self, byte: u8, seen: &[u8]) -> Option<usize> {
        let floor = if self.block == Block::Features { 2 } else { 0 };
        match byte {
            b'[' if self.block == Block::Whole && self.depth == 1 && ends_with_features_key(seen) => {
                (self.depth, self.block, self.is_line_by_line) = (2, Block::Features, false);
                Some(self.at)
            }
            b'{' if self.depth > floor && self.starts_after_broken_line(seen) => {
                (self.depth, self.lines) = (floor + 1, 0);
                seen.iter().rposition(|&byte| byte == b'\n')
            }
            b'{' | b'[' => {
                if self.depth == floor {
                    self.lines = 0;
                }
                self.depth += 1;
                None
            }
            b']' if self.block == Block::Features && self.depth == floor => {
                (self.depth, self.block) = (1, Block::Tail);
                Some(self.at - 1)
            }
            b'}' | b']' if self.depth > floor => {
                self.depth -= 1;
                (self.depth == floor).then(|| {
                    self.is_line_by_line = self.lines == 0 && self.block != Block::Tail;
                    if self.block == Block::Tail {
                        self.block = Block::Whole;
                    }
                    self.at
                })
            }
            _ => None,
        }
    }

    /// Whether a brace starts the line after a record that should have ended on its own line.
    fn starts_after_broken_line(&self, seen: &[u8]) -> bool {
        let Some(line) = seen.strip_suffix(b"\n").or_else(|| seen.strip_suffix(b"\n\x1e")) else {
            return false;
        };
        let goes_on = matches!(line.trim_ascii_end().last(), Some(b'[' | b':'));
        self.is_line_by_line && self.lines == 1 && !goes_on
    }
}

fn ends_with_features_key(seen: &[u8]) -> bool {
    let key = seen.trim_ascii_end().strip_suffix(b":");
    key.is_some_and(|key| key.trim_ascii_end().ends_with(b"\"features\""))
}

fn is_in_numbers(byte: &u8) -> bool {
    matches!(byte, b'0'..=b'9' | b' ' | b',' | b'-' | b'.')
}
