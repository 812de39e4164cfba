//! Terminals that outlive the editor.
//!
//! Each runs in a tmux server of its own. Its files are in the [`Store`], a folder that all of a
//! user's editors share. An editor shows one through an [`Attachment`]: its job runs a tmux client
//! for the screen, and it reads the raw output from files. The scripts are in `share/persist/`.

mod attachment;
mod client;
mod clipboard;
mod entry;
mod keyboard;
mod launch;
mod output;
mod processes;
mod server;
mod store;

pub use attachment::{Attachment, Outcome};
pub use launch::Launch;
pub use store::{Request, Store};
