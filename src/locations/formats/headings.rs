//! The tools that name a file apart from its line numbers, mostly in a heading above them.

use std::{path::Path, rc::Rc, sync::LazyLock};

use crate::locations::{
    Severity,
    files::{Counting, Files},
    grammar::{Line, Pattern, Span, Statement, severity},
    recent::Recent,
};

struct Layout {
    /// The pattern of the line that names the file.
    heading: &'static str,
    /// How many lines above the first row the heading may be.
    distance: usize,
    /// The pattern of a row. One without a `{message}` only continues the list.
    row: &'static str,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// Lines that a search found. They are not indented, and a blank line ends them.
    Matches,
    /// Messages that each state their severity.
    Labelled,
    /// Messages that all have this severity.
    Messages(Severity),
}

const fn layout(heading: &'static str, distance: usize, row: &'static str, kind: Kind) -> Layout {
    Layout {
        heading,
        distance,
        row,
        kind,
    }
}

#[rustfmt::skip]
const LAYOUTS: &[Layout] = &[
    // ESLint, stylelint and yamllint
    layout("{name}", 1, "{line}:{column} {message}", Kind::Labelled),
    // ripgrep, and `git grep --heading`
    layout("{name}", 1, "{line}:{column}:{message}", Kind::Matches),
    layout("{name}", 1, "{line}:{message}", Kind::Matches),
    layout("{name}", 1, "{line}-{}", Kind::Matches),
    // PHP_CodeSniffer and PHPStan
    layout("FILE: {name}", 4, "{line} | {message}", Kind::Labelled),
    layout("Line   {name}", 2, "{line}  {message}", Kind::Messages(Severity::Error)),
    // Guile
    layout("In {name}:", 1, "{line}:{} {message}", Kind::Messages(Severity::Note)),
    // Jikes
    layout("{} compiling \"{name}\":", 2, "{line}. {message}", Kind::Messages(Severity::Error)),
    // gcov
    layout("-:    0:Source:{name}", 200, "#####:{}{line}:{message}", Kind::Messages(Severity::Warning)),
    // Black, Babel and Prettier, which need no heading
    layout("", 0, "error: cannot format {name}: {}: {line}:{column}: {message}", Kind::Messages(Severity::Error)),
    layout("", 0, "SyntaxError: {name}: {message} ({line}:{column})", Kind::Messages(Severity::Error)),
    layout("", 0, "{name}: {message} ({line}:{column})", Kind::Messages(Severity::Error)),
];

/// How many lines may come between two rows of a list of messages.
const MAX_GAP: usize = 4;

static PATTERNS: LazyLock<Vec<(Pattern, Pattern)>> = LazyLock::new(|| {
    let patterns = |it: &Layout| (Pattern::new(it.heading), Pattern::new(it.row));
    LAYOUTS.iter().map(patterns).collect()
});

/// A line that belongs to a list.
pub struct Row {
    pub file: Rc<Path>,
    pub span: Span,
    pub counting: Counting,
    /// None for a line of context around a match.
    pub statement: Option<Statement>,
}

/// The list that is being read.
#[derive(Clone, Default)]
pub struct Headings {
    current: Option<List>,
}

#[derive(Clone)]
struct List {
    heading: &'static str,
    file: Rc<Path>,
    /// The index of the line that had its latest row.
    last_row: usize,
}

impl Headings {
    pub fn read(
        &mut self,
        index: usize,
        line: &Line,
        recent: &Recent,
        files: &Files,
    ) -> Option<Row> {
        let may_fit = |(_, (_, row)): &(_, &(_, Pattern))| row.may_match(line.text);
        let mut layouts = LAYOUTS.iter().zip(&*PATTERNS).filter(may_fit);
        layouts.find_map(|(layout, (heading, row))| {
            let is_match = layout.kind == Kind::Matches;
            if is_match && line.indent > 0 {
                return None;
            }
            let captures = row.read(line.text)?;
            let statement = match captures.message {
                Some(text) => Some(layout.kind.statement(text.trim_ascii())?),
                None => None,
            };
            let continued = self.current.as_ref().filter(|list| {
                list.heading == layout.heading
                    && layout.continues(recent, index - list.last_row - 1)
            });
            let file = match (captures.name, continued) {
                (Some(name), _) => files.find_by_path(name)?,
                (None, Some(list)) => list.file.clone(),
                (None, None) if starts_with_clock(line.text) => return None,
                (None, None) => recent.last(layout.distance).rev().find_map(|above| {
                    files.heading(heading.read(above.text)?.name?.trim_ascii_start())
                })?,
            };
            self.current = Some(List {
                heading: layout.heading,
                file: file.clone(),
                last_row: index,
            });
            Some(Row {
                file,
                span: Span::at(captures.line?, captures.column),
                counting: if is_match {
                    Counting::Bytes
                } else {
                    Counting::ByLanguage
                },
                statement,
            })
        })
    }
}

impl Layout {
    /// Whether a row is still in the same list, with `gap` other lines since the last row.
    fn continues(&self, recent: &Recent, gap: usize) -> bool {
        match self.kind {
            Kind::Matches => gap <= 1 && recent.last(gap).all(|line| line.text == "--"),
            _ if gap > MAX_GAP.max(self.distance) => false,
            _ => {
                let heading = Pattern::new(self.heading);
                recent.last(gap).all(|line| !heading.matches(line.text))
            }
        }
    }
}

impl Kind {
    /// What a row says with `text`, or None if the line is no row of this kind.
    fn statement(self, text: &str) -> Option<Statement> {
        match self {
            Self::Matches => Some(Statement::new(None, text)),
            Self::Messages(severity) => Some(Statement::new(severity, text)),
            Self::Labelled => {
                let (word, rest) = text.split_once(' ')?;
                let by_word = severity::named(word).filter(|_| word.len() > 1);
                let severity = by_word.or_else(|| Some(severity::labelled(text)?.0))?;
                Some(Statement::new(
                    severity,
                    with_rule(rest.trim_start_matches([' ', '|'])),
                ))
            }
        }
    }
}

/// Puts the name of a linter's rule in brackets. The linter pads its messages to line those up.
fn with_rule(text: &str) -> String {
    match text.rsplit_once("  ") {
        Some((message, rule)) => {
            format!(
                "{} [{}]",
                message.trim_ascii_end(),
                rule.trim_matches(['(', ')'])
            )
        }
        None => text.to_owned(),
    }
}

/// Whether `text` starts like `12:30 started` or `2031-01-02`, as the lines of a log do.
fn starts_with_clock(text: &str) -> bool {
    matches!(
        text.as_bytes(),
        [
            b'0'..=b'2',
            b'0'..=b'9',
            b':',
            b'0'..=b'5',
            b'0'..=b'9',
            b' ',
            b'!'..=b'~',
            ..
        ] | [_, _, _, _, b'-', b'0'..=b'1', _, b'-', ..]
    )
}
