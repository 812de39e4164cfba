//! Where in the buffer the last command's output starts.
//!
//! Before 0.11.5, Neovim gives a mark's row as it was when the mark arrived, and moves neither that
//! nor an extmark when it trims the scrollback. So rows are counted here from the first that the
//! terminal ever had. Where that leaves doubt the start is put early: a line of an older command
//! does less harm than a lost error.

/// A terminal's buffer at the moment of a mark, in rows.
#[derive(Clone, Copy, Default)]
pub struct Screen {
    pub total: i64,
    pub height: i64,
    pub scrollback: i64,
    /// Whether Neovim has moved the mark's row up by what it has trimmed since the mark arrived.
    pub moves_marks: bool,
}

impl Screen {
    pub fn is_full(self) -> bool {
        self.total >= self.scrollback + self.height
    }
}

/// Where a mark was. Rows trimmed since the marks before it may have gone before it or after.
#[derive(Clone, Copy)]
pub struct Spot {
    earliest: i64,
    latest: i64,
    screen_top: i64,
}

struct Prompt {
    spot: Spot,
    /// Its first word and the blanks around it, once that is drawn: the rest of the row changes as
    /// the user types. If the word goes missing, the screen was cleared.
    word: Option<Vec<u8>>,
}

struct Start {
    row: i64,
    /// The start if the command cleared the screen.
    screen_top: i64,
    prompt: Option<Prompt>,
}

#[derive(Default)]
pub struct Rows {
    screen: Screen,
    /// Whether changes to the buffer reach [`Self::drawn`].
    watching: bool,
    trimmed: i64,
    /// `trimmed` at the first of the present marks, and at the first of those settled before.
    trimmed_at_marks: Option<i64>,
    trimmed_at_settled: i64,
    scrolled_since_mark: i64,
    scrolled_in_drawing: i64,
    prompt: Option<Prompt>,
    marks_commands: bool,
    start: Option<Start>,
}

impl Rows {
    pub(super) fn spot(&mut self, row: i64, screen: Screen) -> Spot {
        self.screen = screen;
        if !self.watching && screen.is_full() {
            self.lose_count();
        }
        self.watching = true;
        self.scrolled_since_mark = 0;
        self.trimmed_at_marks.get_or_insert(self.trimmed);
        let surely_trimmed = if screen.moves_marks {
            self.trimmed
        } else {
            self.trimmed_at_settled
        };
        Spot {
            earliest: row + surely_trimmed,
            latest: row + self.trimmed,
            screen_top: screen.total - screen.height + 1 + self.trimmed,
        }
    }

    pub(super) fn settle(&mut self) {
        if let Some(trimmed) = self.trimmed_at_marks.take() {
            self.trimmed_at_settled = trimmed;
        }
    }

    pub(super) fn prompt(&mut self, spot: Spot) {
        let earlier = self.prompt.replace(Prompt { spot, word: None });
        // Of a shell that marks only prompts, all we know is that output lies between two.
        if let Some(earlier) = earlier
            && !self.marks_commands
            && !matches!(spot.latest - earlier.spot.latest, 0 | 1)
        {
            self.start = Some(Start {
                row: earlier.spot.latest,
                screen_top: earlier.spot.screen_top,
                prompt: Some(earlier),
            });
        }
    }

    pub(super) fn command(&mut self, spot: Spot) {
        let prompt = self.prompt.take();
        let top_at_prompt = prompt.as_ref().map_or(0, |prompt| prompt.spot.screen_top);
        self.marks_commands = true;
        self.start = Some(Start {
            row: spot.earliest,
            screen_top: top_at_prompt.max(spot.earliest - self.screen.height + 1),
            prompt,
        });
    }

    /// Takes a change as `on_lines` gives it. False once every mark has scrolled out of the buffer:
    /// until the next one, the rest of a flood of output need not be watched.
    pub fn drawn(&mut self, first: i64, old_end: i64, new_end: i64) -> bool {
        if (first, new_end) == (0, 0) {
            self.trimmed += old_end;
        } else if first == old_end {
            self.scrolled_since_mark += new_end - old_end;
            self.scrolled_in_drawing += new_end - old_end;
        } else {
            self.scrolled_in_drawing = 0;
        }
        // Of more rows than the scrollback holds, Neovim drops some without ever drawing them.
        if self.scrolled_in_drawing >= self.screen.scrollback
            || self.scrolled_since_mark >= self.screen.scrollback + self.screen.height
        {
            self.lose_count();
            (self.scrolled_in_drawing, self.scrolled_since_mark) = (0, 0);
            // After a prompt, the mark of the command that floods may still be held back.
            self.watching = self.prompt.is_some();
        }
        self.watching
    }

    /// Puts every row that is known above the top of the buffer.
    fn lose_count(&mut self) {
        self.trimmed += self.screen.scrollback + self.screen.height;
    }

    /// The buffer's row whose text [`Self::see_prompt`] waits for.
    pub fn unseen_prompt(&self) -> Option<i64> {
        let prompt = self
            .prompt
            .as_ref()
            .filter(|prompt| prompt.word.is_none())?;
        self.in_buffer(prompt.spot.latest)
    }

    pub fn see_prompt(&mut self, text: &[u8]) {
        if let Some(prompt) = &mut self.prompt {
            let margin = text.len() - text.trim_ascii_start().len();
            let word = text[margin..].split_inclusive(|&byte| byte == b' ').next();
            prompt.word = word.map(|word| text[..margin + word.len()].to_vec());
        }
    }

    /// The buffer's row whose text [`Self::first_of_output`] needs.
    pub fn command_prompt(&self) -> Option<i64> {
        self.in_buffer(self.start.as_ref()?.prompt.as_ref()?.spot.latest)
    }

    /// The buffer's row, from 1. Without marks, everything is output.
    pub fn first_of_output(&self, prompt_text: Option<&[u8]>) -> i64 {
        let first = self.start.as_ref().and_then(|start| {
            let word = start.prompt.as_ref().and_then(|it| it.word.as_ref());
            let cleared = word
                .zip(prompt_text)
                .is_some_and(|(word, text)| !text.starts_with(word));
            self.in_buffer(if cleared { start.screen_top } else { start.row })
        });
        first.unwrap_or(1)
    }

    fn in_buffer(&self, row: i64) -> Option<i64> {
        (row > self.trimmed).then(|| row - self.trimmed)
    }
}
