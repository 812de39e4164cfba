//! How locations are written, whichever tool writes them. Nothing here reads a file.

mod line;
mod mention;
mod pattern;
mod position;
pub mod severity;

pub use line::{Line, with_plain_blanks};
pub use mention::{Mention, Parts, Spelling, extension, mentions};
pub use pattern::{Captures, Pattern};
pub use position::{Position, Span, number, starts_with_time};
