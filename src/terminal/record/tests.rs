use super::*;

/// A record as version 1 wrote it, with `settings` added and a directory in Latin-1.
fn version_1(settings: &str) -> Vec<u8> {
    let identity = b"{\"cmd\":[\"sleep\",5],\"cwd\":\"\\/caf\xE9\",\"env\":[],\"count\":2}";
    let head = br#"{"version":1,"name":"n","win":{"keys":[]},"settings":{"cwd":"/","identity":"#;
    [head, &identity[..], settings.as_bytes(), b"}}"].concat()
}

#[test]
fn version_1_gets_the_new_names() {
    let old = r#","like_snacks":true,"bang_target":false,"saved":{"id":3,"tags":["dev"]}"#;
    let mut settings = Record::parse(&version_1(old)).unwrap().settings;
    settings.remove("identity");
    let expected = json!({
        "cwd": "/",
        "side_by_side": true,
        "focus_needs_window": true,
        "send_target": false,
        "saved": { "ergoterm": { "id": 3, "tags": ["dev"] } },
    });
    assert_eq!(Value::from(settings), expected);
}

#[test]
fn bytes_of_version_1_survive_as_version_2() {
    let old = Record::parse(&version_1("")).unwrap();
    let new = Record::parse(old.format().unwrap().as_bytes()).unwrap();
    assert_eq!(old, new);
    let identity = new.identity().unwrap();
    assert_eq!(identity.cwd, bytes::to_path(b"/caf\xE9"));
    assert_eq!(
        identity.command,
        Command::Argv(vec!["sleep".into(), "5".into()])
    );
    assert_eq!(identity.count, 2);
}

#[test]
fn a_record_that_is_cut_short_anywhere_is_damaged() {
    let whole = version_1("");
    for length in 0..whole.len() {
        assert!(matches!(
            Record::parse(&whole[..length]),
            Err(Unreadable::Damaged(_))
        ));
    }
}

#[test]
fn says_what_is_wrong() {
    let why = |json: &str| Record::parse(json.as_bytes()).unwrap_err().to_string();
    assert_eq!(
        why(r#"{"version":3}"#),
        "was written by a newer tiny-term (format 3; this one reads up to 2)"
    );
    assert_eq!(why("[1]"), "is damaged (it has no version)");
    assert_eq!(why(r#"{"version":1}"#), "is damaged (missing field `name`)");
    assert_eq!(
        why(r#"{"version":2,"name":"","win":{},"settings":{"identity":{"cmd":{}}}}"#),
        "is damaged (it does not say which terminal it is)"
    );
    assert!(why(&" ".repeat(MAX_BYTES + 1)).contains("more than"));
}

#[test]
fn a_session_keeps_running_and_ended_terminals_apart() {
    let record = Record::parse(&version_1("")).unwrap();
    let json = format_session(&[(7, Some(record.clone())), (8, None)]).unwrap();
    let expected = [(7, Some(Ok(record))), (8, None)];
    let expected = expected.map(|(pid, record)| SessionBuffer { pid, record });
    assert_eq!(parse_session(json.as_bytes()).unwrap(), expected);
}

#[test]
fn one_unreadable_record_leaves_the_others_of_a_session() {
    let json = [br#"[{"version":9,"pid":1},"#, &version_1("")[..], b"]"].concat();
    let buffers = parse_session(&json).unwrap();
    assert_eq!(buffers[0].record, Some(Err(Unreadable::Newer(9))));
    assert!(matches!(buffers[1].record, Some(Ok(_))));
}
