//! One project as this editor sees it: what is stored, plus the changes that are not stored yet.
//!
//! A change shows at once and stays pending until a save succeeds. A save locks, rereads, replays
//! what is pending and replaces the file, so neither a failed write nor another editor loses it.

use std::{
    path::Path,
    sync::atomic::{AtomicU64, Ordering},
};

use super::{
    Text,
    change::Change,
    context::Context,
    document::{Document, VERSION},
    import::Sources,
    store::{Lock, Store},
    warnings::Warnings,
};
use crate::{
    bytes,
    error::{Error, Result},
};

pub struct WorkingCopy {
    store: Store,
    sources: Sources,
    /// The last valid content of the file, or the imported lists if there is no file yet.
    stored: Document,
    /// `stored` is not on disk: it was imported, or its file was damaged and set aside.
    has_no_file: bool,
    pending: Vec<Change>,
    /// `stored` with `pending` applied.
    view: Document,
    revision: u64,
    /// Why the file could not be read at the last try, so that the same cause is reported once.
    read_failure: Option<String>,
}

/// Counts across projects, so that a working copy that is made anew repeats no revision.
fn next_revision() -> u64 {
    static LAST: AtomicU64 = AtomicU64::new(0);
    LAST.fetch_add(1, Ordering::Relaxed)
}

impl WorkingCopy {
    pub fn new(sources: Sources) -> Self {
        Self {
            store: Store::new(&sources.data, Path::new(&sources.context.id)),
            sources,
            stored: Document::default(),
            has_no_file: false,
            pending: Vec::new(),
            view: Document::default(),
            revision: next_revision(),
            read_failure: None,
        }
    }

    pub fn store(&self) -> &Store {
        &self.store
    }

    pub fn view(&self) -> &Document {
        &self.view
    }

    /// A number that changes whenever [`Self::view`] may have.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Starts a new revision, so that every view of a list looks up its project again.
    pub fn touch(&mut self) {
        self.revision = next_revision();
    }

    pub fn close_file(&mut self) {
        self.store.close();
    }

    pub fn is_saved(&self) -> bool {
        self.pending.is_empty() && !self.has_unwritten_import()
    }

    /// Whether there is no file, and nothing to put in one.
    pub fn is_blank(&self) -> bool {
        self.has_no_file && self.is_saved()
    }

    /// Whether lists were imported and are not written yet. Once they are, nothing is imported
    /// again.
    pub fn has_unwritten_import(&self) -> bool {
        self.has_no_file && self.stored != Document::default()
    }

    /// Rereads the file if it has changed, and writes what was imported if `may_write`. Only a
    /// reread adds warnings, so each state of the file is reported once.
    pub fn update(&mut self, may_write: bool, warnings: &mut Warnings) {
        if !self.store.is_stale() {
            return;
        }
        let last_failure = self.read_failure.take();
        let mut outcome = self.refresh(warnings);
        if let Err(error @ Error::Io { .. }) = &outcome {
            self.read_failure = Some(error.to_string());
            if self.read_failure == last_failure {
                return;
            }
        } else if outcome.is_ok() && may_write && self.has_unwritten_import() {
            outcome = self.save(warnings);
        }
        outcome.unwrap_or_else(|error| warnings.push(error));
    }

    /// Whether the project is still empty, and was looked for in Harpoon's files under another key.
    pub fn needs_import_for(&self, context: &Context) -> bool {
        self.sources.context.key != context.key && self.is_blank()
    }

    /// Starts a named list that has never been stored with the items that Harpoon has for it.
    pub fn import_list(
        &mut self,
        name: &Text,
        context: &Context,
        warnings: &mut Warnings,
    ) -> Result<()> {
        if self.view.named_list(name).is_none() {
            self.sources.context = context.clone();
            let items = self.sources.import_list(name, warnings)?;
            if !items.is_empty() {
                let name = name.clone();
                self.record(Change::ImportList { name, items })?;
            }
        }
        Ok(())
    }

    /// Rereads the file. The error says why it could not be written now.
    pub fn refresh(&mut self, warnings: &mut Warnings) -> Result<()> {
        self.reread(None, warnings)
    }

    /// Applies a change and keeps it for the next save. Returns whether it changed anything.
    pub fn record(&mut self, change: Change) -> Result<bool> {
        let changed = change.apply(&mut self.view)?;
        if changed {
            if let Some(moved) = change.cursor_of() {
                self.pending
                    .retain(|earlier| earlier.cursor_of() != Some(moved));
            }
            if !self
                .pending
                .last_mut()
                .is_some_and(|last| last.absorb(&change))
            {
                self.pending.push(change);
            }
            self.revision = next_revision();
        }
        Ok(changed)
    }

    pub fn save(&mut self, warnings: &mut Warnings) -> Result<()> {
        if self.is_saved() {
            return Ok(());
        }
        let lock = self.store.lock()?;
        self.reread(Some(&lock), warnings)?;
        if self.view != self.stored || self.has_unwritten_import() {
            self.write(&lock, self.view.clone())?;
            self.view.clone_from(&self.stored);
        }
        self.pending.clear();
        Ok(())
    }

    fn reread(&mut self, lock: Option<&Lock>, warnings: &mut Warnings) -> Result<()> {
        let loaded = self.load(lock, warnings);
        if let Err(Error::Io { .. }) = loaded {
            // The cause may pass without a change to the file, as when too many files are open.
            self.store.close();
        }
        (self.view, self.revision) = (self.stored.clone(), next_revision());
        self.pending.retain(|change| {
            let outcome = change.apply(&mut self.view);
            let warn = |why| warnings.push_counted("a change no longer fits", why);
            outcome.map_err(warn).is_ok()
        });
        loaded
    }

    fn load(&mut self, lock: Option<&Lock>, warnings: &mut Warnings) -> Result<()> {
        let Some(content) = self.store.read()? else {
            if !self.has_no_file {
                (self.stored, self.has_no_file) = (self.sources.import(warnings)?, true);
            }
            return Ok(());
        };
        match (Document::parse(&content), lock) {
            (Ok(document), _) => (self.stored, self.has_no_file) = (document, false),
            // Look again under the lock: another editor may have dealt with it.
            (Err(cause), None) => {
                let lock = self.store.lock().map_err(|error| {
                    let path = self.store.path().display();
                    Error::Refused(format!("{path} is damaged ({cause}); {error}"))
                })?;
                return self.load(Some(&lock), warnings);
            }
            (Err(cause), Some(lock)) => {
                let aside = self.store.set_aside(lock)?;
                let (path, aside) = (self.store.path().display(), aside.display());
                warnings.push(format!(
                    "{path} was damaged ({cause}); it is kept as {aside}"
                ));
                // A new file must replace it, or the import would bring back cleared marks.
                self.has_no_file = true;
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
        document.root = Text(bytes::from_os(&self.sources.context.id));
        let json = document.to_json();
        let json = json.map_err(|error| Error::io("write", self.store.path())(error.into()))?;
        self.store.write(lock, &json)?;
        (self.stored, self.has_no_file) = (document, false);
        Ok(())
    }
}

#[cfg(test)]
mod tests;
