//! The parts of a CI log that its web page can collapse.
//!
//! GitHub Actions and Azure Pipelines put `##[group]` and `##[endgroup]` on rows of their own.
//! GitLab writes `section_start:TIME:NAME` and `section_end:TIME:NAME` and at once erases them, so
//! those are noted while the stream is parsed.

use std::{ops::Range, sync::LazyLock};

use memchr::memmem::{self, Finder};

/// Sections after this many are not reported.
pub const MAX_SECTIONS: usize = 10_000;
/// Sections nest this deep, which is also the deepest that Neovim nests folds.
pub const MAX_DEPTH: usize = 20;
/// A marker of GitLab's is at most this long, and one of GitHub's starts within this many bytes.
const MAX_MARKER_BYTES: usize = 512;

/// The sections that start or end at one row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Markers {
    /// How many of GitLab's sections ended with the row above.
    ends: u8,
    /// How many of GitLab's sections start with this row.
    starts: u8,
    is_collapsed: bool,
    group: Option<Group>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Group {
    Start,
    End,
}

impl Markers {
    /// Notes a group marker in the row's final text.
    pub fn read_group(&mut self, text: &[u8]) {
        static GROUP: LazyLock<Finder> = LazyLock::new(|| Finder::new("group"));
        let head = &text[..text.len().min(MAX_MARKER_BYTES)];
        self.group = GROUP.find_iter(head).find_map(|at| {
            let (before, after) = (&head[..at], &head[at + "group".len()..]);
            let (before, group) = match before.strip_suffix(b"end") {
                Some(before) => (before, Group::End),
                None => (before, Group::Start),
            };
            let prefix = match after {
                [b']', ..] => before.strip_suffix(b"##[")?,
                [b':', b':', ..] => before.strip_suffix(b"::")?,
                _ => return None,
            };
            // A downloaded log has a time such as `2025-01-01T10:00:00.0Z` in front of each row.
            matches!(prefix, [] | b"\xef\xbb\xbf" | [.., b'0'..=b'9', b'Z', b' ']).then_some(group)
        });
    }

    /// Takes GitLab's markers from `earlier` if this row has none, as after it was parsed again.
    pub fn keep_erased(&mut self, earlier: Self) {
        if (self.starts, self.ends) == (0, 0) {
            *self = Self {
                group: self.group,
                ..earlier
            };
        }
    }
}

/// The names of GitLab's open sections, the outermost first.
#[derive(Default)]
pub struct OpenSections(Vec<Vec<u8>>);

impl OpenSections {
    /// Adds to `markers` the marker that `written` ends with. Returns whether there is one.
    pub fn read(&mut self, written: &[u8], markers: &mut Markers) -> bool {
        let Some((is_start, name, options)) = gitlab_marker(written) else {
            return false;
        };
        if is_start {
            if self.0.len() < MAX_DEPTH {
                self.0.push(name.to_vec());
                markers.starts += 1;
                markers.is_collapsed = memmem::find(options, b"collapsed=true").is_some();
            }
            return true;
        }
        // A script that fails leaves its sections open. They end with the section around them.
        let count = match self.0.iter().rposition(|open| open == name) {
            Some(depth) => self.0.drain(depth..).count() as u8,
            // A parser that starts in the middle of a log has not seen the section start.
            None => u8::from(self.0.is_empty()),
        };
        let empty = count.min(markers.starts);
        markers.starts -= empty;
        markers.ends = markers.ends.saturating_add(count - empty);
        true
    }
}

/// Whether the marker at the end of `text` starts a section, the section's name, and its options.
fn gitlab_marker(text: &[u8]) -> Option<(bool, &[u8], &[u8])> {
    static SECTION: LazyLock<Finder> = LazyLock::new(|| Finder::new("section_"));
    let tail = &text[text.len().saturating_sub(MAX_MARKER_BYTES)..];
    let markers = SECTION.find_iter(tail).filter_map(|at| {
        let mut fields = tail[at..].splitn(3, |&byte| byte == b':');
        let is_start = match fields.next()? {
            b"section_start" => true,
            b"section_end" => false,
            _ => return None,
        };
        let (time, rest) = (fields.next()?, fields.next()?);
        let (name, options) = rest.split_at(memchr::memchr(b'[', rest).unwrap_or(rest.len()));
        let is_time = !time.is_empty() && time.iter().all(u8::is_ascii_digit);
        (is_time && !name.is_empty() && !name.contains(&b' ')).then_some((is_start, name, options))
    });
    markers.last()
}

#[derive(Debug, PartialEq, Eq)]
pub struct Section {
    pub rows: Range<usize>,
    /// 1 for a section that is inside no other.
    pub depth: usize,
    /// Whether the log's web page shows only the section's first row.
    pub is_collapsed: bool,
}

/// The sections of more than one row, each after the ones inside it. One that never ends runs to
/// the last row and is not collapsed, since that is where its job failed or is still running.
pub fn sections(rows: impl Iterator<Item = Markers>) -> Vec<Section> {
    let mut nesting = Nesting::default();
    let mut height = 0;
    for (row, markers) in rows.enumerate() {
        height = row + 1;
        for _ in 0..markers.ends {
            nesting.end_group(row);
            nesting.end(row);
        }
        // Groups do not nest. A new one ends the one before it.
        match markers.group {
            Some(Group::Start) => nesting.end_group(row),
            Some(Group::End) => nesting.end_group(row + 1),
            None => {}
        }
        for _ in 0..markers.starts {
            nesting.start(row, markers.is_collapsed, false);
        }
        if markers.group == Some(Group::Start) {
            nesting.start(row, true, true);
        }
    }
    while let Some(open) = nesting.open.last_mut() {
        open.is_collapsed = false;
        nesting.end(height);
    }
    nesting.ended
}

struct Open {
    first_row: usize,
    is_collapsed: bool,
    is_group: bool,
}

#[derive(Default)]
struct Nesting {
    open: Vec<Open>,
    ended: Vec<Section>,
}

impl Nesting {
    fn start(&mut self, first_row: usize, is_collapsed: bool, is_group: bool) {
        if self.open.len() < MAX_DEPTH {
            self.open.push(Open {
                first_row,
                is_collapsed,
                is_group,
            });
        }
    }

    /// Ends the innermost open section above `row`.
    fn end(&mut self, row: usize) {
        if let Some(open) = self.open.pop()
            && row > open.first_row + 1
            && self.ended.len() < MAX_SECTIONS
        {
            self.ended.push(Section {
                rows: open.first_row..row,
                depth: self.open.len() + 1,
                is_collapsed: open.is_collapsed,
            });
        }
    }

    fn end_group(&mut self, row: usize) {
        if self.open.last().is_some_and(|open| open.is_group) {
            self.end(row);
        }
    }
}
