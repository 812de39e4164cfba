//! What the user asked for, in a form that can be applied again to a list that another editor
//! has changed since.

use super::{
    Cursor, Mark, MarkList, Text,
    cmds::Cmds,
    document::Document,
    entries::{self, Entries},
    merge::merge,
};
use crate::error::Result;

#[derive(Clone, Debug)]
pub enum Change {
    Marks {
        branch: Option<String>,
        edit: Edit,
    },
    /// `list` is an edit of `base`. With no base it replaces whatever is there.
    Cmds {
        presets: Vec<Text>,
        base: Option<Vec<Text>>,
        list: Vec<Text>,
    },
    /// `edited` is an edit of `base`. See [`entries::merged`].
    Items {
        list: ListId,
        base: Entries,
        edited: Entries,
        unique_names: bool,
    },
    /// Starts a named list with what Harpoon had, unless the list has been stored by now.
    ImportList {
        name: Text,
        items: Entries,
    },
}

/// One of a project's lists of items.
#[derive(Clone, Debug, PartialEq)]
pub enum ListId {
    /// The marks of a branch, or the project's own.
    Marks(Option<String>),
    Named(Text),
}

impl ListId {
    pub fn read(&self, document: &Document) -> Entries {
        match self {
            Self::Marks(branch) => entries::from_marks(document.marks(branch.as_deref())),
            Self::Named(name) => entries::from_items(document.named_list(name).unwrap_or_default()),
        }
    }

    fn write(&self, document: &mut Document, list: Entries) -> Result<()> {
        match self {
            Self::Marks(branch) => document.set_marks(branch.as_deref(), entries::to_marks(list)?),
            Self::Named(name) => document.set_named_list(name, entries::to_items(list)?),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Edit {
    Add(Mark),
    Put(usize, Mark),
    Remove(Text),
    MoveCursor(Text, Cursor),
    Rename(Text, Text),
    Trim,
    Replace(MarkList),
    /// A menu that showed the files `base` was saved as `edited`.
    Merge {
        base: Vec<Text>,
        edited: MarkList,
    },
}

impl Change {
    /// Returns whether the document changed. An error leaves it as it was.
    pub fn apply(&self, document: &mut Document) -> Result<bool> {
        match self {
            Self::Marks { branch, edit } => {
                let before = document.marks(branch.as_deref());
                let after = edit.applied_to(before)?;
                let changed = after != *before;
                document.set_marks(branch.as_deref(), after)?;
                Ok(changed)
            }
            Self::Cmds {
                presets,
                base,
                list,
            } => {
                let before = document.cmds.list(presets);
                let after = merge(base.as_ref().unwrap_or(&before), list, &before);
                let changed = after != before;
                if changed {
                    document.cmds = Cmds::new(&after, presets)?;
                }
                Ok(changed)
            }
            Self::Items {
                list,
                base,
                edited,
                unique_names,
            } => {
                let before = list.read(document);
                let after = entries::merged(base, edited, &before, *unique_names);
                let changed = after != before;
                if changed {
                    list.write(document, after)?;
                }
                Ok(changed)
            }
            Self::ImportList { name, items } => {
                let is_new = document.named_list(name).is_none();
                if is_new {
                    ListId::Named(name.clone()).write(document, items.clone())?;
                }
                Ok(is_new)
            }
        }
    }

    /// Makes this change include `next`, if that goes on editing the same list of items. The
    /// pending changes then do not grow with every move of a cursor.
    pub fn absorb(&mut self, next: &Self) -> bool {
        match (self, next) {
            (
                Self::Items { list, edited, .. },
                Self::Items {
                    list: next_list,
                    base,
                    edited: latest,
                    ..
                },
            ) if list == next_list && edited == base => {
                edited.clone_from(latest);
                true
            }
            _ => false,
        }
    }

    /// The list and the file, if this only moves a cursor.
    pub fn cursor_of(&self) -> Option<(Option<&str>, &Text)> {
        match self {
            Self::Marks {
                branch,
                edit: Edit::MoveCursor(file, _),
            } => Some((branch.as_deref(), file)),
            _ => None,
        }
    }
}

impl Edit {
    fn applied_to(&self, current: &MarkList) -> Result<MarkList> {
        let mut list = current.clone();
        match self {
            Self::Add(mark) => drop(list.add(mark.clone())?),
            Self::Put(slot, mark) => list.put(*slot, mark.clone())?,
            Self::Remove(file) => drop(list.remove(file)),
            Self::MoveCursor(file, cursor) => list.move_cursor(file, *cursor),
            Self::Rename(from, to) => list.rename(from, to)?,
            Self::Trim => list.trim(),
            Self::Replace(new) => list.clone_from(new),
            Self::Merge { base, edited } => {
                let files = merge(base, &edited.files(), &current.files());
                let mark = |file| Some(current.find(file).or(edited.find(file))?.1.clone());
                list = files.iter().map(mark).collect::<Vec<_>>().try_into()?;
            }
        }
        Ok(list)
    }
}
