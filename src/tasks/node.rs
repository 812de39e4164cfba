//! The scripts of a package.json, run by the package manager that the project uses.

use std::fmt;

use serde::{
    Deserialize, Deserializer,
    de::{IgnoredAny, MapAccess, Visitor},
};

use super::{
    Task,
    package::{Package, is_passable},
};
use crate::error::Result;

/// bun can keep a yarn.lock beside its own, and a stray package-lock.json is common.
const LOCK_FILES: [(&str, &str); 6] = [
    ("bun.lock", "bun"),
    ("bun.lockb", "bun"),
    ("pnpm-lock.yaml", "pnpm"),
    ("yarn.lock", "yarn"),
    ("package-lock.json", "npm"),
    ("npm-shrinkwrap.json", "npm"),
];

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", expecting = "an object")]
struct PackageJson {
    scripts: Option<ScriptNames>,
    /// Such as `pnpm@9.1.0`.
    package_manager: Option<String>,
}

pub fn tasks(package: &Package) -> Result<Vec<Task>> {
    let Some(manifest) = package.manifest(&["package.json"])? else {
        return Ok(Vec::new());
    };
    let json: PackageJson =
        serde_json::from_str(&manifest.text).map_err(|error| manifest.broken(error))?;
    let declared = || {
        let name = json.package_manager.as_ref()?.split('@').next()?;
        let mut managers = LOCK_FILES.iter().map(|(_, manager)| *manager);
        managers.find(|manager| *manager == name)
    };
    let manager = package.nearest(&LOCK_FILES).or_else(declared);
    let manager = manager.unwrap_or("npm");

    let names = json.scripts.iter().flat_map(|scripts| &scripts.0);
    Ok(names
        // JSON has no comments, so people write them as scripts that are called `//`.
        .filter(|name| is_passable(name) && !name.starts_with("//"))
        .map(|name| package.task(manager, name, &[manager, "run", name]))
        .collect())
}

/// The keys of `scripts`, in the order of the file, which a map would lose.
struct ScriptNames(Vec<String>);

impl<'de> Deserialize<'de> for ScriptNames {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for ScriptNames {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object of scripts")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> std::result::Result<Self, A::Error> {
        while let Some((name, IgnoredAny)) = map.next_entry()? {
            self.0.push(name);
        }
        Ok(self)
    }
}
