//! Finds the files of languages whose tools name a package instead of a folder.

use std::{path::Path, rc::Rc};

use super::{Files, Question};

/// Where Maven and Gradle keep sources. Looking there first mostly saves listing the project.
const SOURCE_ROOTS: [&str; 6] = [
    "",
    "src/",
    "src/main/java/",
    "src/test/java/",
    "src/main/kotlin/",
    "src/test/kotlin/",
];

/// The packages of the platform, whose files are never the project's.
const PLATFORM_PACKAGES: [&str; 6] = ["java.", "jdk.", "sun.", "kotlin.", "scala.", "org.junit."];

/// The file called `name` that has `method`, such as `java.base/java.util.List.of`.
pub fn in_jvm_package(files: &Files, method: &str, name: &str) -> Option<Rc<Path>> {
    let method = method.rsplit('/').next()?;
    if PLATFORM_PACKAGES.iter().any(|it| method.starts_with(it)) {
        return None;
    }
    let package = method.rsplitn(3, '.').nth(2).unwrap_or("");
    let path = format!("{}/{name}", package.replace('.', "/"));
    let path = path.trim_start_matches('/');
    files.remember_file(Question::Package, path, || {
        let usual = SOURCE_ROOTS
            .iter()
            .find_map(|root| files.exact(&format!("{root}{path}")));
        usual.or_else(|| {
            // Kotlin and Scala do not require the folders to follow the package.
            let mut namesakes = files.in_project(name).into_iter();
            namesakes.find(|file| {
                !package.is_empty() && file.ends_with(path) || declares(files, file, package)
            })
        })
    })
}

fn declares(files: &Files, file: &Rc<Path>, package: &str) -> bool {
    files.source(file).is_some_and(|source| {
        let declared = source
            .lines()
            .find_map(|line| line.strip_prefix("package "));
        declared.unwrap_or("").split([';', ' ']).next() == Some(package)
    })
}

/// The file called `name` in a package, whose import path ends with the path of its folder.
pub fn in_go_package(files: &Files, import_path: &str, name: &str) -> Option<Rc<Path>> {
    let mut folders = import_path
        .match_indices('/')
        .map(|(at, _)| &import_path[at + 1..]);
    folders.find_map(|folder| files.exact(&format!("{folder}/{name}")))
}
