//! Disposes of input that a job will never read.
//!
//! Neovim 0.11 cannot give up a write to a pty. If the program ends with one pending, Neovim spins
//! on it for ever: the job never exits, and neither can Neovim. So once a job has been sent more
//! than a pty holds, a thread stands by to read what is left.

use std::{
    fs::File,
    io::{self, IsTerminal, Read},
    path::Path,
    sync::mpsc::{self, Receiver, RecvTimeoutError, Sender},
    thread,
    time::Duration,
};

use super::process;

/// What every pty takes without making the writer wait.
const PTY_BYTES: usize = 1024;
const POLL: Duration = Duration::from_millis(50);

/// Dropping it says that the job is being ended.
#[derive(Default)]
pub struct Backlog {
    written: usize,
    reader: Option<Sender<()>>,
}

impl Backlog {
    /// Call before writing `bytes` to job `pid`, whose side of the pty is `tty`.
    pub fn expect(&mut self, bytes: usize, pid: u32, tty: &Path) {
        self.written += bytes;
        if self.written > PTY_BYTES && self.reader.is_none() {
            // Without it the text still arrives, so a failure is no reason to refuse the send.
            self.reader = stand_by(pid, tty).ok();
        }
    }
}

fn stand_by(pid: u32, tty: &Path) -> io::Result<Sender<()>> {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::custom_flags(&mut options, libc::O_NOCTTY);
    // Opened now, because by the job's end the name may be another terminal's.
    let tty = options.read(true).open(tty)?;
    let (sender, stop) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        await_end(pid, &stop);
        drain(tty);
    })?;
    Ok(sender)
}

fn await_end(pid: u32, stop: &Receiver<()>) {
    while stop.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) && !process::has_ended(pid) {}
}

/// Reads until Neovim has closed its side, which makes ours no terminal any more.
fn drain(mut tty: File) {
    let mut buffer = [0; 4096];
    while tty.is_terminal() {
        if !matches!(tty.read(&mut buffer), Ok(1..)) {
            thread::sleep(Duration::from_millis(1));
        }
    }
}
