//! One editor's view of a persistent terminal.

use std::{
    fs::{self, File},
    io::Write,
    path::Path,
};

use super::{
    client,
    clipboard::{Clipboard, Copied},
    entry::Entry,
    keyboard::KeyboardMode,
    output::{Output, Piece},
    server::{Programs, State},
};
use crate::{bytes, error::Result, tmux::Server};

/// Why the job that showed a persistent terminal has ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// The command still runs.
    Detached,
    Ended,
    /// The server was killed.
    Lost,
}

pub struct Attachment {
    pub entry: Entry,
    programs: Programs,
    server: Server,
    /// Keeps other editors from removing the files. `None` once this editor has let go of them.
    lock: Option<File>,
    output: Output,
    clipboard: Clipboard,
    keyboard: KeyboardMode,
    /// The keyboard flags that Neovim's terminal has been given.
    forwarded_flags: u32,
}

impl Attachment {
    pub(super) fn new(entry: &Entry, programs: &Programs) -> Result<Self> {
        Ok(Self {
            entry: entry.clone(),
            programs: programs.clone(),
            server: client::through(&programs.tmux, entry),
            lock: Some(entry.hold("editors.lock")?),
            output: Output::new(entry.folder()),
            clipboard: Clipboard::default(),
            keyboard: KeyboardMode::default(),
            forwarded_flags: 0,
        })
    }

    /// Uses the client that is known to reach the server.
    pub(super) fn through(self, server: Server) -> Self {
        Self { server, ..self }
    }

    /// The command of the editor's job. `background` is the value of that option.
    pub fn command(&self, background: &[u8]) -> Vec<Vec<u8>> {
        vec![
            "/bin/sh".into(),
            self.programs.script("attach.sh"),
            bytes::from_os(&self.entry.store),
            self.entry.name.clone().into(),
            bytes::from_os(&self.server.program),
            bytes::from_os(self.entry.socket()),
            background.into(),
        ]
    }

    /// The secret that the shell was started with, maybe by another editor.
    pub fn secret(&self) -> Option<Vec<u8>> {
        fs::read(self.entry.file("secret")).ok()
    }

    /// The process id of the command, while it runs. For format 1 it is that of the script around it.
    pub fn program_pid(&self) -> Option<u32> {
        let pid = match self.entry.status() {
            Some(_) => None,
            None if self.entry.is_format_1() => self
                .server
                .run(&[&["display-message", "-p", "#{pane_pid}"]], None)
                .ok(),
            None => fs::read_to_string(self.entry.file("pid")).ok(),
        };
        pid?.trim().parse().ok()
    }

    pub fn has_output(&self) -> bool {
        self.output.has_more()
    }

    /// The next piece of output, and what the program has just copied to the clipboard in it.
    pub fn read(&mut self) -> Option<(Piece, Vec<Copied>)> {
        let piece = self.output.read()?;
        self.keyboard.feed(&piece.bytes);
        let copied = if piece.is_replay {
            Vec::new()
        } else {
            self.clipboard.feed(&piece.bytes)
        };
        Some((piece, copied))
    }

    /// Tells Neovim's terminal, through the job's `tty`, which keys the program has asked for.
    pub fn forward_keyboard_mode(&mut self, tty: &Path) {
        let flags = self.keyboard.flags();
        if flags == self.forwarded_flags {
            return;
        }
        let mut options = File::options();
        // Neovim itself empties this tty, so a write that waited for room would wait for ever.
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::custom_flags(
            &mut options,
            libc::O_NONBLOCK | libc::O_NOCTTY,
        );
        let request = format!("\x1b[={flags};1u");
        // After a failure, the next call tries again.
        if options
            .write(true)
            .open(tty)
            .and_then(|mut tty| tty.write_all(request.as_bytes()))
            .is_ok()
        {
            self.forwarded_flags = flags;
        }
    }

    /// Lets go of the terminal. If `has_shown_end`, the job ran to its end, and so the user has seen
    /// how a command that no longer runs has ended. Otherwise that is kept for the next attachment.
    pub fn release(&mut self, has_shown_end: bool) -> Outcome {
        if let Some(lock) = self.lock.take() {
            // A process that Neovim has just forked may still have the file open.
            let _ = lock.unlock();
        }
        let state = match has_shown_end {
            true => self.programs.state_after_client(&self.entry, &self.server),
            false => self.programs.state(&self.entry),
        };
        let outcome = match state {
            State::Running => Outcome::Detached,
            State::Ended(_) => Outcome::Ended,
            State::Lost => Outcome::Lost,
        };
        if outcome != Outcome::Detached && (has_shown_end || !self.entry.record_path().exists()) {
            self.entry.remove();
        }
        outcome
    }
}
