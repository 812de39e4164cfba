//! What tiny-term knows about shells.

mod words;

pub use words::{holds_escape, join, parse, program_name, running};
