//! Turns text into what a program must receive to take it as meant.

use memchr::memmem;

use super::python;

const PASTE_MARKERS: [&[u8]; 2] = [b"\x1b[200~", b"\x1b[201~"];

#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    /// Lines, joined by line feeds.
    pub text: Vec<u8>,
    /// The key to press after it, if any.
    pub enter: Vec<u8>,
    /// As if typed: never a paste, and never adapted to the program.
    pub typed: bool,
}

#[derive(Debug, PartialEq)]
pub enum Chunk {
    Keys(Vec<u8>),
    /// Goes between paste markers if the program has asked for them, which only Neovim knows.
    Paste(Vec<u8>),
}

/// Programs that need a block of code in a shape of their own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reader {
    Python,
    IPython,
    Other,
}

impl Reader {
    /// The prompt also tells through ssh and tmux; the argv also tells while the program is busy.
    pub fn detect(last_line: &[u8], argv: &[Vec<u8>]) -> Self {
        if last_line.starts_with(b"In [") {
            Self::IPython
        } else if last_line.trim_ascii_end() == b">>>" || python::is_repl(argv) {
            Self::Python
        } else {
            Self::Other
        }
    }
}

pub(super) fn indent(line: &[u8]) -> &[u8] {
    let blanks = line.iter().take_while(|byte| b" \t".contains(byte));
    &line[..blanks.count()]
}

pub(super) fn is_blank(line: &[u8]) -> bool {
    line.trim_ascii().is_empty()
}

fn lines(text: &[u8]) -> Vec<&[u8]> {
    text.split(|&byte| byte == b'\n').collect()
}

/// Removes the blank lines at both ends, trailing blanks, and the indent that all lines share.
pub fn trim(text: &[u8]) -> Vec<u8> {
    let mut lines = lines(text.trim_ascii_end());
    lines.drain(..lines.iter().take_while(|line| is_blank(line)).count());
    let indents = lines.iter().filter(|it| !is_blank(it)).map(|it| indent(it));
    let shared = indents.reduce(|a, b| &a[..a.iter().zip(b).take_while(|(a, b)| a == b).count()]);
    let shared = shared.unwrap_or_default();
    for line in &mut lines {
        *line = line.strip_prefix(shared).unwrap_or_default();
    }
    lines.join(&b'\n')
}

/// Also drops a marker that only appears once another inside it is gone.
fn without_markers(text: Vec<u8>) -> Vec<u8> {
    if memmem::find(&text, b"\x1b[20").is_none() {
        return text;
    }
    let mut kept = Vec::with_capacity(text.len());
    for byte in text {
        kept.push(byte);
        if let Some(marker) = PASTE_MARKERS.iter().find(|marker| kept.ends_with(marker)) {
            kept.truncate(kept.len() - marker.len());
        }
    }
    kept
}

impl Message {
    pub fn has_several_lines(&self) -> bool {
        !self.typed && self.text.contains(&b'\n')
    }

    pub fn encode(self, reader: Reader) -> Vec<Chunk> {
        if self.typed {
            return vec![Chunk::Keys([self.text, self.enter].concat())];
        }
        let text = without_markers(self.text);
        let runs = !self.enter.is_empty();
        let several = text.contains(&b'\n');
        let text = match reader {
            Reader::Python => python::for_line_reader(&lines(&text), runs).join(&b'\n'),
            Reader::IPython if runs && several && python::ends_in_block(&lines(&text)) => {
                [&text, &b"\n"[..]].concat()
            }
            _ => text,
        };
        // A typed tab asks for completion, which only one at the very end can be meant to do.
        let has_inner_tab = text.iter().rev().skip(1).any(|&byte| byte == b'\t');
        match several || has_inner_tab {
            true => vec![Chunk::Paste(text), Chunk::Keys(self.enter)],
            false => vec![Chunk::Keys([text, self.enter].concat())],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Chunk::*, *};

    fn encode(text: &str, reader: Reader) -> Vec<Chunk> {
        let message = Message {
            text: text.into(),
            enter: "\r".into(),
            typed: false,
        };
        message.encode(reader)
    }

    #[test]
    fn trim_keeps_relative_indentation() {
        let trimmed = trim(b" \n    if a:\n      b\n \n    c  \n\n");
        assert_eq!(trimmed, b"if a:\n  b\n\nc");
        assert_eq!(trim(b"\t a\n\t\tb"), b" a\n\tb");
        assert_eq!(trim(b" \n "), b"");
    }

    #[test]
    fn one_line_is_typed_and_several_are_pasted() {
        assert_eq!(encode("ls", Reader::Other), [Keys("ls\r".into())]);
        let pasted = [Paste("a\n\n b".into()), Keys("\r".into())];
        assert_eq!(encode("a\n\n b", Reader::Other), pasted);
    }

    #[test]
    fn a_tab_within_a_line_is_pasted_and_one_at_its_end_is_typed() {
        let pasted = [Paste("a\tb".into()), Keys("\r".into())];
        assert_eq!(encode("a\tb", Reader::Other), pasted);
        assert_eq!(encode("a\t", Reader::Other), [Keys("a\t\r".into())]);
    }

    #[test]
    fn no_marker_survives_however_it_is_nested() {
        let chunks = encode("a\x1b[20\x1b[201~1~\n\x1b[200~b\x1b[2m", Reader::Other);
        assert_eq!(chunks[0], Paste("a\nb\x1b[2m".into()));
    }

    #[test]
    fn ipython_gets_an_open_block_closed_inside_the_paste() {
        let paste = |text| encode(text, Reader::IPython).remove(0);
        assert_eq!(paste("if a:\n  b"), Paste("if a:\n  b\n".into()));
        assert_eq!(paste("if a:\n\n  b\nc"), Paste("if a:\n\n  b\nc".into()));
    }

    #[test]
    fn readers_are_known_by_prompt_or_argv() {
        assert_eq!(Reader::detect(b">>> ", &[]), Reader::Python);
        assert_eq!(Reader::detect(b"1", &["python3".into()]), Reader::Python);
        assert_eq!(Reader::detect(b"In [3]: ", &[]), Reader::IPython);
        assert_eq!(Reader::detect(b"> ", &["node".into()]), Reader::Other);
    }
}
