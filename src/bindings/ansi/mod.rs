//! The public `ansi` table: text and spans for other plugins.

mod buffer;

use mlua::{IntoLua, Lua, Table, UserData, UserDataFields, Value};

use super::guard::{Exports, Methods};
use crate::{
    ansi::{Attributes, Color, Parser, Span, Underline},
    error::Error,
};

/// The attributes that Neovim's highlights have too, under the same names.
const DRAWN: [(&str, Attributes); 4] = [
    ("bold", Attributes::BOLD),
    ("italic", Attributes::ITALIC),
    ("reverse", Attributes::REVERSE),
    ("strikethrough", Attributes::STRIKETHROUGH),
];
const NOT_DRAWN: [(&str, Attributes); 2] =
    [("dim", Attributes::DIM), ("conceal", Attributes::CONCEAL)];

pub fn register(public: &Exports, private: &Exports) -> mlua::Result<()> {
    let ansi = public.namespace("ansi")?;
    ansi.function("parse", |lua, text: Value| {
        let (lines, spans, _) = feed(lua, &mut Parser::default(), "text", &text)?;
        Ok((lines, spans))
    })?;
    ansi.namespace("Parser")?
        .function("new", |_, ()| Ok(Parser::default()))?;
    buffer::register(&private.namespace("colorize")?)
}

impl UserData for Parser {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.method_mut("feed", |lua, parser, chunk: Value| {
            feed(lua, parser, "chunk", &chunk)
        });
    }
}

/// Returns the lines that changed, their spans, and the row of the first.
fn feed(
    lua: &Lua,
    parser: &mut Parser,
    name: &str,
    input: &Value,
) -> mlua::Result<(Table, Table, usize)> {
    let Value::String(input) = input else {
        let got = if input.is_integer() {
            "number"
        } else {
            input.type_name()
        };
        return Err(Error::invalid(name, "string", got).into());
    };
    parser.feed(&input.as_bytes());
    let update = parser.update();
    let spans = lua.create_table()?;
    for (row, of_row) in (update.first..).zip(&update.rows.spans) {
        for span in of_row {
            spans.raw_push(span_table(lua, row, span)?)?;
        }
    }
    let lines = lua.create_sequence_from(update.rows.texts().map(Bytes))?;
    Ok((lines, spans, update.first))
}

/// Bytes that convert to a Lua string with no intermediate copy.
struct Bytes<'a>(&'a [u8]);

impl IntoLua for Bytes<'_> {
    fn into_lua(self, lua: &Lua) -> mlua::Result<Value> {
        lua.create_string(self.0).map(Value::String)
    }
}

fn span_table(lua: &Lua, row: usize, span: &Span) -> mlua::Result<Table> {
    let (bytes, style) = (span.bytes(), span.pen.style);
    let table =
        lua.create_table_from([("row", row), ("col", bytes.start), ("end_col", bytes.end)])?;
    let colors = [
        ("fg", style.foreground),
        ("bg", style.background),
        ("sp", style.underline_color),
    ];
    for (name, color) in colors {
        match color {
            Some(Color::Indexed(index)) => table.raw_set(name, index)?,
            Some(Color::Rgb(rgb)) => table.raw_set(name, rgb.to_string())?,
            None => {}
        }
    }
    for (name, attribute) in DRAWN.into_iter().chain(NOT_DRAWN) {
        if style.attributes.has(attribute) {
            table.raw_set(name, true)?;
        }
    }
    if let Some(underline) = style.underline {
        table.raw_set(underline_name(underline), true)?;
    }
    if let Some(link) = &span.pen.link {
        table.raw_set("url", Bytes(link))?;
    }
    Ok(table)
}

fn underline_name(underline: Underline) -> &'static str {
    match underline {
        Underline::Single => "underline",
        Underline::Double => "underdouble",
        Underline::Curly => "undercurl",
        Underline::Dotted => "underdotted",
        Underline::Dashed => "underdashed",
    }
}
