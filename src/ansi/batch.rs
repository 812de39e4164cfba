//! Parses some rows of a buffer and works out which of them must be written again. This is the
//! part that can run beside the editor, so it owns all that it touches.

use std::{borrow::Cow, mem, ops::Range};

use super::{
    latin1,
    parser::Parser,
    store::Row,
    text::{Pen, Rows, Text, line_ranges, overlapping},
};

/// Each write to a buffer has a fixed cost. To make at most about this many, a long batch joins
/// changed rows that are near each other and writes the unchanged rows between them too.
const MAX_HUNKS: usize = 128;

/// How the first row of a batch relates to the last row that the parser gave.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Join {
    /// The parser has given no row yet.
    Start,
    /// The batch starts just below the parser's last row.
    Below,
    /// The batch starts with the parser's last row, in which text was typed or added.
    Edited,
    /// The batch starts with a row that has replaced the parser's last row.
    Replaced,
}

pub struct Batch {
    /// Rows joined by line feeds, with the spans that they have from an earlier pass.
    pub input: Text,
    pub join: Join,
    /// The editor read the text as Latin-1.
    pub is_latin1: bool,
}

/// The rows `old` of the buffer are to become the rows `new` of the output.
struct Hunk {
    old: Range<usize>,
    new: Range<usize>,
}

pub struct Parsed {
    /// How many rows above the batch were redrawn. The output starts with them.
    pub redrawn: usize,
    pub rows: Vec<Row>,
    pub rewrite: Rewrite,
    /// Some of the Latin-1 turned out to be UTF-8.
    pub was_utf8: bool,
}

/// The changes to make to a buffer's text. No hunk moves a later one.
pub struct Rewrite {
    pub(super) first_row: usize,
    output: Rows,
    hunks: Vec<Hunk>,
}

impl Rewrite {
    /// Rows of the buffer, and the lines to put in their place, each with its line feed.
    pub fn hunks(&self) -> impl Iterator<Item = (Range<usize>, &[u8])> {
        self.hunks.iter().map(|Hunk { old, new }| {
            let rows = self.first_row + old.start..self.first_row + old.end;
            (rows, self.output.block(new.clone()))
        })
    }
}

impl Batch {
    pub fn parse(&self, parser: &mut Parser) -> Parsed {
        let first_row = parser.screen.height() - usize::from(self.join != Join::Below);
        let fed = match self.join {
            Join::Start => 0,
            Join::Below => {
                parser.feed(b"\n");
                0
            }
            Join::Edited | Join::Replaced => self.resume_last_row(parser),
        };
        let rest = fed..self.input.bytes.len();
        // Rows that have spans were parsed before, so their encoding is already corrected.
        let was_utf8 = if self.is_latin1 && self.input.spans.is_empty() {
            let text = latin1::to_utf8(&self.input.bytes[rest]);
            parser.feed(&text);
            matches!(text, Cow::Owned(_))
        } else {
            self.feed(parser, rest);
            false
        };

        let update = parser.update();
        let (redrawn, mut output) = (first_row - update.first, update.rows);
        let spans = mem::take(&mut output.spans);
        let rows = (output.texts().zip(spans).zip(&output.infos))
            .map(|((text, spans), &info)| Row::new(text, spans, info))
            .collect();
        let hunks = self.hunks(&output, redrawn);
        Parsed {
            redrawn,
            rows,
            rewrite: Rewrite {
                first_row: 0,
                output,
                hunks,
            },
            was_utf8,
        }
    }

    /// Brings the parser's last row in line with the first row of the input. Returns how many bytes
    /// of the input need no more feeding.
    fn resume_last_row(&self, parser: &mut Parser) -> usize {
        parser.screen.touch_last_row();
        if let Some(known) = parser.continued_by(&self.input.bytes) {
            return known;
        }
        parser.restart_last_row();
        if self.join == Join::Replaced {
            parser.rewind_to_line_start();
            return 0;
        }
        // The row's sequences were removed earlier, so text outside its spans must be fed as plain.
        let row = line_ranges(&self.input.bytes).next().unwrap_or_default();
        parser.with_pen(&Pen::default(), |parser| self.feed(parser, row.clone()));
        row.end
    }

    /// Text that has a span already is fed with that span's pen, so no colour is lost.
    fn feed(&self, parser: &mut Parser, part: Range<usize>) {
        let Text { bytes, spans } = &self.input;
        let mut fed = part.start;
        for span in overlapping(spans, part.clone()) {
            let styled = span.bytes().start.max(fed)..span.bytes().end.min(part.end);
            parser.feed(&bytes[fed..styled.start]);
            fed = styled.end;
            parser.with_pen(&span.pen, |parser| parser.feed(&bytes[styled]));
        }
        parser.feed(&bytes[fed..part.end]);
    }

    fn hunks(&self, output: &Rows, redrawn: usize) -> Vec<Hunk> {
        let input = line_ranges(&self.input.bytes).map(|row| &self.input.bytes[row]);
        let changed: Vec<bool> = std::iter::repeat_n(true, redrawn)
            .chain(
                input
                    .zip(redrawn..)
                    .map(|(old, row)| row >= output.len() || old != output.text(row)),
            )
            .collect();
        if changed.len() != output.len() {
            return vec![Hunk {
                old: 0..changed.len(),
                new: 0..output.len(),
            }];
        }

        let max_gap = changed.len() / MAX_HUNKS;
        let mut hunks: Vec<Range<usize>> = Vec::new();
        for row in (0..changed.len()).filter(|&row| changed[row]) {
            match hunks.last_mut() {
                Some(last) if row - last.end <= max_gap => last.end = row + 1,
                _ => hunks.push(row..row + 1),
            }
        }
        hunks
            .into_iter()
            .map(|rows| Hunk {
                old: rows.clone(),
                new: rows,
            })
            .collect()
    }
}
