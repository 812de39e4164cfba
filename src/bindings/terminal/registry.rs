//! The methods of the `Registry` userdata. The engine keeps one, which holds all its terminals.

use mlua::{BString, UserData, UserDataFields, UserDataRef};

use super::{
    super::guard::Methods,
    arguments::{self, AxisArguments},
    object::LuaTerminal,
};
use crate::terminal::{Id, geometry::Edge, registry::Registry};

impl UserData for Registry {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.method_mut("add", |_, this, terminal: UserDataRef<LuaTerminal>| {
            this.add(&terminal.0);
            Ok(())
        });
        fields.method_mut("remove", |_, this, id: Id| {
            this.remove(id);
            Ok(())
        });
        fields.method("find", |_, this, tid: String| Ok(this.find(&tid)));
        fields.method("ids", |_, this, ()| Ok(this.ids()));
        fields.method("unique_name", |_, this, name: BString| {
            Ok(BString::from(this.unique_name(&name, None)))
        });
        fields.method(
            "rename",
            |_, this, (terminal, name): (UserDataRef<LuaTerminal>, BString)| {
                Ok(BString::from(this.rename(&terminal.0, &name)))
            },
        );

        fields.method_mut(
            "stack",
            |_, this, (id, edge, tab_page): (Id, Option<Edge>, Option<u32>)| {
                this.stack(id, edge.map(|edge| (edge, tab_page)));
                Ok(())
            },
        );
        fields.method("cycle", |_, this, (id, steps)| Ok(this.cycle(id, steps)));
        fields.method("successor", |_, this, id| Ok(this.successor(id)));
        fields.method("tab_bar", |_, this, (active, width)| {
            Ok(this.tab_bar(active, width))
        });

        fields.method_mut(
            "split_size",
            |_, this, (id, edge, axis): (Id, Edge, AxisArguments)| {
                let axis = arguments::axis(axis)?;
                Ok(this.with_dragged(id, |dragged| dragged.cells(edge, &axis)))
            },
        );
        fields.method_mut(
            "remember_size",
            |_, this, (id, edge, cells, axis): (Id, Edge, u32, AxisArguments)| {
                let axis = arguments::axis(axis)?;
                this.with_dragged(id, |dragged| dragged.note(edge, &axis, cells));
                Ok(())
            },
        );
    }
}
