//! The position in a file that a mark remembers.

use serde::Serialize;

/// As `nvim_win_get_cursor` counts: rows from 1, and bytes within the row from 0.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Cursor {
    pub row: u32,
    pub col: u32,
}

impl Default for Cursor {
    fn default() -> Self {
        Self { row: 1, col: 0 }
    }
}
