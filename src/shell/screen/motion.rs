//! Moves the cursor, and scrolls.

use super::Screen;

/// How many rows above the top of the screen the cursor can still reach.
const MAX_ROWS_ABOVE: usize = 256;

impl Screen {
    pub fn line_feed(&mut self) {
        let (first, last) = self.scrolling_rows();
        if self.row != last {
            return self.go_to_row((self.row + 1).min(self.top + self.height - 1));
        }
        self.grid.insert(last + 1);
        if first > self.top {
            self.grid.remove(first);
            return self.go_to_row(last);
        }
        self.top += 1;
        self.go_to_row(last + 1);
        while self.top > MAX_ROWS_ABOVE {
            self.grid.pop_first();
            (self.top, self.row) = (self.top - 1, self.row - 1);
        }
    }

    pub fn reverse_line_feed(&mut self) {
        if self.row == self.scrolling_rows().0 {
            self.insert_rows(1);
        } else {
            self.move_up(1);
        }
    }

    pub fn move_up(&mut self, count: usize) {
        let open_rows_above = self.row.saturating_sub(self.grid.recorded());
        let highest = if count <= open_rows_above {
            0
        } else {
            self.top
        };
        self.go_to_row(self.row.saturating_sub(count).max(highest.min(self.row)));
    }

    pub fn move_down(&mut self, count: usize) {
        self.go_to_row((self.row + count).min(self.top + self.height - 1));
    }

    pub fn move_sideways(&mut self, count: isize) {
        let column = self.column.min(self.right_edge() - 1);
        self.move_to_column(column.saturating_add_signed(count));
    }

    pub fn move_to_column(&mut self, column: usize) {
        self.column = column.min(self.right_edge() - 1);
        self.has_returned = false;
    }

    /// Moves to a row of the screen, from 0.
    pub fn move_to_row(&mut self, row: usize) {
        self.go_to_row(self.top + row.min(self.height - 1));
        self.is_home = row == 0 && self.column == 0;
    }

    fn go_to_row(&mut self, index: usize) {
        self.row = index;
        self.is_home = false;
        self.move_to_column(self.column);
    }

    pub fn save_cursor(&mut self) {
        self.saved_cursor = (self.row.saturating_sub(self.top), self.column);
    }

    pub fn restore_cursor(&mut self) {
        self.move_to_row(self.saved_cursor.0);
        (self.column, self.is_home) = (self.saved_cursor.1, false);
    }

    /// Limits scrolling to the screen rows from `first` to `last`, both from 0.
    pub fn set_margins(&mut self, first: usize, last: usize) {
        let last = last.min(self.height - 1);
        self.margins = (first < last).then_some((first, last));
        self.move_to_column(0);
        self.move_to_row(0);
    }

    /// Scrolls as `count` line feeds on the last row would, and leaves the cursor where it is.
    pub fn scroll_up(&mut self, count: usize) {
        let cursor = self.row.saturating_sub(self.top);
        self.go_to_row(self.scrolling_rows().1);
        (0..count.min(self.height)).for_each(|_| self.line_feed());
        self.go_to_row(self.top + cursor);
    }
}
