//! Turns a buffer's rows back into the lines that a program printed.
//!
//! Neovim does not say which rows of a terminal were wrapped. A row that fills the width probably
//! was, unless the next row makes more sense on its own.

use std::borrow::Cow;

use super::{
    files::Files,
    line::{self, Shape},
};

/// How many rows on each side of an edge are read to judge it. A line can be megabytes long.
const MAX_JUDGED_ROWS: usize = 16;

pub struct Wrapping<'a> {
    /// The widths that the terminal is known to have had.
    pub widths: &'a [usize],
    /// The cells that text takes. Only Neovim knows; it is not asked about ASCII.
    pub measure: &'a dyn Fn(&str) -> usize,
}

#[derive(Clone)]
pub struct Line<'a> {
    pub text: Cow<'a, str>,
    /// The row that it starts on, from 0.
    pub row: usize,
}

/// The rows of `text`, without the escape sequences that a log file may still hold.
pub fn split(text: &str) -> Vec<Cow<'_, str>> {
    let mut start = 0;
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    ends.map(move |end| visible(&text[std::mem::replace(&mut start, end + 1)..end]))
        .collect()
}

/// Where byte `column` of `row` is once the escape sequences are gone.
pub fn visible_column(row: &str, column: usize) -> usize {
    row.get(..column).map_or(column, |head| visible(head).len())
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
            run => lines.extend(rejoin(run, row, &mut files)),
        }
        for line in lines[known..]
            .iter()
            .filter(|line| line.text.ends_with('\''))
        {
            files.follow(&Shape::of(&line.text));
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
fn rejoin(run: &[Cow<str>], first_row: usize, files: &mut Files) -> Vec<Line<'static>> {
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

/// How sure it is that text is a line of its own.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Sense {
    None,
    /// It has the shape of one.
    Shaped,
    /// It also names a file.
    Proven,
}

fn sense(shape: &Shape, files: &mut Files) -> Sense {
    match (shape, shape.place()) {
        (Shape::Other | Shape::Row(_, None, _), _) => Sense::None,
        // Any sentence may end with a location. The tools that print one alone print it in full.
        (Shape::Bare(place), _)
            if !(place.name.starts_with('/') || place.name.starts_with("file:")) =>
        {
            Sense::None
        }
        (_, Some(place)) if files.of(place).is_none() => Sense::Shaped,
        _ => Sense::Proven,
    }
}

/// Whether a line of `text` ended just at the terminal's edge, which is at byte `edge`.
fn breaks_at(text: &str, edge: usize, files: &mut Files) -> bool {
    let (before, after) = text.split_at(edge);
    let [head, tail, whole] = [before, after, text].map(|text| Shape::of(line::trim(text).text));
    let indented = after.starts_with("  ");
    match (&head, &tail) {
        (Shape::Entering(_), _) | (_, Shape::Arrow(_)) if !before.ends_with(' ') => true,
        // Joining would spoil a location that is complete.
        (Shape::Bare(place), _) if whole == Shape::Other && files.of(*place).is_some() => true,
        // The edge is at the blank between two words.
        _ if before.ends_with(' ') || after.starts_with(' ') && !indented => false,
        _ if indented => sense(&tail, files) > Sense::None,
        // The end of a wrapped path can be the name of another file.
        (Shape::Other, _) => sense(&tail, files) > sense(&whole, files),
        _ => sense(&tail, files) == Sense::Proven,
    }
}

fn visible(row: &str) -> Cow<'_, str> {
    struct Text(String);

    impl vte::Perform for Text {
        fn print(&mut self, character: char) {
            self.0.push(character);
        }

        fn execute(&mut self, control: u8) {
            if control == b'\t' {
                self.0.push('\t');
            }
        }
    }

    if memchr::memchr(0x1b, row.as_bytes()).is_none() {
        return row.into();
    }
    let mut text = Text(String::with_capacity(row.len()));
    vte::Parser::new().advance(&mut text, row.as_bytes());
    text.0.into()
}
