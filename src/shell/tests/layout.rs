//! From the rows of a buffer to commands and lines.

use std::ops::Range;

use super::*;

fn bytes<'a>(rows: &[&'a str]) -> Vec<&'a [u8]> {
    rows.iter().map(|row| row.as_bytes()).collect()
}

/// The number (0 for the waiting prompt), the prompt's row and the output's rows of each region.
fn regions(text: &str, rows: &[&str]) -> Vec<(usize, Option<usize>, Range<usize>)> {
    let mut stream = stream(80, 4);
    feed(&mut stream, &(text.to_owned() + &own("A") + "$ "));
    let regions = stream.regions(&bytes(rows), true).into_iter();
    let commands = regions.filter_map(|it| Some((it.number?, it.prompt, it.output)));
    commands.collect()
}

#[test]
fn rows_are_found_whatever_their_widths() {
    let text = command("a", "one two three\n\nx\n", 0) + &command("b", "", 0);
    let rows = ["$ a", "one tw", "o th", "ree", "", "x", "$ b", "$", "", ""];
    assert_eq!(
        regions(&text, &rows),
        [(1, Some(0), 1..6), (2, Some(6), 7..7)]
    );
}

#[test]
fn equal_commands_are_told_apart_when_the_first_rows_are_gone() {
    let text = command("make", "same\n", 1).repeat(3);
    let rows = ["same", "$ make", "same", "$"];
    assert_eq!(regions(&text, &rows), [(2, None, 0..1), (3, Some(1), 2..3)]);
}

#[test]
fn lines_that_were_cleared_are_passed_over() {
    let text = command("make", "same\n", 1).repeat(3) + &command("clear", "\x1b[H\x1b[2J", 0);
    // The screen had the last two rows of these, and those of `clear`.
    let rows = ["$ make", "same", "$ make", "same", "$"];
    assert_eq!(
        regions(&text, &rows),
        [(1, Some(0), 1..2), (2, Some(2), 3..4)]
    );
}

#[test]
fn a_row_that_differs_does_not_shift_the_others() {
    let text = command("make", "error here\nfailed\n", 1).repeat(3);
    let mut rows = ["$ make", "error here", "failed"].repeat(3);
    rows[6] = "$ make      12:30";
    rows.extend(["$", "", "[Process exited 0]"]);
    let expected = [(1, Some(0), 1..3), (2, Some(3), 4..6), (3, Some(6), 7..9)];
    assert_eq!(regions(&text, &rows), expected);
}

#[test]
fn a_burst_that_the_buffer_lacks_is_passed_over() {
    let burst: String = (0..5000).map(|n| format!("line {n}\n")).collect();
    let text = command("a", "1\n2\n3\n4\n5\n", 1) + &command("b", &burst, 0);
    let rows = [
        "$ a",
        "1",
        "2",
        "3",
        "4",
        "5",
        "$ b",
        "line 0",
        "line 4999",
        "$",
    ];
    assert_eq!(
        regions(&text, &rows),
        [(1, Some(0), 1..6), (2, Some(6), 7..9)]
    );
}

#[test]
fn output_without_a_newline_shares_a_row_with_the_next_prompt() {
    let text = command("a", "abc", 0) + &command("b", "d\n", 0);
    let rows = ["$ a", "abc$ b", "d", "$"];
    assert_eq!(
        regions(&text, &rows),
        [(1, Some(0), 1..2), (2, Some(1), 2..3)]
    );
}

#[test]
fn a_place_in_a_row_has_its_whole_line_and_its_commands_directory() {
    let mut stream = stream(80, 24);
    for directory in ["/one", "/two"] {
        let prompt = own("A") + &report_directory(Path::new(directory));
        feed(
            &mut stream,
            &(prompt + &command("make", "cc\n\tsee src/m.c:3\n", 2)),
        );
    }
    let rows = bytes(&[
        "$ make",
        "cc",
        "        see sr",
        "c/m.c:3",
        "$ make",
        "cc",
        "see src/m.c:3",
    ]);
    let context = stream.context(&rows, 3, 2);
    let excerpt = context.excerpt.unwrap();
    assert_eq!(context.directories, [Path::new("/one")]);
    assert_eq!(
        lossy(&excerpt.lines[excerpt.index][excerpt.column..]),
        "m.c:3"
    );
    assert_eq!(stream.context(&rows, 6, 0).directories, [Path::new("/two")]);
}
