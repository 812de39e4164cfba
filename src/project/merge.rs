//! Three-way merge of lists, for an edit that is saved after another editor changed the list.
//!
//! What either side added is kept, and what either removed stays removed.
//! Only the order can conflict, and then ours wins.

/// The default value of an item stands for a gap.
pub trait Slot: Clone + Default + PartialEq {
    fn is_gap(&self) -> bool {
        *self == Self::default()
    }
}

impl<T: Clone + Default + PartialEq> Slot for T {}

pub fn merge<T: Slot>(base: &[T], ours: &[T], theirs: &[T]) -> Vec<T> {
    if theirs == base {
        ours.to_vec()
    } else if reorders(base, ours) {
        carry_over(base, theirs, ours.to_vec())
    } else {
        carry_over(base, ours, theirs.to_vec())
    }
}

/// Whether `edited` does more to `base` than add and remove items.
fn reorders<T: Slot>(base: &[T], edited: &[T]) -> bool {
    // A removal may leave a gap in the item's slot.
    let was_removed = |at: usize| {
        base.get(at)
            .is_some_and(|old| !old.is_gap() && !edited.contains(old))
    };
    let is_kept = |&(at, item): &(usize, &T)| {
        if item.is_gap() {
            !was_removed(at)
        } else {
            base.contains(item)
        }
    };
    let mut rest = base.iter();
    let mut kept = edited.iter().enumerate().filter(is_kept);
    !kept.all(|(_, item)| rest.any(|old| old == item))
}

/// Makes in `list` the removals and additions that turned `base` into `edited`.
fn carry_over<T: Slot>(base: &[T], edited: &[T], mut list: Vec<T>) -> Vec<T> {
    let is_gap = |list: &[T], at: usize| list.get(at).is_some_and(|item| item.is_gap());

    for (at, gone) in base.iter().enumerate() {
        if edited.contains(gone) {
            continue;
        }
        match list.iter().position(|item| item == gone) {
            Some(now) if is_gap(edited, at) => list[now] = T::default(),
            Some(now) => drop(list.remove(now)),
            None => {}
        }
    }
    for (at, new) in edited.iter().enumerate() {
        if new.is_gap() || base.contains(new) || list.contains(new) {
            continue;
        }
        if is_gap(&list, at) {
            list[at] = new.clone();
        } else if edited[at..].iter().any(|later| base.contains(later)) {
            list.insert(at.min(list.len()), new.clone());
        } else {
            list.push(new.clone());
        }
    }
    list
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::project::{Text, list::tests::seeded};

    /// One item for each letter, and a gap for each `_`.
    fn items(letters: &str) -> Vec<Text> {
        let item = |letter| Text(if letter == b'_' { vec![] } else { vec![letter] });
        letters.bytes().map(item).collect()
    }

    #[test]
    fn keeps_both_changes() {
        for [base, ours, theirs, merged] in [
            ["abc", "cba", "abcd", "cbad"],
            ["abc", "cab", "a_c", "ca_"],
            ["abc", "ac", "cba", "ca"],
            ["abc", "a_c", "cba", "c_a"],
            ["abc", "xabc", "cba", "xcba"],
            ["ab", "abx", "aby", "abyx"],
            ["ab", "abx", "abx", "abx"],
            ["a_c", "c_a", "ayc", "cya"],
            ["a_c", "ac", "a_cd", "acd"],
            ["ab", "b", "a__b", "__b"],
            ["abc", "bac", "acb", "bac"],
            ["abc", "cba", "", ""],
        ] {
            let result = merge(&items(base), &items(ours), &items(theirs));
            assert_eq!(result, items(merged), "{base} {ours} {theirs}");
        }
    }

    fn list() -> impl Strategy<Value = Vec<Text>> {
        prop::sample::subsequence(items("abcdefg__"), 0..9).prop_shuffle()
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn loses_and_revives_nothing(base in list(), ours in list(), theirs in list()) {
            let merged = merge(&base, &ours, &theirs);
            for item in items("abcdefg") {
                let [was, we, they] = [&base, &ours, &theirs].map(|list| list.contains(&item));
                let expected = if was { we && they } else { we || they };
                let count = merged.iter().filter(|kept| **kept == item).count();
                prop_assert_eq!(count, usize::from(expected));
            }
        }

        #[test]
        fn an_idle_side_changes_nothing(base in list(), edited in list()) {
            prop_assert_eq!(&merge(&base, &base, &edited), &edited);
            prop_assert_eq!(&merge(&base, &edited, &base), &edited);
        }
    }
}
