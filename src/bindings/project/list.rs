//! The public `MarkList`: a list in memory, whose names are compared byte for byte.

use mlua::{MetaMethod, UserData, UserDataFields, UserDataMethods, Value};

use super::values::{cursor, index, mark_table, new_slot, slot, text};
use crate::{
    bindings::guard::Methods,
    error::Result,
    project::{Mark, MarkList},
};

fn mark((file, row, col): (Value, Value, Value)) -> Result<Mark> {
    Mark::new(text("file", &file)?, cursor(&row, &col)?)
}

impl UserData for MarkList {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.method_mut("add", |_, this, args| Ok(this.add(mark(args)?)? + 1));
        fields.method_mut("set", |_, this, (at, file, row, col): (Value, _, _, _)| {
            Ok(this.put(new_slot(&at)?, mark((file, row, col))?)?)
        });
        fields.method_mut("remove", |_, this, file: Value| {
            Ok(index(
                this.remove(&text("file", &file)?).map(|(slot, _)| slot),
            ))
        });
        fields.method_mut("clear", |_, this, ()| {
            *this = Self::new();
            Ok(())
        });

        fields.method("get", |lua, this, at: Value| {
            let mark = slot(&at).and_then(|slot| this.get(slot));
            mark.map(|mark| mark_table(lua, mark.file.clone(), mark.cursor))
                .transpose()
        });
        fields.method("index_of", |_, this, file: Value| {
            Ok(index(
                this.find(&text("file", &file)?).map(|(slot, _)| slot),
            ))
        });
        fields.method("next", |_, this, from: Value| {
            Ok(index(this.after(slot(&from))))
        });
        fields.method("prev", |_, this, from: Value| {
            Ok(index(this.before(slot(&from))))
        });
    }

    fn add_methods<M: UserDataMethods<Self>>(methods: &mut M) {
        methods.add_meta_method(MetaMethod::Len, |_, this, ()| Ok(this.slots().len()));
    }
}
