//! The methods of the `Terminal` userdata that queue text for its job and hand it out again.

use std::time::Instant;

use mlua::{BString, Lua, Table};

use super::{super::guard::Methods, object::LuaTerminal};
use crate::{
    bytes::{from_os, to_path},
    error::Error,
    send::{
        message::{Chunk, Kind, Message},
        outbox::Outbox,
        program::{self, Program},
    },
    shell,
    terminal::{backlog::Backlog, process},
};

pub fn add_methods(fields: &mut impl Methods<LuaTerminal>) {
    fields.method("_queue", |_, this, message: Table| {
        if this.0.borrow().life.running_since().is_none() {
            let why = format!("cannot send to {}: its job has ended", this.label(None));
            return Err(Error::Refused(why).into());
        }
        let message = read_message(&message)?;
        this.0.borrow_mut().outbox.push(message);
        Ok(())
    });
    fields.method("_has_queue", |_, this, ()| {
        Ok(!this.0.borrow().outbox.is_empty())
    });
    fields.method("_take_chunks", take_chunks);
    fields.method(
        "_will_write",
        |_, this, (bytes, pid, tty): (usize, u32, BString)| {
            (this.0.borrow_mut().backlog).expect(bytes, pid, &to_path(&tty));
            Ok(())
        },
    );
    fields.method("_foreground_directory", |_, _, pid: u32| {
        let directory = process::directories(pid).into_iter().next();
        Ok(directory.map(|it| BString::from(from_os(it))))
    });
    fields.method("_clear_queue", |_, this, ()| {
        Ok(this.0.borrow_mut().outbox.clear())
    });
    fields.method("_drop_queue", |_, this, ()| {
        let mut terminal = this.0.borrow_mut();
        let unsent = terminal.outbox.clear();
        (terminal.outbox, terminal.backlog) = (Outbox::default(), Backlog::default());
        Ok(unsent)
    });
}

fn text(table: &Table, key: &str) -> mlua::Result<Vec<u8>> {
    let text: Option<BString> = table.raw_get(key)?;
    Ok(text.unwrap_or_default().into())
}

fn read_message(table: &Table) -> mlua::Result<Message> {
    let kind = match (table.raw_get("typed")?, table.raw_get("context")?) {
        (true, _) => Kind::Keys,
        (_, true) => Kind::Context,
        _ => Kind::Code,
    };
    Ok(Message {
        kind,
        text: text(table, "text")?,
        indent: text(table, "indent")?,
        enter: text(table, "enter")?,
    })
}

/// The command line of the program that has the keyboard, past any that have only launched it.
fn running_argv(pid: u32) -> Option<Vec<Vec<u8>>> {
    let mut argvs = process::foreground_argvs(pid);
    argvs.find(|argv| !program::is_launcher(argv))
}

/// Where the system does not say which program has the keyboard, the terminal's command does.
fn read_program(table: &Table, pid: Option<u32>) -> mlua::Result<Program> {
    let argv = pid.and_then(running_argv);
    let command = text(table, "command")?;
    Ok(Program {
        last_line: text(table, "last_line")?,
        cursor_line: text(table, "cursor_line")?,
        argv: argv.unwrap_or_else(|| shell::parse(&command).unwrap_or_default()),
        takes_paste: table.raw_get("takes_paste")?,
        is_idle_shell: table.raw_get("is_idle_shell")?,
        outputs: table.raw_get("outputs")?,
    })
}

/// What to write now, as a list of `{ text, is_paste }`. It is nil if the next message must wait.
fn take_chunks(lua: &Lua, this: &LuaTerminal, program: Table) -> mlua::Result<Option<Table>> {
    let pid = program.raw_get("pid")?;
    let program = read_program(&program, pid)?;
    let is_busy = || pid.is_some_and(process::is_busy);
    let mut terminal = this.0.borrow_mut();
    let started = terminal.life.running_since();
    let chunks =
        started.and_then(|it| (terminal.outbox).take(it, Instant::now(), &program, is_busy));
    drop(terminal);
    let Some(chunks) = chunks else {
        return Ok(None);
    };
    let list = lua.create_table()?;
    for chunk in chunks {
        let (Chunk::Keys(text) | Chunk::Paste(text)) = &chunk;
        let entry = lua.create_sequence_from([lua.create_string(text)?])?;
        entry.push(matches!(chunk, Chunk::Paste(_)))?;
        list.push(entry)?;
    }
    Ok(Some(list))
}
