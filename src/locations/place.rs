//! The ways in which tools write a file name with a line and a column.

/// Both count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: u32,
    pub column: Option<u32>,
}

/// A name as it was printed. Whether it is a file is not known yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place<'a> {
    pub name: &'a str,
    pub position: Position,
}

/// The number that `text` starts with, unless it is the start of a word, and what follows.
pub fn number(text: &str) -> Option<(u32, &str)> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    // Neovim keeps line numbers in 31 bits.
    let value = digits.parse::<i32>().ok()?.cast_unsigned();
    (!rest.starts_with(char::is_alphabetic)).then_some((value, rest))
}

impl Position {
    /// Reads `:12`, `:12:5`, `(12,5)` or `", line 12` from the start of `text`.
    pub fn read(text: &str) -> Option<(Self, &str)> {
        let (line, column, rest) = if let Some(text) = text.strip_prefix(':') {
            let (line, rest) = number(text)?;
            match rest.strip_prefix(':').and_then(number) {
                Some((column, rest)) => (line, Some(column), rest),
                None => (line, None, rest),
            }
        } else if let Some(text) = text.strip_prefix('(') {
            let (line, rest) = number(text)?;
            let (column, rest) = number(rest.strip_prefix(',')?)?;
            (line, Some(column), rest.strip_prefix(')')?)
        } else {
            let (line, rest) = number(text.strip_prefix("\", line ")?)?;
            (line, None, rest)
        };
        Some((Self { line, column }, rest))
    }
}

impl<'a> Place<'a> {
    /// Splits `text` at its first position: all before it is the name.
    pub fn read(text: &'a str) -> Option<(Self, &'a str)> {
        let mut from = 0;
        loop {
            let at = from + memchr::memchr3(b':', b'(', b'"', &text.as_bytes()[from..])?;
            let (name, tail) = text.split_at(at);
            match Position::read(tail) {
                Some((_, rest)) if is_time(name, tail) => from = text.len() - rest.len(),
                Some((position, rest)) => return Some((Self { name, position }, rest)),
                None => from = at + 1,
            }
        }
    }

    /// Whether `name:line` could as well be `host:port`.
    pub fn may_be_address(&self) -> bool {
        const DOMAINS: [&str; 8] = ["com", "org", "net", "io", "dev", "app", "local", "internal"];
        self.position.column.is_none()
            && !self.name.contains('/')
            && self.name.rsplit_once('.').is_none_or(|(_, last)| {
                DOMAINS.contains(&last) || last.bytes().all(|byte| byte.is_ascii_digit())
            })
    }
}

/// Whether the colon between `before` and `after` is the first of a time of day.
pub fn is_time(before: &str, after: &str) -> bool {
    let lead = before.trim_end_matches(|c: char| c.is_ascii_digit());
    let minutes = after.strip_prefix(':').unwrap_or("");
    let follows_date = lead
        .strip_suffix('T')
        .is_some_and(|date| date.ends_with(|c: char| c.is_ascii_digit()));
    matches!(before.len() - lead.len(), 1 | 2)
        && minutes.bytes().take_while(u8::is_ascii_digit).count() == 2
        && (lead.is_empty() || lead.ends_with([' ', '\t', '[', '(']) || follows_date)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Option<(&str, u32, Option<u32>, &str)> {
        let (Place { name, position }, rest) = Place::read(text)?;
        Some((name, position.line, position.column, rest))
    }

    #[test]
    fn reads_each_notation() {
        assert_eq!(read("a.c:3: x"), Some(("a.c", 3, None, ": x")));
        assert_eq!(read("a b.c:3:14"), Some(("a b.c", 3, Some(14), "")));
        assert_eq!(read("(x)/a.ts(3,1):"), Some(("(x)/a.ts", 3, Some(1), ":")));
        assert_eq!(read("a.py\", line 3, in"), Some(("a.py", 3, None, ", in")));
        assert_eq!(read(r"C:\a.c:3"), Some((r"C:\a.c", 3, None, "")));
    }

    #[test]
    fn passes_over_times() {
        for time in ["12:30", "at 9:05:59", "[12:30:45]", "2031-01-02T12:30:45"] {
            assert_eq!(read(time), None, "{time}");
        }
        assert_eq!(read("12:30:45 a:3"), Some(("12:30:45 a", 3, None, "")));
        assert_eq!(read("ls.1:30:"), Some(("ls.1", 30, None, ":")));
    }

    #[test]
    fn refuses_what_is_no_line_number() {
        for text in ["a.c:", "a.c:3rd", "a.c:-3", "a.c:2147483648", "f(3)"] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
