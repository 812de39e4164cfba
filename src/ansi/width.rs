//! How many columns a character takes, as the programs that move a cursor count them.

use unicode_width::UnicodeWidthChar;

/// Each character of `bytes` with its width. A byte that is not UTF-8 stands alone, one wide.
pub fn glyphs(bytes: &[u8]) -> impl Iterator<Item = (&[u8], usize)> {
    bytes.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid();
        let characters = valid.char_indices().map(move |(at, character)| {
            (
                &valid.as_bytes()[at..at + character.len_utf8()],
                character.width().unwrap_or(1),
            )
        });
        characters.chain(chunk.invalid().chunks(1).map(|byte| (byte, 1)))
    })
}
