//! Finds the message of a location among the lines above or below it.

use std::sync::LazyLock;

use super::{
    Severity,
    files::Clues,
    grammar::{Line, Pattern, Statement, number, severity},
};

/// How many words into a line the name of an exception may be.
const MAX_WORDS_BEFORE_EXCEPTION: usize = 8;

/// Lines that announce a failure with neither the name of an exception nor a severity.
const FAILURES: &[&str] = &[
    "panic: {}",
    "thread {n} panic: {}",
    "lua{}: (error object {}",
    "Caused by: {}",
    "Exception in thread {}",
    "** ({}",
    "{} received signal {}",
    "Program terminated with {}",
    "{}stop reason = {}",
    "{}irect leak of {}",
    "WARNING: {}Sanitizer: {}",
    "WARNING: DATA RACE",
    "Error Message:",
];

/// Lines that name a failed test. Its message is on the next line.
const TEST_TITLES: &[&str] = &["● {message}", "{n}) {message}"];

/// Lines of a stack trace that have no location.
const TRACE_LINES: &[&str] = &[
    "at {}",
    "by 0x{}",
    "from {}",
    "#{n} {}",
    "{n}: {}",
    "{n}\t{}",
    "[C]: {}",
    "...{}",
    "(...{}",
    "created by {}",
    "CallStack ({}",
    "❯ {}",
];

fn patterns(sources: &[&'static str]) -> Vec<Pattern> {
    sources.iter().copied().map(Pattern::new).collect()
}

static FAILURE_PATTERNS: LazyLock<Vec<Pattern>> = LazyLock::new(|| patterns(FAILURES));
static TITLE_PATTERNS: LazyLock<Vec<Pattern>> = LazyLock::new(|| patterns(TEST_TITLES));
static TRACE_PATTERNS: LazyLock<Vec<Pattern>> = LazyLock::new(|| patterns(TRACE_LINES));

/// Whether `line` names an exception or otherwise announces a failure.
pub fn is_failure(line: &Line) -> bool {
    let mut words = line
        .text
        .split(' ')
        .take(MAX_WORDS_BEFORE_EXCEPTION)
        .peekable();
    let mut names_exception = false;
    while let Some(word) = words.next() {
        let class = word.strip_suffix(':');
        let is_followed_well =
            class.is_some() || words.peek().is_none_or(|next| next.starts_with('['));
        names_exception |=
            is_followed_well && severity::of_class(class.unwrap_or(word)) == Some(Severity::Error);
    }
    !line.is_numbered_code()
        && (names_exception
            || matches!(severity::labelled(line.text), Some((Severity::Error, _)))
            || FAILURE_PATTERNS.iter().any(|it| it.matches(line.text)))
}

/// Whether `line` can stand between two calls of one stack trace.
pub fn is_trace_line(line: &Line) -> bool {
    // Go and Julia name each function on a line of its own.
    let is_function = line.text.ends_with(')')
        && line
            .text
            .split('(')
            .next()
            .is_some_and(|name| !name.contains(' '));
    is_function || TRACE_PATTERNS.iter().any(|it| it.matches(line.text))
}

/// The function that the line above a call names, in the traces of Rust and Go.
pub fn function_above<'a>(above: Line<'a>) -> Option<&'a str> {
    match number(above.text) {
        Some((_, rest)) => rest.strip_prefix(": "),
        None => (above.indent == 0 && above.text.ends_with(')')).then_some(above.text),
    }
}

/// The failure that the stack trace after `lines` belongs to.
pub fn exception<'a>(lines: impl DoubleEndedIterator<Item = Line<'a>>) -> Option<Statement> {
    let mut next = "";
    for line in lines.rev().filter(|line| !line.text.is_empty()) {
        if is_failure(&line) {
            let is_continued = line.text.ends_with(':') && !is_trace_line(&Line::from_body(next));
            let text = if is_continued {
                &format!("{} {next}", line.text)
            } else {
                line.text
            };
            return Some(Statement::error(text.trim_ascii_end()));
        }
        if let Some(title) = TITLE_PATTERNS
            .iter()
            .find_map(|it| it.read(line.text)?.message)
        {
            // Jest lists what the tests logged under a title too.
            let text = format!("{}: {next}", title.trim_end_matches(':'));
            return (title != "Console")
                .then(|| Statement::error(text.trim_end_matches([':', ' '])));
        }
        if next.is_empty() && matches!(severity::labelled(line.text), Some((Severity::Warning, _)))
        {
            return Some(Statement::read(line.text));
        }
        next = line.text;
    }
    None
}

/// The last of `lines` that is not part of a trace. If it is indented, it adds to an earlier error.
pub fn above_trace<'a>(lines: impl DoubleEndedIterator<Item = Line<'a>>) -> Option<Statement> {
    let line = lines.rev().find(|line| !is_trace_line(line))?;
    Some(Statement {
        severity: Some(if line.indent == 0 {
            Severity::Error
        } else {
            Severity::Note
        }),
        text: line.text.trim_start_matches(['#', ' ']).to_owned(),
    })
}

/// The line among `lines` that heads the block of a location which is indented by `indent`.
pub fn heading<'a>(
    lines: impl DoubleEndedIterator<Item = Line<'a>>,
    indent: usize,
) -> Option<Statement> {
    let mut prose = lines
        .rev()
        .filter(|line| !line.text.is_empty() && !line.is_excerpt());
    let line = prose
        .find(|line| line.indent < indent.max(1) || severity::labelled(line.text).is_some())?;
    // The label may follow the name of a program.
    let after_program = line.text.split_once(": ").map(|(_, rest)| rest);
    let mut texts = [line.text].into_iter().chain(after_program);
    Some(Statement::read(
        texts
            .find(|text| severity::labelled(text).is_some())
            .unwrap_or(line.text),
    ))
}

// The functions below also return how many of the lines they have used up.

pub fn next_line<'a>(lines: impl Iterator<Item = Line<'a>>) -> Option<(Statement, usize)> {
    let mut lines = lines.zip(1..);
    let (line, used) = lines.find(|(line, _)| !line.text.is_empty() && !line.is_excerpt())?;
    Some((Statement::read(line.text.trim_start_matches("• ")), used))
}

pub fn after_code<'a>(lines: impl Iterator<Item = Line<'a>>) -> Option<(Statement, usize)> {
    let mut is_after_underline = false;
    let (line, used) = lines.zip(1..).find(|(line, _)| {
        is_after_underline |= line.underline().is_some();
        let is_labelled = || severity::labelled(line.text).is_some() || is_failure(line);
        !line.text.is_empty() && !line.is_excerpt() && (is_after_underline || is_labelled())
    })?;
    let is_thrown = is_failure(&line) && severity::labelled(line.text).is_none();
    let statement = if is_thrown {
        Statement::error(line.text)
    } else {
        Statement::read(line.text)
    };
    Some((statement, used))
}

/// The exception that ends a Python traceback whose calls are indented by `indent`.
pub fn outdented<'a>(
    lines: impl Iterator<Item = Line<'a>>,
    indent: usize,
) -> Option<(Statement, usize)> {
    let ends_trace = |line: &Line| match indent {
        0 => is_failure(line) || line.text == "Failed example:",
        _ => line.indent < indent && !line.text.is_empty(),
    };
    let (line, used) = lines.zip(1..).find(|(line, _)| ends_trace(line))?;
    Some((Statement::error(line.text), used))
}

/// The first line of the last explanation that pytest gave, which says the most.
pub fn explanation<'a>(lines: impl DoubleEndedIterator<Item = Line<'a>>) -> Option<Statement> {
    let block = lines.rev().skip_while(|line| !line.is_explanation());
    Some(Statement::error(
        block.take_while(Line::is_explanation).last()?.text,
    ))
}

/// Whether pytest starts another failure or another part of its report with `line`.
pub fn is_pytest_divider(line: &Line) -> bool {
    line.text.starts_with("__") && line.text.ends_with("__") && line.indent == 0
        || line.body.starts_with("===")
        || line.body.starts_with("---")
}

/// An underline in an excerpt of code.
pub struct Underline<'a> {
    /// The code above it, from the caret to the end of the line.
    pub code: Option<&'a str>,
    /// The text behind it.
    pub remark: &'a str,
}

/// The underlines with a caret among `lines`.
pub fn underlines<'a>(
    lines: impl Iterator<Item = Line<'a>>,
) -> impl Iterator<Item = Underline<'a>> {
    let mut code = "";
    lines.filter_map(move |line| {
        let Some(start) = line.underline() else {
            code = line.body;
            return None;
        };
        let caret = start + line.body[start..].find('^')?;
        Some(Underline {
            code: Clues::code_above(code, &line.body[..caret]),
            remark: line.body[caret..]
                .trim_start_matches(['^', '~', '-'])
                .trim_ascii(),
        })
    })
}
