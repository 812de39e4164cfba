//! The runs of tools in `spec/locations/samples`. The README there describes their format.

use super::*;
use crate::locations::{files::Files, formats, grammar::Line, located::Located, rows};

pub struct Sample {
    name: String,
    pub project: Project,
    pub directory: String,
    pub output: String,
    entries: Vec<String>,
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("spec/locations/samples")
}

pub fn samples() -> impl Iterator<Item = Sample> {
    let files = ["captured", "written"].map(|kind| fs::read_dir(folder().join(kind)).unwrap());
    files
        .into_iter()
        .flatten()
        .map(|file| Sample::read(&file.unwrap().path()))
}

impl Sample {
    fn read(file: &Path) -> Self {
        let mut sample = Self {
            name: file.display().to_string(),
            project: Project::with(&[]),
            directory: String::new(),
            output: String::new(),
            entries: Vec::new(),
        };
        for section in fs::read_to_string(file).unwrap().split("\n%% ").skip(1) {
            let (title, text) = section.split_once('\n').unwrap_or((section, ""));
            match title.split_once(' ').unwrap_or((title, "")) {
                ("file", name) => sample.project.write(name, text),
                ("directory", name) => sample.directory = name.to_owned(),
                ("output", _) => sample.output = text.to_owned(),
                ("entries", _) => sample.entries = text.lines().map(str::to_owned).collect(),
                _ => panic!("{}: unknown section {title}", sample.name),
            }
        }
        sample
    }

    fn scan(&self, output: &str) -> Vec<String> {
        self.scan_wrapped(output, None)
    }

    fn scan_wrapped(&self, output: &str, widths: Option<&[usize]>) -> Vec<String> {
        let entries = self.project.entries(&self.directory, output, widths);
        let root = self.project.place("/project");
        entries
            .iter()
            .map(|entry| entry.replace(&root, "/project"))
            .collect()
    }
}

#[test]
fn every_sample_gives_its_entries() {
    let mut wrong = String::new();
    for sample in samples() {
        let entries = sample.scan(&sample.output);
        if entries != sample.entries {
            wrong += &format!("\n{} gives\n{}\n", sample.name, entries.join("\n"));
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn a_prefix_on_every_line_makes_no_difference() {
    let mut wrong = String::new();
    for sample in samples() {
        let output = rows::visible(&sample.output);
        for prefix in [
            "2031-01-02T12:30:45.1234567Z ",
            "[12:30:45] ",
            "1>",
            "web-1  | ",
            "#12 0.345 ",
            "@shop/web:build: ",
            "test\tRun make\t2031-01-02T12:30:45.1Z ",
        ] {
            let prefixed: String = output
                .lines()
                .map(|line| format!("{prefix}{line}\n"))
                .collect();
            let entries = sample.scan(&prefixed);
            if entries != sample.entries {
                wrong += &format!(
                    "\n{} after {prefix:?} gives\n{}\n",
                    sample.name,
                    entries.join("\n")
                );
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

/// The width of a terminal that is not ours is all that tells where its lines were wrapped.
#[test]
fn the_common_tools_are_read_at_any_width() {
    let tools = "cargo-panic clang eslint gcc go-build go-panic go-test grep lua make node node-module \
                 node-syntax pytest pytest-short python python-syntax rustc tsc tsc-pretty";
    let places = |entries: &[String]| {
        let place = |entry: &String| entry.split(' ').next().unwrap().to_owned();
        let mut places: Vec<_> = entries.iter().map(place).collect();
        places.dedup();
        places
    };
    for tool in tools.split(' ') {
        let sample = Sample::read(&folder().join("captured").join(tool).with_extension("txt"));
        let text = sample.project.place(&sample.output);
        for width in 20..=100 {
            let entries = sample.scan_wrapped(&wrap(&text, width), Some(&[width]));
            // A line that ends at the very edge looks wrapped, and its message may run on.
            if text
                .lines()
                .any(|line| line.chars().count() % width == 0 && !line.is_empty())
            {
                assert_eq!(
                    places(&entries),
                    places(&sample.entries),
                    "{tool} at width {width}"
                );
            } else {
                assert_eq!(entries, sample.entries, "{tool} at width {width}");
            }
        }
    }
}

#[test]
fn every_format_has_a_sample() {
    let mut unused: Vec<_> = formats::all().iter().collect();
    for sample in samples() {
        let files = Files::new(vec![sample.project.0.path().join(&sample.directory)]);
        for line in rows::visible(&sample.project.place(&sample.output)).lines() {
            if let Some(located) = Located::read(Line::read(line), &files) {
                unused.retain(|&format| !std::ptr::eq(format, located.format));
            }
        }
    }
    let templates: Vec<_> = unused.iter().map(|format| format.template).collect();
    assert_eq!(templates, [""; 0]);
}
