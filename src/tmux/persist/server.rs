//! Starts, examines and ends the tmux server of a persistent terminal.

use std::{
    path::{Path, PathBuf},
    thread,
    time::{Duration, Instant},
};

use super::{
    client,
    entry::{Entry, write_private},
    launch::Launch,
    processes::{self, Signal},
};
use crate::{
    bytes,
    error::{Error, Result},
    shell,
    tmux::Server,
};

const START_TIMEOUT: Duration = Duration::from_secs(10);
const MAX_SHUTDOWN_WAIT: Duration = Duration::from_secs(2);
/// How long a command may ignore SIGHUP before it gets SIGTERM, and then SIGKILL, as in Neovim.
const KILL_DELAY: Duration = Duration::from_secs(2);
/// The file of raw output before the first one that `record.sh` writes.
const EARLIER_OUTPUT: &str = "output.1000000";

type Command = Vec<Vec<u8>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum State {
    Running,
    Ended(i32),
    /// The server is gone and has left no status: it was killed, or the machine has been restarted.
    Lost,
}

/// The programs that persistent terminals need.
#[derive(Clone)]
pub struct Programs {
    /// The tmux on Neovim's `$PATH`.
    pub tmux: PathBuf,
    /// The folder `share/persist`.
    pub scripts: PathBuf,
}

impl Programs {
    pub fn script(&self, name: &str) -> Vec<u8> {
        bytes::from_os(self.scripts.join(name))
    }

    /// Starts the server of a new entry, with a pane of `[columns, rows]`.
    pub fn start(&self, entry: &Entry, launch: &Launch, size: [u32; 2]) -> Result<Server> {
        let tmux = bytes::from_os(&self.tmux);
        write_private(&entry.file("launch"), &launch.script())?;
        write_private(&entry.file("tmux"), &tmux)?;
        if let Some(secret) = &launch.secret {
            write_private(&entry.file("secret"), secret)?;
        }

        let [columns, rows] = size.map(|cells| cells.max(1).to_string());
        let new_session = [
            vec!["-f".into(), self.script("tmux.conf")],
            words([
                "new-session",
                "-d",
                "-s",
                "main",
                "-x",
                &columns,
                "-y",
                &rows,
                "--",
                "/bin/sh",
            ]),
            vec![self.script("pane.sh"), tmux, entry.name.clone().into()],
        ];
        // In one list of commands, the pipe is there before tmux reads any output of the pane.
        let commands = [new_session.concat(), self.pipe_pane(Path::new(&entry.name))];

        let server = client::through(&self.tmux, entry);
        let starter = Server {
            timeout: START_TIMEOUT,
            ..server.clone()
        };
        starter.start(&commands, &entry.hold("server.lock")?)?;
        Ok(server)
    }

    /// Gives a server that was started with record format 1 the present options, and starts to
    /// record its output, beginning with what the pane shows.
    pub fn upgrade_format_1(&self, entry: &Entry, server: &Server) -> Result<()> {
        if entry.file(EARLIER_OUTPUT).exists() {
            return Ok(());
        }
        // The terminal works without these options, so tmux may refuse them.
        let _ = server.ask(&[["source-file".into(), self.script("tmux.conf")]], None)?;

        let capture = words(["capture-pane", "-epJ", "-S", "-"]);
        let shown = match server.ask(&[capture.clone(), self.pipe_pane(&entry.folder())], None)? {
            Ok(shown) => shown,
            // tmux refuses a pipe from a pane whose command has ended.
            Err(_) => server.ask(&[capture], None)?.map_err(Error::Tmux)?,
        };
        let lines = shown.trim_ascii_end().split(|&byte| byte == b'\n');
        let output: Vec<_> = lines.flat_map(|line| [line, b"\r\n"]).collect();
        write_private(&entry.file(EARLIER_OUTPUT), &output.concat())
    }

    fn pipe_pane(&self, folder: &Path) -> Command {
        let recorder = [
            "exec".into(),
            "/bin/sh".into(),
            self.script("record.sh"),
            bytes::from_os(folder),
        ];
        vec!["pipe-pane".into(), escape_formats(&shell::join(&recorder))]
    }

    pub fn state(&self, entry: &Entry) -> State {
        // The status is written before the server ends, so it is read after the server is examined.
        let server = if entry.is_held("server.lock") {
            State::Running
        } else {
            self.probe(entry)
        };
        entry.status().map_or(server, State::Ended)
    }

    /// As [`Self::state`], after the job that showed the terminal has ended. A server that is being
    /// killed sends its clients away a moment before it ends, so one that refuses them gets that time.
    pub fn state_after_client(&self, entry: &Entry, server: &Server) -> State {
        let deadline = Instant::now() + MAX_SHUTDOWN_WAIT;
        loop {
            let state = self.state(entry);
            let refuses = || matches!(server.ask(&[["has-session"]], None), Ok(Err(_)));
            if state != State::Running || Instant::now() > deadline || !refuses() {
                return state;
            }
            thread::sleep(Duration::from_millis(10));
        }
    }

    /// Examines a server that holds no lock: one that has ended, or one of format 1, which keeps
    /// the exit status in an option.
    fn probe(&self, entry: &Entry) -> State {
        if entry.status().is_some() {
            return State::Lost;
        }
        match client::through(&self.tmux, entry)
            .run(&[&["display-message", "-p", "#{@status}"]], None)
        {
            Ok(status) => status
                .parse()
                .ok()
                .filter(|&code| code != 0)
                .map_or(State::Running, State::Ended),
            Err(_) if processes::find_server(&entry.name).is_some() => State::Running,
            Err(_) => State::Lost,
        }
    }

    /// Ends the server, which hangs up on the command.
    pub fn kill(&self, entry: &Entry) -> Result<()> {
        let commands: &[&[_]] = &[
            &["display-message", "-p", "#{pane_dead} #{pane_pid}"],
            &["kill-server"],
        ];
        match client::connect(&self.tmux, entry).and_then(|server| server.run(commands, None)) {
            Ok(pane) => {
                if let Some(group) = pane.strip_prefix("0 ").and_then(|pid| pid.parse().ok()) {
                    thread::spawn(move || end_process_group(group));
                }
            }
            Err(error) => match processes::find_server(&entry.name) {
                Some(server) => {
                    processes::signal(server, Signal::Terminate);
                    processes::signal(server, Signal::Continue);
                }
                None if entry.is_held("server.lock") => return Err(error),
                None => {}
            },
        }
        Ok(())
    }
}

fn end_process_group(group: i32) {
    for signal in [Signal::Terminate, Signal::Kill] {
        thread::sleep(KILL_DELAY);
        if !processes::signal(-group, signal) {
            return;
        }
    }
}

fn words(words: impl IntoIterator<Item = impl Into<Vec<u8>>>) -> Command {
    words.into_iter().map(Into::into).collect()
}

/// Keeps tmux from expanding `#` and `%` in a shell command that [`shell::join`] has quoted.
fn escape_formats(command: &[u8]) -> Vec<u8> {
    let escaped = command.iter().flat_map(|byte| match byte {
        // tmux leaves `##` doubled in front of `[`. The empty quotes keep the two apart.
        b'#' => b"##''",
        b'%' => &b"%%"[..],
        _ => std::slice::from_ref(byte),
    });
    escaped.copied().collect()
}
