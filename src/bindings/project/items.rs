//! The workspace's methods for lists of items.

use mlua::{Lua, Table, UserData, UserDataFields, UserDataRef, UserDataRefMut, Value};

use super::values::{index, key, slot, text, with_gaps};
use crate::{
    bindings::{describe::invalid, guard::Methods},
    bytes,
    project::{ItemEdit, ItemView, ShownItem, Text, Workspace},
};

impl UserData for ItemView {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.method_mut("set_dir", |_, this, dir: Text| {
            this.set_dir(&bytes::to_path(&dir));
            Ok(())
        });
    }
}

pub fn add_methods(fields: &mut impl Methods<Workspace>) {
    fields.method_mut(
        "open_items",
        |_, this, (name, own_key, dir): (Option<Text>, Option<Text>, Text)| {
            Ok(this.open_items(name, key(own_key, &dir), &bytes::to_path(&dir))?)
        },
    );
    fields.method(
        "are_items_current",
        |_, this, view: UserDataRef<ItemView>| Ok(this.are_items_current(&view)),
    );
    fields.method_mut(
        "read_items",
        |lua, this, mut view: UserDataRefMut<ItemView>| {
            let Some(slots) = this.read_items(&mut view)? else {
                return Ok(None);
            };
            let table = lua.create_table()?;
            for (slot, item) in slots.into_iter().enumerate() {
                table.set(
                    slot + 1,
                    item.map(|item| item_table(lua, item)).transpose()?,
                )?;
            }
            Ok(Some(table))
        },
    );
    fields.method_mut(
        "write_items",
        |_, this, (mut view, slots, unique_names): (UserDataRefMut<ItemView>, Value, bool)| {
            let slots = with_gaps(&slots, |edit| item_edit(edit).map(Some))?;
            Ok(this.write_items(&mut view, slots, unique_names)?)
        },
    );
}

/// From a `tinyterm.ItemEdit`.
fn item_edit(edit: &Value) -> mlua::Result<ItemEdit> {
    let Value::Table(item) = edit else {
        let slot = slot(edit).ok_or_else(|| invalid("item", "a slot or a table", edit))?;
        return Ok(ItemEdit::Unchanged(slot));
    };
    Ok(ItemEdit::Encoded {
        name: text("the name of an item", &item.get("name")?)?,
        data: text("the result of encode", &item.get("data")?)?,
    })
}

/// Makes a `tinyterm.ShownItem`.
fn item_table(lua: &Lua, item: ShownItem) -> mlua::Result<Table> {
    let table = lua.create_table()?;
    table.set("name", item.name)?;
    table.set("row", item.cursor.row)?;
    table.set("col", item.cursor.col)?;
    table.set("data", item.data)?;
    table.set("old_name", item.old_name)?;
    table.set("origin", index(item.origin))?;
    table.set("is_changed", item.is_changed)?;
    Ok(table)
}
