//! The parts of `.vscode/tasks.json` that say what a task runs.

use std::{collections::BTreeMap, env::consts::OS};

use serde::Deserialize;
use serde_json::Value;

/// A task. The file itself has the same form: it holds the list, and defaults for all in it.
#[derive(Clone, Default, Deserialize)]
#[serde(default, rename_all = "camelCase", expecting = "an object")]
pub struct Definition {
    pub tasks: Vec<Entry>,
    #[serde(alias = "taskName")]
    pub label: Option<String>,
    pub r#type: Option<String>,
    pub command: Option<Word>,
    pub args: Option<Vec<Word>>,
    pub options: Options,
    /// A label, or a list of them. An extension's task is named by an object instead.
    pub depends_on: Value,
    pub hide: bool,
    linux: Option<Box<Definition>>,
    osx: Option<Box<Definition>>,
    windows: Option<Box<Definition>>,
}

/// An item of the list. An extension's task may give any field another form, so it is not read.
#[derive(Clone, Deserialize)]
#[serde(try_from = "Value")]
pub struct Entry(pub Option<Definition>);

impl TryFrom<Value> for Entry {
    type Error = serde_json::Error;

    fn try_from(value: Value) -> Result<Self, Self::Error> {
        match value.get("type").and_then(Value::as_str) {
            None | Some("shell" | "process") => serde_json::from_value(value).map(Some).map(Self),
            Some(_) => Ok(Self(None)),
        }
    }
}

#[derive(Clone, Default, Deserialize)]
#[serde(default, expecting = "an object of options")]
pub struct Options {
    pub cwd: Option<String>,
    pub env: BTreeMap<String, Word>,
}

#[derive(Clone, Deserialize)]
#[serde(untagged, expecting = "expected a string, or an object with a `value`")]
pub enum Word {
    Plain(String),
    Number(serde_json::Number),
    Joined(Vec<String>),
    Quoted {
        value: Box<Word>,
        quoting: Option<String>,
    },
}

impl Word {
    pub fn text(&self) -> String {
        match self {
            Self::Plain(text) => text.clone(),
            Self::Number(number) => number.to_string(),
            Self::Joined(parts) => parts.join(" "),
            Self::Quoted { value, .. } => value.text(),
        }
    }
}

impl Definition {
    /// With what it says for this operating system in the place of what it says for all.
    pub fn for_this_system(mut self) -> Self {
        let specific = match OS {
            "macos" => self.osx.take(),
            "windows" => self.windows.take(),
            _ => self.linux.take(),
        };
        if let Some(specific) = specific {
            self.tasks.extend(specific.tasks);
            self.r#type = specific.r#type.or(self.r#type);
            self.command = specific.command.or(self.command);
            self.args = specific.args.or(self.args);
            self.options = specific.options.over(&self.options);
        }
        self
    }
}

impl Options {
    pub fn over(self, defaults: &Self) -> Self {
        let mut env = defaults.env.clone();
        env.extend(self.env);
        let cwd = self.cwd.or_else(|| defaults.cwd.clone());
        Self { cwd, env }
    }
}
