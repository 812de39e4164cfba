//! The rules of running a command for a project: what a typed line means, what is remembered of a
//! run, and how its outcome is told.

mod command_line;
mod history;
mod outcome;
mod record;

use std::path::{Path, PathBuf};

pub use command_line::{Special, expand_file_names, typed_lines};
pub use history::History;
pub use outcome::Outcome;
pub use record::{Command, Run};

use crate::project::git::Worktree;

/// The project of a directory: the git worktree around it, or else the directory itself.
pub fn root_of(dir: &Path) -> PathBuf {
    Worktree::around(dir).map_or_else(|| dir.to_owned(), |worktree| worktree.root)
}
