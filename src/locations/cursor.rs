//! The file name under the cursor, in text of any shape.
//!
//! A name may hold blanks and brackets, so its ends are not known. Every nearby pair of ends is
//! tried, and the longest name that is a file wins.

use std::{cmp::Reverse, ops::Range};

use super::{
    Target,
    files::Files,
    place::{self, Place, Position},
};

/// How many possible ends are tried on each side of the cursor.
const MAX_ENDS: usize = 16;

pub fn target(text: &str, cursor: usize, files: &mut Files) -> Option<Target> {
    names_around(text, cursor).find_map(|name| target_of(text, name, cursor, files))
}

/// A name that runs from the middle one of `rows`, where the cursor is, into a neighbour.
pub fn target_across(rows: [&str; 3], column: usize, files: &mut Files) -> Option<Target> {
    let text = rows.concat();
    let (start, end) = (rows[0].len(), text.len() - rows[2].len());
    [
        (0..text.len(), start),
        (start..text.len(), 0),
        (0..end, start),
    ]
    .into_iter()
    .filter_map(|(joined, row)| target(&text[joined], row + column, files))
    .min_by_key(|target| target.position.is_none())
}

fn names_around(text: &str, cursor: usize) -> impl Iterator<Item = Range<usize>> {
    let separates = |c: char| c.is_whitespace() || "\"'`‘’“”()[]{}<>,;:=|".contains(c);
    let mut gaps: Vec<_> = text
        .match_indices(separates)
        .map(|(at, gap)| at..at + gap.len())
        .collect();
    gaps.insert(0, 0..0);
    gaps.push(text.len()..text.len());
    let after = gaps.partition_point(|gap| gap.end <= cursor);
    let near = &gaps[after.saturating_sub(MAX_ENDS)..gaps.len().min(after + MAX_ENDS)];

    let mut names = Vec::new();
    // One start past the cursor lets it rest on an opening quote or bracket.
    for start in near
        .iter()
        .map(|gap| gap.end)
        .filter(|&at| at <= cursor + 1)
    {
        for end in near.iter().map(|gap| gap.start).filter(|&at| at > start) {
            let sentence_end = text[start..end].trim_end_matches(['.', '!', '?']).len();
            names.extend([start..end, start..start + sentence_end]);
        }
    }
    names.dedup();
    names.sort_by_key(|name| Reverse(name.len()));
    names.into_iter()
}

fn target_of(text: &str, span: Range<usize>, cursor: usize, files: &mut Files) -> Option<Target> {
    let (name, tail) = (&text[span.clone()], &text[span.end..]);
    let (position, rest) = Position::read(tail).unzip();
    let end = text.len() - rest.unwrap_or(tail).len();
    // What follows the scheme of a URL reads as an absolute path.
    if cursor > end || name.starts_with("//") || place::is_time(name, tail) {
        return None;
    }
    let file = match position {
        Some(position) => files.of(Place { name, position }),
        None => files.named(name),
    }?;
    Some(Target { file, position })
}
