//! Inserts, deletes and erases rows and characters.

use super::{Row, Screen};

impl Screen {
    pub fn insert_rows(&mut self, count: usize) {
        let last = self.scrolling_rows().1;
        for _ in 0..count.min((last + 1).saturating_sub(self.row)) {
            self.grid.remove(last);
            self.grid.insert(self.row);
        }
    }

    pub fn delete_rows(&mut self, count: usize) {
        let last = self.scrolling_rows().1;
        for _ in 0..count.min((last + 1).saturating_sub(self.row)) {
            self.grid.remove(self.row);
            self.grid.insert(last);
        }
    }

    /// Puts `blanks` blank columns in place of `removed` columns at the cursor.
    pub fn replace_with_blanks(&mut self, removed: usize, blanks: usize) {
        let (column, edge) = (self.column, self.right_edge());
        let blanks = blanks.min(edge);
        let row = self.grid.edit(self.row);
        row.replace(column, removed, &b" ".repeat(blanks), blanks);
        if row.columns() > edge {
            row.truncate(edge);
        }
    }

    pub fn erase_right(&mut self) {
        let column = self.column;
        self.cursor_row().truncate(column);
    }

    pub fn erase_left(&mut self) {
        let columns = self.column + 1;
        self.cursor_row().write(0, &b" ".repeat(columns), columns);
    }

    pub fn erase_row(&mut self) {
        self.cursor_row().clear();
    }

    pub fn erase_below(&mut self) {
        if self.is_home {
            return self.clear();
        }
        self.erase_right();
        self.grid.erase_below(self.row);
    }

    pub fn clear(&mut self) {
        self.grid.clear(self.top, self.row);
        (self.top, self.row) = (0, self.row.saturating_sub(self.top));
    }

    fn cursor_row(&mut self) -> &mut Row {
        self.grid.edit(self.row)
    }
}
