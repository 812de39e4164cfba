//! `_private.send`: trimming, cells and context templates.

use mlua::{BString, FromLua, Lua, Table, Value};

use super::guard::Exports;
use crate::{
    bytes::to_path,
    send::{
        cells::{self, Syntax},
        context::{self, Entry, Failure},
        lines,
    },
};

pub fn register(private: &Exports) -> mlua::Result<()> {
    let send = private.namespace("send")?;
    send.function("trim", |_, text: BString| {
        let (text, indent) = lines::trim(&text);
        Ok((BString::from(text), BString::from(indent)))
    })?;
    send.function("cell", cell)?;
    send.set("PLACEHOLDERS", context::PLACEHOLDERS)?;
    send.function("placeholders", |_, template: BString| {
        Ok(context::placeholders(&template))
    })?;
    send.function(
        "fill",
        |_, (template, values, directory): (BString, Table, BString)| {
            let read = |name| Ok((name, values.raw_get(name)?));
            let names = context::placeholders(&template).into_iter();
            let values: Vec<_> = names.map(read).collect::<mlua::Result<_>>()?;
            let text = context::fill(&template, &values, &to_path(&directory))?;
            Ok(BString::from(text))
        },
    )
}

/// Lua counts rows from 1, and the core from 0.
fn cell(
    lua: &Lua,
    (lines, row, commentstring): (Vec<BString>, usize, Option<BString>),
) -> mlua::Result<Table> {
    let lines: Vec<&[u8]> = lines.iter().map(AsRef::as_ref).collect();
    let syntax = match &commentstring {
        Some(commentstring) => Syntax::Markers { commentstring },
        None => Syntax::Fences,
    };
    let (cells, row) = (cells::find(&lines, syntax), row.saturating_sub(1));
    let found = lua.create_table()?;
    if let Some(cell) = (cells.iter()).find(|it| it.is_code && it.extent.contains(&row)) {
        found.set("first", cell.body.start + 1)?;
        found.set("last", cell.body.end)?;
    }
    let next = cells::next_code_row(&lines, &cells, row);
    found.set("next", next.map(|row| row + 1))?;
    Ok(found)
}

fn entry(table: Table) -> mlua::Result<Entry> {
    let path: Option<BString> = table.raw_get("path")?;
    let text: Option<BString> = table.raw_get("text")?;
    Ok(Entry {
        path: path.map(|it| to_path(&it)),
        line: table.raw_get("line")?,
        last_line: table.raw_get("last_line")?,
        column: table.raw_get("column")?,
        text: text.unwrap_or_default().into(),
    })
}

impl FromLua for context::Value {
    fn from_lua(value: Value, lua: &Lua) -> mlua::Result<Self> {
        let table = Table::from_lua(value, lua)?;
        let Some(status) = table.raw_get("status")? else {
            let entries = table.sequence_values().map(|it| entry(it?));
            return Ok(Self::Entries(entries.collect::<mlua::Result<_>>()?));
        };
        Ok(Self::Failure(Failure {
            command: table.raw_get::<BString>("command")?.into(),
            directory: to_path(&table.raw_get::<BString>("directory")?),
            status,
            output: table.raw_get::<BString>("output")?.into(),
        }))
    }
}
