use std::{collections::HashMap, path::Path};

use mlua::{BString, Function, Lua, Table};

use super::guard::Exports;
use crate::{
    bytes,
    locations::{self, Entry, Output, Severity, Wrapping},
};

pub fn register(private: &Exports) -> mlua::Result<()> {
    let exports = private.namespace("locations")?;
    exports.function("items", |lua, (output, buffer_of): (Table, Function)| {
        items(lua, read(&output, |output| output.entries())?, &buffer_of)
    })?;
    exports.function("target", |_, (output, row, column): (Table, _, _)| {
        let target = read(&output, |output| output.target(row, column))?;
        let position = target.as_ref().and_then(|target| target.position);
        Ok((
            target.map(|target| name(&target.file)),
            position.map(|position| position.line),
            position.and_then(|position| position.column),
        ))
    })?;
    exports.function("process_directories", |_, pid| {
        let directories = locations::process_directories(pid);
        Ok(directories.iter().map(|it| name(it)).collect::<Vec<_>>())
    })
}

fn name(path: &Path) -> BString {
    bytes::from_os(path).into()
}

/// Lends `body` the `tinyterm.Output` in `table`.
fn read<R>(table: &Table, body: impl FnOnce(&Output) -> R) -> mlua::Result<R> {
    let text = table.get::<mlua::LuaString>("text")?.as_bytes();
    let directories: Vec<BString> = table.get("directories")?;
    let directories: Vec<_> = directories.iter().map(|it| bytes::to_path(it)).collect();
    let widths: Option<Vec<usize>> = table.get("widths")?;
    let strwidth: Function = table.get("strwidth")?;
    // A row that cannot be measured is taken not to reach the edge.
    let measure = &|text: &str| strwidth.call(text).unwrap_or(0);
    Ok(body(&Output {
        text: &bytes::lossy(&text),
        directories: &directories,
        wrapping: widths.as_deref().map(|widths| Wrapping { widths, measure }),
    }))
}

/// Items for `setqflist`. They carry buffer numbers, since it would look a name up for every item.
fn items(lua: &Lua, entries: Vec<Entry>, buffer_of: &Function) -> mlua::Result<Table> {
    let items = lua.create_table_with_capacity(entries.len(), 0)?;
    let mut buffers = HashMap::new();
    for entry in entries {
        let buffer = match buffers.get(&entry.file) {
            Some(&buffer) => buffer,
            None => buffer_of.call::<i32>(name(&entry.file))?,
        };
        buffers.insert(entry.file, buffer);
        let item = lua.create_table_with_capacity(0, 5)?;
        item.raw_set("bufnr", buffer)?;
        item.raw_set("lnum", entry.position.line)?;
        item.raw_set("col", entry.position.column)?;
        item.raw_set("type", entry.severity.map(letter))?;
        // A NUL would make Neovim take the text for a blob.
        item.raw_set("text", entry.message.replace('\0', " "))?;
        items.raw_push(item)?;
    }
    Ok(items)
}

fn letter(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "E",
        Severity::Warning => "W",
        Severity::Info => "I",
        Severity::Note => "N",
    }
}
