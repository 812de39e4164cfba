//! The `Terminal` userdata. No method calls Lua, so no borrow outlives a call.

use std::{cell::RefCell, rc::Rc, time::Instant};

use mlua::{BString, Lua, Value};

use super::{super::guard::Methods, arguments};
use crate::terminal::{
    Terminal,
    lifecycle::{AutoClose, Ending, Status},
    process,
    registry::Shared,
};

/// The longest name that a message or a list shows in full.
const MAX_LABEL_CELLS: usize = 60;
/// A name that is cut shorter than this no longer identifies its terminal.
const MIN_LABEL_CELLS: usize = 10;

pub struct LuaTerminal(pub Shared);

impl LuaTerminal {
    pub fn create(lua: &Lua, (cmd, opts): (Value, Value)) -> mlua::Result<Self> {
        let opts = arguments::options(lua, opts)?;
        let identity = arguments::identity(lua, &cmd, &opts)?;
        let shell = arguments::optional_text(lua, &opts, "shell")?;
        let name = arguments::optional_text(lua, &opts, "name")?
            .unwrap_or_else(|| identity.default_name(shell.as_deref().unwrap_or(b"shell")));
        Ok(Self(Rc::new(RefCell::new(Terminal::new(&identity, name)))))
    }

    /// The name on one line, cut to `room` cells but never below `MIN_LABEL_CELLS`.
    pub(super) fn label(&self, room: Option<i64>) -> String {
        let cells = room.map_or(MAX_LABEL_CELLS, |room| usize::try_from(room).unwrap_or(0));
        let cells = cells.clamp(MIN_LABEL_CELLS, MAX_LABEL_CELLS);
        self.0.borrow().label(cells).0
    }
}

fn ending(code: i32, in_sight: bool, notify_after: &Value) -> Ending {
    Ending {
        code,
        at: Instant::now(),
        in_sight,
        notify_after: arguments::duration(notify_after),
    }
}

pub fn add_public(fields: &mut impl Methods<LuaTerminal>) {
    fields.method("id", |_, this, ()| Ok(this.0.borrow().id));
    fields.method("tid", |_, this, ()| Ok(this.0.borrow().tid.clone()));
    fields.method("name", |_, this, ()| {
        Ok(BString::from(this.0.borrow().name.clone()))
    });
    fields.method("status", |_, this, ()| {
        let status = this.0.borrow().life.status();
        let code = match status {
            Status::Failed(code) => Some(code),
            Status::Succeeded => Some(0),
            _ => None,
        };
        Ok((status.name(), code))
    });
}

pub fn add_lifecycle(fields: &mut impl Methods<LuaTerminal>) {
    fields.method("_label", |_, this, room| Ok(this.label(room)));
    fields.method("_icon", |_, this, ()| Ok(this.0.borrow().icon()));
    fields.method("_is_running", |_, this, ()| {
        Ok(this.0.borrow().life.running_since().is_some())
    });
    fields.method("_start", |_, this, pid: u32| {
        process::await_exec(pid);
        this.0.borrow_mut().life.start(Instant::now());
        Ok(())
    });
    fields.method("_stop", |_, this, ()| Ok(this.0.borrow_mut().life.stop()));
    fields.method("_detach", |_, this, ()| {
        this.0.borrow_mut().life.detach();
        Ok(())
    });
    fields.method("_reset", |_, this, ()| {
        this.0.borrow_mut().life.reset();
        Ok(())
    });
    fields.method(
        "_exit",
        |_, this, (code, in_sight, notify_after, rule): (i32, bool, Value, AutoClose)| {
            let ending = ending(code, in_sight, &notify_after);
            let verdict = this.0.borrow_mut().life.exit(ending, rule);
            Ok((verdict.close, verdict.notice))
        },
    );
    fields.method("_begin_command", |_, this, line: Option<BString>| {
        let life = &mut this.0.borrow_mut().life;
        life.begin_command(Instant::now(), line.map(Vec::from));
        Ok(())
    });
    fields.method(
        "_end_command",
        |_, this, (code, in_sight, notify_after): (i32, bool, Value)| {
            let ending = ending(code, in_sight, &notify_after);
            Ok(this.0.borrow_mut().life.end_command(ending))
        },
    );
}
