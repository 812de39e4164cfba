//! The files of one persistent terminal, and what they say about it.
//!
//! | In the store | Content |
//! |---|---|
//! | `NAME.json` | The record. It is removed when an editor has shown the command's end. |
//! | `NAME/socket` | The server's socket. Here no cleaner of temporary files removes it. |
//! | `NAME/server.lock` | Locked for as long as the server lives. |
//! | `NAME/editors.lock` | Locked by each attached editor. The last one removes the folder. |
//! | `NAME/tmux` | The path of the tmux that started the server. |
//! | `NAME/secret` | The secret of the shell's reports. |
//! | `NAME/launch` | The script that starts the command. It removes itself. |
//! | `NAME/pid` | The process id of the command. |
//! | `NAME/output.N` | The raw output. |
//! | `NAME/screen`, `NAME/status` | The final text and the exit status, once the command has ended. |
//!
//! A name starts with a digest of the terminal's id, so a call finds its terminal even if the
//! record is damaged. Format 1 had other names, only the record, and the socket in tmux's folder.

use std::{
    fs::{self, DirBuilder, File, OpenOptions, TryLockError},
    io::{Read, Write},
    path::{Path, PathBuf},
    process,
    time::{SystemTime, UNIX_EPOCH},
};

use sha2::{Digest, Sha256};

use crate::{
    bytes,
    error::{Error, Result},
    terminal::record::{self, Record, Unreadable, text},
};

const DIGEST_DIGITS: usize = 24;
const FORMAT_1_PREFIX: &str = "tiny-term-";

#[derive(Clone, Debug)]
pub struct Entry {
    /// The store's folder.
    pub store: PathBuf,
    pub name: String,
}

impl Entry {
    /// A new name for the terminal `tid`. Later names of one terminal sort after earlier ones.
    pub fn new(store: &Path, tid: &str) -> Self {
        let now = SystemTime::now()
            .duration_since(UNIX_EPOCH)
            .unwrap_or_default();
        let name = format!("{}-{:014x}-{}", digest(tid), now.as_micros(), process::id());
        Self {
            store: store.into(),
            name,
        }
    }

    /// The entry that a file or folder in the store belongs to. `None` for anyone else's file.
    pub fn of_file(store: &Path, file_name: &str) -> Option<Self> {
        let name = file_name.strip_suffix(".json").unwrap_or(file_name);
        let numbers = name.strip_prefix(FORMAT_1_PREFIX).unwrap_or(name);
        let is_number =
            |part: &str| !part.is_empty() && part.bytes().all(|it| it.is_ascii_hexdigit());
        let is_ours = numbers.split('-').count() == 3 && numbers.split('-').all(is_number);
        is_ours.then(|| Self {
            store: store.into(),
            name: name.into(),
        })
    }

    pub fn is_named_after(&self, tid: &str) -> bool {
        self.name.starts_with(&digest(tid))
    }

    pub fn is_format_1(&self) -> bool {
        self.name.starts_with(FORMAT_1_PREFIX)
    }

    pub fn folder(&self) -> PathBuf {
        self.store.join(&self.name)
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.folder().join(name)
    }

    pub fn record_path(&self) -> PathBuf {
        self.store.join(format!("{}.json", self.name))
    }

    pub fn record(&self) -> std::result::Result<Record, Unreadable> {
        let mut content = Vec::new();
        File::open(self.record_path())
            .and_then(|file| {
                file.take(record::MAX_BYTES as u64 + 1)
                    .read_to_end(&mut content)
            })
            .map_err(|error| Unreadable::Damaged(error.to_string()))?;
        Record::parse(&content)
    }

    /// The socket's path. It is relative to the store, in which every tmux of ours runs, because a
    /// socket's path may have only about 100 bytes.
    pub fn socket(&self) -> PathBuf {
        match self.record().ok().and_then(|record| record.socket) {
            Some(socket) if self.is_format_1() => bytes::to_path(&text::decode(&socket)),
            _ => Path::new(&self.name).join("socket"),
        }
    }

    /// The exit status, if the command has ended and all of its output has been recorded.
    pub fn status(&self) -> Option<i32> {
        fs::read_to_string(self.file("status"))
            .ok()?
            .trim()
            .parse()
            .ok()
    }

    /// Opens one of the lock files, and takes a shared lock that lasts as long as the file is open.
    pub fn hold(&self, lock: &str) -> Result<File> {
        let path = self.file(lock);
        let file = open_private(&path)?;
        file.lock_shared().map_err(Error::io("lock", path))?;
        Ok(file)
    }

    pub fn is_held(&self, lock: &str) -> bool {
        let file = File::options().write(true).open(self.file(lock));
        file.is_ok_and(|file| matches!(file.try_lock(), Err(TryLockError::WouldBlock)))
    }

    /// Takes the terminal off the list. Its folder stays while an editor still reads from it.
    pub fn remove(&self) {
        // Whatever cannot be removed now is tried again when the store is next read.
        if self.is_format_1() {
            let _ = fs::remove_file(self.store.join(self.socket()));
        }
        let _ = fs::remove_file(self.record_path());
        if !self.is_held("editors.lock") {
            let _ = fs::remove_dir_all(self.folder());
        }
    }
}

fn digest(tid: &str) -> String {
    format!("{:.DIGEST_DIGITS$x}", Sha256::digest(tid))
}

/// Makes a folder, and those above it, that only the user can enter.
pub fn create_private_folder(path: &Path) -> Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder
        .recursive(true)
        .create(path)
        .map_err(Error::io("create", path))
}

/// Opens a file, which is made for the user alone if it is missing.
pub fn open_private(path: &Path) -> Result<File> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options
        .read(true)
        .write(true)
        .create(true)
        .open(path)
        .map_err(Error::io("open", path))
}

pub fn write_private(path: &Path, content: &[u8]) -> Result<()> {
    let mut file = open_private(path)?;
    file.set_len(0)
        .and_then(|()| file.write_all(content))
        .map_err(Error::io("write", path))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::terminal::identity::{Command, Identity};

    #[test]
    fn later_releases_must_give_a_terminal_the_same_digest() {
        let identity = Identity {
            command: Command::Line("npm run dev".into()),
            cwd: "/app".into(),
            env: [("A".into(), "1".into())].into(),
            count: 1,
            variant: Some("v".into()),
        };
        assert_eq!(digest(&identity.tid()), "ece8ae96338b0e3a335a0f2a");
    }

    #[test]
    fn only_our_own_files_are_entries() {
        let name = |file| Entry::of_file(Path::new("/"), file).map(|entry| entry.name);
        let new = Entry::new(Path::new("/"), "1").name;
        assert_eq!(name(&new).as_ref(), Some(&new));
        assert_eq!(name("tiny-term-1-2-3.json").unwrap(), "tiny-term-1-2-3");
        for other in [
            "lock",
            "notes.json",
            "tiny-term-1-2-3.json.bak",
            "--",
            "my-own-folder",
        ] {
            assert_eq!(name(other), None);
        }
    }
}
