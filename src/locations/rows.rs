//! Turns a buffer's rows back into the lines that a program printed.
//!
//! Neovim does not say which rows of a terminal were wrapped. A row that fills the width probably
//! was, unless the next row makes more sense as a line of its own.

use std::borrow::Cow;

use super::{
    Severity,
    files::Files,
    formats::{Message, Role},
    grammar::{self, severity},
    located::Located,
};
use crate::{ansi::Parser, bytes};

/// How many rows on each side of an edge are read to judge it. A line can be megabytes long.
const MAX_JUDGED_ROWS: usize = 16;

pub struct Wrapping<'a> {
    /// The widths that the terminal is known to have had.
    pub widths: &'a [usize],
    /// The cells that text takes. Only Neovim knows; it is not asked about ASCII.
    pub measure: &'a dyn Fn(&str) -> usize,
}

pub struct Line<'a> {
    pub text: Cow<'a, str>,
    /// The row that it starts on, from 0.
    pub row: usize,
}

/// What a terminal would show of `text`. A log file may still hold escape sequences, and lines that
/// were drawn over.
pub fn visible(text: &str) -> Cow<'_, str> {
    if memchr::memchr3(0x1b, b'\r', 0x08, text.as_bytes()).is_none() {
        return text.into();
    }
    let mut parser = Parser::default();
    // A terminal shows nothing for a NUL, but the words on its two sides are not one word.
    parser.feed(text.replace('\0', " ").as_bytes());
    let rows = parser.update().rows;
    let shown = rows.block(0..rows.len());
    bytes::lossy(shown.strip_suffix(b"\n").unwrap_or(shown))
        .into_owned()
        .into()
}

pub fn split(text: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    ends.map(move |end| &text[std::mem::replace(&mut start, end + 1)..end])
}

pub fn lines<'a>(
    rows: &'a [Cow<str>],
    wrapping: Option<&Wrapping>,
    mut files: Files,
) -> Vec<Line<'a>> {
    let mut lines = Vec::with_capacity(rows.len());
    let full = wrapping.map_or_else(Vec::new, |wrapping| wrapping.full_rows(rows));
    let mut row = 0;
    while row < rows.len() {
        let count = 1 + full.iter().skip(row).take_while(|&&full| full).count();
        let known = lines.len();
        match &rows[row..row + count] {
            [text] => lines.push(Line {
                text: Cow::Borrowed(&**text),
                row,
            }),
            run => lines.extend(rejoin(run, row, &files)),
        }
        for line in &lines[known..] {
            files.follow_make(&line.text);
        }
        row += count;
    }
    lines
}

impl Wrapping<'_> {
    fn cells(&self, text: &str) -> usize {
        if text.is_ascii() {
            text.len()
        } else {
            (self.measure)(text)
        }
    }

    /// For each row but the last, whether it can have run over into the next.
    fn full_rows(&self, rows: &[Cow<str>]) -> Vec<bool> {
        let cells: Vec<_> = rows.iter().map(|row| self.cells(row)).collect();
        // A row that is wider than every known width shows that there was one more.
        let widest = cells.iter().chain(self.widths).copied().max();
        let is_width = |cells| Some(cells) == widest || self.widths.contains(&cells);
        let runs_into = |(&cells, next): (&usize, &Cow<str>)| {
            next.chars().next().is_some_and(|first| {
                // A wide character that does not fit leaves the last cell empty.
                is_width(cells) || is_width(cells + 1) && self.cells(&next[..first.len_utf8()]) == 2
            })
        };
        cells.iter().zip(&rows[1..]).map(runs_into).collect()
    }
}

/// The lines in a run of full rows and the row after them. It works backwards, so that what
/// follows an edge is a whole line by the time it is judged.
fn rejoin(run: &[Cow<str>], first_row: usize, files: &Files) -> Vec<Line<'static>> {
    let text = run.concat();
    let mut edges = vec![0];
    for row in run {
        edges.push(edges[edges.len() - 1] + row.len());
    }
    let (mut lines, mut end) = (Vec::new(), run.len());
    for row in (0..run.len()).rev() {
        let from = edges[row.saturating_sub(MAX_JUDGED_ROWS)];
        let to = edges[end.min(row + MAX_JUDGED_ROWS)];
        if row == 0 || breaks_at(&text[from..to], edges[row] - from, files) {
            lines.push(Line {
                text: text[edges[row]..edges[end]].to_owned().into(),
                row: first_row + row,
            });
            end = row;
        }
    }
    lines.reverse();
    lines
}

/// How much speaks for a text being a line of its own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    None,
    /// It has the format of a location, but there is no such file.
    Format,
    /// It starts with a location in a file that exists, or with the label of a message.
    Strong,
}

fn evidence(text: &str, files: &Files) -> Evidence {
    let line = grammar::Line::read(text);
    let Some(located) = Located::read(line, files) else {
        return if starts_message(&line) {
            Evidence::Strong
        } else {
            Evidence::None
        };
    };
    let parts = located.parts;
    // Any sentence may end with a location. The tools that print one alone print its full path.
    let is_alone = located.format.message == Message::AboveOrAfterCode && parts.after.is_empty();
    let is_sentence =
        located.format.message == Message::WholeLine || located.format.role == Role::Ignored;
    if is_sentence || is_alone && !(line.text.starts_with('/') || line.text.starts_with("file:")) {
        Evidence::None
    } else if files.exact(parts.name).is_some() {
        Evidence::Strong
    } else {
        Evidence::Format
    }
}

/// Whether a line without a location starts with a label, an exception or a row of a linter.
fn starts_message(line: &grammar::Line) -> bool {
    let mut words = line.text.split_ascii_whitespace();
    let (first, second) = (words.next().unwrap_or(""), words.next().unwrap_or(""));
    let class = first.strip_suffix(':').and_then(severity::of_class);
    let is_row = line.indent > 0 && grammar::number(first).is_some();
    severity::labelled(line.text).is_some()
        || class == Some(Severity::Error)
        || first == "panic:"
        || is_row && severity::named(second).is_some()
        || first.starts_with("make") && matches!(second, "Entering" | "Leaving")
}

/// Whether a line of `text` ended just at the terminal's edge, which is at byte `edge`.
fn breaks_at(text: &str, edge: usize, files: &Files) -> bool {
    let (before, after) = text.split_at(edge);
    let [head, tail, whole] = [before, after, text].map(|text| evidence(text, files));
    let is_indented = after.starts_with("  ");
    let is_in_class_name = before.ends_with(char::is_alphabetic)
        && ["Error", "Exception", "Warning"]
            .iter()
            .any(|end| after.starts_with(end));
    if before.ends_with(' ') || is_in_class_name {
        return false;
    }
    let ends_directory =
        before.contains("ing directory ") && before.ends_with('\'') && !before.ends_with(" '");
    if ends_directory || after.trim_start().starts_with("--> ") {
        return true;
    }
    let ends_position =
        before.ends_with(|it: char| it.is_ascii_digit()) && !after.starts_with([':', ',', ')']);
    match head {
        // Joining would spoil a location that is complete.
        Evidence::Strong if ends_position && (whole < Evidence::Strong || is_indented) => true,
        // The edge is at the blank between two words.
        _ if after.starts_with(' ') && !is_indented => false,
        _ if is_indented => tail > Evidence::None,
        // The end of a wrapped path can be the name of another file.
        Evidence::None => tail > whole,
        _ => tail == Evidence::Strong,
    }
}
