//! The go tool's everyday commands, for a module.

use super::{Task, package::Package};
use crate::error::Result;

pub fn tasks(package: &Package) -> Result<Vec<Task>> {
    let Some(manifest) = package.manifest(&["go.mod"])? else {
        return Ok(Vec::new());
    };
    let names_module = |line: &str| line.split_whitespace().next() == Some("module");
    if !manifest.text.lines().any(names_module) {
        return Err(manifest.broken("it has no `module` line"));
    }
    let task = |name, packages| package.task("go", name, &["go", name, packages]);
    let mut tasks = Vec::from(["build", "test", "vet"].map(|name| task(name, "./...")));
    tasks.extend(package.has("main.go").then(|| task("run", ".")));
    Ok(tasks)
}
