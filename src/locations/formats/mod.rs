//! What tools print around a location, and what that means.
//!
//! [`table`] has a row for each way of naming a file and a line together. [`headings`] has the
//! tools that name a file once and then list its lines, and [`tex`] follows TeX's brackets.

pub mod headings;
mod table;
pub mod tex;

use std::sync::LazyLock;

use super::{
    Severity,
    files::{Counting, Lookup},
    grammar::{Captures, Line, Parts, Pattern, Spelling, extension, severity},
};

/// A row of the table: one way in which a tool reports a location.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    /// A [`Pattern`] for the line, in which `{place}` stands for the location with any quotes
    /// around its name. The line may also have the name of a program in front, as in `lua: `.
    pub template: &'static str,
    pub role: Role,
    pub message: Message,
    /// Text to put in front of the message.
    pub introduction: &'static str,
    /// The severity if the output states none.
    pub severity: Option<Severity>,
    pub lookup: Lookup,
    pub counting: Counting,
    /// The tool prints its messages a second time, in a summary.
    pub is_repeated: bool,
    spellings: &'static [Spelling],
    /// The extensions of the files that the row is for, or none for all files.
    extensions: &'static [&'static str],
    condition: Condition,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The place that a message is about. A stack trace may follow it.
    Report,
    /// A line of a file that a search found.
    Match,
    /// A call in a stack trace that starts with the innermost call.
    Call,
    /// A call in a stack trace that ends with the innermost call.
    OuterCall,
    /// A report that is listed only if no error came before it, since it merely follows from one.
    Consequence,
    /// A location that is not listed, because it repeats another.
    Ignored,
}

/// Where the message of a location is. For a call, that is the message of its whole trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Message {
    /// In the `{message}` fields of the template, or else after the location.
    Inline,
    WholeLine,
    /// On the line that heads the block which the location is in.
    Above,
    /// On the last line before the trace, whatever that says.
    AboveTrace,
    /// On the nearest line above that names an exception or a failed test.
    Exception,
    /// On the next line that is not source code.
    NextLine,
    /// On the first line below that states a severity, or that follows underlined code.
    AfterCode,
    /// Above if that line states a severity, and otherwise after the code below.
    AboveOrAfterCode,
    /// Behind each underline below. Each is an entry of its own.
    Underlines,
    /// On the first line below that is indented less, as in Python.
    Outdented,
    /// On the lines that pytest marks with `E`.
    Explanation,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Condition {
    Always,
    Indented,
    /// The text before the location says "error" or "warning".
    AfterSeverity,
}

/// What a row of the table made of a line.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub format: &'static Format,
    pub before: Captures<'a>,
    pub after: Captures<'a>,
}

struct Row {
    format: &'static Format,
    before: Pattern,
    after: Pattern,
}

static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    let row = |format: &'static Format| {
        let (before, after) = format
            .template
            .split_once("{place}")
            .expect("a template has a place");
        let (before, after) = (Pattern::new(before), Pattern::new(after));
        Row {
            format,
            before,
            after,
        }
    };
    table::FORMATS.iter().map(row).collect()
});

/// Reads `line`, which is divided into `parts`, with the first row that fits it.
pub fn read<'a>(line: &Line, parts: Parts<'a>, spelling: Spelling) -> Option<Reading<'a>> {
    let extension = extension(parts.name).unwrap_or("");
    let after_program = parts
        .before
        .split_once(": ")
        .map(|(_, rest)| rest.trim_ascii_start());
    let may_fit = |row: &&Row| {
        (after_program.is_some() || row.before.may_match(parts.before))
            && row.after.may_match(parts.after)
    };
    ROWS.iter().filter(may_fit).find_map(|row| {
        let format = row.format;
        let is_for_file = || format.extensions.is_empty() || format.extensions.contains(&extension);
        if !(format.spellings.contains(&spelling) && is_for_file()) {
            return None;
        }
        let after = row.after.read(parts.after)?;
        let before = row
            .before
            .read(parts.before)
            .or_else(|| row.before.read(after_program?))?;
        format.condition.holds(line, parts).then_some(Reading {
            format,
            before,
            after,
        })
    })
}

impl Role {
    pub fn is_call(self) -> bool {
        matches!(self, Self::Call | Self::OuterCall)
    }
}

impl Condition {
    fn holds(self, line: &Line, parts: Parts) -> bool {
        match self {
            Self::Always => true,
            Self::Indented => line.indent > 0,
            Self::AfterSeverity => matches!(
                severity::mentioned(parts.before).or(line.severity),
                Some(Severity::Error | Severity::Warning)
            ),
        }
    }
}

/// The rows of the table are built with these.
impl Format {
    const fn new(template: &'static str, role: Role, message: Message) -> Self {
        Self {
            template,
            role,
            message,
            introduction: "",
            severity: None,
            lookup: Lookup::Path,
            counting: Counting::ByLanguage,
            is_repeated: false,
            spellings: &[Spelling::Colon],
            extensions: &[],
            condition: Condition::Always,
        }
    }

    const fn message(self, message: Message) -> Self {
        Self { message, ..self }
    }

    const fn introduced(self, introduction: &'static str) -> Self {
        Self {
            introduction,
            ..self
        }
    }

    const fn severity(self, severity: Severity) -> Self {
        let severity = Some(severity);
        Self { severity, ..self }
    }

    const fn lookup(self, lookup: Lookup) -> Self {
        Self { lookup, ..self }
    }

    const fn counting(self, counting: Counting) -> Self {
        Self { counting, ..self }
    }

    const fn repeated(self) -> Self {
        Self {
            is_repeated: true,
            ..self
        }
    }

    const fn spelled(self, spellings: &'static [Spelling]) -> Self {
        Self { spellings, ..self }
    }

    const fn files(self, extensions: &'static [&'static str]) -> Self {
        Self { extensions, ..self }
    }

    const fn only(self, condition: Condition) -> Self {
        Self { condition, ..self }
    }
}

#[cfg(test)]
pub fn all() -> &'static [Format] {
    table::FORMATS
}
