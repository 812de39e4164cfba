//! Where the name of a file starts and ends in a line.
//!
//! A name may have blanks and brackets, so the text alone seldom tells where it starts. These
//! functions give the possibilities, and the file system decides among them.

use std::ops::Range;

/// How many bytes of a name are read.
const MAX_NAME_BYTES: usize = 1024;

/// How many possible starts of a name are tried, besides the earliest.
const MAX_STARTS: usize = 8;

const QUOTES: [(char, char); 5] = [
    ('"', '"'),
    ('\'', '\''),
    ('`', '\''),
    ('`', '`'),
    ('‘', '’'),
];

/// The text in the quotes that open at byte `start`, and where the closing quote ends.
pub fn quoted_from(text: &str, start: usize) -> Option<(Range<usize>, usize)> {
    QUOTES.iter().find_map(|&(opening, closing)| {
        let length = text[start..].strip_prefix(opening)?.find(closing)?;
        let first = start + opening.len_utf8();
        Some((first..first + length, first + length + closing.len_utf8()))
    })
}

/// The text in the quotes that `lead` ends with, and where the opening quote is.
pub fn quoted_at_end(lead: &str) -> Option<(Range<usize>, usize)> {
    let last = lead.chars().next_back()?;
    let mut pairs = QUOTES.iter().filter(|(_, closing)| *closing == last);
    pairs.find_map(|&(opening, closing)| {
        let inner = &lead[..lead.len() - closing.len_utf8()];
        let at = inner.rfind(opening)?;
        Some((at + opening.len_utf8()..inner.len(), at))
    })
}

/// The longest end of `lead` that can be a name. The end of a URL is none.
pub fn widest(lead: &str) -> Option<Range<usize>> {
    let bytes = lead.as_bytes();
    let (mut has_blank, first_blank) = (false, memchr::memchr(b' ', bytes));
    for at in (bytes.len().saturating_sub(MAX_NAME_BYTES)..bytes.len()).rev() {
        let ends_name = match bytes[at] {
            b' ' => {
                has_blank = true;
                at > 0 && bytes[at - 1] == b' '
            }
            b':' if is_drive(bytes, at)
                || lead[..at].ends_with("file") && lead[at..].starts_with("://") =>
            {
                false
            }
            b':' if !has_blank && lead[at..].starts_with("://") => return None,
            // A colon is part of a name only if the name is all that precedes the position.
            b':' => first_blank.is_some(),
            b'|' => bytes.get(at + 1) == Some(&b' '),
            byte => matches!(byte, b'\t' | b'"'),
        };
        if ends_name {
            return Some(lead.len() - lead[at + 1..].trim_ascii_start().len()..lead.len());
        }
    }
    (lead.len() <= MAX_NAME_BYTES).then_some(0..lead.len())
}

/// The ends of `widest` that start after a separator, and `widest` itself, longest first.
pub fn candidates(widest: &str) -> Vec<&str> {
    let bytes = widest.as_bytes();
    let follows_separator = |&at: &usize| match bytes[at - 1] {
        b':' => !is_drive(bytes, at - 1) && !widest[at..].starts_with("//"),
        byte => b" ([{<>@=,|'`".contains(&byte),
    };
    let starts = (1..bytes.len())
        .rev()
        .filter(follows_separator)
        .take(MAX_STARTS);
    let mut names: Vec<_> = starts.chain([0]).map(|start| &widest[start..]).collect();
    names.reverse();
    names
}

/// The one of [`candidates`] that looks most like a name: an absolute path, or else the last word.
pub fn likeliest(mut names: Vec<&str>) -> Option<&str> {
    names.retain(|name| name.matches(['(', '[']).count() == name.matches([')', ']']).count());
    let absolute = names.iter().rfind(|name| is_absolute(name));
    let word = names
        .iter()
        .find(|name| !name.contains([' ', ':', '=', '@', '|']));
    absolute.or(word).or(names.last()).copied()
}

/// Whether `name` is an absolute path on any system, or a `file:` URL.
pub fn is_absolute(name: &str) -> bool {
    let has_drive = name.get(1..2) == Some(":") && is_drive(name.as_bytes(), 1);
    has_drive || name.starts_with('/') || name.starts_with("file://")
}

/// Whether the colon at byte `at` is that of a Windows drive, as in `C:\a.c`.
fn is_drive(bytes: &[u8], at: usize) -> bool {
    let is_one_letter = match bytes[..at] {
        [letter] => letter.is_ascii_alphabetic(),
        [.., before, letter] => letter.is_ascii_alphabetic() && !before.is_ascii_alphanumeric(),
        [] => false,
    };
    is_one_letter && matches!(bytes.get(at + 1), Some(b'/' | b'\\'))
}

/// What follows the last dot of a file name, if that starts with a letter.
pub fn extension(name: &str) -> Option<&str> {
    let dot = name
        .bytes()
        .rposition(|byte| !byte.is_ascii_alphanumeric() && byte != b'+')?;
    matches!(
        name.as_bytes()[dot..],
        [b'.', b'a'..=b'z' | b'A'..=b'Z', ..]
    )
    .then(|| &name[dot + 1..])
}
