//! Reads a program's raw output, which may be cut anywhere, and draws it on a [`Screen`].

use std::mem;

use super::screen::Screen;
use crate::ansi::{
    Charsets,
    token::{self, Token},
};

/// A longer sequence has no effect, except that a shell's mark counts without its command line.
pub const MAX_SEQUENCE_BYTES: usize = 128 << 10;
/// How much of a sequence that is too long is kept: enough for a mark and its secret.
const KEPT_OF_LONG_SEQUENCE: usize = 256;
/// Text is printed in pieces of at most this length, because measuring it reads a piece to its end.
const TEXT_PIECE_BYTES: usize = 1024;

const BEL: u8 = 0x07;
const BACKSPACE: u8 = 0x08;
const SHIFT_OUT: u8 = 0x0e;
const SHIFT_IN: u8 = 0x0f;
const ESC: u8 = 0x1b;

/// What a program sends that is not meant for the screen.
pub enum Signal<'a> {
    Bell,
    /// What is between `ESC ]` and the terminator.
    Osc(&'a [u8]),
}

/// The screen, and the modes that decide what reaches it.
#[derive(Default)]
pub struct Display {
    pub screen: Screen,
    /// Whether the alternate screen is on. What is drawn there is not output.
    pub is_full_screen: bool,
    pub bracketed_paste: bool,
    charsets: Charsets,
}

#[derive(Default)]
pub struct Parser {
    vte: vte::Parser,
    /// The start of a sequence or of a character.
    unfinished: Vec<u8>,
    /// Whether the unfinished sequence has lost its middle, because it is too long.
    is_shortened: bool,
}

impl Parser {
    pub fn feed(
        &mut self,
        input: &[u8],
        display: &mut Display,
        mut on_signal: impl FnMut(Signal, &mut Display),
    ) {
        let mut joined = mem::take(&mut self.unfinished);
        let mut rest = input;
        if !joined.is_empty() {
            joined.extend_from_slice(input);
            rest = &joined;
        }
        while !rest.is_empty() {
            let (token, length) = next_token(rest);
            let bytes;
            (bytes, rest) = rest.split_at(length);
            let is_too_long = mem::take(&mut self.is_shortened) || length > MAX_SEQUENCE_BYTES;
            match token {
                Token::Text => display.print(bytes),
                Token::Control(BEL) => on_signal(Signal::Bell, display),
                Token::Control(control) => display.control(control),
                // Most sequences only set colours, which the stream does not keep.
                Token::Sequence if !is_too_long && !bytes.ends_with(b"m") => {
                    self.vte.advance(display, bytes);
                }
                Token::Osc if !is_too_long => {
                    on_signal(Signal::Osc(token::payload(bytes)), display)
                }
                Token::Osc if bytes.starts_with(b"\x1b]133;") => {
                    on_signal(Signal::Osc(whole_fields(&bytes[2..])), display);
                }
                Token::Unfinished if is_too_long => {
                    self.unfinished = bytes[..KEPT_OF_LONG_SEQUENCE].to_vec();
                    self.is_shortened = true;
                }
                Token::Unfinished => self.unfinished = bytes.to_vec(),
                _ => {}
            }
            // The BEL that ends a string is no bell.
            if matches!(token, Token::Osc | Token::Ignored) && is_open_string(bytes) {
                rest = rest.strip_prefix(&[BEL]).unwrap_or(rest);
            }
        }
    }

    /// The output has ended, so the bytes of half a character are printed as they are.
    pub fn finish(&mut self, display: &mut Display) {
        let rest = mem::take(self).unfinished;
        if !rest.is_empty() && rest[0] != ESC {
            display.print(&rest);
        }
    }
}

fn next_token(input: &[u8]) -> (Token, usize) {
    match input {
        [ESC, ..] => token::next(input),
        _ => token::next(&input[..input.len().min(TEXT_PIECE_BYTES)]),
    }
}

/// Whether `sequence` is a string whose terminator is not part of it.
fn is_open_string(sequence: &[u8]) -> bool {
    !sequence.ends_with("\u{9c}".as_bytes())
        && matches!(sequence, [ESC, b']' | b'P' | b'X' | b'^' | b'_' | b'k', ..])
}

/// The fields at the start of a sequence that is too long, without the one that made it so.
fn whole_fields(payload: &[u8]) -> &[u8] {
    let start = &payload[..payload.len().min(KEPT_OF_LONG_SEQUENCE - 2)];
    &start[..memchr::memrchr(b';', start).unwrap_or(0)]
}

impl Display {
    fn print(&mut self, text: &[u8]) {
        if !self.is_full_screen {
            let translated = self.charsets.translate(text);
            self.screen.print(translated.as_deref().unwrap_or(text));
        }
    }

    fn control(&mut self, control: u8) {
        match control {
            SHIFT_OUT | SHIFT_IN => self.charsets.select(usize::from(control == SHIFT_OUT)),
            _ if self.is_full_screen => {}
            b'\n' | 0x0b | 0x0c => self.screen.line_feed(),
            b'\r' => self.screen.carriage_return(),
            BACKSPACE => self.screen.move_sideways(-1),
            _ => {}
        }
    }

    fn set_private_mode(&mut self, mode: u16, is_on: bool) {
        match mode {
            7 => self.screen.autowrap = is_on,
            47 | 1047 | 1049 => self.is_full_screen = is_on,
            2004 => self.bracketed_paste = is_on,
            _ => {}
        }
    }

    fn control_sequence(&mut self, action: char, first: usize, second: usize) {
        let (screen, count) = (&mut self.screen, first.max(1));
        match (action, first) {
            ('A' | 'F', _) => screen.move_up(count),
            ('B' | 'E' | 'e', _) => screen.move_down(count),
            ('C' | 'a', _) => screen.move_sideways(count as isize),
            ('D', _) => screen.move_sideways(-(count as isize)),
            ('G' | '`', 0 | 1) => screen.carriage_return(),
            ('G' | '`', _) => screen.move_to_column(count - 1),
            ('H' | 'f', _) => {
                screen.move_to_column(second.saturating_sub(1));
                screen.move_to_row(count - 1);
            }
            ('d', _) => screen.move_to_row(count - 1),
            ('J', 0) => screen.erase_below(),
            ('J', 2) => screen.clear(),
            ('K', 0) => screen.erase_right(),
            ('K', 1) => screen.erase_left(),
            ('K', 2) => screen.erase_row(),
            ('L', _) => screen.insert_rows(count),
            ('M', _) => screen.delete_rows(count),
            ('S', _) => screen.scroll_up(count),
            ('@', _) => screen.replace_with_blanks(0, count),
            ('P', _) => screen.replace_with_blanks(count, 0),
            ('X', _) => screen.replace_with_blanks(count, count),
            ('r', _) => screen.set_margins(count - 1, second.wrapping_sub(1)),
            ('s', _) => screen.save_cursor(),
            ('u', _) => screen.restore_cursor(),
            _ => {}
        }
        if matches!(action, 'E' | 'F') {
            screen.move_to_column(0);
        }
    }
}

impl vte::Perform for Display {
    fn csi_dispatch(&mut self, params: &vte::Params, intermediates: &[u8], _: bool, action: char) {
        let mut numbers = params.iter().flatten().copied();
        match (intermediates, action) {
            (b"?", 'h' | 'l') => {
                numbers.for_each(|mode| self.set_private_mode(mode, action == 'h'))
            }
            ([], _) if !self.is_full_screen => {
                let mut next = || numbers.next().map_or(0, usize::from);
                self.control_sequence(action, next(), next());
            }
            _ => {}
        }
    }

    fn esc_dispatch(&mut self, intermediates: &[u8], _: bool, byte: u8) {
        match (intermediates, byte) {
            ([], b'c') => {
                (self.is_full_screen, self.bracketed_paste) = (false, false);
                (self.screen.autowrap, self.charsets) = (true, Charsets::default());
                self.screen.clear();
                self.screen.set_margins(0, usize::MAX);
            }
            ([set @ (b'(' | b')')], _) => self.charsets.designate(usize::from(set - b'('), byte),
            _ if self.is_full_screen => {}
            ([], b'7') => self.screen.save_cursor(),
            ([], b'8') => self.screen.restore_cursor(),
            ([], b'D') => self.screen.line_feed(),
            ([], b'E') => {
                self.screen.move_to_column(0);
                self.screen.line_feed();
            }
            ([], b'M') => self.screen.reverse_line_feed(),
            _ => {}
        }
    }
}
