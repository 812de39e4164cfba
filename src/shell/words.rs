//! Splits command lines into words, and joins words into command lines.

use crate::{
    bytes::lossy,
    error::{Error, Result},
};

/// Quotes each word for a POSIX shell and joins them, so that the shell reads the same words back.
/// The line means the same to fish.
pub fn join(words: &[impl AsRef<[u8]>]) -> Vec<u8> {
    let quoted: Vec<_> = words.iter().map(|word| quote(word.as_ref())).collect();
    quoted.join(&b' ')
}

/// Quotes one word.
///
/// fish, unlike a POSIX shell, reads a backslash between single quotes as an escape. Both read `\\`
/// outside quotes as one backslash, so that is how each is written.
pub fn quote(word: &[u8]) -> Vec<u8> {
    let parts: Vec<_> = word.split(|&byte| byte == b'\\').map(quote_part).collect();
    parts.join(&br"\\"[..])
}

fn quote_part(word: &[u8]) -> Vec<u8> {
    // shell-words takes Unicode, while a word may be any bytes. Only ASCII is special to a shell,
    // so each byte can pass through as the character of the same number.
    let text: String = word.iter().copied().map(char::from).collect();
    let quoted = shell_words::quote(&text);
    // POSIX gives these no meaning, but bash and zsh expand braces, history and patterns with them.
    let is_special = |byte: &u8| b"{}!^".contains(byte) || byte.is_ascii_control();
    if quoted == text && word.iter().any(is_special) {
        return [b"'", word, b"'"].concat();
    }
    quoted.chars().map(|character| character as u8).collect()
}

/// Splits a command that a user wrote, such as the value of 'shell', on any system.
///
/// Quotes work as in a POSIX shell. Unlike there, `#` starts no comment, and outside quotes a
/// backslash escapes only a blank, a quote or a backslash, which leaves `C:\Windows` whole.
/// On Windows two backslashes stay two, as in `\\server`, unless a double quote follows them.
pub fn parse(line: &[u8]) -> Result<Vec<Vec<u8>>> {
    parse_on(line, cfg!(windows))
}

fn parse_on(line: &[u8], is_windows: bool) -> Result<Vec<Vec<u8>>> {
    let mut words = Vec::new();
    let mut word: Option<Vec<u8>> = None;
    let mut quote = None;
    let mut bytes = line.iter().copied().peekable();
    while let Some(byte) = bytes.next() {
        match (quote, byte) {
            (None, _) if byte.is_ascii_whitespace() => words.extend(word.take()),
            (None, b'"' | b'\'') => {
                quote = Some(byte);
                word.get_or_insert_default();
            }
            (Some(open), _) if byte == open => quote = None,
            (None | Some(b'"'), b'\\') => {
                let escaped = bytes.next_if(|next| match quote {
                    None => b" \t\"'\\".contains(next),
                    Some(_) => b"\"\\".contains(next),
                });
                let word = word.get_or_insert_default();
                if is_windows && escaped == Some(b'\\') && bytes.peek() != Some(&b'"') {
                    word.push(byte);
                }
                word.push(escaped.unwrap_or(byte));
            }
            _ => word.get_or_insert_default().push(byte),
        }
    }
    if let Some(open) = quote {
        let (open, line) = (char::from(open), lossy(line));
        return Err(Error::Refused(format!("no closing {open} in: {line}")));
    }
    words.extend(word);
    Ok(words)
}

/// The last component of a program's path, without `.exe` in any case.
pub fn program_name(path: &[u8]) -> &[u8] {
    let name = path.rsplit(|byte| b"/\\".contains(byte)).next();
    let name = name.unwrap_or(path);
    match name.split_last_chunk::<4>() {
        Some((stem, extension)) if extension.eq_ignore_ascii_case(b".exe") => stem,
        _ => name,
    }
}

/// The argv with which `shell` runs `line`.
pub fn running(mut shell: Vec<Vec<u8>>, line: &[u8]) -> Vec<Vec<u8>> {
    let name = shell.first().map(|path| program_name(path));
    let is_cmd = name.is_some_and(|name| name.eq_ignore_ascii_case(b"cmd"));
    shell.push(if is_cmd { b"/c" } else { b"-c" }.to_vec());
    shell.push(line.to_vec());
    shell
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn join_quotes_only_what_needs_it() {
        let line = join(&["ls", "-l", "a b", "", "it's", "~", "{a,b}", "é"]);
        assert_eq!(lossy(&line), r"ls -l 'a b' '' 'it'\''s' '~' '{a,b}' é");
        assert_eq!(lossy(&join(&[r"a b\c"])), r"'a b'\\c");
    }

    #[cfg(unix)]
    #[test]
    fn a_shell_reads_every_byte_of_a_joined_line_back() {
        let mut words: Vec<_> = (1..=u8::MAX).map(|byte| vec![byte]).collect();
        words.extend([words.concat(), b"{1..3}".to_vec()]);
        let line = [br"printf '%s\0' ".to_vec(), join(&words)].concat();
        for shell in ["sh", "bash"] {
            let mut shell = std::process::Command::new(shell);
            let printed = shell.arg("-c").arg(crate::bytes::to_os(&line)).output();
            assert_eq!(printed.unwrap().stdout, [words.join(&0), vec![0]].concat());
        }
    }

    fn words(line: &str) -> Vec<String> {
        let words = parse_on(line.as_bytes(), false).unwrap();
        words.iter().map(|word| lossy(word).into_owned()).collect()
    }

    #[test]
    fn quotes_group_and_join() {
        assert_eq!(words(r#"sh  -c "echo hello""#), ["sh", "-c", "echo hello"]);
        assert_eq!(words(r#"x"y z"w 'a "b"' """#), ["xy zw", r#"a "b""#, ""]);
        assert!(words(" \t").is_empty());
    }

    #[test]
    fn keeps_hashes_and_windows_paths() {
        assert_eq!(words(r"dir C:\Windows #1"), ["dir", r"C:\Windows", "#1"]);
        assert_eq!(words(r#""C:\a b\x.exe" end\"#), [r"C:\a b\x.exe", r"end\"]);
    }

    #[test]
    fn backslash_escapes_blanks_quotes_and_itself() {
        assert_eq!(words(r#"a\ b \"c\' \\"#), ["a b", "\"c'", r"\"]);
        assert_eq!(words(r#""a\"b\\" 'c\'"#), [r#"a"b\"#, r"c\"]);
    }

    #[test]
    fn windows_keeps_both_backslashes_of_a_network_path() {
        let line = br#"\\server\x.exe "\\server\a b" --out=\\?\C:\x "C:\dir\\""#;
        let words = [
            r"\\server\x.exe",
            r"\\server\a b",
            r"--out=\\?\C:\x",
            r"C:\dir\",
        ];
        assert_eq!(parse_on(line, true).unwrap(), words.map(str::as_bytes));
    }

    #[test]
    fn names_an_open_quote() {
        let error = parse(b"echo 'a").unwrap_err();
        assert_eq!(error.to_string(), "no closing ' in: echo 'a");
    }

    #[test]
    fn cmd_exe_has_its_own_flag() {
        let flag = |shell: &[u8]| running(vec![shell.to_vec()], b"ls").remove(1);
        assert_eq!(flag(br"C:\Windows\cmd.exe"), b"/c");
        assert_eq!(flag(br"C:\WINDOWS\CMD.EXE"), b"/c");
        assert_eq!(flag(b"Cmd"), b"/c");
        assert_eq!(flag(b"/bin/zsh"), b"-c");
    }
}
