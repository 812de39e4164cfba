//! The identity of a terminal. Two calls with the same identity mean the same terminal.

use std::{
    collections::BTreeMap,
    fmt::Write,
    path::{Path, PathBuf},
};

use crate::{bytes::from_os, shell};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Command {
    /// An interactive shell.
    #[default]
    Shell,
    /// A line for a shell to run.
    Line(Vec<u8>),
    /// A program and its arguments, run without a shell.
    Argv(Vec<Vec<u8>>),
}

#[derive(Clone, Debug, Default)]
pub struct Identity {
    pub command: Command,
    /// The working directory, as an absolute path.
    pub cwd: PathBuf,
    pub env: BTreeMap<Vec<u8>, Vec<u8>>,
    pub count: u32,
    /// Tells apart terminals that are otherwise alike, such as those of two dialects.
    pub variant: Option<Vec<u8>>,
}

impl Identity {
    /// The terminal id: ASCII text that is equal for two identities exactly when they mean the same terminal.
    ///
    /// The files of a persistent terminal are named after a digest of this text, so it must not change.
    pub fn tid(&self) -> String {
        let mut tid = self.count.to_string();
        let mut field = |label: &str, value: &[u8]| {
            // Writing to a string cannot fail.
            let _ = write!(tid, " {label}\"{}\"", value.escape_ascii());
        };
        match &self.command {
            Command::Shell => {}
            // A lone word runs the same program with or without a shell.
            Command::Line(line) if is_plain_word(line) => field("", line),
            Command::Line(line) => field("line=", line),
            Command::Argv(argv) => argv.iter().for_each(|word| field("", word)),
        }
        field("cwd=", &from_os(normalize(&self.cwd)));
        for (name, value) in &self.env {
            field("env=", name);
            field("is=", value);
        }
        if let Some(variant) = &self.variant {
            field("variant=", variant);
        }
        tid
    }

    /// The name of a terminal to which the user gave none.
    pub fn default_name(&self, shell: &[u8]) -> Vec<u8> {
        let mut name = match &self.command {
            Command::Shell => shell::program_name(shell).to_vec(),
            Command::Line(line) => line.trim_ascii().to_vec(),
            Command::Argv(argv) => {
                let program = argv.iter().take(1).map(|path| shell::program_name(path));
                let arguments = argv.iter().skip(1).map(Vec::as_slice);
                program.chain(arguments).collect::<Vec<_>>().join(&b' ')
            }
        };
        if self.count > 1 {
            name.extend(format!(" {}", self.count).bytes());
        }
        name
    }
}

/// Removes doubled and trailing separators, and `.` components.
fn normalize(path: &Path) -> PathBuf {
    path.components().collect()
}

fn is_plain_word(line: &[u8]) -> bool {
    let plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-./+".contains(byte);
    line.iter().all(plain)
}

#[cfg(test)]
mod tests {
    use proptest::{collection, prelude::*, test_runner::RngSeed};

    use super::*;

    fn of(command: Command) -> Identity {
        Identity {
            command,
            ..Identity::default()
        }
    }

    fn argv(words: &[&str]) -> Identity {
        let words = words.iter().map(|word| word.as_bytes().to_vec());
        of(Command::Argv(words.collect()))
    }

    #[test]
    fn a_line_equals_a_list_only_as_one_plain_word() {
        let line = |text: &str| of(Command::Line(text.into())).tid();
        assert_eq!(line("htop"), argv(&["htop"]).tid());
        assert_ne!(line("ls -l"), argv(&["ls -l"]).tid());
        assert_ne!(line("ls -l"), argv(&["ls", "-l"]).tid());
        assert_ne!(line(""), of(Command::Shell).tid());
    }

    #[test]
    fn spellings_of_a_directory_agree() {
        let tid = |cwd: &str| {
            let mut identity = Identity::default();
            identity.cwd.push(cwd);
            identity.tid()
        };
        assert_eq!(tid("/a/b"), tid("/a//./b/"));
        assert_ne!(tid("/a/b"), tid("/a"));
    }

    #[test]
    fn names_show_the_program_and_a_count_above_one() {
        assert_eq!(argv(&["/bin/git", "a/b"]).default_name(b""), b"git a/b");
        let second = Identity {
            count: 2,
            ..Identity::default()
        };
        assert_eq!(second.default_name(b"/usr/bin/zsh"), b"zsh 2");
    }

    fn identities() -> impl Strategy<Value = Identity> {
        let text = || collection::vec(prop::sample::select(&b"a\"\\ =,"[..]), 0..3);
        let env = collection::btree_map(text(), text(), 0..3);
        (collection::vec(text(), 1..3), env).prop_map(|(argv, env)| Identity {
            env,
            ..of(Command::Argv(argv))
        })
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 8, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn different_identities_never_share_a_tid(all in collection::vec(identities(), 500)) {
            let mut seen = BTreeMap::new();
            for identity in &all {
                let first = seen.entry(identity.tid()).or_insert(identity);
                prop_assert_eq!((&first.command, &first.env), (&identity.command, &identity.env));
            }
        }
    }
}
