//! The text of `statusline()`: the terminals that wait, have failed, or report progress.

use super::Terminal;

const MAX_NAME_CELLS: usize = 24;
/// Further terminals are only counted.
const MAX_ITEMS: usize = 4;

/// Lists the waiting terminals first, then the failed ones. The result has no `%`, so it reads the
/// same whether or not a status line plugin evaluates it as a 'statusline'.
pub fn render<'a>(terminals: impl Iterator<Item = &'a Terminal>) -> String {
    let mut ranked: Vec<_> = terminals.filter_map(|it| Some((rank(it)?, it))).collect();
    ranked.sort_by_key(|&(rank, terminal)| (rank, terminal.attention.waiting_since));
    let mut items: Vec<_> = ranked.iter().take(MAX_ITEMS).map(|it| item(it.1)).collect();
    if ranked.len() > MAX_ITEMS {
        items.push(format!("+{}", ranked.len() - MAX_ITEMS));
    }
    items.join("  ").replace('%', "％")
}

fn rank(terminal: &Terminal) -> Option<usize> {
    let reasons = [
        terminal.attention.waiting_since.is_some(),
        terminal.life.has_failed_by_itself(),
        terminal.attention.progress.is_some(),
    ];
    reasons.into_iter().position(|holds| holds)
}

fn item(terminal: &Terminal) -> String {
    let name = terminal.label(MAX_NAME_CELLS).0;
    match terminal.attention.progress {
        Some(progress) => format!("{} {name} {progress}", terminal.icon()),
        None => format!("{} {name}", terminal.icon()),
    }
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

    use super::{super::identity::Identity, *};

    #[test]
    fn waiting_terminals_come_first_and_many_are_counted() {
        let new = |name: &str| Terminal::new(&Identity::default(), name.into());
        let mut terminals = ["quiet", "a", "b", "c", "d", "%f"].map(new);
        for terminal in &mut terminals[1..5] {
            terminal.attention.read(9, b"4;1;5");
        }
        terminals[5].attention.request(Instant::now(), false);
        assert_eq!(render(terminals[..1].iter()), "");
        let expected = "● ％f  ○ a 5％  ○ b 5％  ○ c 5％  +1";
        assert_eq!(render(terminals.iter()), expected);
    }
}
