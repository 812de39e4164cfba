//! The little that marks need from git, read from its files: starting git takes milliseconds.

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::bytes;

#[derive(Clone)]
pub struct Worktree {
    pub root: PathBuf,
    git_dir: PathBuf,
}

impl Worktree {
    /// The innermost repository, linked worktree or submodule that holds `dir`.
    pub fn around(dir: &Path) -> Option<Self> {
        dir.ancestors().find_map(|root| {
            let dot_git = root.join(".git");
            let git_dir = if fs::metadata(&dot_git).ok()?.is_file() {
                root.join(bytes::to_path(&field(&dot_git, b"gitdir: ")?))
            } else {
                dot_git
            };
            let root = root.to_owned();
            git_dir
                .join("HEAD")
                .exists()
                .then_some(Self { root, git_dir })
        })
    }

    /// A detached HEAD is called `HEAD`, as git calls it; a rebase stays on its branch. `None` in a
    /// reftable repository, whose HEAD file is only a placeholder.
    pub fn branch(&self) -> Option<String> {
        let in_file = |name, prefix| field(&self.git_dir.join(name), prefix);
        let name = in_file("HEAD", b"ref: refs/heads/")
            .or_else(|| in_file("rebase-merge/head-name", b"refs/heads/"))
            .or_else(|| in_file("rebase-apply/head-name", b"refs/heads/"))
            .unwrap_or_else(|| b"HEAD".into());
        (name != b".invalid").then(|| bytes::lossy(&name).into_owned())
    }
}

/// The rest of a one-line file that starts with `prefix`.
fn field(path: &Path, prefix: &[u8]) -> Option<Vec<u8>> {
    let line = fs::read(path).ok()?;
    Some(line.strip_prefix(prefix)?.trim_ascii_end().to_vec())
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
                Worktree::around(top.path()).unwrap().branch().as_deref(),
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
        assert_eq!(found.branch().unwrap(), "inner");
    }
}
