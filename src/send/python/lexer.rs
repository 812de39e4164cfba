//! Follows brackets, strings and backslashes, to tell whether a statement continues on the next
//! line.

const QUOTES: [&[u8]; 4] = [b"\"\"\"", b"'''", b"\"", b"'"];

#[derive(Clone, Default)]
pub struct Lexer {
    depth: usize,
    quote: Option<&'static [u8]>,
    /// Whether the open string has the prefix `r`.
    is_raw: bool,
    continued: bool,
}

impl Lexer {
    pub fn is_inside_string(&self) -> bool {
        self.quote.is_some()
    }

    pub fn is_inside_statement(&self) -> bool {
        self.depth > 0 || self.quote.is_some() || self.continued
    }

    pub fn read(&mut self, line: &[u8]) {
        self.read_tokens(line, |_, _| {});
    }

    /// Reads `line`, and returns it with the same meaning but no tabs. Only a raw string has no
    /// other way to write one.
    pub fn read_without_tabs(&mut self, line: &[u8]) -> Vec<u8> {
        let mut rewritten = Vec::with_capacity(line.len());
        self.read_tokens(line, |lexer, token| {
            let tab: &[u8] = match lexer.quote {
                None => b"    ",
                Some(_) if lexer.is_raw || token.len() > 1 => b"\t",
                Some(_) => br"\t",
            };
            let pieces: Vec<_> = token.split(|&byte| byte == b'\t').collect();
            rewritten.extend(pieces.join(tab));
        });
        rewritten
    }

    /// A token is a quote, a comment, a backslash with the byte after it, or any other single byte.
    fn read_tokens(&mut self, line: &[u8], mut on_token: impl FnMut(&Self, &[u8])) {
        self.continued = false;
        let mut at = 0;
        while let rest @ [byte, ..] = &line[at..] {
            let mut length = 1;
            if *byte == b'\\' {
                self.continued = rest.len() == 1;
                length = rest.len().min(2);
            } else if let Some(quote) = self.quote {
                if rest.starts_with(quote) {
                    (self.quote, length) = (None, quote.len());
                }
            } else if let Some(quote) = QUOTES.into_iter().find(|it| rest.starts_with(it)) {
                let before = line[..at].iter().rev().take(2);
                let mut prefix = before.take_while(|it| it.is_ascii_alphabetic());
                self.is_raw = prefix.any(|it| it.eq_ignore_ascii_case(&b'r'));
                (self.quote, length) = (Some(quote), quote.len());
            } else if *byte == b'#' {
                length = rest.len();
            } else if b"([{".contains(byte) {
                self.depth += 1;
            } else if b")]}".contains(byte) {
                self.depth = self.depth.saturating_sub(1);
            }
            on_token(self, &rest[..length]);
            at += length;
        }
        self.quote = self.quote.filter(|it| it.len() == 3 || self.continued);
    }
}
