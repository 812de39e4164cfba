//! Runs tmux, always with a list of arguments and never through a shell.

mod panes;
pub mod persist;
mod server;
mod windows;

pub use server::Server;
pub use windows::{Target, Windows};
