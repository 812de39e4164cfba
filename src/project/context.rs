//! Which project and which of its lists the editor is in, by the user's settings.

use std::path::{Path, PathBuf};

use super::{Cursor, Text, git::Worktree, paths};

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
        let stored = |name: &Text, dir| paths::stored(name, dir, &context.root);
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

/// A working directory, with the project and the branch that it selects.
#[derive(Clone)]
pub struct Context {
    pub cwd: PathBuf,
    pub root: PathBuf,
    /// `None` selects the project's own list.
    pub branch: Option<String>,
    /// Kept only when each branch has its own list.
    worktree: Option<Worktree>,
}

impl Context {
    pub fn find(cwd: PathBuf, settings: &Settings) -> Self {
        let by_root = settings.scope == Scope::Root;
        let worktree = (by_root || settings.per_branch)
            .then(|| Worktree::around(&cwd))
            .flatten();
        let root = match &worktree {
            Some(worktree) if by_root => worktree.root.clone(),
            _ => cwd.clone(),
        };
        let worktree = worktree.filter(|_| settings.per_branch);
        Self {
            cwd,
            root,
            branch: worktree.as_ref().and_then(Worktree::branch),
            worktree,
        }
    }

    /// Whether neither the directory nor the branch has changed, without a search for the root.
    pub fn is_current(&self, cwd: &Path) -> bool {
        self.cwd.as_os_str() == cwd.as_os_str()
            && self.worktree.as_ref().and_then(Worktree::branch) == self.branch
    }
}
