//! Runs and tasks. `types/run.lua` describes the Lua side.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use mlua::{BString, FromLua, Function, IntoLua, Lua, Table, UserData, UserDataFields, Value};

use super::guard::{Exports, Methods};
use crate::{
    bytes,
    project::Text,
    run::{self, Command, History, Outcome, Run, Special},
    tasks::{self, Context, Listing, Task},
    terminal::process::ProcessTree,
};

pub fn register(private: &Exports) -> mlua::Result<()> {
    let exports = private.namespace("run")?;
    exports.function("root", |_, dir: BString| {
        Ok(name(&run::root_of(&bytes::to_path(&dir))))
    })?;
    exports.function("history", |_, state: BString| {
        Ok(History::new(&bytes::to_path(&state)))
    })?;
    exports.function("process_tree", |_, pid| Ok(ProcessTree::new(pid)))?;
    exports.function(
        "outcome",
        |_, (command, code, seconds, counts, width): (BString, _, _, Table, i64)| {
            let outcome = Outcome {
                code,
                seconds,
                errors: counts.get("errors")?,
                warnings: counts.get("warnings")?,
            };
            Ok(outcome.line(&bytes::lossy(&command), width.try_into().unwrap_or(0)))
        },
    )?;
    exports.function("tasks", |_, place: Place| {
        let listing = place.list();
        Ok((listing.tasks, listing.faults))
    })?;
    exports.function(
        "expand_file_names",
        |_, (line, all_special, expand): (BString, bool, Function)| {
            let special = if all_special {
                Special::All
            } else {
                Special::CurrentFile
            };
            let expand = |name: &[u8]| {
                let values: Vec<BString> = expand.call(BString::from(name))?;
                Ok(values.into_iter().map(Vec::from).collect())
            };
            run::expand_file_names(&line, special, expand).map(BString::from)
        },
    )
}

fn name(path: &Path) -> BString {
    bytes::from_os(path).into()
}

/// Where the editor is, and the project's saved commands.
struct Place {
    root: PathBuf,
    cwd: PathBuf,
    file: Option<PathBuf>,
    saved: Vec<Vec<u8>>,
}

impl Place {
    fn list(&self) -> Listing {
        let context = Context {
            root: &self.root,
            cwd: &self.cwd,
            file: self.file.as_deref(),
        };
        tasks::list(&context, &self.saved)
    }
}

impl FromLua for Place {
    fn from_lua(value: Value, lua: &Lua) -> mlua::Result<Self> {
        let table = Table::from_lua(value, lua)?;
        let path = |name: BString| bytes::to_path(&name);
        let saved: Vec<BString> = table.get("saved")?;
        Ok(Self {
            root: path(table.get("root")?),
            cwd: path(table.get("cwd")?),
            file: table.get::<Option<_>>("file")?.map(path),
            saved: saved.into_iter().map(Vec::from).collect(),
        })
    }
}

impl IntoLua for Task {
    fn into_lua(self, lua: &Lua) -> mlua::Result<Value> {
        let fields = [
            ("name", BString::from(self.name)),
            ("cmd", self.cmd.into()),
            ("cwd", name(&self.cwd)),
            ("source", self.source.into()),
        ];
        lua.create_table_from(fields).map(Value::Table)
    }
}

fn text(string: BString) -> Text {
    Text(string.into())
}

fn string(text: Text) -> BString {
    text.0.into()
}

impl FromLua for Run {
    fn from_lua(value: Value, lua: &Lua) -> mlua::Result<Self> {
        let table = Table::from_lua(value, lua)?;
        let command = match table.get("cmd")? {
            Value::Table(argv) => {
                let words = argv.sequence_values().map(|word| word.map(text));
                Command::Argv(words.collect::<mlua::Result<_>>()?)
            }
            line => Command::Line(text(BString::from_lua(line, lua)?)),
        };
        let env: Option<BTreeMap<BString, BString>> = table.get("env")?;
        let env = env.into_iter().flatten();
        Ok(Self {
            command,
            cwd: text(table.get("cwd")?),
            env: env.map(|(name, value)| (text(name), text(value))).collect(),
            save: table.get("save")?,
            diagnostics: table.get("diagnostics")?,
            shell: table.get("shell")?,
        })
    }
}

impl IntoLua for Run {
    fn into_lua(self, lua: &Lua) -> mlua::Result<Value> {
        let table = lua.create_table()?;
        match self.command {
            Command::Line(line) => table.set("cmd", string(line))?,
            Command::Argv(argv) => {
                table.set("cmd", argv.into_iter().map(string).collect::<Vec<_>>())?;
            }
        }
        let env = self.env.into_iter();
        let env = env.map(|(name, value)| (string(name), string(value)));
        table.set("env", lua.create_table_from(env)?)?;
        table.set("cwd", string(self.cwd))?;
        table.set("save", self.save)?;
        table.set("diagnostics", self.diagnostics)?;
        table.set("shell", self.shell)?;
        Ok(Value::Table(table))
    }
}

impl UserData for History {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.method("last", |_, this, root: BString| {
            Ok(this.last(&bytes::to_path(&root))?)
        });
        fields.method_mut("set_last", |_, this, (root, run): (BString, Run)| {
            let is_secret = run.is_secret();
            this.set_last(&bytes::to_path(&root), run);
            Ok(!is_secret)
        });
        fields.method("store", |_, this, (root, run): (BString, Run)| {
            Ok(this.store(&bytes::to_path(&root), &run)?)
        });
        fields.method("choices", |_, this, place: Place| {
            let Listing { tasks, faults } = place.list();
            let lines = run::typed_lines(&tasks, &place.cwd);
            let mut choices: Vec<_> = tasks.into_iter().zip(lines).collect();
            let age = this.ages(&place.root);
            choices.sort_by_cached_key(|(task, _)| age(task));
            let (tasks, lines): (Vec<_>, Vec<_>) = choices
                .into_iter()
                .map(|(task, line)| (task, BString::from(line)))
                .unzip();
            Ok((tasks, lines, faults))
        });
    }
}

impl UserData for ProcessTree {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.method_mut("living", |_, this, ()| Ok(this.living()));
    }
}
