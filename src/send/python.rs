//! Reshapes Python source for the classic REPL, which reads line by line and knows no paste.
//!
//! There a blank line ends a block, and nothing else does. So blank lines inside a block must go,
//! and one must come after it. Neither changes what the code means.
//!
//! The REPL of Python 3.13 has the same prompt and gets the same text. It takes a paste whole, and
//! runs one of several statements only if that ends in a line break.

use super::lines::{indent, is_blank};
use crate::shell::program_name;

/// Keywords that continue the compound statement before them.
const CLAUSES: [&[u8]; 4] = [b"elif", b"else", b"except", b"finally"];
/// Statements that the REPL keeps open even when they fit on one line.
const COMPOUNDS: [&[u8]; 8] = [
    b"if", b"for", b"while", b"with", b"try", b"def", b"class", b"async",
];

/// Whether `argv` starts Python for a person to type at, as opposed to running a script.
pub fn is_repl(argv: &[Vec<u8>]) -> bool {
    let Some((program, arguments)) = argv.split_first() else {
        return false;
    };
    let name = program_name(program);
    (name.starts_with(b"python") || name.starts_with(b"pypy"))
        && (arguments.first().is_some_and(|flag| flag == b"-i")
            || arguments.iter().all(|word| word.starts_with(b"-")))
}

/// Follows brackets, strings and backslashes to tell whether a statement continues on the next line.
#[derive(Default)]
struct Lexer {
    depth: usize,
    quote: Option<&'static [u8]>,
    continued: bool,
}

impl Lexer {
    fn is_inside_statement(&self) -> bool {
        self.depth > 0 || self.quote.is_some() || self.continued
    }

    fn read(&mut self, mut line: &[u8]) {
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

fn first_word(line: &[u8]) -> &[u8] {
    let mut words = line.split(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_');
    words.next().unwrap_or_default()
}

struct Reshaped<'a> {
    lines: Vec<&'a [u8]>,
    /// How many statements begin at the margin.
    statements: usize,
    in_block: bool,
    /// Whether a bracket or a string is left open, so that a blank line would become part of it.
    unfinished: bool,
}

fn reshape<'a>(lines: &[&'a [u8]]) -> Reshaped<'a> {
    let (mut typed, mut lexer, mut in_block) = (Vec::new(), Lexer::default(), false);
    let mut statements = 0;
    for &line in lines {
        if !lexer.is_inside_statement() {
            if is_blank(line) {
                continue;
            } else if !indent(line).is_empty() {
                in_block |= !line.trim_ascii().starts_with(b"#");
            } else if !line.starts_with(b"#") && !CLAUSES.contains(&first_word(line)) {
                if in_block {
                    typed.push(&b""[..]);
                }
                in_block = COMPOUNDS.contains(&first_word(line));
                statements += 1;
            }
        }
        lexer.read(line);
        typed.push(line);
    }
    Reshaped {
        lines: typed,
        statements,
        in_block,
        unfinished: lexer.is_inside_statement(),
    }
}

/// The lines to send in place of `lines`. If `runs` is set, one Enter after them runs all the code.
/// Otherwise the user may still add to it, so the last block stays open.
pub fn for_line_reader<'a>(lines: &[&'a [u8]], runs: bool) -> Vec<&'a [u8]> {
    let mut code = reshape(lines);
    let waits = !code.unfinished && (code.in_block || code.statements > 1);
    let last = lines.last().copied().unwrap_or_default();
    // A lone line may be the head or the middle of a block that is being sent piece by piece.
    if runs && waits && lines.len() > 1 || !runs && last.is_empty() {
        code.lines.push(b"");
    }
    code.lines
}

pub fn ends_in_block(lines: &[&[u8]]) -> bool {
    let code = reshape(lines);
    code.in_block && !code.unfinished
}

#[cfg(test)]
mod tests {
    use super::*;

    fn typed(source: &str) -> String {
        let lines: Vec<_> = source.split('\n').map(str::as_bytes).collect();
        String::from_utf8(for_line_reader(&lines, true).join(&b'\n')).unwrap()
    }

    #[test]
    fn blank_lines_move_to_the_end_of_a_block() {
        let source = "def f():\n    n = 6\n\n    return n * 7\nprint(f())";
        let expected = "def f():\n    n = 6\n    return n * 7\n\nprint(f())\n";
        assert_eq!(typed(source), expected);
        assert_eq!(typed("if a: b\nc"), "if a: b\n\nc\n");
        assert_eq!(
            typed("a = 1\nfor i in a:\n  b"),
            "a = 1\nfor i in a:\n  b\n"
        );
    }

    #[test]
    fn clauses_decorators_and_comments_do_not_end_a_block() {
        let source = "try:\n  a\n# why\nexcept E:\n  b\n\n@d\ndef f():\n  c\n\nelsewhere()";
        assert_eq!(typed(source), format!("{source}\n"));
    }

    #[test]
    fn strings_and_brackets_are_left_alone() {
        for source in [
            "s = '''a\n\n  b\nif\n'''\nc",
            "x = [\n  1,  # ]\n\n  \"]\\\"\",\n]\ny",
            "x = 1 + \\\n  2\ny",
        ] {
            assert_eq!(typed(source), format!("{source}\n"));
        }
    }

    #[test]
    fn only_several_whole_statements_end_in_a_line_break() {
        assert_eq!(typed("a = 1\nb"), "a = 1\nb\n");
        for source in ["# why\nf(\n  1)", "a = 1\ns = '''x"] {
            assert_eq!(typed(source), source);
        }
    }

    #[test]
    fn a_lone_line_stays_as_it_is() {
        assert_eq!(typed("for i in a:"), "for i in a:");
        assert_eq!(typed("    b"), "    b");
    }

    #[test]
    fn a_script_is_no_repl() {
        let repl = |line: &str| is_repl(&crate::shell::parse(line.as_bytes()).unwrap());
        assert!(repl("/usr/bin/python3.11 -q") && repl("python -i app.py"));
        assert!(!repl("python3 app.py") && !repl("python -c x") && !repl("node"));
    }
}
