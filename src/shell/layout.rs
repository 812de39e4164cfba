//! Where the commands are among the rows of a terminal's buffer.
//!
//! Every function takes rows that run to the end of the buffer, and counts them from 0.

use std::{ops::Range, path::PathBuf};

use super::{
    alignment::{Place, align, without_blanks},
    command::{Command, JOB},
    stream::Stream,
};

/// How far from a line those may be that name its file or directory.
const CONTEXT_LINES: usize = 2000;
/// A line that has this many after it is taken to have left the screen.
const RECENT_LINES: usize = 1024;

/// The rows of one command, or of the prompt that waits for the next.
#[derive(Debug, PartialEq, Eq)]
pub struct Region {
    pub number: Option<usize>,
    pub status: Option<i32>,
    /// The first row of the prompt that has text, if it is among the rows.
    pub prompt: Option<usize>,
    pub output: Range<usize>,
}

/// What it takes to follow a file name in a row.
pub struct Context {
    pub directories: Vec<PathBuf>,
    /// Nothing if the row shows no line of the stream.
    pub excerpt: Option<Excerpt>,
}

/// The lines around a place in a row, and the index and the byte column of that place in them.
pub struct Excerpt {
    pub lines: Vec<Vec<u8>>,
    pub index: usize,
    pub column: usize,
}

impl Stream {
    /// Whether a failed command may still be on the screen. It is far cheaper to ask than
    /// [`Self::regions`], which matters while output floods the terminal.
    pub fn has_recent_failure(&self) -> bool {
        let prompt = self.history().last_unsuccessful().map(|it| it.first_line);
        let transcript = &self.display.screen.grid.transcript;
        prompt.is_some_and(|line| transcript.end() - line < RECENT_LINES)
    }

    /// The regions that have a row among `rows`, from the top. A thorough search takes longer.
    pub fn regions(&self, rows: &[&[u8]], is_thorough: bool) -> Vec<Region> {
        let places = self.align(rows, is_thorough);
        let Some(top) = places.first() else {
            return Vec::new();
        };
        let row_of = |line| places.partition_point(|place| place.line < line);
        let prompt_row = |lines: Range<usize>| {
            (row_of(lines.start)..row_of(lines.end)).find(|&row| !rows[row].trim_ascii().is_empty())
        };
        let region = |command: &Command| {
            let lines = self.existing(command.lines());
            let end = row_of(lines.end);
            let shares_last_row = !lines.is_empty()
                && (places.get(end)).is_some_and(|it| it.is_shared && it.line == lines.end);
            Region {
                number: Some(command.number),
                status: command.status,
                prompt: (command.prompt).and_then(|line| prompt_row(line..command.first_line)),
                output: row_of(lines.start)..end + usize::from(shares_last_row),
            }
        };
        let commands = self.history().commands();
        let first = self.commands_until(top.line).saturating_sub(1);
        let job = self.history().get(JOB).filter(|_| commands.is_empty());
        let job = job.filter(|_| self.session.open_prompt().is_none());
        let mut regions: Vec<_> = commands.range(first..).chain(job).map(region).collect();
        regions.extend(self.session.open_prompt().map(|line| Region {
            number: None,
            status: None,
            prompt: prompt_row(line..usize::MAX),
            output: rows.len()..rows.len(),
        }));
        regions.retain(|region| region.prompt.is_some() || !region.output.is_empty());
        regions
    }

    /// The context of byte `column` of the row at `index`.
    pub fn context(&self, rows: &[&[u8]], index: usize, column: usize) -> Context {
        let place = self.align(rows, true).get(index).copied();
        // A row that is shared with a prompt starts with the output of the command before it.
        let line = place.map_or(usize::MAX, |it| it.line - usize::from(it.is_shared));
        let command = self.command_at(line);
        let excerpt = place.and_then(|place| {
            let row = &rows[index][..column.min(rows[index].len())];
            let offset = place.offset? + without_blanks(row).len();
            let own = command.map_or(0..0, Command::lines);
            let own = if own.contains(&line) {
                own
            } else {
                line..line + 1
            };
            let start = own.start.max(line.saturating_sub(CONTEXT_LINES));
            let range = self.existing(start..own.end.min(line + CONTEXT_LINES));
            let (index, lines) = (line.checked_sub(range.start)?, self.lines(range));
            let text = lines.get(index)?;
            let mut visible = (0..text.len()).filter(|&at| !text[at].is_ascii_whitespace());
            let column = visible.nth(offset).unwrap_or(text.len());
            Some(Excerpt {
                lines,
                index,
                column,
            })
        });
        Context {
            directories: command.map(Command::directories).unwrap_or_default(),
            excerpt,
        }
    }

    /// The command whose prompt or output has `line`. The job has the lines that no command has.
    fn command_at(&self, line: usize) -> Option<&Command> {
        let is_at_prompt = (self.session.open_prompt()).is_some_and(|prompt| line >= prompt);
        let last = self.commands_until(line).checked_sub(1);
        match last.filter(|_| !is_at_prompt) {
            Some(index) => self.history().commands().get(index),
            None => self.history().get(JOB),
        }
    }

    /// How many commands have their prompt on `line` or before it.
    fn commands_until(&self, line: usize) -> usize {
        let commands = self.history().commands();
        commands.partition_point(|it| it.prompt.unwrap_or(it.first_line) <= line)
    }

    fn align(&self, rows: &[&[u8]], is_thorough: bool) -> Vec<Place> {
        let (screen, transcript) = (&self.display.screen, &self.display.screen.grid.transcript);
        let open = screen.open_lines();
        let open = open.iter().enumerate().rev();
        let open = open.map(|(index, line)| (transcript.end() + index, line.as_slice()));
        align(rows, open.chain(transcript.shown_lines()), is_thorough)
    }
}
