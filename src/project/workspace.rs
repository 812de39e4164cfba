//! Every project that this editor has been in, and the one that it is in now.

use std::{collections::HashMap, env, ffi::OsString, path::PathBuf};

use super::{
    Current, Settings, Snapshot, Text, Warnings, context::Context, import::Sources,
    working_copy::WorkingCopy,
};
use crate::error::{Error, Result};

pub struct Workspace {
    data: PathBuf,
    config: PathBuf,
    settings: Settings,
    /// By root. A project that was left may still have changes to save.
    copies: HashMap<OsString, WorkingCopy>,
    context: Option<Context>,
    /// What [`Self::find_cached`] has answered since the project was last looked up.
    cached_slots: HashMap<Text, Option<usize>>,
    warnings: Warnings,
}

impl Workspace {
    /// Takes Neovim's data and config folders.
    pub fn new(data: PathBuf, config: PathBuf) -> Self {
        Self {
            data,
            config,
            settings: Settings::default(),
            copies: HashMap::new(),
            context: None,
            cached_slots: HashMap::new(),
            warnings: Warnings::new(),
        }
    }

    pub fn configure(&mut self, settings: Settings) {
        self.settings = settings;
        self.context = None;
        // A statusline may have opened a project before `setup` ran. Dropping the projects that
        // are still empty lets them start again from the preset marks.
        self.copies.retain(|_, copy| !copy.is_blank());
    }

    /// The project of the working directory, as it is on disk at this moment.
    pub fn current(&mut self) -> Result<Current<'_>> {
        let context = match (env::current_dir(), self.context.take()) {
            (Ok(cwd), _) => Context::find(cwd, &self.settings),
            // A switch of branch can delete the directory from under the editor.
            (Err(_), Some(last)) => Context::find(last.cwd, &self.settings),
            (Err(error), None) => return Err(Error::io("find", "the working directory")(error)),
        };
        Ok(self.enter(context))
    }

    /// The project and list that a menu was opened on, even if the directory or the branch has changed since.
    pub fn at_snapshot(&mut self, snapshot: &Snapshot) -> Current<'_> {
        self.enter(snapshot.context.clone())
    }

    fn enter(&mut self, context: Context) -> Current<'_> {
        self.cached_slots.clear();
        let context = &*self.context.insert(context);
        let copy = self
            .copies
            .entry(context.root.clone().into())
            .or_insert_with(|| {
                WorkingCopy::new(Sources {
                    data: self.data.clone(),
                    config: self.config.clone(),
                    root: context.root.clone(),
                    cwd: context.cwd.clone(),
                    presets: self.settings.marks_for(context),
                    branch: context.branch.clone(),
                })
            });

        // Only a reread adds warnings, so each state of the file is reported once.
        if copy.store().is_stale() {
            let mut outcome = copy.refresh(&mut self.warnings);
            if outcome.is_ok() && copy.has_unwritten_import() && self.settings.save_on_change {
                outcome = copy.save(&mut self.warnings);
            }
            self.warnings
                .extend(outcome.err().map(|error| error.to_string()));
        }
        Current {
            context,
            copy,
            presets: self.settings.cmds_for(context),
        }
    }

    /// [`Current::find`] for a statusline, which asks at every redraw and has no use for an error.
    /// It still notices another directory, branch or editor, but does not resolve a name twice.
    pub fn find_cached(&mut self, name: Text) -> Option<usize> {
        if !self.is_current() {
            self.current().ok()?;
        }
        let context = self.context.as_ref()?;
        if let Some(&slot) = self.cached_slots.get(&name) {
            return slot;
        }
        let current = Current {
            context,
            copy: self.copies.get_mut(context.root.as_os_str())?,
            presets: &[],
        };
        let slot = current.find(&name);
        self.cached_slots.insert(name, slot);
        slot
    }

    /// Tries every project. What cannot be written stays pending, and the first cause is returned.
    pub fn save(&mut self) -> Result<()> {
        self.cached_slots.clear();
        let saves = self
            .copies
            .values_mut()
            .map(|copy| copy.save(&mut self.warnings));
        saves.collect::<Vec<_>>().into_iter().collect()
    }

    /// Reads the current project's file afresh, and fails if a change could not be written to it.
    pub fn check(&mut self) -> Result<()> {
        let mut warnings = Warnings::new();
        let outcome = self.current()?.copy.refresh(&mut warnings);
        self.warnings.append(&mut warnings);
        outcome
    }

    pub fn is_saved(&self) -> bool {
        self.copies.values().all(WorkingCopy::is_saved)
    }

    pub fn has_warnings(&self) -> bool {
        !self.warnings.is_empty()
    }

    pub fn take_warnings(&mut self) -> Warnings {
        std::mem::take(&mut self.warnings)
    }

    fn is_current(&self) -> bool {
        self.context.as_ref().is_some_and(|context| {
            env::current_dir().is_ok_and(|cwd| context.is_current(&cwd))
                && self
                    .copies
                    .get(context.root.as_os_str())
                    .is_some_and(|copy| !copy.store().looks_stale())
        })
    }
}
