//! Converts a terminal's record between Lua tables and its stored form.

use mlua::{BString, FromLua, IntoLua, Lua, Table, Value};
use serde_json::{Map, Number, Value as Json};

use crate::{
    bindings::guard::Exports,
    error::Error,
    terminal::record::{self, Record, UNSTORED_SETTINGS, text},
};

/// Tables that are nested more deeply are left out, which also ends a table that contains itself.
const MAX_SETTING_DEPTH: usize = 7;
const MAX_WINDOW_OPTION_DEPTH: usize = 3;
const MAX_VALUES: usize = 200_000;

pub fn register(terminal: &Exports) -> mlua::Result<()> {
    terminal.function("format_session", |_, buffers: Vec<Table>| {
        let read = |buffer: &Table| Ok((buffer.get("pid")?, buffer.get("record")?));
        let buffers: Vec<_> = buffers.iter().map(read).collect::<mlua::Result<_>>()?;
        Ok(record::format_session(&buffers)?)
    })?;
    terminal.function("parse_session", |lua, json: BString| {
        let buffers = record::parse_session(&json)
            .map_err(|why| Error::Refused(format!("the session's list of terminals {why}")))?;
        let list = lua.create_table()?;
        for buffer in buffers {
            let item = lua.create_table()?;
            item.set("pid", buffer.pid)?;
            match buffer.record {
                Some(Ok(record)) => item.set("record", record)?,
                Some(Err(why)) => {
                    item.set("problem", format!("a terminal of the session {why}"))?
                }
                None => {}
            }
            list.push(item)?;
        }
        Ok(list)
    })
}

impl FromLua for Record {
    fn from_lua(value: Value, lua: &Lua) -> mlua::Result<Self> {
        let table = Table::from_lua(value, lua)?;
        let mut encoder = Encoder::default();
        let mut settings = encoder.fields(&table.get("settings")?, MAX_SETTING_DEPTH)?;
        settings.retain(|name, _| !UNSTORED_SETTINGS.contains(&name.as_str()));
        Ok(Self {
            name: text::encode(&table.get::<BString>("name")?),
            settings,
            win: encoder.fields(&table.get("win")?, MAX_WINDOW_OPTION_DEPTH)?,
            socket: None,
        })
    }
}

impl IntoLua for Record {
    fn into_lua(self, lua: &Lua) -> mlua::Result<Value> {
        let table = lua.create_table()?;
        table.set("tid", self.identity().map(|identity| identity.tid()))?;
        table.set("name", decode(lua, self.name.into())?)?;
        table.set("settings", decode(lua, self.settings.into())?)?;
        table.set("win", decode(lua, self.win.into())?)?;
        Ok(Value::Table(table))
    }
}

/// Copies what JSON can hold of Lua's values, and counts them.
#[derive(Default)]
struct Encoder {
    values: usize,
}

impl Encoder {
    /// `None` for a value that is left out, such as a function.
    fn value(&mut self, value: &Value, depth: usize) -> mlua::Result<Option<Json>> {
        self.values += 1;
        if self.values > MAX_VALUES {
            let what = "the number of values in a terminal's options".into();
            return Err(Error::Limit {
                what,
                limit: MAX_VALUES,
            }
            .into());
        }
        Ok(match value {
            Value::Boolean(flag) => Some((*flag).into()),
            Value::Integer(number) => Some((*number).into()),
            Value::Number(number) => Number::from_f64(*number).map(Json::Number),
            Value::String(string) => Some(text::encode(&string.as_bytes()).into()),
            Value::Table(table) if depth > 0 && is_list(table) => {
                let mut items = Vec::new();
                for item in table.sequence_values() {
                    items.extend(self.value(&item?, depth - 1)?);
                }
                Some(items.into())
            }
            Value::Table(table) if depth > 0 => Some(self.fields(table, depth - 1)?.into()),
            _ => None,
        })
    }

    /// The entries of a table whose keys are strings.
    fn fields(&mut self, table: &Table, depth: usize) -> mlua::Result<Map<String, Json>> {
        let mut fields = Map::new();
        for pair in table.pairs::<Value, Value>() {
            if let (Value::String(key), value) = pair? {
                let value = self.value(&value, depth)?;
                fields.extend(value.map(|value| (text::encode(&key.as_bytes()), value)));
            }
        }
        Ok(fields)
    }
}

fn is_list(table: &Table) -> bool {
    table.raw_len() > 0 && table.pairs::<Value, Value>().count() == table.raw_len()
}

fn decode(lua: &Lua, json: Json) -> mlua::Result<Value> {
    match json {
        Json::Null => Ok(Value::Nil),
        Json::Bool(flag) => flag.into_lua(lua),
        Json::Number(number) => number.as_f64().into_lua(lua),
        Json::String(string) => BString::from(text::decode(&string)).into_lua(lua),
        Json::Array(items) => {
            let list = lua.create_table()?;
            for item in items {
                list.push(decode(lua, item)?)?;
            }
            Ok(Value::Table(list))
        }
        Json::Object(fields) => {
            let table = lua.create_table()?;
            for (key, value) in fields {
                table.set(BString::from(text::decode(&key)), decode(lua, value)?)?;
            }
            Ok(Value::Table(table))
        }
    }
}
