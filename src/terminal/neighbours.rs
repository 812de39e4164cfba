//! Gives the other windows their sizes back when a split goes away.
//!
//! Neovim does not: under 'equalalways' it evens them out, and otherwise the nearest window gets
//! all the room, whichever windows it came from.

use super::geometry::Edge;

/// One of the other windows. Its sizes are heights if the split is at the top or the bottom, and
/// widths otherwise.
#[derive(Clone, Copy)]
pub struct Neighbour {
    /// Its size just before the split opened.
    pub before: i64,
    /// Its size just after that.
    pub after: i64,
    /// Its offset and size just before the split closes.
    pub start: i64,
    pub size: i64,
}

/// The size that each window should have once the split is closed: what it had before, changed by
/// as much as the user has resized it since. `grown` is how much the user has enlarged the split
/// itself. The windows next to the split lost that room as a side effect, so they get it back.
pub fn restored(edge: Edge, grown: i64, windows: &[Neighbour]) -> Vec<i64> {
    // The windows that touch the split have the highest value.
    let closeness = |window: &Neighbour| match edge.is_top_or_left() {
        true => -window.start,
        false => window.start + window.size,
    };
    let nearest = windows.iter().map(closeness).max();
    let size = |window: &Neighbour| {
        let lost = if Some(closeness(window)) == nearest {
            grown
        } else {
            0
        };
        (window.before + (window.size - window.after) + lost).max(1)
    };
    windows.iter().map(size).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Two windows of 5 and 35 that a split left with 12 each.
    fn pair(first: i64, second: i64) -> [Neighbour; 2] {
        [(5, 0, first), (35, first + 1, second)].map(|(before, start, size)| Neighbour {
            before,
            after: 12,
            start,
            size,
        })
    }

    #[test]
    fn untouched_windows_get_their_old_sizes() {
        assert_eq!(restored(Edge::Bottom, 0, &pair(12, 12)), [5, 35]);
    }

    #[test]
    fn dragging_the_split_changes_nothing_for_them() {
        assert_eq!(restored(Edge::Bottom, 4, &pair(12, 8)), [5, 35]);
        assert_eq!(restored(Edge::Top, 4, &pair(8, 12)), [5, 35]);
    }

    #[test]
    fn a_drag_between_them_is_kept() {
        assert_eq!(restored(Edge::Bottom, 0, &pair(15, 9)), [8, 32]);
    }
}
