//! Splits text into lines and measures their indent.

/// The spaces and tabs at the start of `line`.
pub fn indent(line: &[u8]) -> &[u8] {
    let blanks = line.iter().take_while(|byte| b" \t".contains(byte));
    &line[..blanks.count()]
}

pub fn is_blank(line: &[u8]) -> bool {
    line.trim_ascii().is_empty()
}

pub fn split(text: &[u8]) -> Vec<&[u8]> {
    text.split(|&byte| byte == b'\n').collect()
}

/// A typed tab starts completion. Only a tab at the very end can be meant that way.
pub fn has_inner_tab(text: &[u8]) -> bool {
    text.iter().rev().skip(1).any(|&byte| byte == b'\t')
}

pub fn common_prefix<'a>(a: &'a [u8], b: &[u8]) -> &'a [u8] {
    &a[..a.iter().zip(b).take_while(|(a, b)| a == b).count()]
}

/// The letters, digits and underscores at the start of `line`.
pub fn first_word(line: &[u8]) -> &[u8] {
    let mut words = line.split(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_');
    words.next().unwrap_or_default()
}

/// Removes the blank lines at both ends, trailing blanks, and the indent that all lines share.
/// Returns what is left, and that indent.
pub fn trim(text: &[u8]) -> (Vec<u8>, &[u8]) {
    let mut lines = split(text.trim_ascii_end());
    lines.drain(..lines.iter().take_while(|line| is_blank(line)).count());
    let indents = lines.iter().filter(|it| !is_blank(it)).map(|it| indent(it));
    let shared = indents.reduce(common_prefix).unwrap_or_default();
    for line in &mut lines {
        *line = line.strip_prefix(shared).unwrap_or_default();
    }
    (lines.join(&b'\n'), shared)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trim_keeps_relative_indentation() {
        let trimmed = trim(b" \n    if a:\n      b\n \n    c  \n\n");
        assert_eq!(trimmed, (b"if a:\n  b\n\nc".to_vec(), &b"    "[..]));
        assert_eq!(trim(b"\t a\n\t\tb").0, b" a\n\tb");
        assert_eq!(trim(b" \n ").0, b"");
    }
}
