//! Lists what a project can run, by reading its manifests. Nothing here starts a process.
//!
//! Each source is a function from a [`Package`], which is one directory of the project, to its
//! tasks. A new source is a module and a row in [`SOURCES`].

mod cargo;
mod go;
mod just;
mod make;
mod node;
mod package;
mod pytest;
mod task;
#[cfg(test)]
mod tests;
mod vscode;

use std::{collections::HashSet, path::Path};

use crate::error::Result;
use package::Package;
pub use task::Task;

type Source = fn(&Package) -> Result<Vec<Task>>;

/// Tasks that someone wrote for the project come before those that every such project has.
const SOURCES: [Source; 7] = [
    make::tasks,
    just::tasks,
    node::tasks,
    vscode::tasks,
    cargo::tasks,
    go::tasks,
    pytest::tasks,
];

/// Where the editor is. All three paths are absolute.
pub struct Context<'a> {
    pub root: &'a Path,
    pub cwd: &'a Path,
    /// The current buffer's file, if it has one.
    pub file: Option<&'a Path>,
}

#[derive(Default)]
pub struct Listing {
    pub tasks: Vec<Task>,
    /// One message for each manifest that could not be read.
    pub faults: Vec<String>,
}

/// The tasks of the packages around the current file and the working directory, innermost first,
/// then those of the root, and last the project's `saved` commands.
pub fn list(context: &Context, saved: &[Vec<u8>]) -> Listing {
    let mut listing = Listing::default();
    for dir in directories(context) {
        let package = Package { dir, context };
        for source in SOURCES {
            match source(&package) {
                Ok(tasks) => listing.tasks.extend(tasks),
                Err(error) => listing.faults.push(error.to_string()),
            }
        }
    }
    let saved = saved.iter().filter(|cmd| !cmd.trim_ascii().is_empty());
    listing
        .tasks
        .extend(saved.map(|cmd| Task::saved(cmd, context.root)));

    // A target may have several rules, and a recipe one for each system.
    let mut seen = HashSet::new();
    listing.tasks.retain(|task| seen.insert(task.clone()));
    listing
}

fn directories<'a>(context: &Context<'a>) -> Vec<&'a Path> {
    let below_root = |dir: &&Path| *dir != context.root && dir.starts_with(context.root);
    let mut seen = HashSet::new();
    let starts = context.file.and_then(Path::parent).into_iter();
    starts
        .chain([context.cwd])
        .flat_map(|start| start.ancestors().take_while(below_root))
        .chain([context.root])
        .filter(|dir| seen.insert(*dir))
        .collect()
}
