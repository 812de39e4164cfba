use mlua::BString;

use super::guard::Exports;
use crate::{bytes, editor};

pub fn register(private: &Exports) -> mlua::Result<()> {
    private.function(
        "edits",
        |lua, (arguments, directory): (Vec<BString>, BString)| {
            let list = lua.create_table()?;
            for edit in editor::edits(&arguments, &bytes::to_path(&directory))? {
                let item = lua.create_table()?;
                item.set("file", BString::from(bytes::from_os(edit.file)))?;
                item.set("line", edit.line)?;
                list.push(item)?;
            }
            Ok(list)
        },
    )
}
