//! pytest, for a Python project that configures it, depends on it or has tests.

use toml::{Table, Value};

use super::{Task, package::Package};
use crate::error::Result;

/// These tools keep the project's environment to themselves, so pytest must be run through them.
const LOCK_FILES: [(&str, &str); 3] = [
    ("uv.lock", "uv"),
    ("poetry.lock", "poetry"),
    ("pdm.lock", "pdm"),
];
const SIGNS_OF_TESTS: [&str; 4] = ["tests", "test", "conftest.py", "pytest.ini"];

pub fn tasks(package: &Package) -> Result<Vec<Task>> {
    let Some(manifest) = package.manifest(&["pyproject.toml"])? else {
        return Ok(Vec::new());
    };
    let project = Value::Table(manifest.toml::<Table>()?);
    if !names_pytest(&project) && !SIGNS_OF_TESTS.iter().any(|name| package.has(name)) {
        return Ok(Vec::new());
    }
    Ok(vec![match package.nearest(&LOCK_FILES) {
        Some(tool) => package.task("pytest", "pytest", &[tool, "run", "pytest"]),
        None => package.task("pytest", "pytest", &["pytest"]),
    }])
}

/// Each packaging tool lists dependencies in a place of its own, as keys or as the items of an
/// array, so all keys and items are searched. That finds `[tool.pytest]` too.
fn names_pytest(value: &Value) -> bool {
    let is_pytest = |name: &str| name.starts_with("pytest");
    match value {
        Value::Table(table) => table
            .iter()
            .any(|(key, value)| is_pytest(key) || names_pytest(value)),
        Value::Array(items) => items
            .iter()
            .any(|item| item.as_str().is_some_and(is_pytest) || names_pytest(item)),
        _ => false,
    }
}
