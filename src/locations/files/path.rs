//! Turns a printed name into the paths that it may stand for.

use std::{
    env,
    path::{Path, PathBuf},
    rc::Rc,
};

use crate::{bytes, file_url};

/// The paths that `name` may stand for: itself, and what its backslashes may mean.
pub fn spellings(name: &str) -> impl Iterator<Item = PathBuf> {
    let plain = match name.strip_prefix("~/") {
        Some(name) => env::home_dir().map(|home| home.join(name)),
        None if name.contains("://") => file_url::to_path(name.as_bytes()),
        None => Some(name.into()),
    };
    let escaped = name
        .contains('\\')
        .then(|| [unquoted(name), name.replace('\\', "/").into()]);
    plain.into_iter().chain(escaped.into_iter().flatten())
}

/// Undoes the escapes of a name that git has quoted, as in `\303\251.txt`.
fn unquoted(name: &str) -> PathBuf {
    let (mut rest, mut path) = (name.as_bytes(), Vec::new());
    while let Some((&first, tail)) = rest.split_first() {
        let (byte, tail) = match (first, tail) {
            (b'\\', [a @ b'0'..=b'3', b @ b'0'..=b'7', c @ b'0'..=b'7', tail @ ..]) => {
                ((a - b'0') << 6 | (b - b'0') << 3 | (c - b'0'), tail)
            }
            (b'\\', [b't', tail @ ..]) => (b'\t', tail),
            (b'\\', [byte @ (b'\\' | b'"'), tail @ ..]) => (*byte, tail),
            other => other,
        };
        path.push(byte);
        rest = tail;
    }
    bytes::to_path(&path)
}

/// `path` without any `.` in it, if it is a file.
pub fn existing(path: &Path) -> Option<Rc<Path>> {
    path.is_file()
        .then(|| path.components().collect::<PathBuf>().into())
}

/// Lua cuts the front off a long name. What is left may still overlap with `base`.
pub fn completed(base: &Path, tail: &str) -> Option<Rc<Path>> {
    let base_name = base.as_os_str().as_encoded_bytes();
    tail.match_indices('/')
        .filter(|&(at, _)| base_name.ends_with(&tail.as_bytes()[..at]))
        .find_map(|(at, _)| existing(&base.join(&tail[at + 1..])))
}

/// The file, if there is exactly one.
pub fn only(mut files: Vec<Rc<Path>>) -> Option<Rc<Path>> {
    files.pop().filter(|_| files.is_empty())
}
