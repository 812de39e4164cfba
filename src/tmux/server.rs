//! Runs tmux commands against one server, within a deadline.

use std::{
    env,
    io::{self, Read, Write},
    path::PathBuf,
    process::{Child, Command, Stdio},
    sync::mpsc::{self, Receiver},
    thread,
    time::{Duration, Instant},
};

use crate::{
    bytes,
    error::{Error, Result},
};

/// The editor is frozen while we wait, and a healthy server answers in milliseconds.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(2);

/// What tmux printed, or its own words for why it refused.
pub type Reply = std::result::Result<Vec<u8>, String>;

#[derive(Clone, Debug)]
pub struct Server {
    /// `None` leaves the choice to tmux, which follows `$TMUX`.
    pub socket: Option<PathBuf>,
    pub timeout: Duration,
}

impl Server {
    pub fn new(socket: Option<PathBuf>) -> Self {
        Self {
            socket,
            timeout: DEFAULT_TIMEOUT,
        }
    }

    /// The server that this editor runs in.
    pub fn surrounding() -> Result<Self> {
        match env::var_os("TMUX") {
            Some(value) if !value.is_empty() => Ok(Self::new(None)),
            _ => Err(Error::Tmux(
                "Neovim is not running inside tmux ($TMUX is not set)".into(),
            )),
        }
    }

    /// As [`Self::ask`], with a refusal as an error too.
    pub fn run(&self, commands: &[&[&str]], stdin: Option<&[u8]>) -> Result<String> {
        let output = self.ask(commands, stdin)?.map_err(Error::Tmux)?;
        Ok(bytes::lossy(&output).trim_end_matches('\n').to_owned())
    }

    /// Runs `commands` in order in one client, which stops at the first that fails. No word is
    /// taken for a separator. The outer error means that tmux is missing or did not answer.
    pub fn ask<C, W>(&self, commands: &[C], stdin: Option<&[u8]>) -> Result<Reply>
    where
        C: AsRef<[W]>,
        W: AsRef<[u8]>,
    {
        let mut client = Command::new("tmux");
        // Without -u, a client in the C locale prints `_` for every byte that is not ASCII.
        client.arg("-u");
        if let Some(socket) = &self.socket {
            client.arg("-S").arg(socket);
        }
        for (position, command) in commands.iter().enumerate() {
            let words = command.as_ref().iter().map(|word| literal(word.as_ref()));
            client.args((position > 0).then_some(";"));
            client.args(words.map(|word| bytes::to_os(&word)));
        }
        let mut client = client
            .stdin(stdin.map_or_else(Stdio::null, |_| Stdio::piped()))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .map_err(|error| match error.kind() {
                io::ErrorKind::NotFound => Error::Tmux("not installed, or not on $PATH".into()),
                _ => Error::Tmux(format!("cannot be started: {error}")),
            })?;

        converse(&mut client, stdin, Instant::now() + self.timeout).ok_or_else(|| {
            // Either fails only if the client has ended by itself.
            let _ = client.kill();
            let _ = client.wait();
            Error::Tmux(format!("no answer within {} ms", self.timeout.as_millis()))
        })
    }
}

/// tmux ends a command at any word that ends in `;`, unless a backslash precedes it.
fn literal(word: &[u8]) -> Vec<u8> {
    match word.strip_suffix(b";") {
        Some(head) => [head, b"\\;"].concat(),
        None => word.to_vec(),
    }
}

/// `None` once the deadline has passed. The threads are never joined: a client hands its pipes to
/// the server, so a hung server keeps them open after the client is dead.
fn converse(client: &mut Child, stdin: Option<&[u8]>, deadline: Instant) -> Option<Reply> {
    if let (Some(mut pipe), Some(input)) = (client.stdin.take(), stdin.map(<[u8]>::to_vec)) {
        thread::spawn(move || pipe.write_all(&input));
    }
    let (stdout, stderr) = (drain(client.stdout.take()?), drain(client.stderr.take()?));
    let time_left = || deadline.saturating_duration_since(Instant::now());
    let stdout = stdout.recv_timeout(time_left()).ok()?;
    let stderr = stderr.recv_timeout(time_left()).ok()?;

    let status = loop {
        match client.try_wait().ok()? {
            Some(status) => break status,
            None if time_left().is_zero() => return None,
            None => thread::sleep(Duration::from_micros(200)),
        }
    };
    Some(match bytes::lossy(stderr.trim_ascii()) {
        _ if status.success() => Ok(stdout),
        complaint if complaint.is_empty() => Err(format!("ended with {status}")),
        complaint => Err(complaint.into_owned()),
    })
}

fn drain(mut pipe: impl Read + Send + 'static) -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut text = Vec::new();
        // What came before a broken pipe is all there is; the exit status tells the rest.
        let _ = pipe.read_to_end(&mut text);
        sender.send(text)
    });
    receiver
}
