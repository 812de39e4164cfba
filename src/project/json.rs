//! Reads the store's JSON in memory that stays a small multiple of the file's size.
//!
//! `serde_json::Value` and `#[serde(flatten)]` take hundreds of bytes for each small object, so
//! neither is used for reading. Unknown fields stay text, and collections have a limit that is
//! checked while they are read.

use std::{collections::BTreeMap, fmt, marker::PhantomData, ops::Deref, sync::Arc};

use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{self, MapAccess, SeqAccess, Visitor},
    ser::{self, SerializeMap},
};
use serde_json::value::RawValue;

/// The most elements of any array, and the most branches. Most arrays have a lower limit too.
pub const MAX_ELEMENTS: usize = 10_000;

/// The fields of a stored object that this release does not know, and writes back as they were.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Unknown(Option<Arc<Fields>>);

#[derive(Clone, Debug, Default, PartialEq)]
struct Fields {
    /// Each field's name followed by the JSON of its value, with nothing in between.
    text: String,
    /// Where in `text` each name ends, and where its value ends.
    ends: Vec<(usize, usize)>,
}

impl Unknown {
    pub fn push(&mut self, name: &str, value: &RawValue) {
        let fields = Arc::make_mut(self.0.get_or_insert_default());
        fields.text.push_str(name);
        let name_end = fields.text.len();
        fields.text.push_str(value.get());
        fields.ends.push((name_end, fields.text.len()));
    }
}

impl Serialize for Unknown {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        if let Some(Fields { text, ends }) = self.0.as_deref() {
            let mut start = 0;
            for &(name_end, end) in ends {
                let value: &RawValue =
                    serde_json::from_str(&text[name_end..end]).map_err(ser::Error::custom)?;
                map.serialize_entry(&text[start..name_end], value)?;
                start = end;
            }
        }
        map.end()
    }
}

/// Implements `Deserialize` for a struct that has `Default` and a field `unknown: Unknown`. Each
/// arm gives a name in the JSON and the field that it is read into.
macro_rules! read_object {
    ($type:ident { $($name:literal => $($field:ident).+,)+ }) => {
        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct Object;

                impl<'de> serde::de::Visitor<'de> for Object {
                    type Value = $type;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
                        formatter.write_str("an object")
                    }

                    fn visit_map<A>(self, mut map: A) -> std::result::Result<$type, A::Error>
                    where
                        A: serde::de::MapAccess<'de>,
                    {
                        let mut object = $type::default();
                        while let Some(name) = map.next_key::<String>()? {
                            match name.as_str() {
                                $($name => object.$($field).+ = map.next_value()?,)+
                                _ => object.unknown.push(&name, map.next_value()?),
                            }
                        }
                        Ok(object)
                    }
                }

                deserializer.deserialize_map(Object)
            }
        }
    };
}
pub(super) use read_object;

/// An array whose copies share their elements until one of them is changed.
#[derive(Clone, Debug)]
pub struct Array<T>(Option<Arc<Vec<T>>>);

impl<T> Array<T> {
    pub const fn new() -> Self {
        Self(None)
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl<T: Clone> Array<T> {
    pub fn to_mut(&mut self) -> &mut Vec<T> {
        Arc::make_mut(self.0.get_or_insert_default())
    }
}

impl<T> Default for Array<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> From<Vec<T>> for Array<T> {
    fn from(mut elements: Vec<T>) -> Self {
        elements.shrink_to_fit();
        Self((!elements.is_empty()).then(|| Arc::new(elements)))
    }
}

impl<T> Deref for Array<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        self.0.as_deref().map_or(&[], Vec::as_slice)
    }
}

impl<T: PartialEq> PartialEq for Array<T> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Serialize> Serialize for Array<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (**self).serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Array<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Limited::<Self>(PhantomData))
    }
}

/// An object whose names are data, such as those of branches.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Map<T>(pub BTreeMap<String, T>);

impl<T> Map<T> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Map<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Limited::<Self>(PhantomData))
    }
}

/// Reads a collection, and stops at [`MAX_ELEMENTS`].
struct Limited<C>(PhantomData<C>);

fn check_room<E: de::Error>(count: usize) -> Result<(), E> {
    if count < MAX_ELEMENTS {
        return Ok(());
    }
    Err(E::custom(format_args!("over {MAX_ELEMENTS} elements")))
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Limited<Array<T>> {
    type Value = Array<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an array")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut source: A) -> Result<Array<T>, A::Error> {
        let mut elements = Vec::new();
        while let Some(element) = source.next_element()? {
            check_room(elements.len())?;
            elements.push(element);
        }
        Ok(elements.into())
    }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Limited<Map<T>> {
    type Value = Map<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut source: A) -> Result<Map<T>, A::Error> {
        let mut members = BTreeMap::new();
        while let Some((name, value)) = source.next_entry()? {
            check_room(members.len())?;
            members.insert(name, value);
        }
        Ok(Map(members))
    }
}
