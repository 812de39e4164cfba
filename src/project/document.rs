//! The stored form of one project. Every later release must read what this one writes.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{MarkList, Text, Unknown, cmds::Cmds, text::transcode};

pub const VERSION: u64 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Document {
    version: u64,
    /// Only for people who read the file. The file's name decides which project it belongs to.
    pub root: Text,
    marks: MarkList,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    branches: BTreeMap<String, Branch>,
    #[serde(flatten)]
    pub cmds: Cmds,
    #[serde(flatten)]
    unknown: Unknown,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Branch {
    marks: MarkList,
    #[serde(flatten)]
    unknown: Unknown,
}

impl Default for Document {
    fn default() -> Self {
        Self {
            version: VERSION,
            root: Text::default(),
            marks: MarkList::default(),
            branches: BTreeMap::new(),
            cmds: Cmds::default(),
            unknown: Unknown::new(),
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
                .get(name)
                .map_or(&EMPTY, |branch| &branch.marks),
            None => &self.marks,
        }
    }

    pub fn set_marks(&mut self, branch: Option<&str>, marks: MarkList) {
        match branch {
            Some(name) => {
                self.branches.entry(name.to_owned()).or_default().marks = marks;
                self.branches
                    .retain(|_, branch| *branch != Branch::default());
            }
            None => self.marks = marks,
        }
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
    fn the_sample_of_version_1_is_read_and_written_in_full() {
        let sample = include_bytes!("../../spec/marks/samples/store-v1.json");
        let sample = serde_json::from_slice(sample).unwrap();
        assert_eq!(rewritten(&sample), sample);
    }

    #[test]
    fn unknown_fields_survive_at_every_level() {
        let marks = json!([{ "file": "a", "row": 1, "col": 0, "note": [1] }]);
        let file = json!({
            "version": 1, "root": "/p", "marks": marks, "cmds": [], "later": { "x": null },
            "branches": { "main": { "marks": marks, "pinned": true } },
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
            (r#"{"marks": [{"row": 3}]}"#, "missing field `file`"),
            (r#"{"marks": [{"file": ""}]}"#, "expected a file name"),
            (r#"{"marks": [{"file": "a", "row": -1}]}"#, "`-1`"),
            (r#"{"cmds": [7]}"#, "expected a string"),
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
