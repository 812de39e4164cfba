//! The messages that wait for a terminal's program, and the rules for when each may go.
//!
//! All wait while the program is starting. A message whose encoding depends on the reader also
//! waits for the line just before it to take effect, because that line may start a program, as
//! `python3` does in a shell. A block of Python waits for as long as the REPL is busy.

mod readiness;
#[cfg(test)]
mod tests;

use std::{
    collections::VecDeque,
    mem,
    time::{Duration, Instant},
};

use super::{
    lines,
    message::{Chunk, Kind, Message},
    program::{Program, Reader},
    python::{self, Statement},
};
use readiness::Readiness;

/// Text that follows a line this quickly comes from a script, which has not waited for the line
/// to take effect.
const SCRIPTED_GAP: Duration = Duration::from_millis(200);
/// Many full-screen prompts take an Enter that arrives together with a paste for a part of it.
const PASTE_TO_ENTER: Duration = Duration::from_millis(100);
/// A REPL is given this long to answer a line with its next prompt.
const MAX_ANSWER_TIME: Duration = Duration::from_secs(1);
/// R reads a paste as one line, into a buffer of 4,096 bytes.
const MAX_R_PASTE_BYTES: usize = 4000;

#[derive(Default)]
pub struct Outbox {
    queue: VecDeque<Message>,
    readiness: Readiness,
    /// When the last message went out, if it may have changed the reader or its prompt.
    line_sent: Option<Instant>,
    /// `Program::outputs` at that time.
    outputs_before_line: u64,
    /// Whether `readiness` has been started over since `line_sent`.
    awaits_line: bool,
    paused_until: Option<Instant>,
    /// The REPL that was recognised last, with the command line that it had. It is still the reader
    /// while its prompt is out of sight and that command line is unchanged.
    repl: Option<(Reader, Vec<Vec<u8>>)>,
    statement: Statement,
}

impl Outbox {
    pub fn push(&mut self, message: Message) {
        self.queue.push_back(message);
    }

    pub fn is_empty(&self) -> bool {
        self.queue.is_empty()
    }

    /// What to write next to the program that began at `started`. It is `None` if nothing is
    /// queued, or if the next message must wait.
    pub fn take(
        &mut self,
        started: Instant,
        now: Instant,
        program: &Program,
        is_busy: impl Fn() -> bool,
    ) -> Option<Vec<Chunk>> {
        if self.paused_until.is_some_and(|end| now < end) {
            return None;
        }
        let reader = self.reader(program);
        let next = self.queue.front()?;
        let needs_python_prompt = reader.is_python() && self.is_part_of_block(next);
        let depends_on_reader = needs_python_prompt
            || next.kind == Kind::Context
            || next.has_several_lines()
            || next.kind == Kind::Code && next.has_inner_tab();
        if depends_on_reader && self.awaits_answer(reader, program, now) {
            (self.readiness, self.awaits_line) = (Readiness::default(), true);
            return None;
        }
        let follows_line = self.line_sent.is_some_and(|at| now - at < SCRIPTED_GAP);
        if depends_on_reader && follows_line && !mem::replace(&mut self.awaits_line, true) {
            self.readiness = Readiness::default();
        }
        let since = self.line_sent.unwrap_or(started);
        if program.is_idle_shell && self.line_sent.is_none() {
            self.readiness.confirm();
        }
        if !self.readiness.check(since, now, program, &is_busy) {
            return None;
        }
        // A program that the REPL runs may ask for input with a prompt of its own.
        let is_asking = || !program.cursor_line.is_empty() && program.shows_prompt() && !is_busy();
        if needs_python_prompt && !program.is_reading_python() && !is_asking() {
            return None;
        }
        let message = self.next_message(reader, program)?;
        Some(self.encode(message, reader, program, now))
    }

    /// Empties the queue, and returns the number of messages that were never sent.
    pub fn clear(&mut self) -> usize {
        self.statement = Statement::default();
        mem::take(&mut self.queue).len()
    }

    fn reader(&mut self, program: &Program) -> Reader {
        if let Some(reader) = program.reader() {
            self.repl = reader.is_python().then(|| (reader, program.argv.clone()));
            return reader;
        }
        let shows_other_prompt = !program.cursor_line.is_empty()
            && (program.shows_prompt() || program.takes_paste)
            && !program.is_on_continuation_line();
        (self.repl).take_if(|(_, argv)| shows_other_prompt || *argv != program.argv);
        // An unknown script may be no REPL at all, so only an open block is changed for it.
        let is_block = |it: &Message| it.kind == Kind::Code && python::ends_in_block(&it.text);
        match &self.repl {
            Some((reader, _)) => *reader,
            None if program.may_use_prompt_toolkit()
                && self.queue.front().is_some_and(is_block) =>
            {
                Reader::IPython
            }
            None => Reader::Other,
        }
    }

    /// Whether a REPL has yet to show that it has read the last line. Until then, the prompt on the
    /// screen is the one at which that line was typed.
    fn awaits_answer(&self, reader: Reader, program: &Program, now: Instant) -> bool {
        let shows_next_prompt = match reader.is_python() {
            true if self.statement.is_open() => program.shows_continuation_prompt(),
            true => program.shows_empty_python_prompt(),
            false => true,
        };
        let has_answered = program.outputs != self.outputs_before_line && shows_next_prompt;
        let is_recent = self.line_sent.is_some_and(|at| now - at < MAX_ANSWER_TIME);
        reader.is_repl() && is_recent && !has_answered
    }

    /// Whether Python code would be misread if it were typed ahead of the REPL's prompt.
    fn is_part_of_block(&self, message: &Message) -> bool {
        let is_indented = !message.indent.is_empty() || !lines::indent(&message.text).is_empty();
        message.kind != Kind::Keys
            && (message.has_several_lines()
                || message.has_inner_tab()
                || is_indented
                || self.statement.is_open())
    }

    /// Takes the first message from the queue, or as much of it as the reader can take at once.
    fn next_message(&mut self, reader: Reader, program: &Program) -> Option<Message> {
        let next = self.queue.front_mut()?;
        let enter = next.enter.clone();
        if next.kind == Kind::Keys || enter.is_empty() {
            return self.queue.pop_front();
        }
        let text = if reader.is_python() && self.statement.is_ended_by(next.source(), program) {
            Vec::new()
        } else if let Some(end) = first_r_paste(&next.text).filter(|_| reader == Reader::R) {
            let mut text: Vec<_> = next.text.drain(..=end).collect();
            text.pop();
            text
        } else {
            return self.queue.pop_front();
        };
        Some(Message {
            text,
            enter,
            ..Message::default()
        })
    }

    fn encode(
        &mut self,
        mut message: Message,
        reader: Reader,
        program: &Program,
        now: Instant,
    ) -> Vec<Chunk> {
        let is_repl = reader.is_repl();
        if message.kind == Kind::Context && message.runs() && program.takes_paste && !is_repl {
            self.paused_until = Some(now + PASTE_TO_ENTER);
            self.queue.push_front(Message {
                kind: Kind::Keys,
                enter: mem::take(&mut message.enter),
                ..Message::default()
            });
        }
        let is_line = message.runs() && (is_repl || !message.has_several_lines());
        (self.line_sent, self.awaits_line) = (is_line.then_some(now), false);
        self.outputs_before_line = program.outputs;
        message.encode(reader, program, &mut self.statement)
    }
}

/// The line break at which `text` must be cut for R, if it is too long for one paste.
fn first_r_paste(text: &[u8]) -> Option<usize> {
    let (fits, rest) = text.split_at_checked(MAX_R_PASTE_BYTES)?;
    let after_long_line = || Some(fits.len() + memchr::memchr(b'\n', rest)?);
    memchr::memrchr(b'\n', fits).or_else(after_long_line)
}
