//! What one line of output is, judged by its shape alone.

use super::{
    Severity,
    place::{self, Place, Position},
};

#[derive(Debug, PartialEq, Eq)]
pub enum Shape<'a> {
    /// `a.c:3:5: error: …`, `a.ts(3,5): error …`, `a.ts:3:5 - error …`, `a.lua:3: …`
    Diagnostic(Place<'a>, &'a str),
    /// `a.c:3:…`, from grep.
    Match(Place<'a>, &'a str),
    /// `/a.js:3` over Node's excerpt, or `/a.go:3 +0x1d` under the name of a function.
    Bare(Place<'a>),
    /// `In file included from a.c:3,` and the `from a.c:3:` lines under it.
    Included(Place<'a>),
    /// `--> a.rs:3:5`, under the message that it belongs to.
    Arrow(Place<'a>),
    /// `thread 'main' panicked at a.rs:3:5:`, over its message.
    Panic(Place<'a>),
    /// `at f (/a.js:3:5)` or `at ./a.rs:3:5`, with the function if it is named.
    Call(Place<'a>, Option<&'a str>),
    /// `File "a.py", line 3, in f`
    PythonCall(Place<'a>, &'a str),
    /// `3:5  error  …` from ESLint or `3:…` from ripgrep, under the name of the file.
    Row(Position, Option<Severity>, &'a str),
    /// `error[E0308]: …`
    Headline(Severity, &'a str),
    /// `TypeError: …` or `panic: …`
    Exception,
    /// `make: Entering directory '/a'`
    Entering(&'a str),
    Leaving,
    Other,
}

/// A line without its margin: blanks, the bars of a Python exception group, pytest's `E`.
pub struct Trimmed<'a> {
    pub text: &'a str,
    pub indent: usize,
    /// pytest marked the line as part of a failure's explanation.
    pub explains: bool,
}

pub fn trim(line: &str) -> Trimmed<'_> {
    let explains = line.starts_with("E  ");
    let text = line[usize::from(explains)..].trim_ascii_start();
    let text = text.strip_prefix("| ").unwrap_or(text).trim_ascii_start();
    Trimmed {
        text: text.trim_ascii_end(),
        indent: line.len() - text.len(),
        explains,
    }
}

impl<'a> Shape<'a> {
    pub fn of(text: &'a str) -> Self {
        introduced(text)
            .or_else(|| row(text))
            .or_else(|| headline(text))
            .or_else(|| located(text))
            .or_else(|| directory_change(text))
            .unwrap_or(Self::Other)
    }

    pub fn place(&self) -> Option<Place<'a>> {
        match *self {
            Self::Diagnostic(place, _)
            | Self::Match(place, _)
            | Self::Bare(place)
            | Self::Included(place)
            | Self::Arrow(place)
            | Self::Panic(place)
            | Self::Call(place, _)
            | Self::PythonCall(place, _) => Some(place),
            _ => None,
        }
    }
}

/// A location that fixed words lead up to.
fn introduced(text: &str) -> Option<Shape<'_>> {
    let (word, rest) = text.split_at(text.bytes().position(|byte| byte == b' ')?);
    let rest = &rest[1..];
    let place = |text| Some(Place::read(text)?.0);
    match word {
        "-->" | ":::" => place(rest).map(Shape::Arrow),
        "In" => place(rest.strip_prefix("file included from ")?).map(Shape::Included),
        "from" => {
            let (place, end) = Place::read(rest)?;
            matches!(end, "," | ":").then_some(Shape::Included(place))
        }
        "thread" => place(rest.split_once(" panicked at ")?.1).map(Shape::Panic),
        "File" => {
            let (place, rest) = Place::read(rest.strip_prefix('"')?)?;
            Some(Shape::PythonCall(
                place,
                rest.trim_start_matches([',', ' ']),
            ))
        }
        "at" => {
            let (whole, after) = Place::read(rest)?;
            let (function, name) = match whole.name.split_once(" (") {
                Some((function, name)) if after.starts_with(')') => (Some(function), name),
                _ => (None, whole.name.trim_start_matches("async ")),
            };
            Some(Shape::Call(Place { name, ..whole }, function))
        }
        _ => None,
    }
}

fn row(text: &str) -> Option<Shape<'_>> {
    let (line, rest) = place::number(text)?;
    let after = rest.strip_prefix(':')?;
    if let Some((column, message)) = place::number(after)
        && let Some((word, message)) = message.trim_ascii_start().split_once("  ")
        && let severity @ Some(_) = severity_named(word)
    {
        let column = Some(column);
        let message = message.trim_ascii_start();
        return Some(Shape::Row(Position { line, column }, severity, message));
    }
    let position = Position { line, column: None };
    (!place::is_time(&text[..text.len() - rest.len()], rest))
        .then(|| Shape::Row(position, None, after.trim_ascii_start()))
}

fn headline(text: &str) -> Option<Shape<'_>> {
    if let Some((severity, message)) = labelled(text) {
        return Some(Shape::Headline(severity, message));
    }
    let (name, rest) = text.split_at(text.bytes().position(|byte| matches!(byte, b':' | b' '))?);
    let thrown = (name == "panic" || is_exception(name))
        && (rest.starts_with(": ") || rest.starts_with(" ["));
    thrown.then_some(Shape::Exception)
}

fn located(text: &str) -> Option<Shape<'_>> {
    let (place, rest) = Place::read(text)?;
    if rest.is_empty() || rest.starts_with(" +0x") {
        return Some(Shape::Bare(place));
    }
    if let Some(message) = rest.strip_prefix(": ").or(rest.strip_prefix(" - "))
        && !message.starts_with(' ')
    {
        return Some(Shape::Diagnostic(place, message));
    }
    if let Some(found) = rest.strip_prefix(':') {
        return Some(Shape::Match(place, found.trim_ascii_start()));
    }
    if rest == ")" {
        return None;
    }
    // What looked like a column is a number that the matching line starts with.
    let (line, rest) = place::number(text[place.name.len()..].strip_prefix(':')?)?;
    let position = Position { line, column: None };
    let found = rest.strip_prefix(':')?;
    Some(Shape::Match(Place { position, ..place }, found))
}

fn directory_change(text: &str) -> Option<Shape<'_>> {
    let (_, news) = text.strip_suffix('\'')?.split_once(": ")?;
    match news.split_once(" directory ")? {
        ("Entering", quoted) => quoted.strip_prefix(['\'', '`']).map(Shape::Entering),
        ("Leaving", _) => Some(Shape::Leaving),
        _ => None,
    }
}

fn severity_named(word: &str) -> Option<Severity> {
    match word {
        "error" | "fatal error" | "runtime error" => Some(Severity::Error),
        "warning" => Some(Severity::Warning),
        "info" | "remark" => Some(Severity::Info),
        "note" | "help" => Some(Severity::Note),
        _ => None,
    }
}

/// Splits `error: …`, `error[E0308]: …` or `error TS2322: …`. A code stays with the message.
pub fn labelled(text: &str) -> Option<(Severity, &str)> {
    let end = text
        .bytes()
        .position(|byte| !matches!(byte, b'a'..=b'z' | b' '))?;
    let (word, rest) = text.split_at(end);
    let severity = severity_named(word.trim_ascii_end())?;
    let coded = rest.starts_with('[') || rest.starts_with("TS");
    let message = rest.strip_prefix(": ").or(coded.then_some(rest))?;
    Some((severity, message))
}

pub fn is_exception(name: &str) -> bool {
    name.ends_with("Error") || name.ends_with("Exception")
}
