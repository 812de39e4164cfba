use super::*;

#[test]
fn the_name_of_a_project_never_changes() {
    let store = Store::new(Path::new("/data"), Path::new("/home/me/my app"));
    assert_eq!(
        store.path(),
        Path::new("/data/tiny-term/projects/my_app-38d8f0bcc4daf36a.json")
    );
}

#[test]
fn every_write_of_another_editor_is_noticed() {
    let data = tempfile::tempdir().unwrap();
    let [mut reader, mut writer] = [(); 2].map(|()| Store::new(data.path(), Path::new("/p")));
    let lock = writer.lock().unwrap();
    for _ in 0..10 {
        reader.read().unwrap();
        assert!(!reader.is_stale() && !reader.looks_stale());
        writer.write(&lock, b"a").unwrap();
        writer.write(&lock, b"b").unwrap();
        assert!(reader.is_stale() && reader.looks_stale());
        assert!(!writer.is_stale() && !writer.looks_stale());
    }
}

#[test]
fn a_huge_file_is_neither_read_nor_written() {
    let data = tempfile::tempdir().unwrap();
    let mut store = Store::new(data.path(), Path::new("/p"));
    let lock = store.lock().unwrap();
    assert!(matches!(
        store.write(&lock, &vec![0; MAX_FILE_BYTES + 1]),
        Err(Error::Limit { .. })
    ));
    create(store.path())
        .unwrap()
        .set_len(MAX_FILE_BYTES as u64 + 1)
        .unwrap();
    assert!(matches!(store.read(), Err(Error::Limit { .. })));
}

#[test]
fn a_lock_that_is_never_released_is_given_up_on() {
    let data = tempfile::tempdir().unwrap();
    let store = Store::new(data.path(), Path::new("/p"));
    let _held = store.lock().unwrap();
    assert!(
        store
            .lock()
            .is_err_and(|error| error.to_string().contains("another editor"))
    );
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_and_its_neighbours_are_left_alone() {
    let data = tempfile::tempdir().unwrap();
    let mut store = Store::new(data.path(), Path::new("/p"));
    let (lock, dotfile) = (store.lock().unwrap(), data.path().join("marks.json"));
    let neighbour = data.path().join("marks.tmp");
    fs::write(&neighbour, "mine").unwrap();
    std::os::unix::fs::symlink(&dotfile, store.path()).unwrap();
    // The first write finds a link to a file that does not exist yet.
    for content in [b"old", b"new"] {
        store.write(&lock, content).unwrap();
        assert_eq!(fs::read(&dotfile).unwrap(), content);
    }
    assert_eq!(fs::read(neighbour).unwrap(), b"mine");
}
