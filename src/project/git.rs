//! The little that marks need from git, read from its files: starting git takes milliseconds.

use std::{
    env,
    ffi::OsString,
    fs,
    io::ErrorKind,
    path::{Path, PathBuf},
};

use super::paths;
use crate::{
    bytes,
    error::{Error, Result},
};

#[derive(Clone)]
pub struct Worktree {
    pub root: PathBuf,
    git_dir: PathBuf,
}

impl Worktree {
    /// The worktree that git would use in `dir`: the one that its environment variables name, or
    /// else the innermost repository, linked worktree or submodule that holds `dir`.
    pub fn around(dir: &Path) -> Option<Self> {
        let mut found = match variable("GIT_DIR") {
            Some(git_dir) => Self::named(&dir.join(git_dir), dir)?,
            None => Self::discover(dir)?,
        };
        if let Some(root) = variable("GIT_WORK_TREE") {
            found.root = paths::real(&dir.join(root));
        }
        Some(found)
    }

    /// The repository of `$GIT_DIR`. Unless its config says otherwise, git takes `dir` for the
    /// root.
    fn named(git_dir: &Path, dir: &Path) -> Option<Self> {
        let git_dir = repository_at(git_dir)?;
        let config = fs::read(git_dir.join("config")).unwrap_or_default();
        let root = match core_setting(&config, "worktree") {
            Some(root) => paths::real(&git_dir.join(bytes::to_path(root))),
            None => dir.to_owned(),
        };
        Some(Self { root, git_dir })
    }

    fn discover(dir: &Path) -> Option<Self> {
        let ceilings = variable("GIT_CEILING_DIRECTORIES").unwrap_or_default();
        let ceilings = env::split_paths(&ceilings).filter(|ceiling| ceiling.is_absolute());
        let ceilings: Vec<_> = ceilings.map(|ceiling| paths::real(&ceiling)).collect();
        let is_searched =
            |folder: &&Path| *folder == dir || !ceilings.iter().any(|it| it == folder);
        dir.ancestors().take_while(is_searched).find_map(|root| {
            Some(Self {
                git_dir: repository_at(&root.join(".git"))?,
                root: root.to_owned(),
            })
        })
    }

    /// A detached HEAD is called `HEAD`, as git calls it; a rebase stays on its branch. `None` in a
    /// reftable repository, whose HEAD file is only a placeholder.
    pub fn branch(&self) -> Result<Option<String>> {
        let mut name = b"HEAD".to_vec();
        for (file, prefix) in [
            ("HEAD", "ref: refs/heads/"),
            ("rebase-merge/head-name", "refs/heads/"),
            ("rebase-apply/head-name", "refs/heads/"),
        ] {
            if let Some(found) = field(&self.git_dir.join(file), prefix)? {
                name = found;
                break;
            }
        }
        Ok((name != b".invalid").then(|| bytes::lossy(&name).into_owned()))
    }
}

fn variable(name: &str) -> Option<OsString> {
    env::var_os(name).filter(|value| !value.is_empty())
}

/// The repository's folder, if `path` is one or is a file that points to one.
fn repository_at(path: &Path) -> Option<PathBuf> {
    let mut git_dir = path.to_owned();
    if fs::metadata(path).ok()?.is_file() {
        // A file that cannot be read just now still marks the root. Asking for the branch will
        // fail.
        let Ok(target) = field(path, "gitdir: ") else {
            return Some(git_dir);
        };
        git_dir = path.parent()?.join(bytes::to_path(&target?));
    }
    git_dir.join("HEAD").exists().then_some(git_dir)
}

/// The rest of a one-line file that starts with `prefix`. `None` also if there is no such file.
fn field(path: &Path, prefix: &str) -> Result<Option<Vec<u8>>> {
    let line = match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        read => read.map_err(Error::io("read", path))?,
    };
    let rest = line.strip_prefix(prefix.as_bytes());
    Ok(rest.map(|rest| rest.trim_ascii_end().to_vec()))
}

/// The last value of `core.<name>` in a config file, in the forms that `git config` writes.
fn core_setting<'a>(config: &'a [u8], name: &str) -> Option<&'a [u8]> {
    let (mut in_core, mut found) = (false, None);
    for line in config.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii) {
        let mut parts = line.splitn(2, |&byte| byte == b'=').map(<[u8]>::trim_ascii);
        if line.starts_with(b"[") {
            in_core = line.eq_ignore_ascii_case(b"[core]");
        } else if in_core && parts.next()?.eq_ignore_ascii_case(name.as_bytes()) {
            found = parts.next();
        }
    }
    found.map(|value| match value {
        [b'"', quoted @ .., b'"'] => quoted,
        plain => plain,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tree(files: &[(&str, &str)]) -> tempfile::TempDir {
        let top = tempfile::tempdir().unwrap();
        for (name, content) in files {
            let path = top.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
        }
        top
    }

    #[test]
    fn names_the_branch() {
        let rebasing = (".git/rebase-merge/head-name", "refs/heads/topic\n");
        for (files, branch) in [
            (
                &[(".git/HEAD", "ref: refs/heads/fix/a-b\r\n")][..],
                Some("fix/a-b"),
            ),
            (&[(".git/HEAD", "0123abc\n")], Some("HEAD")),
            (&[(".git/HEAD", "0123abc\n"), rebasing], Some("topic")),
            (&[(".git/HEAD", "ref: refs/heads/.invalid\n")], None),
        ] {
            let top = tree(files);
            assert_eq!(
                Worktree::around(top.path())
                    .unwrap()
                    .branch()
                    .unwrap()
                    .as_deref(),
                branch
            );
        }
    }

    #[test]
    fn follows_a_relative_git_file_and_skips_what_is_no_repository() {
        let top = tree(&[
            (".git/HEAD", "ref: refs/heads/outer"),
            (".git/modules/sub/HEAD", "ref: refs/heads/inner"),
            ("sub/.git", "gitdir: ../.git/modules/sub\n"),
            ("sub/deep/.git/stray", ""),
        ]);
        let found = Worktree::around(&top.path().join("sub/deep")).unwrap();
        assert_eq!(found.root, top.path().join("sub"));
        assert_eq!(found.branch().unwrap().unwrap(), "inner");
    }
}
