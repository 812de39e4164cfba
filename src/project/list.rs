//! Numbered slots that each hold a file and its cursor, or nothing.
//!
//! Users remember marks by number, so removing one leaves a gap instead of shifting the rest.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::{Cursor, Mark, Text, json::Array, limit::at_most, mark::check_name};
use crate::error::{Error, Result};

pub const MAX_MARKS: usize = 1000;

/// No file is in two slots. Slots count from 0 here; the bindings add 1.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Array<Option<Mark>>")]
pub struct MarkList(Array<Option<Mark>>);

impl TryFrom<Array<Option<Mark>>> for MarkList {
    type Error = Error;

    fn try_from(mut slots: Array<Option<Mark>>) -> Result<Self> {
        std::mem::take(slots.to_mut()).try_into()
    }
}

impl TryFrom<Vec<Option<Mark>>> for MarkList {
    type Error = Error;

    /// A file that occurs twice keeps its first slot.
    fn try_from(mut slots: Vec<Option<Mark>>) -> Result<Self> {
        at_most(MAX_MARKS, slots.len(), "the number of marks")?;
        let mut seen = HashSet::new();
        for slot in &mut slots {
            slot.take_if(|mark| !seen.insert(mark.file.clone()));
        }
        seen.iter().try_for_each(check_name)?;
        let repeats = slots.iter().flatten().map(|mark| mark.repeats.len());
        at_most(MAX_MARKS, repeats.sum(), "the number of repeated marks")?;
        Ok(Self(slots.into()))
    }
}

impl MarkList {
    pub const fn new() -> Self {
        Self(Array::new())
    }

    pub fn slots(&self) -> &[Option<Mark>] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The marks with their slots, without the gaps.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (usize, &Mark)> {
        let slots = self.0.iter().enumerate();
        slots.filter_map(|(slot, mark)| Some((slot, mark.as_ref()?)))
    }

    /// The file of each slot, and an empty name for a gap.
    pub fn files(&self) -> Vec<Text> {
        let file = |slot: &Option<Mark>| slot.as_ref().map(|mark| mark.file.clone());
        self.0
            .iter()
            .map(|slot| file(slot).unwrap_or_default())
            .collect()
    }

    pub fn get(&self, slot: usize) -> Option<&Mark> {
        self.0.get(slot)?.as_ref()
    }

    pub fn find(&self, file: &Text) -> Option<(usize, &Mark)> {
        self.iter().find(|(_, mark)| mark.file == *file)
    }

    /// The next slot with a mark, wrapping around. Without `from` it is the first.
    pub fn after(&self, from: Option<usize>) -> Option<usize> {
        let used = || self.iter().map(|(slot, _)| slot);
        used().find(|&slot| Some(slot) > from).or(used().next())
    }

    /// The previous slot with a mark, wrapping around. Without `from` it is the last.
    pub fn before(&self, from: Option<usize>) -> Option<usize> {
        let used = || self.iter().rev().map(|(slot, _)| slot);
        used().find(|&slot| Some(slot) < from).or(used().next())
    }

    /// Takes the first free slot. A file that is already marked stays as it is.
    pub fn add(&mut self, mark: Mark) -> Result<usize> {
        if let Some((slot, _)) = self.find(&mark.file) {
            return Ok(slot);
        }
        let repeats = self.iter().flat_map(|(_, mark)| mark.repeats.iter());
        let repeated: HashSet<usize> = repeats.map(|repeat| repeat.number).collect();
        let is_free = |&slot: &usize| self.get(slot).is_none() && !repeated.contains(&(slot + 1));
        let slot = (0..MAX_MARKS).find(is_free).unwrap_or(MAX_MARKS);
        self.put(slot, mark)?;
        Ok(slot)
    }

    /// Displaces what is in `slot`, and frees the slot that the file had.
    pub fn put(&mut self, slot: usize, mut mark: Mark) -> Result<()> {
        at_most(MAX_MARKS, slot + 1, "the number of marks")?;
        if let Some((_, old)) = self.remove(&mark.file) {
            mark = Mark {
                cursor: mark.cursor,
                ..old
            };
        }
        let slots = self.0.to_mut();
        slots.resize(slots.len().max(slot + 1), None);
        slots[slot] = Some(mark);
        self.trim();
        Ok(())
    }

    pub fn remove(&mut self, file: &Text) -> Option<(usize, Mark)> {
        let (slot, _) = self.find(file)?;
        let mark = self.0.to_mut()[slot].take()?;
        self.trim();
        Some((slot, mark))
    }

    /// Drops the gaps at the end.
    pub fn trim(&mut self) {
        while self.0.to_mut().pop_if(|slot| slot.is_none()).is_some() {}
    }

    pub fn move_cursor(&mut self, file: &Text, cursor: Cursor) {
        if let Some(mark) = self.find_mut(file) {
            mark.cursor = cursor;
        }
    }

    /// The mark keeps its slot. If `to` had a mark of its own, that mark is removed.
    pub fn rename(&mut self, from: &Text, to: &Text) -> Result<()> {
        check_name(to)?;
        if from != to && self.find(from).is_some() {
            self.remove(to);
        }
        if let Some(mark) = self.find_mut(from) {
            mark.file = to.clone();
        }
        Ok(())
    }

    fn find_mut(&mut self, file: &Text) -> Option<&mut Mark> {
        self.0
            .to_mut()
            .iter_mut()
            .flatten()
            .find(|mark| mark.file == *file)
    }
}

#[cfg(test)]
pub mod tests {
    use std::collections::BTreeMap;

    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    pub fn mark(file: &str) -> Mark {
        Mark::new(file.into(), Cursor::default()).unwrap()
    }

    pub fn seeded() -> ProptestConfig {
        ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        }
    }

    proptest! {
        #![proptest_config(seeded())]

        /// The model is a map from slot to file and row.
        #[test]
        fn agrees_with_a_model(
            steps in prop::collection::vec((0..5, "[a-f]", "[a-f]", 0..8usize, 1..99u32), 0..40),
        ) {
            let mut list = MarkList::default();
            let mut model = BTreeMap::<usize, (Text, u32)>::new();
            for (action, file, other, slot, row) in steps {
                let (file, other) = (Text::from(&*file), Text::from(&*other));
                let cursor = Cursor { row, col: 0 };
                let held = model.iter().find(|(_, held)| held.0 == file).map(|(&slot, _)| slot);
                match action {
                    0 => {
                        let free = (0..).find(|slot| !model.contains_key(slot)).unwrap();
                        let slot = held.unwrap_or(free);
                        model.entry(slot).or_insert((file.clone(), row));
                        prop_assert_eq!(list.add(Mark::new(file, cursor)?)?, slot);
                    }
                    1 => {
                        model.retain(|_, held| held.0 != file);
                        prop_assert_eq!(list.remove(&file).map(|(slot, _)| slot), held);
                    }
                    2 => {
                        model.retain(|_, held| held.0 != file);
                        model.insert(slot, (file.clone(), row));
                        list.put(slot, Mark::new(file, cursor)?)?;
                    }
                    3 => {
                        model.extend(held.map(|slot| (slot, (file.clone(), row))));
                        list.move_cursor(&file, cursor);
                    }
                    _ => {
                        if let Some((slot, (_, row))) = held.and_then(|at| model.remove_entry(&at)) {
                            model.retain(|_, held| held.0 != other);
                            model.insert(slot, (other.clone(), row));
                        }
                        list.rename(&file, &other)?;
                    }
                }

                let seen = list.iter().map(|(at, mark)| (at, (mark.file.clone(), mark.cursor.row)));
                prop_assert_eq!(&seen.collect::<BTreeMap<_, _>>(), &model);
                prop_assert_eq!(list.slots().len(), model.keys().last().map_or(0, |last| last + 1));
                let after = model.range(slot + 1..).chain(&model).next();
                let before = model.iter().chain(model.range(..slot)).next_back();
                prop_assert_eq!(list.after(Some(slot)), after.map(|(&slot, _)| slot));
                prop_assert_eq!(list.before(Some(slot)), before.map(|(&slot, _)| slot));
            }
        }
    }

    #[test]
    fn a_refused_change_leaves_the_list_alone() {
        let slots: Vec<_> = (0..MAX_MARKS).map(|n| Some(mark(&n.to_string()))).collect();
        let full = MarkList::try_from(slots).unwrap();
        let mut list = full.clone();
        assert_eq!(
            list.add(mark("more")).unwrap_err().to_string(),
            "the number of marks (1001) is over the limit of 1000"
        );
        assert!(list.put(MAX_MARKS, mark("0")).is_err());
        assert!(list.rename(&"0".into(), &"".into()).is_err());
        assert_eq!(list, full);
    }
}
