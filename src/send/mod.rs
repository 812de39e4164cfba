//! Prepares text for the program in a terminal, and decides when that program is ready for it.

pub mod lines;
pub mod message;
pub mod outbox;
mod python;
