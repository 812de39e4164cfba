use super::*;

fn import(file: &[u8]) -> (Vec<Text>, Vec<String>) {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("harpoon.json"), file).unwrap();
    let mut warnings = Warnings::default();
    let document = Sources::at(home.path(), "/p")
        .import(&mut warnings)
        .unwrap();
    (document.marks(None).files(), warnings.take())
}

#[test]
fn any_empty_table_may_be_an_array() {
    for file in [
        "",
        "[]",
        r#"{"projects": []}"#,
        r#"{"projects": {"/p": []}, "/p": []}"#,
        r#"{"projects": {"/p": {"mark": [], "term": {"cmds": {}}}}}"#,
    ] {
        assert_eq!(import(file.as_bytes()), (vec![], vec![]));
    }
}

#[test]
fn a_sparse_list_keeps_the_numbers_that_fit() {
    let file = br#"{"projects": {"/p": {"mark": {"marks": {"3": "c", "10000000000": "z"}}}}}"#;
    assert_eq!(import(file).0, ["z", "", "c"].map(Text::from));
}

#[cfg(unix)]
#[test]
fn names_need_not_be_utf8() {
    let file = b"{\"/p\": {\"__harpoon_files\": [\"{\\\"value\\\": \\\"caf\xE9\\\"}\"]}}";
    let (files, warnings) = import(file);
    assert_eq!(files, [Text(b"caf\xE9".into())]);
    assert!(warnings[0].contains("not UTF-8"));
}

#[test]
fn many_marks_that_do_not_fit_give_one_warning() {
    let marks = |prefix| (0..MAX_MARKS).map(move |number| format!("{prefix}{number}"));
    let items = marks("b").map(|name| serde_json::json!({ "value": name }).to_string());
    let file = serde_json::json!({
        "projects": { "/p": { "mark": { "marks": marks("a").take(900).collect::<Vec<_>>() } } },
        "/p": { "__harpoon_files": items.take(300).collect::<Vec<_>>() },
    });
    let (files, warnings) = import(file.to_string().as_bytes());
    assert_eq!((files.len(), warnings.len()), (MAX_MARKS, 1));
    assert!(warnings[0].ends_with("limit of 1000 (and 199 more)"));
}

#[test]
fn damage_is_reported() {
    let (_, warnings) = import(b"{\"projects\": {");
    assert!(
        warnings[0].contains("harpoon.json is damaged (EOF"),
        "{warnings:?}"
    );
}
