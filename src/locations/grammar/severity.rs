//! The words and signs with which tools say how serious a message is.

use crate::locations::Severity::{self, Error, Info, Note, Warning};

/// Words that may come before a label without changing it, as in `fatal error:`.
const QUALIFIERS: [&str; 7] = [
    "PHP ",
    "fatal ",
    "runtime ",
    "parse ",
    "parser ",
    "internal ",
    "semantic ",
];

const SIGNS: [(&str, Severity); 7] = [
    ("✖ ", Error),
    ("✘ ", Error),
    ("× ", Error),
    ("*** ", Error),
    ("⚠ ", Warning),
    ("! ", Warning),
    ("ℹ ", Info),
];

const WORDS: [(&str, Severity); 18] = [
    ("error", Error),
    ("warning", Warning),
    ("note", Note),
    ("fatal", Error),
    ("severe", Error),
    ("failure", Error),
    ("warn", Warning),
    ("deprecated", Warning),
    ("notice", Info),
    ("info", Info),
    ("information", Info),
    ("informational", Info),
    ("remark", Info),
    ("style", Info),
    ("performance", Info),
    ("portability", Info),
    ("help", Note),
    ("hint", Note),
];

/// A message, and its severity if that is known.
#[derive(Clone, Debug, Default, Hash)]
pub struct Statement {
    pub severity: Option<Severity>,
    pub text: String,
}

impl Statement {
    pub fn new(severity: impl Into<Option<Severity>>, text: impl Into<String>) -> Self {
        Self {
            severity: severity.into(),
            text: text.into(),
        }
    }

    pub fn error(text: &str) -> Self {
        Self::new(Error, text)
    }

    /// Takes a label such as `error:` off `text`. The name of an exception stays.
    pub fn read(text: &str) -> Self {
        match labelled(text) {
            Some((severity, rest)) => Self::new(severity, rest),
            None => Self::new(implied(text), text),
        }
    }
}

pub fn named(word: &str) -> Option<Severity> {
    match word {
        "E" | "e" | "F" => Some(Error),
        "W" | "w" => Some(Warning),
        "I" | "C" | "R" => Some(Info),
        _ => WORDS
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(word))
            .map(|it| it.1),
    }
}

/// Splits a message that starts with its severity: `error: …`, `Warning 26: …`, `[ERROR] …` or
/// `✖ …`. A code, as in `error[E0308]: …` or `error TS2322: …`, stays with the message.
pub fn labelled(text: &str) -> Option<(Severity, &str)> {
    let signed = SIGNS
        .iter()
        .find_map(|&(sign, severity)| Some((severity, text.strip_prefix(sign)?)));
    if let Some((severity, rest)) = signed {
        return Some(worded(rest).unwrap_or((severity, rest.trim_ascii_start())));
    }
    worded(text)
}

fn worded(text: &str) -> Option<(Severity, &str)> {
    if let Some(enclosed) = text.strip_prefix(['[', '(']) {
        let (word, rest) = enclosed.split_once([']', ')'])?;
        return Some((named(word)?, rest.trim_start_matches([':', ' '])));
    }
    let text = QUALIFIERS
        .iter()
        .fold(text, |text, word| match text.split_at_checked(word.len()) {
            Some((start, rest)) if start.eq_ignore_ascii_case(word) => rest,
            _ => text,
        });
    let (word, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
    let severity = named(word)?;
    let spaced = rest.trim_ascii_start();
    if let Some(message) = spaced
        .strip_prefix([':', '!'])
        .filter(|it| !it.starts_with(':'))
    {
        return Some((severity, message.trim_ascii_start()));
    }
    let code = spaced.split([' ', ':']).next().unwrap_or(spaced);
    let is_code = code.starts_with('[')
        || rest.starts_with(' ')
            && (code.starts_with('(') || code.ends_with(|it: char| it.is_ascii_digit()));
    (word.len() > 1 && is_code).then_some((severity, spaced))
}

/// The first severity that a word of `text` names, for the text before a location. A single letter
/// counts only as the whole text, as in Kotlin's `e:`.
pub fn mentioned(text: &str) -> Option<Severity> {
    let only_word = text.trim_end_matches([':', ',', ' ']);
    if only_word.len() == 1 && only_word.len() + 1 < text.len() {
        return named(only_word);
    }
    let words = text.split(|it: char| !it.is_alphanumeric() && !"_-/.".contains(it));
    words.filter(|word| word.len() > 1).find_map(named)
}

/// The severity of a message that has no label, if its first words leave no doubt.
fn implied(text: &str) -> Option<Severity> {
    const ERRORS: [&str; 6] = [
        "syntax error",
        "parse error",
        "command not found",
        "no such file",
        "undefined reference",
        "multiple definition",
    ];
    let first_word = text.split([':', ' ']).next().unwrap_or(text);
    of_class(first_word).or_else(|| {
        ERRORS
            .iter()
            .any(|it| text.starts_with(it))
            .then_some(Error)
    })
}

/// The severity of the name of a class, such as `TypeError` or `DeprecationWarning`.
pub fn of_class(word: &str) -> Option<Severity> {
    if word.ends_with("Error") || word.ends_with("Exception") {
        return Some(Error);
    }
    word.ends_with("Warning").then_some(Warning)
}
