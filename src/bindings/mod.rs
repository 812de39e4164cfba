//! The Lua face of the core, one file per area.
//!
//! The module's top level is public and kept for good. What only our own Lua calls goes under
//! `_private`.

mod ansi;
mod attention;
mod describe;
mod editor;
mod guard;
mod job;
mod keymap;
mod locations;
mod project;
mod run;
mod send;
mod stream;
mod terminal;
mod tmux;

use mlua::{BString, Lua, Table};

use crate::{bytes, error::Error, fingerprint};
use guard::Exports;

pub fn module(lua: &Lua) -> mlua::Result<Table> {
    guard::install(lua)?;
    let (public, private) = (Exports::new(lua)?, Exports::new(lua)?);
    public.set("version", env!("CARGO_PKG_VERSION"))?;
    private.function("built_from", |_, sources: BString| {
        let sources = bytes::to_path(&sources);
        let digest = fingerprint::of_sources(&sources).map_err(Error::io("read", &sources))?;
        Ok(digest == env!("TINY_TERM_SOURCES"))
    })?;

    ansi::register(&public, &private)?;
    attention::register(&private)?;
    editor::register(&private)?;
    job::register(&private)?;
    keymap::register(&public, &private)?;
    locations::register(&private)?;
    project::register(&public, &private)?;
    run::register(&private)?;
    stream::register(&private)?;
    send::register(&private)?;
    terminal::register(&public, &private)?;
    tmux::register(&private)?;

    public.set("_private", private.into_table())?;
    Ok(public.into_table())
}
