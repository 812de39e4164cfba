//! Exports functions and methods so that they fail with plain strings.
//!
//! mlua raises errors and panics as userdata with a traceback, which Lua cannot concatenate.
//! Everything exported through [`Exports`] and [`Methods`] raises `tiny-term: <cause>` instead.
//! An error in Lua code that Rust has called is raised in the same form, with its own text.

use mlua::{
    FromLuaMulti, Function, IntoLua, IntoLuaMulti, Lua, Table, UserDataFields, UserDataRef,
    UserDataRefMut, Value,
};

const WRAPPER_KEY: &str = "tiny-term.guard";
const WRAPPER: &str = r#"
local pcall, tostring, error = pcall, tostring, error
local function return_or_raise(ok, ...)
  if ok then
    return ...
  end
  local cause = tostring((...)):gsub("\nstack traceback:.*", ""):gsub("^runtime error: ", "")
  error("tiny-term: " .. cause:gsub("^tiny%-term: ", ""), 0)
end
return function(raw)
  return function(...)
    return return_or_raise(pcall(raw, ...))
  end
end
"#;

/// Compiles the Lua wrapper that every export goes through, so it must be called before any export.
pub fn install(lua: &Lua) -> mlua::Result<()> {
    // The default hook writes to stderr, over Neovim's screen. The message reaches Lua anyway.
    std::panic::set_hook(Box::new(|_| {}));
    let wrapper: Function = lua.load(WRAPPER).set_name("=tiny_term_native").eval()?;
    lua.set_named_registry_value(WRAPPER_KEY, wrapper)
}

fn guarded<A: FromLuaMulti, R: IntoLuaMulti>(
    lua: &Lua,
    body: impl Fn(&Lua, A) -> mlua::Result<R> + 'static,
) -> mlua::Result<Value> {
    let wrapper: Function = lua.named_registry_value(WRAPPER_KEY)?;
    wrapper.call(lua.create_function(body)?)
}

/// One table of the Lua module, to which guarded functions are added.
pub struct Exports<'lua> {
    lua: &'lua Lua,
    table: Table,
}

impl<'lua> Exports<'lua> {
    pub fn new(lua: &'lua Lua) -> mlua::Result<Self> {
        let table = lua.create_table()?;
        Ok(Self { lua, table })
    }

    /// Adds an empty table under `name` and returns it.
    pub fn namespace(&self, name: &str) -> mlua::Result<Self> {
        let inner = Self::new(self.lua)?;
        self.set(name, &inner.table)?;
        Ok(inner)
    }

    pub fn function<A: FromLuaMulti, R: IntoLuaMulti>(
        &self,
        name: &str,
        body: impl Fn(&Lua, A) -> mlua::Result<R> + 'static,
    ) -> mlua::Result<()> {
        self.set(name, guarded(self.lua, body)?)
    }

    pub fn set(&self, name: &str, value: impl IntoLua) -> mlua::Result<()> {
        self.table.set(name, value)
    }

    pub fn into_table(self) -> Table {
        self.table
    }
}

/// A value that is made when mlua builds a userdata's metatable.
struct Deferred<F>(F);

impl<F: FnOnce(&Lua) -> mlua::Result<Value>> IntoLua for Deferred<F> {
    fn into_lua(self, lua: &Lua) -> mlua::Result<Value> {
        (self.0)(lua)
    }
}

/// Adds guarded methods to a userdata type, from within `UserData::add_fields`.
pub trait Methods<T: 'static>: UserDataFields<T> {
    /// A method that borrows `self` by itself, so that it can end the borrow before it calls Lua.
    fn function<A: FromLuaMulti, R: IntoLuaMulti>(
        &mut self,
        name: &str,
        body: impl Fn(&Lua, A) -> mlua::Result<R> + 'static,
    ) {
        self.add_field(name, Deferred(|lua: &Lua| guarded(lua, body)));
    }

    fn method<A: FromLuaMulti, R: IntoLuaMulti>(
        &mut self,
        name: &str,
        body: impl Fn(&Lua, &T, A) -> mlua::Result<R> + 'static,
    ) {
        self.function(name, move |lua, (this, args): (UserDataRef<T>, A)| {
            body(lua, &this, args)
        });
    }

    fn method_mut<A: FromLuaMulti, R: IntoLuaMulti>(
        &mut self,
        name: &str,
        body: impl Fn(&Lua, &mut T, A) -> mlua::Result<R> + 'static,
    ) {
        self.function(
            name,
            move |lua, (mut this, args): (UserDataRefMut<T>, A)| body(lua, &mut this, args),
        );
    }
}

impl<T: 'static, F: UserDataFields<T>> Methods<T> for F {}
