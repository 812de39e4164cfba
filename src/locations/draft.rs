//! A finding to which later lines may still add a message, an excerpt of code or more calls.
//!
//! The lines after a location are only stored as they come. They are read when the next location
//! arrives, or after a limited number of lines. The comments here call them the gap.

use super::{
    Severity,
    finding::{Finding, Place},
    formats::{Format, Message, Role},
    grammar::{Line, Statement, extension, severity},
    located::Located,
    messages,
    recent::{self, Recent},
};

/// How many lines without a location a draft waits for.
const MAX_GAP: usize = 24;

/// How many lines above a stack trace its exception may be. Test runners print a diff in between.
const MAX_LINES_TO_EXCEPTION: usize = 120;

/// How many lines below a location the underline of its excerpt may be.
const MAX_LINES_TO_UNDERLINE: usize = 5;

/// How many lines an excerpt of code may put between a location and its message.
const MAX_LINES_OF_CODE: usize = 14;

/// A longer stack trace is cut into several.
const MAX_CALLS: usize = 1000;

#[derive(Clone)]
pub struct Draft {
    finding: Finding,
    /// The format of the first line.
    format: &'static Format,
    /// Where in the gap the message is, if it has not been found yet.
    awaited: Option<Message>,
    /// The indentation of the latest location.
    indent: usize,
    /// How many lines have come since the latest location.
    gap: usize,
    has_calls: bool,
}

impl Draft {
    /// Starts with the location on line `index`, which came after the `recent` lines.
    pub fn new(index: usize, located: &Located, recent: &Recent) -> Self {
        let Located { format, line, .. } = located;
        let own = (!format.role.is_call()).then(|| located.statement());
        let (above, awaited) = match format.message {
            _ if ends_pytest_failure(located, recent) => (explanation(recent), None),
            Message::Inline if own.as_ref().is_some_and(is_only_label) => {
                (None, Some(Message::NextLine))
            }
            Message::Inline | Message::WholeLine => (None, None),
            Message::Above => (messages::heading(recent.last(MAX_GAP), line.indent), None),
            Message::AboveTrace => (messages::above_trace(recent.last(MAX_GAP)), None),
            Message::Exception => (
                messages::exception(recent.last(MAX_LINES_TO_EXCEPTION)),
                None,
            ),
            Message::AboveOrAfterCode => match messages::heading(recent.last(2), line.indent) {
                Some(above) if above.severity.is_some() && line.indent > 0 => (Some(above), None),
                _ => (None, Some(Message::AfterCode)),
            },
            below => (None, Some(below)),
        };
        let finding = Finding {
            places: vec![place(index, located, recent)],
            role: format.role,
            may_repeat: format.is_repeated || format.role == Role::Call,
            statement: above.or(own),
            underlined: None,
        };
        Self {
            finding,
            format,
            awaited,
            indent: line.indent,
            gap: 0,
            has_calls: format.role.is_call(),
        }
    }

    /// Whether a line is this draft's code or its message, although it has a location of its own.
    pub fn owns(&self, located: &Located, recent: &Recent) -> bool {
        let Some(awaited) = self.awaited else {
            return false;
        };
        let is_first_failure = || {
            messages::is_failure(&located.line)
                && !recent
                    .last(self.gap)
                    .any(|line| messages::is_failure(&line))
        };
        match awaited {
            _ if located.format.role.is_call() || ends_pytest_failure(located, recent) => false,
            Message::Outdented if self.gap == 0 && located.line.indent > self.indent => true,
            Message::Outdented if is_first_failure() => true,
            _ => located.file.is_none() && self.finding.has_file(),
        }
    }

    /// Counts a line without a location. Returns false if the draft ends before it.
    pub fn add_text(&mut self, line: &Line) -> bool {
        let is_taken = match self.awaited {
            // pytest lists the whole function of each call.
            Some(Message::Explanation) => {
                self.gap < recent::MAX_LINES && !messages::is_pytest_divider(line)
            }
            _ => self.gap < MAX_GAP,
        };
        self.gap += usize::from(is_taken);
        is_taken
    }

    /// Adds the location on line `index` if it is another call of this finding, and tells whether so.
    pub fn add_call(&mut self, index: usize, located: &Located, recent: &mut Recent) -> bool {
        if self.awaited == Some(Message::Explanation) && ends_pytest_failure(located, recent) {
            (self.finding.statement, self.awaited) = (explanation(recent), None);
        } else if self.finding.places.len() >= MAX_CALLS
            || !self.is_continued_by(located.format, recent)
        {
            return false;
        }
        self.finding.add_call(place(index, located, recent));
        (self.indent, self.gap, self.has_calls) = (located.line.indent, 0, true);
        true
    }

    /// Appends the finished finding to `findings`.
    pub fn complete(mut self, recent: &mut Recent, findings: &mut Vec<Finding>) {
        if self.awaited == Some(Message::Underlines) {
            let known = findings.len();
            findings.extend(
                messages::underlines(recent.last(self.gap)).map(|it| self.for_underline(&it)),
            );
            if findings.len() > known {
                return;
            }
        }
        self.read_gap(recent);
        if let Some(Statement { severity, .. }) = &mut self.finding.statement {
            let of_trace = self.has_calls.then_some(Severity::Error);
            *severity = severity.or(self.format.severity).or(of_trace);
        }
        findings.push(self.finding);
    }

    fn is_continued_by(&mut self, format: &Format, recent: &mut Recent) -> bool {
        if format.role == Role::Call && self.awaited != Some(Message::Underlines) {
            // The draft's own message must not be taken for the start of another trace.
            self.read_gap(recent);
        }
        let mut gap = recent.last(self.gap);
        match (self.format.role, format.role) {
            (_, Role::OuterCall) if self.awaited != Some(format.message) => false,
            (_, Role::OuterCall) if format.message == Message::Explanation => {
                !gap.any(|line| line.is_explanation())
            }
            (_, Role::OuterCall) => messages::outdented(gap, self.indent).is_none(),
            (Role::Report | Role::Call, Role::Call) if self.has_calls => {
                gap.all(|line| messages::is_trace_line(&line))
            }
            (Role::Report, Role::Call) => {
                self.format.severity != Some(Severity::Note)
                    && format.message == Message::Exception
                    && messages::exception(gap).is_none()
            }
            _ => false,
        }
    }

    /// Takes the excerpt and the message from the gap, and removes the message from `recent`.
    fn read_gap(&mut self, recent: &mut Recent) {
        let count = self.gap;
        let gap = || recent.last(count);
        if !self.has_calls && self.finding.underlined.is_none() {
            let underline = messages::underlines(gap().take(MAX_LINES_TO_UNDERLINE)).next();
            self.finding.underlined = underline.and_then(|it| it.code).map(str::to_owned);
        }
        let found = match self.awaited.take() {
            Some(Message::NextLine) => messages::next_line(gap()),
            Some(Message::AfterCode) => messages::after_code(gap().take(MAX_LINES_OF_CODE)),
            Some(Message::Outdented) => messages::outdented(gap(), self.indent),
            Some(Message::Explanation) => messages::explanation(gap()).map(|it| (it, count)),
            _ => None,
        };
        let Some((mut statement, used)) = found else {
            return;
        };
        let stated = self.finding.statement.as_ref().and_then(|own| own.severity);
        // An indented place with an unlabelled message adds to the report above it.
        let is_aside = self.indent > 0 && self.format.message == Message::AboveOrAfterCode;
        statement.severity = stated
            .or(statement.severity)
            .or(is_aside.then_some(Severity::Note));
        self.finding.statement = Some(statement);
        self.gap -= used;
        recent.keep_last(self.gap);
    }

    /// A copy of the finding for one of ShellCheck's underlines: `^-- SC2034 (warning): message`.
    fn for_underline(&self, underline: &messages::Underline) -> Finding {
        let label = underline.remark.split(':').next();
        let severity = label.and_then(severity::mentioned).or(self.format.severity);
        Finding {
            statement: Some(Statement::new(severity, underline.remark)),
            underlined: underline.code.map(str::to_owned),
            ..self.finding.clone()
        }
    }
}

fn place(index: usize, located: &Located, recent: &Recent) -> Place {
    let format = located.format;
    let above = || recent.last(1).find_map(messages::function_above);
    let function = match (format.role, located.function()) {
        (Role::Call, "") => above().unwrap_or("").to_owned(),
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

/// pytest ends a failure with its place and any exception's name, under the explanation.
fn ends_pytest_failure(located: &Located, recent: &Recent) -> bool {
    let after = located.parts.after;
    let is_one_word = after
        .strip_prefix(": ")
        .is_some_and(|word| !word.contains(' '));
    extension(located.parts.name) == Some("py")
        && (is_one_word || after.is_empty() && !located.format.role.is_call())
        && recent.last(4).any(|line| line.is_explanation())
}

fn explanation(recent: &Recent) -> Option<Statement> {
    messages::explanation(recent.last(recent::MAX_LINES))
}

/// GHC puts only the severity and some codes in brackets on the line of the location.
fn is_only_label(statement: &Statement) -> bool {
    let text = &statement.text;
    let is_codes = text.ends_with(']') && text.split("] ").all(|code| code.starts_with('['));
    matches!(
        statement.severity,
        Some(Severity::Error | Severity::Warning)
    ) && (text.is_empty() || is_codes)
}
