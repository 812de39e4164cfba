//! What tiny-term knows about shells.

pub mod integration;
mod line_builder;
mod words;

pub use line_builder::LineBuilder;
pub use words::{holds_escape, join, parse, program_name, running};
