//! Disposes of input that a job will never read.
//!
//! Neovim 0.11 cannot give up a write to a pty. If the program ends while one is pending, Neovim
//! retries it for ever: the job never exits, and neither can Neovim. So once a job has been sent
//! more than a pty holds, a thread waits for the job's end and then reads what is left.

use std::{
    fs::File,
    io::{self, IsTerminal, Read},
    path::Path,
    sync::mpsc::{self, Receiver, RecvTimeoutError, Sender},
    thread,
    time::Duration,
};

use super::process;

/// Every pty accepts so many bytes without making the writer wait.
const PTY_BYTES: usize = 1024;
const POLL: Duration = Duration::from_millis(50);

/// The input of one job. Drop it when the job is told to end, and the thread starts to read.
#[derive(Default)]
pub struct Backlog {
    written: usize,
    /// Nothing is ever sent. The thread only notices that this end of the channel is gone.
    reader: Option<Sender<()>>,
}

impl Backlog {
    /// Call before writing `bytes` to job `pid`, whose side of the pty is `tty`.
    pub fn expect(&mut self, bytes: usize, pid: u32, tty: &Path) {
        self.written += bytes;
        if self.written > PTY_BYTES && self.reader.is_none() {
            // The text arrives without the thread too, so a failure is no reason to refuse it.
            self.reader = spawn_reader(pid, tty).ok();
        }
    }
}

fn spawn_reader(pid: u32, tty: &Path) -> io::Result<Sender<()>> {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::custom_flags(&mut options, libc::O_NOCTTY);
    // The pty is opened now, because at the job's end its name may be that of another one.
    let tty = options.read(true).open(tty)?;
    let (sender, stop) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        await_end(pid, &stop);
        discard_input(tty);
    })?;
    Ok(sender)
}

fn await_end(pid: u32, stop: &Receiver<()>) {
    while stop.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) && !process::has_ended(pid) {}
}

/// Reads until Neovim has closed its side of the pty. From then on, our side is no terminal.
fn discard_input(mut tty: File) {
    let mut buffer = [0; 4096];
    while tty.is_terminal() {
        if !matches!(tty.read(&mut buffer), Ok(1..)) {
            thread::sleep(Duration::from_millis(1));
        }
    }
}
