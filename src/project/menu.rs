//! How lists read as text: the lines of a menu and the labels of the tabline.

use std::collections::HashMap;

use super::Text;
use crate::bytes;

const GAP: &[u8] = b"(empty)";

/// A line cannot hold a newline, so it shows as NUL, which no name or command has.
pub fn to_line(item: &[u8]) -> Text {
    Text(swap(item, b'\n', 0))
}

/// `None` for a blank line, which is no item.
pub fn from_line(line: &[u8]) -> Option<Text> {
    (!line.trim_ascii().is_empty()).then(|| Text(swap(line, 0, b'\n')))
}

/// A gap shows as `(empty)`. A file whose name would read as a gap or a blank gets `./` first.
pub fn file_to_line(file: &[u8]) -> Text {
    match file {
        [] => Text(GAP.into()),
        _ if file == GAP || file.trim_ascii().is_empty() => to_line(&[b"./", file].concat()),
        _ => to_line(file),
    }
}

pub fn file_from_line(line: &[u8]) -> Option<Text> {
    match line {
        GAP => Some(Text::default()),
        _ => from_line(line),
    }
}

/// Each file's last part, or its whole name where that would not tell two files apart.
pub fn labels(files: &[Text]) -> Vec<Text> {
    let tail = |file: &Text| bytes::to_path(file).file_name().map(bytes::from_os);
    let mut uses = HashMap::<_, usize>::new();
    for file in files {
        *uses.entry(tail(file)).or_default() += 1;
    }
    let label = |file: &Text| match tail(file) {
        _ if file.is_empty() => Text(GAP.into()),
        Some(short) if uses[&tail(file)] == 1 => Text(short),
        _ => file.clone(),
    };
    files.iter().map(label).collect()
}

fn swap(text: &[u8], from: u8, to: u8) -> Vec<u8> {
    text.iter()
        .map(|&byte| if byte == from { to } else { byte })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn odd_names_come_back_from_their_lines() {
        for (file, read) in [
            ("", ""),
            ("two\nlines", "two\nlines"),
            (" padded ", " padded "),
            ("(empty)", "./(empty)"),
            (" ", "./ "),
        ] {
            let line = file_to_line(file.as_bytes());
            assert!(!line.contains(&b'\n'));
            assert_eq!(file_from_line(&line), Some(read.into()));
        }
    }

    #[test]
    fn labels_are_short_unless_they_clash() {
        let files = ["a/x.lua", "", "x.lua", "b/y.lua"].map(Text::from);
        assert_eq!(
            labels(&files),
            ["a/x.lua", "(empty)", "x.lua", "y.lua"].map(Text::from)
        );
    }
}
