//! A line of output, without what CI systems and other wrappers put in front of every line.

use std::borrow::Cow;

use super::{number, severity, starts_with_time};
use crate::locations::Severity;

/// How many prefixes one line may have.
const MAX_PREFIXES: usize = 6;

/// How many bytes a prefix in square brackets may have.
const MAX_TAG_BYTES: usize = 64;

#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    /// The line as the tool printed it.
    pub body: &'a str,
    /// The body without indentation, the bars of a Python exception group, and pytest's `E`.
    pub text: &'a str,
    /// How many bytes of the body come before the text.
    pub indent: usize,
    /// What a prefix such as `[ERROR]` said.
    pub severity: Option<Severity>,
}

impl<'a> Line<'a> {
    pub fn read(line: &'a str) -> Self {
        let mut body = after_job_and_step(line).unwrap_or(line);
        let mut severity = None;
        for _ in 0..MAX_PREFIXES {
            let Some(rest) = after_prefix(body) else {
                break;
            };
            let prefix = &body[..body.len() - rest.len()];
            if prefix.ends_with(']') && prefix.bytes().any(|byte| byte.is_ascii_alphabetic()) {
                severity = severity::mentioned(prefix).or(severity);
            }
            // One blank parts a prefix from the line, except for the `1>` of MSBuild.
            body = rest
                .strip_prefix(' ')
                .filter(|_| !prefix.ends_with('>'))
                .unwrap_or(rest);
        }
        Self {
            severity,
            ..Self::from_body(body)
        }
    }

    pub fn from_body(body: &'a str) -> Self {
        let text = body.strip_prefix("E  ").unwrap_or(body).trim_ascii_start();
        let text = text.strip_prefix('|').unwrap_or(text).trim_ascii_start();
        Self {
            body,
            text: text.trim_ascii_end(),
            indent: body.len() - text.len(),
            severity: None,
        }
    }

    /// Whether pytest marked the line as part of the explanation of a failure.
    pub fn is_explanation(&self) -> bool {
        self.body.starts_with("E  ")
    }

    /// Whether the line shows source code behind its line number, as in `> 12 | return x;`.
    pub fn is_numbered_code(&self) -> bool {
        let text = self.text.trim_start_matches(['>', '%', ' ']);
        number(text).is_some_and(|(_, rest)| rest.trim_ascii_start().starts_with(['|', '│']))
    }

    /// Where in the body the marks start that underline the code on the line above.
    pub fn underline(&self) -> Option<usize> {
        let marks = self
            .body
            .trim_start_matches([' ', '\t', '|', '│', '╵', '%']);
        let is_underline =
            marks.starts_with('^') || marks.starts_with('~') && !marks.starts_with("~/");
        is_underline.then_some(self.body.len() - marks.len())
    }

    /// Whether the line is part of an excerpt of source code.
    pub fn is_excerpt(&self) -> bool {
        self.is_numbered_code()
            || self.underline().is_some()
            || self
                .body
                .trim_ascii_start()
                .starts_with(['|', '│', '╷', '╵'])
    }
}

/// Replaces no-break spaces, which some tools put between the words of a location.
pub fn with_plain_blanks(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || !text.contains('\u{a0}') {
        return text.into();
    }
    text.replace('\u{a0}', " ").into()
}

fn after_prefix(text: &str) -> Option<&str> {
    match *text.as_bytes().first()? {
        b'0'..=b'9' => after_timestamp(text).or_else(|| number(text)?.1.strip_prefix('>')),
        b'[' => after_tag(text),
        // Ant indents the name of its task.
        b' ' => {
            let tag = text.trim_ascii_start().strip_prefix('[')?;
            tag.trim_start_matches(|it: char| it.is_ascii_lowercase())
                .strip_prefix("] ")
        }
        // Valgrind and the sanitizers give the process id.
        b'=' => number(text.strip_prefix("==")?)?.1.strip_prefix("=="),
        b'#' => match text.strip_prefix("##[") {
            Some(command) => Some(command.split_once(']')?.1),
            None => after_docker_step(text),
        },
        b'a'..=b'z' | b'@' => after_service(text),
        _ => text.strip_prefix(['│', '\u{feff}']),
    }
}

/// `12:30:45.678`, `2031-01-02T12:30:45Z` or `2031/01/02 12:30:45`.
fn after_timestamp(text: &str) -> Option<&str> {
    let time = match text.as_bytes() {
        [
            _,
            _,
            _,
            _,
            b'-' | b'/',
            _,
            _,
            b'-' | b'/',
            _,
            _,
            b'T' | b' ',
            ..,
        ] => &text[11..],
        _ => text,
    };
    let rest = time.trim_start_matches(|it: char| matches!(it, '0'..=':' | '+'..='.' | 'Z'));
    (starts_with_time(time) && (rest.is_empty() || rest.starts_with(' '))).then_some(rest)
}

/// `[ERROR]`, `[12:30:45]` or `[1/2]`, but neither `[a.c:3]` nor the start of `[id].tsx`.
fn after_tag(text: &str) -> Option<&str> {
    let end = text
        .bytes()
        .take(MAX_TAG_BYTES)
        .position(|byte| byte == b']')?;
    let (tag, rest) = (&text[..end], &text[end + 1..]);
    let is_location = tag
        .split_once(':')
        .and_then(|(name, _)| super::extension(name))
        .is_some();
    (!is_location && (rest.is_empty() || rest.starts_with(' '))).then_some(rest)
}

/// `#12 0.345`: the number of a step of `docker build`, and its seconds.
fn after_docker_step(text: &str) -> Option<&str> {
    let (_, rest) = number(text.strip_prefix('#')?)?;
    let (_, rest) = number(rest.strip_prefix(' ')?)?;
    Some(number(rest.strip_prefix('.')?)?.1)
}

/// `web-1  |` from Docker Compose, or `web:build:` from Turborepo.
fn after_service(text: &str) -> Option<&str> {
    fn after_name(text: &str) -> &str {
        let in_name =
            |byte: &u8| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_' | b'@' | b'/');
        &text[text.bytes().take_while(in_name).count()..]
    }
    let rest = after_name(text);
    match rest.strip_prefix(':') {
        Some(task) if task.starts_with(|it: char| it.is_ascii_lowercase()) => after_name(task)
            .strip_prefix(':')
            .filter(|it| it.is_empty() || it.starts_with(' ')),
        _ => rest.strip_prefix(' ')?.trim_ascii_start().strip_prefix('|'),
    }
}

/// `gh run view --log` puts the job and the step before the timestamp, each followed by a tab.
fn after_job_and_step(line: &str) -> Option<&str> {
    let second_tab = memchr::memchr_iter(b'\t', line.as_bytes()).nth(1)?;
    let rest = line[second_tab + 1..].trim_start_matches('\u{feff}');
    after_timestamp(rest).map(|_| rest)
}
