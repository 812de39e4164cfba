//! Every question that the core asks about a job's processes.
//!
//! Linux answers through `/proc`, and macOS through calls of its own. Where neither is there, each
//! answer has a safe default, and whether a job has ended is still known on every Unix.

#[cfg_attr(target_os = "macos", path = "macos.rs")]
#[cfg_attr(not(target_os = "macos"), path = "procfs.rs")]
mod system;
#[cfg(all(test, unix))]
mod tests;
mod tree;

use std::{
    path::PathBuf,
    thread,
    time::{Duration, Instant},
};

pub use tree::ProcessTree;

const MAX_EXEC_WAIT: Duration = Duration::from_secs(2);
const EXEC_POLL: Duration = Duration::from_micros(200);
/// How long a new job is given where the system does not tell whether it has called `exec`.
const BLIND_EXEC_WAIT: Duration = Duration::from_millis(10);

/// What the system says about one process.
struct Status {
    group: Option<u32>,
    /// The process group that has the keyboard in its terminal, if it has a terminal.
    foreground_group: Option<u32>,
    /// It is still a copy of its parent, between `fork` and `exec`.
    is_forked: bool,
}

/// A process that has not ended, and its place among the others.
struct Process {
    id: u32,
    parent: u32,
    /// The id of its session, or of its process group where the system does not tell that.
    leader: u32,
}

/// Returns once a new job is safe to signal, which takes about a millisecond.
///
/// Between `fork` and `exec` a job still has Neovim's signal handlers, and those pass a SIGHUP on
/// to Neovim, which then exits. Waiting here protects against every later `jobstop` or `:bdelete`.
pub fn await_exec(pid: u32) {
    if cfg!(windows) {
        return;
    }
    if system::status(std::process::id()).is_none() {
        return thread::sleep(BLIND_EXEC_WAIT);
    }
    let deadline = Instant::now() + MAX_EXEC_WAIT;
    let is_forked = || system::status(pid).is_some_and(|status| status.is_forked);
    while is_forked() && !has_ended(pid) && Instant::now() < deadline {
        thread::sleep(EXEC_POLL);
    }
}

/// Whether a child of this process has ended. Its status is left for Neovim to collect.
#[cfg(unix)]
#[allow(unsafe_code)]
pub fn has_ended(pid: u32) -> bool {
    let flags = libc::WEXITED | libc::WNOHANG | libc::WNOWAIT;
    // SAFETY: All zeros are a valid `siginfo_t`, and `waitid` writes to nothing else.
    let (result, info) = unsafe {
        let mut info: libc::siginfo_t = std::mem::zeroed();
        (
            libc::waitid(libc::P_PID, pid as libc::id_t, &mut info, flags),
            info,
        )
    };
    // The call fails once the status has been collected.
    result != 0 || [libc::CLD_EXITED, libc::CLD_KILLED, libc::CLD_DUMPED].contains(&info.si_code)
}

#[cfg(not(unix))]
pub fn has_ended(_pid: u32) -> bool {
    false
}

/// The argv of the process that leads the foreground in the terminal of job `pid`, then that of its
/// newest child, and so on.
pub fn foreground_argvs(pid: u32) -> impl Iterator<Item = Vec<Vec<u8>>> {
    let chain = std::iter::successors(foreground_leader(pid), |&pid| system::newest_child(pid));
    chain.map_while(system::argv).filter(|it| !it.is_empty())
}

/// The working directories of the program that has the keyboard and of job `pid` itself.
pub fn directories(pid: u32) -> Vec<PathBuf> {
    let pids = foreground_leader(pid).into_iter().chain([pid]);
    pids.filter_map(system::directory).collect()
}

/// Whether a foreground process of job `pid` is computing, loading or sleeping out a delay, and so
/// certainly not waiting for input.
pub fn is_busy(pid: u32) -> bool {
    foreground_group(pid).is_some_and(system::is_group_busy)
}

/// The first process of the foreground group, whose id the group has. The command of a persistent
/// terminal shares its group with the script that started it, and counts as the first there.
fn foreground_leader(pid: u32) -> Option<u32> {
    let status = system::status(pid)?;
    let is_in_foreground = status.group == status.foreground_group;
    (status.foreground_group).map(|leader| if is_in_foreground { pid } else { leader })
}

fn foreground_group(pid: u32) -> Option<u32> {
    system::status(pid)?.foreground_group
}
