//! Carries out the escape sequences that vte has taken apart.

use super::{
    charset::Charsets,
    screen::{MAX_COLUMN, Position, Screen},
    style::Style,
    text::Pen,
};

/// What `ESC 7` saves and `ESC 8` restores.
pub struct SavedCursor {
    position: Position,
    style: Style,
    charsets: Charsets,
    /// Whether an absolute move has come since the cursor was saved or restored.
    has_moved_away: bool,
}

pub struct Performer<'a> {
    pub screen: &'a mut Screen,
    pub pen: &'a mut Pen,
    pub charsets: &'a mut Charsets,
    pub saved: &'a mut Option<SavedCursor>,
    /// Whether the sequence comes straight after text. As in xterm, only then does REP repeat it.
    pub follows_text: bool,
}

impl Performer<'_> {
    fn save_cursor(&mut self) {
        *self.saved = Some(SavedCursor {
            position: self.screen.position(),
            style: self.pen.style,
            charsets: *self.charsets,
            has_moved_away: false,
        });
    }

    fn restore_cursor(&mut self) {
        let Some(saved) = self.saved else {
            return;
        };
        // Programs such as apt draw a status line elsewhere and come back. Absolute moves are not
        // followed, so the status line was written at the end of this row, and is removed again.
        let drew_status_line = saved.has_moved_away
            && saved.position.is_at_end
            && saved.position.row == self.screen.position().row;
        self.screen.move_to(saved.position);
        if drew_status_line {
            self.screen.erase_right(None);
        }
        (self.pen.style, *self.charsets) = (saved.style, saved.charsets);
        saved.has_moved_away = false;
    }
}

impl vte::Perform for Performer<'_> {
    fn csi_dispatch(&mut self, params: &vte::Params, intermediates: &[u8], _: bool, action: char) {
        if !intermediates.is_empty() {
            return;
        }
        if action == 'm' {
            return self.pen.style.apply_sgr(params.iter());
        }
        let first = params.iter().flatten().next().copied().unwrap_or(0);
        let count = usize::from(first.max(1));
        let background = self.pen.style.background;
        match (action, first) {
            ('A' | 'F', _) => self.screen.move_rows(-(count as isize)),
            ('B' | 'E' | 'e', _) => self.screen.move_rows(count as isize),
            ('C' | 'a', _) => self.screen.move_right(count),
            ('D', _) => self.screen.move_left(count),
            ('G' | '`', _) => self.screen.move_to_column(count - 1),
            ('H' | 'f' | 'd', _) => {
                if let Some(saved) = self.saved {
                    saved.has_moved_away = true;
                }
            }
            ('J', 0) => self.screen.erase_below(background),
            ('K', 0) => self.screen.erase_right(background),
            ('K', 1) => {
                // Returning to the end of a long row and erasing it, again and again, would take
                // quadratic time.
                self.saved
                    .take_if(|saved| saved.position.column > MAX_COLUMN);
                self.screen.erase_left(background);
            }
            ('K', 2) => self.screen.erase_line(background),
            ('X', _) => self.screen.erase_characters(count, background),
            ('b', _) if self.follows_text => self.screen.repeat(count, self.pen),
            ('s', 0) => self.save_cursor(),
            ('u', 0) => self.restore_cursor(),
            _ => {}
        }
        if matches!(action, 'E' | 'F') {
            self.screen.move_to_column(0);
        }
    }

    fn esc_dispatch(&mut self, intermediates: &[u8], _: bool, byte: u8) {
        match (intermediates, byte) {
            ([], b'M') => self.screen.move_rows(-1),
            ([], b'7') => self.save_cursor(),
            ([], b'8') => self.restore_cursor(),
            ([], b'c') => (*self.pen, *self.charsets, *self.saved) = Default::default(),
            ([b'('], name) => self.charsets.designate(0, name),
            ([b')'], name) => self.charsets.designate(1, name),
            _ => {}
        }
    }
}
