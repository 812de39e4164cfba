//! fish runs the code of `--init-command` after the user's files.

use super::{Injection, Invocation, short_flags};
use crate::bytes::from_os;

/// The one-letter flags that take no value and leave fish interactive.
const SHORT_FLAGS: &str = "ilNP";

pub fn inject(shell: &Invocation) -> Option<Injection> {
    let mut arguments = shell.arguments()?.into_iter();
    while let Some(argument) = arguments.next() {
        match argument {
            "--interactive" | "--login" | "--no-config" | "--private" => {}
            "-C" | "--init-command" | "-f" | "--features" => _ = arguments.next()?,
            _ if argument.starts_with("--init-command=") || argument.starts_with("--features=") => {
            }
            _ => _ = short_flags(argument, SHORT_FLAGS)?,
        }
    }
    let mut init = b"--init-command=source ".to_vec();
    init.extend(quote(&shell.script("fish/vendor_conf.d/tiny-term.fish")));
    init.push(b' ');
    init.extend(quote(&from_os(shell.secret_file)));
    Some(Injection {
        argv: [shell.argv, &[init]].concat(),
        env: Vec::new(),
    })
}

/// Unlike in a POSIX shell, a backslash escapes a quote or a backslash inside single quotes.
fn quote(word: &[u8]) -> Vec<u8> {
    let mut quoted = vec![b'\''];
    for &byte in word {
        if matches!(byte, b'\'' | b'\\') {
            quoted.push(b'\\');
        }
        quoted.push(byte);
    }
    quoted.push(b'\'');
    quoted
}
