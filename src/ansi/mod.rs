//! ANSI output as text and styled spans.
