//! Tells the files of libraries from those that the user works on, by their paths.

use std::path::Path;

/// Folders that hold other people's code, wherever they are.
const LIBRARY_FOLDERS: [&str; 7] = [
    "node_modules",
    "site-packages",
    "dist-packages",
    "vendor",
    "gems",
    "_deps",
    "bower_components",
];

/// Parts of the paths at which systems and toolchains keep their code.
const SYSTEM_PATHS: [&str; 19] = [
    "/usr/lib",
    "/usr/include/",
    "/usr/share/",
    "/usr/local/lib",
    "/usr/local/include/",
    "/usr/local/share/",
    "/usr/local/go/",
    "/nix/store/",
    "/opt/homebrew/",
    "/hostedtoolcache/",
    "/program files",
    "/lib/python",
    "/lib/ruby/",
    "/rustc/",
    "/pkg/mod/",
    "/registry/src/",
    "/.rustup/",
    "/.pyenv/",
    "/.cargo/",
];

/// Whose a file is. The user would rather see an error in a file of an earlier kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Project,
    Elsewhere,
    Library,
}

impl Origin {
    /// `roots` are the folders of the project. A project may itself lie in a library's folder, so
    /// only the part of the path below a root is judged.
    pub(super) fn of<'a>(file: &Path, roots: impl Iterator<Item = &'a Path>) -> Self {
        let below_root = roots
            .filter_map(|root| file.strip_prefix(root).ok())
            .min_by_key(|it| it.as_os_str().len());
        let path = below_root
            .unwrap_or(file)
            .to_string_lossy()
            .replace('\\', "/");
        match below_root {
            _ if is_library(&format!("/{path}")) => Self::Library,
            Some(_) => Self::Project,
            None => Self::Elsewhere,
        }
    }
}

pub fn is_library_folder(name: &str) -> bool {
    LIBRARY_FOLDERS.contains(&name)
}

/// Whether `path`, which has forward slashes and may be from another machine, is a library's.
pub fn is_library(path: &str) -> bool {
    let path = path.to_ascii_lowercase();
    // Python on Windows keeps its standard library in `Python311/Lib`.
    let is_windows_python = path.contains("/python3") && path.contains("/lib/");
    is_windows_python
        || path.split('/').any(is_library_folder)
        || SYSTEM_PATHS.iter().any(|part| path.contains(part))
}
