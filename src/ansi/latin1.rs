//! One stray byte makes Neovim read a whole file as Latin-1, which turns its `é` into `Ã©`.

use std::borrow::Cow;

/// Puts together again the characters that were UTF-8 in the file. Other bytes stay as they were
/// read, so a file that really is Latin-1 comes back borrowed.
pub fn to_utf8(text: &[u8]) -> Cow<'_, [u8]> {
    let (mut output, mut copied, mut at) = (Vec::new(), 0, 0);
    // Every byte that can start a longer character was read as one that starts with this.
    while let Some(offset) = memchr::memchr(0xc3, &text[at..]) {
        at += offset;
        match original(&text[at..]) {
            Some(character) => {
                output.extend_from_slice(&text[copied..at]);
                output.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
                at += 2 * character.len_utf8();
                copied = at;
            }
            None => at += 1,
        }
    }
    if copied == 0 {
        return Cow::Borrowed(text);
    }
    output.extend_from_slice(&text[copied..]);
    Cow::Owned(output)
}

/// The character whose bytes, each read as a character of its own, are at the start of `text`.
fn original(text: &[u8]) -> Option<char> {
    let mut bytes = [0; 4];
    for (byte, pair) in bytes.iter_mut().zip(text.chunks(2)) {
        let &[lead @ (0xc2 | 0xc3), tail @ 0x80..=0xbf] = pair else {
            break;
        };
        *byte = lead << 6 | tail & 0x3f;
    }
    let first = bytes.utf8_chunks().next()?.valid().chars().next();
    first.filter(|character| !character.is_ascii())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read_as_latin1(file: &[u8]) -> String {
        file.iter().copied().map(char::from).collect()
    }

    #[test]
    fn utf8_comes_back_and_stray_bytes_stay() {
        let file = ["é✓".as_bytes(), b"\xe9", "😀".as_bytes(), b" \xe2\x9c"].concat();
        let text = read_as_latin1(&file);
        assert_eq!(to_utf8(text.as_bytes()), "é✓é😀 â\u{9c}".as_bytes());
    }

    #[test]
    fn other_text_is_left_alone() {
        for text in [
            "déjà été".as_bytes(),
            "Ã✓".as_bytes(),
            b"\xc3",
            b"\xc3\x83\xc2",
        ] {
            assert!(matches!(to_utf8(text), Cow::Borrowed(_)));
        }
    }
}
