//! The DEC line drawing set, in which curses programs draw boxes with lower-case letters.

/// What the bytes from `_` to `~` stand for.
const LINE_DRAWING: [char; 32] = [
    ' ', '◆', '▒', '␉', '␌', '␍', '␊', '°', '±', '␤', '␋', '┘', '┐', '┌', '└', '┼', '⎺', '⎻', '─',
    '⎼', '⎽', '├', '┤', '┴', '┬', '│', '≤', '≥', 'π', '≠', '£', '·',
];

/// Which of the character sets G0 and G1 hold line drawing, and which of the two is in use.
#[derive(Clone, Copy, Default)]
pub struct Charsets {
    draws_lines: [bool; 2],
    in_use: usize,
}

impl Charsets {
    /// `ESC ( name` for G0, and `ESC ) name` for G1. Every set but line drawing counts as ASCII.
    pub fn designate(&mut self, set: usize, name: u8) {
        self.draws_lines[set] = name == b'0';
    }

    /// Shift In selects G0, and Shift Out G1.
    pub fn select(&mut self, set: usize) {
        self.in_use = set;
    }

    /// `text` as it is displayed, if the set in use changes it.
    pub fn translate(self, text: &[u8]) -> Option<Vec<u8>> {
        if !self.draws_lines[self.in_use] {
            return None;
        }
        let mut drawn = Vec::with_capacity(text.len());
        for &byte in text {
            match LINE_DRAWING.get(usize::from(byte.wrapping_sub(b'_'))) {
                Some(line) => drawn.extend_from_slice(line.encode_utf8(&mut [0; 4]).as_bytes()),
                None => drawn.push(byte),
            }
        }
        Some(drawn)
    }
}
