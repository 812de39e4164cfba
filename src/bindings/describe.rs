//! Describes a Lua value of the wrong kind in an error message.

use mlua::Value;

use crate::error::Error;

/// The error for an argument called `name` whose value is not what was `expected`.
pub fn invalid(name: &str, expected: impl ToString, value: &Value) -> Error {
    Error::invalid(name, expected, describe(value))
}

/// Numbers and strings are shown as they are. Any other value is named by its type.
fn describe(value: &Value) -> String {
    match value {
        Value::Integer(number) => number.to_string(),
        Value::Number(number) => format!("{number:?}"),
        Value::String(text) => format!("{:?}", text.to_string_lossy()),
        other => other.type_name().to_owned(),
    }
}
