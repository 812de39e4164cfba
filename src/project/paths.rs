//! Between the names that people and Neovim use for a file, and the one name that is stored.
//!
//! Nothing here treats a character as a pattern. Only a leading `~/` has a meaning.

use std::{
    env, fs,
    path::{Component, Path, PathBuf},
};

use super::Text;
use crate::bytes;

/// The name of a buffer that a plugin provides, such as `oil:///tmp/`. It is kept as it is.
pub fn is_url(name: &[u8]) -> bool {
    let in_scheme = |byte: &&u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
    let scheme = name.iter().take_while(in_scheme).count();
    scheme > 1 && name[scheme..].starts_with(b"://")
}

/// The stored name of what `name` means in `dir`: relative to `root` if inside it, else absolute.
/// Links among its folders are followed, as in a buffer's name; a file that is a link stays one.
pub fn stored(name: &[u8], dir: &Path, root: &Path) -> Text {
    if name.is_empty() || is_url(name) {
        return Text(name.into());
    }
    let path = dir.join(with_home(bytes::to_path(name)));
    let path = match (path.parent(), path.file_name()) {
        (Some(folder), Some(file)) => real(folder).join(file),
        _ => real(&path),
    };
    relative(&path, root)
}

/// The name that a mark of the file would show in `dir`.
pub fn short_name(name: &[u8], dir: &Path) -> Text {
    stored(name, dir, &real(dir))
}

/// The full name of a stored file.
pub fn full(file: &[u8], root: &Path) -> PathBuf {
    if is_url(file) {
        return bytes::to_path(file);
    }
    root.join(bytes::to_path(file)).components().collect()
}

/// The name for `path` from within `dir`, which [`stored`] takes back to the same file.
pub fn relative(path: &Path, dir: &Path) -> Text {
    Text(match path.strip_prefix(dir) {
        Ok(inside) if inside.as_os_str().is_empty() => b".".into(),
        // Neovim would take a name that starts with `~` for an absolute one.
        Ok(inside) if inside.as_os_str().as_encoded_bytes().starts_with(b"~") => {
            bytes::from_os(Path::new(".").join(inside))
        }
        Ok(inside) => bytes::from_os(inside),
        Err(_) => bytes::from_os(path),
    })
}

/// Follows links in the part of the path that exists. In the rest, only `..` is resolved.
pub fn real(folder: &Path) -> PathBuf {
    // On Windows `canonicalize` gives `\\?\` paths, which match no buffer's name.
    let resolve = |known: &Path| cfg!(unix).then(|| fs::canonicalize(known).ok()).flatten();
    let (mut path, rest) = folder
        .ancestors()
        .find_map(|known| Some((resolve(known)?, folder.strip_prefix(known).ok()?)))
        .unwrap_or((PathBuf::new(), folder));
    for part in rest.components() {
        match part {
            Component::ParentDir => drop(path.pop()),
            part => path.push(part),
        }
    }
    path
}

/// Equal for two names of one file. Neovim has one buffer for both, under the first name it saw.
pub fn identity(path: &Path) -> Option<impl PartialEq + use<>> {
    #[cfg(unix)]
    return {
        use std::os::unix::fs::MetadataExt;
        fs::metadata(path).ok().map(|file| (file.dev(), file.ino()))
    };
    #[cfg(not(unix))]
    return fs::canonicalize(path).ok();
}

/// A folder as a config names it, where `~`, `$NAME` and `${NAME}` stand for whole parts.
pub fn expand(dir: &[u8]) -> PathBuf {
    let variable = |part: &str| {
        let name = part.strip_prefix('$')?;
        let braced = name
            .strip_prefix('{')
            .and_then(|name| name.strip_suffix('}'));
        env::var_os(braced.unwrap_or(name))
    };
    let dir = with_home(bytes::to_path(dir));
    let parts = dir.iter();
    parts
        .map(|part| part.to_str().and_then(variable).unwrap_or(part.into()))
        .collect()
}

fn with_home(path: PathBuf) -> PathBuf {
    match (path.strip_prefix("~"), env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path,
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_one_name() {
        let top = tempfile::tempdir().unwrap();
        let top = real(top.path());
        let (root, dir) = (top.join("p"), top.join("p/a"));
        fs::create_dir_all(&dir).unwrap();
        std::os::unix::fs::symlink(&root, top.join("link")).unwrap();
        let beside = format!("{}/p2/x", top.display());
        for (name, expected) in [
            ("x.lua", "a/x.lua"),
            ("../x.lua", "x.lua"),
            (".//new/../x.lua", "a/x.lua"),
            ("../../link/a/x.lua", "a/x.lua"),
            ("[id]/50% #1 $HOME*", "a/[id]/50% #1 $HOME*"),
            ("..", "."),
            ("../~/x", "./~/x"),
            ("oil:///tmp//", "oil:///tmp//"),
            (&beside, &beside),
        ] {
            let file = stored(name.as_bytes(), &dir, &root);
            assert_eq!(file, expected.into());
            assert_eq!(
                stored(&relative(&full(&file, &root), &dir), &dir, &root),
                file
            );
        }
    }

    #[test]
    fn a_config_may_use_the_home_folder() {
        let home = env::home_dir().unwrap();
        for dir in ["~/a/", "$HOME/a", "${HOME}/a"] {
            assert_eq!(expand(dir.as_bytes()), home.join("a"));
        }
        assert_eq!(
            expand(b"/$TINY_TERM_UNSET/$"),
            Path::new("/$TINY_TERM_UNSET/$")
        );
    }
}
