//! Reads and changes the marks and commands of the project that the editor is in.
//!
//! A name from Lua is relative to the working directory, as everywhere in Neovim, and so is a name
//! that Lua is given. Only a menu's lines are relative to the project's root.
//!
//! Each method that can change something returns whether it did.

use std::path::{Path, PathBuf};

use super::{
    Cursor, MAX_MARKS, Mark, MarkList, Text,
    change::{Change, Edit},
    cmds,
    context::Context,
    limit::at_most,
    menu,
    moves::Moves,
    paths,
    working_copy::WorkingCopy,
};
use crate::{bytes, error::Result};

pub struct Current<'a> {
    pub(super) context: &'a Context,
    pub(super) copy: &'a mut WorkingCopy,
    pub(super) presets: &'a [Text],
}

/// A list as it was when a menu opened on it.
pub struct Snapshot {
    pub(super) context: Context,
    marks: MarkList,
}

impl Current<'_> {
    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            context: self.context.clone(),
            marks: self.marks().clone(),
        }
    }

    pub fn root(&self) -> &Path {
        &self.context.root
    }

    pub fn branch(&self) -> Option<&str> {
        self.context.branch.as_deref()
    }

    pub fn store(&self) -> &Path {
        self.copy.store().path()
    }

    pub fn marks(&self) -> &MarkList {
        self.copy.view().marks(self.branch())
    }

    pub fn named_list_count(&self) -> usize {
        self.copy.view().named_list_count()
    }

    pub fn path_of(&self, mark: &Mark) -> PathBuf {
        paths::full(&mark.file, self.root())
    }

    pub fn name_of(&self, mark: &Mark) -> Text {
        paths::relative(&self.path_of(mark), &self.context.cwd)
    }

    /// The slot of the file, by its name or else under another name for the same file.
    pub fn find(&self, name: &[u8]) -> Option<usize> {
        if name.is_empty() || self.marks().is_empty() {
            return None;
        }
        let file = self.stored(name);
        let found = self.marks().find(&file).or_else(|| {
            let wanted = Some(paths::identity(&paths::full(&file, self.root()))?);
            let mut marks = self.marks().iter();
            marks.find(|(_, mark)| paths::identity(&self.path_of(mark)) == wanted)
        });
        found.map(|(slot, _)| slot)
    }

    pub fn add(&mut self, name: &[u8], cursor: Cursor) -> Result<bool> {
        self.edit(Edit::Add(Mark::new(self.file(name), cursor)?))
    }

    pub fn put(&mut self, slot: usize, name: &[u8], cursor: Cursor) -> Result<bool> {
        self.edit(Edit::Put(slot, Mark::new(self.file(name), cursor)?))
    }

    pub fn remove(&mut self, name: &[u8]) -> Result<bool> {
        self.edit(Edit::Remove(self.file(name)))
    }

    pub fn trim(&mut self) -> Result<bool> {
        self.edit(Edit::Trim)
    }

    pub fn move_cursor(&mut self, name: &[u8], cursor: Cursor) -> Result<bool> {
        match self.marked(name) {
            Some(mark) if mark.cursor != cursor => {
                self.edit(Edit::MoveCursor(mark.file.clone(), cursor))
            }
            _ => Ok(false),
        }
    }

    /// Renames the mark of the file `from`, or the marks of all files in the folder `from`.
    pub fn rename(&mut self, from: &[u8], to: &[u8]) -> Result<bool> {
        let [from, to] = [from, to].map(|name| paths::full(&self.stored(name), self.root()));
        let moved = self.marks().iter().filter_map(|(_, mark)| {
            let path = self.path_of(mark);
            let inside = path.strip_prefix(&from).ok()?;
            let to = inside.iter().fold(to.clone(), |to, part| to.join(part));
            // Under a key that is not a folder, a name that was stored as absolute stays so.
            let to = if self.context.is_folder() || bytes::to_path(&mark.file).is_relative() {
                paths::relative(&to, self.root())
            } else {
                Text(bytes::from_os(to))
            };
            Some(Edit::Rename(mark.file.clone(), to))
        });
        let edits: Vec<_> = moved.collect();
        edits
            .into_iter()
            .try_fold(false, |changed, edit| Ok(self.edit(edit)? || changed))
    }

    /// Renames the marks of the files that `moves` finds under new names.
    pub(super) fn follow(&mut self, moves: &mut Moves) -> Result<bool> {
        let marked: Vec<_> = self
            .marks()
            .iter()
            .map(|(_, mark)| self.path_of(mark))
            .collect();
        let mut changed = false;
        for (from, to) in moves.detect(&marked, self.root()) {
            changed |= self.rename(&bytes::from_os(from), &bytes::from_os(to))?;
        }
        Ok(changed)
    }

    /// An empty name is a gap. A file that is given no cursor keeps the one it has.
    pub fn replace(&mut self, entries: &[(Text, Option<Cursor>)]) -> Result<bool> {
        let slots = entries.iter().map(|(name, cursor)| {
            let mut slot = slot_for(self.stored(name), self.marks())?;
            if let (Some(mark), Some(cursor)) = (&mut slot, cursor) {
                mark.cursor = *cursor;
            }
            Ok(slot)
        });
        self.edit(Edit::Replace(
            slots.collect::<Result<Vec<_>>>()?.try_into()?,
        ))
    }

    pub fn labels(&self) -> Vec<Text> {
        menu::labels(&self.marks().files())
    }

    pub fn mark_lines(&self) -> Vec<Text> {
        self.marks()
            .files()
            .iter()
            .map(|file| menu::file_to_line(file))
            .collect()
    }

    /// `None` for a gap or a blank line.
    pub fn path_on(&self, line: &[u8]) -> Option<PathBuf> {
        let file = self.file_on(line).filter(|file| !file.is_empty())?;
        Some(paths::full(&file, self.root()))
    }

    /// The positions of the lines whose files do not exist.
    pub fn missing(&self, lines: &[Text]) -> Vec<usize> {
        let is_missing = |line: &Text| {
            !paths::is_url(line) && self.path_on(line).is_some_and(|path| !path.exists())
        };
        (0..lines.len().min(MAX_MARKS))
            .filter(|&at| is_missing(&lines[at]))
            .collect()
    }

    /// Saves a menu that showed `base` and now reads `lines`. A line that was cut, saved and
    /// pasted again gets its cursor back from `opened`.
    pub fn edit_marks(&mut self, opened: &Snapshot, base: &[Text], lines: &[Text]) -> Result<bool> {
        self.edit(Edit::Merge {
            base: self.read_menu(opened, base)?.files(),
            edited: self.read_menu(opened, lines)?,
        })
    }

    pub fn cmds(&self) -> Vec<Text> {
        self.copy.view().cmds.list(self.presets)
    }

    pub fn add_cmd(&mut self, cmd: Text) -> Result<bool> {
        let mut list = self.cmds();
        cmds::add(&mut list, cmd);
        self.change_cmds(Some(self.cmds()), list)
    }

    pub fn remove_cmd(&mut self, slot: usize) -> Result<bool> {
        let mut list = self.cmds();
        if slot < list.len() {
            list.remove(slot);
        }
        self.change_cmds(Some(self.cmds()), list)
    }

    pub fn set_cmds(&mut self, list: Vec<Text>) -> Result<bool> {
        self.change_cmds(None, list)
    }

    pub fn cmd_lines(&self) -> Vec<Text> {
        self.cmds().iter().map(|cmd| menu::to_line(cmd)).collect()
    }

    pub fn edit_cmds(&mut self, base: &[Text], lines: &[Text]) -> Result<bool> {
        let read = |lines: &[Text]| {
            lines
                .iter()
                .filter_map(|line| menu::from_line(line))
                .collect()
        };
        self.change_cmds(Some(read(base)), read(lines))
    }

    fn change_cmds(&mut self, base: Option<Vec<Text>>, list: Vec<Text>) -> Result<bool> {
        cmds::check(&list)?;
        let presets = self.presets.to_vec();
        self.copy.record(Change::Cmds {
            presets,
            base,
            list,
        })
    }

    fn edit(&mut self, edit: Edit) -> Result<bool> {
        let branch = self.context.branch.clone();
        self.copy.record(Change::Marks { branch, edit })
    }

    fn marked(&self, name: &[u8]) -> Option<&Mark> {
        self.marks().get(self.find(name)?)
    }

    /// The name that the file has in the list, or would get.
    fn file(&self, name: &[u8]) -> Text {
        self.marked(name)
            .map_or_else(|| self.stored(name), |mark| mark.file.clone())
    }

    fn stored(&self, name: &[u8]) -> Text {
        paths::stored(name, &self.context.cwd, self.root())
    }

    fn read_menu(&self, opened: &Snapshot, lines: &[Text]) -> Result<MarkList> {
        let lines = lines.iter().filter(|line| menu::from_line(line).is_some());
        at_most(MAX_MARKS, lines.clone().count(), "the number of marks")?;
        let files = lines.filter_map(|line| self.file_on(line));
        let slots = files.map(|file| slot_for(file, &opened.marks));
        let mut list = MarkList::try_from(slots.collect::<Result<Vec<_>>>()?)?;
        list.trim();
        Ok(list)
    }

    fn file_on(&self, line: &[u8]) -> Option<Text> {
        let name = menu::file_from_line(line)?;
        // A name that is already in the list is not resolved again, since one of its folders may
        // have become a link.
        Some(match self.marks().find(&name) {
            Some(_) => name,
            None => paths::stored(&name, self.root(), self.root()),
        })
    }
}

/// The mark that `known` has for the file, or a new one, or a gap for an empty name.
fn slot_for(file: Text, known: &MarkList) -> Result<Option<Mark>> {
    match known.find(&file) {
        Some((_, mark)) => Ok(Some(mark.clone())),
        None if file.is_empty() => Ok(None),
        None => Mark::new(file, Cursor::default()).map(Some),
    }
}
