//! Reads a stream that may be cut anywhere, and draws it on a [`Screen`].

use std::{mem, sync::Arc};

use super::{
    charset::Charsets,
    screen::{Screen, Update},
    section::OpenSections,
    sequence::{Performer, SavedCursor},
    style::Style,
    text::Pen,
    token::{self, ESC, Token},
};

/// A longer sequence still vanishes, but has no effect.
pub const MAX_SEQUENCE_BYTES: usize = 8192;

const BACKSPACE: u8 = 0x08;
const SHIFT_OUT: u8 = 0x0e;
const SHIFT_IN: u8 = 0x0f;

#[derive(Default)]
pub struct Parser {
    vte: vte::Parser,
    pub(super) screen: Screen,
    pub(super) pen: Pen,
    pen_at_line_start: Pen,
    charsets: Charsets,
    charsets_at_line_start: Charsets,
    saved_cursor: Option<SavedCursor>,
    open_sections: OpenSections,
    /// Whether the last complete token was text.
    follows_text: bool,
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

    /// Undoes the effect of the last row's sequences, because another row has replaced it.
    pub(super) fn rewind_to_line_start(&mut self) {
        self.pen = self.pen_at_line_start.clone();
        self.charsets = self.charsets_at_line_start;
        self.screen.forget_last_row_info();
    }

    /// Runs `feed`, which gives text that was parsed before, with the pen that it had then and with
    /// no line drawing. The old pen is restored unless the input has changed the pen.
    pub(super) fn with_pen(&mut self, pen: &Pen, feed: impl FnOnce(&mut Self)) {
        let old = mem::replace(&mut self.pen, pen.clone());
        let charsets = mem::take(&mut self.charsets);
        feed(self);
        self.charsets = charsets;
        if self.pen == *pen {
            self.pen = old;
        }
    }

    fn perform(&mut self, token: Token, bytes: &[u8]) {
        let follows_text = self.follows_text;
        if token != Token::Unfinished {
            self.follows_text = token == Token::Text;
        }
        match token {
            Token::Text => {
                let drawn = self.charsets.translate(bytes);
                self.screen
                    .print(drawn.as_deref().unwrap_or(bytes), &self.pen);
            }
            Token::Control(b'\n') => {
                self.screen.line_feed();
                self.pen_at_line_start.clone_from(&self.pen);
                self.charsets_at_line_start = self.charsets;
            }
            Token::Control(b'\r') => {
                if follows_text {
                    self.screen.read_section_marker(&mut self.open_sections);
                }
                self.screen.move_to_column(0);
            }
            Token::Control(SHIFT_IN) => self.charsets.select(0),
            Token::Control(SHIFT_OUT) => self.charsets.select(1),
            Token::Control(BACKSPACE) => self.screen.backspace(),
            // One byte over the limit is enough to remember that the sequence is too long. It is
            // the last byte, which may be half of a terminator.
            Token::Unfinished => {
                let (kept, over) = bytes.split_at(bytes.len().min(MAX_SEQUENCE_BYTES));
                self.unfinished = kept.iter().chain(over.last()).copied().collect();
            }
            // About half of all sequences are this reset, so it bypasses vte.
            Token::Sequence if matches!(bytes, b"\x1b[m" | b"\x1b[0m") => {
                self.pen.style = Style::default();
            }
            Token::Sequence if bytes.len() <= MAX_SEQUENCE_BYTES => {
                let mut performer = Performer {
                    screen: &mut self.screen,
                    pen: &mut self.pen,
                    charsets: &mut self.charsets,
                    saved: &mut self.saved_cursor,
                    follows_text,
                };
                self.vte.advance(&mut performer, bytes);
            }
            Token::Osc if bytes.len() <= MAX_SEQUENCE_BYTES => self.set_link(bytes),
            Token::Control(_) | Token::Sequence | Token::Osc | Token::Ignored => {}
        }
    }

    /// `OSC 8 ; params ; target`. This does not use vte, which would cut a target at its
    /// semicolons.
    fn set_link(&mut self, osc: &[u8]) {
        let mut fields = token::payload(osc).splitn(3, |&byte| byte == b';');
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
