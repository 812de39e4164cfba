//! Cuts a stream into text, controls and whole sequences.
//!
//! vte could do this alone, but it hands text over one character at a time, replaces bytes that
//! are not UTF-8, and lets an open string swallow the rest of the input.

pub const ESC: u8 = 0x1b;
const BEL: u8 = 0x07;
const CAN: u8 = 0x18;
const SUB: u8 = 0x1a;
const DEL: u8 = 0x7f;
/// U+009C, the string terminator as one character.
const ST: [u8; 2] = [0xc2, 0x9c];

#[derive(Debug, PartialEq, Eq)]
pub enum Token {
    /// Anything printable, tabs included.
    Text,
    Control(u8),
    /// `ESC [`, parameters and a final byte, or `ESC` and a short command.
    Sequence,
    /// `ESC ]` and its [`payload`]. A terminator of BEL or `ESC \` is the next token.
    Osc,
    /// A control string other than OSC, or a sequence that was broken off.
    Ignored,
    /// A sequence or a character that the next input may complete.
    Unfinished,
}

/// The first token of `input`, which must not be empty, and its length.
pub fn next(input: &[u8]) -> (Token, usize) {
    match input {
        [ESC, b'[', ..] => sequence(input, 2, 0x3f),
        // `ESC k` is how a window is named in screen and tmux.
        [ESC, b']' | b'P' | b'X' | b'^' | b'_' | b'k', ..] => string(input),
        [ESC, ..] => sequence(input, 1, 0x2f),
        &[byte, ..] if is_control(byte) => (Token::Control(byte), 1),
        _ => text(input),
    }
}

/// What a [`Token::Osc`] holds between `ESC ]` and its terminator.
pub fn payload(osc: &[u8]) -> &[u8] {
    osc[2..].strip_suffix(&ST).unwrap_or(&osc[2..])
}

fn is_control(byte: u8) -> bool {
    (byte < b' ' && byte != b'\t') || byte == DEL
}

/// Reads a sequence: `introducer` bytes, any number of bytes from the space up to `last_inner`, and
/// one final byte.
fn sequence(input: &[u8], introducer: usize, last_inner: u8) -> (Token, usize) {
    let end = (introducer..input.len()).find(|&at| !(b' '..=last_inner).contains(&input[at]));
    match end {
        None => (Token::Unfinished, input.len()),
        Some(end) if input[end].is_ascii_graphic() => (Token::Sequence, end + 1),
        Some(end) => (Token::Ignored, end),
    }
}

fn string(input: &[u8]) -> (Token, usize) {
    let terminated = if input[1] == b']' {
        Token::Osc
    } else {
        Token::Ignored
    };
    for end in 2..input.len() {
        match input[end..] {
            [BEL | ESC, ..] => return (terminated, end),
            [CAN | SUB | b'\n', ..] => return (Token::Ignored, end),
            // Left for the next token, this terminator would be taken for text.
            [first, second, ..] if [first, second] == ST => return (terminated, end + ST.len()),
            _ => {}
        }
    }
    (Token::Unfinished, input.len())
}

fn text(input: &[u8]) -> (Token, usize) {
    match find_control(input).unwrap_or_else(|| input.len() - cut_character(input)) {
        0 => (Token::Unfinished, input.len()),
        length => (Token::Text, length),
    }
}

/// The offset of the first control. memchr searches for three bytes at most and there are 32
/// controls, so this tests eight bytes at a time with integer arithmetic.
fn find_control(input: &[u8]) -> Option<usize> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // Sets the top bit of the first byte that is under `limit`, and of no byte before it.
    let under = |word: u64, limit: u8| word.wrapping_sub(ONES * u64::from(limit)) & !word;
    let mut at = 0;
    while let Some(&bytes) = input[at..].first_chunk() {
        let word = u64::from_le_bytes(bytes);
        let hits = (under(word, b' ') | under(word ^ (ONES * u64::from(DEL)), 1)) & (ONES << 7);
        at += hits.trailing_zeros() as usize / 8;
        if hits != 0 {
            if input[at] != b'\t' {
                return Some(at);
            }
            at += 1;
        }
    }
    (at..input.len()).find(|&at| is_control(input[at]))
}

/// How many bytes at the end of `input` are the start of a longer character.
fn cut_character(input: &[u8]) -> usize {
    let is_cut = |&length: &usize| {
        str::from_utf8(&input[input.len() - length..])
            .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
    };
    (1..=input.len().min(3)).find(is_cut).unwrap_or(0)
}
