//! The stored form of one project. Every later release must read what this one writes.

use serde::{Deserialize, Serialize};

use super::{
    MarkList, Text,
    cmds::Cmds,
    item::{Item, NamedList},
    json::{Array, MAX_ELEMENTS, Map, Unknown, read_object},
    limit::at_most,
    text::transcode,
};
use crate::error;

/// A release does not write a file of a higher version, but it keeps the fields that it does not
/// know. So a new field needs no new version, and older editors can go on sharing the file.
pub const VERSION: u64 = 1;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Document {
    version: u64,
    /// Only for people who read the file. The file's name decides which project it belongs to.
    pub root: Text,
    marks: MarkList,
    #[serde(skip_serializing_if = "Map::is_empty")]
    branches: Map<Branch>,
    #[serde(flatten)]
    pub cmds: Cmds,
    #[serde(skip_serializing_if = "Array::is_empty")]
    named_lists: Array<NamedList>,
    #[serde(flatten)]
    unknown: Unknown,
}

read_object!(Document {
    "version" => version,
    "root" => root,
    "marks" => marks,
    "branches" => branches,
    "cmds" => cmds.cmds,
    "replaces_presets" => cmds.replaces_presets,
    "named_lists" => named_lists,
});

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
struct Branch {
    marks: MarkList,
    #[serde(flatten)]
    unknown: Unknown,
}

read_object!(Branch {
    "marks" => marks,
});

impl Default for Document {
    fn default() -> Self {
        Self {
            version: VERSION,
            root: Text::default(),
            marks: MarkList::default(),
            branches: Map::default(),
            cmds: Cmds::default(),
            named_lists: Array::new(),
            unknown: Unknown::default(),
        }
    }
}

impl Document {
    /// The error says what is wrong with the file, and where. A newer version is never an error,
    /// as it may well be sound: it is read if its shape allows, and is empty if not.
    pub fn parse(file: &[u8]) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Header {
            version: u64,
        }

        let json = transcode(file)?;
        if json.trim_ascii().is_empty() {
            return Ok(Self::default());
        }
        Self::from_json(&json).or_else(|fault| match serde_json::from_slice(&json) {
            Ok(Header { version }) if version > VERSION => Ok(Self {
                version,
                ..Self::default()
            }),
            _ => Err(fault),
        })
    }

    fn from_json(json: &[u8]) -> Result<Self, String> {
        let document: Self = serde_json::from_slice(json).map_err(|fault| fault.to_string())?;
        document.cmds.check().map_err(|fault| fault.to_string())?;
        Ok(document)
    }

    pub fn to_json(&self) -> serde_json::Result<Vec<u8>> {
        let mut json = serde_json::to_vec_pretty(self)?;
        json.push(b'\n');
        Ok(json)
    }

    pub fn version(&self) -> u64 {
        self.version
    }

    /// The list of a git branch, or the project's own for `None`.
    pub fn marks(&self, branch: Option<&str>) -> &MarkList {
        static EMPTY: MarkList = MarkList::new();
        match branch {
            Some(name) => self
                .branches
                .0
                .get(name)
                .map_or(&EMPTY, |branch| &branch.marks),
            None => &self.marks,
        }
    }

    pub fn set_marks(&mut self, branch: Option<&str>, marks: MarkList) -> error::Result<()> {
        let Some(name) = branch else {
            self.marks = marks;
            return Ok(());
        };
        let branches = &mut self.branches.0;
        let old = branches.remove(name).unwrap_or_default();
        let new = Branch { marks, ..old };
        if new != Branch::default() {
            at_most(MAX_ELEMENTS, branches.len() + 1, "the number of branches")?;
            branches.insert(name.to_owned(), new);
        }
        Ok(())
    }

    /// `None` if the list has never been stored.
    pub fn named_list(&self, name: &Text) -> Option<&[Option<Box<Item>>]> {
        let list = self.named_lists.iter().find(|list| list.name == *name)?;
        Some(&list.items)
    }

    pub fn named_list_count(&self) -> usize {
        self.named_lists.len()
    }

    pub fn set_named_list(
        &mut self,
        name: &Text,
        items: Array<Option<Box<Item>>>,
    ) -> error::Result<()> {
        let lists = self.named_lists.to_mut();
        match lists.iter_mut().find(|list| list.name == *name) {
            Some(list) => list.items = items,
            None => {
                at_most(MAX_ELEMENTS, lists.len() + 1, "the number of lists")?;
                lists.push(NamedList {
                    name: name.clone(),
                    items,
                    unknown: Unknown::default(),
                });
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    fn rewritten(json: &Value) -> Value {
        let document = Document::parse(json.to_string().as_bytes()).unwrap();
        serde_json::from_slice(&document.to_json().unwrap()).unwrap()
    }

    #[test]
    fn the_samples_of_version_1_are_read_and_written_in_full() {
        for sample in [
            include_str!("../../spec/marks/samples/store-v1.json"),
            include_str!("../../spec/marks/samples/store-v1-lists.json"),
        ] {
            let sample = serde_json::from_str(sample).unwrap();
            assert_eq!(rewritten(&sample), sample);
        }
    }

    #[test]
    fn unknown_fields_survive_at_every_level() {
        let item = json!({ "name": "a", "data": "{}", "tag": "é" });
        let marks = json!([{ "file": "a", "row": 1, "col": 0, "note": [1],
            "list_item": item, "list_repeats": [{ "number": 2, "row": 5, "col": 0, "note": 2 }] }]);
        let file = json!({
            "version": 1, "root": "/p", "marks": marks, "cmds": [], "later": { "x": null },
            "branches": { "main": { "marks": marks, "pinned": true } },
            "named_lists": [{ "name": "l", "items": [null, item], "sorted": false }],
        });
        assert_eq!(rewritten(&file), file);
    }

    #[test]
    fn nothing_is_a_new_list() {
        for file in ["", " \r\n", "{}", "\u{FEFF}"] {
            assert_eq!(Document::parse(file.as_bytes()), Ok(Document::default()));
        }
    }

    #[test]
    fn damage_is_named() {
        for (file, cause) in [
            (
                r#"{"marks": [{"file": "a""#,
                "EOF while parsing an object at line 1",
            ),
            (r#"{"marks": [{"row": 3}]}"#, "expected a file name"),
            (r#"{"marks": [{"file": ""}]}"#, "expected a file name"),
            (r#"{"marks": [{"file": "a", "row": -1}]}"#, "`-1`"),
            (r#"{"cmds": [7]}"#, "expected a string"),
            (
                &format!("{{\"cmds\": [{}]}}", ["[]"; 10_001].join(",")),
                "over 10000 elements",
            ),
            ("\0\0\0\0", "expected value"),
        ] {
            let fault = Document::parse(file.as_bytes()).unwrap_err();
            assert!(fault.contains(cause), "{fault}");
        }
    }

    #[test]
    fn a_newer_version_is_not_damage() {
        let document = Document::parse(br#"{"version": 2, "marks": "reshaped"}"#).unwrap();
        assert_eq!(document.version(), 2);
    }
}
