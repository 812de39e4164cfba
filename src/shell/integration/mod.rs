//! Decides whether a command line starts an interactive bash, zsh or fish, and how to make that
//! shell read our script from `share/shell/` beside the user's own files.
//!
//! A command line that is not fully understood is left as it is: a shell that reports nothing is
//! better than one that starts differently.

mod bash;
mod fish;
mod secret;
#[cfg(test)]
mod tests;
mod zsh;

use std::{collections::HashMap, path::Path};

pub use secret::write_secret;

use super::{parse, program_name};
use crate::bytes::from_os;

type Word = Vec<u8>;

/// A program that is about to be started.
pub struct Invocation<'a> {
    pub argv: &'a [Word],
    /// The whole environment that it gets.
    pub env: &'a HashMap<Word, Word>,
    /// The folder `share/shell`.
    pub scripts: &'a Path,
    /// Where the script is to find the secret.
    pub secret_file: &'a Path,
}

/// What to start instead.
#[derive(Debug, PartialEq)]
pub struct Injection {
    pub argv: Vec<Word>,
    /// Variables to add to the environment. The script removes them again.
    pub env: Vec<(&'static str, Word)>,
}

impl Invocation<'_> {
    /// `None` for any other program, and for a shell that will not read commands from the user.
    pub fn injection(&self) -> Option<Injection> {
        match shell_name(self.argv.first()?) {
            // There these shells run in an emulation that has paths of its own.
            _ if cfg!(windows) => None,
            b"bash" => bash::inject(self),
            b"zsh" => zsh::inject(self),
            b"fish" => fish::inject(self),
            _ => None,
        }
    }

    /// The arguments. One that is not UTF-8 is no flag, so it will not be understood.
    fn arguments(&self) -> Option<Vec<&str>> {
        let words = self.argv[1..].iter();
        words.map(|word| str::from_utf8(word).ok()).collect()
    }

    fn variable(&self, name: &str) -> Option<&Word> {
        self.env.get(name.as_bytes())
    }

    fn script(&self, name: &str) -> Word {
        from_os(self.scripts.join(name))
    }

    /// The same program with other arguments.
    fn argv_with<'a>(&self, arguments: impl IntoIterator<Item = &'a [u8]>) -> Vec<Word> {
        let arguments = arguments.into_iter().map(<[u8]>::to_vec);
        self.argv[..1].iter().cloned().chain(arguments).collect()
    }
}

/// The words of a command line such as `zsh -l`, if it names a shell and every shell would split it
/// alike. That shell can then be started directly, without another one to read the line.
pub fn plain_shell_command(line: &[u8]) -> Option<Vec<Word>> {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b" -+_./".contains(byte);
    let words = parse(line).ok().filter(|_| line.iter().all(is_plain))?;
    matches!(shell_name(words.first()?), b"bash" | b"zsh" | b"fish").then_some(words)
}

/// The name of a program without a version such as that of `zsh-5.9` or `fish4`.
fn shell_name(program: &[u8]) -> &[u8] {
    let mut name = program_name(program);
    while let [rest @ .., b'0'..=b'9' | b'.' | b'-'] = name {
        name = rest;
    }
    name
}

/// The letters of an argument such as `-il`, if all of them are among `known`.
fn short_flags<'a>(argument: &'a str, known: &str) -> Option<&'a str> {
    let letters = argument.strip_prefix('-').filter(|it| !it.is_empty())?;
    (letters.chars().all(|it| known.contains(it))).then_some(letters)
}
