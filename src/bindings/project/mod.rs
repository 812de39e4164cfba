//! The public `MarkList`, and `_private.workspace`, which the marks feature calls.

mod items;
mod list;
mod values;
mod workspace;

use super::guard::Exports;
use crate::{
    bytes,
    project::{MarkList, Text, Workspace, git::Worktree, read_harpoon_settings, short_name},
};

pub fn register(public: &Exports, private: &Exports) -> mlua::Result<()> {
    public
        .namespace("MarkList")?
        .function("new", |_, ()| Ok(MarkList::new()))?;
    private.function("harpoon_settings", |_, path: Text| {
        Ok(read_harpoon_settings(&bytes::to_path(&path))?)
    })?;
    private.function("short_name", |_, (name, dir): (Text, Text)| {
        Ok(short_name(&name, &bytes::to_path(&dir)))
    })?;
    private.function("git_branch", |_, dir: Text| {
        let worktree = Worktree::around(&bytes::to_path(&dir));
        Ok(worktree.map_or(Ok(None), |worktree| worktree.branch())?)
    })?;
    private.function("workspace", |_, (data, config): (Text, Text)| {
        Ok(Workspace::new(
            bytes::to_path(&data),
            bytes::to_path(&config),
        ))
    })
}
