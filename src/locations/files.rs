//! Decides which printed names are files.

use std::{
    collections::HashMap,
    env,
    fs::{self, File},
    io::Read,
    path::{Path, PathBuf},
    rc::Rc,
};

use super::{line::Shape, place::Place};
use crate::file_url;

/// How much of a file is read to tell a line number from a port.
const MAX_COUNTED_BYTES: u64 = 4 << 20;

/// Looks names up, and asks the file system about each only once.
#[derive(Clone)]
pub struct Files {
    directories: Vec<PathBuf>,
    /// Where make says that it is, innermost last.
    entered: Vec<PathBuf>,
    known: HashMap<String, Option<Rc<Path>>>,
    line_counts: HashMap<Rc<Path>, usize>,
}

impl Files {
    pub fn new(directories: Vec<PathBuf>) -> Self {
        Self {
            directories,
            entered: Vec::new(),
            known: HashMap::new(),
            line_counts: HashMap::new(),
        }
    }

    /// Goes along with make, which says when it enters or leaves a directory.
    pub fn follow(&mut self, shape: &Shape) {
        match shape {
            Shape::Entering(directory) => {
                // ninja names its directory relative to where it was started.
                let base = self.directories.first().cloned().unwrap_or_default();
                self.entered.push(base.join(directory));
            }
            Shape::Leaving => drop(self.entered.pop()),
            _ => return,
        }
        self.known.clear();
    }

    pub fn add_directory(&mut self, directory: PathBuf) {
        self.directories.retain(|known| *known != directory);
        self.directories.insert(0, directory);
        self.known.clear();
    }

    pub fn forget_missing(&mut self) {
        self.known.retain(|_, file| file.is_some());
    }

    pub fn named(&mut self, name: &str) -> Option<Rc<Path>> {
        if let Some(known) = self.known.get(name) {
            return known.clone();
        }
        let file = self.look_up(name);
        self.known.insert(name.to_owned(), file.clone());
        file
    }

    /// The file of `place`. A program called `server` does not make `server:8080` a location.
    pub fn of(&mut self, place: Place) -> Option<Rc<Path>> {
        let file = self.named(place.name)?;
        if place.may_be_address() {
            let count = self.line_counts.entry(file.clone());
            let count = *count.or_insert_with(|| count_lines(&file).unwrap_or(0));
            return (place.position.line as usize <= count).then_some(file);
        }
        Some(file)
    }

    /// Also looks upwards: cargo names files from the root of the workspace, wherever it runs.
    pub fn in_workspace(&mut self, place: Place) -> Option<Rc<Path>> {
        self.of(place).or_else(|| {
            self.bases()
                .flat_map(Path::ancestors)
                .filter(|root| root.join("Cargo.toml").is_file())
                .find_map(|root| existing(&root.join(place.name)))
        })
    }

    /// `go test` names files from the package's directory, which its import path ends with.
    pub fn in_package(&mut self, import_path: &str, name: &str) -> Option<Rc<Path>> {
        import_path
            .match_indices('/')
            .find_map(|(at, _)| self.named(&format!("{}/{name}", &import_path[at + 1..])))
    }

    fn bases(&self) -> impl Iterator<Item = &Path> {
        let bases = self.entered.iter().rev().chain(&self.directories);
        bases.map(PathBuf::as_path)
    }

    fn look_up(&self, name: &str) -> Option<Rc<Path>> {
        if name.contains("://") {
            return existing(&file_url::to_path(name.as_bytes())?);
        }
        if let Some(name) = name.strip_prefix("~/") {
            return existing(&env::home_dir()?.join(name));
        }
        if Path::new(name).is_absolute() {
            return existing(Path::new(name));
        }
        self.bases().find_map(|base| {
            existing(&base.join(name)).or_else(|| completed(base, name.strip_prefix("...")?))
        })
    }
}

fn existing(path: &Path) -> Option<Rc<Path>> {
    let tidy = || path.components().collect::<PathBuf>().into();
    path.is_file().then(tidy)
}

/// Lua cuts the front off a long name. What is left may still overlap with `base`.
fn completed(base: &Path, tail: &str) -> Option<Rc<Path>> {
    let base_name = base.as_os_str().as_encoded_bytes();
    tail.match_indices('/')
        .filter(|&(at, _)| base_name.ends_with(&tail.as_bytes()[..at]))
        .find_map(|(at, _)| existing(&base.join(&tail[at + 1..])))
}

/// None for a file that is not text.
fn count_lines(file: &Path) -> Option<usize> {
    let mut text = Vec::new();
    let mut start = File::open(file).ok()?.take(MAX_COUNTED_BYTES);
    start.read_to_end(&mut text).ok()?;
    (!text.contains(&0)).then(|| memchr::memchr_iter(b'\n', &text).count() + 1)
}
