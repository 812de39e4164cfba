//! A terminal as stored data: in a session file, or as the record of a persistent terminal.
//!
//! Users keep both, so every release must read every earlier version of this format. A reader
//! migrates a record in memory and leaves its file alone, where an older editor may still need it.

mod migrate;
#[cfg(test)]
mod tests;
pub mod text;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use super::identity::{Command, Identity};
use crate::{bytes, error::Error};

pub const VERSION: u64 = 2;

/// For one record, and for all records of a session. A command can take 2 MB and is stored twice.
pub const MAX_BYTES: usize = 8 << 20;

/// The settings that are not stored, because they mean nothing in another editor or have a field of
/// their own. Of all the others, whatever JSON can hold is stored.
pub const UNSTORED_SETTINGS: &[&str] = &["name", "restored", "server", "sticky"];

/// Why stored data cannot be used. The message continues a sentence about the data.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Unreadable {
    #[error("was written by a newer tiny-term (format {0}; this one reads up to {VERSION})")]
    Newer(u64),
    #[error("is damaged ({0})")]
    Damaged(String),
}

/// Every string in a record, keys included, is encoded as [`text`] describes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub name: String,
    pub settings: Map<String, Value>,
    /// The window's options.
    pub win: Map<String, Value>,
    /// Only in version 1, whose persistent terminals have their socket in tmux's own folder.
    #[serde(default, skip_serializing)]
    pub socket: Option<String>,
}

/// One of the terminal buffers that a session names.
#[derive(Debug, PartialEq)]
pub struct SessionBuffer {
    /// The process id in the buffer's name, by which the buffer is recognized.
    pub pid: u64,
    /// `None` if the command had ended, and so is not to be run again.
    pub record: Option<Result<Record, Unreadable>>,
}

impl Record {
    pub fn parse(file: &[u8]) -> Result<Self, Unreadable> {
        Self::from_json(parse_json(file)?)
    }

    fn from_json(mut json: Value) -> Result<Self, Unreadable> {
        match json["version"].as_u64() {
            Some(1) => migrate::from_version_1(&mut json),
            Some(VERSION) => {}
            Some(newer) if newer > VERSION => return Err(Unreadable::Newer(newer)),
            _ => return Err(damaged("it has no version")),
        }
        let record: Self = serde_json::from_value(json).map_err(damaged)?;
        if record.identity().is_none() {
            return Err(damaged("it does not say which terminal it is"));
        } else if !record.settings.get("cwd").is_some_and(Value::is_string) {
            return Err(damaged("it has no directory"));
        }
        Ok(record)
    }

    pub fn format(&self) -> Result<String, Error> {
        format_json(&self.to_json())
    }

    fn to_json(&self) -> Value {
        let mut json = json!(self);
        json["version"] = VERSION.into();
        json
    }

    /// `None` if a part of the identity has the wrong type.
    pub fn identity(&self) -> Option<Identity> {
        let stored = self.settings.get("identity")?.as_object()?;
        let mut identity = Identity {
            count: 1,
            ..Identity::default()
        };
        for (key, value) in stored {
            match (key.as_str(), value) {
                ("cmd", Value::Array(words)) => {
                    let words = words.iter().map(word).collect::<Option<_>>()?;
                    identity.command = Command::Argv(words);
                }
                ("cmd", line) => identity.command = Command::Line(word(line)?),
                ("cwd", path) => identity.cwd = bytes::to_path(&word(path)?),
                ("count", count) => identity.count = bytes::lossy(&word(count)?).parse().ok()?,
                ("variant", variant) => identity.variant = Some(word(variant)?),
                // Version 1 has an empty table as an empty list.
                ("env", Value::Array(list)) if list.is_empty() => {}
                ("env", env) => {
                    for (name, value) in env.as_object()? {
                        identity.env.insert(text::decode(name), word(value)?);
                    }
                }
                _ => {}
            }
        }
        Some(identity)
    }
}

/// Reads the list that a session file passes to `expect()`.
pub fn parse_session(json: &[u8]) -> Result<Vec<SessionBuffer>, Unreadable> {
    let Value::Array(items) = parse_json(json)? else {
        return Err(damaged("it is not a list"));
    };
    let buffer = |item: Value| SessionBuffer {
        pid: item["pid"].as_u64().unwrap_or(0),
        record: (item["ended"] != true).then(|| Record::from_json(item)),
    };
    Ok(items.into_iter().map(buffer).collect())
}

/// The list for a session file, on one line. A buffer without a record is one whose command ended.
pub fn format_session(buffers: &[(u64, Option<Record>)]) -> Result<String, Error> {
    let item = |(pid, record): &(u64, Option<Record>)| {
        let mut item = record
            .as_ref()
            .map_or(json!({ "ended": true }), Record::to_json);
        item["pid"] = json!(pid);
        item
    };
    format_json(&buffers.iter().map(item).collect())
}

/// Refuses to write what [`parse_json`] would refuse to read.
fn format_json(json: &Value) -> Result<String, Error> {
    let text = json.to_string();
    if text.len() > MAX_BYTES {
        let what = "the size of the terminals' stored options in bytes".into();
        return Err(Error::Limit {
            what,
            limit: MAX_BYTES,
        });
    }
    Ok(text)
}

fn parse_json(file: &[u8]) -> Result<Value, Unreadable> {
    if file.len() > MAX_BYTES {
        return Err(damaged(format!("it has more than {MAX_BYTES} bytes")));
    }
    let file = file.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(file);
    let json: Value = serde_json::from_str(&bytes::lossy(file)).map_err(damaged)?;
    let records = json
        .as_array()
        .map_or(std::slice::from_ref(&json), Vec::as_slice);
    // Version 1 has its strings as raw bytes. Encoding the whole file encodes each of them.
    if records.iter().any(|record| record["version"] == 1) {
        return serde_json::from_str(&text::encode(file)).map_err(damaged);
    }
    Ok(json)
}

/// A string, a number or a boolean, as the bytes that a program would receive for it.
fn word(value: &Value) -> Option<Vec<u8>> {
    match value {
        Value::String(string) => Some(text::decode(string)),
        Value::Number(number) => Some(number.to_string().into_bytes()),
        Value::Bool(flag) => Some(flag.to_string().into_bytes()),
        _ => None,
    }
}

fn damaged(cause: impl ToString) -> Unreadable {
    Unreadable::Damaged(cause.to_string())
}
