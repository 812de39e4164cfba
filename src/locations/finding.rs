//! One message with its places: a single location, or all the calls of a stack trace.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    path::Path,
    rc::Rc,
};

use super::{
    Entry, Severity,
    files::{self, Clues, Counting, Files, Lookup, Origin},
    formats::Role,
    grammar::{Span, Statement},
};

#[derive(Clone)]
pub struct Finding {
    /// In the order of printing. There is at least one.
    pub places: Vec<Place>,
    /// The role of its first line.
    pub role: Role,
    /// The tool may print the same finding again, in a summary.
    pub may_repeat: bool,
    /// None for a stack trace that was only logged.
    pub statement: Option<Statement>,
    /// The code that an excerpt under the first place underlines, to the end of its line.
    pub underlined: Option<String>,
}

#[derive(Clone)]
pub struct Place {
    /// The line of output that named the place.
    pub index: usize,
    pub name: String,
    pub lookup: Lookup,
    pub file: Option<Rc<Path>>,
    pub span: Span,
    pub counting: Counting,
    /// For a call, its function.
    pub function: String,
}

impl Finding {
    /// A finding of one place, whose file is known.
    pub fn single(
        index: usize,
        file: Rc<Path>,
        span: Span,
        counting: Counting,
        statement: Statement,
    ) -> Self {
        let (name, function) = Default::default();
        let place = Place {
            index,
            name,
            lookup: Lookup::Path,
            file: Some(file),
            span,
            counting,
            function,
        };
        Self {
            places: vec![place],
            role: Role::Report,
            may_repeat: false,
            statement: Some(statement),
            underlined: None,
        }
    }

    /// Adds a call. Many tools name the innermost place twice, and then it counts once.
    pub fn add_call(&mut self, call: Place) {
        let mut earlier = self.places.iter_mut().rev();
        match earlier.find(|place| place.file.is_some() == call.file.is_some()) {
            Some(last) if last.is_same_line(&call) => {
                last.span = if last.span.start.column.is_none() {
                    call.span
                } else {
                    last.span
                };
            }
            _ => self.places.push(call),
        }
    }

    pub fn has_file(&self) -> bool {
        self.places.iter().any(|place| place.file.is_some())
    }

    /// Looks again for the files that were missing.
    pub fn find_files(&mut self, files: &Files) {
        for place in self.places.iter_mut().filter(|place| place.file.is_none()) {
            place.file = files.find(&place.name, place.lookup, &place.function);
        }
    }

    /// Looks for the files that `go test` named in the package with `import_path`.
    pub fn find_go_files(&mut self, files: &Files, import_path: &str) {
        for place in self
            .places
            .iter_mut()
            .filter(|place| place.lookup == Lookup::GoPackage)
        {
            place.file = files.find(&place.name, place.lookup, import_path);
        }
    }

    /// A number that is the same for two findings with the same places and message.
    pub fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        for place in self.places.iter().filter(|place| place.file.is_some()) {
            (&place.file, place.span).hash(&mut hasher);
        }
        self.statement.hash(&mut hasher);
        hasher.finish()
    }

    /// Appends the entries. The message goes to the innermost place in the project, and the other
    /// calls become notes. Calls in libraries are left out, unless the message has no other place.
    pub fn add_entries(mut self, files: &Files, keeps_libraries: bool, entries: &mut Vec<Entry>) {
        self.follow_excerpt(files);
        let is_trace = self.places.len() > 1 || self.role.is_call();
        let origin = |place: &Place| match &place.file {
            Some(file) if is_trace => Some(files.origin(file)),
            file => file.as_ref().map(|_| Origin::Project),
        };
        let origins: Vec<_> = self.places.iter().map(origin).collect();
        let best = origins.iter().flatten().min().copied();
        let keeps_libraries =
            keeps_libraries || best == Some(Origin::Library) && self.statement.is_some();
        let main = match self.role {
            Role::OuterCall => origins.iter().rposition(|&it| it == best),
            _ => origins.iter().position(|&it| it == best),
        };
        for (number, (place, origin)) in self.places.into_iter().zip(origins).enumerate() {
            let is_left_out = origin == Some(Origin::Library) && !keeps_libraries;
            let Some(file) = place.file.filter(|_| !is_left_out) else {
                continue;
            };
            let statement = self.statement.take_if(|_| Some(number) == main);
            let Statement { severity, text } =
                statement.unwrap_or(Statement::new(Severity::Note, place.function));
            let underlined = self.underlined.as_deref().filter(|_| number == 0);
            let clues = Clues {
                message: &text,
                underlined,
            };
            let (mut position, end) =
                files::byte_span(files, &file, place.span, place.counting, clues);
            if position.column.is_none() {
                position.column = underlined
                    .and_then(|code| files::underlined_column(files, &file, position.line, code));
            }
            entries.push(Entry {
                index: place.index,
                file,
                position,
                end,
                severity,
                message: text,
            });
        }
    }

    /// Parallel jobs of make can each have a file of the same name. The excerpt shows which is meant.
    fn follow_excerpt(&mut self, files: &Files) {
        let place = &mut self.places[0];
        let Some(code) = self
            .underlined
            .as_deref()
            .filter(|_| files.is_ambiguous(&place.name))
        else {
            return;
        };
        let has_code = |file: &Rc<Path>| {
            files::underlined_column(files, file, place.span.start.line, code).is_some()
        };
        if place.file.as_ref().is_some_and(|file| !has_code(file))
            && let Some(file) = files.candidates(&place.name).find(has_code)
        {
            place.file = Some(file);
        }
    }
}

impl Place {
    fn is_same_line(&self, other: &Self) -> bool {
        let is_same_file = if self.file.is_some() {
            self.file == other.file
        } else {
            self.name == other.name
        };
        is_same_file && self.span.start.line == other.span.start.line
    }
}
