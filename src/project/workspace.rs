//! Every project that this editor has been in, and the one that it is in now.

use std::{
    collections::HashMap,
    env,
    ffi::OsString,
    mem,
    path::{Path, PathBuf},
};

use super::{
    Current, ItemEdit, ItemView, Key, Settings, ShownItem, Snapshot, Text, context::Context,
    import::Sources, moves::Moves, warnings::Warnings, working_copy::WorkingCopy,
};
use crate::error::{Error, Result};

/// Each store keeps its file open. With more projects than this, one that is left closes it.
const MAX_OPEN_STORES: usize = 16;

pub struct Workspace {
    data: PathBuf,
    config: PathBuf,
    settings: Settings,
    key: Option<Key>,
    /// By [`Context::id`]. A project that was left may still have changes to save.
    copies: HashMap<OsString, WorkingCopy>,
    /// The project that was entered last.
    context: Option<Context>,
    /// What [`Self::find_cached`] has answered since then.
    cached_slots: HashMap<Text, Option<usize>>,
    moves: Moves,
    warnings: Warnings,
}

impl Workspace {
    /// Takes Neovim's data and config folders.
    pub fn new(data: PathBuf, config: PathBuf) -> Self {
        Self {
            data,
            config,
            settings: Settings::default(),
            key: None,
            copies: HashMap::new(),
            context: None,
            cached_slots: HashMap::new(),
            moves: Moves::default(),
            warnings: Warnings::default(),
        }
    }

    pub fn configure(&mut self, settings: Settings) {
        self.settings = settings;
        self.context = None;
        self.copies.values_mut().for_each(WorkingCopy::touch);
        // A statusline may have opened a project before `setup` ran. Dropping the projects that
        // are still empty lets them start again from the preset marks.
        self.copies.retain(|_, copy| !copy.is_blank());
    }

    /// With a key, the current project no longer depends on the working directory.
    pub fn set_key(&mut self, key: Option<Key>) {
        self.key = key;
    }

    /// The current project, as it is on disk at this moment.
    pub fn current(&mut self) -> Result<Current<'_>> {
        let context = Context::find(self.cwd()?, self.key.clone(), &self.settings)?;
        Ok(self.enter(context))
    }

    /// The project and branch that a menu was opened on, even if the editor has left them since.
    pub fn at_snapshot(&mut self, snapshot: &Snapshot) -> Current<'_> {
        self.enter(snapshot.context.clone())
    }

    fn cwd(&self) -> Result<PathBuf> {
        // A switch of branch can delete the directory from under the editor.
        env::current_dir().or_else(|error| match &self.context {
            Some(last) => Ok(last.cwd.clone()),
            None => Err(Error::io("find", "the working directory")(error)),
        })
    }

    fn enter(&mut self, context: Context) -> Current<'_> {
        self.cached_slots.clear();
        if let Some(left) = self.context.as_ref().filter(|left| left.id != context.id)
            && self.copies.len() > MAX_OPEN_STORES
            && let Some(copy) = self.copies.get_mut(&left.id)
        {
            copy.close_file();
        }
        // The project may have been entered before the user's config set its key.
        if self
            .copies
            .get(&context.id)
            .is_some_and(|copy| copy.needs_import_for(&context))
        {
            self.copies.remove(&context.id);
        }
        let context = &*self.context.insert(context);
        let copy = self.copies.entry(context.id.clone()).or_insert_with(|| {
            WorkingCopy::new(Sources {
                data: self.data.clone(),
                config: self.config.clone(),
                context: context.clone(),
                presets: self.settings.marks_for(context),
            })
        });
        copy.update(self.settings.save_on_change, &mut self.warnings);
        Current {
            context,
            copy,
            presets: self.settings.cmds_for(context),
        }
    }

    /// Renames the marks whose files have moved since the last call, and returns whether any had.
    pub fn follow_moves(&mut self) -> Result<bool> {
        let mut moves = mem::take(&mut self.moves);
        let outcome = self.current().and_then(|mut it| it.follow(&mut moves));
        self.moves = moves;
        outcome
    }

    /// A view of the named list `name`, or of the marks, in the project of `key` or else of the
    /// working directory. The file names of marks are relative to `dir`.
    pub fn open_items(
        &mut self,
        name: Option<Text>,
        key: Option<Key>,
        dir: &Path,
    ) -> Result<ItemView> {
        let context = Context::find(self.cwd()?, key, &self.settings)?;
        if let Some(name) = &name {
            self.enter(context.clone());
            if let Some(copy) = self.copies.get_mut(&context.id) {
                copy.import_list(name, &context, &mut self.warnings)?;
            }
        }
        Ok(ItemView::new(context, name, dir))
    }

    /// Whether [`Self::read_items`] is sure to find nothing new. A statusline asks at every redraw.
    pub fn are_items_current(&self, view: &ItemView) -> bool {
        let context = &view.context;
        let is_same = |copy: &WorkingCopy| {
            Some(copy.revision()) == view.revision && !copy.store().looks_stale()
        };
        self.copies.get(&context.id).is_some_and(is_same)
            && context.is_current(&context.cwd, context.key.as_ref())
    }

    /// The view stays with its directory and key, but follows a change of branch or of the
    /// settings.
    pub fn read_items(&mut self, view: &mut ItemView) -> Result<Option<Vec<Option<ShownItem>>>> {
        let Context { cwd, key, .. } = view.context.clone();
        let context = Context::find(cwd, key, &self.settings)?;
        Ok(view.read(&self.enter(context)))
    }

    /// Applies the editor's edits to the list that they were made on.
    pub fn write_items(
        &mut self,
        view: &mut ItemView,
        slots: Vec<Option<ItemEdit>>,
        unique_names: bool,
    ) -> Result<bool> {
        view.write(&mut self.enter(view.context.clone()), slots, unique_names)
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
            copy: self.copies.get_mut(&context.id)?,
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
        let id = self.current()?.context.id.clone();
        let copy = self.copies.get_mut(&id);
        copy.map_or(Ok(()), |copy| copy.refresh(&mut self.warnings))
    }

    pub fn is_saved(&self) -> bool {
        self.copies.values().all(WorkingCopy::is_saved)
    }

    pub fn has_warnings(&self) -> bool {
        !self.warnings.is_empty()
    }

    pub fn take_warnings(&mut self) -> Vec<String> {
        self.warnings.take()
    }

    fn is_current(&self) -> bool {
        self.context.as_ref().is_some_and(|context| {
            env::current_dir().is_ok_and(|cwd| context.is_current(&cwd, self.key.as_ref()))
                && self
                    .copies
                    .get(&context.id)
                    .is_some_and(|copy| !copy.store().looks_stale())
        })
    }
}
