//! Reads the location of one line, with the grammar, the table of formats and the file system.

use std::{path::Path, rc::Rc};

use super::{
    Severity,
    files::{Files, Lookup},
    formats::{self, Format, Message, Reading, Role},
    grammar::{
        Line, Mention, Parts, Span, Spelling, Statement, extension, mentions, number, severity,
    },
};

/// How many mentions in one line are tried.
const MAX_MENTIONS: usize = 8;

/// A line that fits a format.
pub struct Located<'a> {
    pub line: Line<'a>,
    pub parts: Parts<'a>,
    pub span: Span,
    pub format: &'static Format,
    /// None if there is no such file, or none yet.
    pub file: Option<Rc<Path>>,
    reading: Reading<'a>,
}

impl<'a> Located<'a> {
    /// Reads the first location in `line` whose file exists, or else the first that has a format.
    pub fn read(line: Line<'a>, files: &Files) -> Option<Self> {
        if line.is_numbered_code() {
            return None;
        }
        let mut mentions = mentions(line.text).take(MAX_MENTIONS).peekable();
        mentions.peek().filter(|_| !is_grep_context(line.text))?;
        let mut missing = None;
        for located in mentions.filter_map(|mention| Self::at(line, &mention, files)) {
            if located.file.is_some() {
                return Some(located);
            }
            missing = missing.or(Some(located));
        }
        missing
    }

    fn at(line: Line<'a>, mention: &Mention<'a>, files: &Files) -> Option<Self> {
        let (length, file) = files.mentioned(mention).unzip();
        let parts = mention.parts(length.unwrap_or_else(|| mention.likeliest_name().len()));
        let reading = formats::read(&line, parts, mention.spelling)?;
        let (format, span) = (reading.format, mention.span);
        let mut located = Self {
            line,
            parts,
            span,
            format,
            file,
            reading,
        };
        if format.lookup == Lookup::JvmPackage
            || located.file.is_none() && format.lookup != Lookup::GoPackage
        {
            located.file = files.find(parts.name, format.lookup, located.function());
        }
        match &located.file {
            Some(file) if is_no_location(mention, parts.name, file, files) => return None,
            Some(_) => located.take_back_column(files),
            // `items[3]` in a line of code must not interrupt the report that the code belongs to.
            None if format.role == Role::Report && !is_worth_waiting_for(mention, parts) => {
                return None;
            }
            None => {}
        }
        Some(located)
    }

    /// The function that a call names, or the empty string.
    pub fn function(&self) -> &'a str {
        let Reading { before, after, .. } = self.reading;
        before
            .function
            .or(after.function)
            .unwrap_or("")
            .trim_ascii()
    }

    /// What the line itself says, and with which severity.
    pub fn statement(&self) -> Statement {
        let Reading { before, after, .. } = self.reading;
        let rest = self.parts.after.trim_start_matches([':', ';', ',', ' ']);
        let mut statement = match (self.format.message, before.message, after.message) {
            (Message::WholeLine, ..) => Statement {
                text: self.line.text.to_owned(),
                ..Statement::read(rest)
            },
            (Message::Inline, Some(first), last) => {
                let last = last.filter(|&last| last != ".").unwrap_or("");
                let text = [first.trim_start_matches(['#', ' ']), last].concat();
                Some(Statement::read(&text))
                    .filter(|it| !it.text.is_empty())
                    .unwrap_or(Statement::new(None, text))
            }
            (Message::Inline, None, Some(text)) if self.format.role == Role::Match => {
                // A search may find a line that starts with a label, but then it is mostly indented.
                match severity::labelled(&self.parts.after[1..]) {
                    Some(_) => Statement::read(text),
                    None => Statement::new(None, text.trim_ascii_start()),
                }
            }
            (Message::Inline, None, Some(text)) => {
                Statement::read(text.trim_start_matches([':', ' ']))
            }
            (Message::Inline, None, None) if self.format.introduction.is_empty() => {
                Statement::read(rest)
            }
            _ => Statement::default(),
        };
        statement.text.insert_str(0, self.format.introduction);
        statement.severity = statement.severity.or_else(|| self.severity_in_front());
        statement
    }

    fn severity_in_front(&self) -> Option<Severity> {
        if self.format.severity == Some(Severity::Note) {
            return None;
        }
        // A word such as "info" in the middle of a message is no label.
        let before = self
            .reading
            .before
            .message
            .map_or(self.parts.before, |_| "");
        // A program that puts its name in front, as in `lua: a.lua:3: …`, is reporting its failure.
        let is_failure = before.ends_with(": ") && !self.parts.after.is_empty();
        let implied = (is_failure && self.format.severity.is_none()).then_some(Severity::Error);
        severity::mentioned(before)
            .or(self.line.severity)
            .or(implied)
    }

    /// In `a.txt:1:42 apples`, grep found a line that starts with a number. The file shows that.
    fn take_back_column(&mut self, files: &Files) {
        let (text, after, start) = (self.line.text, self.parts.after, self.span.start);
        if start.column.is_none()
            || !matches!(after.as_bytes(), [b' ', ..] | [b':', b'0'..=b'9', ..])
        {
            return;
        }
        let before_column = text[..text.len() - after.len()].trim_end_matches(char::is_numeric);
        let found = &text[before_column.len()..];
        let source = self.file.as_ref().and_then(|file| files.source(file));
        if source.is_some_and(|it| it.line(start.line).map(str::trim_ascii_end) == Some(found)) {
            self.span = Span::at(start.line, None);
            self.reading.after.message = Some(found);
        }
    }
}

/// Whether a report whose file is missing is clear enough to look for the file again later.
fn is_worth_waiting_for(mention: &Mention, parts: Parts) -> bool {
    extension(parts.name).is_some()
        && (matches!(mention.spelling, Spelling::Colon | Spelling::Words)
            || parts.after.starts_with(": "))
}

/// Whether `name` could as well be a host, or a program with a version.
pub fn may_be_host(name: &str) -> bool {
    const DOMAINS: [&str; 8] = ["com", "org", "net", "io", "dev", "app", "local", "internal"];
    extension(name).is_none_or(|it| DOMAINS.contains(&it))
        && !name.contains(|it: char| it == '/' || it.is_ascii_uppercase())
}

/// Whether a mention is no location, although there is a `file` of its name. In
/// `/bin/sh: 1: x: not found`, a shell names itself for a command that came from no script.
pub fn is_no_location(mention: &Mention, name: &str, file: &Rc<Path>, files: &Files) -> bool {
    let may_be_program =
        extension(name).is_none_or(|it| matches!(it, "exe" | "out" | "bin" | "so"));
    may_be_program && files.is_binary(file) || is_address(mention, name, file, files)
}

/// Whether the number of a mention is a port, a process id or a version. A script called `server`
/// makes `server:8080` a location only if it has that many lines.
fn is_address(mention: &Mention, name: &str, file: &Rc<Path>, files: &Files) -> bool {
    let start = mention.span.start;
    let lacks_line = || {
        files
            .source(file)
            .is_none_or(|it| it.line(start.line).is_none())
    };
    matches!(mention.spelling, Spelling::Colon | Spelling::Bracket)
        && may_be_host(name)
        && (mention.has_decimal_point() || start.column.is_none() && lacks_line())
}

/// Whether `text` is a line that grep shows around a match: `a.c-12-code`.
fn is_grep_context(text: &str) -> bool {
    let first_word = text.bytes().take_while(|byte| !matches!(byte, b' ' | b':'));
    first_word.enumerate().any(|(at, byte)| {
        byte == b'-'
            && extension(&text[..at]).is_some()
            && number(&text[at + 1..]).is_some_and(|(_, rest)| rest.starts_with('-'))
    })
}
