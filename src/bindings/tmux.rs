//! `_private.tmux`: the runner, for any server.

use std::time::Duration;

use mlua::{BString, Table};

use super::guard::Exports;
use crate::{bytes, tmux::Server};

pub fn register(private: &Exports) -> mlua::Result<()> {
    let tmux = private.namespace("tmux")?;
    tmux.function("run", |_, (argv, opts): (Table, Option<Table>)| {
        let commands: Vec<Vec<BString>> = if argv.get::<mlua::Value>(1)?.is_table() {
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
