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

use super::number;

#[derive(Debug)]
pub struct Pattern {
    pieces: Vec<Piece>,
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
        Self { pieces }
    }

    /// A quick test that most texts fail: whether `text` starts and ends as the pattern does.
    #[inline]
    pub fn may_match(&self, text: &str) -> bool {
        let (first, last) = (text.bytes().next(), text.bytes().next_back());
        let starts = match self.pieces.first() {
            Some(Piece::Literal(literal)) => first == literal.bytes().next(),
            Some(Piece::Number | Piece::Line) => first.is_some_and(|it| it.is_ascii_digit()),
            Some(_) => true,
            None => text.is_empty(),
        };
        starts
            && !matches!(self.pieces.last(), Some(Piece::Literal(it)) if last != it.bytes().next_back())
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

/// How much of `text` a field of any text takes, given the pieces that follow it.
fn field_length(text: &str, following: &[Piece]) -> Option<usize> {
    match following {
        [] => Some(text.len()),
        [Piece::Literal(last)] => Some(text.strip_suffix(last)?.len()),
        [Piece::Literal(literal), Piece::Number | Piece::Line, ..] => text
            .match_indices(literal)
            .map(|(at, _)| at)
            .find(|at| number(&text[at + literal.len()..]).is_some()),
        [Piece::Literal(literal), ..] => text.find(literal),
        _ => text.find(|it: char| it.is_ascii_digit()),
    }
}
