//! The core of tiny-term: state and rules, loaded by Neovim as `tiny_term_native`.
//!
//! Only [`bindings`] knows Lua. Every other module is plain Rust and is tested without an editor.

mod ansi;
mod attention;
mod bindings;
mod bytes;
mod editor;
mod error;
mod file_url;
mod fingerprint;
mod keymap;
mod locations;
mod project;
mod run;
mod send;
mod shell;
mod tasks;
mod terminal;
mod tmux;

#[mlua::lua_module]
fn tiny_term_native(lua: &mlua::Lua) -> mlua::Result<mlua::Table> {
    bindings::module(lua)
}
