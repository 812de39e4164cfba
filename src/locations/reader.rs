//! Reads lines in order, and groups their locations and messages into findings.
//!
//! A finding stays open after its line, since its message, an excerpt of code or more calls may
//! follow. Those lines are only stored as they come. They are read when the finding closes: at the
//! next location that is not part of it, or after a limited number of lines.

use super::{
    Severity,
    files::{Counting, Files},
    finding::{Finding, Place},
    formats::{Format, Message, Role, headings::Headings, tex::Tex},
    grammar::{Line, Span, extension, severity},
    located::Located,
    messages::{self, Statement},
    recent::{self, Recent},
};

/// How many lines without a location a finding stays open for.
const MAX_GAP: usize = 24;

/// How many lines above a stack trace its exception may be. Test runners print a diff in between.
const MAX_LINES_TO_EXCEPTION: usize = 120;

/// How many lines below a location the underline of its excerpt may be.
const MAX_LINES_TO_UNDERLINE: usize = 5;

/// A longer stack trace is cut into several.
const MAX_CALLS: usize = 1000;

/// A finding that no later line can change, and the format of its first line if it had one.
pub type Closed = (Finding, Option<&'static Format>);

#[derive(Clone, Default)]
pub struct Reader {
    /// The findings that have been closed and not yet taken.
    pub closed: Vec<Closed>,
    /// The lines since the last location, without those that have served as a message.
    recent: Recent,
    open: Option<Open>,
    headings: Headings,
    tex: Tex,
    /// The lines are those of a diff, and whatever they mention is the content of a file.
    is_in_hunk: bool,
}

#[derive(Clone)]
struct Open {
    finding: Finding,
    /// The format of the first line.
    format: &'static Format,
    /// Where the message still has to be looked for.
    message: Option<Message>,
    /// The indentation of the latest location.
    indent: usize,
    /// How many lines have come since the latest location.
    gap: usize,
    has_calls: bool,
}

impl Reader {
    pub fn read(&mut self, index: usize, line: Line, files: &Files) {
        self.is_in_hunk = match line.body.as_bytes() {
            [b'@', b'@', b' ', b'-', ..] => true,
            [b' ' | b'+' | b'-', ..] => self.is_in_hunk,
            _ => false,
        };
        if self.is_in_hunk {
            self.add_text(&line);
        } else if let Some(finding) = self.read_listed(index, &line, files) {
            self.close();
            self.recent.keep_last(0);
            self.closed.extend(finding.map(|finding| (finding, None)));
        } else {
            match Located::read(line, files).filter(|located| !self.belongs_to_open(located)) {
                Some(located) => self.add_location(index, &located),
                None => self.add_text(&line),
            }
        }
    }

    /// Closes the open finding, if there is one.
    pub fn close(&mut self) {
        self.read_gap();
        if let Some(Open {
            mut finding,
            format,
            has_calls,
            ..
        }) = self.open.take()
        {
            if let Some(statement) = &mut finding.statement {
                statement.severity = statement
                    .severity
                    .or(format.severity)
                    .or(has_calls.then_some(Severity::Error));
            }
            self.closed.push((finding, Some(format)));
        }
    }

    /// Reads a line whose file was named earlier. The inner value is None for a line of context.
    fn read_listed(&mut self, index: usize, line: &Line, files: &Files) -> Option<Option<Finding>> {
        if let Some(report) = self.tex.read(line) {
            let (span, statement) = (
                Span::at(report.line, None),
                Statement {
                    severity: Some(report.severity),
                    text: report.message,
                },
            );
            let file = files.find_by_path(report.name);
            return Some(
                file.map(|file| Finding::single(index, file, span, Counting::Bytes, statement)),
            );
        }
        let row = self.headings.read(index, line, &self.recent, files)?;
        let statement = row.message.map(|text| Statement {
            severity: row.severity,
            text,
        });
        Some(statement.map(|it| Finding::single(index, row.file, row.span, row.counting, it)))
    }

    /// Whether a line that has a location is nevertheless the code or the message of the open finding.
    fn belongs_to_open(&self, located: &Located) -> bool {
        let Some(
            open @ Open {
                message: Some(message),
                ..
            },
        ) = &self.open
        else {
            return false;
        };
        let is_call = matches!(located.format.role, Role::Call | Role::OuterCall);
        let is_first_failure = || {
            messages::is_failure(&located.line)
                && !self
                    .recent
                    .last(open.gap)
                    .any(|it| messages::is_failure(&it))
        };
        match message {
            _ if is_call || self.ends_pytest_failure(located) => false,
            Message::Outdented if open.gap == 0 && located.line.indent > open.indent => true,
            Message::Outdented if is_first_failure() => true,
            _ => located.file.is_none() && open.finding.has_file(),
        }
    }

    /// pytest ends a failure with the place and the name of the exception, under its explanation.
    fn ends_pytest_failure(&self, located: &Located) -> bool {
        extension(located.parts.name) == Some("py")
            && located
                .parts
                .after
                .strip_prefix(": ")
                .is_some_and(|word| !word.contains(' '))
            && self.recent.last(3).any(|line| line.is_explanation())
    }

    fn add_text(&mut self, line: &Line) {
        let Some(open) = &mut self.open else {
            return self.recent.push(line);
        };
        // pytest lists the whole function of each call.
        let is_pytest = open.message == Some(Message::Explanation);
        let limit = if is_pytest {
            recent::MAX_LINES
        } else {
            MAX_GAP
        };
        if open.gap == limit || is_pytest && messages::is_pytest_divider(line) {
            self.close();
        } else {
            open.gap += 1;
        }
        self.recent.push(line);
    }

    fn add_location(&mut self, index: usize, located: &Located) {
        let format = located.format;
        if format.role == Role::Ignored {
            self.close();
            return self.recent.keep_last(0);
        }
        let place = self.place(index, located);
        let ends_failure = self.ends_pytest_failure(located);
        if self.continues_open(located, ends_failure)
            && let Some(open) = &mut self.open
        {
            open.finding.add_call(place);
            (open.indent, open.has_calls) = (located.line.indent, true);
        } else {
            self.close();
            self.open = Some(self.start(located, place));
        }
        if let Some(open) = &mut self.open {
            open.gap = 0;
            if ends_failure {
                open.finding.statement = messages::explanation(self.recent.last(recent::MAX_LINES));
                open.message = None;
                self.close();
            }
        }
        if located.file.is_some() || format.role != Role::Report {
            self.recent.keep_last(0);
        } else {
            // This may be no location after all, but the message of a trace that follows.
            self.add_text(&located.line);
        }
    }

    fn place(&self, index: usize, located: &Located) -> Place {
        let format = located.format;
        let function = match (format.role, located.function()) {
            (Role::Call, "") => self
                .recent
                .last(1)
                .find_map(messages::function_above)
                .unwrap_or("")
                .to_owned(),
            (_, "") => String::new(),
            (_, function) => [format.introduction, function].concat(),
        };
        Place {
            index,
            name: located.parts.name.to_owned(),
            lookup: format.lookup,
            file: located.file.clone(),
            span: located.span,
            counting: format.counting,
            function,
        }
    }

    /// Whether `located` is another call of the open finding.
    fn continues_open(&mut self, located: &Located, ends_failure: bool) -> bool {
        if located.format.role == Role::Call {
            self.read_gap();
        }
        let Some(open) = self
            .open
            .as_ref()
            .filter(|open| open.finding.places.len() < MAX_CALLS)
        else {
            return false;
        };
        let mut gap = self.recent.last(open.gap);
        match (located.format.role, open.message) {
            (_, Some(Message::Explanation)) if ends_failure => true,
            (Role::OuterCall, message) if message != Some(located.format.message) => false,
            (Role::OuterCall, Some(Message::Explanation)) => !gap.any(|line| line.is_explanation()),
            (Role::OuterCall, _) => messages::outdented(gap, open.indent).is_none(),
            (Role::Call, _) if open.has_calls => {
                open.format.role != Role::OuterCall
                    && gap.all(|line| messages::is_trace_line(&line))
            }
            (Role::Call, _) => {
                open.format.role == Role::Report
                    && open.format.severity != Some(Severity::Note)
                    && located.format.message == Message::Exception
                    && messages::exception(gap).is_none()
            }
            _ => false,
        }
    }

    fn start(&self, located: &Located, place: Place) -> Open {
        let Located { format, line, .. } = located;
        let is_call = matches!(format.role, Role::Call | Role::OuterCall);
        let own = (!is_call).then(|| located.statement());
        let heading = || messages::heading(self.recent.last(MAX_GAP), line.indent);
        let (above, below) = match format.message {
            // GHC puts only the severity and codes in brackets on the line of the location.
            Message::Inline if own.as_ref().is_some_and(is_only_label) => {
                (None, Some(Message::NextLine))
            }
            Message::Inline | Message::WholeLine => (None, None),
            Message::Above => (heading(), None),
            Message::AboveTrace => (messages::above_trace(self.recent.last(MAX_GAP)), None),
            Message::Exception => (
                messages::exception(self.recent.last(MAX_LINES_TO_EXCEPTION)),
                None,
            ),
            Message::AboveOrAfterCode => {
                match messages::heading(self.recent.last(2), line.indent) {
                    Some(above) if above.severity.is_some() && line.indent > 0 => {
                        (Some(above), None)
                    }
                    _ => (None, Some(Message::AfterCode)),
                }
            }
            below => (None, Some(below)),
        };
        let finding = Finding {
            places: vec![place],
            is_innermost_last: format.role == Role::OuterCall,
            statement: above.or(own),
            underlined: None,
        };
        Open {
            finding,
            format,
            message: below,
            indent: line.indent,
            gap: 0,
            has_calls: is_call,
        }
    }

    /// Takes the open finding's excerpt and message from the lines since its latest location.
    fn read_gap(&mut self) {
        let Some(open) = &mut self.open else { return };
        let count = open.gap;
        let gap = || self.recent.last(count);
        if !open.has_calls && open.finding.underlined.is_none() {
            let underline = messages::underlines(gap().take(MAX_LINES_TO_UNDERLINE)).next();
            open.finding.underlined = underline.and_then(|it| it.code).map(str::to_owned);
        }
        let found = match open.message.take() {
            Some(Message::NextLine) => messages::next_line(gap()),
            Some(Message::AfterCode) => messages::after_code(gap()),
            Some(Message::Outdented) => messages::outdented(gap(), open.indent),
            Some(Message::Explanation) => messages::explanation(gap()).map(|it| (it, open.gap)),
            Some(Message::Underlines) => {
                let mut findings = split_at_underlines(&open.finding, gap());
                open.finding = findings.pop().unwrap_or_else(|| open.finding.clone());
                self.closed.extend(
                    findings
                        .into_iter()
                        .map(|finding| (finding, Some(open.format))),
                );
                None
            }
            _ => None,
        };
        if let Some((mut statement, used)) = found {
            let stated = open.finding.statement.as_ref().and_then(|own| own.severity);
            // An indented place with an unlabelled message adds to the report above it.
            let is_aside = open.indent > 0 && open.format.message == Message::AboveOrAfterCode;
            statement.severity = stated
                .or(statement.severity)
                .or(is_aside.then_some(Severity::Note));
            open.finding.statement = Some(statement);
            open.gap -= used;
            self.recent.keep_last(open.gap);
        }
    }
}

fn is_only_label(statement: &Statement) -> bool {
    let is_codes = statement.text.starts_with('[') && statement.text.ends_with(']');
    matches!(
        statement.severity,
        Some(Severity::Error | Severity::Warning)
    ) && (statement.text.is_empty()
        || is_codes && statement.text.split("] ").all(|it| it.starts_with('[')))
}

/// A copy of `finding` for each of ShellCheck's underlines: `^-- SC2034 (warning): message`.
fn split_at_underlines<'a>(
    finding: &Finding,
    lines: impl Iterator<Item = Line<'a>>,
) -> Vec<Finding> {
    let copy = |underline: messages::Underline| Finding {
        statement: Some(Statement {
            severity: underline
                .remark
                .split(':')
                .next()
                .and_then(severity::mentioned)
                .or(Some(Severity::Warning)),
            text: underline.remark.to_owned(),
        }),
        underlined: underline.code.map(str::to_owned),
        ..finding.clone()
    };
    messages::underlines(lines).map(copy).collect()
}
