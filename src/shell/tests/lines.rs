//! From bytes to logical lines.

use super::*;

fn lines_at(width: usize, height: usize, text: &str) -> Vec<String> {
    let mut stream = stream(width, height);
    feed(&mut stream, text);
    let while_running = output(&stream, 0);
    stream.finish(0, Instant::now());
    assert_eq!(output(&stream, 0), while_running);
    while_running
}

fn lines(text: &str) -> Vec<String> {
    lines_at(10, 5, text)
}

#[test]
fn wrapped_rows_are_one_line_and_full_rows_are_not() {
    let text = "0123456789abcde     fg\n0123456789\nnext\n\n";
    assert_eq!(
        lines(text),
        ["0123456789abcde     fg", "0123456789", "next", ""]
    );
    assert_eq!(
        lines("123456789日本e\u{301}\tx"),
        ["123456789日本e\u{301}\tx"]
    );
}

#[test]
fn escapes_and_controls_are_left_out() {
    let text = "\x1b]0;title\x07\x1b[1;31ma\x1b[m\x1b[K\0\x1b]8;;u\x1b\\b\x1bPq#0\x1b\\_\x08c";
    assert_eq!(lines(text), ["abc"]);
}

#[test]
fn line_drawing_gives_the_characters_that_are_shown() {
    assert_eq!(lines("\x1b(0lqk\x1b(Bq\x1b)0\x0ex\x0fx"), ["┌─┐q│x"]);
}

#[test]
fn a_colour_change_at_the_edge_erases_nothing() {
    assert_eq!(lines("0123456789\x1b[m\x1b[Kab"), ["0123456789ab"]);
}

#[test]
fn bytes_that_are_not_utf8_are_kept() {
    let mut stream = stream(10, 5);
    stream.feed(b"caf\xe9\r\n\xe6\x97", None);
    stream.finish(0, Instant::now());
    assert_eq!(stream.output(0, 9), [&b"caf\xe9"[..], b"\xe6\x97"]);
}

#[test]
fn a_progress_bar_is_its_last_frame() {
    assert_eq!(lines("10%\r50%\r100%\ndone"), ["100%", "done"]);
    assert_eq!(lines("[1/2] cc\r\x1b[Ka.c:3"), ["a.c:3"]);
    assert_eq!(lines("日本語\rx"), ["x 本語"]);
}

#[test]
fn a_progress_bar_that_is_wider_than_the_window_is_too() {
    for back in ["\r", "\r\x1b[K", "\x1b[2K\r", "\x1b[2K\x1b[G"] {
        let frames = (0..400).map(|n| format!("{back}frame {n:03} of many"));
        let text = format!("above\n{}\nbelow", frames.collect::<String>());
        assert_eq!(lines(&text), ["above", "frame 399 of many", "below"]);
    }
}

#[test]
fn moving_up_counts_wrapped_rows() {
    let first = "kept\nbuilding one two\nwaiting\n";
    let erased = format!("{first}\x1b[3A\x1b[Jbuilt\n");
    assert_eq!(lines(&erased), ["kept", "built"]);
    let redrawn = format!("{first}\x1b[3A\x1b[2Kone\n\x1b[2Ktwo\n\x1b[2Kthree\n");
    assert_eq!(lines(&redrawn), ["kept", "one", "two", "three"]);
}

#[test]
fn a_display_may_be_taller_than_the_window() {
    let frame = |n: usize| format!("job {n}\n").repeat(8);
    let text = format!("kept\n{}\x1b[8A{}", frame(1), frame(2));
    assert_eq!(lines(&text)[..], [&["kept"][..], &["job 2"; 8]].concat());
}

#[test]
fn a_move_far_up_stops_at_the_top_of_the_screen() {
    assert_eq!(lines_at(10, 2, "a\nb\nc\x1b[999A\rx"), ["a", "x", "c"]);
}

#[test]
fn a_status_row_below_the_scrolling_rows_is_not_output() {
    let status = |text| format!("\x1b7\x1b[4;0f{text}\x1b8");
    let lines: String = (1..=5).map(|n| format!("{n}\n") + &status(n)).collect();
    let text = format!("\x1b7\x1b[0;3r\x1b8{lines}\x1b7\x1b[0;4r\x1b8\x1b[J");
    assert_eq!(lines_at(10, 4, &text), ["1", "2", "3", "4", "5"]);
}

#[test]
fn the_alternate_screen_is_not_output() {
    let text = "before\n\x1b[?1049h\x1b[2J\x1b[Hframe\n\x1b[?1049lafter";
    assert_eq!(lines(text), ["before", "after"]);
}

#[test]
fn frames_drawn_from_the_corner_replace_each_other() {
    assert_eq!(
        lines("\x1b[Hcpu 1\nup\x1b[J\x1b[Hcpu 2\nup\x1b[J"),
        ["cpu 2", "up"]
    );
}

#[test]
fn clearing_the_screen_loses_nothing() {
    for clear in [
        "\x1b[H\x1b[2J\x1b[3J",
        "\x1b[2J\x1b[H",
        "\x1b[1;1H\x1b[0J",
        "\x1bc",
    ] {
        assert_eq!(lines(&format!("a\nb{clear}c")), ["a", "b", "c"]);
    }
}

#[test]
fn characters_are_inserted_deleted_and_erased() {
    assert_eq!(lines("abcd\x1b[3D\x1b[2@xy"), ["axybcd"]);
    assert_eq!(lines("abcd\x1b[3D\x1b[2P"), ["ad"]);
    assert_eq!(lines("a\tb\r\x1b[2X"), ["        b"]);
    assert_eq!(lines("abcd\x1b[3D\x1b[1K"), ["  cd"]);
    assert_eq!(lines("a\nb\nc\x1b[A\x1b[M\x1b[A\x1b[L"), ["", "a", "c"]);
}

#[test]
fn text_is_whole_with_autowrap_off() {
    let text = "\x1b[?7lwider than the window\n\x1b[Awidest\x1b[?7h";
    assert_eq!(lines(text), ["widestthan the window"]);
}

#[test]
fn the_marker_for_a_missing_newline_is_not_output() {
    let zsh = format!("\x1b[7m%\x1b[27m{}\r \r", " ".repeat(9));
    let fish = format!("⏎{}\r⏎ \r\x1b[K", " ".repeat(9));
    for padding in [zsh, fish] {
        for printed in ["abc", "100%", "0123456789", "012345678", "abc\n"] {
            assert_eq!(lines(&format!("{printed}{padding}")), [printed.trim_end()]);
        }
    }
}

#[test]
fn bells_notifications_and_modes_are_handed_on() {
    let mut stream = stream(10, 5);
    let events = feed(
        &mut stream,
        "\x1b]9;a;b\x07\x1b]777;notify;c\x1b\\\x1b_x\x07\x1b[?1;2004h",
    );
    let notifications = [(9, "a;b".into()), (777, "notify;c".into())];
    assert_eq!(
        (events.bell, events.notifications),
        (false, notifications.into())
    );
    assert!(stream.bracketed_paste());
    assert!(feed(&mut stream, "\x1b[?2004l\x1b[?1049h\x07").bell);
    assert!(!stream.bracketed_paste() && stream.is_full_screen());
}

#[test]
fn the_cursors_line_keeps_the_blanks_before_the_cursor() {
    let mut stream = stream(10, 5);
    for (text, line) in [
        (">>> ", ">>> "),
        ("\n", ""),
        ("In:\x1b[C\ntool\x1b[A", "In: "),
    ] {
        feed(&mut stream, text);
        assert_eq!(lossy(&stream.cursor_line()), line);
    }
}
