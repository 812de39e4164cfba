//! Works out which line of the stream each row of a terminal's buffer shows.
//!
//! Neovim does not tell: it wraps, reflows and drops rows without notice, and under tmux it never
//! sees a shell's marks. But the buffer ends where the stream does, so both are read backwards and
//! their text is compared, with all blanks left out. Where they differ, as few rows and lines as
//! possible are passed over until they agree again.

use std::collections::VecDeque;

use memchr::memmem;

/// How many lines are searched for a row that is not where it should be.
const MAX_NEAR_LINES: usize = 256;
/// How many are searched in a thorough alignment, now and then, while no row is found. tmux leaves
/// out that many lines of a burst.
const MAX_FAR_LINES: usize = 200_000;
/// How many rows are looked at to tell whether the buffer has text that the stream lacks.
const MAX_EXTRA_ROWS: usize = 64;
/// A match that passes over no more lines than this is taken without looking for a nearer one.
const CLOSE: usize = 2;
/// A close match of this many bytes needs no second row to confirm it.
const CLOSE_MATCH_BYTES: usize = 8;
/// Any other match needs at least two rows, with this many bytes in all.
const FAR_MATCH_BYTES: usize = 24;
/// A search within a line reads only this much of its end.
const MAX_SEARCHED_BYTES: usize = 16 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// The number of the line. For a row that was not found, it is inferred from its neighbours.
    pub line: usize,
    /// For a row that was found, how many bytes of the line that are not blank come before it.
    pub offset: Option<usize>,
    /// Whether the row starts with the end of the previous line, as output without a final newline
    /// shares its row with the next prompt.
    pub is_shared: bool,
}

/// The place of each of `rows`, which run to the end of the buffer, or nothing if none was found.
/// `lines` are the stream's, with their numbers, newest first.
pub fn align<'a>(
    rows: &[&[u8]],
    lines: impl Iterator<Item = (usize, &'a [u8])>,
    is_thorough: bool,
) -> Vec<Place> {
    let rows_with_text = rows.iter().map(|row| without_blanks(row)).enumerate().rev();
    let (indexes, texts): (Vec<_>, Vec<_>) = rows_with_text.filter(|it| !it.1.is_empty()).unzip();
    let mut unmatched = Unmatched {
        source: lines.map(|(number, line)| (number, without_blanks(line))),
        lines: VecDeque::new(),
    };
    let mut places = vec![None; rows.len()];
    let mut misses = 0_usize;
    for (at, index) in indexes.into_iter().enumerate() {
        let looks_far = is_thorough && misses >= 4 && misses.is_power_of_two();
        let reach = if looks_far {
            MAX_FAR_LINES
        } else {
            MAX_NEAR_LINES
        };
        places[index] = (unmatched.take_end(&texts[at]))
            .or_else(|| unmatched.resynchronize(&texts[at..], reach));
        misses = if places[index].is_some() {
            0
        } else {
            misses + 1
        };
    }
    infer_missing(&places)
}

pub fn without_blanks(text: &[u8]) -> Vec<u8> {
    let mut text = text.to_vec();
    text.retain(|byte| !byte.is_ascii_whitespace());
    text
}

/// The text of the stream that no row has matched yet, newest line first and without blanks.
struct Unmatched<I> {
    source: I,
    /// None is empty. The first may have lost its end to rows that have matched.
    lines: VecDeque<(usize, Vec<u8>)>,
}

impl<I: Iterator<Item = (usize, Vec<u8>)>> Unmatched<I> {
    /// Reads lines from the source until there is one at `index`, and returns whether there is.
    fn load(&mut self, index: usize) -> bool {
        while self.lines.len() <= index {
            match self.source.find(|(_, line)| !line.is_empty()) {
                Some(line) => self.lines.push_back(line),
                None => return false,
            }
        }
        true
    }

    /// Matches a row with the very end of the text.
    fn take_end(&mut self, row: &[u8]) -> Option<Place> {
        self.load(1);
        let (line, text) = self.lines.front()?;
        if text.ends_with(row) {
            return Some(self.take(0, text.len() - row.len()));
        }
        let (line, start) = (*line, row.strip_suffix(text.as_slice())?);
        let offset = self.lines.get(1)?.1.strip_suffix(start)?.len();
        self.take(1, offset);
        Some(Place {
            line,
            offset: None,
            is_shared: true,
        })
    }

    /// Drops the text from byte `offset` of the line at `index` on, and returns that place.
    fn take(&mut self, index: usize, offset: usize) -> Place {
        self.lines.drain(..index);
        let line = self.lines[0].0;
        self.lines[0].1.truncate(offset);
        if offset == 0 {
            self.lines.pop_front();
        }
        Place {
            line,
            offset: Some(offset),
            is_shared: false,
        }
    }

    /// Finds the first of `rows` further back, unless passing over rows leads to a nearer match.
    fn resynchronize(&mut self, rows: &[Vec<u8>], reach: usize) -> Option<Place> {
        let (index, offset) = self.find(rows, reach)?;
        let extra_rows = 1..rows.len().min(index.min(MAX_EXTRA_ROWS));
        let is_extra = index > CLOSE
            && extra_rows
                .into_iter()
                .any(|n| self.find(&rows[n..], CLOSE).is_some());
        (!is_extra).then(|| self.take(index, offset))
    }

    /// The index of the nearest line within `reach` that holds the first of `rows`, with the next
    /// ones before it, and where in the line that is.
    fn find(&mut self, rows: &[Vec<u8>], reach: usize) -> Option<(usize, usize)> {
        let finder = memmem::FinderRev::new(&rows[0]);
        for index in 0..=reach {
            self.load(index);
            let text = &self.lines.get(index)?.1;
            let start = text.len().saturating_sub(MAX_SEARCHED_BYTES);
            if let Some(offset) = finder.rfind(&text[start..]).map(|at| start + at)
                && self.confirms(rows, index, offset)
            {
                return Some((index, offset));
            }
        }
        None
    }

    /// Whether enough of the other `rows` come before the first, which is at this place.
    fn confirms(&mut self, rows: &[Vec<u8>], mut index: usize, mut offset: usize) -> bool {
        let is_close = index <= CLOSE;
        let mut matched = rows[0].len();
        for (count, row) in (1..).zip(&rows[1..]) {
            let is_enough = match is_close {
                true => count > 1 || matched >= CLOSE_MATCH_BYTES,
                false => count > 1 && matched >= FAR_MATCH_BYTES,
            };
            if is_enough {
                break;
            }
            if offset == 0 && self.load(index + 1) {
                index += 1;
                offset = self.lines[index].1.len();
            }
            if !self.lines[index].1[..offset].ends_with(row) {
                return false;
            }
            (offset, matched) = (offset - row.len(), matched + row.len());
        }
        true
    }
}

/// Gives the rows that were not found, blank ones included, the lines between their neighbours'.
fn infer_missing(places: &[Option<Place>]) -> Vec<Place> {
    let mut all = Vec::with_capacity(places.len());
    for run in places.split_inclusive(Option::is_some) {
        let (above, below) = (all.last().map(|it: &Place| it.line), run[run.len() - 1]);
        let count = run.len() - usize::from(below.is_some());
        for at in 0..count {
            let line = match (above, below) {
                (None, None) => return all,
                (None, Some(below)) => below.line.saturating_sub(count - at),
                (Some(above), None) => above + 1 + at,
                (Some(above), Some(below)) => (above + 1 + at)
                    .min(below.line.saturating_sub(1))
                    .max(above),
            };
            all.push(Place {
                line,
                offset: None,
                is_shared: false,
            });
        }
        all.extend(below);
    }
    all
}
