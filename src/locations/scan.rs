//! Reads lines in order, and pairs each location with its message.
//!
//! A stack trace gives one error, at the innermost call whose file exists, with the message of the
//! exception. Its other calls are notes.

use std::{ops::Range, path::Path, rc::Rc};

use super::{
    Entry, Position, Severity,
    files::Files,
    line::{self, Shape, Trimmed},
    place::Place,
    rows::Line,
};

/// How many lines an excerpt of code may put between a location and its message.
const MAX_EXCERPT: usize = 8;

/// A call in a trace that ends with its message, as Python's do.
#[derive(Clone, Copy)]
struct Innermost {
    entry: usize,
    /// The message is the next line with less indentation than this, or one that pytest marks.
    indent: usize,
}

pub struct Reader<'a> {
    pub entries: Vec<Entry>,
    pub files: Files,
    lines: &'a [Line<'a>],
    /// The index of the line being read.
    at: usize,
    /// What rustc said last, until an arrow points at its place.
    headline: Option<(Severity, &'a str)>,
    /// An exception that was printed ahead of its trace.
    thrown: Option<&'a str>,
    innermost: Option<Innermost>,
    /// The file that rows are about, and the index of the last such row.
    heading: Option<(Rc<Path>, usize)>,
    /// The next line on which `go test` names a package, or the end. Kept to search only once.
    verdict: usize,
}

impl<'a> Reader<'a> {
    pub fn new(lines: &'a [Line<'a>], files: Files) -> Self {
        Self {
            entries: Vec::new(),
            files,
            lines,
            at: 0,
            headline: None,
            thrown: None,
            innermost: None,
            heading: None,
            verdict: 0,
        }
    }

    pub fn read(&mut self, lines: Range<usize>) {
        for at in lines {
            self.at = at;
            let line = line::trim(&self.lines[at].text);
            if !line.text.is_empty() {
                self.line(&line);
            }
        }
    }

    /// Like the methods that it calls, this returns None for a line that gives no entry.
    fn line(&mut self, line: &Trimmed<'a>) -> Option<()> {
        let shape = Shape::of(line.text);
        if !matches!(shape, Shape::PythonCall(..)) && self.ends_trace(line, &shape) {
            return None;
        }
        match shape {
            Shape::Diagnostic(place, message) => self.diagnostic(place, message, line.indent)?,
            Shape::Match(place, found) => {
                // pytest prints a call that has no message of its own as `a.py:3: `.
                let severity = found.is_empty().then_some(Severity::Note);
                let file = self.files.of(place)?;
                self.push(file, place.position, severity, found);
            }
            Shape::Bare(place) if line.indent == 0 => self.excerpt(place)?,
            Shape::Bare(place) => self.call(place, self.caption())?,
            Shape::Call(place, Some(function)) => self.call(place, function)?,
            Shape::Call(place, None) => self.call(place, self.rust_function().unwrap_or(""))?,
            Shape::PythonCall(place, function) => {
                let file = self.files.of(place)?;
                self.push_innermost(file, place.position, function, line.indent);
            }
            Shape::Included(place) => {
                let file = self.files.of(place)?;
                self.push(file, place.position, Some(Severity::Note), "included here");
            }
            Shape::Arrow(place) => {
                let (severity, message) = self.headline.take().unwrap_or((Severity::Note, ""));
                let file = self.files.in_workspace(place)?;
                self.push(file, place.position, Some(severity), message);
            }
            Shape::Panic(place) => {
                self.thrown = None;
                let file = self.files.in_workspace(place)?;
                let message = self.below().next().unwrap_or("");
                self.push(file, place.position, Some(Severity::Error), message);
            }
            Shape::Row(position, severity, message) => self.row(position, severity, message)?,
            Shape::Headline(severity, message) => self.headline = Some((severity, message)),
            Shape::Exception => self.thrown = Some(line.text),
            Shape::Entering(_) | Shape::Leaving => self.files.follow(&shape),
            Shape::Other => {}
        }
        Some(())
    }

    /// Takes `line` as the message of a Python or pytest failure, if it is one.
    fn ends_trace(&mut self, line: &Trimmed<'a>, shape: &Shape) -> bool {
        let Some(Innermost { entry, indent }) = self.innermost else {
            // pytest's long form explains first. The first line of that says the most.
            if line.explains && !self.above().is_some_and(|above| above.explains) {
                self.thrown = Some(line.text);
            }
            return line.explains;
        };
        let ends = line.indent < indent || indent == 0 && line.explains;
        if ends {
            self.innermost = None;
        }
        // A stack that was only logged runs into whatever is printed next.
        let is_message = ends && (line.explains || shape.place().is_none());
        if is_message {
            self.entries[entry].severity = Some(Severity::Error);
            self.entries[entry].message = line.text.to_owned();
        }
        is_message
    }

    fn diagnostic(&mut self, place: Place, message: &'a str, indent: usize) -> Option<()> {
        let (file, prefix) = self.file_after_prefix(place, indent)?;
        let (is_go, is_python) = (place.name.ends_with(".go"), place.name.ends_with(".py"));
        let first_word = message.split([':', ' ']).next().unwrap_or(message);
        let (severity, message) = if let Some((severity, message)) = line::labelled(message) {
            (Some(severity), message)
        } else if first_word == "in" && is_python {
            self.push_innermost(file, place.position, message, 0);
            return Some(());
        } else if first_word == "in" {
            (Some(Severity::Note), message)
        } else if first_word.ends_with("Warning") {
            (Some(Severity::Warning), message)
        } else if is_python && first_word == message && self.thrown.is_some() {
            (Some(Severity::Error), self.thrown.take()?)
        } else {
            // Go, Lua and `assert` print nothing but errors, and so do not label them.
            let failed = is_go || prefix.contains(": ") || line::is_exception(first_word);
            (failed.then_some(Severity::Error), message)
        };
        self.push(file, place.position, severity, message);
        Some(())
    }

    /// The file of a name that may have other words in front, as in `lua: a.lua`, and those words.
    fn file_after_prefix<'p>(
        &mut self,
        place: Place<'p>,
        indent: usize,
    ) -> Option<(Rc<Path>, &'p str)> {
        if indent > 0
            && place.name.ends_with(".go")
            && let Some(package) = self.go_package()
            && let Some(file) = self.files.in_package(package, place.name)
        {
            return Some((file, ""));
        }
        let after = |gap: &str| place.name.rfind(gap).map(|at| at + gap.len());
        let starts = [Some(0), after(": "), after(" ")];
        starts.into_iter().flatten().find_map(|start| {
            let (prefix, name) = place.name.split_at(start);
            Some((self.files.of(Place { name, ..place })?, prefix))
        })
    }

    /// Node shows the line that threw, and only then the exception.
    fn excerpt(&mut self, place: Place) -> Option<()> {
        let file = self.files.of(place)?;
        let is_exception = |text: &&str| Shape::of(text) == Shape::Exception;
        let thrown = self.below().find(is_exception);
        let severity = thrown.map(|_| Severity::Error);
        self.push(file, place.position, severity, thrown.unwrap_or(""));
        Some(())
    }

    fn call(&mut self, place: Place, function: &str) -> Option<()> {
        let file = self.files.of(place)?;
        let Some(thrown) = self.thrown.take() else {
            self.push(file, place.position, Some(Severity::Note), function);
            return Some(());
        };
        match self.entries.last_mut() {
            // The excerpt gave this place already, without its column.
            Some(last)
                if (&last.file, last.position.line) == (&file, place.position.line)
                    && (last.position.column, last.message.as_str()) == (None, thrown) =>
            {
                last.position = place.position;
            }
            _ => self.push(file, place.position, Some(Severity::Error), thrown),
        }
        Some(())
    }

    fn row(&mut self, position: Position, severity: Option<Severity>, text: &str) -> Option<()> {
        let file = match self.heading.take() {
            Some((file, last)) if self.is_unbroken_since(last) => file,
            _ => self.files.named(self.above()?.text)?,
        };
        self.heading = Some((file.clone(), self.at));
        // ESLint pads its messages to line the rules' names up.
        match text.rsplit_once("  ").filter(|_| severity.is_some()) {
            Some((message, rule)) => {
                let message = format!("{} [{rule}]", message.trim_ascii_end());
                self.push(file, position, severity, &message);
            }
            None => self.push(file, position, severity, text),
        }
        Some(())
    }

    fn push(&mut self, file: Rc<Path>, position: Position, severity: Option<Severity>, text: &str) {
        self.innermost = None;
        self.entries.push(Entry {
            index: self.lines[self.at].row,
            file,
            position,
            end: None,
            severity,
            message: text.to_owned(),
        });
    }

    fn push_innermost(&mut self, file: Rc<Path>, position: Position, text: &str, indent: usize) {
        let entry = self.entries.len();
        self.push(file, position, Some(Severity::Note), text);
        self.innermost = Some(Innermost { entry, indent });
    }

    fn above(&self) -> Option<Trimmed<'a>> {
        Some(line::trim(&self.lines[self.at.checked_sub(1)?].text))
    }

    fn below(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let lines = self.lines[self.at + 1..].iter().take(MAX_EXCERPT);
        lines.map(|line| line::trim(&line.text).text)
    }

    fn is_unbroken_since(&self, index: usize) -> bool {
        let between = &self.lines[index + 1..self.at];
        between.iter().all(|line| !line.text.trim().is_empty())
    }

    /// What goes with a location on a line of its own: Go names the function above it, and tsc
    /// explains under an underlined excerpt.
    fn caption(&self) -> &'a str {
        let above = self.above().map_or("", |above| above.text);
        let mut below = self.below().skip_while(|text| !text.starts_with('~'));
        below.nth(1).unwrap_or(above)
    }

    /// The `3: name` that a Rust backtrace puts above each `at`.
    fn rust_function(&self) -> Option<&'a str> {
        match Shape::of(self.above()?.text) {
            Shape::Row(_, None, function) => Some(function),
            _ => None,
        }
    }

    /// The import path in the `FAIL` or `ok` line that closes the present package's tests.
    fn go_package(&mut self) -> Option<&'a str> {
        self.verdict = self.verdict.max(self.at);
        loop {
            let mut words = self.lines.get(self.verdict)?.text.split_ascii_whitespace();
            if let (Some("FAIL" | "ok"), Some(package)) = (words.next(), words.next()) {
                return Some(package);
            }
            self.verdict += 1;
        }
    }
}
