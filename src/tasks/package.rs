//! A directory that may hold manifests, and the one place where they are read.

use std::{
    collections::{HashSet, VecDeque},
    fmt::Display,
    fs,
    path::{Path, PathBuf},
};

use serde::de::DeserializeOwned;

use super::{Context, Task};
use crate::{
    bytes,
    error::{Error, Result},
    project::{store::read_at_most, transcode},
    shell,
};

/// Makefiles that automake writes for large projects reach a few megabytes.
pub const MAX_MANIFEST_BYTES: usize = 16 * 1024 * 1024;
/// How many files one Makefile or justfile may include, directly or not.
pub const MAX_INCLUDES: usize = 1000;

pub struct Package<'a> {
    pub dir: &'a Path,
    pub context: &'a Context<'a>,
}

impl Package<'_> {
    /// The first of `names` that exists.
    pub fn manifest(&self, names: &[&str]) -> Result<Option<Manifest>> {
        let read = |name| Manifest::read(self.dir.join(name)).transpose();
        names.iter().find_map(read).transpose()
    }

    pub fn has(&self, name: &str) -> bool {
        self.dir.join(name).exists()
    }

    /// The value that `table` has for the nearest of its files. A workspace keeps its lock file at
    /// its top, so the search goes upwards, as far as the top of the repository.
    pub fn nearest<T: Copy>(&self, table: &[(&str, T)]) -> Option<T> {
        for dir in self.dir.ancestors() {
            let found = table.iter().find(|(name, _)| dir.join(name).exists());
            if found.is_some() || dir.join(".git").exists() {
                return found.map(|(_, value)| *value);
            }
        }
        None
    }

    /// A task that runs `argv` in this directory.
    pub fn task(&self, source: &'static str, name: &str, argv: &[&str]) -> Task {
        Task {
            name: name.to_owned(),
            cmd: shell::join(argv),
            cwd: self.dir.to_owned(),
            source,
        }
    }
}

pub struct Manifest {
    pub path: PathBuf,
    /// Without a byte-order mark. Bytes that are not UTF-8, as in an old comment, are replaced.
    pub text: String,
}

/// What a Makefile or a justfile declares.
#[derive(Default)]
pub struct Declarations {
    pub names: Vec<String>,
    pub includes: Vec<PathBuf>,
}

impl Manifest {
    /// `None` if there is no such file.
    fn read(path: PathBuf) -> Result<Option<Self>> {
        if path.is_dir() {
            return Ok(None);
        }
        let Some((_, content)) = read_at_most(MAX_MANIFEST_BYTES, &path)? else {
            return Ok(None);
        };
        let content = transcode(&content).map_err(|cause| broken(&path, cause))?;
        let text = bytes::lossy(&content).into_owned();
        Ok(Some(Self { path, text }))
    }

    pub fn broken(&self, cause: impl Display) -> Error {
        broken(&self.path, cause)
    }

    pub fn toml<T: DeserializeOwned>(&self) -> Result<T> {
        toml::from_str(&self.text).map_err(|error| {
            // The crate's own message takes several lines, to draw the place.
            let before = error.span().and_then(|span| self.text.get(..span.start));
            let line = before.unwrap_or_default().matches('\n').count() + 1;
            self.broken(format!("{} at line {line}", error.message()))
        })
    }

    /// The names that `scan` finds in this file and in those that it includes. An included file
    /// that is missing is passed over, since a build may generate it.
    pub fn names(self, scan: impl Fn(&Self) -> Result<Declarations>) -> Result<Vec<String>> {
        let mut seen: HashSet<_> = fs::canonicalize(&self.path).into_iter().collect();
        let Declarations {
            mut names,
            includes,
        } = scan(&self)?;
        let mut pending = VecDeque::from(includes);
        while let Some(path) = pending.pop_front() {
            if !fs::canonicalize(&path).is_ok_and(|real| seen.insert(real)) {
                continue;
            } else if seen.len() > MAX_INCLUDES + 1 {
                return Err(self.broken(format!("it includes over {MAX_INCLUDES} files")));
            }
            if let Some(included) = Self::read(path)? {
                let found = scan(&included)?;
                names.extend(found.names);
                pending.extend(found.includes);
            }
        }
        Ok(names)
    }
}

fn broken(path: &Path, cause: impl Display) -> Error {
    Error::Refused(format!("cannot read {}: {cause}", path.display()))
}

/// Whether a tool would take `name` as it stands: not as an option, and not changed by decoding.
pub fn is_passable(name: &str) -> bool {
    let is_damaged = |char: char| char.is_control() || char == char::REPLACEMENT_CHARACTER;
    !name.is_empty() && !name.starts_with('-') && !name.contains(is_damaged)
}
