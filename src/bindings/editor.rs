//! `_private.editor_request`: what the arguments of `$EDITOR` ask for.

use mlua::BString;

use super::guard::Exports;
use crate::{
    bytes,
    editor::{self, Request},
};

pub fn register(private: &Exports) -> mlua::Result<()> {
    private.function(
        "editor_request",
        |lua, (arguments, directory): (Vec<BString>, BString)| {
            let (kind, edits) = match editor::request(&arguments, &bytes::to_path(&directory))? {
                Request::Edit(edits) => ("edit", edits),
                Request::Diff(edits) => ("diff", edits),
                Request::Other => ("other", Vec::new()),
            };
            let list = lua.create_table()?;
            for edit in edits {
                let item = lua.create_table()?;
                item.set("file", BString::from(bytes::from_os(edit.file)))?;
                item.set("line", edit.line)?;
                list.push(item)?;
            }
            Ok((kind, list))
        },
    )
}
