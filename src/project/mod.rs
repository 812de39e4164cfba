//! What a project remembers: its file marks, its lists of other items, and its saved commands.
//!
//! A [`Workspace`] finds the project that the editor is in, and [`Current`] reads and changes it.
//! Each project has a [`working_copy`], which keeps this editor's [`change`]s until they are
//! applied to the latest [`document`] in its [`store`]. No editor writes back an outdated copy, so
//! none undoes the work of another.

mod change;
mod cmds;
mod context;
mod current;
mod cursor;
mod document;
mod entries;
pub mod git;
mod harpoon;
mod import;
mod item;
mod item_view;
mod json;
mod limit;
mod list;
mod mark;
mod menu;
mod merge;
mod moves;
mod paths;
pub mod store;
mod text;
mod warnings;
mod working_copy;
mod workspace;

pub use context::{Key, Preset, Scope, Settings};
pub use current::{Current, Snapshot};
pub use cursor::Cursor;
pub use harpoon::read_settings as read_harpoon_settings;
pub use item_view::{ItemEdit, ItemView, ShownItem};
pub use list::{MAX_MARKS, MarkList};
pub use mark::Mark;
pub use menu::from_line;
pub use paths::short_name;
pub use text::{Text, transcode};
pub use workspace::Workspace;
