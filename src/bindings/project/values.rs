//! Converts Lua values for the core, with errors that name the argument. Lua counts slots from 1.

use mlua::{BString, FromLua, IntoLua, Lua, Table, Value};

use crate::{
    bindings::describe::invalid,
    bytes,
    error::Result,
    project::{Cursor, Key, MAX_MARKS, Preset, Scope, Settings, Text},
};

impl FromLua for Text {
    fn from_lua(value: Value, lua: &Lua) -> mlua::Result<Self> {
        Ok(Self(BString::from_lua(value, lua)?.into()))
    }
}

impl IntoLua for Text {
    fn into_lua(self, lua: &Lua) -> mlua::Result<Value> {
        lua.create_string(self.0).map(Value::String)
    }
}

pub fn text(name: &str, value: &Value) -> Result<Text> {
    let text = value.as_string().map(|text| Text(text.as_bytes().to_vec()));
    text.ok_or_else(|| invalid(name, "a string", value))
}

/// A slot to read from: `None` for whatever cannot be one.
pub fn slot(index: &Value) -> Option<usize> {
    index.as_usize()?.checked_sub(1)
}

/// A slot to write to.
pub fn new_slot(index: &Value) -> Result<usize> {
    let expected = format!("a whole number from 1 to {MAX_MARKS}");
    let slot = slot(index).filter(|&slot| slot < MAX_MARKS);
    slot.ok_or_else(|| invalid("index", expected, index))
}

pub fn index(slot: Option<usize>) -> Option<usize> {
    slot.map(|slot| slot + 1)
}

pub fn cursor(row: &Value, col: &Value) -> Result<Cursor> {
    let count = |name, value: &Value| match value {
        Value::Nil => Ok(0),
        _ => value
            .as_u32()
            .ok_or_else(|| invalid(name, "a whole number from 0", value)),
    };
    Ok(Cursor {
        row: count("row", row)?.max(1),
        col: count("col", col)?,
    })
}

pub fn key(name: Option<Text>, dir: &[u8]) -> Option<Key> {
    let dir = bytes::to_path(dir);
    name.map(|name| Key { name, dir })
}

/// Harpoon's form of a mark.
pub fn mark_table(lua: &Lua, name: Text, cursor: Cursor) -> mlua::Result<Table> {
    let table = lua.create_table()?;
    table.set("filename", name)?;
    table.set("row", cursor.row)?;
    table.set("col", cursor.col)?;
    Ok(table)
}

/// File names or marks in Harpoon's form.
pub fn marks(list: &Value) -> mlua::Result<Vec<(Text, Option<Cursor>)>> {
    with_gaps(list, |item| {
        let Value::Table(mark) = item else {
            return Ok((text("mark", item)?, None));
        };
        let (row, col): (Value, Value) = (mark.get("row")?, mark.get("col")?);
        let cursor = (!row.is_nil() || !col.is_nil()).then_some(cursor(&row, &col)?);
        Ok((text("filename", &mark.get("filename")?)?, cursor))
    })
}

pub fn cmds(list: &Value) -> mlua::Result<Vec<Text>> {
    with_gaps(list, |item| Ok(text("command", item)?))
}

/// A list whose holes become empty items, where `ipairs` would stop at the first.
pub fn with_gaps<T: Default>(
    list: &Value,
    read: impl Fn(&Value) -> mlua::Result<T>,
) -> mlua::Result<Vec<T>> {
    let table = list
        .as_table()
        .ok_or_else(|| invalid("list", "a table", list))?;
    let mut items = Vec::new();
    table.for_each(|index: Value, item: Value| {
        let slot = new_slot(&index)?;
        items.resize_with(items.len().max(slot + 1), T::default);
        items[slot] = read(&item)?;
        Ok(())
    })?;
    Ok(items)
}

/// From `tinyterm.marks.Config`.
pub fn settings(config: &Table) -> mlua::Result<Settings> {
    let within = |table: &Table, section: &str, name: &str| match table.get(section)? {
        Value::Table(section) => section.get::<Option<Value>>(name),
        _ => Ok(None),
    };
    let cmds_of = |table: &Table| {
        within(table, "term", "cmds")?
            .as_ref()
            .map(cmds)
            .transpose()
    };

    let mut projects = Vec::new();
    config
        .get::<Table>("projects")?
        .for_each(|dir: Text, project: Table| {
            let marks = within(&project, "mark", "marks")?
                .as_ref()
                .map(marks)
                .transpose()?;
            let marks = marks
                .into_iter()
                .flatten()
                .map(|(name, at)| (name, at.unwrap_or_default()));
            projects.push(Preset::new(&dir, cmds_of(&project)?, marks.collect()));
            Ok(())
        })?;
    Ok(Settings {
        scope: if config.get::<String>("scope")? == "cwd" {
            Scope::Cwd
        } else {
            Scope::Root
        },
        per_branch: config.get("mark_branch")?,
        save_on_change: config.get("save_on_change")?,
        cmds: cmds_of(config)?.unwrap_or_default(),
        projects,
    })
}
