//! What was last run in each project, in this editor and on disk.

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use super::record::{Record, Run, Unreadable};
use crate::{
    bytes,
    error::{Error, Result},
    project::{Text, store::Store},
    tasks::Task,
};

pub struct History {
    folder: PathBuf,
    /// By root. This editor's own last run counts before what another has stored since.
    last: HashMap<PathBuf, Run>,
}

impl History {
    /// Takes Neovim's state folder.
    pub fn new(state: &Path) -> Self {
        Self {
            folder: state.join("tiny-term").join("runs"),
            last: HashMap::new(),
        }
    }

    pub fn last(&self, root: &Path) -> Result<Option<Run>> {
        match self.last.get(root) {
            Some(run) => Ok(Some(run.clone())),
            None => Ok(self.read(root)?.last),
        }
    }

    /// Makes `run` the last one in this editor.
    pub fn set_last(&mut self, root: &Path, run: Run) {
        self.last.insert(root.to_owned(), run);
    }

    /// Makes `run` the last one for later editors, unless it is secret. Returns a warning if a
    /// damaged file was set aside.
    pub fn store(&self, root: &Path, run: &Run) -> Result<Option<String>> {
        if run.is_secret() {
            return Ok(None);
        }
        let mut store = Store::in_folder(&self.folder, root);
        let lock = store.lock()?;
        let (stored, warning) = match load(&mut store, root)? {
            Ok(record) => (record, None),
            Err(Unreadable::Damaged(cause)) => {
                let aside = store.set_aside(&lock)?;
                let warning = format!("set aside {}, which is damaged: {cause}", aside.display());
                (empty(root), Some(warning))
            }
            Err(newer) => return Err(unreadable(&store, newer)),
        };
        let mut record = stored.clone();
        record.add(run);
        // A rerun changes nothing, and need not wait for the disk.
        if record != stored {
            let json = serde_json::to_vec_pretty(&record);
            store.write(&lock, &json.map_err(|it| Error::Refused(it.to_string()))?)?;
        }
        Ok(warning)
    }

    /// A function that tells how many other commands have run since a task did, to sort by. If the
    /// file cannot be read, no task counts as recent, and the next run reports the cause.
    pub fn ages(&self, root: &Path) -> impl Fn(&Task) -> usize + use<> {
        let recent = self.read(root).map(|it| it.recent).unwrap_or_default();
        let ages: HashMap<_, _> = recent
            .into_iter()
            .map(|run| (run.line.0, bytes::to_path(&run.cwd)))
            .zip(0..)
            .collect();
        move |task| {
            let age = ages.get(&(task.cmd.clone(), task.cwd.clone()));
            age.copied().unwrap_or(usize::MAX)
        }
    }

    fn read(&self, root: &Path) -> Result<Record> {
        let mut store = Store::in_folder(&self.folder, root);
        load(&mut store, root)?.map_err(|fault| unreadable(&store, fault))
    }
}

fn empty(root: &Path) -> Record {
    Record::new(Text(bytes::from_os(root)))
}

/// The outer error is about reaching the file, and the inner one about its content.
fn load(store: &mut Store, root: &Path) -> Result<std::result::Result<Record, Unreadable>> {
    let file = store.read()?;
    Ok(file.map_or_else(|| Ok(empty(root)), |file| Record::parse(&file)))
}

fn unreadable(store: &Store, fault: Unreadable) -> Error {
    let path = store.path().display();
    Error::Refused(match fault {
        Unreadable::Newer(version) => {
            format!("{path} has version {version}, from a newer tiny-term, and is left alone")
        }
        Unreadable::Damaged(cause) => format!("{path} is damaged: {cause}"),
    })
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::run::Command;

    const ROOT: &str = "/project";

    fn run(line: &str) -> Run {
        Run {
            command: Command::Line(line.into()),
            cwd: ROOT.into(),
            env: Vec::new(),
            save: None,
            diagnostics: None,
            shell: None,
        }
    }

    /// Each call is an editor of its own.
    fn remember(state: &Path, run: Run) -> Result<Option<String>> {
        History::new(state).store(Path::new(ROOT), &run)
    }

    fn last(state: &Path) -> Result<Option<Run>> {
        History::new(state).last(Path::new(ROOT))
    }

    fn file(state: &Path) -> PathBuf {
        let store = Store::in_folder(&History::new(state).folder, Path::new(ROOT));
        store.path().to_owned()
    }

    #[test]
    fn another_editor_gets_the_whole_run_but_for_its_shell() {
        let state = tempfile::tempdir().unwrap();
        let stored = Run {
            command: Command::Argv(vec!["cc".into(), Text(vec![0xE9])]),
            env: vec![("CC".into(), "clang".into())],
            save: Some(false),
            diagnostics: Some(true),
            ..run("")
        };
        let typed = Run {
            shell: Some(3),
            ..stored.clone()
        };
        remember(state.path(), typed).unwrap();
        assert_eq!(last(state.path()).unwrap(), Some(stored));
        let other = History::new(state.path()).last(Path::new("/other"));
        assert_eq!(other.unwrap(), None);
    }

    #[test]
    fn a_secret_command_stays_in_this_editor() {
        let state = tempfile::tempdir().unwrap();
        let mut history = History::new(state.path());
        for line in ["make", " TOKEN=hunter2 make"] {
            history.set_last(Path::new(ROOT), run(line));
            history.store(Path::new(ROOT), &run(line)).unwrap();
            assert_eq!(history.last(Path::new(ROOT)).unwrap(), Some(run(line)));
        }
        assert_eq!(last(state.path()).unwrap(), Some(run("make")));
        let stored = fs::read_to_string(file(state.path())).unwrap();
        assert!(!stored.contains("hunter2"));
    }

    #[test]
    fn the_latest_tasks_come_first() {
        let state = tempfile::tempdir().unwrap();
        for line in ["d", "b", "no task", "d"] {
            remember(state.path(), run(line)).unwrap();
        }
        let mut tasks = ["a", "b", "c", "d"].map(|name| Task {
            name: name.into(),
            cmd: name.into(),
            cwd: ROOT.into(),
            source: "saved",
        });
        tasks.sort_by_key(History::new(state.path()).ages(Path::new(ROOT)));
        assert_eq!(tasks.map(|task| task.name), ["d", "b", "a", "c"]);
    }

    #[test]
    fn a_newer_file_is_left_alone_and_a_damaged_one_is_set_aside() {
        let state = tempfile::tempdir().unwrap();
        let (state, path) = (state.path(), file(state.path()));
        remember(state, run("make")).unwrap();

        let newer = r#"{"version":2,"last":7}"#;
        fs::write(&path, newer).unwrap();
        let error = remember(state, run("make")).unwrap_err();
        assert!(error.to_string().contains("has version 2"));
        assert_eq!(fs::read_to_string(&path).unwrap(), newer);

        fs::write(&path, "{\"vers").unwrap();
        assert!(last(state).unwrap_err().to_string().contains("is damaged"));
        assert!(remember(state, run("cc")).unwrap().is_some());
        assert_eq!(last(state).unwrap(), Some(run("cc")));
        let aside = path.with_extension("damaged-1");
        assert_eq!(fs::read_to_string(aside).unwrap(), "{\"vers");
    }
}
