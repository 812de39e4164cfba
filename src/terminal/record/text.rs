//! Carries any bytes in the Unicode strings of JSON.
//!
//! Commands, directories and variables need not be UTF-8. A byte that is not is stored as one of
//! the last 128 characters of Unicode, which are for private use. A real character from that range
//! is stored as its four bytes, so that every text comes back as it was.

/// The byte `b`, from 0x80 up, is stored as the character `ESCAPES + b`.
const ESCAPES: u32 = 0x10_FF00;

pub fn encode(bytes: &[u8]) -> String {
    let escape = |byte: &u8| char::from_u32(ESCAPES + u32::from(*byte));
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match escaped_byte(character) {
                Some(_) => text.extend(character.to_string().as_bytes().iter().filter_map(escape)),
                None => text.push(character),
            }
        }
        text.extend(chunk.invalid().iter().filter_map(escape));
    }
    text
}

pub fn decode(text: &str) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    for character in text.chars() {
        match escaped_byte(character) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    bytes
}

fn escaped_byte(character: char) -> Option<u8> {
    let byte = u8::try_from(u32::from(character).checked_sub(ESCAPES)?).ok()?;
    (!byte.is_ascii()).then_some(byte)
}

#[cfg(test)]
mod tests {
    use proptest::{collection, prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn utf8_is_stored_as_it_is() {
        assert_eq!(encode("é 🦀".as_bytes()), "é 🦀");
        assert_eq!(encode(b"caf\xE9"), "caf\u{10FFE9}");
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn every_text_comes_back(
            pieces in collection::vec(
                prop::sample::select(vec![&b"a"[..], b"\xE9", b"\xC3", b"\xA9", "\u{10FFE9}".as_bytes()]),
                0..8,
            )
        ) {
            let bytes = pieces.concat();
            prop_assert_eq!(decode(&encode(&bytes)), bytes);
        }
    }
}
