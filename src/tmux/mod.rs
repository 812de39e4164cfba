//! Drives tmux by argv, with no shell.

mod panes;
mod server;
mod windows;

pub use server::Server;
pub use windows::{Target, Windows};
