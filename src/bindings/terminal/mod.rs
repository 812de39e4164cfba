//! The public `Terminal`, `tid` and `parse`, and the engine's helpers under `_private.terminal`.

mod arguments;
mod input;
mod object;
mod record;
mod registry;

use mlua::{BString, IntoLua, Lua, Table, UserData, UserDataFields, Value};

use super::guard::Exports;
use crate::{
    error::Error,
    shell,
    terminal::{
        geometry::{self, Edge},
        identity::Command,
        neighbours::{self, Neighbour},
        registry::Registry,
    },
};
use arguments::AxisArguments;
pub use object::LuaTerminal;

impl UserData for LuaTerminal {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        object::add_public(fields);
        object::add_lifecycle(fields);
        input::add_methods(fields);
    }
}

pub fn register(public: &Exports, private: &Exports) -> mlua::Result<()> {
    let class = public.namespace("Terminal")?;
    class.function("new", LuaTerminal::create)?;
    public.function("tid", |lua, (cmd, opts): (Value, Value)| {
        let opts = arguments::options(lua, opts)?;
        Ok(arguments::identity(lua, &cmd, &opts)?.tid())
    })?;
    public.function("parse", |lua, cmd: Value| match cmd {
        Value::Table(_) => Ok(cmd),
        _ => strings(words(lua, &cmd)?).into_lua(lua),
    })?;

    let terminal = private.namespace("terminal")?;
    terminal.function("registry", |_, ()| Ok(Registry::default()))?;
    terminal.function("argv", |lua, (cmd, shell): (Value, Value)| {
        Ok(strings(match arguments::command(lua, &cmd)? {
            Command::Shell => words(lua, &shell)?,
            Command::Line(line) => shell::running(words(lua, &shell)?, &line),
            Command::Argv(argv) => argv,
        }))
    })?;
    terminal.function("shell_join", |_, words: Vec<BString>| {
        Ok(BString::from(shell::join(&words)))
    })?;
    record::register(&terminal)?;
    register_geometry(&terminal)
}

fn register_geometry(terminal: &Exports) -> mlua::Result<()> {
    terminal.function("border_cells", |_, drawn: Vec<bool>| {
        let [[top, bottom], [left, right]] = geometry::border_cells(&drawn);
        Ok((top, bottom, left, right))
    })?;
    terminal.function(
        "place",
        |_, (position, before, after, axis): (Option<f64>, u32, u32, AxisArguments)| {
            Ok(arguments::axis(axis)?.place(position, [before, after]))
        },
    )?;
    terminal.function(
        "restored",
        |_, (edge, grown, windows): (Edge, i64, Vec<Table>)| {
            let read = |window: &Table| {
                Ok(Neighbour {
                    before: window.raw_get("before")?,
                    after: window.raw_get("after")?,
                    start: window.raw_get("start")?,
                    size: window.raw_get("size")?,
                })
            };
            let windows: mlua::Result<Vec<_>> = windows.iter().map(read).collect();
            Ok(neighbours::restored(edge, grown, &windows?))
        },
    )
}

/// The words of a command that is given as a line or as a list.
fn words(lua: &Lua, cmd: &Value) -> mlua::Result<Vec<Vec<u8>>> {
    match arguments::command(lua, cmd)? {
        Command::Shell => Err(Error::invalid("cmd", "string or list", "nil").into()),
        Command::Line(line) => Ok(shell::parse(&line)?),
        Command::Argv(argv) => Ok(argv),
    }
}

fn strings(words: Vec<Vec<u8>>) -> Vec<BString> {
    words.into_iter().map(BString::from).collect()
}
