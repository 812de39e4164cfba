//! How locations are written, whichever tool writes them. Nothing here reads a file.

mod line;
mod mention;
mod name;
mod pattern;
mod position;
pub mod severity;

pub use line::{Line, with_plain_blanks};
pub use mention::{Mention, Parts, Spelling, mentions};
pub use name::{extension, is_absolute};
pub use pattern::{Captures, Pattern};
pub use position::{Position, Span, number, starts_with_time};
pub use severity::Statement;
