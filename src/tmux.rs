//! Drives tmux by argv, with no shell.
