//! What tiny-term knows about shells.

mod words;

pub use words::{holds_escape, parse, program_name, running};
