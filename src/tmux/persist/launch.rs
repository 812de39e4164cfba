//! The shell script that starts a persistent terminal's command.
//!
//! The command and its environment go through a private file and not through tmux, which takes at
//! most 16 kB of arguments, changes some variables, and would itself obey others.

use std::{
    collections::BTreeMap,
    env,
    path::{Path, PathBuf},
};

use crate::{bytes, shell};

type Environment = BTreeMap<Vec<u8>, Vec<u8>>;

/// The variables that Neovim keeps from a terminal's job, since they describe Neovim itself or the
/// terminal that it runs in.
const NOT_INHERITED: &[&str] = &[
    "COLORFGBG",
    "COLORTERM",
    "COLUMNS",
    "LINES",
    "TERM",
    "TERMCAP",
    "VIM",
    "VIMRUNTIME",
];

/// The variables that some `sh` would refuse to set, or would change.
const SPECIAL_TO_SH: &[&str] = &[
    "BASHOPTS",
    "BASH_VERSINFO",
    "EUID",
    "LINENO",
    "OPTIND",
    "PPID",
    "RANDOM",
    "SECONDS",
    "SHELLOPTS",
    "UID",
    "_",
];

const TERMINFO_FOLDERS: &[&str] = &["/etc/terminfo", "/lib/terminfo", "/usr/share/terminfo"];

/// What is to run in a persistent terminal, as `jobstart()` would be told.
#[derive(Default)]
pub struct Launch {
    pub argv: Vec<Vec<u8>>,
    pub cwd: PathBuf,
    pub env: Environment,
    pub clear_env: bool,
    /// The secret with which the shell marks its reports.
    pub secret: Option<Vec<u8>>,
}

impl Launch {
    /// The script, for a shell that starts with an empty environment.
    pub fn script(&self) -> Vec<u8> {
        let mut lines = vec![
            br#"echo $$ >"${0%/*}/pid""#.to_vec(),
            br#"/bin/rm -f -- "$0" 2>/dev/null || rm -f -- "$0""#.to_vec(),
            [
                b"cd ",
                &shell::join(&[bytes::from_os(&self.cwd)])[..],
                b" || exit",
            ]
            .concat(),
            b"unset OLDPWD PWD SHLVL".to_vec(),
        ];
        // Any user can read a process's arguments, so `env` gets only what `export` cannot set.
        let mut command = vec![b"/usr/bin/env".to_vec(), b"--".to_vec()];
        for (name, value) in self.environment() {
            let assignment = [&name[..], b"=", &value].concat();
            if can_export(&name) {
                lines.push(shell::join(&[b"export".to_vec(), assignment]));
            } else {
                command.push(assignment);
            }
        }
        if self
            .argv
            .first()
            .is_some_and(|program| program.contains(&b'='))
        {
            // `env` would take the program for one more variable.
            command.extend(["/bin/sh", "-c", r#"exec "$@""#, "sh"].map(Vec::from));
        }
        command.extend(self.argv.iter().cloned());
        lines.push([b"exec ", &shell::join(&command)[..], b"\n"].concat());
        lines.join(&b'\n')
    }

    /// The environment that the command would have as a job of Neovim, but for `$TERM`.
    fn environment(&self) -> Environment {
        let mut environment = Environment::new();
        if !self.clear_env {
            let inherited =
                env::vars_os().filter(|(name, _)| !NOT_INHERITED.iter().any(|it| name == it));
            environment.extend(
                inherited.map(|(name, value)| (bytes::from_os(name), bytes::from_os(value))),
            );
            environment.insert("PWD".into(), bytes::from_os(&self.cwd));
        }
        environment.insert("TERM".into(), terminal_type().into());
        environment.extend(self.env.clone());
        environment
    }
}

fn can_export(name: &[u8]) -> bool {
    let is_identifier = name.first().is_some_and(|first| !first.is_ascii_digit())
        && name
            .iter()
            .all(|byte| byte.is_ascii_alphanumeric() || *byte == b'_');
    is_identifier
        && !SPECIAL_TO_SH
            .iter()
            .any(|special| special.as_bytes() == name)
}

/// `tmux-256color` also describes italics and styled underlines, but older systems lack it.
fn terminal_type() -> &'static str {
    // On macOS the folders are named by the code of the first letter.
    let has_entry = |folder: &&str| {
        let files = ["t/tmux-256color", "74/tmux-256color"];
        files
            .iter()
            .any(|file| Path::new(folder).join(file).exists())
    };
    if TERMINFO_FOLDERS.iter().any(has_entry) {
        "tmux-256color"
    } else {
        "screen-256color"
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::{fs, process::Command};

    use super::*;

    #[test]
    fn every_shell_passes_on_exactly_the_given_variables() {
        let variables = [
            ("A", "it's\n$x \\"),
            ("TERM", "mine"),
            ("UID", "7"),
            ("a.b", "odd"),
        ];
        let folder = tempfile::tempdir().unwrap();
        let launch = Launch {
            argv: vec!["/usr/bin/env".into(), "-0".into()],
            cwd: folder.path().into(),
            env: variables
                .map(|(name, value)| (name.into(), value.into()))
                .into(),
            clear_env: true,
            secret: None,
        };
        for shell in ["/bin/sh", "/bin/bash"] {
            let script = folder.path().join("launch");
            fs::write(&script, launch.script()).unwrap();
            let output = Command::new(shell)
                .arg(&script)
                .env_clear()
                .output()
                .unwrap();
            let printed = bytes::lossy(&output.stdout);
            let mut found: Vec<_> = printed
                .split('\0')
                .filter_map(|it| it.split_once('='))
                .collect();
            // bash sets these two whenever it runs a program.
            found.retain(|(name, _)| !["_", "SHLVL"].contains(name));
            found.sort_unstable();
            assert_eq!(found, variables, "{shell}");
            assert!(!script.exists());
        }
    }
}
