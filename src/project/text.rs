//! File names and commands are bytes, while JSON is Unicode in whatever encoding an editor chose.

use std::{borrow::Cow, fmt, ops::Deref};

use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{SeqAccess, Visitor, value::SeqAccessDeserializer},
};
use sha2::{Digest, Sha256};

use crate::bytes;

/// Stored as a string, or as an array of bytes if it is not UTF-8.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Text(pub Vec<u8>);

impl Serialize for Text {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match str::from_utf8(self) {
            Ok(text) => text.serialize(serializer),
            Err(_) => self.0.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(StringOrBytes)
    }
}

struct StringOrBytes;

impl<'de> Visitor<'de> for StringOrBytes {
    type Value = Text;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a string or an array of bytes")
    }

    fn visit_str<E>(self, text: &str) -> Result<Text, E> {
        Ok(text.into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, bytes: A) -> Result<Text, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(bytes)).map(Text)
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl Deref for Text {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        bytes::lossy(self).fmt(formatter)
    }
}

/// SHA-256, in hexadecimal.
pub fn digest(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

/// The content of a JSON file as UTF-8 with no byte-order mark. UTF-16 is known by its mark, or
/// else by the zero byte in its first character, which JSON requires to be ASCII.
pub fn transcode(file: &[u8]) -> Result<Cow<'_, [u8]>, String> {
    let (body, unit): (_, fn([u8; 2]) -> u16) = match file {
        [0xEF, 0xBB, 0xBF, body @ ..] => return Ok(body.into()),
        [0xFF, 0xFE, body @ ..] | body @ [1..=0x7F, 0, ..] => (body, u16::from_le_bytes),
        [0xFE, 0xFF, body @ ..] | body @ [0, 1..=0x7F, ..] => (body, u16::from_be_bytes),
        _ => return Ok(file.into()),
    };
    let (pairs, odd) = body.as_chunks();
    char::decode_utf16(pairs.iter().copied().map(unit))
        .collect::<Result<String, _>>()
        .ok()
        .filter(|_| odd.is_empty())
        .map(|text| text.into_bytes().into())
        .ok_or_else(|| "invalid UTF-16".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_survive_json() {
        let texts = [Text::from("é"), Text(vec![b'a', 0xE9])];
        let json = serde_json::to_string(&texts).unwrap();
        assert_eq!(json, r#"["é",[97,233]]"#);
        assert_eq!(serde_json::from_str::<[Text; 2]>(&json).unwrap(), texts);
    }

    #[test]
    fn every_unicode_encoding_reads_the_same() {
        let json = "{\"é\":\r\n\"🦀\"}";
        for marked in [json.to_owned(), format!("\u{FEFF}{json}")] {
            let little = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for file in [little, big, marked.into_bytes()] {
                assert_eq!(transcode(&file).unwrap(), json.as_bytes());
            }
        }
    }

    #[test]
    fn broken_utf16_is_refused() {
        assert!(transcode(b"\xFF\xFE{\0}").is_err());
        assert!(transcode(b"\xFF\xFE\x00\xD8").is_err());
    }
}
