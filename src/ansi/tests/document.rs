use super::{Output, picture};
use crate::ansi::{Document, Edit, Point};

/// Lines in a vector, kept the way the editor keeps a buffer.
pub struct Buffer {
    pub lines: Vec<Vec<u8>>,
    pub document: Document,
    rows_written: usize,
}

fn split(text: &[u8]) -> Vec<Vec<u8>> {
    text.split(|&byte| byte == b'\n').map(Vec::from).collect()
}

fn at(row: usize, column: usize) -> Point {
    Point { row, column }
}

impl Buffer {
    pub fn new(text: &[u8]) -> Self {
        let lines = split(text);
        Self {
            document: Document::new(lines.len()),
            lines,
            rows_written: 0,
        }
    }

    fn colorized(text: &str) -> Self {
        let mut buffer = Self::new(text.as_bytes());
        buffer.colorize(100);
        buffer
    }

    pub fn step(&mut self, batch: usize) {
        let rows: Vec<_> = self.document.wanted(self.lines.len()).take(batch).collect();
        let text = rows
            .first()
            .map(|&first| self.lines[first..][..rows.len()].join(&b'\n'));
        let rewrite = self.document.advance(text, true).unwrap();
        for (rows, block) in rewrite.iter().flat_map(|rewrite| rewrite.hunks()) {
            self.rows_written += rows.len();
            self.lines.splice(
                rows,
                block.strip_suffix(b"\n").map(split).unwrap_or_default(),
            );
        }
    }

    pub fn colorize(&mut self, batch: usize) {
        while !self.document.remaining(self.lines.len()).is_empty() {
            self.step(batch);
        }
    }

    pub fn edit(&mut self, start: Point, old_end: Point, text: &[u8]) {
        let head = &self.lines[start.row][..start.column];
        let tail = &self.lines[old_end.row][old_end.column..];
        let lines = split(&[head, text, tail].concat());
        let new_end = at(
            start.row + lines.len() - 1,
            lines[lines.len() - 1].len() - tail.len(),
        );
        self.lines.splice(start.row..=old_end.row, lines);
        self.document.edit(&Edit {
            start,
            old_end,
            new_end,
        });
    }

    pub fn append(&mut self, text: &[u8]) {
        let end = at(self.lines.len() - 1, self.lines[self.lines.len() - 1].len());
        self.edit(end, end, text);
    }

    pub fn output(&mut self) -> Output {
        let rows = self.lines.iter().enumerate().map(|(row, text)| {
            self.document.recall_spans(row, text);
            (
                text.clone(),
                self.document.spans(row, 0..usize::MAX).unwrap().to_vec(),
            )
        });
        rows.collect()
    }

    fn picture(&mut self) -> String {
        picture(&self.output())
    }
}

#[test]
fn spans_follow_edits() {
    for (start, end, text, expected) in [
        (at(0, 0), at(0, 0), "++", "++a {red} b\n{two}"),
        (at(0, 2), at(0, 2), "+", "a +{red} b\n{two}"),
        (at(0, 3), at(0, 3), "+", "a {r+ed} b\n{two}"),
        (at(0, 5), at(0, 5), "+", "a {red}+ b\n{two}"),
        (at(0, 2), at(0, 5), "green", "a {green} b\n{two}"),
        (at(0, 0), at(0, 7), "A RED B", "A {RED} B\n{two}"),
        (at(0, 1), at(0, 4), "", "a{d} b\n{two}"),
        (at(0, 3), at(0, 3), "\n", "a {r}\n{ed} b\n{two}"),
        (at(0, 7), at(1, 0), " ", "a {red} b {two}"),
        (at(0, 0), at(1, 0), "", "{two}"),
        (at(1, 0), at(1, 0), "new\n", "a {red} b\nnew\n{two}"),
    ] {
        let mut buffer = Buffer::colorized("a \x1b[31mred\x1b[m b\n\x1b[1mtwo\x1b[m");
        buffer.edit(start, end, text.as_bytes());
        assert_eq!(buffer.picture(), expected);
        buffer.colorize(100);
        assert_eq!(buffer.picture(), expected, "after a second pass");
    }
}

#[test]
fn restored_rows_get_their_own_spans_back() {
    let mut buffer = Buffer::colorized("ok\n\x1b[32mok\x1b[m\nok\nend");
    buffer.edit(at(0, 0), at(3, 0), b"");
    buffer.edit(at(0, 0), at(0, 0), b"ok\nok\nok\n");
    assert_eq!(buffer.picture(), "ok\n{ok}\nok\nend");
}

#[test]
fn new_output_takes_no_colour_from_old_rows() {
    let mut buffer = Buffer::colorized("\x1b[31mone\ntwo\x1b[m\n");
    buffer.edit(at(0, 0), at(2, 0), b"one\n\x1b[1mx\x1b[m\n");
    buffer.colorize(100);
    buffer.append(b"two");
    buffer.colorize(100);
    assert_eq!(buffer.picture(), "one\n{x}\ntwo");
}

#[test]
fn an_edit_above_leaves_the_open_style_at_the_end() {
    let mut buffer = Buffer::colorized("plain\nplain\n\x1b[31mopen");
    buffer.edit(at(0, 0), at(0, 0), b"\x1b[1mbold\x1b[m ");
    buffer.append(b"\nmore");
    buffer.colorize(100);
    assert_eq!(buffer.picture(), "{bold} plain\nplain\n{open}\n{more}");

    buffer.edit(at(0, 0), at(2, 0), b"header\n");
    buffer.colorize(100);
    buffer.append(b"\nlast");
    buffer.colorize(100);
    assert_eq!(buffer.picture(), "header\n{open}\n{more}\n{last}");
}

#[test]
fn the_cursor_does_not_reach_past_an_edit() {
    let mut buffer = Buffer::colorized("one\ntwo\nthree\n");
    buffer.edit(at(1, 0), at(2, 0), b"");
    buffer.append(b"\x1b[9AT");
    buffer.colorize(100);
    assert_eq!(buffer.picture(), "one\nThree\n");
}

#[test]
fn unchanged_rows_are_not_written() {
    let mut buffer = Buffer::colorized("plain\n\x1b[31ma\nb\nc\x1b[m\nplain");
    assert_eq!(buffer.rows_written, 2);
    assert_eq!(buffer.picture(), "plain\n{a}\n{b}\n{c}\nplain");
}
