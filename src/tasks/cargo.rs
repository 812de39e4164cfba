//! Cargo's everyday commands, and one to run each program and example of the package.

use std::{collections::BTreeSet, fs};

use serde::Deserialize;

use super::{
    Task,
    package::{Package, is_passable},
};
use crate::error::Result;

#[derive(Deserialize)]
struct CargoToml {
    /// The root of a workspace may have none.
    package: Option<Target>,
    #[serde(default)]
    bin: Vec<Target>,
    #[serde(default)]
    example: Vec<Target>,
}

#[derive(Deserialize)]
struct Target {
    name: Option<String>,
    path: Option<String>,
}

pub fn tasks(package: &Package) -> Result<Vec<Task>> {
    let Some(manifest) = package.manifest(&["Cargo.toml"])? else {
        return Ok(Vec::new());
    };
    let toml: CargoToml = manifest.toml()?;
    let task = |arguments: &[&str]| {
        let argv = [&["cargo"], arguments].concat();
        package.task("cargo", &arguments.join(" "), &argv)
    };
    let mut tasks = Vec::from(["build", "check", "test", "clippy"].map(|name| task(&[name])));

    let mut programs = target_names(package, &toml.bin, "src/bin");
    let is_main = |target: &Target| target.path.as_deref() == Some("src/main.rs");
    if package.has("src/main.rs") && !toml.bin.iter().any(is_main) {
        programs.extend(toml.package.and_then(|package| package.name));
    }
    if programs.len() == 1 {
        tasks.push(task(&["run"]));
    } else {
        tasks.extend(programs.iter().map(|name| task(&["run", "--bin", name])));
    }
    let examples = target_names(package, &toml.example, "examples");
    tasks.extend(examples.iter().map(|it| task(&["run", "--example", it])));
    Ok(tasks)
}

/// The `declared` targets, and those that Cargo finds in `folder` as `NAME.rs` or `NAME/main.rs`.
fn target_names(package: &Package, declared: &[Target], folder: &str) -> BTreeSet<String> {
    let declared_paths: BTreeSet<_> = declared
        .iter()
        .filter_map(|target| Some(package.dir.join(target.path.as_ref()?)))
        .collect();
    let entries = fs::read_dir(package.dir.join(folder)).into_iter().flatten();
    let found = entries.flatten().filter_map(|entry| {
        let file_name = entry.file_name().into_string().ok()?;
        let (name, source) = match file_name.strip_suffix(".rs") {
            Some(name) => (name, entry.path()),
            None => (file_name.as_str(), entry.path().join("main.rs")),
        };
        (source.is_file() && !declared_paths.contains(&source)).then(|| name.to_owned())
    });
    let names = declared.iter().filter_map(|target| target.name.clone());
    names.chain(found).filter(|it| is_passable(it)).collect()
}
