use std::fs;

use proptest::prelude::*;
use tempfile::{TempDir, tempdir};

use super::*;
use crate::project::{
    Cursor, MarkList,
    change::Edit,
    list::tests::{mark, seeded},
};

fn open(data: &TempDir) -> WorkingCopy {
    let mut copy = WorkingCopy::new(Sources::at(data.path(), "/p"));
    let _ = copy.refresh(&mut Warnings::default());
    copy
}

fn record(copy: &mut WorkingCopy, edit: Edit) -> bool {
    copy.record(Change::Marks { branch: None, edit }).unwrap()
}

fn add(copy: &mut WorkingCopy, file: &str) -> Result<()> {
    record(copy, Edit::Add(mark(file)));
    copy.save(&mut Warnings::default())
}

fn files(copy: &WorkingCopy) -> Vec<Text> {
    copy.view().marks(None).files()
}

#[test]
fn a_cursor_that_keeps_moving_is_one_change() {
    let data = tempdir().unwrap();
    let mut copy = open(&data);
    add(&mut copy, "a").unwrap();
    for row in 2..50 {
        record(
            &mut copy,
            Edit::MoveCursor("a".into(), Cursor { row, col: 0 }),
        );
    }
    assert_eq!(copy.pending.len(), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_loses_nothing() {
    let data = tempdir().unwrap();
    let mut copy = open(&data);
    add(&mut copy, "a").unwrap();
    std::os::unix::fs::symlink("/dev/full", copy.store.path().with_extension("tmp")).unwrap();
    assert!(
        add(&mut copy, "b")
            .unwrap_err()
            .to_string()
            .contains("No space left")
    );
    assert_eq!(files(&open(&data)), ["a".into()]);
    copy.save(&mut Warnings::default()).unwrap();
    assert_eq!(files(&open(&data)), ["a".into(), "b".into()]);
}

#[test]
fn each_damaged_file_is_kept_and_the_known_marks_return() {
    let data = tempdir().unwrap();
    let (mut copy, mut warnings) = (open(&data), Warnings::default());
    add(&mut copy, "a").unwrap();
    for damage in ["{1", "{2"] {
        fs::write(copy.store.path(), damage).unwrap();
        copy.refresh(&mut warnings).unwrap();
    }
    let aside = |name| fs::read_to_string(copy.store.path().with_extension(name)).unwrap();
    assert_eq!([aside("damaged-1"), aside("damaged-2")], ["{1", "{2"]);
    assert_eq!(warnings.take().len(), 2);
    assert_eq!(files(&open(&data)), ["a".into()]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 16, ..seeded() })]

    /// Editors that each save a stale view end up where one editor alone would have.
    #[test]
    fn editors_take_turns(steps in prop::collection::vec((0..3usize, "[a-e]", 0..3), 0..12)) {
        let data = tempdir()?;
        let mut editors = [open(&data), open(&data), open(&data)];
        let mut model = MarkList::new();
        for (editor, file, action) in steps {
            let editor = &mut editors[editor];
            if action > 0 && record(editor, Edit::Add(mark(&file))) {
                model.add(mark(&file))?;
            } else if action == 0 && record(editor, Edit::Remove((*file).into())) {
                model.remove(&(*file).into());
            }
            editor.save(&mut Warnings::default())?;
            prop_assert_eq!(files(&open(&data)), model.files());
        }
    }
}
