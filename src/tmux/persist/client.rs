//! Finds a way to talk to the server of a persistent terminal, whose socket may have been removed
//! and whose tmux may have been replaced by another version.

use std::{
    fs,
    path::{Path, PathBuf},
    thread,
    time::{Duration, Instant},
};

use super::{
    entry::{Entry, create_private_folder},
    processes::{self, Signal},
};
use crate::{
    bytes,
    error::{Error, Result},
    tmux::Server,
};

const MAX_SOCKET_WAIT: Duration = Duration::from_secs(2);

/// The server of `entry`, as the tmux at the path `program` reaches it.
pub fn through(program: &Path, entry: &Entry) -> Server {
    Server {
        program: program.into(),
        cwd: Some(entry.store.clone()),
        ..Server::new(Some(entry.socket()))
    }
}

/// Reaches the server of `entry`, if possible with a client of the server's own version. `installed`
/// is the tmux on Neovim's `$PATH`.
pub fn connect(installed: &Path, entry: &Entry) -> Result<Server> {
    restore_socket(entry)?;
    let original = fs::read(entry.file("tmux")).map(|path| bytes::to_path(&path));
    // Linux keeps the program of a running process, even when its file has been replaced.
    let running =
        || processes::find_server(&entry.name).map(|pid| format!("/proc/{pid}/exe").into());
    let programs = [installed.into()].into_iter().chain(original);
    let programs = programs.chain(std::iter::once_with(running).flatten());

    let (mut other_version, mut complaint) = (None, None);
    for program in programs.filter(|program: &PathBuf| program.exists()) {
        let server = through(&program, entry);
        // A server that does not answer in time would not answer another client either.
        match server.ask(&[["display-message", "-p", " #{version}"]], None)? {
            Ok(version) if is_version(&server, &version)? => return Ok(server),
            Ok(_) => other_version = other_version.or(Some(server)),
            Err(why) => complaint = complaint.or(Some(why)),
        }
    }
    other_version.ok_or_else(|| {
        Error::Tmux(format!(
            "{}. Its server may be of another version of tmux, or on another machine",
            complaint.unwrap_or_else(|| "not installed".into())
        ))
    })
}

/// `-V` prints the name of the program's file, a blank and its version.
fn is_version(client: &Server, version: &[u8]) -> Result<bool> {
    Ok(client
        .ask(&[["-V"]], None)?
        .is_ok_and(|line| line.ends_with(version)))
}

/// Has the server make its socket again if that has been removed.
fn restore_socket(entry: &Entry) -> Result<()> {
    let socket = entry.store.join(entry.socket());
    if socket.exists() {
        return Ok(());
    }
    socket.parent().map(create_private_folder).transpose()?;
    let server = processes::find_server(&entry.name);
    let was_told = server.is_some_and(|pid| processes::signal(pid, Signal::RecreateSocket));
    let deadline = Instant::now() + MAX_SOCKET_WAIT;
    while !socket.exists() {
        if !was_told || Instant::now() > deadline {
            return Err(Error::Tmux(format!(
                "its socket {} is gone",
                socket.display()
            )));
        }
        thread::sleep(Duration::from_millis(2));
    }
    Ok(())
}
