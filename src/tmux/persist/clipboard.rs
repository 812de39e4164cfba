//! Finds the text that a program copies with OSC 52, in its raw output.
//!
//! tmux could pass this on by itself, but that crashes the server of some builds, such as 3.2a with
//! a recent ncurses, and the crash would end the user's program.

use memchr::{memchr, memchr3};

/// A longer request is ignored.
const MAX_REQUEST_BYTES: usize = 16 << 20;

const INTRODUCER: &[u8] = b"\x1b]52;";
const BEL: u8 = 0x07;
const CAN: u8 = 0x18;
const ESC: u8 = 0x1B;

#[derive(Debug, PartialEq)]
pub struct Copied {
    /// `+` or `*`.
    pub register: char,
    pub base64: Vec<u8>,
}

#[derive(Default)]
pub struct Clipboard {
    /// How many bytes of the introducer have come.
    matched: usize,
    /// What has come after it: the names of selections, a semicolon and the text.
    request: Vec<u8>,
}

impl Clipboard {
    /// Reads a piece of output, which may be cut anywhere, and returns the requests that end in it.
    pub fn feed(&mut self, mut output: &[u8]) -> Vec<Copied> {
        let mut copied = Vec::new();
        while let Some(&byte) = output.first() {
            let consumed = match INTRODUCER.get(self.matched) {
                Some(&expected) if byte == expected => {
                    self.matched += 1;
                    1
                }
                Some(_) => {
                    self.matched = 0;
                    memchr(ESC, output).unwrap_or(output.len())
                }
                None => {
                    let end = memchr3(BEL, CAN, ESC, output).unwrap_or(output.len());
                    self.request.extend(&output[..end]);
                    if self.request.len() > MAX_REQUEST_BYTES || output.get(end) == Some(&CAN) {
                        *self = Self::default();
                    } else if end < output.len() {
                        copied.extend(parse(&std::mem::take(self).request));
                    }
                    end
                }
            };
            output = &output[consumed..];
        }
        copied
    }
}

/// `None` also for `?`, by which a program asks for the clipboard. Neovim does not answer that.
fn parse(request: &[u8]) -> Option<Copied> {
    let (selections, text) = request.split_at(memchr(b';', request)?);
    let is_primary = selections.contains(&b'p') && !selections.contains(&b'c');
    // `base64` breaks long text into lines.
    let base64 = text[1..].iter().filter(|it| !it.is_ascii_whitespace());
    (text != b";?").then(|| Copied {
        register: if is_primary { '*' } else { '+' },
        base64: base64.copied().collect(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_requests_wherever_the_output_is_cut() {
        let output = b"a\x1b\x1b]52;c;YQ==\x07\x1b]5;c;no\x07\x1b]52;c;?\x07\x1b]52;c;cut\x18\x1b]52;p;Y\r\ng==\x1b\\";
        let expected = [('+', "YQ=="), ('*', "Yg==")].map(|(register, text)| Copied {
            register,
            base64: text.into(),
        });
        for at in 0..output.len() {
            let mut clipboard = Clipboard::default();
            let mut copied = clipboard.feed(&output[..at]);
            copied.extend(clipboard.feed(&output[at..]));
            assert_eq!(copied, expected);
        }
    }

    #[test]
    fn ignores_a_request_over_the_limit() {
        let output = [INTRODUCER, b"c;", &vec![b'A'; MAX_REQUEST_BYTES], &[BEL]].concat();
        assert_eq!(Clipboard::default().feed(&output), []);
    }
}
