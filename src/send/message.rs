//! Turns text into the keys and pastes that make a program read it unchanged.

use memchr::memmem;

use super::{lines, python};

const PASTE_MARKERS: [&[u8]; 2] = [b"\x1b[200~", b"\x1b[201~"];

#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    /// Lines, joined by line feeds.
    pub text: Vec<u8>,
    /// The Enter key to press after the text. It is empty if the text must not run yet.
    pub enter: Vec<u8>,
    /// Whether the bytes go out as they are, without paste markers or changes for the program.
    pub typed: bool,
}

#[derive(Debug, PartialEq)]
pub enum Chunk {
    Keys(Vec<u8>),
    /// Text that Neovim puts between paste markers if the program has asked for bracketed paste.
    Paste(Vec<u8>),
}

/// The program that reads the text. Some need a block of code in a special form.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reader {
    Python,
    IPython,
    Other,
}

impl Reader {
    /// Uses both the prompt and the command line. Only the prompt is visible through ssh and tmux,
    /// and only the command line is known while the program is busy.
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

/// Removes paste markers, including one that is formed by removing another from its middle.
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
            Reader::Python => python::for_line_reader(&lines::split(&text), runs).join(&b'\n'),
            Reader::IPython if runs && several && python::ends_in_block(&lines::split(&text)) => {
                [&text, &b"\n"[..]].concat()
            }
            _ => text,
        };
        // A typed tab starts completion. Only a tab at the very end can be meant that way.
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
