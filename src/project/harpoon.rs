//! Reads Harpoon's JSON, which is whatever a Lua table happened to encode to.

use std::path::Path;

use serde_json::Value;

use super::{Cursor, Text, text::transcode};
use crate::bytes;

/// Harpoon 2 writes names that are not UTF-8 as they are, which a JSON parser refuses. Each such
/// byte passes through the parser as a character of the last private-use block.
const RAW_BYTES: u32 = 0x10_FE00;

/// The items of a Lua list with their slots. One with holes was written with nulls, or as an
/// object whose keys are the numbers.
pub fn entries<T>(list: &Value, read: fn(&Value) -> Option<T>) -> impl Iterator<Item = (usize, T)> {
    let slot = |key: &str| key.parse::<usize>().ok()?.checked_sub(1);
    let mut items: Vec<_> = match list {
        Value::Array(items) => items.iter().enumerate().collect(),
        Value::Object(items) => items
            .iter()
            .filter_map(|(key, item)| Some((slot(key)?, item)))
            .collect(),
        _ => Vec::new(),
    };
    items.sort_by_key(|(slot, _)| *slot);
    items
        .into_iter()
        .filter_map(move |(slot, item)| Some((slot, read(item)?)))
}

pub fn harpoon1_mark(mark: &Value) -> Option<(Text, Cursor)> {
    let name = mark.as_str().or(mark["filename"].as_str())?;
    Some((unescape(name), cursor(mark)))
}

pub fn harpoon2_list<'a>(file: &'a Value, dir: &Path) -> Option<&'a Value> {
    file.get(escape(&bytes::from_os(dir)))?
        .get("__harpoon_files")
}

pub fn harpoon2_mark(item: &Value) -> Option<(Text, Cursor)> {
    let decoded = item
        .as_str()
        .and_then(|json| serde_json::from_str(json).ok());
    let item = decoded.as_ref().unwrap_or(item);
    Some((unescape(item["value"].as_str()?), cursor(&item["context"])))
}

fn cursor(holder: &Value) -> Cursor {
    let number = |name: &str| {
        let value = &holder[name];
        let number = value
            .as_f64()
            .or_else(|| value.as_str()?.trim().parse().ok());
        number.unwrap_or_default() as u32
    };
    Cursor {
        row: number("row").max(1),
        col: number("col"),
    }
}

pub fn parse(file: &[u8]) -> Result<Value, String> {
    match escape(&transcode(file)?).trim() {
        "" => Ok(Value::Null),
        json => serde_json::from_str(json).map_err(|fault| fault.to_string()),
    }
}

fn escape(raw: &[u8]) -> String {
    let mut text = String::with_capacity(raw.len());
    for chunk in raw.utf8_chunks() {
        text.push_str(chunk.valid());
        let invalid = chunk.invalid().iter();
        text.extend(invalid.filter_map(|&byte| char::from_u32(RAW_BYTES + u32::from(byte))));
    }
    text
}

pub fn unescape(text: &str) -> Text {
    let mut raw = Vec::with_capacity(text.len());
    for character in text.chars() {
        match u8::try_from(u32::from(character).wrapping_sub(RAW_BYTES)) {
            Ok(byte @ 0x80..) => raw.push(byte),
            _ => raw.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    Text(raw)
}
