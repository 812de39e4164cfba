//! Which file a name stands for, in the list and under the cursor.

use super::*;

#[test]
fn the_cursor_follows_every_spelling() {
    let project = Project::with(&["src/a.c"]);
    let with_line = [
        "N:2",
        "N 2",
        "N#2",
        "N, 2",
        "N(2)",
        "N (2)",
        "N: (2)",
        "N[2]",
        "N [2]",
        "N: [2]",
        "N#L2",
        "N#L2-L3",
        "N line 2",
        "N: line 2",
        "N:line 2",
        "N on line 2",
        "at N line 2.",
        "line 2 in N",
        "'N',2",
        "\"N\", line 2",
        "\"N\" on line 2",
        "\"N\", lines 2-3",
        "@N:2",
        "N:2-3",
        "[N:2]",
        "(N:2)",
    ];
    let with_column = [
        "N:2:3",
        "N:2.3",
        "N:2:3-5",
        "N:2.3-3.1",
        "N:2:3-3.1",
        "N 2:3",
        "N 2.3",
        "N#2:3",
        "N(2,3)",
        "N(2, 3)",
        "N (2, 3)",
        "N: (2,3)",
        "N(2:3)",
        "N[2,3]",
        "N [2, 3]",
        "N: [2, 3]",
        "N:[2,3]",
        "\"N\",2:3",
        "'N',2.3-5",
        "N on line 2, column 3",
        "\"N\": line 2, col 3",
        "\"N\" line 2 column 3",
        "\"N\", line 2, character 3",
        "\"N\", lines 2-3, characters 3-5",
        "N\u{a0}(2,\u{a0}3)",
        "N#L2C3",
    ];
    let cases = [
        (&["N", "@N", "<N>"][..], ""),
        (&with_line, ":2"),
        (&with_column, ":2:3"),
    ];
    for (spellings, position) in cases {
        for spelling in spellings {
            for text in [spelling.to_string(), format!("see {spelling} there")] {
                let target = project.target(&text.replace('N', "src/▸a.c"), None);
                assert_eq!(target, Some(format!("src/a.c{position}")), "{text}");
            }
        }
    }
}

#[test]
fn the_cursor_reads_the_names_that_git_prints() {
    let project = Project::with(&[".git/HEAD", "src/a.c", "b/src/a.c", "é.c"]);
    for (text, expected) in [
        ("--- a/src/▸a.c", "src/a.c"),
        ("+++ b/src/▸a.c", "src/a.c"),
        ("diff --git a/src/a.c b/▸src/a.c", "src/a.c"),
        ("modified: b/src/▸a.c", "b/src/a.c"),
        ("+++ \"b/\\303\\251▸.c\"", "é.c"),
        ("?? \"\\303▸\\251.c\"", "é.c"),
    ] {
        assert_eq!(
            project.target(text, None).as_deref(),
            Some(expected),
            "{text}"
        );
    }
}

#[test]
fn a_bare_name_is_searched_among_the_files_of_the_project() {
    let project = Project::with(&[
        "a.c",
        "lib/one.h",
        "lib/two.h",
        "app/x/two.h",
        "node_modules/p/one.h",
        "build/one.h",
    ]);
    for (text, expected) in [
        ("see ▸one.h:2", Some("lib/one.h:2")),
        ("see ▸two.h", Some("lib/two.h or app/x/two.h")),
        ("see x/▸two.h", Some("app/x/two.h")),
        ("a.c:1: error: unlike ▸one.h", Some("lib/one.h")),
        ("a.c:1: error: unlike ▸gone.h", Some("a.c:1")),
        ("see /app/lib/▸one.h", Some("lib/one.h")),
        ("see /usr/include/lib/▸one.h", None),
    ] {
        assert_eq!(project.target(text, None).as_deref(), expected, "{text}");
    }
    assert_eq!(project.entries("", "one.h:2: error: x", None), [""; 0]);
}

#[test]
fn the_cursor_reaches_calls_that_the_list_leaves_out() {
    let project = Project::with(&[
        "src/com/ex/App.java",
        "lib/App.java",
        "a.js",
        "node_modules/b.js",
    ]);
    let trace = "Error: x\n\tat com.ex.App.f(App.java:2)\n";
    let repeated = format!("{trace}{}", trace.replace("App.java", "▸App.java"));
    assert_eq!(
        project.target(&repeated, None).as_deref(),
        Some("src/com/ex/App.java:2")
    );
    let library = "Error: x\n  ▸at f (node_modules/b.js:1:2)\n  at g (a.js:2:1)";
    assert_eq!(
        project.target(library, None).as_deref(),
        Some("node_modules/b.js:1:2")
    );
    assert_eq!(
        project.entries("", &library.replace('▸', ""), None),
        ["a.js:2:1 Error Error: x"]
    );
}

#[test]
fn a_library_is_listed_only_for_an_error_that_has_no_other_place() {
    let project = Project::with(&["node_modules/b.js"]);
    let call = "  at f (node_modules/b.js:1:2)";
    assert_eq!(
        project.entries("", &format!("Trace: here\n{call}"), None),
        [""; 0]
    );
    assert_eq!(
        project.entries("", &format!("Error: x\n{call}"), None),
        ["node_modules/b.js:1:2 Error Error: x"]
    );
}

#[test]
fn cargo_names_files_from_the_root_of_its_workspace() {
    let project = Project::with(&["src/lib.rs", "member/src/lib.rs"]);
    project.write("member/Cargo.toml", "[package]\n");
    let output = "error: x\n --> src/lib.rs:1:1";
    for (manifest, expected) in [
        ("[workspace]\n", "src/lib.rs"),
        ("[package]\n", "member/src/lib.rs"),
    ] {
        project.write("Cargo.toml", manifest);
        assert_eq!(
            project.entries("member", output, None),
            [format!("{expected}:1:1 Error x")]
        );
    }
}

#[test]
fn a_url_is_whole_wherever_it_is_wrapped() {
    let project = Project::with(&[]);
    let url = "https://example.com:8080/a_(b)/c.js:3?d=e&f=1#g";
    for text in [
        format!("see {url}."),
        format!("[docs]({url}), or"),
        format!("'{url}'"),
    ] {
        for width in 12..40 {
            let rows = wrap(&text, width);
            let found = project.read("", &rows, Some(&[width]), |output| output.url(1, 0));
            assert_eq!(found.as_deref(), Some(url), "{rows}");
        }
    }
    assert_eq!(
        project.read("", "see https://example.com", None, |output| output
            .url(0, 1)),
        None
    );
}
