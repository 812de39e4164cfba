//! Shells: their command lines, and what is printed in their terminals.
//!
//! A [`Stream`] reads a job's raw output in these steps:
//!
//! ```text
//! bytes → parser → screen → grid of rows → transcript of lines
//!            └ report → session → history of commands → locations
//! ```
//!
//! [`layout`] and [`alignment`] lead the other way, from the rows of Neovim's buffer to commands.

mod alignment;
mod command;
mod grid;
mod history;
pub mod integration;
mod layout;
mod line_builder;
mod parser;
mod report;
mod row;
mod screen;
mod session;
mod stream;
#[cfg(test)]
mod tests;
mod transcript;
mod words;

pub use command::Command;
pub use layout::Region;
pub use line_builder::LineBuilder;
pub use session::Change;
pub use stream::{Events, Stream};
pub use words::{join, parse, program_name, running};
