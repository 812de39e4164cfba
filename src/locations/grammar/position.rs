//! The numbers of a location: a line, a column, and the end of a range.
//!
//! Each function reads from the start of its text, and returns the text that follows.

/// Both count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub line: u32,
    pub column: Option<u32>,
}

/// A position or a range, with its columns as the tool counted them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: Position,
    /// The last line and column that belong to the range.
    pub end: Option<Position>,
}

/// What may stand between a line number and a column, after an optional comma.
const COLUMN_WORDS: [&str; 11] = [
    " column ",
    " columns ",
    " col ",
    " character ",
    " characters ",
    " char ",
    " pos ",
    " position ",
    " at column ",
    " column = ",
    "col=",
];

/// Reads a number, unless it is the start of a word such as `3rd`.
pub fn number(text: &str) -> Option<(u32, &str)> {
    digits(text).filter(|(_, rest)| !rest.starts_with(char::is_alphabetic))
}

fn digits(text: &str) -> Option<(u32, &str)> {
    let (mut value, mut length) = (0_i32, 0);
    for digit in text.bytes().take_while(u8::is_ascii_digit) {
        // Neovim keeps line numbers in 31 bits.
        value = value
            .checked_mul(10)?
            .checked_add(i32::from(digit - b'0'))?;
        length += 1;
    }
    (length > 0).then(|| (value.cast_unsigned(), &text[length..]))
}

/// Reads one of `separators` and a number. Without them it reads nothing.
#[inline]
fn number_after<'a>(separators: &[&str], text: &'a str) -> (Option<u32>, &'a str) {
    let read = |separator: &&str| {
        let (start, rest) = text.split_at_checked(separator.len())?;
        start
            .eq_ignore_ascii_case(separator)
            .then(|| number(rest))?
    };
    let found = separators.iter().find_map(read);
    found.map_or((None, text), |(value, rest)| (Some(value), rest))
}

/// Whether `text` starts with a time of day that has seconds, such as `12:30:45`.
pub fn starts_with_time(text: &str) -> bool {
    matches!(
        text.as_bytes(),
        [b'0'..=b'2', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9', rest @ ..]
            if !matches!(rest, [b'0'..=b'9' | b':', ..])
    )
}

impl Span {
    pub fn at(line: u32, column: Option<u32>) -> Self {
        let start = Position { line, column };
        Self { start, end: None }
    }

    /// Adds an end, unless it is missing or lies before the start.
    fn until(self, line: Option<u32>, column: Option<u32>) -> Self {
        let is_given = line.is_some() || column.is_some();
        let line = line.unwrap_or(self.start.line);
        let is_forward =
            (line, column.unwrap_or(u32::MAX)) >= (self.start.line, self.start.column.unwrap_or(0));
        let end = (is_given && is_forward).then_some(Position { line, column });
        Self { end, ..self }
    }

    /// Reads `3`, `3:5` or `3.5`, and the ranges `3-4`, `3:5-9`, `3.5-4.9` and `3:5:4:9`. Times,
    /// dates and version numbers are refused.
    pub(super) fn plain(text: &str) -> Option<(Self, &str)> {
        let (line, rest) = number(text)?;
        let (column, rest) = number_after(&[":", "."], rest);
        let span = Self::at(line, column);
        let (span, rest) = match number_after(&["-"], rest) {
            (Some(first), rest) => match number_after(&[".", ":"], rest) {
                (None, rest) if column.is_some() => (span.until(None, Some(first)), rest),
                (last, rest) => (span.until(Some(first), last), rest),
            },
            _ => span.with_end_after_colons(rest).unwrap_or((span, rest)),
        };
        let has_more_parts = matches!(rest.as_bytes(), [b'.' | b'-', b'0'..=b'9', ..]);
        let is_padded = text.starts_with('0') && line > 0;
        (!has_more_parts && !is_padded && !starts_with_time(text)).then_some((span, rest))
    }

    fn with_end_after_colons(self, text: &str) -> Option<(Self, &str)> {
        let (line, rest) = number(text.strip_prefix(':')?)?;
        let (column, rest) = number(rest.strip_prefix(':')?)?;
        let span = self.until(Some(line), Some(column));
        (span.end.is_some() && rest.starts_with(": ")).then_some((span, rest))
    }

    /// Reads what follows an opening bracket: `3)`, `3, 5)`, `3:5)`, `3,5-9)`, `3,5,4,9)` or
    /// `3,5)-(4,9)`.
    pub(super) fn bracketed(text: &str, closing: char) -> Option<(Self, &str)> {
        let (line, rest) = number(text)?;
        let (column, rest) = number_after(&[",", ", ", ":"], rest);
        let (end_line, rest) = number_after(&[",", ")-("], rest);
        let (end_column, rest) = number_after(&[",", "-"], rest);
        let span = Self::at(line, column).until(end_line, end_column);
        let is_list = end_line.is_some() && end_column.is_none();
        Some((span, rest.strip_prefix(closing).filter(|_| !is_list)?))
    }

    /// Reads what follows the word "line": `3`, `3-4`, `3, column 5`, `3-4, characters 5-9`, `3.5`
    /// or `3(5)`.
    pub(super) fn worded(text: &str) -> Option<(Self, &str)> {
        let (line, rest) = number(text)?;
        let (end_line, rest) = number_after(&["-"], rest);
        let (column, rest) = match number_after(&COLUMN_WORDS, rest.trim_start_matches(',')) {
            (None, _) => match number_after(&["("], rest) {
                (column @ Some(_), after) if after.starts_with(')') => (column, &after[1..]),
                _ => number_after(&[".", ":"], rest),
            },
            found => found,
        };
        let (end_column, rest) = number_after(&["-"], rest);
        Some((Self::at(line, column).until(end_line, end_column), rest))
    }

    /// Reads what follows the `#L` of a link to a code host: `7`, `7-L8` or `7C2-L8C4`.
    pub(super) fn linked(text: &str) -> Option<(Self, &str)> {
        fn point(text: &str) -> Option<(u32, Option<u32>, &str)> {
            let (line, rest) = digits(text)?;
            let (column, rest) = number_after(&["C"], rest);
            Some((line, column, rest))
        }
        let (line, column, rest) = point(text)?;
        let span = Self::at(line, column);
        let end = rest.strip_prefix('-');
        match end.and_then(|end| point(end.strip_prefix('L').unwrap_or(end))) {
            Some((line, column, rest)) => Some((span.until(Some(line), column), rest)),
            None => Some((span, rest)),
        }
    }
}
