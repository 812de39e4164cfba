//! Turns what a program wrote to a terminal into text and styled spans.
//!
//! The model is ECMA-48 as xterm reads it, on a screen that is endlessly wide and forgets nothing.
//! It departs from a terminal where that would lose text:
//!
//! - A line feed also moves to the first column, and ends any sequence that is still open.
//! - Absolute moves, scrolling and clearing the screen do nothing.
//! - Tabs, and bytes that are not UTF-8, stay in the text.
//! - Overstriking a character after a backspace makes it bold or underlined, as `man` intends.
//!
//! [`Parser`] reads a stream. [`Document`] runs one over an editor's buffer and keeps the spans in
//! step with edits. [`Palette`] maps their styles to a bounded set of highlight groups.

mod batch;
mod charset;
mod color;
mod document;
mod edit;
mod latin1;
mod line;
mod overstrike;
mod palette;
mod parser;
mod screen;
mod section;
mod sequence;
mod store;
mod style;
#[cfg(test)]
mod tests;
mod text;
pub mod token;
mod width;

pub use charset::Charsets;
pub use color::{Color, Rgb};
pub use document::Document;
pub use edit::{Edit, Point};
pub use palette::{Highlight, Palette, Theme};
pub use parser::Parser;
pub use style::{Attributes, Style, Underline};
pub use text::Span;
pub use width::glyphs;
