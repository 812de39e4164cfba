//! The scanner as the stream of a terminal uses it.

use proptest::{prelude::*, sample::Index, test_runner::RngSeed};

use super::{samples::samples, *};
use crate::locations::scanner::MAX_ENTRIES;

fn places(project: &Project, entries: &[Entry]) -> Vec<String> {
    let show = |entry: &Entry| {
        format!(
            "{} {}",
            entry.index,
            project.show(&entry.file, Some(entry.position))
        )
    };
    entries.iter().map(show).collect()
}

fn scanner(project: &Project, lines: &[&str]) -> Scanner {
    let mut scanner = Scanner::new(vec![project.0.path().to_owned()]);
    lines.iter().for_each(|line| scanner.push(line));
    scanner
}

#[test]
fn a_copy_can_be_flushed_at_any_line_without_changing_the_result() {
    for sample in samples() {
        let text = sample.project.place(&sample.output);
        let mut scanner = Scanner::new(vec![sample.project.0.path().join(&sample.directory)]);
        let mut entries = Vec::new();
        for line in rows::split(&rows::visible(&text)) {
            scanner.push(line);
            entries.extend(scanner.take_entries());
            scanner.clone().flush();
        }
        scanner.finish(None);
        entries.extend(scanner.take_entries());
        assert_eq!(
            entries,
            sample
                .project
                .read(&sample.directory, &text, None, |it| it.entries())
        );
    }
}

#[test]
fn an_entry_settles_without_a_flush_after_a_few_lines() {
    let project = Project::with(&["a.c"]);
    let mut scanner = scanner(&project, &["building", "a.c:1:2: error: x"]);
    (0..30).for_each(|_| scanner.push("building"));
    assert_eq!(places(&project, &scanner.take_entries()), ["1 a.c:1:2"]);
}

#[test]
fn a_file_that_the_build_makes_is_found_later() {
    let project = Project::with(&[]);
    let mut scanner = scanner(&project, &["made.c:1: warning: x"]);
    scanner.flush();
    project.write("made.c", "");
    scanner.flush();
    scanner.push("made.c:2: warning: x");
    scanner.finish(None);
    assert_eq!(
        places(&project, &scanner.take_entries()),
        ["1 made.c:2", "0 made.c:1"]
    );
}

#[test]
fn a_name_is_also_looked_for_where_the_command_ended() {
    let project = Project::with(&["sub/a.py"]);
    let mut scanner = scanner(&project, &["  File \"a.py\", line 2, in f", "KeyError: 1"]);
    scanner.finish(Some(project.0.path().join("sub")));
    let entries = scanner.take_entries();
    assert_eq!(places(&project, &entries), ["0 sub/a.py:2"]);
    assert_eq!(entries[0].message, "KeyError: 1");
}

#[test]
fn the_first_entries_are_kept_up_to_the_limit() {
    let project = Project::with(&["a.c"]);
    let mut scanner = scanner(&project, &[]);
    (1..=MAX_ENTRIES + 2).for_each(|line| scanner.push(&format!("a.c:{line}: x")));
    scanner.finish(None);
    let entries = scanner.take_entries();
    assert_eq!(entries.len(), MAX_ENTRIES);
    assert_eq!(entries[MAX_ENTRIES - 1].position.line as usize, MAX_ENTRIES);
}

#[test]
fn directories_that_make_never_leaves_are_forgotten_from_the_earliest() {
    let project = Project::with(&["0/first.c", "4999/last.c"]);
    let mut scanner = scanner(&project, &[]);
    (0..5000).for_each(|it| scanner.push(&format!("make: Entering directory '{it}'")));
    ["first.c:1: x", "last.c:1: x"]
        .iter()
        .for_each(|line| scanner.push(line));
    scanner.finish(None);
    assert_eq!(
        places(&project, &scanner.take_entries()),
        ["5001 4999/last.c:1"]
    );
}

thread_local! {
    static SAMPLES: Vec<samples::Sample> = samples().collect();
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// Set `PROPTEST_CASES` to fuzz for longer.
    #[test]
    fn damaged_output_gives_only_files_that_exist(
        sample: Index,
        edits in prop::collection::vec(
            any::<(Index, Index)>().prop_flat_map(|at| (Just(at), 0..12_usize, "[:()\\[\\]'\"`‘’,.#^~/\\\\ \t\n0-9é日😀\u{a0}\u{301}-]{0,3}|2147483647| line |://")),
            0..24,
        ),
        cursor: (Index, Index),
        width in 4..60_usize,
    ) {
        SAMPLES.with(|samples| {
            let sample = sample.get(samples);
            let mut text: Vec<char> = sample.output.chars().collect();
            for ((from, to), length, insertion) in edits {
                let from = from.index(text.len());
                let moved: Vec<_> = text.drain(from..(from + length).min(text.len() - 1)).collect();
                text.splice(from..from, insertion.chars());
                let to = to.index(text.len());
                text.splice(to..to, moved);
            }
            let text = String::from_iter(text);
            let (row, column) = (cursor.0.index(text.lines().count()), cursor.1.index(80));
            for (text, widths) in [(&text, None), (&wrap(&text, width), Some(&[width][..]))] {
                sample.project.read(&sample.directory, text, widths, |output| {
                    let targets = output.targets(row, column, &|_| Vec::new());
                    let mut all = output.entries().into_iter().map(Target::from).chain(targets);
                    assert!(all.all(|target| target.file.is_file()));
                    assert!(output.url(row, column).is_none_or(|url| url.contains("://")));
                });
            }
        });
    }
}
