//! Finds a file of the project when the output does not give its path on this machine.

use std::{
    cell::OnceCell,
    collections::{HashMap, VecDeque},
    env,
    ffi::{OsStr, OsString},
    fs,
    path::{Path, PathBuf},
    rc::Rc,
};

use super::{
    library,
    path::{existing, only},
};
use crate::locations::grammar;

/// How many files and folders are listed. The deepest ones are left out.
const MAX_LISTED: usize = 200_000;

/// How many of the last parts of a foreign path are compared.
const MAX_PARTS: usize = 32;

/// Folders of build products, which hold copies of the sources.
const BUILD_FOLDERS: [&str; 6] = ["target", "build", "_build", "dist", "out", "__pycache__"];

/// What containers and CI systems call the folder of a project.
const CHECKOUT_FOLDERS: [&str; 5] = ["app", "workspace", "project", "code", "repo"];

pub struct Project {
    /// Where the command ran.
    directory: PathBuf,
    /// The root of the repository, or else the directory itself.
    root: PathBuf,
    cargo_root: OnceCell<Option<PathBuf>>,
    /// The folders that have a file of each name. They are listed at the first need.
    folders: OnceCell<HashMap<OsString, Vec<Rc<Path>>>>,
}

impl Project {
    pub fn around(directory: &Path) -> Self {
        let home = env::home_dir();
        let is_repository = |it: &&Path| {
            [".git", ".hg", ".jj"]
                .iter()
                .any(|name| it.join(name).exists())
        };
        let mut folders = directory
            .ancestors()
            .take_while(|&it| Some(it) != home.as_deref());
        Self {
            directory: directory.to_owned(),
            root: folders.find(is_repository).unwrap_or(directory).to_owned(),
            cargo_root: OnceCell::new(),
            folders: OnceCell::new(),
        }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// The folder from which Cargo names files, unless that is where the command ran.
    pub fn cargo_root(&self) -> Option<&Path> {
        let root = self.cargo_root.get_or_init(|| {
            let manifest = |folder| {
                Some((
                    folder,
                    fs::read_to_string(existing(&Path::join(folder, "Cargo.toml"))?).ok()?,
                ))
            };
            let manifests: Vec<_> = self.directory.ancestors().filter_map(manifest).collect();
            let with = |table: &str| {
                manifests
                    .iter()
                    .find(|(_, text)| text.lines().any(|line| line.starts_with(table)))
            };
            let (folder, _) = with("[workspace")
                .or_else(|| with("[package"))
                .or(manifests.last())?;
            Some(folder.to_path_buf())
        });
        root.as_deref().filter(|&root| root != self.directory)
    }

    /// The files whose paths end with `name`, in the order of their depth.
    pub fn ending_with(&self, name: &str) -> Vec<Rc<Path>> {
        let name = Path::new(name.trim_start_matches("./"));
        let Some(file_name) = name.file_name() else {
            return Vec::new();
        };
        let folders = self.folders.get_or_init(|| list(&self.root)).get(file_name);
        let files = folders
            .into_iter()
            .flatten()
            .map(|folder| folder.join(file_name));
        files
            .filter(|file| file.ends_with(name))
            .filter_map(|file| existing(&file))
            .collect()
    }

    /// The project's file for a path that does not exist here, because it is from CI, a container,
    /// Windows or an unknown working directory.
    pub fn counterpart(&self, path: &str, directories: &[PathBuf]) -> Option<Rc<Path>> {
        let path = path.replace('\\', "/");
        if library::is_library(&path)
            || Path::new(&path).starts_with(&self.root) && self.root.parent().is_some()
        {
            return None;
        }
        let is_absolute = grammar::is_absolute(&path);
        let is_folder_name =
            |part: &&str| !matches!(*part, "" | "." | "..") && !part.ends_with(':');
        let parts: Vec<_> = path.split('/').filter(is_folder_name).collect();
        let ending = |count: usize| parts[parts.len() - count..].join("/");
        let shortest = match parts.split_last()? {
            // All of a relative path lies in the project.
            _ if !is_absolute => parts.len().max(2),
            // The name alone says little, so the folder above it has to look like a project's root.
            (_, folders) if self.is_checkout(folders) => 1,
            _ => 2,
        };
        let lengths = || (shortest..=parts.len().min(MAX_PARTS)).rev();

        let bases = || directories.iter().chain([&self.root]);
        let from_base = |count| bases().find_map(|base| existing(&base.join(ending(count))));
        lengths().find_map(from_base).or_else(|| {
            let mut matches = lengths()
                .filter(|&count| count > 1)
                .map(|count| self.ending_with(&ending(count)));
            only(matches.find(|files| !files.is_empty())?)
        })
    }

    /// Whether the `folders` of a foreign path look like the place of a copy of this project.
    fn is_checkout(&self, folders: &[&str]) -> bool {
        match folders {
            [] | [_] => true,
            // GitHub repeats the name of the repository.
            [.., parent, last] => {
                parent == last
                    || CHECKOUT_FOLDERS.contains(last)
                    || self.root.file_name() == Some(OsStr::new(last))
            }
        }
    }
}

/// Lists the files below `root`, without libraries, build products and hidden folders. Links to
/// folders are not followed. The home directory and the system's root are no projects.
fn list(root: &Path) -> HashMap<OsString, Vec<Rc<Path>>> {
    let mut folders_by_name = HashMap::<_, Vec<_>>::new();
    if root.parent().is_none() || env::home_dir().as_deref() == Some(root) {
        return folders_by_name;
    }
    let mut waiting = VecDeque::from([(Rc::<Path>::from(root), false)]);
    let mut room = MAX_LISTED;
    while let Some((folder, is_in_src)) = waiting.pop_front().filter(|_| room > 0) {
        for entry in fs::read_dir(&folder)
            .into_iter()
            .flatten()
            .flatten()
            .take(room)
        {
            room -= 1;
            let name = entry.file_name();
            if !entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                folders_by_name
                    .entry(name)
                    .or_default()
                    .push(folder.clone());
                continue;
            }
            let name = name.to_string_lossy();
            // Among the sources, `build` or `out` is the name of a package.
            let is_built = !is_in_src && BUILD_FOLDERS.contains(&&*name);
            if !(is_built || name.starts_with('.') || library::is_library_folder(&name)) {
                waiting.push_back((entry.path().into(), is_in_src || name == "src"));
            }
        }
    }
    folders_by_name
}
