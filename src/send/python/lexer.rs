//! Follows brackets, strings and backslashes, to tell whether a statement continues on the next
//! line.

#[derive(Clone, Default)]
pub struct Lexer {
    depth: usize,
    quote: Option<&'static [u8]>,
    continued: bool,
}

impl Lexer {
    pub fn is_inside_string(&self) -> bool {
        self.quote.is_some()
    }

    pub fn is_inside_statement(&self) -> bool {
        self.depth > 0 || self.quote.is_some() || self.continued
    }

    pub fn read(&mut self, mut line: &[u8]) {
        const QUOTES: [&[u8]; 4] = [b"\"\"\"", b"'''", b"\"", b"'"];
        self.continued = false;
        while let Some(&byte) = line.first() {
            let mut step = 1;
            if byte == b'\\' {
                self.continued = line.len() == 1;
                step = 2;
            } else if let Some(quote) = self.quote {
                if line.starts_with(quote) {
                    (self.quote, step) = (None, quote.len());
                }
            } else if let Some(quote) = QUOTES.into_iter().find(|it| line.starts_with(it)) {
                (self.quote, step) = (Some(quote), quote.len());
            } else if byte == b'#' {
                break;
            } else if b"([{".contains(&byte) {
                self.depth += 1;
            } else if b")]}".contains(&byte) {
                self.depth = self.depth.saturating_sub(1);
            }
            line = line.get(step..).unwrap_or_default();
        }
        self.quote = self.quote.filter(|it| it.len() == 3 || self.continued);
    }
}
