//! What a project starts with: the lists that Harpoon kept for it. Their files are only read.
//!
//! | Source    | File                                 | Where in it                             |
//! |-----------|--------------------------------------|-----------------------------------------|
//! | Harpoon 1 | `harpoon.json` in config and in data | `projects[dir]`, `projects[dir-branch]` |
//! | Harpoon 2 | `harpoon/<sha256 of key>.json`       | `[key][list]`                           |
//! | formerly  | `harpoon.json` in data               | `[key][list]`                           |
//!
//! Harpoon 2's key is the directory, unless the user's config gives another. An earlier source
//! keeps its numbers, and a later one adds what is missing.

use std::path::{Path, PathBuf};

use super::{
    Cursor, MAX_MARKS, Mark, Text,
    cmds::Cmds,
    context::Context,
    document::Document,
    entries::{self, Entries, Entry},
    harpoon::{self, File, Json},
    item::Item,
    limit::at_most,
    paths,
    text::digest,
    warnings::Warnings,
};
use crate::{
    bytes,
    error::{Error, Result},
};

const DEFAULT_LIST: &[u8] = b"__harpoon_files";

/// Where the first lists of a project come from.
pub struct Sources {
    pub data: PathBuf,
    pub config: PathBuf,
    /// Where the project was entered, which decides the keys that are looked up.
    pub context: Context,
    /// Marks from the user's config, which go to the branch of `context`.
    pub presets: Vec<(Text, Cursor)>,
}

impl Sources {
    /// A source that is damaged or unreadable gets a warning, and does not keep the others out.
    /// This fails only for a cause that will pass, so that the import is tried again.
    pub fn import(&self, warnings: &mut Warnings) -> Result<Document> {
        let mut import = Import::new(self, warnings);
        let in_config = import.read(&self.config.join("harpoon.json"))?;
        let in_data = import.read(&self.data.join("harpoon.json"))?;

        let presets = self.presets.iter().cloned().enumerate().collect();
        import.files(self.context.branch.as_deref(), &self.context.root, presets);
        for (key, dir) in self.keys() {
            import.harpoon1(in_config.root(), &key, dir);
            import.harpoon1(in_data.root(), &key, dir);
            let items = import.harpoon2(&in_data, &key, DEFAULT_LIST)?;
            let as_mark = |(slot, item)| (slot, harpoon::mark_for(item, &self.context, dir));
            import.marks(None, items.into_iter().map(as_mark).collect());
        }
        Ok(import.document)
    }

    /// One of Harpoon 2's named lists. It is empty if Harpoon has none.
    pub fn import_list(&self, name: &[u8], warnings: &mut Warnings) -> Result<Entries> {
        let mut import = Import::new(self, warnings);
        let (in_data, mut list) = (import.read(&self.data.join("harpoon.json"))?, Vec::new());
        for (key, _) in self.keys() {
            let items = import.harpoon2(&in_data, &key, name)?.into_iter();
            import.add(&mut list, items.map(|(slot, item)| (slot, item.into())));
        }
        Ok(list)
    }

    /// The keys under which Harpoon may have the project, each with the folder that its names are
    /// relative to. Harpoon knows no roots, so the working directory is one of them.
    fn keys(&self) -> Vec<(Text, &Path)> {
        let Context { cwd, root, key, .. } = &self.context;
        let custom = key.iter().map(|key| (key.name.clone(), &*key.dir));
        let inner = (key.is_none() && cwd != root).then_some(cwd);
        let folders = self
            .context
            .is_folder()
            .then_some(root)
            .into_iter()
            .chain(inner);
        let mut keys: Vec<_> = custom
            .chain(folders.map(|dir| (Text(bytes::from_os(dir)), &**dir)))
            .collect();
        keys.dedup_by(|later, earlier| later.0 == earlier.0);
        keys
    }
}

struct Import<'a> {
    sources: &'a Sources,
    document: Document,
    warnings: &'a mut Warnings,
}

impl<'a> Import<'a> {
    fn new(sources: &'a Sources, warnings: &'a mut Warnings) -> Self {
        Self {
            sources,
            document: Document::default(),
            warnings,
        }
    }

    fn read(&mut self, path: &Path) -> Result<File> {
        match File::read(path) {
            Err(error) if is_out_of_descriptors(&error) => Err(error),
            file => Ok(file.unwrap_or_else(|why| {
                self.warnings
                    .push(format!("not imported from Harpoon: {why}"));
                File::default()
            })),
        }
    }

    fn harpoon1(&mut self, file: Json, key: &[u8], dir: &Path) {
        file.get("projects").for_each(|name, project| {
            let marks = || project.get("mark").get("marks").slots(harpoon::file_mark);
            match bytes::from_os(paths::expand(&name)).strip_prefix(key) {
                Some([]) => {
                    self.files(None, dir, marks());
                    self.cmds(project.get("term").get("cmds").slots(Json::text));
                }
                Some([b'-', branch @ ..]) => self.files(Some(&bytes::lossy(branch)), dir, marks()),
                _ => {}
            }
        });
    }

    fn harpoon2(&mut self, former: &File, key: &[u8], name: &[u8]) -> Result<Vec<(usize, Item)>> {
        let path = format!("harpoon/{}.json", digest(key));
        let own = self.read(&self.sources.data.join(path))?;
        // A list in the newer file supersedes the former one even when it is empty: it was cleared.
        let mut lists = [&own, former]
            .into_iter()
            .map(|file| file.root().get(key).get(name));
        let list = lists.find(|list| list.exists());
        let found = list
            .into_iter()
            .flat_map(|list| list.slots(harpoon::encoded_item));
        // Harpoon adds an item with no name for a buffer that has none.
        let named = found.filter(|(_, (name, _))| !name.is_empty());
        let item = |(slot, (name, data))| Some((slot, self.or_warn(Item::new(name, data))?));
        Ok(named.filter_map(item).collect())
    }

    fn files(&mut self, branch: Option<&str>, dir: &Path, found: Vec<(usize, (Text, Cursor))>) {
        let mut marks: Vec<(usize, Entry)> = Vec::new();
        for (slot, (name, cursor)) in found {
            let name = self.sources.context.file_for(&name, dir);
            if !name.is_empty() && marks.iter().all(|(_, mark)| mark.name != name) {
                let mark = Entry {
                    name,
                    cursor,
                    ..Entry::default()
                };
                marks.push((slot, mark));
            }
        }
        self.marks(branch, marks);
    }

    fn marks(&mut self, branch: Option<&str>, mut found: Vec<(usize, Entry)>) {
        found.retain(|(_, mark)| {
            self.warn_if_not_utf8(&mark.name);
            self.or_warn(Mark::new(mark.name.clone(), mark.cursor))
                .is_some()
        });
        let mut list = entries::from_marks(self.document.marks(branch));
        self.add(&mut list, found);
        let outcome =
            entries::to_marks(list).and_then(|list| self.document.set_marks(branch, list));
        self.or_warn(outcome);
    }

    /// Adds the entries whose names `list` lacks. They keep their slots only if it was empty.
    fn add(&mut self, list: &mut Entries, found: impl IntoIterator<Item = (usize, Entry)>) {
        let known: Vec<Text> = list.iter().flatten().map(|it| it.name.clone()).collect();
        let new = found
            .into_iter()
            .filter(|(_, it)| !known.contains(&it.name));
        for (count, (slot, entry)) in (known.len() + 1..).zip(new) {
            if self
                .or_warn(at_most(MAX_MARKS, count, "the length of a list"))
                .is_some()
            {
                entries::insert(list, if known.is_empty() { slot } else { 0 }, entry);
            }
        }
    }

    fn cmds(&mut self, found: Vec<(usize, Text)>) {
        let mut list = self.document.cmds.list(&[]);
        let earlier = list.clone();
        for (_, cmd) in found.into_iter().filter(|(_, cmd)| !earlier.contains(cmd)) {
            self.warn_if_not_utf8(&cmd);
            list.push(cmd);
        }
        if let Some(cmds) = self.or_warn(Cmds::new(&list, &[])) {
            self.document.cmds = cmds;
        }
    }

    /// Text that is not UTF-8 is either exact, or was saved by hand in an unknown code page.
    fn warn_if_not_utf8(&mut self, text: &Text) {
        if str::from_utf8(text).is_err() {
            let kind = "imported byte for byte, as it is not UTF-8";
            self.warnings.push_counted(kind, format_args!("{text:?}"));
        }
    }

    fn or_warn<T>(&mut self, result: Result<T>) -> Option<T> {
        let warn = |why| self.warnings.push_counted("not imported from Harpoon", why);
        result.map_err(warn).ok()
    }
}

fn is_out_of_descriptors(error: &Error) -> bool {
    #[cfg(unix)]
    const CODES: &[i32] = &[libc::EMFILE, libc::ENFILE];
    #[cfg(not(unix))]
    const CODES: &[i32] = &[];
    let Error::Io { source, .. } = error else {
        return false;
    };
    source
        .raw_os_error()
        .is_some_and(|code| CODES.contains(&code))
}

#[cfg(test)]
impl Sources {
    pub fn at(home: &Path, root: &str) -> Self {
        let settings = super::Settings {
            scope: super::Scope::Cwd,
            ..Default::default()
        };
        Self {
            data: home.into(),
            config: home.join("config"),
            context: Context::find(root.into(), None, &settings).unwrap(),
            presets: Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests;
