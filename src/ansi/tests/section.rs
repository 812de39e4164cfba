use super::document::Buffer;
use crate::ansi::{
    Point,
    section::{MAX_DEPTH, MAX_SECTIONS},
};

/// Each section as its first and last row, with a `+` if it is collapsed.
fn described(buffer: &Buffer) -> String {
    let sections = buffer.document.sections(buffer.lines.len()).into_iter();
    let words = sections.map(|section| {
        let sign = if section.is_collapsed { "+" } else { "" };
        format!("{}-{}{sign}", section.rows.start, section.rows.end - 1)
    });
    words.collect::<Vec<_>>().join(" ")
}

/// The sections are the same whether the log is whole or arrives a byte at a time.
#[track_caller]
fn sections(log: &str) -> String {
    let (mut whole, mut followed) = (Buffer::new(log.as_bytes()), Buffer::new(b""));
    whole.colorize(2);
    for byte in log.bytes() {
        followed.append(&[byte]);
        followed.colorize(2);
    }
    assert_eq!(described(&whole), described(&followed));
    described(&whole)
}

/// `<name` starts a section of GitLab's and `>name` ends it.
fn gitlab(script: &str) -> String {
    let words = script.split(' ').map(|word| match word.split_at(1) {
        ("<", name) => format!("\x1b[0Ksection_start:1700000000:{name}\r\x1b[0K"),
        (">", name) => format!("\x1b[0Ksection_end:1700000001:{name}\r\x1b[0K"),
        _ => word.to_owned(),
    });
    words.collect()
}

#[test]
fn groups_include_their_markers() {
    let time = "2025-03-01T10:00:00.1234567Z ";
    for prefix in ["", time, &format!("build\tRun make\t{time}")] {
        let log = ["##[group]Run", "make", "##[endgroup]", "out"].map(|row| [prefix, row].concat());
        assert_eq!(sections(&log.join("\n")), "0-2+");
    }
    assert_eq!(sections("a\n\x1b[1m::group::b\nc\n::endgroup::"), "1-3+");
    assert_eq!(sections("##[group]a\n1\n##[group]b\n2\n3"), "0-1+ 2-4");
}

#[test]
fn text_that_only_mentions_a_marker_is_no_section() {
    assert_eq!(
        sections("echo '::group::a'\nuse a::group::b;\n##[endgroup]\nx"),
        ""
    );
    assert_eq!(
        sections("section_start:now:a\r\nsection_start:1:a b\r\nx"),
        ""
    );
}

#[test]
fn gitlab_sections_nest_and_share_rows() {
    let log = gitlab("<a A\n 1\n >a <b B\n <c[collapsed=true] C\n 2\n >c 3\n >b done");
    assert_eq!(sections(&log), "0-1 3-4+ 2-5");
}

#[test]
fn a_section_that_a_failed_script_left_open_ends_with_its_parent() {
    let log = gitlab("<a A\n <b B\n error\n >a <c C\n >x 1\n >c done");
    assert_eq!(sections(&log), "1-2 0-2 3-4");
    assert_eq!(sections(&gitlab("<a >a x\n 1\n 2")), "");
}

#[test]
fn sections_follow_edits_and_a_second_pass() {
    let mut buffer = Buffer::new(gitlab("<a A\n 1\n >a x\n y").as_bytes());
    buffer.colorize(9);
    let at = |row, column| Point { row, column };
    buffer.edit(at(0, 1), at(0, 1), b"!\nnew");
    buffer.edit(at(0, 0), at(0, 0), b"top\n");
    buffer.colorize(9);
    assert_eq!(described(&buffer), "1-3");
}

#[test]
fn depth_and_number_are_limited() {
    let count = |log: String| {
        let mut buffer = Buffer::new(log.as_bytes());
        buffer.colorize(4096);
        buffer.document.sections(buffer.lines.len()).len()
    };
    assert_eq!(count(gitlab("<a A\n").repeat(1000)), MAX_DEPTH);
    assert_eq!(
        count("##[group]\n\n".repeat(MAX_SECTIONS + 9)),
        MAX_SECTIONS
    );
}
