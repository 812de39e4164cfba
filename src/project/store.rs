//! One project's file on disk.
//!
//! Readers take no lock, because the file is only ever replaced whole, by a rename. Writers take
//! turns through a lock on a file beside it, which the system releases if its holder is killed.

#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::{
    fs::{self, File, Metadata, OpenOptions, TryLockError},
    io::{self, Read, Write},
    iter,
    path::{Path, PathBuf},
    thread,
    time::{Duration, Instant, SystemTime},
};

use super::{limit::at_most, text::digest};
use crate::{
    bytes,
    error::{Error, Result},
};

const MAX_FILE_BYTES: usize = 8 * 1024 * 1024;
const MAX_LINKS: usize = 40;
/// A writer holds the lock for milliseconds, unless it was suspended just then.
const LOCK_TIMEOUT: Duration = Duration::from_secs(2);

pub struct Store {
    path: PathBuf,
    /// The stamp at the last read or write. `None` before the first, and `Some(None)` if there was
    /// no file.
    seen: Option<Option<Stamp>>,
    /// The file that was last read, kept open so that its inode number is not reused. A new file
    /// with that number could have the same stamp if it were written within one tick of the clock.
    open_file: Option<File>,
}

/// Proof that no other editor is writing.
pub struct Lock {
    _held: File,
}

/// The metadata that tells one version of a file from the next.
#[derive(PartialEq)]
struct Stamp {
    len: u64,
    modified: Option<SystemTime>,
    /// The inode's number, its count of links, and its change time in seconds and nanoseconds.
    #[cfg(unix)]
    inode: (u64, u64, i64, i64),
}

impl From<Metadata> for Stamp {
    fn from(metadata: Metadata) -> Self {
        Self {
            len: metadata.len(),
            modified: metadata.modified().ok(),
            #[cfg(unix)]
            inode: (
                metadata.ino(),
                metadata.nlink(),
                metadata.ctime(),
                metadata.ctime_nsec(),
            ),
        }
    }
}

impl Store {
    /// The store of marks and commands, below Neovim's data folder.
    pub fn new(data: &Path, root: &Path) -> Self {
        Self::in_folder(&data.join("tiny-term").join("projects"), root)
    }

    /// The file's name is part of the stored format. It is the last part of `root`, so that people
    /// can recognise it, and then a digest of the whole path.
    pub fn in_folder(parent: &Path, root: &Path) -> Self {
        let folder = bytes::from_os(root.file_name().unwrap_or_default());
        let plain = |&byte: &u8| {
            if byte.is_ascii_alphanumeric() {
                byte.into()
            } else {
                '_'
            }
        };
        let folder: String = folder.iter().take(40).map(plain).collect();
        let name = format!("{folder}-{:.16}.json", digest(&bytes::from_os(root)));
        Self {
            path: parent.join(name),
            seen: None,
            open_file: None,
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether the file has changed since the last read or write. Costs one `stat`.
    pub fn is_stale(&self) -> bool {
        self.seen != Some(self.stamp())
    }

    /// As [`Self::is_stale`], but asks the open file, which saves the walk along its path. It
    /// misses only a change to that path, such as a folder that was moved.
    pub fn looks_stale(&self) -> bool {
        match &self.open_file {
            Some(file) if cfg!(unix) => self.seen != Some(file.metadata().ok().map(Stamp::from)),
            _ => self.is_stale(),
        }
    }

    pub fn read(&mut self) -> Result<Option<Vec<u8>>> {
        // The stamp is taken before reading. If the file is replaced in between, it is merely read
        // again later, whereas the other order would miss the change.
        (self.seen, self.open_file) = (Some(self.stamp()), None);
        let (file, content) = read_at_most(MAX_FILE_BYTES, &self.path)?.unzip();
        self.open_file = file;
        Ok(content)
    }

    /// Closes the file, and makes the store count as stale until it is read again.
    pub fn close(&mut self) {
        (self.seen, self.open_file) = (None, None);
    }

    pub fn lock(&self) -> Result<Lock> {
        let folder = self.path.parent().unwrap_or(&self.path);
        fs::create_dir_all(folder).map_err(Error::io("create", folder))?;
        let path = self.path.with_extension("lock");
        let file = create(&path).map_err(Error::io("write", &path))?;
        let deadline = Instant::now() + LOCK_TIMEOUT;
        loop {
            match file.try_lock() {
                Ok(()) => return Ok(Lock { _held: file }),
                Err(TryLockError::WouldBlock) if Instant::now() < deadline => {
                    thread::sleep(Duration::from_millis(1));
                }
                Err(TryLockError::WouldBlock) => {
                    let holder = io::Error::other("another editor does not let go of it");
                    return Err(Error::io("lock", path)(holder));
                }
                Err(TryLockError::Error(error)) => return Err(Error::io("lock", path)(error)),
            }
        }
    }

    pub fn write(&mut self, _: &Lock, content: &[u8]) -> Result<()> {
        at_most(
            MAX_FILE_BYTES,
            content.len(),
            "the size of the project's file",
        )?;
        // Someone who keeps the file among their dotfiles has a link here, which must stay one.
        let target = follow_links(&self.path);
        // The temporary file is named after the store, not after the link's target, whose
        // neighbours are the user's. The lock makes a fixed name safe, so crashes leave at most one
        // such file.
        let name = self.path.with_extension("tmp");
        let temporary = target.with_file_name(name.file_name().unwrap_or_default());
        let file = replace(&target, &temporary, content).map_err(|error| {
            let _ = fs::remove_file(&temporary);
            Error::io("write", &self.path)(error)
        })?;
        (self.seen, self.open_file) = (Some(self.stamp()), Some(file));
        Ok(())
    }

    /// Renames a damaged file to the first free `.damaged-N` name, and returns that name.
    pub fn set_aside(&self, _: &Lock) -> Result<PathBuf> {
        let mut number = 1;
        let aside = loop {
            let aside = self.path.with_extension(format!("damaged-{number}"));
            if fs::symlink_metadata(&aside).is_err() {
                break aside;
            }
            number += 1;
        };
        fs::rename(&self.path, &aside).map_err(Error::io("set aside", &self.path))?;
        Ok(aside)
    }

    fn stamp(&self) -> Option<Stamp> {
        fs::metadata(&self.path).ok().map(Stamp::from)
    }
}

/// `None` if there is no such file. One that is too large is refused without being read.
pub fn read_at_most(limit: usize, path: &Path) -> Result<Option<(File, Vec<u8>)>> {
    use io::ErrorKind::{NotADirectory, NotFound};
    let metadata = match fs::metadata(path) {
        Err(error) if matches!(error.kind(), NotFound | NotADirectory) => return Ok(None),
        found => found.map_err(Error::io("read", path))?,
    };
    let size = usize::try_from(metadata.len()).unwrap_or(usize::MAX);
    at_most(limit, size, &format!("the size of {}", path.display()))?;
    let read = || {
        // Opening a pipe would block.
        if !metadata.is_file() {
            return Err(io::Error::other("not a regular file"));
        }
        let (mut file, mut content) = (File::open(path)?, Vec::new());
        file.read_to_end(&mut content)?;
        Ok(Some((file, content)))
    };
    read().map_err(Error::io("read", path))
}

/// The file that `path` leads to, which need not exist yet.
fn follow_links(path: &Path) -> PathBuf {
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let chain = iter::successors(Some(path.to_owned()), next).take(MAX_LINKS);
    chain.last().unwrap_or_else(|| path.to_owned())
}

fn replace(target: &Path, temporary: &Path, content: &[u8]) -> io::Result<File> {
    // A rename would replace even a read-only file.
    if fs::metadata(target).is_ok_and(|metadata| metadata.permissions().readonly()) {
        return Err(io::Error::other("the file is read-only"));
    }
    let mut file = create(temporary)?;
    file.write_all(content)?;
    // Without this, a power cut can leave the new name on an empty file.
    file.sync_all()?;
    fs::rename(temporary, target)?;
    Ok(file)
}

/// Creates a file that only the user can read, since a saved command may hold a secret.
fn create(path: &Path) -> io::Result<File> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    options.mode(0o600);
    options.write(true).create(true).truncate(true).open(path)
}

#[cfg(test)]
mod tests;
