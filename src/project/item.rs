//! Items that the user's own functions encode and decode, and the named lists that hold them.

use serde::Serialize;

use super::{
    Text,
    json::{Array, Unknown, read_object},
    limit::at_most,
};
use crate::error::Result;

const MAX_ITEM_BYTES: usize = 64 * 1024;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Item {
    /// What the item is called. Merging uses it to recognise an item whose data has changed.
    pub name: Text,
    /// The encoded item, which only the user's functions need to understand.
    pub data: Text,
    #[serde(flatten)]
    pub unknown: Unknown,
}

read_object!(Item {
    "name" => name,
    "data" => data,
});

impl Item {
    pub fn new(name: Text, data: Text) -> Result<Self> {
        let size = name.len().max(data.len());
        at_most(MAX_ITEM_BYTES, size, "the size of an item")?;
        Ok(Self {
            name,
            data,
            unknown: Unknown::default(),
        })
    }
}

/// A list that was emptied stays in the store, so that it is not imported again.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct NamedList {
    pub name: Text,
    /// `None` is an empty slot.
    pub items: Array<Option<Box<Item>>>,
    #[serde(flatten)]
    pub unknown: Unknown,
}

read_object!(NamedList {
    "name" => name,
    "items" => items,
});
