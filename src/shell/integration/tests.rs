#![cfg(unix)]

use std::{fs, os::unix::fs::PermissionsExt};

use super::*;
use crate::bytes::lossy;

/// The injection into `line` under the variables `env`, written as a command line.
fn injected(line: &str, env: &[(&str, &str)]) -> Option<String> {
    let env = env.iter().map(|&(name, value)| (name.into(), value.into()));
    let shell = Invocation {
        argv: &parse(line.as_bytes()).unwrap(),
        env: &env.collect(),
        scripts: Path::new("/s"),
        secret_file: Path::new(r"/it's\"),
    };
    let Injection { argv, env } = shell.injection()?;
    let env = env
        .iter()
        .filter(|(name, _)| !name.ends_with("SECRET_FILE"));
    let env = env.map(|(name, value)| format!("{name}={}", lossy(value)));
    let words: Vec<_> = env.chain(argv.iter().map(|it| lossy(it).into())).collect();
    Some(words.join(" ").replace("TINY_TERM_", ""))
}

#[test]
fn leaves_alone_what_is_no_interactive_shell_of_ours() {
    let others = ["", "sh", "dash", "rbash", "nu", "bashful", "env bash"];
    let scripts = [
        "bash x.sh",
        "bash -c ls",
        "bash -lic ls",
        "bash -- x",
        "bash -",
    ];
    let modes = [
        "bash --posix",
        "bash -o posix",
        "bash -p",
        "bash -r",
        "bash -e",
    ];
    let unfinished = ["bash --rcfile", "bash -o", "fish -C", "bash --version"];
    let zsh = ["zsh -c ls", "zsh x.zsh", "zsh --emulate sh", "zsh -o norcs"];
    let fish = ["fish -c ls", "fish x.fish", "fish -n", "fish --command=ls"];
    for line in [&others[..], &scripts, &modes, &unfinished, &zsh, &fish].concat() {
        assert_eq!(injected(line, &[]), None, "{line}");
    }
    assert_eq!(injected("bash", &[("POSIXLY_CORRECT", "")]), None);
    assert_eq!(injected("bash", &[("SHELLOPTS", "emacs:posix")]), None);
}

#[test]
fn bash_gets_our_rcfile_in_place_of_the_users() {
    assert_eq!(
        injected("/opt/bash-5.2 -i", &[("ENV", "e")]).unwrap(),
        "STARTUP=rc /opt/bash-5.2 --rcfile /s/bash/startup.bash -i"
    );
    assert_eq!(
        injected("bash --init-file mine --noprofile -o vi", &[]).unwrap(),
        "STARTUP=rc RCFILE=mine bash --rcfile /s/bash/startup.bash --noprofile -o vi"
    );
}

#[test]
fn bash_that_would_ignore_an_rcfile_starts_in_posix_mode() {
    let by_env = "ENV=${SCRIPT} SCRIPT=/s/bash/startup.bash bash --posix";
    for (flags, startup) in [
        ("-il", "profile"),
        ("--login --norc", "profile"),
        ("--noprofile -l", "none"),
        ("--norc", "none"),
    ] {
        assert_eq!(
            injected(&format!("bash {flags}"), &[("ENV", "e")]).unwrap(),
            format!("STARTUP={startup} USER_ENV=e {by_env} {flags}")
        );
    }
}

#[test]
fn zsh_keeps_the_users_zdotdir_and_the_meaning_of_f() {
    assert_eq!(
        injected("zsh -l", &[("ZDOTDIR", "/mine")]).unwrap(),
        "STARTUP=rc ZDOTDIR=/s/zsh USER_ZDOTDIR=/mine zsh -l"
    );
    assert_eq!(
        injected("zsh -f -dfi --no-rcs", &[]).unwrap(),
        "STARTUP=none ZDOTDIR=/s/zsh zsh -di"
    );
}

#[test]
fn notices_a_system_that_sets_zdotdir() {
    assert!(zsh::sets_zdotdir("export ZDOTDIR=$HOME/.config/zsh"));
    assert!(zsh::sets_zdotdir(": ${ZDOTDIR:=$HOME/.config/zsh}"));
    assert!(!zsh::sets_zdotdir("# ZDOTDIR=x\necho $ZDOTDIR"));
}

#[test]
fn fish_gets_one_more_init_command() {
    assert_eq!(
        injected("fish4 -l -C ls", &[]).unwrap(),
        r"fish4 -l -C ls --init-command=source '/s/fish/vendor_conf.d/tiny-term.fish' '/it\'s\\'"
    );
}

#[test]
fn only_plain_words_that_name_a_shell_are_started_directly() {
    let words = plain_shell_command(b" /bin/zsh  -l").unwrap();
    assert_eq!(words, [&b"/bin/zsh"[..], b"-l"]);
    for line in ["", "make", "bash; ls", "A=1 bash", "bash $X", "~/bash"] {
        assert_eq!(plain_shell_command(line.as_bytes()), None, "{line}");
    }
}

#[test]
fn each_secret_is_new_and_in_a_private_file() {
    let folder = tempfile::tempdir().unwrap();
    let [one, two] = ["one", "two"].map(|name| folder.path().join(name));
    let secret = write_secret(&one).unwrap();
    assert_ne!(secret, write_secret(&two).unwrap());
    assert_eq!(fs::read_to_string(&one).unwrap(), format!("{secret}\n"));
    assert_eq!(one.metadata().unwrap().permissions().mode() & 0o777, 0o600);
    assert!(write_secret(&one).is_err());
}
