//! Every project that this editor has been in, and the one that it is in now.

use std::{collections::HashMap, env, ffi::OsString, path::PathBuf};

use super::{Notes, Settings, Snapshot, Text, Visit, import::Origin, ledger::Ledger, place::Place};
use crate::error::{Error, Result};

pub struct Workspace {
    data: PathBuf,
    config: PathBuf,
    settings: Settings,
    /// By root. A project that was left may still have changes to save.
    ledgers: HashMap<OsString, Ledger>,
    place: Option<Place>,
    /// What [`Self::glance`] has answered since the last visit.
    glances: HashMap<Text, Option<usize>>,
    notes: Notes,
}

impl Workspace {
    /// Takes Neovim's data and config folders.
    pub fn new(data: PathBuf, config: PathBuf) -> Self {
        Self {
            data,
            config,
            settings: Settings::default(),
            ledgers: HashMap::new(),
            place: None,
            glances: HashMap::new(),
            notes: Notes::new(),
        }
    }

    pub fn configure(&mut self, settings: Settings) {
        self.settings = settings;
        self.place = None;
        // A statusline may ask before `setup` has run, whose preset marks must still count.
        self.ledgers.retain(|_, ledger| !ledger.is_blank());
    }

    /// The project of the working directory, as it is on disk at this moment.
    pub fn visit(&mut self) -> Result<Visit<'_>> {
        let place = match (env::current_dir(), self.place.take()) {
            (Ok(cwd), _) => Place::find(cwd, &self.settings),
            // A switch of branch can delete the directory from under the editor.
            (Err(_), Some(last)) => Place::find(last.cwd, &self.settings),
            (Err(error), None) => return Err(Error::io("find", "the working directory")(error)),
        };
        Ok(self.enter(place))
    }

    /// The list that a menu was opened on, even if the directory or the branch has changed since.
    pub fn revisit(&mut self, snapshot: &Snapshot) -> Visit<'_> {
        self.enter(snapshot.place.clone())
    }

    fn enter(&mut self, place: Place) -> Visit<'_> {
        self.glances.clear();
        let place = &*self.place.insert(place);
        let ledger = self
            .ledgers
            .entry(place.root.clone().into())
            .or_insert_with(|| {
                Ledger::new(Origin {
                    data: self.data.clone(),
                    config: self.config.clone(),
                    root: place.root.clone(),
                    cwd: place.cwd.clone(),
                    presets: self.settings.marks_for(place),
                    branch: place.branch.clone(),
                })
            });

        // Trouble is noted only here, so once for each state of the file.
        if ledger.store().is_stale() {
            let mut outcome = ledger.refresh(&mut self.notes);
            if outcome.is_ok() && ledger.owes_a_file() && self.settings.save_on_change {
                outcome = ledger.save(&mut self.notes);
            }
            self.notes
                .extend(outcome.err().map(|error| error.to_string()));
        }
        Visit {
            place,
            ledger,
            presets: self.settings.cmds_for(place),
        }
    }

    /// [`Visit::find`] for a statusline, which asks at every redraw and has no use for an error.
    /// It still notices another directory, branch or editor, but does not resolve a name twice.
    pub fn glance(&mut self, name: Text) -> Option<usize> {
        if !self.is_current() {
            self.visit().ok()?;
        }
        let place = self.place.as_ref()?;
        if let Some(&slot) = self.glances.get(&name) {
            return slot;
        }
        let visit = Visit {
            place,
            ledger: self.ledgers.get_mut(place.root.as_os_str())?,
            presets: &[],
        };
        let slot = visit.find(&name);
        self.glances.insert(name, slot);
        slot
    }

    /// Tries every project. What cannot be written stays pending, and the first cause is returned.
    pub fn save(&mut self) -> Result<()> {
        self.glances.clear();
        let saves = self
            .ledgers
            .values_mut()
            .map(|ledger| ledger.save(&mut self.notes));
        saves.collect::<Vec<_>>().into_iter().collect()
    }

    /// Reads the current project's file afresh, and fails if a change could not be written to it.
    pub fn check(&mut self) -> Result<()> {
        let mut notes = Notes::new();
        let outcome = self.visit()?.ledger.refresh(&mut notes);
        self.notes.append(&mut notes);
        outcome
    }

    pub fn is_saved(&self) -> bool {
        self.ledgers.values().all(Ledger::is_saved)
    }

    pub fn has_notes(&self) -> bool {
        !self.notes.is_empty()
    }

    pub fn take_notes(&mut self) -> Notes {
        std::mem::take(&mut self.notes)
    }

    fn is_current(&self) -> bool {
        self.place.as_ref().is_some_and(|place| {
            env::current_dir().is_ok_and(|cwd| place.still_holds(&cwd))
                && self
                    .ledgers
                    .get(place.root.as_os_str())
                    .is_some_and(|ledger| !ledger.store().looks_stale())
        })
    }
}
