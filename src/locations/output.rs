//! Reads the rows of a buffer: for all its locations, or for the one under the cursor.

use std::{borrow::Cow, path::PathBuf};

use super::{
    Entry, Scanner, Target,
    cursor::{self, Cursor},
    files::Files,
    rows::{self, Line, Wrapping},
};

/// How many lines below the cursor are read, for a message or an excerpt that settles its location.
const MAX_LINES_BELOW: usize = 200;

/// Rows of a buffer, and what it takes to read them.
pub struct Output<'a> {
    /// The rows, with a newline between them.
    pub text: &'a str,
    /// Where a relative name may be, likeliest first.
    pub directories: &'a [PathBuf],
    /// Set if a terminal laid the rows out.
    pub wrapping: Option<Wrapping<'a>>,
}

/// The lines of an [`Output`], and a byte `offset` into the one at `index`.
struct Point<'a> {
    lines: Vec<Line<'a>>,
    index: usize,
    offset: usize,
}

impl Output<'_> {
    /// Every location, in the order of printing. The `index` of each is the row that its line
    /// starts on.
    pub fn entries(&self) -> Vec<Entry> {
        let text = rows::visible(self.text);
        let mut scanner = Scanner::new(self.directories.to_vec());
        if self.wrapping.is_none() {
            rows::split(&text).for_each(|row| scanner.push(row));
            scanner.flush();
            return scanner.take_entries();
        }
        let rows: Vec<_> = rows::split(&text).map(Cow::from).collect();
        let lines = self.lines(&rows);
        lines.iter().for_each(|line| scanner.push(&line.text));
        scanner.flush();
        let on_row = |entry: Entry| Entry {
            index: lines[entry.index].row,
            ..entry
        };
        scanner.take_entries().into_iter().map(on_row).collect()
    }

    /// The files that may be meant at byte `column` of `row`, both from 0. That is the file named
    /// there, or else the one that the line is about. There are several only if a name was found by
    /// searching: with `search_path`, and then among the project's files.
    pub fn targets(
        &self,
        row: usize,
        column: usize,
        search_path: &dyn Fn(&str) -> Vec<PathBuf>,
    ) -> Vec<Target> {
        let rows = self.visible_rows();
        let Some(Point {
            lines,
            index,
            offset,
        }) = self.locate(&rows, row, column)
        else {
            return Vec::new();
        };
        // Earlier lines say where make has gone, and which file a row of a list is about.
        let mut scanner = Scanner::exhaustive(self.directories.to_vec());
        lines[..index]
            .iter()
            .for_each(|line| scanner.push(&line.text));
        let files = scanner.files().clone();
        lines[index..]
            .iter()
            .take(MAX_LINES_BELOW)
            .for_each(|line| scanner.push(&line.text));
        scanner.flush();
        let entry = scanner
            .take_entries()
            .into_iter()
            .find(|entry| entry.index == index);

        let cursor = Cursor::new(&lines[index].text, offset);
        let named = cursor.target(&files).or_else(|| {
            // The terminal may have had another width when this row was printed.
            self.wrapping.as_ref()?;
            let above = row.checked_sub(1).map_or("", |above| &rows[above]);
            let below = rows.get(row + 1).map_or("", |below| below);
            cursor::target_across([above, &rows[row], below], column, &files)
        });
        match (named, entry) {
            // The entry knows the tool, and so how it counts columns and where it has its files.
            (Some(named), Some(entry)) if is_same_place(&named, &entry) => vec![entry.into()],
            (Some(named), _) => vec![named],
            (None, Some(entry)) if !cursor.names_other_than(&entry.file) => vec![entry.into()],
            (None, entry) => {
                let mut found = cursor.search(&files, search_path);
                found.extend(entry.filter(|_| found.is_empty()).map(Target::from));
                found
            }
        }
    }

    /// The URL at byte `column` of `row`, both from 0, with any parts of it on other rows.
    pub fn url(&self, row: usize, column: usize) -> Option<String> {
        let rows = self.visible_rows();
        let Point {
            lines,
            index,
            offset,
        } = self.locate(&rows, row, column)?;
        Cursor::new(&lines[index].text, offset)
            .url()
            .map(str::to_owned)
    }

    /// Reads each row on its own, so that the rows stay those of the buffer.
    fn visible_rows(&self) -> Vec<Cow<'_, str>> {
        let on_one_row = |row| match rows::visible(row) {
            shown if shown.contains('\n') => shown.replace('\n', " ").into(),
            shown => shown,
        };
        rows::split(self.text).map(on_one_row).collect()
    }

    fn locate<'a>(&self, rows: &'a [Cow<str>], row: usize, column: usize) -> Option<Point<'a>> {
        let raw_row = rows::split(self.text).nth(row)?;
        let column = raw_row.get(..column).map_or(column, |head| {
            rows::visible(head.rsplit('\r').next().unwrap_or(head)).len()
        });
        let lines = self.lines(rows);
        let index = lines.partition_point(|line| line.row <= row) - 1;
        let offset = column + rows[lines[index].row..row].concat().len();
        Some(Point {
            lines,
            index,
            offset,
        })
    }

    fn lines<'a>(&self, rows: &'a [Cow<str>]) -> Vec<Line<'a>> {
        rows::lines(
            rows,
            self.wrapping.as_ref(),
            Files::new(self.directories.to_vec()),
        )
    }
}

fn is_same_place(target: &Target, entry: &Entry) -> bool {
    match target.position {
        Some(position) => {
            target.file.file_name() == entry.file.file_name()
                && position.line == entry.position.line
        }
        None => target.file == entry.file,
    }
}
