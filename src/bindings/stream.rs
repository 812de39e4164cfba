use std::{
    path::Path,
    time::{Instant, SystemTime},
};

use mlua::{
    BString, Function, IntoLua, Lua, LuaString, Table, UserData, UserDataFields, UserDataRefMut,
    Value,
};

use super::{
    guard::{Exports, Methods},
    locations::items,
};
use crate::{
    bytes,
    locations::{Entry, Severity},
    shell::{Change, Command, Events, Region, Stream},
    terminal::process,
};

pub fn register(private: &Exports) -> mlua::Result<()> {
    private.function(
        "stream",
        |_, (line, directory, secret): (Option<BString>, BString, Option<BString>)| {
            let directory = bytes::to_path(&directory);
            Ok(Stream::new(
                line.map(Vec::from),
                directory,
                secret.map(Vec::from),
            ))
        },
    )
}

impl UserData for Stream {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        add_input(fields);
        add_state(fields);
        add_commands(fields);
        add_layout(fields);
    }
}

fn add_input(fields: &mut impl Methods<Stream>) {
    fields.method_mut("set_pid", |_, this, pid| {
        this.pid = Some(pid);
        Ok(())
    });
    fields.method_mut("resize", |_, this, (width, height)| {
        this.resize(width, height);
        Ok(())
    });
    fields.method_mut("feed", |_, this, (output, is_replay): (LuaString, bool)| {
        Ok(feed(this, &output.as_bytes(), is_replay))
    });
    fields.method_mut("finish", |_, this, status| {
        this.finish(status, Instant::now());
        Ok(())
    });
}

fn add_state(fields: &mut impl Methods<Stream>) {
    fields.method("is_idle", |_, this, ()| Ok(this.is_idle()));
    fields.method("directory", |_, this, ()| Ok(this.directory().map(name)));
    fields.method("bracketed_paste", |_, this, ()| Ok(this.bracketed_paste()));
    fields.method("cursor_line", |_, this, ()| {
        Ok(BString::from(this.cursor_line()))
    });
    fields.method("is_full_screen", |_, this, ()| Ok(this.is_full_screen()));
}

fn add_commands(fields: &mut impl Methods<Stream>) {
    fields.method("command", |lua, this, number: Option<usize>| {
        let number = number.unwrap_or(this.history().last_number());
        this.history().get(number).into_lua(lua)
    });
    fields.method("numbers", |_, this, ()| {
        let last = this.history().last_number();
        Ok((last + 1 - this.history().commands().len(), last))
    });
    fields.method("last_failed", |lua, this, ()| {
        this.history().last_failed().into_lua(lua)
    });
    fields.method(
        "output",
        |lua, this, (number, max): (Option<usize>, Option<usize>)| {
            let number = number.unwrap_or(this.history().last_number());
            let lines = this.output(number, max.unwrap_or(usize::MAX));
            lua.create_sequence_from(lines.into_iter().map(BString::from))
        },
    );
    fields.function("locations", locations);
    fields.method_mut("scan_ahead", |_, this, (number, count)| {
        Ok(this.scan_ahead(number, count))
    });
}

fn add_layout(fields: &mut impl Methods<Stream>) {
    fields.method("has_recent_failure", |_, this, ()| {
        Ok(this.has_recent_failure())
    });
    fields.method(
        "regions",
        |lua, this, (text, first_row, is_thorough): (LuaString, usize, bool)| {
            let regions = this.regions(&rows_of(&text.as_bytes()), is_thorough);
            let tables = regions.iter().map(|it| region_table(lua, it, first_row));
            tables.collect::<mlua::Result<Vec<_>>>()
        },
    );
    fields.method_mut(
        "context",
        |lua, this, (text, index, column): (LuaString, usize, usize)| {
            look_at_processes(this);
            let context = this.context(&rows_of(&text.as_bytes()), index, column);
            let table = lua.create_table()?;
            let directories = context.directories.iter().map(|it| name(it));
            table.set("directories", lua.create_sequence_from(directories)?)?;
            if let Some(excerpt) = context.excerpt {
                table.set("text", BString::from(excerpt.lines.join(&b'\n')))?;
                table.set("row", excerpt.index)?;
                table.set("column", excerpt.column)?;
            }
            Ok(table)
        },
    );
}

/// Nothing if the output brought only text, which spares a table for each piece of a flood.
fn feed(stream: &mut Stream, output: &[u8], is_replay: bool) -> Option<Events> {
    let now = (!is_replay).then(Instant::now);
    let events = stream.feed(output, now);
    if now.is_some_and(|now| stream.is_due_for_directories(now)) {
        look_at_processes(stream);
    }
    Some(events).filter(|events| *events != Events::default())
}

/// A script may change its directory without any report, which only its process can tell.
fn look_at_processes(stream: &mut Stream) {
    if let Some(pid) = stream.pid {
        stream.see_directories(process::directories(pid));
    }
}

type LocationsArguments = (
    UserDataRefMut<Stream>,
    Option<usize>,
    usize,
    Function,
    Option<usize>,
);

fn locations(
    lua: &Lua,
    (mut stream, number, from, buffer_of, max): LocationsArguments,
) -> mlua::Result<(String, Table)> {
    look_at_processes(&mut stream);
    let number = number.unwrap_or(stream.history().last_number());
    let found = stream.locations(number).unwrap_or_default();
    let all = || found.settled.iter().chain(&found.provisional);
    let count = |severity| all().filter(|it| it.severity == Some(severity)).count();
    let counts = lua.create_table_from([
        ("total", found.settled.len() + found.provisional.len()),
        ("settled", found.settled.len()),
        ("errors", count(Severity::Error)),
        ("warnings", count(Severity::Warning)),
    ])?;
    let wanted = all().skip(from).take(max.unwrap_or(usize::MAX));
    let wanted: Vec<Entry> = wanted.cloned().collect();
    // Adding a buffer runs autocommands, which may use the stream.
    drop(stream);
    Ok((items(&wanted, &buffer_of)?, counts))
}

fn rows_of(text: &[u8]) -> Vec<&[u8]> {
    text.split(|&byte| byte == b'\n').collect()
}

fn name(path: &Path) -> BString {
    bytes::from_os(path).into()
}

fn region_table(lua: &Lua, region: &Region, first_row: usize) -> mlua::Result<Table> {
    let table = lua.create_table()?;
    table.set("number", region.number)?;
    table.set("code", region.status)?;
    table.set("prompt", region.prompt.map(|row| first_row + row))?;
    table.set("first", first_row + region.output.start)?;
    table.set("last", first_row + region.output.end - 1)?;
    Ok(table)
}

impl IntoLua for &Command {
    fn into_lua(self, lua: &Lua) -> mlua::Result<Value> {
        let since_epoch = |at: Instant| {
            SystemTime::UNIX_EPOCH
                .elapsed()
                .ok()?
                .checked_sub(at.elapsed())
        };
        let ended = self.ended_at.and_then(since_epoch).unwrap_or_default();
        let table = lua.create_table()?;
        table.set("number", self.number)?;
        table.set("cmd", self.line.clone().map(BString::from))?;
        table.set("cwd", name(&self.directory))?;
        table.set("code", self.status)?;
        table.set("duration", self.duration().map(|it| it.as_secs_f64()))?;
        table.set("running", self.is_running())?;
        table.set("ended", (!self.is_running()).then_some(ended.as_secs_f64()))?;
        Ok(Value::Table(table))
    }
}

impl IntoLua for Events {
    fn into_lua(self, lua: &Lua) -> mlua::Result<Value> {
        let (changes, notifications) = (lua.create_table()?, lua.create_table()?);
        for change in self.changes {
            changes.push(lua.create_table_from([match change {
                Change::Started(number) => ("started", number),
                Change::Ended(number) => ("ended", number),
            }])?)?;
        }
        for (osc, payload) in self.notifications {
            let notification = lua.create_table_from([("osc", osc)])?;
            notification.set("payload", BString::from(payload))?;
            notifications.push(notification)?;
        }
        let table = lua.create_table()?;
        table.set("changes", changes)?;
        table.set("bell", self.bell)?;
        table.set("notifications", notifications)?;
        Ok(Value::Table(table))
    }
}
