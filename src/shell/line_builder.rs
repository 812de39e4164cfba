//! Builds a command line from shell syntax that a user wrote and values that must stay text.

use super::words::join;

#[derive(Default)]
pub struct LineBuilder {
    line: Vec<u8>,
    /// The quote that the syntax so far has opened and not closed.
    open_quote: Option<u8>,
}

impl LineBuilder {
    pub fn push_syntax(&mut self, syntax: &[u8]) {
        let mut bytes = syntax.iter().copied();
        while let Some(byte) = bytes.next() {
            match (self.open_quote, byte) {
                (None | Some(b'"'), b'\\') => drop(bytes.next()),
                (None, b'"' | b'\'') => self.open_quote = Some(byte),
                (Some(quote), _) if byte == quote => self.open_quote = None,
                _ => {}
            }
        }
        self.line.extend(syntax);
    }

    /// Adds text that the shell neither splits nor expands, whether or not a quote is open.
    pub fn push_value(&mut self, value: &[u8]) {
        match join(&[value]) {
            quoted if quoted == value => self.line.extend(value),
            quoted => self.push_outside_quotes(&quoted),
        }
    }

    /// Adds the value that an environment variable has when the line runs.
    pub fn push_variable(&mut self, name: &str) {
        self.push_outside_quotes(format!("\"${name}\"").as_bytes());
    }

    fn push_outside_quotes(&mut self, word: &[u8]) {
        self.line.extend(self.open_quote);
        self.line.extend(word);
        self.line.extend(self.open_quote);
    }

    pub fn finish(self) -> Vec<u8> {
        self.line
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::process::Command;

    use super::*;
    use crate::bytes;

    #[test]
    fn a_value_arrives_whole_within_any_quotes() {
        for value in ["plain.c", "a b", "it's", "\"$(id)\" `id` \\", "*", "a\nb"] {
            for (before, after) in [("x", "y"), ("'x", "y'"), ("\"x", "y\""), ("'x'", "\\y")] {
                let mut builder = LineBuilder::default();
                builder.push_syntax(format!(": \\' \"'\"; printf '[%s]' {before}").as_bytes());
                builder.push_value(value.as_bytes());
                builder.push_variable("VALUE");
                builder.push_syntax(after.as_bytes());
                let output = Command::new("sh")
                    .arg("-c")
                    .arg(bytes::to_os(&builder.finish()))
                    .env("VALUE", value)
                    .output();
                let printed = output.unwrap().stdout;
                assert_eq!(bytes::lossy(&printed), format!("[x{value}{value}y]"));
            }
        }
    }
}
