mod manifests;
mod recipes;
mod vscode;

use std::{fs, path::PathBuf};

use proptest::{prelude::*, test_runner::RngSeed};

use super::*;
use crate::bytes;

/// A git repository in a temporary folder.
struct Project {
    root: PathBuf,
    _folder: tempfile::TempDir,
}

impl Project {
    fn new(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let project = Self {
            root: folder.path().to_owned(),
            _folder: folder,
        };
        for (name, content) in [(".git/HEAD", "")].iter().chain(files) {
            project.write(name, content);
        }
        project
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.root.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// From the root, with `file` in the current buffer.
    fn list(&self, file: Option<&str>) -> Listing {
        let file = file.map(|name| self.root.join(name));
        let context = Context {
            root: &self.root,
            cwd: &self.root,
            file: file.as_deref(),
        };
        list(&context, &[])
    }

    /// Each task's command, after its directory if that is not the root.
    fn commands(&self, file: Option<&str>) -> Vec<String> {
        let listing = self.list(file);
        assert_eq!(listing.faults, [""; 0]);
        let show = |task: &Task| {
            let dir = task.cwd.strip_prefix(&self.root).unwrap().display();
            let line = format!("{dir}: {}", bytes::lossy(&task.cmd));
            line.trim_start_matches(": ").to_owned()
        };
        listing.tasks.iter().map(show).collect()
    }
}

fn commands(files: &[(&str, &str)]) -> Vec<String> {
    Project::new(files).commands(None)
}

/// A sound manifest of each kind, and a broken one.
const MANIFESTS: [(&str, &str, &str); 7] = [
    ("Makefile", "a: \\\n b\n\tcc\nb:\n", "define x\na:\n"),
    ("justfile", "a:\n  cc\n\nb: a\n", "x := 'open\na:\n"),
    ("package.json", "{\"scripts\":\n{\"a\":\"\"}}\n", "{\"scr"),
    (
        ".vscode/tasks.json",
        "// c\n{\"tasks\":[{\"command\":\"a\"}]}\n",
        "{\"tasks\":3}",
    ),
    ("Cargo.toml", "[package]\nname = \"a\"\n", "[package\n"),
    ("go.mod", "module a\n\ngo 1.22\n", "go 1.22\n"),
    ("pyproject.toml", "[tool.pytest.ini_options]\n", "a = \n"),
];

#[test]
fn a_byte_order_mark_and_crlf_make_no_difference() {
    for (name, text, _) in MANIFESTS {
        let project = Project::new(&[(name, text)]);
        let expected = project.commands(None);
        assert!(!expected.is_empty(), "{name}");
        let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for content in [utf16, windows.into_bytes()] {
            project.write(name, content);
            assert_eq!(project.commands(None), expected, "{name}");
        }
    }
}

#[test]
fn a_broken_manifest_costs_only_its_own_tasks() {
    let sound = MANIFESTS.map(|(name, text, _)| (name, text));
    for (name, _, broken) in MANIFESTS {
        let others: Vec<_> = sound.into_iter().filter(|file| file.0 != name).collect();
        let project = Project::new(&others);
        let expected = project.list(None).tasks;
        project.write(name, broken);
        let Listing { tasks, faults } = project.list(None);
        assert_eq!(tasks, expected);
        assert!(
            matches!(&faults[..], [fault] if fault.contains(name) && !fault.contains('\n')),
            "{faults:?}"
        );
    }
}

#[test]
fn a_huge_or_deeply_nested_manifest_is_a_fault() {
    let deep = "[".repeat(100_000);
    let project = Project::new(&[
        (".vscode/tasks.json", &format!("{{\"args\":{deep}")),
        ("pyproject.toml", &format!("a = {deep}")),
    ]);
    let makefile = fs::File::create(project.root.join("Makefile")).unwrap();
    makefile
        .set_len(package::MAX_MANIFEST_BYTES as u64 + 1)
        .unwrap();
    assert_eq!(project.list(None).faults.len(), 3);
}

#[test]
fn the_package_of_the_file_comes_before_the_root() {
    let script = r#"{"scripts":{"test":""}}"#;
    let project = Project::new(&[
        ("pnpm-lock.yaml", ""),
        ("package.json", script),
        ("apps/Makefile", "all:"),
        ("apps/web/package.json", script),
        ("apps/api/package.json", script),
    ]);
    assert_eq!(
        project.commands(Some("apps/web/src/new.ts")),
        ["apps/web: pnpm run test", "apps: make all", "pnpm run test"]
    );
    assert_eq!(project.commands(Some("/elsewhere/a.c")), ["pnpm run test"]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn no_text_panics_or_gives_an_option(text in r#"[a-c:=$(){}\[\]\\#'"`@é \t\n-]{0,40}"#) {
        let project = Project::new(&[("Makefile", &text), ("justfile", &text)]);
        for task in project.list(None).tasks {
            prop_assert!(package::is_passable(&task.name));
        }
    }
}
