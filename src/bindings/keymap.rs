//! `Chain`, and the key rules that our own Lua asks for.

use std::rc::Rc;

use mlua::{
    AnyUserData, BString, Function, IntoLua, Lua, LuaString, Table, UserData, UserDataFields, Value,
};

use super::guard::{Exports, Methods};
use crate::{
    bytes::lossy,
    error::Error,
    keymap::{self, Call, Chain, Entry, Key, Mode, Outcome, Reply, Section, Step},
};

/// The index of the table of commands among the values of a [`Scope`].
const COMMANDS: usize = 1;
/// The index of the string "fallback". That is the commonest outcome, and making the string anew
/// would cost as much as running a step. The steps that are functions come after it.
const FALLBACK: usize = 2;

/// The Lua values that steps refer to. They are stored as the userdata's user value, where Lua's
/// collector sees them. If Rust held them, a step that refers to its own chain would never be
/// freed.
struct Scope {
    values: Table,
    command_names: Vec<String>,
}

impl Scope {
    fn new(lua: &Lua, commands: Value) -> mlua::Result<Self> {
        let commands = match commands {
            Value::Nil => lua.create_table()?,
            Value::Table(commands) => commands,
            other => return Err(invalid("commands", "table", &other)),
        };
        let mut command_names = Vec::new();
        for pair in commands.pairs::<Value, Value>() {
            if let (Value::String(name), Value::Function(_)) = pair? {
                command_names.push(name.to_string_lossy());
            }
        }
        Ok(Self {
            values: lua
                .create_sequence_from([commands.into_lua(lua)?, "fallback".into_lua(lua)?])?,
            command_names,
        })
    }

    fn steps(&self, path: &str, list: Value) -> mlua::Result<Vec<Step>> {
        let Value::Table(list) = list else {
            return Err(invalid(path, "a list of commands and functions", &list));
        };
        // Counting every pair makes a hole or a stray field show up as a missing step.
        (1..=list.pairs::<Value, Value>().count())
            .map(|index| self.step(&format!("{path}[{index}]"), list.raw_get(index)?))
            .collect()
    }

    fn step(&self, path: &str, value: Value) -> mlua::Result<Step> {
        match value {
            Value::Function(function) => {
                self.values.raw_push(function)?;
                Ok(Step::Function(self.values.raw_len()))
            }
            Value::String(name) => {
                let step = Step::among(&name.to_string_lossy(), &self.command_names);
                step.check(&self.command_names)
                    .map_err(|error| Error::Refused(format!("{path}: {error}")))?;
                Ok(step)
            }
            other => Err(invalid(path, "a command name or a function", &other)),
        }
    }

    /// Reads a key table. The field `nested` is left to the caller.
    fn section(&self, path: &str, table: &Table, nested: Option<&str>) -> mlua::Result<Section> {
        let mut section = Section::default();
        for pair in table.pairs::<Value, Value>() {
            let (key, value) = pair?;
            let Value::String(key) = key else {
                return Err(invalid(path, "keys that are strings", &key));
            };
            let lhs = key.as_bytes().to_vec();
            let path = format!("{path}.{}", lossy(&lhs));
            match (lhs.as_slice(), value) {
                (name, _) if Some(name) == nested.map(str::as_bytes) => {}
                (b"preset", Value::String(name)) => section.preset = Some(name.to_string_lossy()),
                (b"preset", other) => return Err(invalid(&path, "string", &other)),
                (_, Value::Boolean(false)) => section.entries.push(Entry { lhs, steps: vec![] }),
                (_, list) => {
                    let steps = self.steps(&path, list)?;
                    section.entries.push(Entry { lhs, steps });
                }
            }
        }
        Ok(section)
    }

    fn chain(&self, lua: &Lua, steps: Vec<Step>) -> mlua::Result<AnyUserData> {
        let chain = Chain::new(steps, &self.command_names)?;
        let userdata = lua.create_userdata(LuaChain(Rc::new(chain)))?;
        userdata.set_user_value(&self.values)?;
        Ok(userdata)
    }
}

fn invalid(name: &str, expected: &str, got: &Value) -> mlua::Error {
    let got = if got.is_integer() {
        "number"
    } else {
        got.type_name()
    };
    Error::invalid(name, expected, got).into()
}

struct LuaChain(Rc<Chain>);

impl UserData for LuaChain {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.function("run", run);
    }
}

fn run(
    lua: &Lua,
    (this, on_error): (AnyUserData, Option<Function>),
) -> mlua::Result<(LuaString, Option<LuaString>)> {
    // The borrow ends here, so a step may run this chain again.
    let chain = Rc::clone(&this.borrow::<LuaChain>()?.0);
    let values: Table = this.user_value()?;
    let commands: Table = values.raw_get(COMMANDS)?;
    let outcome = chain.run(|call| {
        let step: Function = match call {
            Call::Command(name) => commands.raw_get(name)?,
            Call::Function(index) => values.raw_get(index)?,
        };
        match (step.call(&commands), &on_error) {
            (Ok(Value::Nil | Value::Boolean(false)), _) => Ok(Reply::Pass),
            (Ok(Value::String(keys)), _) => Ok(Reply::Keys(keys)),
            (Ok(_), _) => Ok(Reply::Stop),
            (Err(error), Some(on_error)) => on_error.call(cause(&error)).map(|()| Reply::Pass),
            (Err(error), None) => Err(error),
        }
    })?;
    Ok(match outcome {
        Outcome::Handled => (lua.create_string("handled")?, None),
        Outcome::Keys(keys) => (lua.create_string("keys")?, Some(keys)),
        Outcome::Fallback => (values.raw_get(FALLBACK)?, None),
        Outcome::FallbackToMappings => (lua.create_string("fallback_to_mappings")?, None),
        Outcome::Exhausted => (lua.create_string("exhausted")?, None),
    })
}

/// A step's error as the step raised it, without what mlua puts around it.
fn cause(error: &mlua::Error) -> String {
    let text = error.to_string();
    let text = text.split("\nstack traceback:").next().unwrap_or_default();
    text.trim_start_matches("runtime error: ").to_owned()
}

fn resolve(
    lua: &Lua,
    (table, commands, identify): (Value, Value, Function),
) -> mlua::Result<Vec<Table>> {
    let Value::Table(table) = table else {
        return Err(invalid("keymap", "table", &table));
    };
    let scope = Scope::new(lua, commands)?;
    let main = scope.section("keymap", &table, Some("cmdline"))?;
    let cmdline = match table.raw_get("cmdline")? {
        Value::Nil => None,
        Value::Boolean(false) => Some(Section::default()),
        Value::Table(cmdline) => Some(scope.section("keymap.cmdline", &cmdline, None)?),
        other => return Err(invalid("keymap.cmdline", "table or false", &other)),
    };
    let identify = |lhs: &[u8]| identify.call::<BString>(BString::from(lhs)).map(Vec::from);
    keymap::resolve(main, cmdline, identify)?
        .into_iter()
        .map(|(mode, entry)| {
            let resolved = lua.create_table()?;
            resolved.set("mode", mode.letter())?;
            resolved.set("lhs", BString::from(entry.lhs))?;
            resolved.set("chain", scope.chain(lua, entry.steps)?)?;
            Ok(resolved)
        })
        .collect()
}

fn with_key<R>(key: &Table, rule: impl FnOnce(Key) -> R) -> mlua::Result<R> {
    let (full, simple): (BString, BString) = (key.raw_get("full")?, key.raw_get("simple")?);
    Ok(rule(Key {
        full: &full,
        simple: &simple,
    }))
}

pub fn register(public: &Exports, private: &Exports) -> mlua::Result<()> {
    let class = public.namespace("Chain")?;
    class.function("new", |lua, (steps, commands): (Value, Value)| {
        let scope = Scope::new(lua, commands)?;
        scope.chain(lua, scope.steps("chain", steps)?)
    })?;

    let rules = private.namespace("keymap")?;
    rules.function("resolve", resolve)?;
    rules.function("modes", |_, names: Vec<String>| {
        let modes = Mode::expand(names.iter().map(String::as_str))?;
        Ok(modes.into_iter().map(Mode::letter).collect::<Vec<_>>())
    })?;
    rules.function("unescape", |_, keys: BString| {
        Ok(BString::from(keymap::unescape(&keys)))
    })?;
    rules.function("exempt_len", |_, (key, rhs): (Table, BString)| {
        with_key(&key, |key| key.exempt_len(&rhs))
    })?;
    rules.function("traits", |lua, (key, mode): (Table, String)| {
        let mode = Mode::expand([mode.as_str()])?[0];
        lua.create_table_from(with_key(&key, |key| {
            [
                ("ends_abbreviations", key.ends_abbreviations(mode)),
                ("has_alt", key.has_alt()),
                ("differs_when_typed", key.differs_when_typed(mode)),
                ("reaches_other_mappings", key.reaches_other_mappings(mode)),
            ]
        })?)
    })
}
