//! The text of the tab bar, in the syntax of 'winbar'.

use std::{fmt::Write, iter::Peekable};

use unicode_width::UnicodeWidthChar;

use super::{Id, Terminal, lifecycle::Status};
use crate::bytes::lossy;

const MAX_NAME_CELLS: usize = 24;
/// The width of a name together with the command that its shell is running.
const MAX_BUSY_CELLS: usize = 36;
/// Neovim 0.11 draws a bar of at most 4,096 bytes, markup included.
const MAX_TABS: usize = 20;
/// The width of a tab without its label: ` ▶ label ✕ `.
const FRAME_CELLS: usize = 6;
/// The `‹` and `›` that stand for tabs which do not fit.
const ARROW_CELLS: usize = 2;
const CLICK: &str = "v:lua.require'tiny-term.terminal.tabs'.";

pub struct Tab {
    id: Id,
    icon: &'static str,
    /// What is added to the name of the tab's highlight group for its icon, if that has a colour.
    icon_group: Option<&'static str>,
    label: String,
    cells: usize,
}

impl Tab {
    pub fn of(terminal: &Terminal) -> Self {
        let status = terminal.life.status();
        let (mut label, mut cells) = terminal.label(MAX_NAME_CELLS);
        if let Some(command) = terminal.life.running_command() {
            let busy = format!("{label}: {}", lossy(command).trim());
            (label, cells) = printable(&busy, MAX_BUSY_CELLS);
        }
        if let Status::Failed(code) = status {
            let code = format!(" [{code}]");
            cells += code.len();
            label += &code;
        }
        if let Some(progress) = terminal.attention.progress {
            let progress = format!(" {progress}");
            cells += progress.chars().count();
            label += &progress;
        }
        Self {
            id: terminal.id,
            icon: terminal.icon(),
            icon_group: match status {
                _ if terminal.attention.waiting_since.is_some() => Some("Waiting"),
                Status::Succeeded => Some("Succeeded"),
                Status::Failed(_) => Some("Failed"),
                _ => None,
            },
            label,
            cells: cells + FRAME_CELLS,
        }
    }

    /// Appends the tab to `bar`, in which the highlight `group` is in effect before and after. It
    /// switches groups only where it must, because each item costs Neovim time to draw.
    fn write(&self, bar: &mut String, group: &str) {
        write_click(bar, self.id, "pick");
        match self.icon_group {
            Some(suffix) => bar.extend(["%#", group, suffix, "# ", self.icon, "%#", group, "# "]),
            None => bar.extend([" ", self.icon, " "]),
        }
        bar.extend([&self.label.replace('%', "%%"), " "]);
        write_click(bar, self.id, "close");
        bar.push_str("✕ ");
    }
}

/// Starts a clickable region, which ends the one before it.
fn write_click(bar: &mut String, id: Id, function: &str) {
    // Writing to a string cannot fail.
    let _ = write!(bar, "%{id}@{CLICK}{function}@");
}

/// `text` with blanks for control characters, cut to `limit` cells, and its width.
pub fn printable(text: &str, limit: usize) -> (String, usize) {
    let (mut shown, mut cells) = (String::with_capacity(text.len().min(4 * limit)), 0);
    // Where to cut if the text turns out too long: the last place with room for an ellipsis.
    let mut cut = (0, 0);
    for char in text.chars() {
        let char = if char.is_control() { ' ' } else { char };
        shown.push(char);
        cells += char.width().unwrap_or(1);
        if cells < limit {
            cut = (shown.len(), cells);
        } else if cells > limit {
            shown.truncate(cut.0);
            return (shown + "…", cut.1 + 1);
        }
    }
    (shown, cells)
}

/// Shows `active` and as many of its neighbours as fit in `width` cells. Both iterators lead away
/// from it, and are read no further than needed, so the cost does not grow with the stack.
pub fn render(
    before: impl Iterator<Item = Tab>,
    mut active: Tab,
    after: impl Iterator<Item = Tab>,
    width: usize,
) -> String {
    let (mut before, mut after) = (before.peekable(), after.peekable());
    let room = width.saturating_sub(ARROW_CELLS);
    if active.cells > room {
        active.label = printable(&active.label, room.saturating_sub(FRAME_CELLS)).0;
    }
    let mut room = room.saturating_sub(active.cells);
    let (mut left, mut right) = (Vec::new(), Vec::new());
    while left.len() + right.len() + 2 < MAX_TABS
        && take(&mut before, &mut left, &mut room) | take(&mut after, &mut right, &mut room)
    {}

    let mut bar = String::with_capacity(192 * (left.len() + right.len() + 1));
    bar.push_str("%#TinyTermTab#");
    write_arrow(&mut bar, before.next(), '‹');
    for tab in left.iter().rev() {
        tab.write(&mut bar, "TinyTermTab");
    }
    bar.push_str("%#TinyTermTabSel#");
    active.write(&mut bar, "TinyTermTabSel");
    bar.push_str("%#TinyTermTab#");
    for tab in &right {
        tab.write(&mut bar, "TinyTermTab");
    }
    write_arrow(&mut bar, after.next(), '›');
    bar + "%X%#TinyTermTabFill#"
}

/// Moves the next tab of one side to `shown` if it fits.
fn take(
    side: &mut Peekable<impl Iterator<Item = Tab>>,
    shown: &mut Vec<Tab>,
    room: &mut usize,
) -> bool {
    let Some(tab) = side.next_if(|tab| tab.cells <= *room) else {
        return false;
    };
    *room -= tab.cells;
    shown.push(tab);
    true
}

fn write_arrow(bar: &mut String, unseen: Option<Tab>, arrow: char) {
    if let Some(Tab { id, .. }) = unseen {
        write_click(bar, id, "pick");
        bar.push(arrow);
    }
}

#[cfg(test)]
mod tests {
    use super::{super::identity::Identity, *};

    fn tab(name: &str) -> Tab {
        Tab::of(&Terminal::new(&Identity::default(), name.into()))
    }

    /// What Neovim would draw.
    fn drawn(bar: &str) -> String {
        let mut text = String::new();
        let mut chars = bar.chars();
        while let Some(char) = chars.next() {
            match (char == '%').then(|| chars.next().unwrap()) {
                None | Some('%') => text.push(char),
                Some('X') => {}
                Some('#') => drop(chars.find(|&it| it == '#')),
                Some(_) => drop(chars.by_ref().filter(|&it| it == '@').nth(1)),
            }
        }
        text
    }

    fn bar(names: &[&str], active: usize, width: usize) -> String {
        let before = names[..active].iter().rev().map(|name| tab(name));
        let after = names[active + 1..].iter().map(|name| tab(name));
        drawn(&render(before, tab(names[active]), after, width))
    }

    #[test]
    fn names_stay_text() {
        assert_eq!(bar(&["%{6*7}\n%#"], 0, 80), " ○ %{6*7} %# ✕ ");
    }

    #[test]
    fn a_shell_is_shown_with_its_running_command() {
        let mut terminal = Terminal::new(&Identity::default(), "bash".into());
        let now = std::time::Instant::now();
        terminal.life.start(now);
        terminal.life.begin_command(now, Some(" echo %f\nx".into()));
        let bar = render([].into_iter(), Tab::of(&terminal), [].into_iter(), 80);
        assert_eq!(drawn(&bar), " ▶ bash: echo %f x ✕ ");
    }

    #[test]
    fn tabs_that_do_not_fit_become_arrows() {
        let names = ["a", "b", "c", "d", "e"];
        assert_eq!(bar(&names, 0, 16), " ○ a ✕  ○ b ✕ ›");
        assert_eq!(bar(&names, 2, 23), "‹ ○ b ✕  ○ c ✕  ○ d ✕ ›");
        assert_eq!(bar(&names, 4, 16), "‹ ○ d ✕  ○ e ✕ ");
    }

    #[test]
    fn a_narrow_window_cuts_the_active_name_by_cells() {
        assert_eq!(bar(&["a", "日本語です", "c"], 1, 14), "‹ ○ 日本… ✕ ›");
        assert_eq!(printable("abcd", 4), ("abcd".into(), 4));
    }

    #[test]
    fn a_wide_window_stays_within_what_neovim_can_draw() {
        let side = || (0..500).map(|_| tab(&"%".repeat(40)));
        assert!(render(side(), tab("x"), side(), 10_000).len() < 4096);
    }
}
