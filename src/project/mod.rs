//! What a project remembers: its file marks and saved commands.
//!
//! A [`Workspace`] finds the project that the editor is in, and [`Current`] reads and changes it.
//! Each project has a [`working_copy`], which keeps this editor's [`change`]s until they are applied
//! to the latest [`document`] in its [`store`]. No editor writes back an outdated copy, so none
//! undoes the work of another.

mod change;
mod cmds;
mod context;
mod current;
mod document;
pub mod git;
mod harpoon;
mod import;
mod list;
mod menu;
mod merge;
mod paths;
pub mod store;
mod text;
mod working_copy;
mod workspace;

pub use context::{Preset, Scope, Settings};
pub use current::{Current, Snapshot};
pub use list::{Cursor, MAX_MARKS, Mark, MarkList};
pub use menu::from_line;
pub use text::{Text, transcode};
pub use workspace::Workspace;

/// Fields of a stored object that this release does not know, and writes back as they were.
type Unknown = serde_json::Map<String, serde_json::Value>;

/// Messages for the user about trouble that did not stop their request.
type Warnings = Vec<String>;

fn at_most(limit: usize, count: usize, what: &str) -> crate::error::Result<()> {
    if count <= limit {
        return Ok(());
    }
    let what = format!("{what} ({count})");
    Err(crate::error::Error::Limit { what, limit })
}
