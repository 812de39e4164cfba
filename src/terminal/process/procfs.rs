//! Reads about processes in Linux's `/proc`. On a system without it, nothing is found.

use std::{fs, path::PathBuf};

use super::{Process, Status};

/// The kernel's flag on a process that has forked and not yet called `exec`.
const PF_FORKNOEXEC: i64 = 0x40;

/// The fields of `/proc/PID/stat` that are used here.
struct Stat {
    state: char,
    parent: i64,
    group: i64,
    session: i64,
    foreground_group: i64,
    flags: i64,
}

fn stat(pid: u32) -> Option<Stat> {
    let line = fs::read(format!("/proc/{pid}/stat")).ok()?;
    // The fields follow the program's name, which may hold anything but ends at the last `)`.
    let fields = str::from_utf8(line.rsplit(|&byte| byte == b')').next()?).ok()?;
    let fields: Vec<_> = fields.split_whitespace().collect();
    let number = |index: usize| fields.get(index)?.parse().ok();
    Some(Stat {
        state: fields.first()?.chars().next()?,
        parent: number(1)?,
        group: number(2)?,
        session: number(3)?,
        foreground_group: number(5)?,
        flags: number(6)?,
    })
}

pub fn status(pid: u32) -> Option<Status> {
    stat(pid).map(|stat| Status {
        group: stat.group.try_into().ok(),
        foreground_group: stat.foreground_group.try_into().ok(),
        is_forked: stat.flags & PF_FORKNOEXEC != 0,
    })
}

/// Every process but the zombies, which have ended.
pub fn living() -> Option<Vec<Process>> {
    stat(std::process::id())?;
    let processes = fs::read_dir("/proc").ok()?.filter_map(|entry| {
        let id = entry.ok()?.file_name().to_str()?.parse().ok()?;
        let stat = stat(id).filter(|stat| stat.state != 'Z')?;
        let (parent, leader) = (stat.parent.try_into().ok()?, stat.session.try_into().ok()?);
        Some(Process { id, parent, leader })
    });
    Some(processes.collect())
}

pub fn argv(pid: u32) -> Option<Vec<Vec<u8>>> {
    let line = fs::read(format!("/proc/{pid}/cmdline")).ok()?;
    let words = line.split(|&byte| byte == 0).filter(|it| !it.is_empty());
    Some(words.map(<[u8]>::to_vec).collect())
}

pub fn newest_child(pid: u32) -> Option<u32> {
    match fs::read_to_string(format!("/proc/{pid}/task/{pid}/children")) {
        Ok(children) => children.split_whitespace().last()?.parse().ok(),
        // Not every kernel is built with that file.
        Err(_) => (living()?.iter().rfind(|it| it.parent == pid)).map(|it| it.id),
    }
}

pub fn directory(pid: u32) -> Option<PathBuf> {
    fs::read_link(format!("/proc/{pid}/cwd")).ok()
}

pub fn is_group_busy(group: u32) -> bool {
    let entries = fs::read_dir("/proc").into_iter().flatten();
    entries
        .filter_map(|entry| entry.ok()?.file_name().to_str()?.parse().ok())
        .filter_map(|pid| Some((pid, stat(pid)?)))
        .filter(|(_, stat)| stat.group == i64::from(group))
        .any(|(pid, stat)| matches!(stat.state, 'R' | 'D') || sleeps_out_a_delay(pid))
}

fn sleeps_out_a_delay(pid: u32) -> bool {
    let waits_in = fs::read_to_string(format!("/proc/{pid}/wchan"));
    waits_in.is_ok_and(|function| function.contains("nanosleep"))
}
