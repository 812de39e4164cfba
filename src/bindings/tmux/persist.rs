//! The store of persistent terminals, and an editor's attachment to one of them.

use std::collections::BTreeMap;

use mlua::{BString, FromLua, Lua, Table, UserData, UserDataFields, Value};

use crate::{
    bindings::guard::{Exports, Methods},
    bytes::{from_os, to_path},
    tmux::persist::{Attachment, Launch, Outcome, Request, Store},
};

pub fn register(tmux: &Exports) -> mlua::Result<()> {
    tmux.function(
        "store",
        |_, (folder, tmux, scripts): (BString, BString, BString)| {
            Ok(Store::new(
                to_path(&folder),
                to_path(&tmux),
                to_path(&scripts),
            ))
        },
    )
}

impl UserData for Store {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.method("list", |lua, this, tid: Option<String>| {
            let list = lua.create_table()?;
            for listed in this.list()? {
                let item = lua.create_table()?;
                item.set("matches", tid.as_ref().map(|tid| listed.has_id(tid)))?;
                item.set("problem", listed.problem())?;
                item.set("name", listed.entry.name)?;
                item.set("record", listed.record.ok())?;
                item.set("failure", listed.failure)?;
                list.push(item)?;
            }
            Ok(list)
        });
        fields.method("open", |_, this, request: Request| Ok(this.open(&request)?));
        fields.method("kill", |_, this, name: String| Ok(this.kill(&name)?));
    }
}

impl UserData for Attachment {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.method("name", |_, this, ()| Ok(this.entry.name.clone()));
        fields.method("folder", |_, this, ()| {
            Ok(BString::from(from_os(this.entry.folder())))
        });
        fields.method("command", |_, this, background: BString| {
            Ok(Vec::from_iter(
                this.command(&background).into_iter().map(BString::from),
            ))
        });
        fields.method("secret", |_, this, ()| Ok(this.secret().map(BString::from)));
        fields.method("program_pid", |_, this, ()| Ok(this.program_pid()));
        fields.method("has_output", |_, this, ()| Ok(this.has_output()));
        fields.method_mut("read", |lua, this, ()| {
            let Some((piece, copied)) = this.read() else {
                return Ok(None);
            };
            let copied = copied
                .into_iter()
                .map(|it| (it.register, BString::from(it.base64)));
            let table = lua.create_table()?;
            table.set("bytes", BString::from(piece.bytes))?;
            table.set("is_replay", piece.is_replay)?;
            table.set("copied", lua.create_table_from(copied)?)?;
            Ok(Some(table))
        });
        fields.method_mut("forward_keyboard_mode", |_, this, tty: BString| {
            this.forward_keyboard_mode(&to_path(&tty));
            Ok(())
        });
        fields.method_mut("release", |_, this, has_shown_end: bool| {
            Ok(match this.release(has_shown_end) {
                Outcome::Detached => "detached",
                Outcome::Ended => "ended",
                Outcome::Lost => "lost",
            })
        });
    }
}

impl FromLua for Request {
    fn from_lua(value: Value, lua: &Lua) -> mlua::Result<Self> {
        let request = Table::from_lua(value, lua)?;
        Ok(Self {
            tid: request.get("tid")?,
            record: request.get("record")?,
            launch: request.get("launch")?,
            size: [request.get("columns")?, request.get("rows")?],
            known: request.get("known")?,
            taken: request.get("taken")?,
        })
    }
}

impl FromLua for Launch {
    fn from_lua(value: Value, lua: &Lua) -> mlua::Result<Self> {
        let launch = Table::from_lua(value, lua)?;
        let argv: Vec<BString> = launch.get("command")?;
        let env: BTreeMap<BString, BString> = launch.get("env")?;
        Ok(Self {
            argv: argv.into_iter().map(Vec::from).collect(),
            cwd: to_path(&launch.get::<BString>("cwd")?),
            env: env
                .into_iter()
                .map(|(name, value)| (name.into(), value.into()))
                .collect(),
            clear_env: launch.get("clear_env")?,
            secret: launch.get::<Option<BString>>("secret")?.map(Vec::from),
        })
    }
}
