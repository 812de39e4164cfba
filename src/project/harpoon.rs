//! Reads Harpoon's JSON, which is whatever a Lua table happened to encode to.
//!
//! A file stays text, and only the parts that are asked for are parsed. Its other projects and its
//! unknown fields therefore take no memory of their own.

use std::{fmt, path::Path};

use serde::{
    Deserialize, Deserializer,
    de::{MapAccess, SeqAccess, Visitor},
};
use serde_json::value::RawValue;

use super::{
    Cursor, MAX_MARKS, Text, context::Context, entries::Entry, item::Item, json::Unknown,
    limit::at_most, store::read_at_most, text::transcode,
};
use crate::error::{Error, Result};

const MAX_FILE_BYTES: usize = 32 * 1024 * 1024;
const MAX_SETTINGS_BYTES: usize = 256 * 1024;

/// Harpoon 2 writes names that are not UTF-8 as they are, which a JSON parser refuses. Each such
/// byte passes through the parser as a character of the last private-use block.
const RAW_BYTES: u32 = 0x10_FE00;

/// The text of a file that holds valid JSON. One that is missing or empty holds no value.
#[derive(Default)]
pub struct File(String);

impl File {
    pub fn read(path: &Path) -> Result<Self> {
        let (_, content) = read_at_most(MAX_FILE_BYTES, path)?.unzip();
        let damaged = |cause| Error::Refused(format!("{} is damaged ({cause})", path.display()));
        let text = escape(&transcode(&content.unwrap_or_default()).map_err(damaged)?);
        if !text.trim().is_empty() {
            serde_json::from_str::<&RawValue>(&text).map_err(|fault| damaged(fault.to_string()))?;
        }
        Ok(Self(text))
    }

    pub fn root(&self) -> Json<'_> {
        Json(Some(&self.0))
    }
}

/// The text of one value, or nothing if what was asked for is not there.
#[derive(Clone, Copy)]
pub struct Json<'a>(Option<&'a str>);

impl<'a> Json<'a> {
    /// Calls `visit` for each member of an object, or for each element of an array with its number
    /// from 1 as the name. Any other value has no members.
    pub fn for_each(self, visit: impl FnMut(Text, Json<'a>)) {
        let mut parser = serde_json::Deserializer::from_str(self.0.unwrap_or_default());
        let _ = parser.deserialize_any(Members(visit));
    }

    pub fn get(self, wanted: impl AsRef<[u8]>) -> Self {
        let mut found = Json(None);
        self.for_each(|name, value| {
            if *name == *wanted.as_ref() {
                found = value;
            }
        });
        found
    }

    pub fn exists(self) -> bool {
        self.0.is_some()
    }

    pub fn text(self) -> Option<Text> {
        Some(unescape(&self.parse::<String>()?))
    }

    /// The elements of a Lua list with their slots from 0. A list with holes was written with
    /// nulls, or as an object whose names are the numbers. At most one more than a list holds is
    /// returned.
    pub fn slots<T>(self, read: impl Fn(Json<'a>) -> Option<T>) -> Vec<(usize, T)> {
        let slot_of = |name: &[u8]| {
            str::from_utf8(name)
                .ok()?
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
        };
        let mut found = Vec::new();
        self.for_each(|name, value| {
            if found.len() <= MAX_MARKS {
                found.extend(slot_of(&name).zip(read(value)));
            }
        });
        found.sort_by_key(|(slot, _)| *slot);
        found
    }

    fn parse<T: Deserialize<'a>>(self) -> Option<T> {
        serde_json::from_str(self.0?).ok()
    }

    fn cursor(self) -> Cursor {
        let number = |name| {
            let value = self.get(name);
            let quoted = || value.parse::<String>()?.trim().parse().ok();
            value.parse::<f64>().or_else(quoted).unwrap_or_default() as u32
        };
        Cursor {
            row: number("row").max(1),
            col: number("col"),
        }
    }
}

struct Members<F>(F);

impl<'a, F: FnMut(Text, Json<'a>)> Visitor<'a> for Members<F> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object or an array")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> std::result::Result<(), A::Error> {
        while let Some((name, value)) = map.next_entry::<String, &RawValue>()? {
            self.0(unescape(&name), Json(Some(value.get())));
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut array: A) -> std::result::Result<(), A::Error> {
        let mut number = 0_usize;
        while let Some(value) = array.next_element::<&RawValue>()? {
            number += 1;
            self.0(Text(number.to_string().into()), Json(Some(value.get())));
        }
        Ok(())
    }
}

/// A mark of Harpoon 1. Its menu saves an empty slot as the text that it showed for it.
pub fn file_mark(mark: Json) -> Option<(Text, Cursor)> {
    let name = mark.text().or_else(|| mark.get("filename").text())?;
    (!matches!(&*name, b"" | b"(empty)")).then(|| (name, mark.cursor()))
}

/// The name and the data of an item of Harpoon 2. If the data is not JSON with a string as its
/// `value`, as from a user's own `encode`, then it serves as the name too.
pub fn encoded_item(item: Json) -> Option<(Text, Text)> {
    let as_object = || item.0.filter(|json| json.starts_with('{')).map(unescape);
    let data = item.text().or_else(as_object)?;
    let name = Json(Some(&escape(&data))).get("value").text();
    Some((name.unwrap_or_else(|| data.clone()), data))
}

/// The mark for an item of Harpoon 2 whose name is relative to `dir`. The item is kept with the
/// mark only if the mark's file and cursor would not give it back exactly.
pub fn mark_for(item: Item, context: &Context, dir: &Path) -> Entry {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Plain {
        value: String,
        context: PlainCursor,
    }
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct PlainCursor {
        row: u32,
        col: u32,
    }

    let (file, data) = (context.file_for(&item.name, dir), escape(&item.data));
    let json = Json(Some(&data));
    let cursor = json.get("context").cursor();
    let is_plain = json.parse().is_some_and(|Plain { value, context: at }| {
        (at.row, at.col) == (cursor.row, cursor.col)
            && unescape(&value) == context.name_for(&file, dir)
    });
    Entry {
        name: file,
        cursor,
        item: (!is_plain).then(|| Box::new(item)),
        unknown: Unknown::default(),
    }
}

/// A file of Harpoon 1's settings as UTF-8 JSON, without the `projects`, which are imported
/// instead.
pub fn read_settings(path: &Path) -> Result<Text> {
    let (file, mut settings) = (File::read(path)?, Vec::new());
    file.root().for_each(|name, value| {
        if *name != *b"projects" && settings.len() <= MAX_SETTINGS_BYTES {
            let name = serde_json::Value::from(escape(&name));
            let member = format!("{name}:{},", value.0.unwrap_or_default());
            settings.extend_from_slice(&unescape(&member));
        }
    });
    at_most(MAX_SETTINGS_BYTES, settings.len(), "their size")?;
    settings.pop();
    Ok(Text([b"{", &*settings, b"}"].concat()))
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

fn unescape(text: &str) -> Text {
    let mut raw = Vec::with_capacity(text.len());
    for character in text.chars() {
        match u8::try_from(u32::from(character).wrapping_sub(RAW_BYTES)) {
            Ok(byte @ 0x80..) => raw.push(byte),
            _ => raw.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }
    Text(raw)
}
