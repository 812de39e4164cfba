//! Three-way merge of lists, for a menu that is saved after another editor changed the list.
//!
//! An empty item is a gap. What either side added is kept, and what either removed stays removed.
//! Only the order can conflict, and then ours wins.

use super::Text;

pub fn merge(base: &[Text], ours: &[Text], theirs: &[Text]) -> Vec<Text> {
    if theirs == base {
        ours.to_vec()
    } else if reorders(base, ours) {
        carry_over(base, theirs, ours.to_vec())
    } else {
        carry_over(base, ours, theirs.to_vec())
    }
}

/// Whether `edited` does more to `base` than add and remove items.
fn reorders(base: &[Text], edited: &[Text]) -> bool {
    let mut rest = base.iter();
    let mut kept = edited
        .iter()
        .filter(|item| item.is_empty() || base.contains(item));
    !kept.all(|item| rest.any(|old| old == item))
}

/// Makes in `list` the removals and additions that turned `base` into `edited`.
fn carry_over(base: &[Text], edited: &[Text], mut list: Vec<Text>) -> Vec<Text> {
    let is_gap = |list: &[Text], at: usize| list.get(at).is_some_and(|item| item.is_empty());

    for (at, gone) in base.iter().enumerate() {
        if edited.contains(gone) {
            continue;
        }
        match list.iter().position(|item| item == gone) {
            Some(now) if is_gap(edited, at) => list[now] = Text::default(),
            Some(now) => drop(list.remove(now)),
            None => {}
        }
    }
    for (at, new) in edited.iter().enumerate() {
        if new.is_empty() || base.contains(new) || list.contains(new) {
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
    use crate::project::list::tests::seeded;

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
