//! Reads from a command line where the command runs, for one that starts with `cd`.
//!
//! A shell reports its directory only at the next prompt, which is too late for a list that is
//! filled while the command runs, and it never reports the directory of a subshell.

use std::{
    env,
    path::{Path, PathBuf},
};

/// A directory whose name has this many `&`, `;` and newlines is not followed.
const MAX_QUOTED_SEPARATORS: usize = 64;

/// Where the relative names in the output of `command` may be, likeliest first, if it was started
/// in `directory`.
pub fn command_directories(command: &str, directory: PathBuf) -> Vec<PathBuf> {
    let mut directories = vec![directory];
    let mut rest = command;
    while let Some((target, after)) = leading_cd(rest) {
        directories.insert(0, resolve(&directories[0], &target));
        rest = after;
    }
    directories
}

/// The argument of a `cd` that starts `command` and has another command after it, and that command.
fn leading_cd(command: &str) -> Option<(String, &str)> {
    let command = command.trim_start_matches([' ', '(', '{', '&', ';', '\n']);
    let command = command.strip_prefix("and ").unwrap_or(command);
    let (program, arguments) = command.split_once(' ')?;
    if !matches!(program, "cd" | "pushd") {
        return None;
    }
    // The `cd` ends at the first separator that is neither escaped nor inside quotes.
    let separators = arguments.match_indices(['&', ';', '\n']);
    let (words, rest) = separators.take(MAX_QUOTED_SEPARATORS).find_map(|(at, _)| {
        let (own, rest) = arguments.split_at(at);
        let words = shell_words::split(own).ok()?;
        (!own.ends_with('\\')).then_some((words, rest))
    })?;
    Some((words.into_iter().next()?, rest))
}

/// Follows `..` by name, as the `cd` of a shell does.
fn resolve(from: &Path, target: &str) -> PathBuf {
    let home = Path::new(target).strip_prefix("~").ok();
    let (mut directory, steps) = match home.and_then(|steps| Some((env::home_dir()?, steps))) {
        Some(from_home) => from_home,
        None => (from.to_owned(), Path::new(target)),
    };
    for step in steps {
        if step == ".." {
            directory.pop();
        } else if step != "." {
            directory.push(step);
        }
    }
    directory
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn follows_each_cd_that_comes_before_the_command() {
        for (command, expected) in [
            ("make", &["/p"][..]),
            ("cd sub && make", &["/p/sub", "/p"]),
            (" (cd 'a b'; make)", &["/p/a b", "/p"]),
            (r"cd a\ b;and cd ../c; make", &["/p/c", "/p/a b", "/p"]),
            (r"cd 'R&D'/a\;b && make", &["/p/R&D/a;b", "/p"]),
            ("pushd /q >/dev/null && make", &["/q", "/p"]),
            ("make && cd sub && ls", &["/p"]),
            ("cd sub", &["/p"]),
        ] {
            let expected: Vec<_> = expected.iter().map(PathBuf::from).collect();
            assert_eq!(command_directories(command, "/p".into()), expected);
        }
    }
}
