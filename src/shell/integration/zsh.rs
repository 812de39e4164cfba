//! zsh reads its first file, `.zshenv`, from the folder that $ZDOTDIR names.

use std::fs;

use super::{Injection, Invocation, short_flags};
use crate::bytes::{from_os, lossy};

/// The one-letter flags that leave zsh interactive.
const SHORT_FLAGS: &str = "dfilmsuvx";
/// Where systems keep the one file that zsh reads before ours.
const SYSTEM_FILES: [&str; 2] = ["/etc/zshenv", "/etc/zsh/zshenv"];

pub fn inject(shell: &Invocation) -> Option<Injection> {
    let mut kept = Vec::new();
    let mut startup = "rc";
    for argument in shell.arguments()? {
        match argument {
            "--login" | "--interactive" | "--no-globalrcs" => kept.push(argument.to_owned()),
            "--no-rcs" | "--norcs" | "--no_rcs" => startup = "none",
            _ => {
                // With `-f` zsh would not read our file either, so that file applies the flag.
                let letters = short_flags(argument, SHORT_FLAGS)?;
                if letters.contains('f') {
                    startup = "none";
                }
                kept.extend(Some(argument.replace('f', "")).filter(|rest| rest != "-"));
            }
        }
    }
    let mut system_files = SYSTEM_FILES.iter().filter_map(|path| fs::read(path).ok());
    if system_files.any(|text| sets_zdotdir(&lossy(&text))) {
        return None;
    }
    let mut env = vec![
        ("TINY_TERM_SECRET_FILE", from_os(shell.secret_file)),
        ("TINY_TERM_STARTUP", startup.into()),
        ("ZDOTDIR", shell.script("zsh")),
    ];
    env.extend((shell.variable("ZDOTDIR")).map(|it| ("TINY_TERM_USER_ZDOTDIR", it.clone())));
    let argv = shell.argv_with(kept.iter().map(String::as_bytes));
    Some(Injection { argv, env })
}

/// A system that chooses the user's folder would either overrule ours, or keep ours and so never
/// say where the user's files are.
pub(super) fn sets_zdotdir(script: &str) -> bool {
    let mut code = script.lines().filter_map(|line| line.split('#').next());
    code.any(|line| line.contains("ZDOTDIR=") || line.contains("ZDOTDIR:="))
}
