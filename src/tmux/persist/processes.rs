//! Finds and signals the process of a tmux server that cannot be reached through its socket.

use std::{fs, process::Command};

use crate::bytes;

#[derive(Clone, Copy)]
pub enum Signal {
    /// SIGUSR1, at which a tmux server makes its socket again.
    RecreateSocket,
    Terminate,
    Continue,
    Kill,
}

/// The process id of the server of the entry `name`. No process id is stored, since after a while
/// it could be that of any other process.
pub fn find_server(name: &str) -> Option<i32> {
    let all = from_proc().or_else(from_ps)?;
    let server = all
        .into_iter()
        .find(|(_, command)| is_server(command, name));
    server.map(|(pid, _)| pid)
}

/// A server keeps the arguments of the client that started it, except on BSD, where it has a title.
fn is_server(command: &str, name: &str) -> bool {
    let program = command.split(" -u ").next().unwrap_or_default();
    let has_arguments = program
        .rsplit('/')
        .next()
        .is_some_and(|it| it.starts_with("tmux"))
        && [
            format!(" -u -S {name}/socket -f "),
            format!(" -u -L {name} -f "),
        ]
        .iter()
        .any(|arguments| command[program.len()..].starts_with(arguments));
    has_arguments || (command.starts_with("tmux: server (") && command.contains(name))
}

fn from_proc() -> Option<Vec<(i32, String)>> {
    fs::read("/proc/self/cmdline").ok()?;
    let process = |entry: fs::DirEntry| {
        let pid = entry.file_name().to_str()?.parse().ok()?;
        let command = fs::read(entry.path().join("cmdline")).ok()?;
        Some((pid, bytes::lossy(&command).replace('\0', " ")))
    };
    Some(
        fs::read_dir("/proc")
            .ok()?
            .flatten()
            .filter_map(process)
            .collect(),
    )
}

fn from_ps() -> Option<Vec<(i32, String)>> {
    let listing = Command::new("ps")
        .args(["-Aww", "-o", "pid=", "-o", "args="])
        .output()
        .ok()?;
    let process = |line: &str| {
        let (pid, command) = line.trim_start().split_once(' ')?;
        Some((pid.parse().ok()?, command.trim_start().to_owned()))
    };
    Some(
        bytes::lossy(&listing.stdout)
            .lines()
            .filter_map(process)
            .collect(),
    )
}

/// Signals a process, or the process group `-pid`. Returns whether there was one.
#[cfg(unix)]
#[allow(unsafe_code)]
pub fn signal(pid: i32, signal: Signal) -> bool {
    let number = match signal {
        Signal::RecreateSocket => libc::SIGUSR1,
        Signal::Terminate => libc::SIGTERM,
        Signal::Continue => libc::SIGCONT,
        Signal::Kill => libc::SIGKILL,
    };
    // SAFETY: `kill` takes no pointer. The ids from -1 to 1 would mean other processes than one job.
    pid.unsigned_abs() > 1 && unsafe { libc::kill(pid, number) } == 0
}

#[cfg(not(unix))]
pub fn signal(_: i32, _: Signal) -> bool {
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tells_a_server_from_its_clients_and_from_other_programs() {
        for server in [
            "/my tools/tmux -u -S a-1-2/socket -f /tmux.conf new-session -d",
            "tmux -u -L a-1-2 -f /tmux.conf new-session -d",
            "tmux: server (a-1-2/socket) (tmux)",
        ] {
            assert!(is_server(server, "a-1-2"), "{server}");
        }
        for other in [
            "tmux -u -S a-1-2/socket attach",
            "tmux -u -L a-1-23 -f /tmux.conf new-session -d",
            "grep -u -L a-1-2 -f patterns",
            "sh pane.sh /bin/tmux a-1-2",
        ] {
            assert!(!is_server(other, "a-1-2"), "{other}");
        }
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn proc_lists_this_process() {
        let own = std::process::id().cast_signed();
        let (_, command) = from_proc()
            .unwrap()
            .into_iter()
            .find(|it| it.0 == own)
            .unwrap();
        assert!(command.contains("tiny_term_native"));
    }
}
