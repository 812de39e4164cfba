//! The workspace's methods. Each looks up the current project again, and rereads it if it changed.

use mlua::{Lua, Table, UserData, UserDataFields, UserDataRef, Value};

use super::{
    items,
    values::{self, cursor, index, mark_table, new_slot, slot, text},
};
use crate::{
    bindings::guard::Methods,
    bytes,
    project::{Current, Cursor, Mark, Snapshot, Text, Workspace, from_line},
};

/// The list that a menu opened on, the lines that it last saved, and its lines now.
type MenuEdit = (UserDataRef<Snapshot>, Vec<Text>, Vec<Text>);

impl UserData for Snapshot {}

impl UserData for Workspace {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        store(fields);
        read_marks(fields);
        change_marks(fields);
        cmds(fields);
        menus(fields);
        items::add_methods(fields);
    }
}

fn store(fields: &mut impl Methods<Workspace>) {
    fields.method_mut("configure", |_, this, config: Table| {
        this.configure(values::settings(&config)?);
        Ok(())
    });
    fields.method_mut("set_key", |_, this, (name, dir): (Option<Text>, Text)| {
        this.set_key(values::key(name, &dir));
        Ok(())
    });
    fields.method_mut("save", |_, this, ()| Ok(this.save()?));
    fields.method_mut("check", |_, this, ()| Ok(this.check()?));
    fields.method_mut("take_warnings", |_, this, ()| Ok(this.take_warnings()));
    fields.method("is_saved", |_, this, ()| Ok(this.is_saved()));
    fields.method_mut("where", |_, this, ()| {
        let current = this.current()?;
        let [root, store] =
            [current.root(), current.store()].map(|path| Text(bytes::from_os(path)));
        Ok((root, store, current.branch().map(str::to_owned)))
    });
}

fn read_marks(fields: &mut impl Methods<Workspace>) {
    fields.method_mut("find_cached", |_, this, name| {
        Ok((index(this.find_cached(name)), this.has_warnings()))
    });
    fields.method_mut("find", |_, this, name: Text| {
        Ok(index(this.current()?.find(&name)))
    });
    fields.method_mut("length", |_, this, ()| {
        Ok(this.current()?.marks().slots().len())
    });
    fields.method_mut("named_list_count", |_, this, ()| {
        Ok(this.current()?.named_list_count())
    });
    fields.method_mut("labels", |_, this, ()| Ok(this.current()?.labels()));
    fields.method_mut("marks", |lua, this, ()| {
        let current = this.current()?;
        let slots = current.marks().slots().iter();
        slots
            .map(|mark| for_lua(lua, &current, mark.as_ref()))
            .collect::<mlua::Result<Vec<_>>>()
    });
    fields.method_mut("get", |lua, this, at: Value| {
        let current = this.current()?;
        let Some(mark) = slot(&at).and_then(|slot| current.marks().slots().get(slot)) else {
            return Ok((None, None));
        };
        let path = mark
            .as_ref()
            .map(|mark| Text(bytes::from_os(current.path_of(mark))));
        Ok((Some(for_lua(lua, &current, mark.as_ref())?), path))
    });
    fields.method_mut("neighbours", |_, this, name: Text| {
        let current = this.current()?;
        let from = current.find(&name);
        Ok((
            index(current.marks().before(from)),
            index(current.marks().after(from)),
        ))
    });
}

fn change_marks(fields: &mut impl Methods<Workspace>) {
    fields.method_mut("add", |_, this, (name, row, col): (Text, Value, Value)| {
        Ok(this.current()?.add(&name, cursor(&row, &col)?)?)
    });
    fields.method_mut(
        "put",
        |_, this, (at, name, row, col): (Value, Text, Value, Value)| {
            Ok(this
                .current()?
                .put(new_slot(&at)?, &name, cursor(&row, &col)?)?)
        },
    );
    fields.method_mut(
        "move_cursor",
        |_, this, (name, row, col): (Text, u32, u32)| {
            Ok(this.current()?.move_cursor(&name, Cursor { row, col })?)
        },
    );
    fields.method_mut("remove", |_, this, name: Text| {
        Ok(this.current()?.remove(&name)?)
    });
    fields.method_mut("follow_moves", |_, this, ()| Ok(this.follow_moves()?));
    fields.method_mut("trim", |_, this, ()| Ok(this.current()?.trim()?));
    fields.method_mut("rename", |_, this, (from, to): (Text, Text)| {
        Ok(this.current()?.rename(&from, &to)?)
    });
    fields.method_mut("replace", |_, this, list: Value| {
        let marks = values::marks(&list)?;
        Ok(this.current()?.replace(&marks)?)
    });
}

fn cmds(fields: &mut impl Methods<Workspace>) {
    fields.method_mut("cmds", |_, this, ()| Ok(this.current()?.cmds()));
    fields.method_mut("add_cmd", |_, this, cmd: Value| {
        Ok(this.current()?.add_cmd(text("command", &cmd)?)?)
    });
    fields.method_mut("remove_cmd", |_, this, at: Value| match slot(&at) {
        Some(slot) => Ok(this.current()?.remove_cmd(slot)?),
        None => Ok(false),
    });
    fields.method_mut("set_cmds", |_, this, list: Value| {
        Ok(this.current()?.set_cmds(values::cmds(&list)?)?)
    });
}

fn menus(fields: &mut impl Methods<Workspace>) {
    fields.method_mut("open_marks", |_, this, ()| {
        let current = this.current()?;
        Ok((current.snapshot(), current.mark_lines()))
    });
    fields.method_mut("open_cmds", |_, this, ()| {
        let current = this.current()?;
        Ok((current.snapshot(), current.cmd_lines()))
    });
    fields.method_mut("edit_marks", |_, this, (opened, base, lines): MenuEdit| {
        Ok(this
            .at_snapshot(&opened)
            .edit_marks(&opened, &base, &lines)?)
    });
    fields.method_mut("edit_cmds", |_, this, (opened, base, lines): MenuEdit| {
        Ok(this.at_snapshot(&opened).edit_cmds(&base, &lines)?)
    });
    fields.method("cmd_on", |_, _, line: Text| Ok(from_line(&line)));
    fields.method_mut(
        "file_on",
        |_, this, (opened, line): (UserDataRef<Snapshot>, Text)| {
            Ok(this
                .at_snapshot(&opened)
                .path_on(&line)
                .map(|path| Text(bytes::from_os(path))))
        },
    );
    fields.method_mut(
        "missing",
        |_, this, (opened, lines): (UserDataRef<Snapshot>, Vec<Text>)| {
            let missing = this.at_snapshot(&opened).missing(&lines);
            Ok(missing.into_iter().map(|line| line + 1).collect::<Vec<_>>())
        },
    );
}

/// Lua gets an empty slot as a mark with an empty name.
fn for_lua(lua: &Lua, current: &Current, mark: Option<&Mark>) -> mlua::Result<Table> {
    let (name, cursor) = mark
        .map(|mark| (current.name_of(mark), mark.cursor))
        .unwrap_or_default();
    mark_table(lua, name, cursor)
}
