//! The argument of `:TinyTermRun`: the file names in it, and how a task is written there.

use std::{collections::HashMap, path::Path};

use crate::{
    bytes,
    shell::{self, LineBuilder},
    tasks::Task,
};

/// Replaces each `%` and its modifiers with what `expand` gives for them, as quoted text.
///
/// `\%` is a plain `%`. So is one before a letter or a digit, which `printf` and `date` need.
pub fn expand_file_names<E>(
    line: &[u8],
    mut expand: impl FnMut(&[u8]) -> Result<Vec<u8>, E>,
) -> Result<Vec<u8>, E> {
    let mut expanded = LineBuilder::default();
    let mut rest = line;
    while let Some(index) = memchr::memchr(b'%', rest) {
        let (before, after) = (&rest[..index], &rest[index + 1..]);
        let unescaped = before.strip_suffix(b"\\");
        expanded.push_syntax(unescaped.unwrap_or(before));
        if unescaped.is_some() || after.first().is_some_and(u8::is_ascii_alphanumeric) {
            expanded.push_syntax(b"%");
            rest = after;
            continue;
        }
        let length = modifiers_length(after);
        let name = expand(&rest[index..=index + length])?;
        // A program would take a name that starts with a dash for an option.
        let unquoted = before.iter().rfind(|byte| !b"'\"".contains(byte));
        if name.starts_with(b"-") && unquoted.is_some_and(u8::is_ascii_whitespace) {
            expanded.push_syntax(b"./");
        }
        expanded.push_value(&name);
        // The name is quoted already, which is all that `:S` asks for.
        rest = &after[length..];
        rest = rest.strip_prefix(b":S").unwrap_or(rest);
    }
    expanded.push_syntax(rest);
    Ok(expanded.finish())
}

/// The length of the filename-modifiers that `text` starts with.
fn modifiers_length(text: &[u8]) -> usize {
    if text.starts_with(b"<") {
        return 1;
    }
    let mut rest = text;
    loop {
        rest = match rest {
            [
                b':',
                b'p' | b'8' | b'~' | b'.' | b'h' | b't' | b'r' | b'e',
                next @ ..,
            ] => next,
            [b':', b's', delimiter, next @ ..] | [b':', b'g', b's', delimiter, next @ ..] => {
                // The pattern and the substitute each end at the delimiter.
                match next.splitn(3, |byte| byte == delimiter).nth(2) {
                    Some(next) => next,
                    None => break,
                }
            }
            _ => break,
        };
    }
    text.len() - rest.len()
}

/// For each task, a line that [`expand_file_names`] turns into a command for that task alone.
///
/// It is the task's own command where that is enough. Several packages may have the same command.
/// It then means the one in `cwd`, or else the first, and the others get a `cd` in front.
pub fn typed_lines(tasks: &[Task], cwd: &Path) -> Vec<Vec<u8>> {
    let mut meant = HashMap::new();
    for task in tasks {
        let dir = meant.entry(&task.cmd).or_insert(&task.cwd);
        if task.cwd == cwd {
            *dir = &task.cwd;
        }
    }
    let line = |task: &Task| {
        let mut line = Vec::new();
        if *meant[&task.cmd] != task.cwd {
            let dir = task.cwd.strip_prefix(cwd).unwrap_or(&task.cwd);
            line = shell::join(&[b"cd".to_vec(), bytes::from_os(dir)]);
            line.extend(b" && ");
        }
        line.extend(&task.cmd);
        let pieces: Vec<_> = line.split(|&byte| byte == b'%').collect();
        pieces.join(b"\\%".as_slice())
    };
    tasks.iter().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Puts each `%` and its modifiers in angle brackets, which need quoting.
    fn expanded(line: &[u8]) -> String {
        let show = |name: &[u8]| Ok::<_, ()>([b"<", name, b">"].concat());
        String::from_utf8(expand_file_names(line, show).unwrap()).unwrap()
    }

    #[test]
    fn finds_each_name_with_its_modifiers() {
        for (line, expected) in [
            ("cc % -o %:p:r.o", "cc '<%>' -o '<%:p:r>'.o"),
            ("a %< %:S %:t:S", "a '<%<>' '<%>' '<%:t>'"),
            ("a %:gs?/?_?:r b", "a '<%:gs?/?_?:r>' b"),
            ("a %:s?open", "a '<%>':s?open"),
            ("pytest %::test_a %:12", "pytest '<%>'::test_a '<%>':12"),
            ("a \"in % here\"", "a \"in \"'<%>'\" here\""),
            (r"printf '%s\n' 5\% +%Y # %1", r"printf '%s\n' 5% +%Y # %1"),
        ] {
            assert_eq!(expanded(line.as_bytes()), expected);
        }
    }

    #[test]
    fn a_name_is_never_an_option() {
        let line = expand_file_names(b"rm % \"%\" x%", |_| Ok::<_, ()>(b"-rf".to_vec()));
        assert_eq!(line.unwrap(), b"rm ./-rf \"./-rf\" x-rf");
    }

    #[test]
    fn every_task_has_a_line_of_its_own() {
        let tasks = [
            ("make test", "/p/a b"),
            ("make docs", "/p/a b"),
            ("make test", "/p"),
            (r"echo 5% \%", "/p"),
        ]
        .map(|(cmd, cwd)| Task {
            name: String::new(),
            cmd: cmd.into(),
            cwd: cwd.into(),
            source: "make",
        });
        let lines = typed_lines(&tasks, Path::new("/p"));
        assert_eq!(
            lines.iter().map(|it| expanded(it)).collect::<Vec<_>>(),
            [
                "cd 'a b' && make test",
                "make docs",
                "make test",
                r"echo 5% \%"
            ]
        );
    }
}
