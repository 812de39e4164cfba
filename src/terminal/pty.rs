//! Tells whether a job has left output in its pty, which Neovim 0.11 would drop on Linux.
//!
//! There are two ways to lose it. Once nobody holds the job's side of the pty, libuv takes the next
//! short read for the end of the output, and on Linux every read from a pty is short. And once the
//! job has exited, Neovim reads at most 8 kB more. `terminal/job/drain.lua` cures the second.
#![allow(unsafe_code)]

use std::{
    ffi::CStr,
    fs::File,
    os::{fd::RawFd, unix::fs::OpenOptionsExt},
    path::Path,
};

use crate::bytes::to_path;

/// Neovim's side of a pty is looked for among so many file descriptors.
const MAX_DESCRIPTORS: RawFd = 1 << 16;

/// Holds the job's side of a pty open until it is dropped.
pub struct Pty {
    _job_side: File,
    /// It is Neovim's and is only looked at: a copy would keep `jobstop` from hanging up.
    editor_side: RawFd,
}

impl Pty {
    /// `tty` is the name of the job's side, such as `/dev/pts/3`.
    pub fn hold(tty: &Path) -> Option<Self> {
        let mut options = File::options();
        let options = options.read(true).custom_flags(libc::O_NOCTTY);
        Some(Self {
            _job_side: options.open(tty).ok()?,
            editor_side: (0..MAX_DESCRIPTORS).find(|&fd| is_editor_side_of(tty, fd))?,
        })
    }

    /// Unlike libuv's `epoll`, `poll` also waits for output that is on its way through the kernel.
    pub fn has_unread_output(&self) -> bool {
        let mut request = libc::pollfd {
            fd: self.editor_side,
            events: libc::POLLIN,
            revents: 0,
        };
        // SAFETY: The pointer is to one `pollfd`. A closed descriptor is only reported as such.
        let result = unsafe { libc::poll(&mut request, 1, 0) };
        // After a signal has interrupted the call, it is worth asking again.
        result < 0 || request.revents & libc::POLLIN != 0
    }
}

fn is_editor_side_of(tty: &Path, fd: RawFd) -> bool {
    let mut name = [0_u8; 64];
    // SAFETY: The call writes at most `name.len()` bytes, and fails for what is no pty.
    let found = unsafe { libc::ptsname_r(fd, name.as_mut_ptr().cast(), name.len()) } == 0;
    found && CStr::from_bytes_until_nul(&name).is_ok_and(|name| to_path(name.to_bytes()) == tty)
}
