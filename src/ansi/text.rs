//! Bytes with styled spans.

use std::{ops::Range, sync::Arc};

use super::{color::Color, section::Markers, style::Style};

/// The style and the link that newly written text gets.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pen {
    pub style: Style,
    /// The target of an OSC 8 link. `Arc<Vec<u8>>` is half the size of `Arc<[u8]>` in each span.
    pub link: Option<Arc<Vec<u8>>>,
}

impl Pen {
    pub fn is_plain(&self) -> bool {
        *self == Self::default()
    }

    /// The pen of blanks that were erased with this background.
    pub fn of_background(background: Option<Color>) -> Self {
        let mut pen = Self::default();
        pen.style.background = background;
        pen
    }
}

/// Spans come in order. They are never empty, never overlap, and never have the plain pen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    start: u32,
    end: u32,
    pub pen: Pen,
}

impl Span {
    /// Offsets fit in 32 bits, since no Lua string and no buffer line is longer than 2 GB.
    pub fn new(bytes: Range<usize>, pen: Pen) -> Self {
        let (start, end) = (bytes.start as u32, bytes.end as u32);
        Self { start, end, pen }
    }

    pub fn bytes(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Adds a span after the others, or lengthens the last one if it can.
pub fn add_span(spans: &mut Vec<Span>, bytes: Range<usize>, pen: &Pen) {
    if bytes.is_empty() || pen.is_plain() {
        return;
    }
    match spans.last_mut() {
        Some(last) if last.bytes().end == bytes.start && last.pen == *pen => {
            last.end = bytes.end as u32;
        }
        _ => spans.push(Span::new(bytes, pen.clone())),
    }
}

/// Adds the parts of `source` that lie in `bytes`, moved so that `bytes` starts at `to`.
pub fn copy_spans(spans: &mut Vec<Span>, source: &[Span], bytes: Range<usize>, to: usize) {
    let moved = |offset: usize| offset.clamp(bytes.start, bytes.end) - bytes.start + to;
    for span in overlapping(source, bytes.clone()) {
        let Range { start, end } = span.bytes();
        add_span(spans, moved(start)..moved(end), &span.pen);
    }
}

pub fn overlapping(spans: &[Span], bytes: Range<usize>) -> &[Span] {
    let spans = &spans[spans.partition_point(|span| span.bytes().end <= bytes.start)..];
    &spans[..spans.partition_point(|span| span.bytes().start < bytes.end)]
}

#[derive(Clone, Debug, Default)]
pub struct Text {
    pub bytes: Vec<u8>,
    pub spans: Vec<Span>,
}

impl Text {
    /// Returns where the bytes went.
    pub fn push(&mut self, bytes: &[u8], pen: &Pen) -> Range<usize> {
        let range = self.bytes.len()..self.bytes.len() + bytes.len();
        self.bytes.extend_from_slice(bytes);
        add_span(&mut self.spans, range.clone(), pen);
        range
    }

    /// Returns where the copy went.
    pub fn push_part(&mut self, source: &Self, part: Range<usize>) -> Range<usize> {
        let start = self.bytes.len();
        self.bytes.extend_from_slice(&source.bytes[part.clone()]);
        copy_spans(&mut self.spans, &source.spans, part, start);
        start..self.bytes.len()
    }
}

/// What is known of a row besides its text and spans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RowInfo {
    /// The background from the end of the text to the edge of the window.
    pub fill: Option<Color>,
    pub markers: Markers,
}

/// Finished rows. Their text is one block, so a row without spans costs no allocation.
#[derive(Debug, Default)]
pub struct Rows {
    text: Vec<u8>,
    ends: Vec<usize>,
    pub spans: Vec<Box<[Span]>>,
    pub infos: Vec<RowInfo>,
}

impl Rows {
    pub fn push(&mut self, row: &Text, info: RowInfo) {
        self.infos.push(info);
        self.text.extend_from_slice(&row.bytes);
        self.text.push(b'\n');
        self.ends.push(self.text.len());
        self.spans.push(row.spans.as_slice().into());
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn text(&self, row: usize) -> &[u8] {
        let line = self.block(row..row + 1);
        &line[..line.len() - 1]
    }

    /// The text of `rows`, each with its line feed.
    pub fn block(&self, rows: Range<usize>) -> &[u8] {
        let start = |row: usize| row.checked_sub(1).map_or(0, |above| self.ends[above]);
        &self.text[start(rows.start)..start(rows.end)]
    }

    pub fn texts(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        (0..self.len()).map(|row| self.text(row))
    }
}

/// Where the lines of `bytes` are. There is always one more than there are line feeds.
pub fn line_ranges(bytes: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let ends = memchr::memchr_iter(b'\n', bytes).chain([bytes.len()]);
    ends.scan(0, |start, end| Some(std::mem::replace(start, end + 1)..end))
}
