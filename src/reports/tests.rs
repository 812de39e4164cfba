use proptest::{prelude::*, test_runner::RngSeed};

use super::{Command::*, *};

const HEIGHT: i64 = 10;
const SCROLLBACK: i64 = 50;

/// Neovim's side: a terminal whose cursor is on its last row.
struct Terminal {
    reports: Reports,
    total: i64,
    /// Rows that are no longer in the buffer.
    gone: i64,
    watched: bool,
    moves_marks: bool,
}

impl Terminal {
    fn new() -> Self {
        Self {
            reports: Reports::default(),
            total: HEIGHT,
            gone: 0,
            watched: false,
            moves_marks: false,
        }
    }

    fn change(&mut self, first: i64, old_end: i64, new_end: i64) {
        self.watched = self.watched && self.reports.rows.drawn(first, old_end, new_end);
    }

    fn draw(&mut self, rows: i64) {
        self.gone += (rows - SCROLLBACK).max(0);
        for _ in 0..rows.min(SCROLLBACK) {
            if self.total == SCROLLBACK + HEIGHT {
                self.change(0, 1, 0);
                (self.total, self.gone) = (self.total - 1, self.gone + 1);
            }
            let top = self.total - HEIGHT;
            self.change(top, top, top + 1);
            self.total += 1;
        }
        self.change(self.total - HEIGHT, self.total, self.total);
    }

    /// Sends marks, which are delivered only after the `rows` that follow them are drawn.
    /// Those that end with `!` are overtaking, and those with `?` overtaken.
    fn send(&mut self, marks: &[&str], rows: i64) -> Vec<Command> {
        let (mut row, gone) = (self.total, self.gone);
        self.draw(rows);
        if self.moves_marks {
            row -= self.gone - gone;
        }
        let screen = Screen {
            total: self.total,
            height: HEIGHT,
            scrollback: SCROLLBACK,
            moves_marks: self.moves_marks,
        };
        for mark in marks {
            let sequence = format!("\x1b]133;{}", mark.trim_end_matches(['!', '?']));
            let turn = match mark.chars().last() {
                Some('!') => Turn::Overtaking,
                Some('?') => Turn::Overtaken,
                _ => Turn::Plain,
            };
            self.watched |= self.reports.hear(sequence.as_bytes(), row, screen, turn);
        }
        self.reports.settle();
        std::iter::from_fn(|| self.reports.next_command()).collect()
    }
}

#[test]
fn tells_of_each_command_once() {
    let mut terminal = Terminal::new();
    assert_eq!(terminal.send(&["D;0", "A", "B"], 0), []);
    assert_eq!(terminal.send(&["C;cmdline=ls", "C"], 0), [Began]);
    assert_eq!(terminal.send(&["D;2;aid=7", "D;2"], 0), [Ended(Some(2))]);
    assert_eq!(terminal.send(&["C", "D;aid=7"], 0), [Began, Ended(None)]);
}

#[test]
fn a_prompt_ends_a_command_that_gave_no_status() {
    let mut terminal = Terminal::new();
    terminal.send(&["C"], 0);
    assert_eq!(terminal.send(&["A"], 0), [Ended(None)]);
}

#[test]
fn puts_a_mark_that_was_held_back_in_its_place() {
    let mut terminal = Terminal::new();
    terminal.draw(SCROLLBACK);
    let whole = [Began, Ended(Some(1))];
    assert_eq!(terminal.send(&["D;1!", "A!", "C"], 0), whole);
    assert_eq!(terminal.send(&["D;1", "A", "C?"], 0), whole);
    terminal.send(&["C"], 0);
    assert_eq!(terminal.send(&["A", "D;3"], 0), [Ended(Some(3))]);
}

#[test]
fn goes_by_rows_unless_the_screen_was_cleared() {
    let read = |marks: [(&str, i64); 3]| {
        let mut reports = Reports::default();
        for (mark, row) in marks {
            let sequence = format!("\x1b]133;{mark}");
            let screen = Screen {
                total: 90,
                height: HEIGHT,
                scrollback: 100,
                moves_marks: false,
            };
            reports.hear(sequence.as_bytes(), row, screen, Turn::Plain);
        }
        reports.settle();
        std::iter::from_fn(|| reports.next_command()).collect::<Vec<_>>()
    };
    let whole = [Began, Ended(Some(1))];
    assert_eq!(read([("D;1", 90), ("A", 90), ("C", 50)]), whole);
    assert_eq!(read([("A", 90), ("D;1", 90), ("C", 90)]), whole);
    assert_eq!(read([("C", 50), ("D;1", 41), ("A", 41)]), whole);
}

#[test]
fn leaves_a_command_that_was_typed_ahead_in_its_place() {
    let mut terminal = Terminal::new();
    terminal.draw(SCROLLBACK);
    assert_eq!(terminal.send(&["D;0", "A", "C"], 0), [Began]);
    let news = terminal.send(&["D;1", "A", "C"], 0);
    assert_eq!(news, [Ended(Some(1)), Began]);
}

#[test]
fn keeps_the_last_directory() {
    let mut reports = Reports::default();
    let mut report = |url: &str| {
        reports.hear(
            format!("\x1b]7;{url}").as_bytes(),
            1,
            Screen::default(),
            Turn::Plain,
        );
        reports.directory.clone()
    };
    assert_eq!(report("file://box/a%20b"), Some("/a b".into()));
    assert_eq!(report("kitty-shell-cwd://box/a%20b"), Some("/a%20b".into()));
    assert_eq!(report(""), None);
}

#[test]
fn stops_watching_a_flood() {
    let mut terminal = Terminal::new();
    terminal.send(&["C"], 0);
    terminal.draw(SCROLLBACK - 1);
    assert!(terminal.watched);
    terminal.draw(HEIGHT + 1);
    assert!(!terminal.watched);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(133),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn finds_the_start_of_output_however_it_is_drawn(
        commands in prop::collection::vec(prop::collection::vec(0..70_i64, 1..4), 1..8),
        moves_marks: bool,
    ) {
        let mut terminal = Terminal { moves_marks, ..Terminal::new() };
        for drawings in commands {
            terminal.send(&["A"], 0);
            let start = terminal.gone + terminal.total;
            terminal.send(&["C"], drawings[0]);
            for &rows in &drawings[1..] {
                terminal.draw(rows);
            }
            terminal.send(&["D;1"], 0);

            let expected = (start - terminal.gone).max(1);
            let first = terminal.reports.rows.first_of_output(None);
            // A mark that is moved takes the drawing before it into account, however large.
            let counted = &drawings[usize::from(moves_marks)..];
            if counted.iter().all(|&rows| rows < SCROLLBACK) {
                prop_assert_eq!(first, expected);
            } else {
                prop_assert_eq!(first, 1);
            }
        }
    }
}
