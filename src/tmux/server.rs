//! Runs tmux commands against one server, within a deadline.

use std::{
    env,
    fs::File,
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

/// The editor is frozen while it waits for tmux, and a healthy server answers in milliseconds.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(2);

/// What tmux printed, or its own words for why it refused.
pub type Reply = std::result::Result<Vec<u8>, String>;

#[derive(Clone, Debug)]
pub struct Server {
    /// The tmux to run as the client.
    pub program: PathBuf,
    /// `None` leaves the choice to tmux, which follows `$TMUX`.
    pub socket: Option<PathBuf>,
    pub timeout: Duration,
    /// The client's directory, which a server that it starts inherits.
    pub cwd: Option<PathBuf>,
}

impl Server {
    pub fn new(socket: Option<PathBuf>) -> Self {
        Self {
            program: "tmux".into(),
            socket,
            timeout: DEFAULT_TIMEOUT,
            cwd: None,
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
        self.run_client(self.client(commands), stdin)
    }

    /// Runs `commands` that start the server. It inherits `lock`, and so holds that until it ends.
    pub fn start(&self, commands: &[Vec<Vec<u8>>], lock: &File) -> Result<()> {
        let mut client = self.client(commands);
        inherit(&mut client, lock);
        self.run_client(client, None)?
            .map(drop)
            .map_err(Error::Tmux)
    }

    fn client<C: AsRef<[W]>, W: AsRef<[u8]>>(&self, commands: &[C]) -> Command {
        let mut client = Command::new(&self.program);
        // Without -u, a client in the C locale prints `_` for every byte that is not ASCII.
        client.arg("-u");
        if let Some(cwd) = &self.cwd {
            client.current_dir(cwd);
        }
        if let Some(socket) = &self.socket {
            client.arg("-S").arg(socket);
        }
        for (position, command) in commands.iter().enumerate() {
            let words = command.as_ref().iter().map(|word| literal(word.as_ref()));
            client.args((position > 0).then_some(";"));
            client.args(words.map(|word| bytes::to_os(&word)));
        }
        client
    }

    fn run_client(&self, mut client: Command, stdin: Option<&[u8]>) -> Result<Reply> {
        let mut client = client
            .stdin(stdin.map_or_else(Stdio::null, |_| Stdio::piped()))
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .map_err(|error| match error.kind() {
                io::ErrorKind::NotFound => Error::Tmux("not installed, or not on $PATH".into()),
                _ => Error::Tmux(format!("cannot be started: {error}")),
            })?;

        collect_reply(&mut client, stdin, Instant::now() + self.timeout).ok_or_else(|| {
            // These two fail only if the client has ended by itself meanwhile.
            let _ = client.kill();
            let _ = client.wait();
            Error::Tmux(format!("no answer within {} ms", self.timeout.as_millis()))
        })
    }
}

/// Leaves `file` open in the process of `command`, and in no other that the editor starts.
#[cfg(unix)]
#[allow(unsafe_code)]
fn inherit(command: &mut Command, file: &File) {
    use std::os::{fd::AsRawFd, unix::process::CommandExt};

    let descriptor = file.as_raw_fd();
    // SAFETY: `fcntl` takes no pointer here, and may be called between `fork` and `exec`.
    unsafe {
        command.pre_exec(move || match libc::fcntl(descriptor, libc::F_SETFD, 0) {
            -1 => Err(io::Error::last_os_error()),
            _ => Ok(()),
        });
    }
}

#[cfg(not(unix))]
fn inherit(_: &mut Command, _: &File) {}

/// tmux ends a command at any word that ends in `;`, unless a backslash precedes it.
fn literal(word: &[u8]) -> Vec<u8> {
    match word.strip_suffix(b";") {
        Some(head) => [head, b"\\;"].concat(),
        None => word.to_vec(),
    }
}

/// Gives the client its input and waits for its end, or returns `None` at the deadline. The threads
/// are never joined: a client hands its pipes to the server, so a server that hangs keeps them open
/// after the client has been killed.
fn collect_reply(client: &mut Child, stdin: Option<&[u8]>, deadline: Instant) -> Option<Reply> {
    if let (Some(mut pipe), Some(input)) = (client.stdin.take(), stdin.map(<[u8]>::to_vec)) {
        thread::spawn(move || pipe.write_all(&input));
    }
    let (stdout, stderr) = (
        read_in_thread(client.stdout.take()?),
        read_in_thread(client.stderr.take()?),
    );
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

fn read_in_thread(mut pipe: impl Read + Send + 'static) -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut text = Vec::new();
        // What came before a broken pipe is all there is; the exit status tells the rest.
        let _ = pipe.read_to_end(&mut text);
        sender.send(text)
    });
    receiver
}
