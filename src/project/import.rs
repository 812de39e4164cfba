//! What a project starts with: the lists that Harpoon kept for it. Their files are only read.
//!
//! | Source    | File                                  | Where in it                             |
//! |-----------|---------------------------------------|-----------------------------------------|
//! | Harpoon 1 | `harpoon.json` in config and in data  | `projects[dir]`, `projects[dir-branch]` |
//! | Harpoon 2 | `harpoon/<sha256 of dir>.json`        | `[dir].__harpoon_files`                 |
//! | formerly  | `harpoon.json` in data                | `[dir].__harpoon_files`                 |
//!
//! An earlier source keeps its numbers, and a later one adds what is missing.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::{
    Cursor, MAX_MARKS, Mark, Notes, Text,
    cmds::Cmds,
    document::Document,
    harpoon::{entries, harpoon1_mark, harpoon2_list, harpoon2_mark, parse, unescape},
    paths,
    store::read_at_most,
    text::digest,
};
use crate::{
    bytes,
    error::{Error, Result},
};

const MAX_IMPORT_BYTES: usize = 32 * 1024 * 1024;

pub struct Origin {
    pub data: PathBuf,
    pub config: PathBuf,
    pub root: PathBuf,
    /// Where the project was entered. Harpoon knows no roots, so its list may be keyed by this.
    pub cwd: PathBuf,
    /// Marks from the user's config, and the branch that they go to.
    pub presets: Vec<(Text, Cursor)>,
    pub branch: Option<String>,
}

impl Origin {
    /// A source that cannot be read gets a note, and does not keep the others out.
    pub fn import(&self, notes: &mut Notes) -> Document {
        let mut import = Import {
            root: &self.root,
            document: Document::default(),
            notes,
        };
        let by_hand = import.read(&self.config.join("harpoon.json"));
        let shared = import.read(&self.data.join("harpoon.json"));
        let inner = (self.cwd != self.root).then_some(&self.cwd);

        import.marks(
            self.branch.as_deref(),
            &self.root,
            self.presets.iter().cloned().enumerate(),
        );
        for dir in [&self.root].into_iter().chain(inner) {
            import.harpoon1(&by_hand, dir);
            import.harpoon1(&shared, dir);
            let name = format!("harpoon/{}.json", digest(&bytes::from_os(dir)));
            let own = import.read(&self.data.join(name));
            // The newer file supersedes the former even when it is empty: its marks were cleared.
            let list = [&own, &shared]
                .into_iter()
                .find_map(|file| harpoon2_list(file, dir));
            import.marks(
                None,
                dir,
                entries(list.unwrap_or(&Value::Null), harpoon2_mark),
            );
        }
        import.document
    }
}

struct Import<'a> {
    root: &'a Path,
    document: Document,
    notes: &'a mut Notes,
}

impl Import<'_> {
    fn read(&mut self, path: &Path) -> Value {
        let parsed = read_at_most(MAX_IMPORT_BYTES, path).and_then(|found| {
            let (_, content) = found.unzip();
            parse(&content.unwrap_or_default())
                .map_err(|cause| Error::Refused(format!("{} is damaged ({cause})", path.display())))
        });
        self.keep(parsed).unwrap_or_default()
    }

    fn harpoon1(&mut self, file: &Value, dir: &Path) {
        let wanted = bytes::from_os(dir);
        for (key, project) in file["projects"].as_object().into_iter().flatten() {
            let key = bytes::from_os(paths::expand(&unescape(key)));
            let marks = entries(&project["mark"]["marks"], harpoon1_mark);
            match key.strip_prefix(&*wanted) {
                Some([]) => {
                    self.marks(None, dir, marks);
                    self.cmds(entries(&project["term"]["cmds"], |cmd| {
                        cmd.as_str().map(unescape)
                    }));
                }
                Some([b'-', branch @ ..]) => self.marks(Some(&bytes::lossy(branch)), dir, marks),
                _ => {}
            }
        }
    }

    fn marks(
        &mut self,
        branch: Option<&str>,
        dir: &Path,
        marks: impl Iterator<Item = (usize, (Text, Cursor))>,
    ) {
        let mut list = self.document.marks(branch).clone();
        let keeps_numbers = list.is_empty();
        // Harpoon's menu saves a gap as the text that it showed for it.
        let marks = marks.filter(|(_, (name, _))| !matches!(&**name, b"" | b"(empty)"));
        // One more than fits, to have the limit reported once.
        for (slot, (name, cursor)) in marks.take(MAX_MARKS + 1) {
            self.doubt_encoding(&name);
            let mark = Mark::new(paths::stored(&name, dir, self.root), cursor);
            self.keep(mark.and_then(|mark| match list.find(&mark.file) {
                None if keeps_numbers && slot < MAX_MARKS => list.put(slot, mark),
                _ => list.add(mark).map(drop),
            }));
        }
        self.document.set_marks(branch, list);
    }

    fn cmds(&mut self, found: impl Iterator<Item = (usize, Text)>) {
        let mut list = self.document.cmds.list(&[]);
        let earlier = list.clone();
        list.extend(
            found
                .map(|(_, cmd)| cmd)
                .filter(|cmd| !earlier.contains(cmd)),
        );
        list[earlier.len()..]
            .iter()
            .for_each(|cmd| self.doubt_encoding(cmd));
        if let Some(cmds) = self.keep(Cmds::new(&list, &[])) {
            self.document.cmds = cmds;
        }
    }

    /// Such text is either exact, or was saved by hand in a code page that we cannot know.
    fn doubt_encoding(&mut self, text: &Text) {
        if str::from_utf8(text).is_err() {
            self.notes.push(format!(
                "imported byte for byte, as it is not UTF-8: {text:?}"
            ));
        }
    }

    fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result
            .map_err(|why| self.notes.push(format!("not imported from Harpoon: {why}")))
            .ok()
    }
}

#[cfg(test)]
impl Origin {
    pub fn at(home: &Path, root: &str) -> Self {
        Self {
            data: home.into(),
            config: home.join("config"),
            root: root.into(),
            cwd: root.into(),
            presets: Vec::new(),
            branch: None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn import(shared: &[u8]) -> (Vec<Text>, Notes) {
        let home = tempfile::tempdir().unwrap();
        std::fs::write(home.path().join("harpoon.json"), shared).unwrap();
        let mut notes = Notes::new();
        let document = Origin::at(home.path(), "/p").import(&mut notes);
        (document.marks(None).files(), notes)
    }

    #[test]
    fn any_empty_table_may_be_an_array() {
        for file in [
            "",
            "[]",
            r#"{"projects": []}"#,
            r#"{"projects": {"/p": []}, "/p": []}"#,
            r#"{"projects": {"/p": {"mark": [], "term": {"cmds": {}}}}}"#,
        ] {
            assert_eq!(import(file.as_bytes()), (vec![], vec![]));
        }
    }

    #[test]
    fn a_sparse_list_keeps_the_numbers_that_fit() {
        let file = br#"{"projects": {"/p": {"mark": {"marks": {"3": "c", "10000000000": "z"}}}}}"#;
        assert_eq!(import(file).0, ["z", "", "c"].map(Text::from));
    }

    #[cfg(unix)]
    #[test]
    fn names_need_not_be_utf8() {
        let file = b"{\"/p\": {\"__harpoon_files\": [\"{\\\"value\\\": \\\"caf\xE9\\\"}\"]}}";
        let (files, notes) = import(file);
        assert_eq!(files, [Text(b"caf\xE9".into())]);
        assert!(notes[0].contains("not UTF-8"));
    }

    #[test]
    fn damage_is_reported() {
        let (_, notes) = import(b"{\"projects\": {");
        assert!(
            notes[0].contains("harpoon.json is damaged (EOF"),
            "{notes:?}"
        );
    }
}
