//! Puts marks back in the order in which the shell sent them.
//!
//! Neovim holds a mark back while scrolled rows wait to be drawn, and then queues it behind
//! marks that came later. Read as they come, a command's end may precede its beginning, and it
//! would seem to run for ever. Marks are moved only on evidence, since typing ahead makes almost
//! any order a true one.

use std::collections::VecDeque;

use super::{marks::Mark, rows::Spot};

/// What the moment of a mark's delivery tells of its place among those that are settled with it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Turn {
    /// It was still being held back when the first of them came.
    Overtaken,
    Plain,
    /// It came between a drawing and the marks that waited for that drawing.
    Overtaking,
}

#[derive(Clone, Copy)]
pub struct Heard {
    pub mark: Mark,
    pub spot: Spot,
    /// None once the scrollback is full, when trimming makes rows unfit to compare.
    pub row: Option<i64>,
    pub turn: Turn,
}

#[derive(Default)]
pub struct Queue {
    heard: Vec<Heard>,
    settled: VecDeque<Heard>,
}

impl Queue {
    pub fn push(&mut self, heard: Heard) {
        self.heard.push(heard);
    }

    pub fn pop(&mut self) -> Option<Heard> {
        self.settled.pop_front()
    }

    /// Orders what was pushed and lets it out. `running` is the state ahead of it.
    pub fn settle(&mut self, running: bool) {
        let mut heard = std::mem::take(&mut self.heard);
        heard.sort_by_key(|heard| heard.turn);

        // A mark can be held back twice, which only its row shows. On one row marks come in one
        // order, as Enter parts a prompt from its command. But clearing the screen turns rows back.
        if heard.iter().all(|heard| heard.row.is_some()) {
            let mut by_row = heard.clone();
            by_row.sort_by_key(|heard| (heard.row, heard.mark));
            if faults(&by_row, running) <= faults(&heard, running) {
                heard = by_row;
            }
        }

        // After a flood nobody watches the drawing, and a prompt can overtake the status unseen.
        if running
            && let [first, second, ..] = &mut heard[..]
            && let (Mark::Prompt, Mark::Done(_)) = (first.mark, second.mark)
        {
            std::mem::swap(first, second);
        }
        self.settled.extend(heard);
    }
}

/// How many marks break the round of prompt, command and end.
fn faults(heard: &[Heard], mut running: bool) -> usize {
    let is_fault = |heard: &&Heard| {
        let was_running = std::mem::replace(&mut running, heard.mark == Mark::Command);
        was_running != matches!(heard.mark, Mark::Done(_))
    };
    heard.iter().filter(is_fault).count()
}
