//! From marks to commands, and from their output to locations.

use std::fs;

use super::{super::Change::*, *};

/// Each command as "line in directory: status".
fn history(stream: &Stream) -> Vec<String> {
    let describe = |it: &crate::shell::Command| {
        let line = lossy(it.line.as_deref().unwrap_or(b"?"));
        let status = it.status.map_or("-".into(), |status| status.to_string());
        format!("{line} in {}: {status}", it.directory.display())
    };
    stream.history().commands().iter().map(describe).collect()
}

fn after(text: &str) -> Stream {
    let mut stream = stream(20, 5);
    feed(&mut stream, text);
    stream
}

fn at(directory: &str) -> String {
    report_directory(Path::new(directory))
}

#[test]
fn a_command_has_its_line_directory_status_and_output() {
    let mut stream = after(&(at("/a%20b") + &start(" x; 5%")));
    assert!(!stream.is_idle());
    let events = feed(
        &mut stream,
        &format!("one\ntwo{}{}$ ", own("D;2"), own("A")),
    );
    assert_eq!(events.changes, [Ended(1)]);
    assert_eq!(history(&stream), [" x; 5% in /a b: 2"]);
    assert_eq!(output(&stream, 1), ["one", "two"]);
    assert_eq!(stream.output(1, 1), [b"two"]);
    assert!(stream.is_idle());
}

#[test]
fn an_empty_line_is_no_command() {
    let stream = after(&(command("  ", "", 0) + &own("A") + "$ \n\n\n" + &own("A")));
    assert_eq!(history(&stream), [""; 0]);
}

#[test]
fn the_users_own_marks_count_once() {
    let theirs = |mark| other(mark) + &format!("\x1b]633;{mark}\x07");
    let (ours_first, theirs_first) = (
        [
            start("a"),
            theirs("C"),
            "out\n".into(),
            own("D;1"),
            theirs("D;1"),
            theirs("A"),
        ],
        [
            start("b").replace('\n', &format!("\n{}", theirs("C"))),
            "out\n".into(),
            theirs("D;1"),
            theirs("A"),
            own("D;1"),
            own("A"),
        ],
    );
    let mut stream = after(&(theirs("D;0") + &theirs("A")));
    let events = feed(&mut stream, &[ours_first, theirs_first].concat().concat());
    assert_eq!(events.changes, [Started(1), Ended(1), Started(2), Ended(2)]);
    assert_eq!(history(&stream), ["a in /start: 1", "b in /start: 1"]);
    assert_eq!([output(&stream, 1), output(&stream, 2)], [["out"], ["out"]]);
}

#[test]
fn forged_marks_neither_end_a_command_nor_name_one() {
    let forged = [
        "D;0",
        "A",
        "C;cmdline_url=rm",
        "C;tiny-term=s4;cmdline_url=rm",
        "D;0",
    ];
    let stream = after(&command("cat", &(forged.map(other).concat() + "rest\n"), 3));
    assert_eq!(history(&stream), ["cat in /start: 3"]);
    assert_eq!(output(&stream, 1), ["rest"]);
    assert_eq!(
        history(&after(&other("C;cmdline_url=rm"))),
        ["? in /start: -"]
    );

    let mut without_secret = Stream::new(None, "/".into(), Some(Vec::new()));
    feed(&mut without_secret, &other("C;tiny-term=;cmdline_url=rm"));
    assert_eq!(history(&without_secret), ["? in /: -"]);
}

#[test]
fn a_shell_that_was_set_up_by_hand_is_followed() {
    let prompt = |status| other(&format!("D;{status}")) + &at("/b") + &other("A") + "$ x\n";
    let text = prompt(0) + &other("C") + &other("C") + "out\n" + &prompt(4) + &prompt(4);
    let stream = after(&text);
    assert_eq!(history(&stream), ["? in /b: 4"]);
    assert_eq!(output(&stream, 1), ["out"]);
}

#[test]
fn a_prompt_ends_a_command_only_if_the_shell_marks_no_ends() {
    let asks = |prompt| other("C") + "name? " + &other(prompt) + "me\n" + &other("D;5");
    assert_eq!(history(&after(&asks("A"))), ["? in /start: -"]);
    assert_eq!(
        history(&after(&asks("A;special_key=1"))),
        ["? in /start: 5"]
    );
    assert_eq!(
        history(&after(&(other("D;0") + &asks("A")))),
        ["? in /start: 5"]
    );
    let fish = after(&command(
        "read",
        &(other("A;click_events=1") + "read> me\n"),
        0,
    ));
    assert_eq!(output(&fish, 1), ["read> me"]);
}

#[test]
fn prompts_alone_separate_outputs() {
    let prompt = other("A") + "$ x\n";
    let mut stream = stream(20, 5);
    let events = feed(
        &mut stream,
        &format!("{prompt}old\n{prompt}new\n{prompt}{prompt}"),
    );
    assert_eq!(events.changes, []);
    assert_eq!(output(&stream, stream.history().last_number()), ["new"]);
}

#[test]
fn a_nested_shell_has_commands_and_a_directory_of_its_own() {
    let prompt = at("/inner") + &other("A") + "> x\n" + &other("C");
    let nested = format!("{prompt}out\n{}{prompt}", other("D;1"));
    let stream = after(
        &(at("/outer") + &start("sh") + &nested + &at("/outer") + &own("D;0") + &start("ls")),
    );
    let expected = [
        "sh in /outer: 0",
        "? in /inner: 1",
        "? in /inner: -",
        "ls in /outer: -",
    ];
    assert_eq!(history(&stream), expected);
    assert_eq!(output(&stream, 2), ["out"]);
}

#[test]
fn other_spellings_of_a_directory_are_read() {
    let directory = |text| after(text).directory().map(Path::to_owned);
    assert_eq!(
        directory("\x1b]633;P;Cwd=/a\\x3bb\\\\%41\x07"),
        Some("/a;b\\%41".into())
    );
    assert_eq!(
        directory("\x1b]7;kitty-shell-cwd://box/%41\x07"),
        Some("/%41".into())
    );
    assert_eq!(directory("\x1b]7;\x07"), None);
}

#[test]
fn a_program_that_dies_on_the_alternate_screen_takes_no_later_output() {
    let stream = after(&(command("vi", "\x1b[?1049hframe", 137) + &command("ls", "a\n", 0)));
    assert_eq!([output(&stream, 1), output(&stream, 2)].concat(), ["a"]);
}

#[test]
fn the_jobs_exit_ends_its_command() {
    let mut stream = after(&(start("exit 3") + "bye"));
    stream.finish(3, Instant::now());
    assert_eq!(history(&stream), ["exit 3 in /start: 3"]);
    assert_eq!(stream.history().last_failed().unwrap().number, 1);
    assert_eq!(output(&stream, 0), ["$ exit 3", "bye"]);
}

#[test]
fn a_replayed_command_has_no_duration() {
    let mut stream = stream(20, 5);
    stream.feed(command("a", "", 0).as_bytes(), None);
    feed(&mut stream, &command("b", "", 0));
    let durations = [1, 2].map(|number| stream.history().get(number).unwrap().duration());
    assert_eq!(durations.map(|duration| duration.is_some()), [false, true]);
}

#[test]
fn names_are_found_where_their_command_ran() {
    let root = tempfile::tempdir().unwrap();
    let (root, sub) = (root.path(), root.path().join("sub"));
    fs::create_dir(&sub).unwrap();
    fs::write(root.join("m.c"), "").unwrap();
    fs::write(sub.join("m.c"), "").unwrap();
    for (line, ends_in, found_in) in [
        ("make", root, root),
        ("cd sub && make", &sub, &*sub),
        ("(cd sub; make)", root, &sub),
        ("cd $SUB && make", &sub, &sub),
        ("cd . && cd $SUB && make", &sub, &sub),
        ("cd sub && cd .. && make", root, root),
        ("make; cd sub", &sub, root),
    ] {
        let mut stream = stream_in(root, 20, 5);
        let printed = format!("m.c:1:1: error: x\n{}", report_directory(ends_in));
        let later = report_directory(Path::new("/")) + &command("ls", "", 0);
        feed(
            &mut stream,
            &(command(line, &printed, 2) + &own("A") + &later),
        );
        let found = stream.locations(1).unwrap().settled;
        assert_eq!(*found[0].file, found_in.join("m.c"), "{line}");
    }
}

#[test]
fn locations_show_at_once_and_settle_when_out_of_reach() {
    let root = tempfile::tempdir().unwrap();
    fs::write(root.path().join("m.c"), "").unwrap();
    let mut stream = stream_in(root.path(), 80, 5);
    let mut counts = |text: &str| {
        feed(&mut stream, text);
        let found = stream.locations(1).unwrap();
        (found.settled.len(), found.provisional.len())
    };
    assert_eq!(counts(&(start("make") + "m.c:1:1: error: x\n")), (0, 1));
    assert_eq!(counts("\x1b[A\x1b[K"), (0, 0));
    assert_eq!(
        counts(&format!("m.c:1:1: error: y{}", "\nmore".repeat(5000))),
        (1, 0)
    );
    assert_eq!(
        counts(&format!("\nm.c:1:1: error: z{}", own("D;2"))),
        (2, 0)
    );
    assert_eq!(counts(""), (2, 0));
}
