use super::*;

/// An outbox whose program started long ago.
struct Clocked {
    outbox: Outbox,
    start: Instant,
}

impl Clocked {
    fn with(texts: &[&str]) -> Self {
        let mut outbox = Outbox::default();
        texts.iter().for_each(|it| outbox.push(Message::code(it)));
        let start = Instant::now();
        Self { outbox, start }
    }

    /// All that is written at millisecond `ms`, with a paste in angle brackets.
    fn at(&mut self, ms: u64, program: &Program) -> String {
        let now = self.start + Duration::from_millis(20_000 + ms);
        let program = &Program {
            outputs: ms,
            ..program.clone()
        };
        let batches = std::iter::from_fn(|| self.outbox.take(self.start, now, program, || false));
        let written = batches.flatten().flat_map(|chunk| match chunk {
            Chunk::Paste(text) if program.takes_paste => [b"<", &*text, b">"].concat(),
            Chunk::Paste(text) | Chunk::Keys(text) => text,
        });
        String::from_utf8(written.collect()).unwrap()
    }

    /// The same for a screen that stays as it is for a moment.
    fn settled(&mut self, ms: u64, program: &Program) -> String {
        self.at(ms, program) + &self.at(ms + 30, program)
    }
}

/// A program that has printed `last_line` and a line feed.
fn busy(last_line: &str, command: &str) -> Program {
    Program {
        cursor_line: Vec::new(),
        ..Program::at(last_line, command)
    }
}

#[test]
fn several_lines_wait_for_what_the_line_just_before_them_starts() {
    let mut sent = Clocked::with(&["cd", "node", "a\nb", "c"]);
    assert_eq!(sent.at(0, &Program::at("$ ", "")), "cd\rnode\r");
    assert_eq!(sent.at(500, &busy("$ node", "")), "");
    assert_eq!(sent.at(900, &Program::at("> ", "")), "");
    assert_eq!(sent.at(930, &Program::at("> ", "")), "a\nb\rc\r");
    sent.outbox.push(Message::code("d\ne"));
    assert_eq!(sent.at(1130, &busy("working", "")), "d\ne\r");
}

#[test]
fn a_block_waits_for_as_long_as_python_is_busy_and_a_line_does_not() {
    let mut sent = Clocked::with(&["x", "if a:\n\n  b"]);
    let working = busy("<result>", "python ipython");
    assert_eq!(sent.at(0, &working), "x\r");
    assert_eq!(sent.at(3_600_000, &working), "");
    let prompt = Program::at("In [2]: ", "").with_paste();
    assert_eq!(sent.at(3_600_010, &prompt), "<if a:\n\n  b\n>\r");
}

#[test]
fn python_behind_ssh_is_remembered_until_another_prompt_shows() {
    let mut sent = Clocked::with(&["work()"]);
    assert_eq!(sent.at(0, &Program::at(">>> ", "ssh")), "work()\r");
    sent.outbox.push(Message::code("a\n\nb"));
    assert_eq!(sent.at(1500, &busy("working", "ssh")), "");
    assert_eq!(sent.at(1600, &Program::at("$ ", "ssh")), "a\n\nb\r");
}

#[test]
fn a_loop_is_sent_line_by_line_and_ended_by_the_statement_after_it() {
    let mut sent = Clocked::with(&["  for i in a:", "    b", "  c"]);
    let first = Program::at(">>> ", "python").with_paste();
    let more = Program::at("...     ", "python").with_paste();
    assert_eq!(sent.at(0, &first), "for i in a:\r");
    let echoing = Program::at(">>> for i in a:", "python").with_paste();
    assert_eq!(sent.settled(300, &echoing), "");
    assert_eq!(sent.settled(400, &more), " \x15  b\r");
    assert_eq!(sent.settled(500, &more), " \x15\r");
    assert_eq!(sent.settled(600, &first), "c\r");
}

#[test]
fn r_gets_long_text_in_pastes_that_fit_its_buffer() {
    let text = vec!["x <- x + 1 # and a comment"; 400].join("\n");
    let mut sent = Clocked::with(&[&text]);
    let r = Program::at("> ", "R").with_paste();
    let pastes = [0, 100, 200].map(|ms| sent.settled(ms, &r));
    assert!(pastes.iter().all(|it| it.len() < 4096) && sent.outbox.is_empty());
    assert_eq!(pastes.concat().replace(">\r<", "\n"), format!("<{text}>\r"));
}

#[test]
fn submitted_context_is_pasted_and_its_enter_comes_later() {
    let mut sent = Clocked::with(&[]);
    sent.outbox.push(Message {
        kind: Kind::Context,
        ..Message::code("fix a.c")
    });
    let agent = Program::at("> ", "agent").with_paste();
    assert_eq!(sent.at(0, &agent), "<fix a.c>");
    assert_eq!(sent.at(100, &agent), "\r");
}

#[test]
fn an_unknown_python_script_gets_only_an_open_block_closed() {
    let mut sent = Clocked::with(&["Look:\nat this", "if a:\n  b"]);
    let script = Program::at("db> ", "python3 repl.py").with_paste();
    assert_eq!(sent.at(0, &script), "<Look:\nat this>\r<if a:\n  b\n>\r");
}
