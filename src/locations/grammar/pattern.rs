//! The patterns in which the tables of formats are written.
//!
//! A pattern matches the whole of a text. All of it is literal, except for these:
//!
//! | Field | Matches |
//! |---|---|
//! | `{}` | Any text, up to the first occurrence of what follows in the pattern |
//! | `{message}`, `{function}`, `{name}` | The same, and the text is kept |
//! | `{n}` | A number |
//! | `{line}`, `{column}` | The same, and the number is kept |
//! | `{letter}` | One capital letter |
//!
//! Matching never goes back, so it takes linear time.

use std::ops::RangeInclusive;

use super::number;

#[derive(Debug)]
pub struct Pattern {
    pieces: Vec<Piece>,
    /// The bytes that a matching text can start with, and those that it can end with.
    first: RangeInclusive<u8>,
    last: RangeInclusive<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Piece {
    Literal(&'static str),
    Any,
    Message,
    Function,
    Name,
    Number,
    Line,
    Column,
    Letter,
}

/// What the fields of a pattern matched.
#[derive(Clone, Copy, Debug, Default)]
pub struct Captures<'a> {
    pub message: Option<&'a str>,
    pub function: Option<&'a str>,
    pub name: Option<&'a str>,
    pub line: Option<u32>,
    pub column: Option<u32>,
}

impl Pattern {
    /// Panics on an unknown field. Patterns are constants, and the tests use every one.
    pub fn new(mut source: &'static str) -> Self {
        let mut pieces = Vec::new();
        while !source.is_empty() {
            let field = source.strip_prefix('{').and_then(|it| it.split_once('}'));
            let (piece, rest) = match field {
                Some(("", rest)) => (Piece::Any, rest),
                Some(("message", rest)) => (Piece::Message, rest),
                Some(("function", rest)) => (Piece::Function, rest),
                Some(("name", rest)) => (Piece::Name, rest),
                Some(("n", rest)) => (Piece::Number, rest),
                Some(("line", rest)) => (Piece::Line, rest),
                Some(("column", rest)) => (Piece::Column, rest),
                Some(("letter", rest)) => (Piece::Letter, rest),
                _ => {
                    assert!(!source.starts_with('{'), "unknown field in {source}");
                    let (literal, rest) = source.split_at(source.find('{').unwrap_or(source.len()));
                    (Piece::Literal(literal), rest)
                }
            };
            pieces.push(piece);
            source = rest;
        }
        let edge = |piece: Option<&Piece>, byte_of: fn(&[u8]) -> u8| match piece {
            Some(Piece::Literal(text)) => byte_of(text.as_bytes())..=byte_of(text.as_bytes()),
            Some(Piece::Number | Piece::Line | Piece::Column) => b'0'..=b'9',
            Some(_) => 0..=u8::MAX,
            None => 0..=0,
        };
        let (first, last) = (
            edge(pieces.first(), first_byte),
            edge(pieces.last(), last_byte),
        );
        Self {
            pieces,
            first,
            last,
        }
    }

    /// A quick test that most texts fail: whether `text` starts and ends as the pattern does.
    #[inline]
    pub fn may_match(&self, text: &str) -> bool {
        self.first.contains(&first_byte(text.as_bytes()))
            && self.last.contains(&last_byte(text.as_bytes()))
    }

    #[inline]
    pub fn matches(&self, text: &str) -> bool {
        self.read(text).is_some()
    }

    #[inline]
    pub fn read<'a>(&self, text: &'a str) -> Option<Captures<'a>> {
        self.may_match(text).then(|| self.capture(text))?
    }

    fn capture<'a>(&self, mut text: &'a str) -> Option<Captures<'a>> {
        let mut captures = Captures::default();
        for (index, &piece) in self.pieces.iter().enumerate() {
            text = match piece {
                Piece::Literal(literal) => text.strip_prefix(literal)?,
                Piece::Letter => text.strip_prefix(|it: char| it.is_ascii_uppercase())?,
                Piece::Number | Piece::Line | Piece::Column => {
                    let (value, rest) = number(text)?;
                    match piece {
                        Piece::Line => captures.line = Some(value),
                        Piece::Column => captures.column = Some(value),
                        _ => {}
                    }
                    rest
                }
                Piece::Any | Piece::Message | Piece::Function | Piece::Name => {
                    let (value, rest) =
                        text.split_at(field_length(text, &self.pieces[index + 1..])?);
                    match piece {
                        Piece::Message => captures.message = Some(value),
                        Piece::Function => captures.function = Some(value),
                        Piece::Name => captures.name = Some(value),
                        _ => {}
                    }
                    rest
                }
            };
        }
        text.is_empty().then_some(captures)
    }
}

/// 0 for an empty text.
fn first_byte(text: &[u8]) -> u8 {
    text.first().copied().unwrap_or(0)
}

fn last_byte(text: &[u8]) -> u8 {
    text.last().copied().unwrap_or(0)
}

/// How much of `text` a field of any text takes, given the pieces that follow it.
fn field_length(text: &str, following: &[Piece]) -> Option<usize> {
    match following {
        [] => Some(text.len()),
        [Piece::Literal(last)] => Some(text.strip_suffix(last)?.len()),
        [Piece::Literal(literal), rest @ ..] => {
            let needs_number = matches!(rest[0], Piece::Number | Piece::Line);
            memchr::memchr_iter(first_byte(literal.as_bytes()), text.as_bytes()).find(|&at| {
                let after = text[at..].strip_prefix(literal);
                after.is_some_and(|after| !needs_number || number(after).is_some())
            })
        }
        _ => text.find(|it: char| it.is_ascii_digit()),
    }
}
