//! TeX, whose messages give a line number but no file.
//!
//! TeX prints `(name` when it opens a file and `)` when it closes it, so a message is about the
//! innermost file that is open. An error is `! message`, and some lines later `l.3 code`.

use crate::locations::{
    Severity,
    grammar::{Line, extension, number},
};

/// How many brackets may be open. TeX itself opens far fewer files at once.
const MAX_DEPTH: usize = 64;

#[derive(Clone, Default)]
pub struct Tex {
    /// For each open bracket, the name of the file after it, if it has one.
    open: Vec<Option<String>>,
    /// An error that waits for its line number.
    error: Option<String>,
    /// The first line of a warning whose line number is on a later line.
    warning: Option<String>,
    /// The next line is source code, whose brackets mean nothing.
    expects_code: bool,
}

pub struct Report<'a> {
    pub name: &'a str,
    pub line: u32,
    pub severity: Severity,
    pub message: String,
}

impl Tex {
    pub fn read(&mut self, line: &Line) -> Option<Report<'_>> {
        let text = line.text;
        if self.open.is_empty() && !opens_document(text) || std::mem::take(&mut self.expects_code) {
            return None;
        }
        if let Some(message) = text.strip_prefix("! ") {
            // An "Emergency stop" follows the error that caused it.
            self.error.get_or_insert_with(|| message.to_owned());
        } else if let Some((line, _)) = text.strip_prefix("l.").and_then(number) {
            self.expects_code = true;
            let message = self.error.take()?;
            return self.report(line, Severity::Error, message);
        } else if text.starts_with("This is ") && text.contains("TeX") {
            *self = Self::default();
        } else if self.error.is_none() {
            self.follow_brackets(text);
            return self.read_warning(text);
        }
        None
    }

    fn read_warning(&mut self, text: &str) -> Option<Report<'_>> {
        if text.is_empty() {
            self.warning = None;
        } else if let Some((_, message)) = text.split_once(" Warning: ") {
            self.warning = Some(message.split(" on input line ").next()?.to_owned());
        }
        let (line, _) = number(text.split_once("on input line ")?.1)?;
        let message = self.warning.take()?;
        self.report(line, Severity::Warning, message)
    }

    fn report(&self, line: u32, severity: Severity, message: String) -> Option<Report<'_>> {
        let name = self.open.iter().flatten().next_back()?;
        Some(Report {
            name,
            line,
            severity,
            message,
        })
    }

    fn follow_brackets(&mut self, text: &str) {
        for (at, bracket) in text.match_indices(['(', ')']) {
            if bracket == ")" {
                self.open.pop();
            } else if self.open.len() < MAX_DEPTH {
                self.open
                    .push(file_name(&text[at + 1..]).map(str::to_owned));
            }
        }
    }
}

fn opens_document(text: &str) -> bool {
    let name = text.strip_prefix('(').and_then(file_name);
    matches!(name.and_then(extension), Some("tex" | "ltx" | "dtx"))
}

/// The name that `text` starts with. It may have blanks, so it ends with its first extension.
fn file_name(text: &str) -> Option<&str> {
    let text = text.trim_start_matches('"').split(['(', ')', '"']).next()?;
    let ends = text
        .match_indices(' ')
        .map(|(at, _)| at)
        .chain([text.len()]);
    let limit = if text.starts_with(['.', '/']) {
        usize::MAX
    } else {
        1
    };
    ends.take(limit)
        .map(|end| &text[..end])
        .find(|name| extension(name).is_some())
}
