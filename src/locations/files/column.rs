//! Turns the column that a tool printed into the byte that Neovim wants.
//!
//! Tools count in different units, which disagree behind a tab or a character that is not ASCII.
//! The format of a message seldom shows the tool: gcc counts screen cells and clang counts bytes.
//! So the file's language gives the units that are likely, and the output decides among them.

use std::{path::Path, rc::Rc};

use unicode_width::UnicodeWidthChar;

use super::Files;
use crate::locations::grammar::{Position, Span};

const TAB_STOP: usize = 8;

/// In a longer line, such as one of minified code, a column is taken as it is printed.
const MAX_COLUMN: u32 = 10_000;

/// What a format says about its columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counting {
    ByLanguage,
    Bytes,
    BytesFromZero,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Unit {
    Bytes,
    Characters,
    Utf16,
    /// Characters, but a tab reaches to the next tab stop.
    ExpandedTabs,
    Cells,
}

/// What the output shows of the place that a column means.
#[derive(Clone, Copy, Default)]
pub struct Clues<'a> {
    pub message: &'a str,
    /// The code of an excerpt, from its caret to the end of the line.
    pub underlined: Option<&'a str>,
}

/// The units in which the tools of a language count, likeliest first.
fn units(extension: &str) -> &'static [Unit] {
    use Unit::*;
    match extension {
        "c" | "h" | "cc" | "cpp" | "cxx" | "hh" | "hpp" | "m" | "mm" | "cu" | "y" | "f" | "f90"
        | "adb" | "ads" => &[Cells, Bytes],
        "js" | "jsx" | "mjs" | "cjs" | "ts" | "tsx" | "mts" | "vue" | "svelte" | "css" | "scss"
        | "json" | "md" | "cs" | "fs" | "vb" | "kt" | "kts" | "scala" | "dart" => {
            &[Utf16, Characters, Bytes]
        }
        "java" | "hs" => &[ExpandedTabs, Utf16],
        "go" | "zig" | "swift" => &[Bytes],
        "rs" => &[Characters],
        _ => &[Characters, Bytes, Utf16, Cells],
    }
}

/// The start of `span` in bytes, and the first byte after it if it is a range.
pub fn byte_span(
    files: &Files,
    file: &Rc<Path>,
    span: Span,
    counting: Counting,
    clues: Clues,
) -> (Position, Option<Position>) {
    let Span { mut start, end } = span;
    let mut end = end.map(|end| Position {
        column: end.column.map(|it| it + 1),
        ..end
    });
    let Some(column) = start.column else {
        return (start, end);
    };
    let extension = file.extension().and_then(|it| it.to_str()).unwrap_or("");
    let is_ocaml = matches!(extension, "ml" | "mli");
    if counting == Counting::BytesFromZero || counting == Counting::ByLanguage && is_ocaml {
        start.column = Some(column + 1);
    } else if counting == Counting::ByLanguage
        && (column > 1 || end.is_some())
        && column <= MAX_COLUMN
        && let Some(source) = files.source(file)
        && let Some(line) = source.line(start.line)
    {
        let unit = likeliest_unit(line, column, units(extension), clues);
        for position in [Some(&mut start), end.as_mut()].into_iter().flatten() {
            if let (Some(line), Some(column @ 1..=MAX_COLUMN)) =
                (source.line(position.line), position.column)
            {
                position.column = Some(offset(line, column, unit).0 as u32 + 1);
            }
        }
    }
    (start, end)
}

fn likeliest_unit(line: &str, column: u32, units: &[Unit], clues: Clues) -> Unit {
    let mut before = line.bytes().take(column as usize);
    if before.all(|byte| byte.is_ascii() && byte != b'\t') {
        return Unit::Bytes;
    }
    let first_where = |holds: &dyn Fn(usize) -> bool| {
        units
            .iter()
            .copied()
            .find(|&unit| matches!(offset(line, column, unit), (at, true) if holds(at)))
    };
    let caret = clues
        .underlined
        .and_then(|code| underlined_offset(line, code));
    first_where(&|at| Some(at) == caret)
        .or_else(|| {
            first_where(&|at| starts_token(line, at) && is_quoted_in(clues.message, &line[at..]))
        })
        .or_else(|| first_where(&|at| starts_token(line, at)))
        .unwrap_or(units[0])
}

/// The byte offset of the character at `column`, and whether the character starts just there.
fn offset(line: &str, column: u32, unit: Unit) -> (usize, bool) {
    let (wanted, mut counted) = ((column as usize).saturating_sub(1), 0);
    for (at, character) in line.char_indices() {
        let width = match (unit, character) {
            (Unit::Cells | Unit::ExpandedTabs, '\t') => TAB_STOP - counted % TAB_STOP,
            (Unit::Cells, _) => character.width().unwrap_or(1),
            (Unit::Bytes, _) => character.len_utf8(),
            (Unit::Utf16, _) => character.len_utf16(),
            (Unit::Characters | Unit::ExpandedTabs, _) => 1,
        };
        if counted + width > wanted {
            return (at, counted == wanted);
        }
        counted += width;
    }
    (line.len() + wanted - counted, counted == wanted)
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Whether a tool is likely to point at byte `at`: neither into a word nor at a blank.
fn starts_token(line: &str, at: usize) -> bool {
    let (before, after) = line.split_at(at);
    let is_in_word = before.ends_with(is_word_character) && after.starts_with(is_word_character);
    !is_in_word && !after.starts_with(char::is_whitespace)
}

/// Whether `message` quotes the word that `code` starts with.
fn is_quoted_in(message: &str, code: &str) -> bool {
    let word = code
        .split(|it| !is_word_character(it))
        .next()
        .unwrap_or(code);
    !word.is_empty()
        && message
            .split(['\'', '"', '`', '‘', '’'])
            .any(|part| part == word)
}

/// Where in `line` its end `code` starts. An excerpt may differ from the file in its blanks.
fn underlined_offset(line: &str, code: &str) -> Option<usize> {
    let mut visible = line
        .char_indices()
        .rev()
        .filter(|(_, it)| !it.is_whitespace());
    let mut wanted = code.chars().rev().filter(|it| !it.is_whitespace());
    wanted.try_fold(line.trim_end().len(), |_, wanted| {
        visible
            .next()
            .filter(|&(_, it)| it == wanted)
            .map(|(at, _)| at)
    })
}

/// The column at which `underlined`, the end of an excerpt, starts in line `line` of `file`. None
/// if the excerpt is not from there.
pub fn underlined_column(
    files: &Files,
    file: &Rc<Path>,
    line: u32,
    underlined: &str,
) -> Option<u32> {
    Some(underlined_offset(files.source(file)?.line(line)?, underlined)? as u32 + 1)
}

impl<'a> Clues<'a> {
    /// The end of the line `code` that lies above the text after `indentation` on the next line.
    pub fn code_above(code: &'a str, indentation: &str) -> Option<&'a str> {
        let cells = indentation
            .chars()
            .fold(0, |cells, character| match character {
                '\t' => cells + TAB_STOP - cells % TAB_STOP,
                _ => cells + 1,
            });
        code.get(offset(code, cells as u32 + 1, Unit::Cells).0..)
    }
}
