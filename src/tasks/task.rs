//! One thing that a project can run.

use std::path::{Path, PathBuf};

use crate::bytes;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Task {
    /// What its manifest calls it.
    pub name: String,
    /// A line for the shell. It is all that is needed to run the task in `cwd`.
    pub cmd: Vec<u8>,
    pub cwd: PathBuf,
    /// The tool that it belongs to, such as `make` or `pnpm`.
    pub source: &'static str,
}

impl Task {
    pub(super) fn saved(cmd: &[u8], root: &Path) -> Self {
        Self {
            name: bytes::lossy(cmd).into_owned(),
            cmd: cmd.to_vec(),
            cwd: root.to_owned(),
            source: "saved",
        }
    }
}
