//! Columns in each unit, and ranges.

use super::*;

/// The text from the entry's column on, for `output` about a file `name` that holds `code`.
fn code_at(name: &str, code: &str, output: &str) -> String {
    let project = Project::with(&[]);
    project.write(name, code);
    let entries = project.read("", output, None, |output| output.entries());
    let column = entries[0].position.column.unwrap() as usize;
    code.trim_start_matches('\u{feff}')[column - 1..]
        .trim_end()
        .to_owned()
}

#[test]
fn the_column_is_that_of_the_right_character_in_every_unit() {
    let code = "\tf(\"é😀日\", it, other);\r\n";
    for (name, output) in [
        ("a.go", "a.go:1:17: bytes"),
        ("a.rs", "error: characters\n --> a.rs:1:11"),
        ("a.ts", "a.ts(1,12): error TS1: UTF-16"),
        ("a.c", "a.c:1:20: error: cells, as gcc counts"),
        ("a.c", "a.c:1:17: error: bytes, as clang counts, for 'it'"),
        ("A.java", "[ERROR] A.java:[1,18] expanded tabs"),
        (
            "a.ml",
            "File \"a.ml\", line 1, characters 16-18:\nError: bytes from 0",
        ),
        ("a.py", "a.py:1:16: E0602: bytes from 0"),
        ("a.ts", "a.ts:1:17:the bytes of a search"),
        ("a.ts", "a.ts\n1:17:the bytes of a search"),
    ] {
        assert_eq!(code_at(name, code, output), "it, other);", "{output}");
    }
}

#[test]
fn a_byte_order_mark_is_not_counted() {
    assert_eq!(
        code_at("a.ts", "\u{feff}é = it\n", "a.ts(1,5): error TS1: x"),
        "it"
    );
}

#[test]
fn a_range_ends_behind_its_last_character() {
    let project = Project::with(&["a.ml"]);
    project.write("a.hs", "é = \"é\" + it\nnext\n");
    for (output, line, column) in [
        ("a.hs:1:5-7: error: x", 1, Some(10)),
        ("a.hs:1.5-2.4: error: x", 2, Some(5)),
        ("a.hs:1-2: error: x", 2, None),
        ("a.hs#L1-L2", 2, None),
        ("File \"a.ml\", line 1, characters 0-3:", 1, Some(4)),
    ] {
        let entries = project.read("", output, None, |output| output.entries());
        assert_eq!(entries[0].end, Some(Position { line, column }), "{output}");
    }
}
