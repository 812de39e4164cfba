//! Reads commands, identities and sizes from Lua, and names whatever is wrong with them.

use std::{env, path::PathBuf, time::Duration};

use mlua::{FromLua, Lua, Table, Value};

use crate::{
    bindings::describe,
    bytes::{lossy, to_path},
    error::Error,
    terminal::{
        geometry::{Axis, Edge, Size},
        identity::{Command, Identity},
        lifecycle::AutoClose,
    },
};

fn invalid(name: &str, expected: &str, value: &Value) -> mlua::Error {
    describe::invalid(name, expected, value).into()
}

/// Reads a string or a number as the bytes that a program would receive for it.
fn text(lua: &Lua, name: &str, value: &Value) -> mlua::Result<Vec<u8>> {
    match lua.coerce_string(value.clone())? {
        Some(text) if !text.as_bytes().contains(&0) => Ok(text.as_bytes().to_vec()),
        Some(_) => Err(invalid(name, "text without NUL", value)),
        None => Err(invalid(name, "string", value)),
    }
}

pub fn optional_text(lua: &Lua, opts: &Table, key: &str) -> mlua::Result<Option<Vec<u8>>> {
    let value: Value = opts.get(key)?;
    (!value.is_nil())
        .then(|| text(lua, key, &value))
        .transpose()
}

pub fn command(lua: &Lua, cmd: &Value) -> mlua::Result<Command> {
    match cmd {
        Value::Nil => Ok(Command::Shell),
        Value::String(_) => text(lua, "cmd", cmd).map(Command::Line),
        Value::Table(list) if list.raw_len() > 0 => (1..=list.raw_len())
            .map(|index| text(lua, &format!("cmd[{index}]"), &list.raw_get(index)?))
            .collect::<mlua::Result<_>>()
            .map(Command::Argv),
        Value::Table(_) => Err(Error::invalid("cmd", "a program", "an empty list").into()),
        _ => Err(invalid("cmd", "string or list", cmd)),
    }
}

pub fn options(lua: &Lua, opts: Value) -> mlua::Result<Table> {
    match opts {
        Value::Nil => lua.create_table(),
        Value::Table(opts) => Ok(opts),
        other => Err(invalid("options", "table", &other)),
    }
}

pub fn identity(lua: &Lua, cmd: &Value, opts: &Table) -> mlua::Result<Identity> {
    let mut cwd = optional_text(lua, opts, "cwd")?.map_or_else(PathBuf::new, |it| to_path(&it));
    if cwd.is_relative() {
        let here = env::current_dir().map_err(Error::io("find", "the current directory"))?;
        cwd = here.join(cwd);
    }
    let count = match opts.get("count")? {
        Value::Nil => 1,
        value => u32::from_lua(value.clone(), lua)
            .map_err(|_| invalid("count", "a number from 0 up", &value))?,
    };
    let mut identity = Identity {
        command: command(lua, cmd)?,
        cwd,
        count,
        variant: optional_text(lua, opts, "variant")?,
        ..Identity::default()
    };
    match opts.get("env")? {
        Value::Nil => {}
        Value::Table(env) => env.for_each(|name: Value, value: Value| {
            let Some(name) = name.as_string().map(|name| name.as_bytes().to_vec()) else {
                return Err(invalid("env", "names as keys", &name));
            };
            let value = match value {
                Value::Boolean(flag) => flag.to_string().into_bytes(),
                other => text(lua, &format!("env.{}", lossy(&name)), &other)?,
            };
            identity.env.insert(name, value);
            Ok(())
        })?,
        other => return Err(invalid("env", "table", &other)),
    }
    Ok(identity)
}

/// One dimension of a window, as Lua passes it: the option's name, the cells of the parent, the
/// option's value, and the least and the most cells that are allowed.
pub type AxisArguments = (mlua::LuaString, u32, Value, Option<f64>, Option<f64>);

pub fn axis((name, parent, size, min, max): AxisArguments) -> mlua::Result<Axis> {
    let parsed = match &size {
        Value::Nil => Size::from_number(0.0),
        Value::Integer(number) => Size::from_number(*number as f64),
        Value::Number(number) => Size::from_number(*number),
        Value::String(text) => Size::from_text(&lossy(&text.as_bytes())),
        _ => None,
    };
    let wrong = || {
        let name = format!("win.{}", name.display());
        invalid(&name, "a number from 0 up or a percentage", &size)
    };
    Ok(Axis {
        parent,
        size: parsed.ok_or_else(wrong)?,
        min: min.map(|cells| cells as u32),
        max: max.map(|cells| cells as u32),
    })
}

/// Reads a number of seconds. Any other value, such as `false`, gives `None`.
pub fn duration(seconds: &Value) -> Option<Duration> {
    let whole = seconds.as_integer().map(|seconds| seconds as f64);
    Duration::try_from_secs_f64(whole.or(seconds.as_number())?).ok()
}

impl FromLua for Edge {
    fn from_lua(value: Value, lua: &Lua) -> mlua::Result<Self> {
        Ok(mlua::LuaString::from_lua(value, lua)?.to_str()?.parse()?)
    }
}

impl FromLua for AutoClose {
    fn from_lua(value: Value, _: &Lua) -> mlua::Result<Self> {
        match &value {
            Value::Nil | Value::Boolean(false) => Ok(Self::Never),
            Value::Boolean(true) => Ok(Self::Clean),
            Value::String(rule) if rule == "success" => Ok(Self::OnSuccess),
            Value::String(rule) if rule == "failure" => Ok(Self::OnFailure),
            Value::String(rule) if rule == "always" => Ok(Self::Always),
            _ => Err(invalid("auto_close", "boolean or \"always\"", &value)),
        }
    }
}
