//! Finds code cells: the stretches between `# %%` comments, and the fenced blocks of Markdown.

use std::ops::Range;

use super::lines::is_blank;

/// Comment leaders that mark a cell in any buffer, besides the one of its 'commentstring'.
const COMMON_LEADERS: [&[u8]; 6] = [b"#", b"//", b"--", b";", b"%", b"/*"];
/// What Jupytext writes after the marker of a cell that holds no code.
const TEXT_CELL_TAGS: [&[u8]; 3] = [b"[markdown]", b"[md]", b"[raw]"];

#[derive(Clone, Copy)]
pub enum Syntax<'a> {
    Fences,
    Markers { commentstring: &'a [u8] },
}

/// Rows count from 0.
#[derive(Debug, PartialEq)]
pub struct Cell {
    /// Its rows, including its marker or its fences.
    pub extent: Range<usize>,
    pub body: Range<usize>,
    pub is_code: bool,
}

/// All cells of a buffer, in order.
pub fn find(lines: &[&[u8]], syntax: Syntax) -> Vec<Cell> {
    match syntax {
        Syntax::Fences => fenced(lines),
        Syntax::Markers { commentstring } => marked(lines, commentstring),
    }
}

/// The first row with code in the first cell that begins below `row` and has any.
pub fn next_code_row(lines: &[&[u8]], cells: &[Cell], row: usize) -> Option<usize> {
    let later = cells
        .iter()
        .filter(|it| it.is_code && it.extent.start > row);
    (later.flat_map(|cell| cell.body.clone())).find(|&row| !is_blank(lines[row]))
}

/// The text above the first marker is a cell too.
fn marked(lines: &[&[u8]], commentstring: &[u8]) -> Vec<Cell> {
    let leader_end = memchr::memmem::find(commentstring, b"%s").unwrap_or(0);
    let leader = commentstring[..leader_end].trim_ascii();
    let mut cells = vec![Cell {
        extent: 0..0,
        body: 0..0,
        is_code: true,
    }];
    for (row, line) in lines.iter().enumerate() {
        if let Some(title) = marker_title(line, leader) {
            let mut words = title.split(u8::is_ascii_whitespace);
            cells.push(Cell {
                extent: row..row + 1,
                body: row + 1..row + 1,
                is_code: !words.any(|word| TEXT_CELL_TAGS.contains(&word)),
            });
        } else if let Some(cell) = cells.last_mut() {
            (cell.extent.end, cell.body.end) = (row + 1, row + 1);
        }
    }
    cells
}

/// The text after `%%`, if `line` is the marker of a cell.
fn marker_title<'a>(line: &'a [u8], own_leader: &[u8]) -> Option<&'a [u8]> {
    let at = memchr::memmem::find(line, b"%%")?;
    let (before, title) = (line[..at].trim_ascii(), &line[at + 2..]);
    // A leader may repeat its last character, as in `##` or `;;`.
    let is_written = |leader: &[u8]| {
        let repeats = |rest: &[u8]| rest.iter().all(|byte| Some(byte) == leader.last());
        !leader.is_empty() && before.strip_prefix(leader).is_some_and(repeats)
    };
    // Where `%` begins a comment, as in MATLAB, `%%` needs nothing in front of it.
    let is_comment = is_written(own_leader)
        || COMMON_LEADERS.into_iter().any(is_written)
        || before.is_empty() && own_leader == b"%";
    // `# %%time` is an IPython magic that has been commented out.
    let is_magic = title.first().is_some_and(u8::is_ascii_alphabetic);
    (is_comment && !is_magic).then_some(title)
}

/// A block that is never closed lasts to the end of the buffer.
fn fenced(lines: &[&[u8]]) -> Vec<Cell> {
    let mut cells = Vec::new();
    let mut rows = lines.iter().map(|line| fence(line)).enumerate();
    while let Some((row, line)) = rows.next() {
        let Some((opening, info)) = line else {
            continue;
        };
        let closes = |(run, info): (&[u8], &[u8])| run.starts_with(opening) && info.is_empty();
        let closing = rows.find(|(_, line)| line.is_some_and(closes));
        let end = closing.map_or(lines.len(), |(row, _)| row);
        cells.push(Cell {
            extent: row..lines.len().min(end + 1),
            body: row + 1..end,
            // Pandoc and Quarto copy a block such as `{=html}` to the output as it is.
            is_code: !info.starts_with(b"{="),
        });
    }
    cells
}

/// The run of backticks or tildes that makes `line` a fence, and the text after it.
fn fence(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let line = line.trim_ascii();
    let mark = line.first().filter(|byte| b"`~".contains(byte))?;
    let (run, info) = line.split_at(line.iter().take_while(|&byte| byte == mark).count());
    let is_inline_code = *mark == b'`' && info.contains(mark);
    (run.len() >= 3 && !is_inline_code).then_some((run, info.trim_ascii()))
}

#[cfg(test)]
mod tests {
    use super::{super::lines::split, *};

    fn markers(commentstring: &str) -> Syntax<'_> {
        let commentstring = commentstring.as_bytes();
        Syntax::Markers { commentstring }
    }

    fn code(text: &str, syntax: Syntax) -> Vec<String> {
        let lines: Vec<_> = text.split('\n').collect();
        let cells = find(&split(text.as_bytes()), syntax).into_iter();
        let with_code = cells.filter(|cell| cell.is_code && !cell.body.is_empty());
        with_code.map(|cell| lines[cell.body].join("|")).collect()
    }

    #[test]
    fn a_marker_may_be_in_any_comment_syntax() {
        for (marker, commentstring) in [
            ("#%%", ""),
            ("  # %% Load", "# %s"),
            ("// %%", "/* %s */"),
            ("-- %%", ""),
            (";; %%", "; %s"),
            ("(* %% *)", "(* %s *)"),
            ("\" %%", "\"%s"),
            ("%% Plot", "% %s"),
            ("# %%% Part", "# %s"),
        ] {
            let cells = code(&format!("a\n{marker}\nb\nc"), markers(commentstring));
            assert_eq!(cells, ["a", "b|c"], "{marker}");
        }
    }

    #[test]
    fn magics_operators_and_strings_are_no_markers() {
        for line in ["%%time", "# %%time", "%% 2", "x %% 2", "\" %% \"", "# 5 %%"] {
            let cells = code(&format!("a\n{line}\nb"), markers("# %s"));
            assert_eq!(cells.len(), 1, "{line}");
        }
    }

    #[test]
    fn the_next_code_is_past_text_cells_and_empty_ones() {
        let lines = split(b"# %%\na\n# %% Why [markdown]\n# text\n# %%\n\n# %%\n\nb");
        let cells = find(&lines, markers("# %s"));
        let next = [0, 1, 3, 6].map(|row| next_code_row(&lines, &cells, row));
        assert_eq!(next, [Some(8), Some(8), Some(8), None]);
    }

    #[test]
    fn a_fence_is_closed_by_one_of_its_own_kind_and_length() {
        let text = "```a``` b\n````md\n```\n~~~~\n````\ntext\n  ~~~{r}\n  c\n  ~~~~\n```{=html}\nd\n```\n```\ne";
        assert_eq!(code(text, Syntax::Fences), ["```|~~~~", "  c", "e"]);
    }
}
