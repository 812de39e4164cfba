//! What a project remembers: its file marks and saved commands.
//!
//! A [`Workspace`] finds the project that the editor is in. Each project has a [`ledger`], which
//! holds this editor's [`change`]s until they are replayed on the [`document`] in its [`store`].
//! No editor ever writes back a stale copy, so none undoes another's work.

mod change;
mod cmds;
mod document;
mod git;
mod harpoon;
mod import;
mod ledger;
mod list;
mod menu;
mod merge;
mod paths;
mod place;
mod store;
mod text;
mod visit;
mod workspace;

pub use list::{Cursor, MAX_MARKS, Mark, MarkList};
pub use menu::from_line;
pub use place::{Preset, Scope, Settings};
pub use text::{Text, transcode};
pub use visit::{Snapshot, Visit};
pub use workspace::Workspace;

/// Fields of a stored object that this release does not know, and writes back as they were.
type Unknown = serde_json::Map<String, serde_json::Value>;

/// Messages for the user about trouble that did not stop their request.
type Notes = Vec<String>;

fn at_most(limit: usize, count: usize, what: &str) -> crate::error::Result<()> {
    if count <= limit {
        return Ok(());
    }
    let what = format!("{what} ({count})");
    Err(crate::error::Error::Limit { what, limit })
}
