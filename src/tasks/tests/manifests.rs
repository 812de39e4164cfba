//! package.json, Cargo.toml, go.mod and pyproject.toml.

use super::commands;

#[test]
fn scripts_keep_their_order() {
    let json = r#"{"scripts":{"test":"a","//":["note"],"build:css":"b","a b; c":"d","-x":""}}"#;
    assert_eq!(
        commands(&[("package.json", json)]),
        ["npm run test", "npm run build:css", "npm run 'a b; c'"]
    );
    assert!(commands(&[("package.json", r#"{"scripts":null}"#)]).is_empty());
}

#[test]
fn the_lock_file_names_the_package_manager() {
    let json = r#"{"packageManager":"yarn@4.1.0","scripts":{"a":""}}"#;
    for (lock, expected) in [
        ("package-lock.json", "npm run a"),
        ("pnpm-lock.yaml", "pnpm run a"),
        ("yarn.lock", "yarn run a"),
        ("bun.lock", "bun run a"),
        ("bun.lockb", "bun run a"),
        ("no-lock", "yarn run a"),
    ] {
        assert_eq!(commands(&[("package.json", json), (lock, "")]), [expected]);
    }
}

#[test]
fn cargo_runs_each_program_and_example() {
    let package = (
        "Cargo.toml",
        "[package]\nname = 'app'\nedition.workspace = true",
    );
    let main = ("src/main.rs", "");
    assert_eq!(
        commands(&[("Cargo.toml", "[workspace]")]),
        ["cargo build", "cargo check", "cargo test", "cargo clippy"]
    );
    assert_eq!(commands(&[package, main])[4..], ["cargo run"]);
    let more = [("src/bin/b/main.rs", ""), ("examples/c.rs", "")];
    assert_eq!(
        commands(&[package, main, more[0], more[1]])[4..],
        [
            "cargo run --bin app",
            "cargo run --bin b",
            "cargo run --example c"
        ]
    );
    let renamed = "[package]\nname = 'app'\n[[bin]]\nname = 'x'\npath = 'src/main.rs'";
    assert_eq!(
        commands(&[("Cargo.toml", renamed), main])[4..],
        ["cargo run"]
    );
}

#[test]
fn a_go_module_runs_its_main_file() {
    assert_eq!(
        commands(&[("go.mod", "// c\nmodule a"), ("main.go", "")]),
        [
            "go build ./...",
            "go test ./...",
            "go vet ./...",
            "go run ."
        ]
    );
}

#[test]
fn pytest_needs_a_sign_that_it_is_used() {
    for toml in [
        "[tool.pytest.ini_options]",
        "[dependency-groups]\ndev = ['pytest>=8']",
        "[tool.poetry.group.dev.dependencies]\npytest = '^8'",
    ] {
        assert_eq!(commands(&[("pyproject.toml", toml)]), ["pytest"]);
    }
    let plain = ("pyproject.toml", "[project]\nname = 'a' # pytest");
    assert!(commands(&[plain]).is_empty());
    assert_eq!(
        commands(&[plain, ("tests/test_a.py", ""), ("uv.lock", "")]),
        ["uv run pytest"]
    );
}
