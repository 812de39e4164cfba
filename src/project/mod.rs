//! Marks and saved commands, per project.
