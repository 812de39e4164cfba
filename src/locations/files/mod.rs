//! Decides which file a printed name stands for.

mod column;
mod library;
mod packages;
mod path;
mod project;
mod source;

use std::{
    cell::{OnceCell, RefCell},
    collections::HashMap,
    path::{Path, PathBuf},
    rc::Rc,
};

pub use column::{Clues, Counting, byte_span, underlined_column};
pub use library::Origin;
use path::{completed, existing, only, spellings};
use project::Project;
use source::{Source, Sources};

use super::grammar::{Mention, extension, is_absolute};
use crate::file_url;

/// How many directories make may be in at once. Beyond that, the earliest is forgotten.
const MAX_ENTERED: usize = 64;

/// How many answers are remembered. Beyond that, the file system is asked again.
const MAX_REMEMBERED: usize = 50_000;

/// How a format's names are to be understood.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookup {
    /// As a path, though perhaps on another machine.
    Path,
    /// As a path, or as the name of the only such file in the project.
    Anywhere,
    /// As a file in the package of the method that a Java trace names.
    JvmPackage,
    /// As a file in the package that `go test` names after the package's tests.
    GoPackage,
}

/// Finds files, and remembers what it found. A clone shares that memory, and so is cheap.
#[derive(Clone, Default)]
pub struct Files {
    /// Where a relative name may be, likeliest first.
    directories: Vec<PathBuf>,
    /// The directories that make has entered and not left, the latest last.
    entered: Vec<Rc<Path>>,
    answers: Rc<RefCell<Answers>>,
    project: Rc<OnceCell<Project>>,
    sources: Rc<RefCell<Sources>>,
}

/// The kinds of question whose answers are remembered.
#[derive(Clone, Copy)]
enum Question {
    Exact,
    Mention,
    Ending,
    Package,
    Text,
}

/// How many bytes at the end of a name led to a file, and that file.
type Answer = Option<(usize, Rc<Path>)>;

/// For each kind of question, the answer for each name.
#[derive(Default)]
struct Answers([HashMap<String, Answer>; 5]);

impl Files {
    pub fn new(directories: Vec<PathBuf>) -> Self {
        Self {
            directories,
            ..Self::default()
        }
    }

    /// Makes `directory` the likeliest one.
    pub fn add_directory(&mut self, directory: PathBuf) {
        if self.directories.first() != Some(&directory) {
            self.directories.retain(|known| *known != directory);
            self.directories.insert(0, directory);
            (self.answers, self.project) = Default::default();
        }
    }

    /// Follows a line such as `make[1]: Entering directory '/a'`. Other lines change nothing.
    pub fn follow_make(&mut self, text: &str) {
        let Some((action, quoted)) = text
            .strip_suffix(['\'', '’'])
            .and_then(|it| it.split_once(" directory "))
        else {
            return;
        };
        let Some(name) = quoted.strip_prefix(['\'', '`', '‘']) else {
            return;
        };
        // ninja names its directory relative to where it was started.
        let directory = self
            .directories
            .first()
            .map_or(name.into(), |base| base.join(name));
        if action.ends_with("Entering") {
            if self.entered.len() == MAX_ENTERED {
                self.entered.remove(0);
            }
            self.entered.push(directory.into());
        } else if action.ends_with("Leaving")
            // Parallel jobs do not leave in the order in which they entered.
            && let Some(index) = self.entered.iter().rposition(|it| **it == directory)
        {
            self.entered.remove(index);
        }
        self.answers = Rc::default();
    }

    /// Forgets what a running build may have changed: which files are missing, and their text.
    pub fn refresh(&self) {
        for answers in &mut self.answers.borrow_mut().0 {
            answers.retain(|_, answer| answer.is_some());
        }
        self.sources.take();
    }

    /// The file that `name` is the path of.
    pub fn exact(&self, name: &str) -> Option<Rc<Path>> {
        self.remember_file(Question::Exact, name, || self.candidates(name).next())
    }

    /// The longest of a mention's possible names that is the path of a file, as its length, and
    /// that file.
    pub fn mentioned(&self, mention: &Mention) -> Option<(usize, Rc<Path>)> {
        self.remember(Question::Mention, mention.widest_name(), || {
            mention
                .names()
                .into_iter()
                .find_map(|name| Some((name.len(), self.exact(name)?)))
        })
    }

    /// The file that `name` is the path of, here or on another machine.
    pub fn find_by_path(&self, name: &str) -> Option<Rc<Path>> {
        self.exact(name).or_else(|| self.by_ending(name))
    }

    /// The file that a whole line names, as the heading of a list.
    pub fn heading(&self, text: &str) -> Option<Rc<Path>> {
        // Any line above a numbered one comes here, and few of them can be a name.
        let name = Some(text.trim_matches('"')).filter(|name| !name.contains(": "))?;
        self.exact(name)
            .or_else(|| is_absolute(name).then(|| self.by_ending(name))?)
    }

    /// The file for a name that a format with `lookup` gave. `scope` is the method of a Java trace
    /// or the import path of a Go package.
    pub fn find(&self, name: &str, lookup: Lookup, scope: &str) -> Option<Rc<Path>> {
        let anywhere = || {
            self.find_by_path(name)
                .or_else(|| only(self.in_project(name)))
        };
        match lookup {
            Lookup::Path => self.find_by_path(name),
            Lookup::Anywhere => anywhere(),
            Lookup::JvmPackage => packages::in_jvm_package(self, scope, name),
            Lookup::GoPackage => packages::in_go_package(self, scope, name).or_else(anywhere),
        }
    }

    /// Every file that `name` is the path of, from one directory or another, likeliest first.
    pub fn candidates<'a>(&'a self, name: &'a str) -> impl Iterator<Item = Rc<Path>> + 'a {
        spellings(name).flat_map(move |path| {
            let is_relative = path.is_relative();
            let cargo = (is_relative && name.ends_with(".rs")).then(|| self.project().cargo_root());
            // Cargo names files from the root of the workspace, and a backtrace from `./`.
            let (first, last) = match cargo.flatten() {
                root if name.starts_with("./") => (None, root),
                root => (root, None),
            };
            let absolute = (!is_relative).then_some(Path::new(""));
            let bases = first
                .into_iter()
                .chain(self.bases().filter(move |_| is_relative));
            bases.chain(last).chain(absolute).filter_map(move |base| {
                existing(&base.join(&path)).or_else(|| completed(base, name.strip_prefix("...")?))
            })
        })
    }

    /// Whether a relative name could be in several directories that are equally likely.
    pub fn is_ambiguous(&self, name: &str) -> bool {
        self.entered.len() > 1 || name.ends_with(".rs") && self.project().cargo_root().is_some()
    }

    /// The project's files whose paths end with `name`.
    pub fn in_project(&self, name: &str) -> Vec<Rc<Path>> {
        self.project().ending_with(&name.replace('\\', "/"))
    }

    /// The file that `name` is the path of from the root of the repository.
    pub fn in_repository(&self, name: &str) -> Option<Rc<Path>> {
        spellings(name).find_map(|path| existing(&self.project().root().join(path)))
    }

    pub fn origin(&self, file: &Path) -> Origin {
        let roots = self.directories.iter().map(PathBuf::as_path);
        Origin::of(file, roots.chain([self.project().root()]))
    }

    /// The text of a file. None for one that cannot be read, is not text or is too large.
    pub fn source(&self, file: &Rc<Path>) -> Option<Rc<Source>> {
        self.sources.borrow_mut().get(file)
    }

    pub fn is_binary(&self, file: &Rc<Path>) -> bool {
        let if_text = || (!source::is_binary(file)).then(|| file.clone());
        self.remember_file(Question::Text, &file.to_string_lossy(), if_text)
            .is_none()
    }

    fn by_ending(&self, name: &str) -> Option<Rc<Path>> {
        extension(name)?;
        self.remember_file(Question::Ending, name, || {
            let path =
                file_url::to_path(name.as_bytes()).map(|it| it.to_string_lossy().into_owned());
            self.project()
                .counterpart(path.as_deref().unwrap_or(name), &self.directories)
        })
    }

    fn bases(&self) -> impl Iterator<Item = &Path> {
        let entered = self.entered.iter().rev().map(|it| &**it);
        entered.chain(self.directories.iter().map(PathBuf::as_path))
    }

    fn project(&self) -> &Project {
        let directory = self
            .directories
            .first()
            .map_or(Path::new("/"), PathBuf::as_path);
        self.project.get_or_init(|| Project::around(directory))
    }

    fn remember_file(
        &self,
        question: Question,
        name: &str,
        find: impl FnOnce() -> Option<Rc<Path>>,
    ) -> Option<Rc<Path>> {
        Some(
            self.remember(question, name, || Some((name.len(), find()?)))?
                .1,
        )
    }

    fn remember(&self, question: Question, name: &str, find: impl FnOnce() -> Answer) -> Answer {
        if let Some(answer) = self.answers.borrow().0[question as usize].get(name) {
            return answer.clone();
        }
        let answer = find();
        let answers = &mut self.answers.borrow_mut().0[question as usize];
        if answers.len() == MAX_REMEMBERED {
            answers.clear();
        }
        answers.insert(name.to_owned(), answer.clone());
        answer
    }
}
