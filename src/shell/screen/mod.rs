//! The cursor of a terminal's normal screen, and what printing, moving and erasing do to its rows.
//!
//! It follows Neovim's terminal, because programs count wrapped rows when they move the cursor. It
//! departs from it where that would lose output or keep old frames:
//!
//! - Text that is cleared along with the whole screen is kept.
//! - The cursor can move up to rows that have just scrolled away, so a progress display may be
//!   taller than the window.
//! - A progress bar that is wider than the window still replaces its previous frame.

mod editing;
mod motion;

use super::{
    grid::Grid,
    row::{self, Row},
};

const MAX_WIDTH: usize = 4096;
const MAX_HEIGHT: usize = 1024;
/// A row of this length takes no more combining marks or tabs, which would not fill it.
const MAX_ROW_BYTES: usize = 4 * MAX_WIDTH;
/// What zsh and fish print where a command's output did not end with a newline.
const MISSING_NEWLINE_MARKERS: [&str; 4] = ["%", "#", "⏎", "¶"];

pub struct Screen {
    pub grid: Grid,
    width: usize,
    height: usize,
    /// The index in the grid of the screen's first row.
    top: usize,
    /// The index in the grid of the cursor's row.
    row: usize,
    /// From 0. It equals the width when the next character will wrap.
    column: usize,
    saved_cursor: (usize, usize),
    /// The first and the last screen row that scroll, if a program has chosen them.
    margins: Option<(usize, usize)>,
    pub autowrap: bool,
    /// Set while a shell edits its command line, where a carriage return starts no new frame.
    pub is_at_prompt: bool,
    /// Whether the cursor has gone back to the left edge, so that the next text is a new frame.
    has_returned: bool,
    /// Whether the cursor's last move was to the top left corner, by position.
    is_home: bool,
}

impl Default for Screen {
    fn default() -> Self {
        Self {
            grid: Grid::default(),
            width: 80,
            height: 24,
            top: 0,
            row: 0,
            column: 0,
            saved_cursor: (0, 0),
            margins: None,
            autowrap: true,
            is_at_prompt: false,
            has_returned: false,
            is_home: false,
        }
    }
}

impl Screen {
    pub fn resize(&mut self, width: usize, height: usize) {
        let height = height.clamp(1, MAX_HEIGHT);
        if height != self.height {
            // A taller terminal takes rows back from its scrollback.
            let top = self.top.saturating_sub(height.saturating_sub(self.height));
            self.top = top.max((self.row + 1).saturating_sub(height));
            (self.height, self.margins) = (height, None);
        }
        self.width = width.clamp(2, MAX_WIDTH);
    }

    /// Prints text that has no control characters but tabs.
    pub fn print(&mut self, text: &[u8]) {
        self.is_home = false;
        if std::mem::take(&mut self.has_returned) {
            self.grid.outdate_start_of_line(self.row);
        }
        let mut start = 0;
        for tab in memchr::memchr_iter(b'\t', text) {
            self.print_wrapped(&text[start..tab]);
            self.tab();
            start = tab + 1;
        }
        self.print_wrapped(&text[start..]);
    }

    fn print_wrapped(&mut self, mut text: &[u8]) {
        while !text.is_empty() {
            let room = self.right_edge().saturating_sub(self.column);
            let (length, columns) = row::fit(text, room);
            let row = self.grid.edit(self.row);
            if length == 0 {
                row.wraps = true;
                self.column = 0;
                self.line_feed();
            } else {
                if columns > 0 || row.text().len() < MAX_ROW_BYTES {
                    row.write(self.column, &text[..length], columns);
                }
                self.column += columns;
                text = &text[length..];
            }
        }
    }

    fn tab(&mut self) {
        let stop = row::next_tab_stop(self.column).min(self.right_edge() - 1);
        let columns = stop.saturating_sub(self.column);
        let row = self.grid.edit(self.row);
        if row.columns() == self.column && row.text().len() < MAX_ROW_BYTES {
            row.append_tab(columns);
        }
        self.column += columns;
    }

    pub fn carriage_return(&mut self) {
        let is_padding = self.remove_missing_newline_marker();
        self.column = 0;
        self.has_returned = !is_padding && !self.is_at_prompt;
    }

    /// Before a prompt, zsh and fish print a marker and a row's width of blanks, and return. That
    /// wraps only if the output lacked its newline, and then leaves the marker behind, which this
    /// removes. Returns whether the cursor's row holds no more than such padding.
    fn remove_missing_newline_marker(&mut self) -> bool {
        let Some(row) = self.grid.open_row(self.row).filter(|row| row.columns() > 0) else {
            return false;
        };
        let is_marker = |text: &[u8]| {
            MISSING_NEWLINE_MARKERS
                .iter()
                .any(|it| it.as_bytes() == text)
        };
        if !row.is_blank() {
            return is_marker(row.text().trim_ascii_end());
        }
        let above = (self.row.checked_sub(1)).and_then(|index| self.grid.open_row(index));
        if let Some(above) = above.filter(|above| above.wraps) {
            let text = above.text().trim_ascii_end();
            let blanks = above.text().len() - text.len();
            let ends_with = |marker: &&str| text.ends_with(marker.as_bytes());
            if (self.width - 2..self.width).contains(&(blanks + row.columns()))
                && MISSING_NEWLINE_MARKERS.iter().any(ends_with)
            {
                let column = above.columns().saturating_sub(blanks + 1);
                self.grid.edit(self.row - 1).truncate(column);
            }
        }
        true
    }

    /// Records all that has been printed, and returns the number of the line that comes next.
    pub fn record_all(&mut self) -> usize {
        self.grid.record_all(self.row);
        self.has_returned = false;
        self.grid.transcript.end()
    }

    /// Records what is above the cursor's line, and returns the number of that line.
    pub fn record_above(&mut self) -> usize {
        self.grid.record_until(self.grid.start_of_line(self.row));
        self.grid.transcript.end()
    }

    /// The lines that follow the transcript's, as they are now.
    pub fn open_lines(&self) -> Vec<Vec<u8>> {
        self.grid.open_lines(self.row)
    }

    /// The text of the cursor's line, with the blanks before the cursor and none after it.
    pub fn cursor_line(&self) -> Vec<u8> {
        let rows = self.grid.start_of_line(self.row)..=self.row;
        let rows = rows.filter_map(|index| self.grid.open_row(index));
        let mut line: Vec<u8> = rows.flat_map(Row::text).copied().collect();
        // A program may step over a blank instead of printing it, and may pad the row with more.
        let (written, columns) = (self.grid.open_row(self.row)).map_or((0, 0), |row| {
            let blanks = row.text().len() - row.text().trim_ascii_end().len();
            (blanks, row.columns().saturating_sub(blanks))
        });
        line.truncate(line.len() - written);
        line.resize(line.len() + self.column.saturating_sub(columns), b' ');
        line
    }

    /// With autowrap off, Neovim drops the text that does not fit. Here the row grows instead.
    fn right_edge(&self) -> usize {
        if self.autowrap { self.width } else { MAX_WIDTH }
    }

    /// The indexes in the grid of the first and the last row that scroll.
    fn scrolling_rows(&self) -> (usize, usize) {
        let (first, last) = self.margins.unwrap_or((0, self.height - 1));
        (self.top + first, self.top + last)
    }
}
