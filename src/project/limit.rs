//! The check behind every stated limit of a project.

use crate::error::{Error, Result};

pub fn at_most(limit: usize, count: usize, what: &str) -> Result<()> {
    if count <= limit {
        return Ok(());
    }
    let what = format!("{what} ({count})");
    Err(Error::Limit { what, limit })
}
