//! The location, the file name or the URL under the cursor, in text of any shape.

use std::{
    cmp::Reverse,
    ops::Range,
    path::{Path, PathBuf},
    rc::Rc,
};

use super::{
    Target,
    files::{self, Clues, Counting, Files},
    grammar::{Mention, Span, extension, mentions, with_plain_blanks},
    located::{is_no_location, may_be_host},
    scanner::MAX_LINE_BYTES,
};

/// How many possible ends of a name are tried on each side of the cursor.
const MAX_ENDS: usize = 16;

/// A place in a line of text.
pub struct Cursor {
    /// The part of the line that is near the place.
    text: String,
    at: usize,
}

/// The location in `rows` that runs from the middle one, where the cursor is, into a neighbour.
pub fn target_across(rows: [&str; 3], column: usize, files: &Files) -> Option<Target> {
    let text = rows.concat();
    let (start, end) = (rows[0].len(), text.len() - rows[2].len());
    [
        (0..text.len(), start),
        (start..text.len(), 0),
        (0..end, start),
    ]
    .into_iter()
    .filter_map(|(joined, row)| Cursor::new(&text[joined], row + column).target(files))
    .min_by_key(|target| target.position.is_none())
}

impl Cursor {
    pub fn new(line: &str, offset: usize) -> Self {
        let boundary = |at: usize| {
            (0..=at.min(line.len()))
                .rfind(|&at| line.is_char_boundary(at))
                .unwrap_or(0)
        };
        let (start, at) = (
            boundary(offset.saturating_sub(MAX_LINE_BYTES)),
            boundary(offset),
        );
        let before = with_plain_blanks(&line[start..at]);
        let after = with_plain_blanks(&line[at..boundary(at + MAX_LINE_BYTES)]);
        Self {
            text: [&*before, &*after].concat(),
            at: before.len(),
        }
    }

    /// The location or the file that is named at the cursor.
    pub fn target(&self, files: &Files) -> Option<Target> {
        if self.url().is_some_and(|url| !url.starts_with("file:")) {
            return None;
        }
        let located = mentions(&self.text).find_map(|mention| {
            let (length, file) = files.mentioned(&mention).or_else(|| {
                let name = mention.likeliest_name();
                let is_under_cursor = self.is_on(&mention, name.len());
                Some((
                    name.len(),
                    is_under_cursor.then(|| files.find_by_path(name))??,
                ))
            })?;
            let name = mention.parts(length).name;
            let is_meant =
                self.is_on(&mention, length) && !is_no_location(&mention, name, &file, files);
            is_meant.then(|| target(files, file, Some(mention.span)))
        });
        let named = || {
            self.names().find_map(|name| {
                self.in_diff_header(name, files)
                    .or_else(|| files.exact(name))
            })
        };
        located.or_else(|| Some(target(files, named()?, None)))
    }

    /// Whether the word at the cursor looks like the name of a file other than `file`.
    pub fn names_other_than(&self, file: &Path) -> bool {
        self.word().is_some_and(|(name, _)| {
            let last = name.rsplit(['/', '\\']).next().unwrap_or(name);
            extension(name).is_some() && file.file_name().is_none_or(|it| it != last)
        })
    }

    /// Searches for the word at the cursor: with `search_path`, and then among the project's files.
    pub fn search(&self, files: &Files, search_path: &dyn Fn(&str) -> Vec<PathBuf>) -> Vec<Target> {
        let Some((name, span)) = self.word() else {
            return Vec::new();
        };
        let mut found: Vec<Rc<Path>> = search_path(name).into_iter().map(Rc::from).collect();
        if found.is_empty() {
            found = files.in_project(name);
        }
        if found.is_empty() {
            found.extend(files.find_by_path(name));
        }
        found
            .into_iter()
            .map(|file| target(files, file, span))
            .collect()
    }

    pub fn url(&self) -> Option<&str> {
        self.text.match_indices("://").find_map(|(at, _)| {
            let start = self.text[..at]
                .trim_end_matches(|it: char| it.is_ascii_alphanumeric() || it == '+')
                .len();
            let url = without_closing_punctuation(self.text[start..].split(ends_url).next()?);
            (start < at && url.contains("://") && (start..start + url.len()).contains(&self.at))
                .then_some(url)
        })
    }

    /// Whether the cursor is on a mention whose name is `length` bytes long.
    fn is_on(&self, mention: &Mention, length: usize) -> bool {
        let parts = mention.parts(length);
        // The cursor may also rest on an opening bracket before the name, or on a colon after it.
        (parts.before.len().saturating_sub(1)..=self.text.len() - parts.after.len())
            .contains(&self.at)
    }

    /// The likeliest name at the cursor and its position, judged without the file system.
    fn word(&self) -> Option<(&str, Option<Span>)> {
        if self.url().is_some() {
            return None;
        }
        let mention = mentions(&self.text).find(|it| self.is_on(it, it.likeliest_name().len()));
        match mention {
            Some(mention) => {
                let name = mention.likeliest_name();
                (!may_be_host(name)).then_some((name, Some(mention.span)))
            }
            None => Some((
                self.names()
                    .filter(|name| !name.contains(separates))
                    .last()?,
                None,
            )),
        }
    }

    /// Every text around the cursor that may be a name, longest first. A name may have blanks and
    /// brackets, so its ends are not known.
    fn names(&self) -> impl Iterator<Item = &str> {
        let text = &self.text;
        let separators = text
            .match_indices(separates)
            .map(|(at, gap)| at..at + gap.len());
        let gaps: Vec<_> = std::iter::once(0..0)
            .chain(separators)
            .chain(std::iter::once(text.len()..text.len()))
            .collect();
        let after = gaps.partition_point(|gap| gap.end <= self.at);
        let near = &gaps[after.saturating_sub(MAX_ENDS)..gaps.len().min(after + MAX_ENDS)];

        let mut names: Vec<Range<usize>> = Vec::new();
        // A start just after the cursor lets the cursor rest on an opening quote or bracket.
        for start in near
            .iter()
            .map(|gap| gap.end)
            .filter(|&at| at <= self.at + 1)
        {
            for end in near
                .iter()
                .map(|gap| gap.start)
                .filter(|&at| at > start && at >= self.at)
            {
                let sentence_end = text[start..end].trim_end_matches(['.', '!', '?']).len();
                names.extend([start..end, start..start + sentence_end]);
            }
        }
        names.dedup();
        names.sort_by_key(|name| Reverse(name.len()));
        names.into_iter().filter_map(move |name| {
            let has_port = matches!(text.as_bytes()[name.end..], [b':', b'0'..=b'9', ..]);
            let name = &text[name];
            (!(name.is_empty() || has_port && may_be_host(name))).then_some(name)
        })
    }

    /// git puts `a/` and `b/` before the two sides of a diff, and names them from the repository.
    fn in_diff_header(&self, name: &str, files: &Files) -> Option<Rc<Path>> {
        let is_header = ["diff --", "--- ", "+++ "]
            .iter()
            .any(|start| self.text.contains(start));
        let (side, name) = name.split_once('/').filter(|_| is_header)?;
        matches!(side, "a" | "b" | "c" | "i" | "w")
            .then(|| files.in_repository(name).or_else(|| files.exact(name)))?
    }
}

fn target(files: &Files, file: Rc<Path>, span: Option<Span>) -> Target {
    let in_bytes =
        |span| files::byte_span(files, &file, span, Counting::ByLanguage, Clues::default()).0;
    let position = span.map(in_bytes);
    Target { file, position }
}

fn separates(character: char) -> bool {
    character.is_whitespace() || "\"'`‘’“”()[]{}<>,;:=|@#".contains(character)
}

fn ends_url(character: char) -> bool {
    character.is_whitespace() || character.is_control() || "\"`‘’“”<>│".contains(character)
}

/// Takes off the end of the sentence, and any bracket that was opened before the URL.
fn without_closing_punctuation(text: &str) -> &str {
    let mut depth = 0_usize;
    let closes_outer_bracket = |character| {
        let is_closing = matches!(character, ')' | ']' | '}');
        let is_outer = is_closing && depth == 0;
        depth = (depth + usize::from(matches!(character, '(' | '[' | '{')))
            .saturating_sub(usize::from(is_closing));
        is_outer
    };
    let url = text.split(closes_outer_bracket).next().unwrap_or(text);
    url.trim_end_matches(['.', ',', ';', ':', '!', '?', '\''])
}
