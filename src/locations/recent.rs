//! The latest lines of output, in which the message of a location is looked for.

use super::grammar::Line;

/// How many lines are kept, at least.
pub const MAX_LINES: usize = 256;

/// The lines share one string, so that keeping a line allocates nothing.
#[derive(Clone, Default)]
pub struct Recent {
    text: String,
    /// Where each line starts.
    starts: Vec<usize>,
}

impl Recent {
    pub fn push(&mut self, line: &Line) {
        if self.starts.len() == 2 * MAX_LINES {
            self.keep_last(MAX_LINES);
        }
        self.starts.push(self.text.len());
        self.text.push_str(line.body);
    }

    /// Forgets all but the last `count` lines.
    pub fn keep_last(&mut self, count: usize) {
        self.starts.drain(..self.starts.len().saturating_sub(count));
        let removed = self.starts.first().copied().unwrap_or(self.text.len());
        self.text.drain(..removed);
        self.starts.iter_mut().for_each(|start| *start -= removed);
    }

    /// The last `count` lines, or all if there are fewer, in the order of printing.
    pub fn last(
        &self,
        count: usize,
    ) -> impl DoubleEndedIterator<Item = Line<'_>> + ExactSizeIterator + Clone {
        (self.starts.len().saturating_sub(count)..self.starts.len()).map(|index| {
            let end = self
                .starts
                .get(index + 1)
                .copied()
                .unwrap_or(self.text.len());
            Line::from_body(&self.text[self.starts[index]..end])
        })
    }
}
