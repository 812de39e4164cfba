//! Reads a stream that may be cut anywhere, and draws it on a [`Screen`].

use std::{mem, sync::Arc};

use super::{
    screen::{Screen, Update},
    style::Style,
    text::Pen,
    token::{self, ESC, Token},
};

/// A longer sequence still vanishes, but has no effect.
pub const MAX_SEQUENCE_BYTES: usize = 8192;

const BACKSPACE: u8 = 0x08;

#[derive(Default)]
pub struct Parser {
    vte: vte::Parser,
    pub(super) screen: Screen,
    pub(super) pen: Pen,
    pen_at_line_start: Pen,
    /// The start of a sequence or of a character that the last input ended in.
    unfinished: Vec<u8>,
}

impl Parser {
    pub(super) fn starting_with(pen: Pen) -> Self {
        Self {
            pen_at_line_start: pen.clone(),
            pen,
            ..Self::default()
        }
    }

    pub fn feed(&mut self, input: &[u8]) {
        let mut joined = mem::take(&mut self.unfinished);
        let mut rest = input;
        if !joined.is_empty() {
            joined.extend_from_slice(input);
            rest = &joined;
        }
        while !rest.is_empty() {
            let (token, length) = token::next(rest);
            self.perform(token, &rest[..length]);
            rest = &rest[length..];
        }
    }

    /// The rows that changed since the last call. The stream may have ended, so the bytes of half
    /// a character are shown as they are until the rest arrives.
    pub fn update(&mut self) -> Update {
        self.screen
            .update(half_character(&self.unfinished), &self.pen)
    }

    /// If `text` starts with the last row as it was reported, the length of that row.
    pub(super) fn continued_by(&self, text: &[u8]) -> Option<usize> {
        let row = self
            .screen
            .last_row(half_character(&self.unfinished), &self.pen);
        text.starts_with(&row.bytes).then_some(row.bytes.len())
    }

    /// Empties the last row, to read it again.
    pub(super) fn restart_last_row(&mut self) {
        self.unfinished.clear();
        self.screen.restart_last_row();
    }

    /// Goes back to the pen that the last row began with.
    pub(super) fn rewind_pen(&mut self) {
        self.pen = self.pen_at_line_start.clone();
    }

    /// Runs `feed` with another pen. The old pen is restored unless the input has changed the pen.
    pub(super) fn with_pen(&mut self, pen: &Pen, feed: impl FnOnce(&mut Self)) {
        let old = mem::replace(&mut self.pen, pen.clone());
        feed(self);
        if self.pen == *pen {
            self.pen = old;
        }
    }

    fn perform(&mut self, token: Token, bytes: &[u8]) {
        match token {
            Token::Text => self.screen.print(bytes, &self.pen),
            Token::Control(b'\n') => {
                self.screen.line_feed();
                self.pen_at_line_start.clone_from(&self.pen);
            }
            Token::Control(b'\r') => self.screen.move_to_column(0),
            Token::Control(BACKSPACE) => self.screen.backspace(),
            // One byte over the limit is enough to remember that the sequence is too long.
            Token::Unfinished => {
                self.unfinished = bytes[..bytes.len().min(MAX_SEQUENCE_BYTES + 1)].to_vec();
            }
            // About half of all sequences are this reset, so it bypasses vte.
            Token::Sequence if matches!(bytes, b"\x1b[m" | b"\x1b[0m") => {
                self.pen.style = Style::default();
            }
            Token::Sequence if bytes.len() <= MAX_SEQUENCE_BYTES => {
                let (screen, pen) = (&mut self.screen, &mut self.pen);
                self.vte.advance(&mut Performer { screen, pen }, bytes);
            }
            Token::Osc if bytes.len() <= MAX_SEQUENCE_BYTES => self.set_link(bytes),
            Token::Control(_) | Token::Sequence | Token::Osc | Token::Ignored => {}
        }
    }

    /// `OSC 8 ; params ; target`. This does not use vte, which would cut a target at its
    /// semicolons.
    fn set_link(&mut self, osc: &[u8]) {
        let mut fields = osc[2..].splitn(3, |&byte| byte == b';');
        if let (Some(b"8"), Some(target)) = (fields.next(), fields.nth(1)) {
            // The target is sent on to the user's terminal, which would obey a control in it.
            let is_link = str::from_utf8(target)
                .is_ok_and(|target| !target.is_empty() && !target.contains(char::is_control));
            self.pen.link = is_link.then(|| Arc::new(target.to_vec()));
        }
    }
}

/// `unfinished` if it is the start of a character, and nothing if it is the start of a sequence.
fn half_character(unfinished: &[u8]) -> &[u8] {
    if unfinished.starts_with(&[ESC]) {
        &[]
    } else {
        unfinished
    }
}

struct Performer<'a> {
    screen: &'a mut Screen,
    pen: &'a mut Pen,
}

impl vte::Perform for Performer<'_> {
    fn csi_dispatch(&mut self, params: &vte::Params, intermediates: &[u8], _: bool, action: char) {
        if !intermediates.is_empty() {
            return;
        }
        if action == 'm' {
            return self.pen.style.apply_sgr(params.iter());
        }
        let first = params.iter().flatten().next().copied().unwrap_or(0);
        let count = usize::from(first.max(1));
        match (action, first) {
            ('A' | 'F', _) => self.screen.move_rows(-(count as isize)),
            ('B' | 'E' | 'e', _) => self.screen.move_rows(count as isize),
            ('C' | 'a', _) => self.screen.move_right(count),
            ('D', _) => self.screen.move_left(count),
            ('G' | '`', _) => self.screen.move_to_column(count - 1),
            ('J', 0) => self.screen.erase_below(),
            ('K', 0) => self.screen.erase_right(),
            ('K', 1) => self.screen.erase_left(),
            ('K', 2) => self.screen.erase_line(),
            _ => {}
        }
        if matches!(action, 'E' | 'F') {
            self.screen.move_to_column(0);
        }
    }

    fn esc_dispatch(&mut self, intermediates: &[u8], _: bool, byte: u8) {
        match (intermediates, byte) {
            ([], b'M') => self.screen.move_rows(-1),
            ([], b'c') => *self.pen = Pen::default(),
            _ => {}
        }
    }
}
