//! Key chains, presets and key tables.
//!
//! Nothing here knows how a key is spelled or what a command does. Neovim is the authority on
//! both, so keys arrive in its internal encoding and steps are called through a closure.

mod chain;
mod key;
mod mode;
mod preset;
mod table;

pub use chain::{Call, Chain, Entry, Outcome, Reply, Step};
pub use key::{Key, unescape};
pub use mode::Mode;
pub use table::{Section, resolve};
