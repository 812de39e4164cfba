//! Everything that can go wrong in the core. A message names its cause; the bindings put
//! `tiny-term:` in front of it.

use std::{io, path::PathBuf};

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A value from the caller that has the wrong type or is out of range.
    #[error("{name}: expected {expected}, got {got}")]
    Invalid {
        name: String,
        expected: String,
        got: String,
    },

    /// A name that is not one of a fixed set.
    #[error("unknown {what} \"{name}\"; valid: {}", valid.join(", "))]
    Unknown {
        what: &'static str,
        name: String,
        valid: Vec<String>,
    },

    /// More than a stated limit allows.
    #[error("{what} is over the limit of {limit}")]
    Limit { what: String, limit: usize },

    #[error("cannot {action} {}: {source}", path.display())]
    Io {
        action: &'static str,
        path: PathBuf,
        source: io::Error,
    },

    /// A well-formed request that the present state does not allow. The text says why.
    #[error("{0}")]
    Refused(String),

    #[error("tmux: {0}")]
    Tmux(String),
}

impl Error {
    pub fn invalid(name: &str, expected: impl ToString, got: impl ToString) -> Self {
        Self::Invalid {
            name: name.to_owned(),
            expected: expected.to_string(),
            got: got.to_string(),
        }
    }

    /// For `map_err`: `fs::read(path).map_err(Error::io("read", path))`.
    pub fn io(action: &'static str, path: impl Into<PathBuf>) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::Io {
            action,
            path: path.into(),
            source,
        }
    }
}

impl From<Error> for mlua::Error {
    fn from(error: Error) -> Self {
        Self::external(error)
    }
}
