//! Text that is made to mislead, wrapped rows, and the cursor.

use proptest::{prelude::*, test_runner::RngSeed};

use super::*;

#[test]
fn times_urls_and_addresses_are_no_locations_even_where_such_files_exist() {
    let project = Project::with(&["12", "localhost", "example.com", "10.0.0.1", "db", "a.js"]);
    project.write("server", &"\0\n".repeat(9000));
    for text in [
        "▸12:30:45 started",
        "a.js\n▸12:30:45 started",
        "[▸12:30:45] ready",
        "▸localhost:8080",
        "▸server:8080: listening",
        "dial tcp ▸10.0.0.1:5432: connection refused",
        "▸db:5432: timeout",
        "▸example.com:443: no route",
        "http://localhost:3000/▸a.js:1:2: error: failed",
        "    at f (https://example.com/▸a.js:1:2)",
        "https:/▸/project/a.js:1:2",
    ] {
        let plain = text.replace('▸', "");
        assert_eq!(project.entries("", &plain, None), [""; 0], "{text}");
        assert_eq!(project.target(text, None), None, "{text}");
    }
}

#[test]
fn a_shell_that_names_itself_is_no_location() {
    let project = Project::with(&["Makefile", "bin/script"]);
    project.write("bin/sh", "\x7fELF\0\n");
    let text = "/project/bin/sh: 1: cc: not found\nmake: *** [Makefile:2: all] Error 127\n\
                /project/bin/sh: line 1: cc: command not found\nbin/script: line 1: x";
    let expected = [
        "Makefile:2 Error make: *** [Makefile:2: all] Error 127",
        "bin/script:1 Error x",
    ];
    assert_eq!(project.entries("", text, None), expected);
    assert_eq!(
        project.target("/project/bin/sh: 1: ▸cc: not found", None),
        None
    );
}

#[test]
fn a_word_inside_a_message_is_not_its_severity() {
    let project = Project::with(&["a.pl"]);
    let entries = project.entries("", "No method info at a.pl line 2.", None);
    assert_eq!(entries, ["a.pl:2 Error No method info"]);
}

#[test]
fn names_only_files_that_exist() {
    let project = Project::with(&["Makefile", "src/a b.c"]);
    let text = "gone.c:1:1: error: x\nsrc:1: x\nMakefile:2: *** stop\nsrc/a b.c:3:1: error: x";
    let expected = ["Makefile:2 Error stop", "src/a b.c:3:1 Error x"];
    assert_eq!(project.entries("", text, None), expected);
}

#[test]
fn reads_what_grep_and_ripgrep_found_as_text() {
    let project = Project::with(&[]);
    project.write("a.txt", "42 is it\n  error: x\nfound\n");
    let text = "a.txt:1:42 is it\na.txt:2:  error: x\na.txt\n3:found\n\n4:stray";
    let expected = [
        "a.txt:1 - 42 is it",
        "a.txt:2 - error: x",
        "a.txt:3 - found",
    ];
    assert_eq!(project.entries("", text, None), expected);
}

#[test]
fn looks_past_a_prefix_and_escape_sequences() {
    let project = Project::with(&["a.c"]);
    for text in [
        "web-1  | a.c:1:2: error: x",
        "12:30:45 a.c:1:2: error: x\r",
        "\x1b[1m\x1b[Ka.c:1:2:\x1b[m \x1b[31merror: \x1b[mx",
    ] {
        assert_eq!(project.entries("", text, None), ["a.c:1:2 Error x"]);
    }
}

#[test]
fn a_program_may_put_its_name_before_each_line_of_a_trace() {
    let project = Project::with(&["a.py", "a.js", "a.rs"]);
    for (text, expected) in [
        (
            "  File \"a.py\", line 2, in f\n    1 / 0\nKeyError: 1",
            "a.py:2 Error",
        ),
        ("TypeError: x\n    at f (a.js:2:3)", "a.js:2:3 Error"),
        ("warning: x\n --> a.rs:2:3", "a.rs:2:3 Warning"),
    ] {
        let prefixed: String = text.lines().map(|line| format!("prog: {line}\n")).collect();
        let entries = project.entries("", &prefixed, None);
        assert!(
            matches!(&entries[..], [entry] if entry.starts_with(expected)),
            "{entries:?}"
        );
    }
}

#[test]
fn completes_a_name_that_lua_cut_short() {
    let project = Project::with(&["plugin/lua/a.lua"]);
    let entries = project.entries("plugin", "lua: ...gin/lua/a.lua:2: x", None);
    assert_eq!(entries, ["plugin/lua/a.lua:2 Error x"]);
}

#[test]
fn an_exception_goes_to_the_innermost_file_that_exists() {
    let project = Project::with(&["a.py", "a.js"]);
    let text = "  File \"a.py\", line 1, in f\n  File \"<frozen os>\", line 9, in g\nKeyError: 1\n\
                Error: no\n    at open (node:fs:1:1)\n    at async f (a.js:2:3)";
    let expected = ["a.py:1 Error KeyError: 1", "a.js:2:3 Error Error: no"];
    assert_eq!(project.entries("", text, None), expected);
}

#[test]
fn prefers_a_wrapped_path_to_the_file_that_its_end_names() {
    let project = Project::with(&["a.c", "vendor/lib/a.c"]);
    let text = "vendor/lib/\na.c:1: x";
    assert_eq!(
        project.entries("", text, Some(&[11])),
        ["vendor/lib/a.c:1 - x"]
    );
    assert_eq!(project.entries("", text, Some(&[80])), ["a.c:1 - x"]);
}

#[test]
fn finds_the_name_under_the_cursor() {
    let project = Project::with(&["a.c", "b.c", "my (old) a.c", "é.c"]);
    for (text, expected) in [
        ("see ▸a.c:2:3 and b.c:1", "a.c:2:3"),
        ("see a.c:2:▸3 and b.c:1", "a.c:2:3"),
        ("a.c:2:3: error: unlike ‘▸b.c’", "b.c"),
        ("a.c:2:3: error: ▸no", "a.c:2:3"),
        ("  File ▸\"/project/a.c\", line 2, in f", "a.c:2"),
        ("modified: my (▸old) a.c", "my (old) a.c"),
        ("wrote ▸é.c.", "é.c"),
        ("FAILED ▸a.c::test_sum", "a.c"),
        ("(file:///project/▸a.c:2:3)", "a.c:2:3"),
        ("\x1b[1mb.c\x1b[m \x1b[31m▸a.c\x1b[m:2", "a.c:2"),
        ("a.c\n  1:1  error  x  y\n  2:3  error  ▸x  y", "a.c:2:3"),
    ] {
        let target = project.target(text, None);
        assert_eq!(target.as_deref(), Some(expected), "{text}");
    }
    assert_eq!(project.target("a.c and ▸more", None), None);
}

#[test]
fn finds_a_name_that_was_wrapped_at_a_width_now_forgotten() {
    let project = Project::with(&["src/deep/a.c"]);
    for text in ["in ▸src/de\nep/a.c:2\nend", "in src/de\n▸ep/a.c:2\nend"] {
        let target = project.target(text, Some(&[80]));
        assert_eq!(target.as_deref(), Some("src/deep/a.c:2"));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn finds_a_path_wherever_it_is_wrapped(
        name in "[a-z日本é]{1,9}(/[a-z日本é]{0,9} ?[a-z]){0,4}\\.c",
        width in 8..40_usize,
        cursor: prop::sample::Index,
    ) {
        let project = Project::with(&[&name]);
        let place = format!("{name}:12:34");
        let text = wrap(&format!("{place}: error: it broke"), width);
        let entries = project.entries("", &text, Some(&[width]));
        prop_assert_eq!(entries, [format!("{place} Error it broke")]);

        let starts: Vec<_> = text.match_indices(|c| c != '\n').map(|(at, _)| at).collect();
        let (before, after) = text.split_at(*cursor.get(&starts));
        let target = project.target(&format!("{before}▸{after}"), Some(&[width]));
        prop_assert_eq!(target, Some(place));
    }

    #[test]
    fn any_text_gives_only_files_that_exist(
        text in "(a\\.c|a\\.go|:|1|23| |  |\n|\\(|\\)|\"|'|é|日|E  |at |--> |File \"|\", line |\
                 error|Error: |in |FAIL |\\.\\.\\.|/|\x1b\\[|make: Entering directory '){0,40}",
        width in 1..12_usize,
        row in 0..4_usize,
        column in 0..40_usize,
    ) {
        let project = Project::with(&["a.c", "a.go"]);
        let files = project.read("", &text, Some(&[width]), |output| {
            let entries = output.entries().into_iter().map(Target::from);
            entries.chain(output.targets(row, column, &|_| Vec::new())).collect::<Vec<_>>()
        });
        prop_assert!(files.iter().all(|target| target.file.is_file()));
    }
}
