//! Which project and which of its lists the editor is in, by the user's settings.

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

use super::{Cursor, Text, git::Worktree, paths};
use crate::{bytes, error::Result};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Scope {
    /// The git worktree around the working directory, or else that directory.
    #[default]
    Root,
    Cwd,
}

#[derive(Default)]
pub struct Settings {
    pub scope: Scope,
    pub per_branch: bool,
    pub save_on_change: bool,
    /// Commands for the projects that have none in `projects`.
    pub cmds: Vec<Text>,
    pub projects: Vec<Preset>,
}

/// What the user's config gives one project.
pub struct Preset {
    dir: PathBuf,
    cmds: Option<Vec<Text>>,
    marks: Vec<(Text, Cursor)>,
}

impl Preset {
    pub fn new(dir: &[u8], cmds: Option<Vec<Text>>, marks: Vec<(Text, Cursor)>) -> Self {
        let dir = paths::real(&paths::expand(dir));
        Self { dir, cmds, marks }
    }
}

impl Settings {
    pub fn cmds_for(&self, context: &Context) -> &[Text] {
        let own = self
            .presets(context)
            .find_map(|preset| preset.cmds.as_ref());
        own.unwrap_or(&self.cmds)
    }

    /// The preset marks of a project, with their names in the stored form.
    pub fn marks_for(&self, context: &Context) -> Vec<(Text, Cursor)> {
        let stored = |name: &Text, dir| context.file_for(name, dir);
        let presets = self.presets(context);
        presets
            .flat_map(|preset| {
                preset
                    .marks
                    .iter()
                    .map(|(name, at)| (stored(name, &preset.dir), *at))
            })
            .collect()
    }

    /// Harpoon keys presets by the working directory, so those count too, after the root's.
    fn presets<'a>(&'a self, context: &Context) -> impl Iterator<Item = &'a Preset> + use<'a> {
        let at = |dir: &Path| self.projects.iter().find(|preset| preset.dir == dir);
        let inner = (context.cwd != context.root).then(|| at(&context.cwd));
        at(&context.root).into_iter().chain(inner.flatten())
    }
}

/// The user's own choice of project, which takes the place of the [`Scope`].
#[derive(Clone, PartialEq)]
pub struct Key {
    /// The project's root folder, or any other text, such as the URL of a git remote.
    pub name: Text,
    /// The folder that file names are relative to, if `name` is not one.
    pub dir: PathBuf,
}

/// A working directory, with the project and the branch that it selects.
#[derive(Clone)]
pub struct Context {
    pub cwd: PathBuf,
    pub key: Option<Key>,
    /// The folder that stored file names are relative to.
    pub root: PathBuf,
    /// What the project's store is named after: `root`, or a key that is not a folder.
    pub id: OsString,
    /// `None` selects the project's own list.
    pub branch: Option<String>,
    /// Kept only when each branch has its own list.
    worktree: Option<Worktree>,
}

impl Context {
    pub fn find(cwd: PathBuf, key: Option<Key>, settings: &Settings) -> Result<Self> {
        let by_root = key.is_none() && settings.scope == Scope::Root;
        let worktree = (by_root || settings.per_branch)
            .then(|| Worktree::around(&cwd))
            .flatten();
        let (root, own_id) = match (&key, &worktree) {
            (Some(key), _) => match bytes::to_path(&key.name) {
                folder if folder.is_absolute() && folder.is_dir() => (paths::real(&folder), None),
                other => (paths::real(&key.dir), Some(other.into_os_string())),
            },
            (None, Some(worktree)) if by_root => (worktree.root.clone(), None),
            (None, _) => (cwd.clone(), None),
        };
        let worktree = worktree.filter(|_| settings.per_branch);
        Ok(Self {
            cwd,
            key,
            id: own_id.unwrap_or_else(|| root.clone().into()),
            root,
            branch: branch_of(worktree.as_ref())?,
            worktree,
        })
    }

    /// Whether the directory, the key and the branch are unchanged, without a search for the root.
    pub fn is_current(&self, cwd: &Path, key: Option<&Key>) -> bool {
        self.cwd.as_os_str() == cwd.as_os_str()
            && self.key.as_ref() == key
            && branch_of(self.worktree.as_ref()).is_ok_and(|branch| branch == self.branch)
    }

    /// Whether the project is a folder. If not, it may be entered with another root each time.
    pub fn is_folder(&self) -> bool {
        self.id == self.root.as_os_str()
    }

    /// The stored name of the file that `name` means in `dir`.
    pub fn file_for(&self, name: &[u8], dir: &Path) -> Text {
        if self.keeps_absolute(name) {
            return Text(name.into());
        }
        paths::stored(name, dir, &self.root)
    }

    /// The name of a stored file as seen from `dir`.
    pub fn name_for(&self, file: &[u8], dir: &Path) -> Text {
        if self.keeps_absolute(file) {
            return Text(file.into());
        }
        paths::relative(&paths::full(file, &self.root), dir)
    }

    /// Where the root can change, a relative name would come to mean another file.
    fn keeps_absolute(&self, name: &[u8]) -> bool {
        !self.is_folder() && bytes::to_path(name).is_absolute()
    }
}

fn branch_of(worktree: Option<&Worktree>) -> Result<Option<String>> {
    worktree.map_or(Ok(None), Worktree::branch)
}
