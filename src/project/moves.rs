//! Finds marked files again after a file manager or a shell has moved them.
//!
//! Most programs tell Neovim nothing about a rename. A file keeps its inode when it is moved within
//! one file system, so each marked file's inode is noted while the file is there, and searched for
//! once its name leads nowhere.

use std::{
    collections::{HashMap, HashSet, VecDeque},
    fs::{self, DirEntry, Metadata},
    path::{Path, PathBuf},
    time::SystemTime,
};

/// The most directory entries that one search reads. The nearest folders are read first.
const MAX_SEARCHED_ENTRIES: usize = 50_000;

/// What stays the same when a file is moved.
#[derive(Clone, Copy, PartialEq)]
struct FileId {
    device: u64,
    inode: u64,
    /// A new file may get the inode of a deleted one, but not its time of creation. Where the file
    /// system keeps none, this is the time of the last write.
    created: SystemTime,
}

#[derive(Default)]
pub struct Moves {
    known: HashMap<PathBuf, FileId>,
}

impl Moves {
    /// Takes the full names of the marked files. Returns the old and the new name of each one that
    /// has moved within `root` since the last call. A missing file is searched for only once.
    pub fn detect(&mut self, marked: &[PathBuf], root: &Path) -> Vec<(PathBuf, PathBuf)> {
        let before = std::mem::take(&mut self.known);
        let mut missing = Vec::new();
        for path in marked {
            match fs::symlink_metadata(path) {
                Ok(found) => self
                    .known
                    .extend(id_of(&found).map(|id| (path.clone(), id))),
                Err(_) => missing.extend(before.get(path).map(|id| (path.clone(), *id))),
            }
        }
        let mut moved = search(missing, root);
        // A file that is now at another mark's name may be halfway through a swap of two names.
        moved.retain(|(_, to, _)| !marked.contains(to));
        let note = |(from, to, id): (PathBuf, PathBuf, FileId)| {
            self.known.insert(to.clone(), id);
            (from, to)
        };
        moved.into_iter().map(note).collect()
    }
}

/// Reads the folders that the files were in, and then all of `root`, breadth first.
fn search(missing: Vec<(PathBuf, FileId)>, root: &Path) -> Vec<(PathBuf, PathBuf, FileId)> {
    let old_folders = missing.iter().filter_map(|(path, _)| path.parent());
    let mut folders: VecDeque<PathBuf> = old_folders.chain([root]).map(Path::to_owned).collect();
    let by_inode = missing.into_iter().map(|(path, id)| (id.inode, (path, id)));
    let mut wanted: HashMap<_, _> = by_inode.collect();
    let (mut found, mut seen, mut budget) = (Vec::new(), HashSet::new(), MAX_SEARCHED_ENTRIES);

    while let Some(folder) = folders
        .pop_front()
        .filter(|_| !wanted.is_empty() && budget > 0)
    {
        if !seen.insert(folder.clone()) {
            continue;
        }
        let listing = fs::read_dir(&folder).into_iter().flatten().flatten();
        for entry in listing.take(budget) {
            budget -= 1;
            if let Some((from, id)) = inode_of(&entry).and_then(|inode| wanted.get(&inode))
                && entry.metadata().ok().as_ref().and_then(id_of) == Some(*id)
                && !is_backup(&entry)
            {
                let (from, id) = (from.clone(), *id);
                wanted.remove(&id.inode);
                found.push((from, entry.path(), id));
            }
            if folder.starts_with(root) && is_searched_folder(&entry) {
                folders.push_back(entry.path());
            }
        }
    }
    found
}

/// Editors rename a file to such a name for a moment while they write it.
fn is_backup(entry: &DirEntry) -> bool {
    entry.file_name().as_encoded_bytes().ends_with(b"~")
}

/// Git's own folder and the trash are left out. Links to folders are not followed.
fn is_searched_folder(entry: &DirEntry) -> bool {
    let name = entry.file_name();
    let is_trash = name == "Trash" || name.as_encoded_bytes().starts_with(b".Trash");
    entry.file_type().is_ok_and(|kind| kind.is_dir()) && name != ".git" && !is_trash
}

#[cfg(unix)]
fn id_of(metadata: &Metadata) -> Option<FileId> {
    use std::os::unix::fs::MetadataExt;
    Some(FileId {
        device: metadata.dev(),
        inode: metadata.ino(),
        created: metadata.created().or_else(|_| metadata.modified()).ok()?,
    })
}

#[cfg(unix)]
fn inode_of(entry: &DirEntry) -> Option<u64> {
    Some(std::os::unix::fs::DirEntryExt::ino(entry))
}

/// Stable Rust gives no number for a file on Windows, so no move is detected there.
#[cfg(not(unix))]
fn id_of(_: &Metadata) -> Option<FileId> {
    None
}

#[cfg(not(unix))]
fn inode_of(_: &DirEntry) -> Option<u64> {
    None
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    /// Marks `src/a` and `src/b`, moves `from` to `to`, and returns the new names that are found.
    fn found_after(from: &str, to: &str) -> Vec<PathBuf> {
        let top = tempfile::tempdir().unwrap();
        let (root, mut moves) = (top.path().join("project"), Moves::default());
        let marked = ["src/a", "src/b"].map(|name| root.join(name));
        fs::create_dir_all(root.join("src")).unwrap();
        for path in &marked {
            fs::write(path, "").unwrap();
        }
        assert_eq!(moves.detect(&marked, &root), []);
        fs::create_dir_all(root.join(to).parent().unwrap()).unwrap();
        fs::rename(root.join(from), root.join(to)).unwrap();
        let moved = moves.detect(&marked, &root).into_iter();
        let mut found: Vec<_> = moved
            .map(|(_, to)| to.strip_prefix(&root).unwrap().into())
            .collect();
        found.sort();
        found
    }

    #[test]
    fn a_file_is_found_anywhere_in_the_project() {
        assert_eq!(found_after("src/a", "src/c"), [Path::new("src/c")]);
        assert_eq!(found_after("src/a", "x/y/z"), [Path::new("x/y/z")]);
        assert_eq!(found_after("src", "lib"), ["lib/a", "lib/b"].map(Path::new));
    }

    #[test]
    fn a_backup_the_trash_and_another_mark_are_not_followed_into() {
        for to in ["src/a~", ".Trash-1000/files/a", ".git/a", "../a", "src/b"] {
            assert!(found_after("src/a", to).is_empty(), "{to}");
        }
    }
}
