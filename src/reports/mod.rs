//! What a shell says about itself: its directory (OSC 7) and its commands (OSC 133).

mod marks;
mod queue;
mod rows;
#[cfg(test)]
mod tests;

use std::path::PathBuf;

use crate::{bytes, file_url};
use marks::Mark;
pub use queue::Turn;
use queue::{Heard, Queue};
use rows::Rows;
pub use rows::Screen;

#[derive(Debug, PartialEq, Eq)]
pub enum Command {
    Began,
    /// With its status, if the shell gave one.
    Ended(Option<i32>),
}

#[derive(Default)]
pub struct Reports {
    pub directory: Option<PathBuf>,
    pub rows: Rows,
    queue: Queue,
    running: bool,
}

impl Reports {
    /// Takes a sequence that came with the cursor on `row`. True if it is a mark.
    pub fn hear(&mut self, sequence: &[u8], row: i64, screen: Screen, turn: Turn) -> bool {
        if let Some(url) = sequence.strip_prefix(b"\x1b]7;") {
            self.directory = directory(url);
        }
        let mark = sequence.strip_prefix(b"\x1b]133;").and_then(Mark::read);
        if let Some(mark) = mark {
            let spot = self.rows.spot(row, screen);
            self.queue.push(Heard {
                mark,
                spot,
                row: (!screen.is_full()).then_some(row),
                turn,
            });
        }
        mark.is_some()
    }

    /// To be called when Neovim has delivered all the marks that it held.
    pub fn settle(&mut self) {
        self.queue.settle(self.running);
        self.rows.settle();
    }

    /// Reads on until a command begins or ends, and no further: whoever hears of an end finds that
    /// command's output, even if the next was typed ahead.
    pub fn next_command(&mut self) -> Option<Command> {
        loop {
            let Heard { mark, spot, .. } = self.queue.pop()?;
            let news = match (mark, self.running) {
                (Mark::Command, false) => Some(Command::Began),
                (Mark::Done(status), true) => Some(Command::Ended(status)),
                (Mark::Prompt, true) => Some(Command::Ended(None)),
                _ => None,
            };
            match mark {
                Mark::Prompt => self.rows.prompt(spot),
                Mark::Command if !self.running => self.rows.command(spot),
                _ => {}
            }
            self.running = mark == Mark::Command;
            if news.is_some() {
                return news;
            }
        }
    }
}

fn directory(url: &[u8]) -> Option<PathBuf> {
    match url.strip_prefix(b"kitty-shell-cwd://") {
        Some(unescaped) => file_url::path_after_host(unescaped).map(bytes::to_path),
        None => file_url::to_path(url),
    }
}
