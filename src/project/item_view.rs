//! A list of items of which the editor holds its own copy, to be edited freely and handed back.
//!
//! The view remembers what the editor's copy was when it was last read or written. Only the
//! difference from that is stored, so a copy that has gone out of date undoes nobody's work.

use std::path::{Path, PathBuf};

use super::{
    Current, Cursor, Text,
    change::{Change, ListId},
    context::Context,
    entries::{self, Entries, Entry},
    harpoon,
    item::Item,
    paths,
};
use crate::error::{Error, Result};

pub struct ItemView {
    pub(super) context: Context,
    /// `None` for the marks.
    pub(super) name: Option<Text>,
    /// The folder that the editor's file names are relative to.
    dir: PathBuf,
    base: Entries,
    /// The revision of the project that `base` was read from.
    pub(super) revision: Option<u64>,
}

/// What a slot of the editor's copy holds now.
pub enum ItemEdit {
    /// The item that this slot held at the last read or write.
    Unchanged(usize),
    Encoded {
        name: Text,
        data: Text,
    },
}

/// What a slot of the editor's copy is to hold.
pub struct ShownItem {
    pub name: Text,
    pub cursor: Cursor,
    /// `None` for a mark that is no more than a file and a cursor.
    pub data: Option<Text>,
    /// The name that `data` was encoded with, if that no longer leads to the file, as after a
    /// rename.
    pub old_name: Option<Text>,
    /// The slot that the item had at the last read or write, and whether it has changed since.
    pub origin: Option<usize>,
    pub is_changed: bool,
}

impl ItemView {
    pub(super) fn new(context: Context, name: Option<Text>, dir: &Path) -> Self {
        Self {
            context,
            name,
            dir: paths::real(dir),
            base: Entries::new(),
            revision: None,
        }
    }

    /// Makes file names relative to another folder. The next read gives every item anew.
    pub fn set_dir(&mut self, dir: &Path) {
        self.dir = paths::real(dir);
        if let Some(key) = &mut self.context.key {
            key.dir = dir.to_owned();
        }
        (self.base, self.revision) = (Entries::new(), None);
    }

    /// Returns `None` if the editor's copy is up to date.
    pub(super) fn read(&mut self, project: &Current) -> Option<Vec<Option<ShownItem>>> {
        self.context = project.context.clone();
        self.revision = Some(project.copy.revision());
        let latest = self.list_id().read(project.copy.view());
        if latest == self.base {
            return None;
        }
        let origins = entries::origins(&self.base, &latest);
        let show = |(slot, origin): (&Option<Entry>, Option<usize>)| {
            let entry = slot.as_ref()?;
            let item = entry.item.as_deref();
            let own_name = item.map(|item| &item.name).filter(|name| {
                self.name.is_some() || self.context.file_for(name, &self.dir) == entry.name
            });
            let name_of_file = || self.context.name_for(&entry.name, &self.dir);
            Some(ShownItem {
                name: own_name.cloned().unwrap_or_else(name_of_file),
                cursor: entry.cursor,
                data: item.map(|item| item.data.clone()),
                old_name: item
                    .filter(|_| own_name.is_none())
                    .map(|item| item.name.clone()),
                origin,
                is_changed: origin.is_none_or(|origin| self.base[origin] != *slot),
            })
        };
        let shown = latest.iter().zip(origins).map(show).collect();
        self.base = latest;
        Some(shown)
    }

    /// Returns whether the project changed. After an error nothing has.
    pub(super) fn write(
        &mut self,
        project: &mut Current,
        slots: Vec<Option<ItemEdit>>,
        unique_names: bool,
    ) -> Result<bool> {
        let entry_for = |slot: Option<ItemEdit>| slot.map(|edit| self.entry_for(edit)).transpose();
        let edited = slots.into_iter().map(entry_for).collect::<Result<_>>()?;
        let mut edited = entries::trimmed(edited);
        self.keep_unknown_fields(&mut edited);
        let changed = project.copy.record(Change::Items {
            list: self.list_id(),
            base: self.base.clone(),
            edited: edited.clone(),
            unique_names,
        })?;
        (self.base, self.revision) = (edited, None);
        Ok(changed)
    }

    fn list_id(&self) -> ListId {
        match &self.name {
            Some(name) => ListId::Named(name.clone()),
            None => ListId::Marks(self.context.branch.clone()),
        }
    }

    fn entry_for(&self, edit: ItemEdit) -> Result<Entry> {
        match edit {
            ItemEdit::Unchanged(slot) => (self.base.get(slot).cloned().flatten())
                .ok_or_else(|| Error::invalid("item", "a slot that was read", slot + 1)),
            ItemEdit::Encoded { name, data } => {
                let item = Item::new(name, data)?;
                Ok(match self.name {
                    Some(_) => item.into(),
                    None => harpoon::mark_for(item, &self.context, &self.dir),
                })
            }
        }
    }

    /// Gives entries that were encoded again the fields that a later release stored with them.
    fn keep_unknown_fields(&self, edited: &mut Entries) {
        for (origin, slot) in entries::origins(&self.base, edited).into_iter().zip(edited) {
            if let (Some(old), Some(new)) = (origin.and_then(|at| self.base[at].as_ref()), slot) {
                new.unknown = old.unknown.clone();
                if let (Some(old), Some(new)) = (&old.item, &mut new.item) {
                    new.unknown = old.unknown.clone();
                }
            }
        }
    }
}
