//! bash reads one file of our choice in place of its usual ones, and that file reads those.

use std::{fs, path::Path};

use super::{Injection, Invocation, short_flags};
use crate::bytes::{from_os, to_path};

/// The one-letter flags that leave bash interactive and reading its usual files.
const SHORT_FLAGS: &str = "bfhilmsuvxBCEHPT";
/// Options of `-o` with which bash would not read our file, or would export what is in it.
const UNFIT_OPTIONS: [&str; 4] = ["posix", "privileged", "allexport", "errexit"];

#[derive(Default)]
struct Flags<'a> {
    login: bool,
    no_profile: bool,
    no_rc: bool,
    rcfile: Option<&'a str>,
    /// All arguments but `--rcfile` and its file.
    kept: Vec<&'a str>,
}

impl<'a> Flags<'a> {
    fn read(arguments: Vec<&'a str>) -> Option<Self> {
        let mut flags = Self::default();
        let mut arguments = arguments.into_iter();
        while let Some(argument) = arguments.next() {
            let mut value = None;
            match argument {
                "--rcfile" | "--init-file" => {
                    flags.rcfile = Some(arguments.next()?);
                    continue;
                }
                "--login" => flags.login = true,
                "--noprofile" => flags.no_profile = true,
                "--norc" => flags.no_rc = true,
                "--noediting" => {}
                "-o" | "+o" | "-O" | "+O" => {
                    value = Some(arguments.next().filter(|it| !UNFIT_OPTIONS.contains(it))?);
                }
                _ => flags.login |= short_flags(argument, SHORT_FLAGS)?.contains('l'),
            }
            flags.kept.push(argument);
            flags.kept.extend(value);
        }
        Some(flags)
    }

    /// Which of the user's files the script has to read.
    fn startup(&self) -> &'static str {
        match self.login {
            true if !self.no_profile => "profile",
            false if !self.no_rc => "rc",
            _ => "none",
        }
    }
}

pub fn inject(shell: &Invocation) -> Option<Injection> {
    let flags = Flags::read(shell.arguments()?)?;
    if inherits_unfit_option(shell) || is_apples_bash(&to_path(&shell.argv[0])) {
        return None;
    }
    let script = shell.script("bash/startup.bash");
    let mut env = vec![
        ("TINY_TERM_SECRET_FILE", from_os(shell.secret_file)),
        ("TINY_TERM_STARTUP", flags.startup().into()),
    ];
    let added: Vec<&[u8]> = if flags.startup() == "rc" {
        env.extend((flags.rcfile).map(|file| ("TINY_TERM_RCFILE", file.into())));
        vec![b"--rcfile", &script]
    } else {
        // Here bash would ignore `--rcfile`. In POSIX mode it reads only the file that $ENV names.
        // It expands that variable, so the path itself is in another one.
        env.extend((shell.variable("ENV")).map(|it| ("TINY_TERM_USER_ENV", it.clone())));
        env.push(("ENV", "${TINY_TERM_SCRIPT}".into()));
        env.push(("TINY_TERM_SCRIPT", script.clone()));
        vec![b"--posix"]
    };
    let kept = flags.kept.iter().map(|argument| argument.as_bytes());
    let argv = shell.argv_with(added.into_iter().chain(kept));
    Some(Injection { argv, env })
}

fn inherits_unfit_option(shell: &Invocation) -> bool {
    let options = shell.variable("SHELLOPTS").map_or(&[][..], Vec::as_slice);
    let is_unfit = |option| UNFIT_OPTIONS.iter().any(|it| it.as_bytes() == option);
    options.split(|&byte| byte == b':').any(is_unfit)
        || shell.variable("POSIXLY_CORRECT").is_some()
        || shell.variable("POSIX_PEDANTIC").is_some()
}

/// The bash 3.2 of macOS is too old for the hooks, and would stay in POSIX mode since it does not
/// read $ENV. Any other old bash is told apart by the script.
fn is_apples_bash(program: &Path) -> bool {
    cfg!(target_os = "macos")
        && fs::canonicalize(program).is_ok_and(|it| it == Path::new("/bin/bash"))
}
