//! Turns text into the keys and pastes that make a program read it unchanged.

use memchr::memmem;

use super::{
    lines, powershell,
    program::{Program, Reader},
    python::{Source, Statement},
};

const PASTE_MARKERS: [&[u8]; 2] = [b"\x1b[200~", b"\x1b[201~"];
/// CTRL-V makes readline, and the terminal driver too, insert the next key as it is.
const LITERAL_TAB: &[u8] = b"\x16\t";
/// Deletes the indent that a REPL has put on a new line. CTRL-U at the very start of a line would
/// join it to the one before, so a space comes first.
const DELETE_AUTOINDENT: &[u8] = b" \x15";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Kind {
    /// Commands or source code, which are adapted to the program that reads them.
    #[default]
    Code,
    /// Bytes that go out as they are.
    Keys,
    /// A filled-in template. It is pasted if possible, and only its Enter may run anything.
    Context,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Message {
    pub kind: Kind,
    /// Lines, joined by line feeds.
    pub text: Vec<u8>,
    /// The indent that trimming has removed from every line.
    pub indent: Vec<u8>,
    /// The Enter key to press after the text. It is empty if the text must not run yet.
    pub enter: Vec<u8>,
}

#[derive(Debug, PartialEq)]
pub enum Chunk {
    Keys(Vec<u8>),
    /// Text that Neovim puts between paste markers if the program has asked for bracketed paste.
    Paste(Vec<u8>),
}

/// Removes paste markers, including one that is formed by removing another from its middle.
fn without_markers(text: Vec<u8>) -> Vec<u8> {
    if memmem::find(&text, b"\x1b[20").is_none() {
        return text;
    }
    let mut kept = Vec::with_capacity(text.len());
    for byte in text {
        kept.push(byte);
        if let Some(marker) = PASTE_MARKERS.iter().find(|marker| kept.ends_with(marker)) {
            kept.truncate(kept.len() - marker.len());
        }
    }
    kept
}

impl Message {
    pub fn runs(&self) -> bool {
        !self.enter.is_empty()
    }

    pub fn has_several_lines(&self) -> bool {
        self.kind != Kind::Keys && self.text.contains(&b'\n')
    }

    pub fn has_inner_tab(&self) -> bool {
        lines::has_inner_tab(&self.text)
    }

    pub(super) fn source(&self) -> Source<'_> {
        Source {
            text: &self.text,
            indent: &self.indent,
            runs: self.runs(),
        }
    }

    pub(super) fn encode(
        mut self,
        reader: Reader,
        program: &Program,
        statement: &mut Statement,
    ) -> Vec<Chunk> {
        if self.kind == Kind::Keys {
            return vec![Chunk::Keys([self.text, self.enter].concat())];
        }
        self.text = without_markers(self.text);
        if self.kind == Kind::Context && !self.runs() {
            return vec![draft(self.text, program)];
        }
        let mut chunks = Vec::new();
        if reader.is_python() {
            if program.takes_paste && program.shows_continuation_prompt() {
                chunks.push(Chunk::Keys(DELETE_AUTOINDENT.into()));
            }
            self.text = statement.reshape(self.source(), reader, program);
        }
        if self.has_several_lines() || self.has_inner_tab() {
            chunks.extend([block(self.text, reader, program), Chunk::Keys(self.enter)]);
        } else {
            chunks.push(Chunk::Keys([self.text, self.enter].concat()));
        }
        chunks
    }
}

/// Text that must not run. If it cannot be pasted, it becomes one line without tabs.
fn draft(text: Vec<u8>, program: &Program) -> Chunk {
    if program.takes_paste {
        return Chunk::Paste(text);
    }
    let printable = |byte: u8| if byte.is_ascii_control() { b' ' } else { byte };
    Chunk::Keys(text.into_iter().map(printable).collect())
}

/// Text with line breaks or tabs, which a line editor would take for commands if they were typed.
fn block(text: Vec<u8>, reader: Reader, program: &Program) -> Chunk {
    match reader {
        _ if program.takes_paste => Chunk::Paste(text),
        Reader::PowerShell => Chunk::Keys(powershell::keys(&text)),
        Reader::Python | Reader::R | Reader::Readline if text.contains(&b'\t') => {
            let pieces: Vec<_> = text.split(|&byte| byte == b'\t').collect();
            Chunk::Keys(pieces.join(LITERAL_TAB))
        }
        _ => Chunk::Paste(text),
    }
}

#[cfg(test)]
impl Message {
    /// Code that is trimmed and followed by Enter, as `term:send()` makes it by default.
    pub fn code(text: &str) -> Self {
        let (text, indent) = lines::trim(text.as_bytes());
        Self {
            kind: Kind::Code,
            text,
            indent: indent.into(),
            enter: "\r".into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Chunk::*, *};

    fn encode(message: Message, program: &Program) -> Vec<Chunk> {
        let reader = program.reader().unwrap_or(Reader::Other);
        message.encode(reader, program, &mut Statement::default())
    }

    fn to_cat(text: &str) -> Vec<Chunk> {
        let mut message = Message::code("");
        message.text = text.into();
        encode(message, &Program::at("", "cat"))
    }

    #[test]
    fn one_line_is_typed_and_several_are_pasted() {
        assert_eq!(to_cat("ls"), [Keys("ls\r".into())]);
        let pasted = [Paste("a\n\n b".into()), Keys("\r".into())];
        assert_eq!(to_cat("a\n\n b"), pasted);
    }

    #[test]
    fn a_tab_within_a_line_is_pasted_and_one_at_its_end_is_typed() {
        assert_eq!(to_cat("a\tb"), [Paste("a\tb".into()), Keys("\r".into())]);
        assert_eq!(to_cat("a\t"), [Keys("a\t\r".into())]);
    }

    #[test]
    fn readline_without_bracketed_paste_gets_its_tabs_quoted() {
        for command in ["R", "bash"] {
            let first = |program| encode(Message::code("'a\tb'"), &program).remove(0);
            let program = Program::at("> ", command);
            assert_eq!(first(program.clone()), Keys("'a\x16\tb'".into()));
            assert_eq!(first(program.with_paste()), Paste("'a\tb'".into()));
        }
    }

    #[test]
    fn powershell_gets_an_enter_for_each_line() {
        let chunks = encode(Message::code("a\nb"), &Program::at("PS /> ", ""));
        assert_eq!(chunks, [Keys("a\rb".into()), Keys("\r".into())]);
    }

    #[test]
    fn no_marker_survives_however_it_is_nested() {
        let chunks = to_cat("a\x1b[20\x1b[201~1~\n\x1b[200~b\x1b[2m");
        assert_eq!(chunks[0], Paste("a\nb\x1b[2m".into()));
    }

    #[test]
    fn context_without_enter_has_line_breaks_only_in_a_paste() {
        let message = Message {
            kind: Kind::Context,
            text: "if a:\n\tb\n".into(),
            ..Message::default()
        };
        let python = Program::at(">>> ", "");
        assert_eq!(encode(message.clone(), &python), [Keys("if a:  b ".into())]);
        let pasted = [Paste("if a:\n\tb\n".into())];
        assert_eq!(encode(message, &python.with_paste()), pasted);
    }
}
