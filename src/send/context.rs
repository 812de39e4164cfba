//! Fills in the placeholders of a template such as `Fix {position}: {diagnostics}`.
//!
//! Lua collects the values, and this module writes them out. They are inserted once and never
//! searched for placeholders themselves. Braces around any other word stay as they are.

use std::path::{Component, Path, PathBuf};

use crate::{
    bytes,
    error::{Error, Result},
};

pub const PLACEHOLDERS: [&str; 7] = [
    "file",
    "position",
    "selection",
    "diagnostics",
    "quickfix",
    "marks",
    "failure",
];
/// The entries of a longer list are counted instead of written.
const MAX_ENTRIES: usize = 200;
/// The largest filled-in template.
const MAX_BYTES: usize = 16 << 20;

/// A place, a text, or both. Lines and columns count from 1.
#[derive(Clone, Default)]
pub struct Entry {
    pub path: Option<PathBuf>,
    pub line: Option<u64>,
    pub last_line: Option<u64>,
    pub column: Option<u64>,
    pub text: Vec<u8>,
}

pub struct Failure {
    pub command: Vec<u8>,
    pub directory: PathBuf,
    pub status: i32,
    /// The last lines of its output.
    pub output: Vec<u8>,
}

pub enum Value {
    /// Written one on each line.
    Entries(Vec<Entry>),
    Failure(Failure),
}

/// The placeholder that `text` starts with.
fn placeholder(text: &[u8]) -> Option<&'static str> {
    let rest = text.strip_prefix(b"{")?;
    let is_named = |name: &&str| {
        let after = rest.strip_prefix(name.as_bytes());
        after.is_some_and(|after| after.starts_with(b"}"))
    };
    PLACEHOLDERS.into_iter().find(is_named)
}

/// The placeholders that `template` uses, each once.
pub fn placeholders(template: &[u8]) -> Vec<&'static str> {
    let mut used = Vec::new();
    for at in memchr::memchr_iter(b'{', template) {
        let name = placeholder(&template[at..]);
        used.extend(name.filter(|name| !used.contains(name)));
    }
    used
}

/// `template` with `values` in it, for a reader in `directory`. Line feeds and tabs are the only
/// control characters in the result.
pub fn fill(mut template: &[u8], values: &[(&str, Value)], directory: &Path) -> Result<Vec<u8>> {
    let written: Vec<_> = values.iter().map(|it| it.1.write(directory)).collect();
    let mut text = Vec::new();
    while let Some(&byte) = template.first() {
        let name = placeholder(template);
        let (piece, used) = match values.iter().position(|it| Some(it.0) == name) {
            Some(index) => (&written[index][..], values[index].0.len() + "{}".len()),
            None => (&[byte][..], 1),
        };
        text.extend(piece);
        template = &template[used..];
        if text.len() > MAX_BYTES {
            let (what, limit) = ("the size of the context in bytes".into(), MAX_BYTES);
            return Err(Error::Limit { what, limit });
        }
    }
    Ok(without_controls(&text, b"\n\t"))
}

impl Value {
    fn write(&self, directory: &Path) -> Vec<u8> {
        match self {
            Self::Failure(failure) => failure.write(directory),
            Self::Entries(entries) => {
                let shown = entries.iter().take(MAX_ENTRIES);
                let mut lines: Vec<_> = shown.map(|entry| entry.write(directory)).collect();
                if entries.len() > MAX_ENTRIES {
                    lines.push(format!("and {} more", entries.len() - MAX_ENTRIES).into());
                }
                lines.join(&b'\n')
            }
        }
    }
}

impl Entry {
    /// As compilers write it: `a.c:2:5: text`.
    fn write(&self, directory: &Path) -> Vec<u8> {
        let Some(path) = &self.path else {
            return self.text.clone();
        };
        let mut written = relative(path, directory);
        let last_line = self.last_line.filter(|&last| Some(last) > self.line);
        for (separator, number) in [(':', self.line), ('-', last_line), (':', self.column)] {
            written.extend(
                number
                    .iter()
                    .flat_map(|it| format!("{separator}{it}").into_bytes()),
            );
        }
        if !self.text.is_empty() {
            written.extend([b": ", &*self.text].concat());
        }
        written
    }
}

impl Failure {
    /// The directory is named only if it is not the reader's, since paths in the output are
    /// relative to it.
    fn write(&self, directory: &Path) -> Vec<u8> {
        let mut written = [b"`", self.command.trim_ascii(), b"`"].concat();
        let place = relative(&self.directory, directory);
        if place != b"." {
            written.extend([b" in ", &*place].concat());
        }
        written.extend(format!(" failed with status {}", self.status).bytes());
        let output = self.output.trim_ascii_end();
        if !output.is_empty() {
            written.extend([b":\n", output].concat());
        }
        written
    }
}

/// The way from `directory` to `path`. It stays absolute if the two share only the root.
fn relative(path: &Path, directory: &Path) -> Vec<u8> {
    let pairs = path.components().zip(directory.components());
    let shared: Vec<_> = pairs.take_while(|(a, b)| a == b).map(|it| it.0).collect();
    let steps_up = directory.components().count() - shared.len();
    let shares_folder = shared.iter().any(|it| matches!(it, Component::Normal(_)));
    let way: PathBuf = if shares_folder || steps_up == 0 {
        let up = std::iter::repeat_n(Component::ParentDir, steps_up);
        up.chain(path.components().skip(shared.len())).collect()
    } else {
        path.into()
    };
    match without_controls(&bytes::from_os(way), b"") {
        way if way.is_empty() => b".".into(),
        way => way,
    }
}

/// Removes the C0 and C1 control characters except for `allowed`. Bytes that are not UTF-8 stay,
/// unless a removal has made them into a C1 character.
fn without_controls(text: &[u8], allowed: &[u8]) -> Vec<u8> {
    let mut kept = Vec::with_capacity(text.len());
    for &byte in text {
        if (0x80..0xa0).contains(&byte) && kept.last() == Some(&0xc2) {
            kept.pop();
        } else if !byte.is_ascii_control() || allowed.contains(&byte) {
            kept.push(byte);
        }
    }
    kept
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn filled(template: &str, values: &[(&str, Value)]) -> String {
        String::from_utf8(fill(template.as_bytes(), values, Path::new("/p/sub")).unwrap()).unwrap()
    }

    fn text(text: impl Into<Vec<u8>>) -> Value {
        Value::Entries(vec![Entry {
            text: text.into(),
            ..Entry::default()
        }])
    }

    #[test]
    fn values_are_not_expanded_again_and_other_braces_stay() {
        let template = "{selection} {x} {{file}} {file";
        assert_eq!(placeholders(template.as_bytes()), ["selection", "file"]);
        let values = [("selection", text("{file}")), ("file", text("a"))];
        assert_eq!(filled(template, &values), "{file} {x} {a} {file");
    }

    #[test]
    fn control_characters_are_removed() {
        let value = text(b"a\x1b[201~\r\x03\x7f\xc2\x9b\xc2\x00\x9b\xc3\xa9\n\tb");
        assert_eq!(filled("{file}\r", &[("file", value)]), "a[201~é\n\tb");
    }

    #[test]
    fn paths_are_relative_to_the_reader() {
        for (path, expected) in [
            ("/p/sub/a.c", "a.c"),
            ("/p/sub2/a\n.c", "../sub2/a.c"),
            ("/usr/a.h", "/usr/a.h"),
            ("oil:///p", "oil:///p"),
        ] {
            let way = relative(Path::new(path), Path::new("/p/sub"));
            assert_eq!(bytes::lossy(&way), expected);
        }
    }

    #[test]
    fn places_read_as_a_compiler_writes_them_and_a_long_list_is_counted() {
        let entry = |last_line, column, text: &str| Entry {
            path: Some("/p/sub/a.c".into()),
            line: Some(2),
            last_line,
            column,
            text: text.into(),
        };
        let mut entries = vec![entry(Some(3), None, ""), entry(Some(2), Some(5), "no")];
        entries.resize(MAX_ENTRIES + 3, entry(None, None, ""));
        let text = filled("{marks}", &[("marks", Value::Entries(entries))]);
        assert!(text.starts_with("a.c:2-3\na.c:2:5: no\na.c:2\n"));
        assert!(text.ends_with("a.c:2\nand 3 more"));
    }

    #[test]
    fn a_failure_names_its_directory_only_if_that_is_another() {
        let written = |directory: &str, output: &str| {
            let failure = Failure {
                command: " make".into(),
                directory: directory.into(),
                status: 2,
                output: output.into(),
            };
            filled("{failure}", &[("failure", Value::Failure(failure))])
        };
        assert_eq!(written("/p/sub", "a\n"), "`make` failed with status 2:\na");
        assert_eq!(written("/p", ""), "`make` in .. failed with status 2");
    }

    #[test]
    fn the_result_has_a_limit() {
        let values = [("file", text(vec![b'x'; MAX_BYTES / 2]))];
        let error = fill(&b"{file}".repeat(3), &values, Path::new("/")).unwrap_err();
        assert!(error.to_string().contains("over the limit"));
    }
}
