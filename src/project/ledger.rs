//! One project as this editor sees it: what is stored, plus the changes that are not stored yet.
//!
//! A change shows at once and stays pending until a save succeeds. A save locks, rereads, replays
//! what is pending and replaces the file, so neither a failed write nor another editor loses it.

use super::{
    Notes, Text,
    change::Change,
    document::{Document, VERSION},
    import::Origin,
    store::{Lock, Store},
};
use crate::{
    bytes,
    error::{Error, Result},
};

pub struct Ledger {
    store: Store,
    origin: Origin,
    /// The last sound content of the file, or what it is to start with.
    stored: Document,
    /// There is no file, and `stored` was imported or outlived a damaged one.
    unborn: bool,
    pending: Vec<Change>,
    /// `stored` with `pending` applied.
    view: Document,
}

impl Ledger {
    pub fn new(origin: Origin) -> Self {
        Self {
            store: Store::new(&origin.data, &origin.root),
            origin,
            stored: Document::default(),
            unborn: false,
            pending: Vec::new(),
            view: Document::default(),
        }
    }

    pub fn store(&self) -> &Store {
        &self.store
    }

    pub fn view(&self) -> &Document {
        &self.view
    }

    pub fn is_saved(&self) -> bool {
        self.pending.is_empty() && !self.owes_a_file()
    }

    /// Whether there is no file, and nothing to put in one.
    pub fn is_blank(&self) -> bool {
        self.unborn && self.is_saved()
    }

    /// Whether a list was imported and has yet to be written, which makes the import final.
    pub fn owes_a_file(&self) -> bool {
        self.unborn && self.stored != Document::default()
    }

    /// Rereads the file. The error says why it could not be written now.
    pub fn refresh(&mut self, notes: &mut Notes) -> Result<()> {
        self.reread(None, notes)
    }

    /// Says whether that made a difference. If not, there is nothing to save.
    pub fn record(&mut self, change: Change) -> Result<bool> {
        let changed = change.apply(&mut self.view)?;
        if changed {
            if let Some(moved) = change.cursor_of() {
                self.pending
                    .retain(|earlier| earlier.cursor_of() != Some(moved));
            }
            self.pending.push(change);
        }
        Ok(changed)
    }

    pub fn save(&mut self, notes: &mut Notes) -> Result<()> {
        if self.is_saved() {
            return Ok(());
        }
        let lock = self.store.lock()?;
        self.reread(Some(&lock), notes)?;
        if self.view != self.stored || self.owes_a_file() {
            self.write(&lock, self.view.clone())?;
            self.view.clone_from(&self.stored);
        }
        self.pending.clear();
        Ok(())
    }

    fn reread(&mut self, lock: Option<&Lock>, notes: &mut Notes) -> Result<()> {
        let loaded = self.load(lock, notes);
        self.view.clone_from(&self.stored);
        self.pending.retain(|change| {
            let refusal = change.apply(&mut self.view).err();
            notes.extend(
                refusal
                    .iter()
                    .map(|why| format!("a change no longer fits: {why}")),
            );
            refusal.is_none()
        });
        loaded
    }

    fn load(&mut self, lock: Option<&Lock>, notes: &mut Notes) -> Result<()> {
        let Some(content) = self.store.read()? else {
            if !self.unborn {
                (self.stored, self.unborn) = (self.origin.import(notes), true);
            }
            return Ok(());
        };
        match (Document::parse(&content), lock) {
            (Ok(document), _) => (self.stored, self.unborn) = (document, false),
            // Look again under the lock: another editor may have dealt with it.
            (Err(cause), None) => {
                let lock = self.store.lock().map_err(|error| {
                    let path = self.store.path().display();
                    Error::Refused(format!("{path} is damaged ({cause}); {error}"))
                })?;
                return self.load(Some(&lock), notes);
            }
            (Err(cause), Some(lock)) => {
                let aside = self.store.set_aside(lock)?;
                let (path, aside) = (self.store.path().display(), aside.display());
                notes.push(format!(
                    "{path} was damaged ({cause}); it is kept as {aside}"
                ));
                // A file must take its place, or the import would bring back cleared marks.
                self.unborn = true;
                self.write(lock, self.stored.clone())?;
            }
        }
        match self.stored.version() {
            ..=VERSION => Ok(()),
            newer => Err(Error::Refused(format!(
                "{} has version {newer} of the format and is left alone; update tiny-term",
                self.store.path().display()
            ))),
        }
    }

    fn write(&mut self, lock: &Lock, mut document: Document) -> Result<()> {
        document.root = Text(bytes::from_os(&self.origin.root));
        let json = document.to_json();
        let json = json.map_err(|error| Error::io("write", self.store.path())(error.into()))?;
        self.store.write(lock, &json)?;
        (self.stored, self.unborn) = (document, false);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use proptest::prelude::*;
    use tempfile::{TempDir, tempdir};

    use super::*;
    use crate::project::{
        Cursor, MarkList,
        change::Edit,
        list::tests::{mark, seeded},
    };

    fn open(data: &TempDir) -> Ledger {
        let mut ledger = Ledger::new(Origin::at(data.path(), "/p"));
        let _ = ledger.refresh(&mut Notes::new());
        ledger
    }

    fn record(ledger: &mut Ledger, edit: Edit) -> bool {
        ledger.record(Change::Marks { branch: None, edit }).unwrap()
    }

    fn add(ledger: &mut Ledger, file: &str) -> Result<()> {
        record(ledger, Edit::Add(mark(file)));
        ledger.save(&mut Notes::new())
    }

    fn files(ledger: &Ledger) -> Vec<Text> {
        ledger.view().marks(None).files()
    }

    #[test]
    fn a_cursor_that_keeps_moving_is_one_change() {
        let data = tempdir().unwrap();
        let mut ledger = open(&data);
        add(&mut ledger, "a").unwrap();
        for row in 2..50 {
            record(
                &mut ledger,
                Edit::MoveCursor("a".into(), Cursor { row, col: 0 }),
            );
        }
        assert_eq!(ledger.pending.len(), 1);
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_full_disk_loses_nothing() {
        let data = tempdir().unwrap();
        let mut ledger = open(&data);
        add(&mut ledger, "a").unwrap();
        std::os::unix::fs::symlink("/dev/full", ledger.store.path().with_extension("tmp")).unwrap();
        assert!(
            add(&mut ledger, "b")
                .unwrap_err()
                .to_string()
                .contains("No space left")
        );
        assert_eq!(files(&open(&data)), ["a".into()]);
        ledger.save(&mut Notes::new()).unwrap();
        assert_eq!(files(&open(&data)), ["a".into(), "b".into()]);
    }

    #[test]
    fn each_damaged_file_is_kept_and_the_known_marks_return() {
        let data = tempdir().unwrap();
        let (mut ledger, mut notes) = (open(&data), Notes::new());
        add(&mut ledger, "a").unwrap();
        for damage in ["{1", "{2"] {
            fs::write(ledger.store.path(), damage).unwrap();
            ledger.refresh(&mut notes).unwrap();
        }
        let aside = |name| fs::read_to_string(ledger.store.path().with_extension(name)).unwrap();
        assert_eq!([aside("damaged-1"), aside("damaged-2")], ["{1", "{2"]);
        assert_eq!(notes.len(), 2);
        assert_eq!(files(&open(&data)), ["a".into()]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 16, ..seeded() })]

        /// Editors that each save a stale view end up where one editor alone would have.
        #[test]
        fn editors_take_turns(steps in prop::collection::vec((0..3usize, "[a-e]", 0..3), 0..12)) {
            let data = tempdir()?;
            let mut editors = [open(&data), open(&data), open(&data)];
            let mut model = MarkList::new();
            for (editor, file, action) in steps {
                let editor = &mut editors[editor];
                if action > 0 && record(editor, Edit::Add(mark(&file))) {
                    model.add(mark(&file))?;
                } else if action == 0 && record(editor, Edit::Remove((*file).into())) {
                    model.remove(&(*file).into());
                }
                editor.save(&mut Notes::new())?;
                prop_assert_eq!(files(&open(&data)), model.files());
            }
        }
    }
}
