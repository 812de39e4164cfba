//! `_private.tmux`: persistent terminals, and the windows of the tmux that Neovim runs in.

mod persist;

use std::time::Duration;

use mlua::{BString, Table, UserData, UserDataFields, Value};

use super::{
    describe::invalid,
    guard::{Exports, Methods},
};
use crate::{
    bytes,
    error::Result,
    tmux::{Server, Target, Windows},
};

pub fn register(private: &Exports) -> mlua::Result<()> {
    let tmux = private.namespace("tmux")?;
    persist::register(&tmux)?;
    tmux.function("windows", |_, ()| Ok(Windows::default()))?;
    tmux.function("run", |_, (argv, opts): (Table, Option<Table>)| {
        let commands: Vec<Vec<BString>> = if argv.get::<Value>(1)?.is_table() {
            argv.sequence_values().collect::<mlua::Result<_>>()?
        } else {
            vec![argv.sequence_values().collect::<mlua::Result<_>>()?]
        };
        let (mut server, mut stdin) = (Server::new(None), None);
        if let Some(opts) = opts {
            let socket: Option<BString> = opts.get("socket")?;
            let timeout: Option<u64> = opts.get("timeout")?;
            server.socket = socket.map(|socket| bytes::to_path(&socket));
            server.timeout = timeout.map_or(server.timeout, Duration::from_millis);
            stdin = opts.get::<Option<BString>>("stdin")?.map(Vec::from);
        }
        Ok(match server.ask(&commands, stdin.as_deref())? {
            Ok(output) => (Some(BString::from(output)), None),
            Err(complaint) => (None, Some(complaint)),
        })
    })
}

impl UserData for Windows {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.method_mut("go", |_, this, idx| Ok(this.go(&target(idx)?)?));
        fields.method_mut(
            "send",
            |_, this, (idx, text, enter): (Value, BString, bool)| {
                Ok(this.send(&target(idx)?, &text, enter)?)
            },
        );
        fields.method_mut("close_all", |_, this, ()| Ok(this.close_all()?));
    }
}

fn target(value: Value) -> Result<Target> {
    match &value {
        Value::Integer(number @ 0..) => Ok(Target::Numbered(number.unsigned_abs())),
        Value::String(name) if !name.as_bytes().is_empty() => {
            Ok(Target::Named(name.to_string_lossy()))
        }
        _ => Err(invalid("idx", "a window number or a tmux target", &value)),
    }
}
