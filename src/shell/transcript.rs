//! The finished lines of a terminal, prompts included. Lines are numbered from 0 and keep their
//! numbers when older ones are dropped.

use std::{collections::VecDeque, ops::Range};

/// A line is broken at the first row that takes it past this length.
pub const MAX_LINE_BYTES: usize = 1 << 20;
/// How many clearings of the screen are remembered.
const MAX_ERASED_RANGES: usize = 10_000;
/// Lines are stored and dropped in blocks of about this size.
const BLOCK_BYTES: usize = 16 << 10;

struct Block {
    lines: Range<usize>,
    /// Each line ends with a newline.
    text: Vec<u8>,
}

impl Block {
    fn numbered_lines(&self) -> impl Iterator<Item = (usize, &[u8])> {
        let mut start = 0;
        let lines = memchr::memchr_iter(b'\n', &self.text)
            .map(move |end| &self.text[std::mem::replace(&mut start, end + 1)..end]);
        self.lines.clone().zip(lines)
    }
}

#[derive(Default)]
pub struct Transcript {
    blocks: VecDeque<Block>,
    /// The rows of the next line that have been added so far.
    unfinished: Vec<u8>,
    /// The number of the next line.
    end: usize,
    bytes: usize,
    /// The lines that were erased from the screen, and so are not in Neovim's buffer. Ascending.
    erased: VecDeque<Range<usize>>,
}

impl Transcript {
    pub fn end(&self) -> usize {
        self.end
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn unfinished(&self) -> &[u8] {
        &self.unfinished
    }

    pub fn discard_unfinished(&mut self) {
        self.unfinished.clear();
    }

    /// Adds a row, which ends its line unless it `wraps`.
    pub fn push_row(&mut self, text: &[u8], wraps: bool) {
        self.unfinished.extend_from_slice(text);
        if !wraps || self.unfinished.len() > MAX_LINE_BYTES {
            self.end_line();
        }
    }

    pub fn end_line(&mut self) {
        let line = self.unfinished.trim_ascii_end();
        let has_room = |block: &Block| block.text.len() + line.len() < block.text.capacity();
        if !self.blocks.back().is_some_and(has_room) {
            let text = Vec::with_capacity(BLOCK_BYTES.max(line.len() + 1));
            self.bytes += text.capacity();
            let lines = self.end..self.end;
            self.blocks.push_back(Block { lines, text });
        }
        self.end += 1;
        if let Some(block) = self.blocks.back_mut() {
            block.text.extend_from_slice(line);
            block.text.push(b'\n');
            block.lines.end = self.end;
        }
        self.unfinished.clear();
    }

    /// The lines of `range` that are still kept.
    pub fn lines(&self, range: Range<usize>) -> impl Iterator<Item = &[u8]> {
        let first = (self.blocks).partition_point(|block| block.lines.end <= range.start);
        (self.blocks.range(first..))
            .flat_map(Block::numbered_lines)
            .skip_while(move |&(number, _)| number < range.start)
            .take_while(move |&(number, _)| number < range.end)
            .map(|(_, line)| line)
    }

    /// The number of the oldest line that is kept.
    pub fn start(&self) -> usize {
        self.oldest_block().start
    }

    /// The lines that [`Self::drop_oldest_block`] would drop.
    pub fn oldest_block(&self) -> Range<usize> {
        let oldest = self.blocks.front();
        oldest.map_or(self.end..self.end, |block| block.lines.clone())
    }

    pub fn drop_oldest_block(&mut self) {
        if let Some(block) = self.blocks.pop_front() {
            self.bytes -= block.text.capacity();
        }
    }

    /// Notes that the lines from `first` on have been erased from the screen.
    pub fn erase_from(&mut self, mut first: usize) {
        while let Some(last) = self.erased.back().filter(|last| last.end >= first) {
            first = first.min(last.start);
            self.erased.pop_back();
        }
        if self.erased.len() == MAX_ERASED_RANGES {
            self.erased.pop_front();
        }
        self.erased.push_back(first..self.end);
    }

    /// The lines that were not erased from the screen, with their numbers, newest first.
    pub fn shown_lines(&self) -> impl Iterator<Item = (usize, &[u8])> {
        let lines = self.blocks.iter().rev().flat_map(|block| {
            let lines = block.text.rsplit(|&byte| byte == b'\n').skip(1);
            block.lines.clone().rev().zip(lines)
        });
        lines.filter(|(number, _)| {
            let after = self.erased.partition_point(|range| range.end <= *number);
            !(self.erased.get(after)).is_some_and(|range| range.contains(number))
        })
    }
}
