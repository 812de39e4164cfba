mod columns;
mod lookup;
mod samples;
mod shapes;
mod streaming;

use std::{
    fs,
    path::{Path, PathBuf},
};

use tempfile::TempDir;

use super::*;

/// A folder of files, which output calls `/project`.
pub struct Project(TempDir);

impl Project {
    fn with(names: &[&str]) -> Self {
        let project = Self(TempDir::new().unwrap());
        for name in names {
            project.write(name, "one\ntwo\nthree\n");
        }
        project
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn place(&self, text: &str) -> String {
        text.replace("/project", self.0.path().to_str().unwrap())
    }

    fn read<R>(
        &self,
        directory: &str,
        text: &str,
        widths: Option<&[usize]>,
        body: impl FnOnce(&Output) -> R,
    ) -> R {
        let measure = &|text: &str| text.chars().map(cells).sum();
        body(&Output {
            text: &self.place(text),
            directories: &[self.0.path().join(directory)],
            wrapping: widths.map(|widths| Wrapping { widths, measure }),
        })
    }

    fn show(&self, file: &Path, position: Option<Position>) -> String {
        let name = file.strip_prefix(self.0.path()).unwrap_or(file).display();
        match position.map(|Position { line, column }| (line, column)) {
            Some((line, Some(column))) => format!("{name}:{line}:{column}"),
            Some((line, None)) => format!("{name}:{line}"),
            None => name.to_string(),
        }
    }

    fn entries(&self, directory: &str, text: &str, widths: Option<&[usize]>) -> Vec<String> {
        let show = |entry: &Entry| {
            let place = self.show(&entry.file, Some(entry.position));
            let severity = entry.severity.map_or("-".into(), |it| format!("{it:?}"));
            format!("{place} {severity} {}", entry.message)
        };
        let entries = self.read(directory, text, widths, |output| output.entries());
        let shown = entries.iter().map(show);
        shown.map(|entry| entry.trim_end().to_owned()).collect()
    }

    /// `▸` is the cursor.
    fn target(&self, text: &str, widths: Option<&[usize]>) -> Option<String> {
        let text = self.place(text);
        let (before, after) = text.split_once('▸').unwrap();
        let (row, column) = before.split('\n').map(str::len).enumerate().last().unwrap();
        let text = [before, after].concat();
        let targets = self.read("", &text, widths, |output| {
            output.targets(row, column, &|_| Vec::new())
        });
        let shown: Vec<_> = targets
            .iter()
            .map(|it| self.show(&it.file, it.position))
            .collect();
        (!shown.is_empty()).then(|| shown.join(" or "))
    }
}

fn cells(character: char) -> usize {
    1 + usize::from(('\u{3000}'..='\u{9fff}').contains(&character))
}

/// Lays `text` out as a terminal would.
fn wrap(text: &str, width: usize) -> String {
    let (mut rows, mut used) = (String::new(), 0);
    for character in text.chars() {
        if character != '\n' && used + cells(character) > width {
            rows.push('\n');
            used = 0;
        }
        rows.push(character);
        used = (used + cells(character)) * usize::from(character != '\n');
    }
    rows
}
