use std::process::{Child, Command, Stdio};

use super::*;

fn cat_in(directory: &std::path::Path) -> Child {
    let mut cat = Command::new("cat");
    let cat = cat.arg("-u").current_dir(directory).stdin(Stdio::piped());
    let cat = cat.spawn().unwrap();
    await_exec(cat.id());
    cat
}

#[test]
fn sees_the_end_of_a_child_and_leaves_its_status() {
    let mut cat = cat_in("/".as_ref());
    assert!(!has_ended(cat.id()));
    drop(cat.stdin.take());
    while !has_ended(cat.id()) {
        thread::sleep(EXEC_POLL);
    }
    assert!(cat.wait().unwrap().success());
    assert!(has_ended(cat.id()));
}

#[test]
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn finds_the_directory_and_the_arguments_of_a_process() {
    let folder = tempfile::tempdir().unwrap();
    let mut cat = cat_in(folder.path());
    let expected = folder.path().canonicalize().ok();
    assert_eq!(directories(cat.id()).pop(), expected);
    // The arguments appear a moment after the flag that `await_exec` waits for.
    while system::argv(cat.id()).unwrap().is_empty() {
        thread::sleep(EXEC_POLL);
    }
    assert_eq!(system::argv(cat.id()).unwrap(), [&b"cat"[..], b"-u"]);
    cat.wait().unwrap();
}
