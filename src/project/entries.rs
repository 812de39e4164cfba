//! One form for both kinds of lists of items, the marks and the named lists, in which two editors'
//! edits are merged.
//!
//! As a list of items, the marks may hold one file several times. A [`MarkList`] cannot, so it
//! keeps the later occurrences as the [`Repeat`]s of the first.

use std::collections::HashMap;

use super::{
    Cursor, MAX_MARKS, Mark, MarkList, Text,
    item::Item,
    json::{Array, Unknown},
    limit::at_most,
    mark::Repeat,
    merge,
};
use crate::error::Result;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry {
    /// The stored name of a mark's file, or the name of an item in a named list.
    pub name: Text,
    pub cursor: Cursor,
    /// `None` for a mark that is no more than a file and a cursor.
    pub item: Option<Box<Item>>,
    pub unknown: Unknown,
}

/// `None` is an empty slot. The last slot is never empty.
pub type Entries = Vec<Option<Entry>>;

impl From<Item> for Entry {
    fn from(item: Item) -> Self {
        Self {
            name: item.name.clone(),
            item: Some(Box::new(item)),
            ..Self::default()
        }
    }
}

pub fn trimmed(mut entries: Entries) -> Entries {
    while entries.pop_if(|slot| slot.is_none()).is_some() {}
    entries
}

/// Puts an entry in `slot` if that is free and within the limit, and else in the first free slot.
pub fn insert(entries: &mut Entries, slot: usize, entry: Entry) {
    let is_free = |&slot: &usize| entries.get(slot).is_none_or(Option::is_none);
    let wanted = (slot < MAX_MARKS).then_some(slot);
    let slot = wanted.into_iter().chain(0..).find(is_free).unwrap_or(slot);
    entries.resize(entries.len().max(slot + 1), None);
    entries[slot] = Some(entry);
}

pub fn from_items(items: &[Option<Box<Item>>]) -> Entries {
    let entry = |slot: &Option<Box<Item>>| slot.as_deref().cloned().map(Entry::from);
    trimmed(items.iter().map(entry).collect())
}

pub fn to_items(entries: Entries) -> Result<Array<Option<Box<Item>>>> {
    at_most(MAX_MARKS, entries.len(), "the number of items")?;
    let items = entries.into_iter().map(|slot| slot?.item);
    Ok(items.collect::<Vec<_>>().into())
}

/// A repeat whose slot has since been given to another mark takes the first free slot.
pub fn from_marks(marks: &MarkList) -> Entries {
    let first = |mark: &Mark| Entry {
        name: mark.file.clone(),
        cursor: mark.cursor,
        item: mark.item.clone(),
        unknown: mark.unknown.clone(),
    };
    let slots = marks.slots().iter();
    let mut entries: Entries = slots.map(|slot| slot.as_ref().map(first)).collect();
    for (_, mark) in marks.iter() {
        for repeat in mark.repeats.iter() {
            let entry = Entry {
                name: mark.file.clone(),
                cursor: repeat.cursor,
                item: repeat.item.clone(),
                unknown: repeat.unknown.clone(),
            };
            insert(&mut entries, repeat.number.saturating_sub(1), entry);
        }
    }
    trimmed(entries)
}

pub fn to_marks(entries: Entries) -> Result<MarkList> {
    at_most(MAX_MARKS, entries.len(), "the number of marks")?;
    let mut slots: Vec<Option<Mark>> = vec![None; entries.len()];
    let mut first_slots = HashMap::new();
    for (slot, entry) in entries.into_iter().enumerate() {
        let Some(entry) = entry else { continue };
        let first = *first_slots.entry(entry.name.clone()).or_insert(slot);
        match &mut slots[first] {
            Some(mark) => mark.repeats.to_mut().push(Repeat {
                number: slot + 1,
                cursor: entry.cursor,
                item: entry.item,
                unknown: entry.unknown,
            }),
            empty => {
                *empty = Some(Mark {
                    file: entry.name,
                    cursor: entry.cursor,
                    item: entry.item,
                    repeats: Array::new(),
                    unknown: entry.unknown,
                });
            }
        }
    }
    let mut marks = MarkList::try_from(slots)?;
    marks.trim();
    Ok(marks)
}

/// For each slot of `edited`, the slot of `base` that its entry comes from. Equal entries are
/// paired first, and then the remaining ones of the same name, in order.
pub fn origins(base: &[Option<Entry>], edited: &[Option<Entry>]) -> Vec<Option<usize>> {
    let mut unpaired = HashMap::<&Text, Vec<usize>>::new();
    for (slot, entry) in base.iter().enumerate() {
        if let Some(entry) = entry {
            unpaired.entry(&entry.name).or_default().push(slot);
        }
    }
    let mut origins = vec![None; edited.len()];
    for only_equal in [true, false] {
        for (origin, entry) in origins.iter_mut().zip(edited) {
            let candidates = entry.as_ref().and_then(|it| unpaired.get_mut(&it.name));
            let (None, Some(candidates)) = (*origin, candidates) else {
                continue;
            };
            let fits = |&slot: &usize| !only_equal || base[slot] == *entry;
            let found = candidates.iter().position(fits);
            *origin = found.map(|position| candidates.remove(position));
        }
    }
    origins
}

/// Identifies an entry during a merge, by the list and the slot in which it first appears.
#[derive(Clone, Copy, Default, PartialEq)]
enum Id {
    #[default]
    Gap,
    Base(usize),
    Ours(usize),
    Theirs(usize),
}

/// Three-way merge, as in [`merge`]. Where both sides changed one entry's data, ours wins. With
/// `unique_names`, two entries of one name that the sides added are taken for the same.
pub fn merged(base: &Entries, ours: &Entries, theirs: &Entries, unique_names: bool) -> Entries {
    if theirs == base {
        return ours.clone();
    }
    let ids = |list: &Entries, new: fn(usize) -> Id| -> Vec<Id> {
        let id = |(slot, origin): (usize, Option<usize>)| match list[slot] {
            Some(_) => origin.map_or(new(slot), Id::Base),
            None => Id::Gap,
        };
        origins(base, list)
            .into_iter()
            .enumerate()
            .map(id)
            .collect()
    };
    let (base_ids, our_ids) = (ids(base, Id::Base), ids(ours, Id::Ours));
    let mut their_ids = ids(theirs, Id::Theirs);

    let is_same = |a: &Entry, b: &Entry| a.name == b.name && (unique_names || a == b);
    let added_by_us = |(id, entry): (&Id, &Option<Entry>)| match id {
        Id::Ours(_) => Some((*id, entry.clone()?)),
        _ => None,
    };
    let mut added: Vec<_> = our_ids.iter().zip(ours).filter_map(added_by_us).collect();
    for (id, entry) in their_ids.iter_mut().zip(theirs) {
        if let (Id::Theirs(_), Some(entry)) = (*id, entry)
            && let Some(position) = added.iter().position(|(_, ours)| is_same(ours, entry))
        {
            *id = added.remove(position).0;
        }
    }

    let entry_of = |id: Id| {
        let find = |ids: &[Id], list: &Entries| list[ids.iter().position(|it| *it == id)?].clone();
        match id {
            Id::Gap => None,
            Id::Ours(slot) => ours[slot].clone(),
            Id::Theirs(slot) => theirs[slot].clone(),
            Id::Base(slot) => find(&our_ids, ours)
                .filter(|ours| Some(ours) != base[slot].as_ref())
                .or_else(|| find(&their_ids, theirs)),
        }
    };
    let order = merge::merge(&base_ids, &our_ids, &their_ids);
    trimmed(order.into_iter().map(entry_of).collect())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::project::list::tests::{mark, seeded};

    /// Each word is a name of one letter and then a row. `_` is an empty slot.
    fn entries(words: &str) -> Entries {
        let entry = |word: &str| {
            let row = word[1..].parse().ok()?;
            Some(Entry {
                name: word[..1].into(),
                cursor: Cursor { row, col: 0 },
                ..Entry::default()
            })
        };
        trimmed(words.split_whitespace().map(entry).collect())
    }

    #[test]
    fn a_merge_keeps_the_work_of_both_sides() {
        for ([base, ours, theirs, expected], unique_names) in [
            (["a1 b1", "a2 b1", "a1 b3", "a2 b3"], true),
            (["a1", "a2", "a3", "a2"], true),
            (["a1 b1", "a2 b1", "_ b1", "_ b1"], true),
            (["a1 b1", "b1 a1", "a5 b1 c1", "b1 a5 c1"], true),
            (["", "a1", "a2", "a1"], true),
            (["", "a1", "a2", "a2 a1"], false),
            (["", "a1", "a1", "a1"], false),
            (["a1 a2 a3", "a1 _ a3", "a3 a2 a1", "a3 _ a1"], false),
            (["a1", "a1 _ _ c1", "a1 b1", "a1 b1 _ c1"], true),
        ] {
            let [base, ours, theirs] = [base, ours, theirs].map(entries);
            let found = merged(&base, &ours, &theirs, unique_names);
            assert_eq!(found, entries(expected), "{expected}");
        }
    }

    #[test]
    fn a_repeat_keeps_its_slot_unless_a_mark_is_put_there() {
        let mut marks = to_marks(entries("a1 a2 b1")).unwrap();
        assert_eq!(marks.files(), ["a", "", "b"].map(Text::from));
        marks.add(mark("c")).unwrap();
        assert_eq!(from_marks(&marks), entries("a1 a2 b1 c1"));
        marks.put(1, mark("d")).unwrap();
        assert_eq!(from_marks(&marks), entries("a1 d1 b1 c1 a2"));
        marks.remove(&"a".into());
        assert_eq!(from_marks(&marks), entries("_ d1 b1 c1"));
    }

    const LIST: &str = "(([abc][12]|_) ){0,7}";

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn any_list_comes_back_from_the_marks(list in LIST) {
            prop_assert_eq!(from_marks(&to_marks(entries(&list))?), entries(&list));
        }

        #[test]
        fn an_idle_side_changes_nothing(base in LIST, edited in LIST, unique_names: bool) {
            let (base, edited) = (entries(&base), entries(&edited));
            prop_assert_eq!(&merged(&base, &base, &edited, unique_names), &edited);
            prop_assert_eq!(&merged(&base, &edited, &base, unique_names), &edited);
        }

        #[test]
        fn nothing_that_either_side_added_is_lost(base in LIST, ours in LIST, theirs in LIST) {
            let [base, ours, theirs] = [base, ours, theirs].map(|list| entries(&list));
            let found = merged(&base, &ours, &theirs, false);
            for side in [&ours, &theirs] {
                for (origin, entry) in origins(&base, side).into_iter().zip(side) {
                    prop_assert!(origin.is_some() || entry.is_none() || found.contains(entry));
                }
            }
        }
    }
}
