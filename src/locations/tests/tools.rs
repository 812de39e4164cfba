//! What the real tools printed to a terminal, kept in `spec/locations/output`.

use super::*;

const FILES: [&str; 19] = [
    "c/Makefile",
    "c/main.c",
    "c/util.h",
    "go/calc/calc_test.go",
    "go/main.go",
    "js/app.js",
    "js/broken.js",
    "js/my module.mjs",
    "js/other.js",
    "lua/app.lua",
    "main.c",
    "py/app.py",
    "py/broken.py",
    "py/test_app.py",
    "rs/Cargo.toml",
    "rs/member/Cargo.toml",
    "rs/src/main.rs",
    "ts/app.ts",
    "ts/lib.ts",
];

/// Checks the output as it is, and as terminals of many widths would wrap it.
#[track_caller]
fn check(tool: &str, directory: &str, expected: &[&str]) {
    let project = Project::with(&FILES);
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("spec/locations/output");
    let text = project.place(&fs::read_to_string(folder.join(tool).with_extension("txt")).unwrap());
    assert_eq!(project.entries(directory, &text, None), expected);

    let ends_at = |width| {
        text.lines()
            .any(|line| line.chars().count() % width == 0 && !line.is_empty())
    };
    let places = |entries: Vec<String>| {
        let place = |entry: &String| entry.split(' ').next().unwrap().to_owned();
        entries.iter().map(place).collect::<Vec<_>>()
    };
    for width in 20..=100 {
        let entries = project.entries(directory, &wrap(&text, width), Some(&[width]));
        // A line that ends at the very edge looks wrapped, and its message may run on.
        if ends_at(width) {
            let expected = expected.iter().map(ToString::to_string).collect();
            assert_eq!(places(entries), places(expected), "{tool} at width {width}");
        } else {
            assert_eq!(entries, expected, "{tool} at width {width}");
        }
    }
}

#[test]
fn gcc_alone_and_under_make() {
    let expected = [
        "c/main.c:1 Note included here",
        "c/util.h:1:31 Warning unused variable ‘unused’ [-Wunused-variable]",
        "c/main.c:4:3 Error too many arguments to function ‘half’",
        "c/main.c:2:5 Note declared here",
        "c/main.c:5:16 Error ‘missing’ undeclared (first use in this function)",
        "c/main.c:5:16 Note each undeclared identifier is reported only once for each function \
         it appears in",
    ];
    check("gcc", "", &expected);
    check("make", "", &expected);
}

#[test]
fn clang() {
    let expected = [
        "c/main.c:1 Note included here",
        "c/util.h:1:31 Warning unused variable 'unused' [-Wunused-variable]",
        "c/main.c:4:11 Error too many arguments to function call, expected single argument 'n', \
         have 2 arguments",
        "c/main.c:2:5 Note 'half' declared here",
        "c/main.c:5:16 Error use of undeclared identifier 'missing'",
    ];
    check("clang", "", &expected);
}

#[test]
fn rustc_from_anywhere_in_a_workspace() {
    let expected = [
        "rs/src/main.rs:5:10 Error [E0308]: mismatched types",
        "rs/src/main.rs:1:4 Note function defined here",
    ];
    check("rustc", "rs", &expected);
    check("rustc", "rs/member", &expected);
}

#[test]
fn rust_panic() {
    let expected = [
        "rs/src/main.rs:2:9 Warning unused variable: `unused`",
        "rs/src/main.rs:3:22 Error no half",
        "rs/src/main.rs:3:22 Note demo::half",
        "rs/src/main.rs:6:5 Note demo::main",
    ];
    check("cargo-panic", "rs", &expected);
}

#[test]
fn go() {
    let build = [
        "go/main.go:4:2 Error count declared but not used",
        "go/main.go:5:2 Error undefined: missing",
    ];
    check("go-build", "go", &build);
    let test = ["go/calc/calc_test.go:6 Error got 1, want 2"];
    check("go-test", "go", &test);
    check("go-test", "go/calc", &test);
    let panic = [
        "go/main.go:4 Error panic: runtime error: index out of range [3] with length 0",
        "go/main.go:8 Note main.main()",
    ];
    check("go-panic", "go", &panic);
}

#[test]
fn tsc() {
    let expected = [
        "ts/app.ts:2:7 Error TS2322: Type 'number' is not assignable to type 'string'.",
        "ts/app.ts:3:1 Error TS2554: Expected 1 arguments, but got 0.",
        "ts/lib.ts:1:22 Note An argument for 'n' was not provided.",
    ];
    check("tsc", "", &expected[..2]);
    check("tsc-pretty", "", &expected);
}

#[test]
fn eslint() {
    let expected = [
        "js/app.js:1:1 Error Expected a function expression [func-style]",
        "js/app.js:4:7 Warning 'unused' is assigned a value but never used [no-unused-vars]",
        "js/other.js:1:1 Error 'console' is not defined [no-undef]",
        "js/other.js:1:13 Error 'missing' is not defined [no-undef]",
    ];
    check("eslint", "js", &expected);
}

#[test]
fn node() {
    let thrown = [
        "js/app.js:2:17 Error TypeError: Cannot read properties of undefined (reading 'port')",
        "js/app.js:5:1 Note Object.<anonymous>",
    ];
    check("node", "", &thrown);
    let syntax = ["js/broken.js:1 Error SyntaxError: Unexpected token ';'"];
    check("node-syntax", "", &syntax);
    let module = [
        "js/my module.mjs:2:9 Error RangeError: too far",
        "js/my module.mjs:4:7 Note",
    ];
    check("node-module", "", &module);
}

#[test]
fn python() {
    let chained = [
        "py/app.py:5 Warning DeprecationWarning: old",
        "py/app.py:7 Note in main",
        "py/app.py:3 Error ZeroDivisionError: division by zero",
        "py/app.py:11 Note in <module>",
        "py/app.py:9 Error ValueError: no half",
    ];
    check("python", "", &chained);
    let syntax = ["py/broken.py:1 Error SyntaxError: invalid syntax"];
    check("python-syntax", "", &syntax);
}

#[test]
fn pytest() {
    let mut expected = [
        "py/test_app.py:3 Error assert [1, 2] == [1, 3]",
        "py/test_app.py:5 Note",
        "py/app.py:3 Error ZeroDivisionError: division by zero",
    ];
    check("pytest", "py", &expected);
    expected[1] = "py/test_app.py:5 Note in test_half";
    check("pytest-short", "py", &expected);
}

#[test]
fn lua() {
    let lua = [
        "lua/app.lua:2 Error attempt to index a nil value (local 'config')",
        "lua/app.lua:2 Note in local 'port'",
        "lua/app.lua:4 Note in main chunk",
    ];
    check("lua", "", &lua);
    let luajit = [
        "lua/app.lua:2 Error attempt to index local 'config' (a nil value)",
        "lua/app.lua:2 Note in function 'port'",
        "lua/app.lua:4 Note in main chunk",
    ];
    check("luajit", "", &luajit);
}

#[test]
fn grep() {
    let expected = [
        "c/main.c:2 - int half(int n);",
        "c/main.c:4 - half(1, 2);",
        "py/app.py:2 - def half(n):",
        "py/app.py:7 - half(1)",
        "py/app.py:9 - raise ValueError(\"no half\") from error",
    ];
    check("grep", "", &expected);
}
