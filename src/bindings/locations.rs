use std::{collections::HashMap, path::Path, rc::Rc};

use mlua::{BString, Function, Lua, Table};
use serde::Serialize;

use super::guard::Exports;
use crate::{
    bytes,
    locations::{Entry, Output, Severity, Target, Wrapping},
    terminal::process,
};

pub fn register(private: &Exports) -> mlua::Result<()> {
    let exports = private.namespace("locations")?;
    exports.function("items", |_, (output, buffer_of): (Table, Function)| {
        items(&read(&output, |output| output.entries())?, &buffer_of)
    })?;
    exports.function("error_rows", |_, output: Table| {
        let entries = read(&output, |output| output.entries())?;
        let is_error =
            |entry: &&Entry| !matches!(entry.severity, Some(Severity::Note | Severity::Info));
        Ok(entries
            .iter()
            .filter(is_error)
            .map(|entry| entry.index)
            .collect::<Vec<_>>())
    })?;
    exports.function(
        "targets",
        |lua, (output, row, column, search): (Table, _, _, Function)| {
            // A name that Neovim cannot search for is not in 'path'.
            let search = |name: &str| {
                let files: Vec<BString> = search.call(name).unwrap_or_default();
                files.iter().map(|file| bytes::to_path(file)).collect()
            };
            let targets = read(&output, |output| output.targets(row, column, &search))?;
            targets
                .iter()
                .map(|target| target_table(lua, target))
                .collect::<mlua::Result<Vec<_>>>()
        },
    )?;
    exports.function("url", |_, (output, row, column): (Table, _, _)| {
        read(&output, |output| output.url(row, column))
    })?;
    exports.function("process_directories", |_, pid| {
        let directories = process::directories(pid);
        Ok(directories.iter().map(|it| name(it)).collect::<Vec<_>>())
    })
}

fn name(path: &Path) -> BString {
    bytes::from_os(path).into()
}

/// A `tinyterm.Target`.
fn target_table(lua: &Lua, target: &Target) -> mlua::Result<Table> {
    let table = lua.create_table()?;
    table.set("file", name(&target.file))?;
    table.set("line", target.position.map(|position| position.line))?;
    table.set(
        "column",
        target.position.and_then(|position| position.column),
    )?;
    Ok(table)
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

/// An item for `setqflist`. It has a buffer number, since a name would be looked up every time.
#[derive(Serialize)]
struct Item {
    bufnr: i32,
    lnum: u32,
    col: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    end_lnum: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    end_col: Option<u32>,
    r#type: &'static str,
    text: String,
}

/// As JSON, which Neovim turns into tables several times faster than we can build them.
pub(super) fn items(entries: &[Entry], buffer_of: &Function) -> mlua::Result<String> {
    let mut items = Vec::with_capacity(entries.len());
    let mut buffers = HashMap::new();
    for run in entries.chunk_by(|a, b| Rc::ptr_eq(&a.file, &b.file)) {
        let file = &run[0].file;
        let bufnr = match buffers.get(file) {
            Some(&bufnr) => bufnr,
            None => buffer_of.call(name(file))?,
        };
        buffers.insert(file, bufnr);
        items.extend(run.iter().map(|entry| Item {
            bufnr,
            lnum: entry.position.line,
            col: entry.position.column.unwrap_or(0),
            end_lnum: entry.end.map(|end| end.line),
            end_col: entry.end.and_then(|end| end.column),
            r#type: entry.severity.map_or("", letter),
            // A NUL would make Neovim take the text for a blob.
            text: entry.message.replace('\0', " "),
        }));
    }
    serde_json::to_string(&items).map_err(mlua::Error::external)
}

fn letter(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "E",
        Severity::Warning => "W",
        Severity::Info => "I",
        Severity::Note => "N",
    }
}
