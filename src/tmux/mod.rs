//! Drives tmux by argv, with no shell.

mod server;

pub use server::Server;
