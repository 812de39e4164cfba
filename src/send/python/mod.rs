//! Reshapes Python source for a REPL, without changing what it means.
//!
//! The classic REPL reads line by line. There a blank line ends a block, and nothing else does, so
//! blank lines inside a block are dropped and one is put after it. The REPL of Python 3.13 has the
//! same prompt and gets the same text. It and IPython take a paste whole, and Enter runs that only
//! if it ends in a line break.

mod lexer;

use super::{
    lines::{self, common_prefix, first_word, indent, is_blank},
    program::{Program, Reader},
};
use lexer::Lexer;

/// Keywords that continue the compound statement before them.
const CLAUSES: [&[u8]; 4] = [b"elif", b"else", b"except", b"finally"];
/// Statements that the REPL keeps open even when they fit on one line.
const COMPOUNDS: [&[u8]; 8] = [
    b"if", b"for", b"while", b"with", b"try", b"def", b"class", b"async",
];

/// Source code as a message holds it.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub text: &'a [u8],
    /// The indent that trimming has removed from every line.
    pub indent: &'a [u8],
    /// Whether Enter follows. Otherwise the user may still add to it, and its last block stays open.
    pub runs: bool,
}

/// The statement that the REPL was sent last, which later messages may continue line by line.
#[derive(Clone, Default)]
pub struct Statement {
    /// The indent of its first line in the user's file.
    margin: Vec<u8>,
    lexer: Lexer,
    in_block: bool,
}

fn is_code(line: &[u8]) -> bool {
    !is_blank(line) && !line.trim_ascii().starts_with(b"#")
}

fn begins_statement(line: &[u8]) -> bool {
    is_code(line) && indent(line).is_empty() && !CLAUSES.contains(&first_word(line))
}

/// Whether `text` looks like Python that ends inside an indented block.
pub fn ends_in_block(text: &[u8]) -> bool {
    let mut lines = lines::split(text).into_iter().rev();
    let is_head = |line: &[u8]| line.trim_ascii_end().ends_with(b":");
    lines.next().is_some_and(|last| !indent(last).is_empty()) && lines.any(is_head)
}

impl Statement {
    pub fn is_open(&self) -> bool {
        self.in_block || self.lexer.is_inside_statement()
    }

    /// Whether `source` begins a new statement while the REPL is still in a block, so that a blank
    /// line must end the block first.
    pub fn is_ended_by(&self, source: Source, program: &Program) -> bool {
        let first = || self.dedent(source).into_iter().find(|it| is_code(it));
        program.shows_continuation_prompt()
            && self.in_block
            && !self.lexer.is_inside_statement()
            && first().is_some_and(|line| begins_statement(&line))
    }

    /// The text to send in place of `source`.
    pub fn reshape(&mut self, source: Source, reader: Reader, program: &Program) -> Vec<u8> {
        let is_new = !program.shows_continuation_prompt();
        if is_new {
            *self = Self::default();
            self.margin = self.least_indent(source);
        }
        let mut given = self.dedent(source);
        // The REPL of Python 3.13 takes a tab for a request to complete, even in a paste.
        if reader == Reader::Python && program.takes_paste && lines::has_inner_tab(source.text) {
            let mut lexer = self.lexer.clone();
            given = (given.iter().map(|it| lexer.read_without_tabs(it))).collect();
        }
        let (mut kept, mut statements) = (Vec::new(), 0);
        for line in &given {
            if !self.lexer.is_inside_statement() {
                if is_blank(line) && reader == Reader::Python {
                    continue;
                } else if begins_statement(line) {
                    if self.in_block && reader == Reader::Python {
                        kept.push(&b""[..]);
                    }
                    self.in_block = COMPOUNDS.contains(&first_word(line));
                    statements += 1;
                } else {
                    self.in_block |= is_code(line);
                }
            }
            self.lexer.read(line);
            kept.push(line);
        }

        let is_complete = !self.lexer.is_inside_statement();
        let ends_blank = given.last().is_some_and(Vec::is_empty);
        // A lone line may be the head or the middle of a block that is being sent line by line.
        let closes = source.runs && is_complete && given.len() > 1;
        if closes && (self.in_block || statements > 1 || program.takes_paste)
            || !source.runs && ends_blank && is_complete && reader == Reader::Python
        {
            kept.push(b"");
        }
        self.in_block &= !(closes || ends_blank && is_complete);
        kept.join(&b'\n')
    }

    /// The indent that the statements of `source` share in the user's file. Comments, strings and
    /// the insides of brackets may be further left.
    fn least_indent(&self, source: Source) -> Vec<u8> {
        let mut lexer = self.lexer.clone();
        let starts = lines::split(source.text).into_iter().filter(|line| {
            let is_start = !lexer.is_inside_statement() && is_code(line);
            lexer.read(line);
            is_start
        });
        let shared = starts.map(indent).reduce(common_prefix);
        [source.indent, shared.unwrap_or_default()].concat()
    }

    /// The lines of `source`, indented relative to the first line of the statement.
    fn dedent(&self, source: Source) -> Vec<Vec<u8>> {
        let mut lexer = self.lexer.clone();
        // Blanks at the start of a line in a string are part of its value.
        let margin_in_string = common_prefix(&self.margin, source.indent);
        let dedent = |line: &[u8]| {
            let margin = match lexer.is_inside_string() {
                true => margin_in_string,
                false => &self.margin,
            };
            lexer.read(line);
            let mut full = [if line.is_empty() { line } else { source.indent }, line].concat();
            full.drain(..common_prefix(margin, &full).len());
            full
        };
        lines::split(source.text).into_iter().map(dedent).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Trims `text`, and reshapes it for `program`.
    fn send(statement: &mut Statement, text: &str, program: &Program) -> String {
        let (text, indent) = lines::trim(text.as_bytes());
        let source = Source {
            text: &text,
            indent,
            runs: true,
        };
        String::from_utf8(statement.reshape(source, program.reader().unwrap(), program)).unwrap()
    }

    fn typed(text: &str) -> String {
        send(&mut Statement::default(), text, &Program::at(">>> ", ""))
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
        for source in ["# why\nf(\n  1)", "a = 1\ns = '''x", "for i in a:"] {
            assert_eq!(typed(source), source);
        }
    }

    #[test]
    fn comments_strings_and_brackets_at_the_margin_do_not_keep_the_indent() {
        assert_eq!(typed("  a\n# why\n  b"), "a\n# why\nb\n");
        assert_eq!(typed("  s = '''\n  a\nb'''"), "s = '''\n  a\nb'''");
        assert_eq!(typed("  f(\n1)"), "f(\n1)");
    }

    #[test]
    fn python_3_13_gets_tabs_in_another_form() {
        let program = Program::at(">>> ", "").with_paste();
        let text = "if a:\n\tb = 'x\ty', r'\t' #\tz";
        let expected = "if a:\n    b = 'x\\ty', r'\t' #    z\n";
        assert_eq!(send(&mut Statement::default(), text, &program), expected);
    }

    #[test]
    fn a_cell_editor_gets_blank_lines_and_one_last_line_break() {
        let program = Program::at("[ins] In [1]: ", "").with_paste();
        let pasted = |text| send(&mut Statement::default(), text, &program);
        assert_eq!(pasted("if a:\n\n  b"), "if a:\n\n  b\n");
        assert_eq!(pasted("  if a:\n#\n    b\n  c"), "if a:\n#\n  b\nc\n");
        assert_eq!(pasted("f(\n1)"), "f(\n1)\n");
    }

    #[test]
    fn lines_that_continue_a_statement_keep_their_indent_relative_to_it() {
        let (first, more) = (Program::at(">>> ", ""), Program::at("... ", "python"));
        let statement = &mut Statement::default();
        assert_eq!(send(statement, "    for i in a:", &first), "for i in a:");
        assert_eq!(send(statement, "        if i:", &more), "    if i:");
        assert_eq!(send(statement, "          b", &more), "      b");
        assert_eq!(send(statement, "    else:", &more), "else:");
        assert!(statement.is_open());
        assert_eq!(send(statement, "", &more), "");
        assert!(!statement.is_open());
        assert_eq!(send(statement, "        c", &first), "c");
    }
}
