//! One marked file, with what is remembered about it.

use serde::Serialize;

use super::{
    Cursor, Text,
    item::Item,
    json::{Array, Unknown, read_object},
    limit::at_most,
};
use crate::error::{Error, Result};

const MAX_NAME_BYTES: usize = 4096;

/// Version 0.1.0 knows neither `list_item` nor `list_repeats`. It keeps them with the mark as
/// unknown fields.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Mark {
    pub file: Text,
    #[serde(flatten)]
    pub cursor: Cursor,
    /// The item that the mark was made from, if that holds more than the file and the cursor.
    #[serde(rename = "list_item", skip_serializing_if = "Option::is_none")]
    pub(super) item: Option<Box<Item>>,
    #[serde(rename = "list_repeats", skip_serializing_if = "Array::is_empty")]
    pub(super) repeats: Array<Repeat>,
    #[serde(flatten)]
    pub(super) unknown: Unknown,
}

read_object!(Mark {
    "file" => file,
    "row" => cursor.row,
    "col" => cursor.col,
    "list_item" => item,
    "list_repeats" => repeats,
});

/// A further place in a marked file. Only the marks as a list of items show it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Repeat {
    /// Its slot, counted from 1.
    pub number: usize,
    #[serde(flatten)]
    pub cursor: Cursor,
    #[serde(rename = "list_item", skip_serializing_if = "Option::is_none")]
    pub item: Option<Box<Item>>,
    #[serde(flatten)]
    pub unknown: Unknown,
}

read_object!(Repeat {
    "number" => number,
    "row" => cursor.row,
    "col" => cursor.col,
    "list_item" => item,
});

impl Mark {
    pub fn new(file: Text, cursor: Cursor) -> Result<Self> {
        check_name(&file)?;
        Ok(Self {
            file,
            cursor,
            ..Self::default()
        })
    }
}

pub fn check_name(file: &Text) -> Result<()> {
    at_most(MAX_NAME_BYTES, file.len(), "the length of a file name")?;
    if file.is_empty() || file.contains(&0) {
        return Err(Error::invalid("file", "a file name", format!("{file:?}")));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_checked() {
        for name in ["", "a\0b", &"x".repeat(MAX_NAME_BYTES + 1)] {
            assert!(Mark::new(name.into(), Cursor::default()).is_err());
        }
    }
}
