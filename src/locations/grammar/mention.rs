//! Finds the parts of a line that are spelled like a location.
//!
//! Every location has a line number, so the search goes from one number to the next and looks at
//! the few bytes before each. That makes a line without a location cheap.

use std::ops::Range;

use super::{
    name::{self, extension},
    position::{Span, number},
};

/// What may stand between a name and the word "line".
const BEFORE_LINE: [&str; 9] = [", on ", ", at ", " on ", " at ", ", ", ": ", " ", ":", ","];

/// What may stand between a line number and a name that follows it.
const BEFORE_NAME: [&str; 6] = [
    " of file ",
    " in file ",
    ", file ",
    " file ",
    " of ",
    " in ",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// `a.c:3:5`, `a.c#L3` or `"a.c",3`
    Colon,
    /// `a.c(3,5)` or `a.c:[3,5]`
    Bracket,
    /// `a.c (3)`, which may as well be a count
    SpacedBracket,
    /// `a.c, line 3`, `line 3 of a.c` or `a.c: 3:`
    Words,
    /// `a.c 3` or `a.c, 3`, which may as well be any number
    Blank,
}

/// Text that is spelled like a location. Only the file system can tell whether it is one.
#[derive(Clone, Debug)]
pub struct Mention<'a> {
    text: &'a str,
    /// The most that can be the name. A name may have blanks, so it can start at any word of this.
    name: Range<usize>,
    /// All of the mention, if the name is delimited. Otherwise it starts where the name does.
    whole: Range<usize>,
    is_delimited: bool,
    pub span: Span,
    pub spelling: Spelling,
}

/// A line, divided at a mention.
#[derive(Clone, Copy, Debug)]
pub struct Parts<'a> {
    pub before: &'a str,
    pub name: &'a str,
    pub after: &'a str,
}

/// The mentions in `text`, from left to right.
pub fn mentions(text: &str) -> impl Iterator<Item = Mention<'_>> {
    let bytes = text.as_bytes();
    let (mut from, mut second) = (0, None);
    std::iter::from_fn(move || {
        while second.is_none() {
            let at = from + next_number(&bytes[from..])?;
            from = at;
            second = name_last(text, at);
            if let Some(first) = name_first(text, at) {
                from = first.whole.end;
                return Some(first);
            }
        }
        second.take()
    })
}

/// Where the next number starts that has a character before it which some spelling puts there.
fn next_number(bytes: &[u8]) -> Option<usize> {
    let starts_number = |pair: &[u8]| pair[1].is_ascii_digit() && b": ([,#L=".contains(&pair[0]);
    Some(bytes.windows(2).position(starts_number)? + 1)
}

/// The mention whose line number starts at byte `at` and follows the name.
fn name_first(text: &str, at: usize) -> Option<Mention<'_>> {
    let (head, tail) = text.split_at(at);
    let (lead, spelling, (span, rest)) = if let Some(lead) = before_line_word(head) {
        let (span, rest) = Span::worded(tail)?;
        match lead.strip_suffix(" (") {
            Some(lead) => (lead, Spelling::Words, (span, rest.strip_prefix(')')?)),
            None => {
                let lead = BEFORE_LINE.iter().find_map(|it| lead.strip_suffix(it))?;
                (lead, Spelling::Words, (span, rest))
            }
        }
    } else {
        punctuated(head, tail)?
    };
    let quoted = name::quoted_at_end(lead);
    if !is_plausible(
        quoted
            .as_ref()
            .map_or(lead, |(name, _)| &lead[name.clone()]),
        spelling,
        rest,
    ) {
        return None;
    }
    let is_delimited = quoted.is_some();
    let (name, start) = quoted.or_else(|| Some((name::widest(lead)?, 0)))?;
    let whole = start..text.len() - rest.len();
    Some(Mention {
        text,
        name,
        whole,
        is_delimited,
        span,
        spelling,
    })
}

/// Reads a position that only punctuation parts from its name. Returns the text up to the end of
/// the name first.
fn punctuated<'a>(head: &'a str, tail: &'a str) -> Option<(&'a str, Spelling, (Span, &'a str))> {
    let lead = &head[..head.len() - 1];
    match head.as_bytes()[lead.len()] {
        // A name has a letter, and that rules out times and lists of numbers at once.
        b':' | b'#'
            if last_word(lead)
                .bytes()
                .any(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii()) =>
        {
            Some((
                without_zsh_builtin(lead),
                Spelling::Colon,
                Span::plain(tail)?,
            ))
        }
        b',' if lead.ends_with(['"', '\'']) => Some((lead, Spelling::Colon, Span::plain(tail)?)),
        b'L' => Some((
            lead.strip_suffix('#')?,
            Spelling::Colon,
            Span::linked(tail)?,
        )),
        opening @ (b'(' | b'[') => {
            let read = Span::bracketed(tail, if opening == b'(' { ')' } else { ']' })?;
            let spaced = lead.strip_suffix(' ');
            let spelling = spaced.map_or(Spelling::Bracket, |_| Spelling::SpacedBracket);
            let lead = spaced.unwrap_or(lead);
            Some((lead.strip_suffix(':').unwrap_or(lead), spelling, read))
        }
        b' ' => match lead.strip_suffix(':') {
            Some(lead) => {
                let (line, rest) = number(tail).filter(|(_, rest)| rest.starts_with(": "))?;
                Some((lead, Spelling::Words, (Span::at(line, None), rest)))
            }
            None => {
                let lead = lead.strip_suffix(',').unwrap_or(lead);
                extension(lead.trim_end_matches(['"', '\'']))?;
                Some((lead, Spelling::Blank, Span::plain(tail)?))
            }
        },
        _ => None,
    }
}

/// The mention whose line number starts at byte `at` and comes before the name.
fn name_last(text: &str, at: usize) -> Option<Mention<'_>> {
    let (head, tail) = text.split_at(at);
    let name_after = |rest| {
        BEFORE_NAME
            .iter()
            .find_map(|it| str::strip_prefix(rest, it))
    };
    let (lead, span, rest) = if let Some(lead) = before_line_word(head) {
        let (span, rest) = Span::worded(tail)?;
        (lead, span, name_after(rest)?)
    } else {
        // Some older compilers write `(3) in a.c` or `at (3:a.f90)`.
        let (lead, (line, rest)) = (head.strip_suffix('(')?, number(tail)?);
        let rest = match rest.strip_prefix(':') {
            Some(rest) if lead.ends_with(" at ") => rest,
            _ => rest.strip_prefix(") in ").filter(|_| lead.ends_with(' '))?,
        };
        (lead, Span::at(line, None), rest)
    };
    let start = text.len() - rest.len();
    let quoted = name::quoted_from(text, start);
    let (name, end) = quoted.unwrap_or_else(|| {
        let word = rest.split(' ').next().unwrap_or(rest);
        let end = start + word.trim_end_matches([':', ';', ',', '.', ')']).len();
        let is_in_brackets = head.ends_with('(') && text[end..].starts_with(')');
        (start..end, end + usize::from(is_in_brackets))
    });
    (!name.is_empty()).then_some(Mention {
        text,
        name,
        whole: lead.len()..end,
        is_delimited: true,
        span,
        spelling: Spelling::Words,
    })
}

/// The text before the word "line", if `head` ends with that word.
fn before_line_word(head: &str) -> Option<&str> {
    let word = head.strip_suffix([' ', '='])?;
    let word = word
        .strip_suffix(" =")
        .or(word.strip_suffix(':'))
        .unwrap_or(word);
    let word = word.strip_suffix('s').unwrap_or(word);
    let lead = word.strip_suffix("ine")?.strip_suffix(['l', 'L'])?;
    (!lead.ends_with(char::is_alphanumeric)).then_some(lead)
}

/// zsh writes the name of a builtin that failed between the script and the line: `a.zsh:cd:3`.
fn without_zsh_builtin(lead: &str) -> &str {
    let script = lead.trim_end_matches(|it: char| it.is_ascii_lowercase());
    script
        .strip_suffix(':')
        .filter(|it| it.ends_with("sh"))
        .unwrap_or(lead)
}

fn last_word(text: &str) -> &str {
    let separator = text
        .bytes()
        .rposition(|byte| matches!(byte, b' ' | b':' | b','));
    &text[separator.map_or(0, |at| at + 1)..]
}

/// Whether a name that `lead` ends with is worth asking the file system about. A name without an
/// extension is an ordinary word more often than not, so it needs more support from the text
/// `after` its position.
fn is_plausible(lead: &str, spelling: Spelling, after: &str) -> bool {
    let word = last_word(lead);
    let is_path = || word.contains(['/', '\\']) || word.ends_with("file");
    extension(word).is_some()
        || match spelling {
            Spelling::Words => !word.is_empty(),
            Spelling::Colon => after.is_empty() || after.starts_with([':', ')']) || is_path(),
            Spelling::Bracket | Spelling::SpacedBracket => after.starts_with(": ") || is_path(),
            Spelling::Blank => false,
        }
}

impl<'a> Mention<'a> {
    /// Whether the numbers are written like the version in `python:3.11`.
    pub fn has_decimal_point(&self) -> bool {
        self.text[self.name.end.min(self.whole.end)..self.whole.end].contains('.')
    }

    pub fn widest_name(&self) -> &'a str {
        &self.text[self.name.clone()]
    }

    /// The ends of [`Self::widest_name`] that can be the name, longest first.
    pub fn names(&self) -> Vec<&'a str> {
        match self.is_delimited {
            true => vec![self.widest_name()],
            false => name::candidates(self.widest_name()),
        }
    }

    /// The name to assume if none of [`Self::names`] is a file here.
    pub fn likeliest_name(&self) -> &'a str {
        name::likeliest(self.names()).unwrap_or(self.widest_name())
    }

    /// Divides the line, given that the name is `length` bytes long.
    pub fn parts(&self, length: usize) -> Parts<'a> {
        let name = self.name.end - length..self.name.end;
        let start = if self.is_delimited {
            self.whole.start
        } else {
            name.start
        };
        Parts {
            before: &self.text[..start],
            name: &self.text[name],
            after: &self.text[self.whole.end..],
        }
    }
}
