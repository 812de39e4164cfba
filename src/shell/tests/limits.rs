use std::fs;

use super::{
    super::{parser::MAX_SEQUENCE_BYTES, transcript::MAX_LINE_BYTES},
    *,
};

#[test]
fn the_oldest_text_goes_and_its_locations_stay() {
    let root = tempfile::tempdir().unwrap();
    fs::write(root.path().join("m.c"), "").unwrap();
    let flood: String = (0..20_000).map(|n| format!("line {n}\n")).collect();
    let build = format!("m.c:1:1: error: x\n{flood}");
    let in_shell = command("old", "m.c:1:1: error: x\n", 1) + &start("make") + &build;
    for (text, numbers) in [(&build, 0..=0), (&in_shell, 1..=2)] {
        let mut stream = stream_in(root.path(), 80, 24);
        stream.max_text_bytes = 64 << 10;
        feed(&mut stream, text);
        stream.finish(1, Instant::now());
        let kept = output(&stream, *numbers.end());
        assert!((1000..10_000).contains(&kept.len()));
        assert_eq!(kept.last().unwrap(), "line 19999");
        for number in numbers {
            assert_eq!(stream.locations(number).unwrap().settled.len(), 1);
        }
    }
}

#[test]
fn scanning_ahead_in_slices_finds_the_same_locations() {
    let root = tempfile::tempdir().unwrap();
    fs::write(root.path().join("m.c"), "").unwrap();
    let mut stream = stream_in(root.path(), 80, 24);
    feed(
        &mut stream,
        &command("make", &"m.c:1:1: error: x\nmore\n".repeat(500), 1),
    );
    let slices = (1..).find(|_| stream.scan_ahead(1, 300));
    assert_eq!(slices, Some(4));
    assert_eq!(stream.locations(1).unwrap().settled.len(), 500);
}

#[test]
fn the_oldest_commands_are_forgotten_and_numbers_stay() {
    let mut stream = stream(80, 24);
    stream.session.history.max_bytes = 10_000;
    (1..=500).for_each(|n| drop(feed(&mut stream, &command("x", &format!("{n}\n"), 1))));
    assert!(stream.history().commands().len() < 100);
    assert!(stream.history().get(1).is_none() && stream.locations(1).is_none());
    assert_eq!(output(&stream, 500), ["500"]);
}

#[test]
fn an_endless_line_is_broken_and_nothing_of_it_is_lost() {
    let mut stream = stream(80, 24);
    feed(&mut stream, &"é".repeat(MAX_LINE_BYTES));
    let lines = output(&stream, 0);
    assert_eq!((lines.len(), lines.concat().len()), (2, 2 * MAX_LINE_BYTES));
}

#[test]
fn a_command_line_that_is_too_long_is_dropped_whole() {
    let text = command(&"x".repeat(2 * MAX_SEQUENCE_BYTES), "out", 1);
    for piece in [4000, text.len()] {
        let mut stream = stream(80, 24);
        (text.as_bytes().chunks(piece)).for_each(|piece| drop(stream.feed(piece, None)));
        let command = stream.history().get(1).unwrap();
        assert_eq!((&command.line, command.status), (&None, Some(1)));
    }
}

#[test]
fn a_flood_of_notifications_gives_the_last_ones() {
    let flood: String = (0..1000).map(|n| format!("\x1b]9;{n}\x07")).collect();
    let notifications = feed(&mut stream(80, 24), &flood).notifications;
    assert_eq!(
        (notifications.len(), &*notifications[63].1),
        (64, &b"999"[..])
    );
}

#[test]
fn combining_marks_cannot_grow_a_row_for_ever() {
    let mut stream = stream(80, 24);
    feed(&mut stream, &format!("e{}", "\u{301}\t".repeat(100_000)));
    assert!(output(&stream, 0).concat().len() < 20_000);
}
