//! The stored form of a project's runs. Every later release must read what this one writes.

use serde::{Deserialize, Serialize};

use crate::project::{Text, transcode};

const VERSION: u64 = 1;
/// How many commands are remembered, to put the tasks among them first.
const MAX_RECENT: usize = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Command {
    /// For a shell to read.
    Line(Text),
    Argv(Vec<Text>),
}

/// All that is needed to repeat a run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Run {
    #[serde(flatten)]
    pub command: Command,
    pub cwd: Text,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub env: Vec<(Text, Text)>,
    /// These two are `None` where the call left them to their defaults.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub save: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diagnostics: Option<bool>,
    /// The id of the terminal in whose shell it was typed. It means nothing to another editor.
    #[serde(skip)]
    pub shell: Option<u32>,
}

impl Run {
    /// A leading blank is how users ask a shell to keep a command out of its history.
    pub fn is_secret(&self) -> bool {
        matches!(&self.command, Command::Line(line) if line.first().is_some_and(u8::is_ascii_whitespace))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Recent {
    pub line: Text,
    pub cwd: Text,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Record {
    version: u64,
    /// For whoever looks at the file. The file's name decides which project it belongs to.
    #[serde(default)]
    root: Text,
    pub last: Option<Run>,
    /// The latest comes first.
    #[serde(default)]
    pub recent: Vec<Recent>,
}

pub enum Unreadable {
    /// A later release wrote it, so it may well be sound.
    Newer(u64),
    Damaged(String),
}

impl Record {
    pub fn new(root: Text) -> Self {
        Self {
            version: VERSION,
            root,
            last: None,
            recent: Vec::new(),
        }
    }

    pub fn parse(file: &[u8]) -> Result<Self, Unreadable> {
        #[derive(Deserialize)]
        struct Header {
            version: u64,
        }

        let json = transcode(file).map_err(Unreadable::Damaged)?;
        let damaged = |error: serde_json::Error| Unreadable::Damaged(error.to_string());
        match serde_json::from_slice(&json).map_err(damaged)? {
            Header { version } if version > VERSION => Err(Unreadable::Newer(version)),
            _ => serde_json::from_slice(&json).map_err(damaged),
        }
    }

    pub fn add(&mut self, run: &Run) {
        if let Command::Line(line) = &run.command {
            let (line, cwd) = (line.clone(), run.cwd.clone());
            let latest = Recent { line, cwd };
            self.recent.retain(|recent| *recent != latest);
            self.recent.insert(0, latest);
            self.recent.truncate(MAX_RECENT);
        }
        self.last = Some(Run {
            shell: None,
            ..run.clone()
        });
    }
}
