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
    Cursor, MAX_MARKS, Mark, Text, Warnings,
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

/// Where the first lists of a project come from.
pub struct Sources {
    pub data: PathBuf,
    pub config: PathBuf,
    pub root: PathBuf,
    /// Where the project was entered. Harpoon knows no roots, so its list may be keyed by this.
    pub cwd: PathBuf,
    /// Marks from the user's config, and the branch that they go to.
    pub presets: Vec<(Text, Cursor)>,
    pub branch: Option<String>,
}

impl Sources {
    /// A source that cannot be read gets a warning, and does not keep the others out.
    pub fn import(&self, warnings: &mut Warnings) -> Document {
        let mut import = Import {
            root: &self.root,
            document: Document::default(),
            warnings,
        };
        let in_config = import.read(&self.config.join("harpoon.json"));
        let in_data = import.read(&self.data.join("harpoon.json"));
        let inner = (self.cwd != self.root).then_some(&self.cwd);

        import.marks(
            self.branch.as_deref(),
            &self.root,
            self.presets.iter().cloned().enumerate(),
        );
        for dir in [&self.root].into_iter().chain(inner) {
            import.harpoon1(&in_config, dir);
            import.harpoon1(&in_data, dir);
            let name = format!("harpoon/{}.json", digest(&bytes::from_os(dir)));
            let own = import.read(&self.data.join(name));
            // The newer file supersedes the former even when it is empty: its marks were cleared.
            let list = [&own, &in_data]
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
    warnings: &'a mut Warnings,
}

impl Import<'_> {
    fn read(&mut self, path: &Path) -> Value {
        let parsed = read_at_most(MAX_IMPORT_BYTES, path).and_then(|found| {
            let (_, content) = found.unzip();
            parse(&content.unwrap_or_default())
                .map_err(|cause| Error::Refused(format!("{} is damaged ({cause})", path.display())))
        });
        self.or_warn(parsed).unwrap_or_default()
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
        // Taking just one more than fits makes the limit be reported exactly once.
        for (slot, (name, cursor)) in marks.take(MAX_MARKS + 1) {
            self.warn_if_not_utf8(&name);
            let mark = Mark::new(paths::stored(&name, dir, self.root), cursor);
            self.or_warn(mark.and_then(|mark| match list.find(&mark.file) {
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
            .for_each(|cmd| self.warn_if_not_utf8(cmd));
        if let Some(cmds) = self.or_warn(Cmds::new(&list, &[])) {
            self.document.cmds = cmds;
        }
    }

    /// Text that is not UTF-8 is either exact, or was saved by hand in a code page that we cannot know.
    fn warn_if_not_utf8(&mut self, text: &Text) {
        if str::from_utf8(text).is_err() {
            self.warnings.push(format!(
                "imported byte for byte, as it is not UTF-8: {text:?}"
            ));
        }
    }

    /// Turns an error into a warning.
    fn or_warn<T>(&mut self, result: Result<T>) -> Option<T> {
        result
            .map_err(|why| {
                self.warnings
                    .push(format!("not imported from Harpoon: {why}"))
            })
            .ok()
    }
}

#[cfg(test)]
impl Sources {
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

    fn import(in_data: &[u8]) -> (Vec<Text>, Warnings) {
        let home = tempfile::tempdir().unwrap();
        std::fs::write(home.path().join("harpoon.json"), in_data).unwrap();
        let mut warnings = Warnings::new();
        let document = Sources::at(home.path(), "/p").import(&mut warnings);
        (document.marks(None).files(), warnings)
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
        let (files, warnings) = import(file);
        assert_eq!(files, [Text(b"caf\xE9".into())]);
        assert!(warnings[0].contains("not UTF-8"));
    }

    #[test]
    fn damage_is_reported() {
        let (_, warnings) = import(b"{\"projects\": {");
        assert!(
            warnings[0].contains("harpoon.json is damaged (EOF"),
            "{warnings:?}"
        );
    }
}
