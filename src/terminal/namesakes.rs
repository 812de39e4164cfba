//! Tells terminals of the same name apart by their directories.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

/// The shortest endings of `directories` that differ wherever the directories do. `None` if they
/// are all the same.
pub fn endings(directories: &[&Path]) -> Option<Vec<String>> {
    let distinct = directories.iter().collect::<HashSet<_>>().len();
    if distinct < 2 {
        return None;
    }
    let endings = (1..)
        .map(|parts| directories.iter().map(|it| ending(it, parts)).collect())
        .find(|endings: &Vec<_>| endings.iter().collect::<HashSet<_>>().len() == distinct)?;
    Some(endings.iter().map(|it| it.display().to_string()).collect())
}

fn ending(path: &Path, parts: usize) -> PathBuf {
    let skipped = path.components().count().saturating_sub(parts);
    path.components().skip(skipped).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of<const N: usize>(directories: [&str; N]) -> Option<Vec<String>> {
        endings(&directories.map(Path::new))
    }

    #[test]
    fn one_directory_needs_no_ending() {
        assert_eq!(of(["/a/b", "/a/b/"]), None);
    }

    #[test]
    fn endings_are_as_long_as_it_takes() {
        assert_eq!(
            of(["/x/api", "/x/web", "/x/api"]).unwrap(),
            ["api", "web", "api"]
        );
        assert_eq!(
            of(["/a/src", "/b/src", "/"]).unwrap(),
            ["a/src", "b/src", "/"]
        );
    }
}
