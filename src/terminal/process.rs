//! Looks at a job's processes through `/proc`. Where there is none, each answer has a safe default.

use std::{
    fs, thread,
    time::{Duration, Instant},
};

/// The kernel's mark on a process that has forked and not yet called `exec`.
const PF_FORKNOEXEC: i64 = 0x40;
const MAX_EXEC_WAIT: Duration = Duration::from_secs(2);
/// What is waited where the mark cannot be read.
const BLIND_EXEC_WAIT: Duration = Duration::from_millis(10);

struct Stat {
    state: char,
    group: i64,
    foreground_group: i64,
    flags: i64,
}

fn stat(pid: impl std::fmt::Display) -> Option<Stat> {
    let line = fs::read(format!("/proc/{pid}/stat")).ok()?;
    // The fields follow the program's name, which may hold anything but ends at the last `)`.
    let fields = str::from_utf8(line.rsplit(|&byte| byte == b')').next()?).ok()?;
    let fields: Vec<_> = fields.split_whitespace().collect();
    let number = |index: usize| fields.get(index)?.parse().ok();
    Some(Stat {
        state: fields.first()?.chars().next()?,
        group: number(2)?,
        foreground_group: number(5)?,
        flags: number(6)?,
    })
}

/// Returns once a new job is safe to signal, which takes about a millisecond.
///
/// Between `fork` and `exec` a job still has Neovim's signal handlers, and those pass a SIGHUP on
/// to Neovim, which then exits. Waiting here protects against every later `jobstop` or `:bdelete`.
pub fn await_exec(pid: u32) {
    if stat("self").is_none() {
        return thread::sleep(BLIND_EXEC_WAIT);
    }
    let deadline = Instant::now() + MAX_EXEC_WAIT;
    let forked = |stat: Stat| stat.flags & PF_FORKNOEXEC != 0 && stat.state != 'Z';
    while stat(pid).is_some_and(forked) && Instant::now() < deadline {
        thread::sleep(Duration::from_micros(200));
    }
}

pub fn has_ended(pid: u32) -> bool {
    stat(pid).map_or_else(|| stat("self").is_some(), |stat| stat.state == 'Z')
}

/// The argv of the program that has the keyboard in the terminal of job `pid`.
pub fn foreground_argv(pid: u32) -> Vec<Vec<u8>> {
    let read = |stat: Stat| fs::read(format!("/proc/{}/cmdline", stat.foreground_group)).ok();
    let line = stat(pid).and_then(read).unwrap_or_default();
    let words = line.split(|&byte| byte == 0).filter(|it| !it.is_empty());
    words.map(<[u8]>::to_vec).collect()
}

/// Whether a foreground process of job `pid` is computing, loading or sleeping out a delay, and so
/// certainly not waiting for input.
pub fn is_busy(pid: u32) -> bool {
    let (Some(job), Ok(entries)) = (stat(pid), fs::read_dir("/proc")) else {
        return false;
    };
    let delayed = |pid| {
        let waits_in = fs::read_to_string(format!("/proc/{pid}/wchan"));
        waits_in.is_ok_and(|function| function.contains("nanosleep"))
    };
    entries
        .filter_map(|entry| entry.ok()?.file_name().to_str()?.parse::<u32>().ok())
        .filter_map(|pid| Some((pid, stat(pid)?)))
        .filter(|(_, stat)| stat.group == job.foreground_group)
        .any(|(pid, stat)| matches!(stat.state, 'R' | 'D') || delayed(pid))
}
