//! The argument of `:TinyTermRun`: the file names in it, and how a task is written there.

use std::{collections::HashMap, path::Path};

use crate::{
    bytes,
    shell::{self, LineBuilder},
    tasks::Task,
};

/// Which of the names in `:help cmdline-special` are replaced.
#[derive(Clone, Copy, PartialEq)]
pub enum Special {
    /// Only `%`, and not before a letter or a digit, where `printf` and `date` need it.
    CurrentFile,
    /// Also `#` in its forms and the names in angle brackets, as Neovim does for `:!`.
    All,
}

const IN_BRACKETS: [&str; 13] = [
    "<cword>", "<cWORD>", "<cexpr>", "<cfile>", "<afile>", "<abuf>", "<amatch>", "<sfile>",
    "<stack>", "<script>", "<slnum>", "<sflnum>", "<SID>",
];

impl Special {
    /// The length of the name that `text` starts with, if it starts with one.
    fn name_length(self, text: &[u8]) -> Option<usize> {
        let digits = |text: &[u8]| text.iter().take_while(|it| it.is_ascii_digit()).count();
        match (self, text) {
            (Self::CurrentFile, [b'%', next, ..]) if next.is_ascii_alphanumeric() => None,
            (_, [b'%', ..]) => Some(1),
            (Self::CurrentFile, _) => None,
            (_, [b'#', b'#', ..]) => Some(2),
            (_, [b'#', b'<', number @ ..]) if digits(number) > 0 => Some(2 + digits(number)),
            (_, [b'#', number @ ..]) => Some(1 + digits(number)),
            _ => IN_BRACKETS
                .iter()
                .find(|name| text.starts_with(name.as_bytes()))
                .map(|name| name.len()),
        }
    }

    /// Whether `text` starts with a backslash that makes a name plain.
    fn is_escaped(self, text: &[u8]) -> bool {
        let is_name = |rest: &[u8]| rest.starts_with(b"%") || self.name_length(rest).is_some();
        text.strip_prefix(b"\\").is_some_and(is_name)
    }
}

/// Replaces each special name and its modifiers with the words that `expand` gives for them, as
/// quoted text. A backslash in front makes the name plain.
pub fn expand_file_names<E>(
    line: &[u8],
    special: Special,
    mut expand: impl FnMut(&[u8]) -> Result<Vec<Vec<u8>>, E>,
) -> Result<Vec<u8>, E> {
    let mut expanded = LineBuilder::default();
    // The line is copied as far as `copied`, and searched as far as `index`.
    let (mut copied, mut index) = (0, 0);
    while index < line.len() {
        let (before, rest) = (&line[copied..index], &line[index..]);
        if special.is_escaped(rest) {
            expanded.push_syntax(before);
            (copied, index) = (index + 1, index + 2);
        } else if let Some(length) = special.name_length(rest) {
            let (name, after) = rest.split_at(length + modifiers_length(&rest[length..]));
            expanded.push_syntax(before);
            let unquoted = before.iter().rfind(|byte| !b"'\"".contains(byte));
            let starts_word = unquoted.is_some_and(u8::is_ascii_whitespace);
            for (number, word) in expand(name)?.iter().enumerate() {
                if number > 0 {
                    expanded.push_syntax(b" ");
                }
                // A program would take a file's name that starts with a dash for an option.
                if word.starts_with(b"-") && (starts_word || number > 0) && name[0] != b'<' {
                    expanded.push_syntax(b"./");
                }
                expanded.push_value(word);
            }
            // The words are quoted already, which is all that `:S` asks for.
            index = line.len() - after.strip_prefix(b":S").unwrap_or(after).len();
            copied = index;
        } else {
            index += 1;
        }
    }
    expanded.push_syntax(&line[copied..]);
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

    /// Puts each name and its modifiers in angle brackets, which need quoting.
    fn expanded_as(special: Special, line: &[u8]) -> String {
        let show = |name: &[u8]| Ok::<_, ()>(vec![[b"<", name, b">"].concat()]);
        String::from_utf8(expand_file_names(line, special, show).unwrap()).unwrap()
    }

    fn expanded(line: &[u8]) -> String {
        expanded_as(Special::CurrentFile, line)
    }

    #[test]
    fn the_other_special_names_count_only_if_asked_for() {
        let line = r"a # #2:t ## #<3 #< <cfile>:h <b> \# \<cword> \n";
        assert_eq!(expanded(line.as_bytes()), line);
        assert_eq!(
            expanded_as(Special::All, line.as_bytes()),
            r"a '<#>' '<#2:t>' '<##>' '<#<3>' '<#<>' '<<cfile>:h>' <b> # <cword> \n"
        );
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
        let line = expand_file_names(b"rm % \"%\" x%", Special::CurrentFile, |_| {
            Ok::<_, ()>(vec![b"-rf".to_vec()])
        });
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
