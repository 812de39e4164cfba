//! The public `MarkList`, and `_private.workspace`, on which the Harpoon dialect stands.

mod list;
mod values;
mod workspace;

use super::guard::Exports;
use crate::{
    bytes,
    error::Error,
    project::{MarkList, Text, Workspace, transcode},
};

pub fn register(public: &Exports, private: &Exports) -> mlua::Result<()> {
    public
        .namespace("MarkList")?
        .function("new", |_, ()| Ok(MarkList::new()))?;
    private.function("transcode", |_, file: Text| {
        Ok(Text(transcode(&file).map_err(Error::Refused)?.into()))
    })?;
    private.function("workspace", |_, (data, config): (Text, Text)| {
        Ok(Workspace::new(
            bytes::to_path(&data),
            bytes::to_path(&config),
        ))
    })
}
