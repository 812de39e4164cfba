//! Prepares text for the program in a terminal, and decides when that program is ready for it.
//!
//! [`cells`] and [`context`] make the text. It waits in an [`outbox`] as a [`message`], and is
//! encoded at the last moment for the [`program`] that then has the keyboard.

pub mod cells;
pub mod context;
pub mod lines;
pub mod message;
pub mod outbox;
mod powershell;
pub mod program;
mod python;
#[cfg(test)]
mod tests;
