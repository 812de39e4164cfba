use super::{parse, pen, picture, stream};
use crate::ansi::{
    Attributes, Color, Rgb, Underline,
    parser::MAX_SEQUENCE_BYTES,
    screen::{MAX_COLUMN, MAX_ROWS_UP},
};

/// Each case holds for the input whole, and a byte at a time.
#[track_caller]
fn shows(cases: &[(&str, &str)]) {
    for (input, expected) in cases {
        assert_eq!(picture(&parse(input)), *expected, "{input:?}");
        assert_eq!(
            stream(input.as_bytes().chunks(1)),
            parse(input),
            "{input:?}"
        );
    }
}

#[test]
fn reads_every_form_of_a_colour() {
    let (indexed, rgb) = (
        |index| Some(Color::Indexed(index)),
        Some(Color::Rgb(Rgb([1, 0, 3]))),
    );
    for (params, expected) in [
        ("31", indexed(1)),
        ("0031", indexed(1)),
        ("97", indexed(15)),
        ("38;5;200", indexed(200)),
        ("38:5:200", indexed(200)),
        ("38;05;", indexed(0)),
        ("38;2;1;0;3", rgb),
        ("38;2;1;;3", rgb),
        ("38:2:1:0:3", rgb),
        ("38:2::1:0:3", rgb),
        ("31;38;5;256", indexed(1)),
        ("31;38;2;1;2", indexed(1)),
        ("31;", None),
    ] {
        assert_eq!(pen(params).style.foreground, expected, "{params}");
    }
    assert_eq!(pen("104").style.background, indexed(12));
    assert_eq!(pen("48;2;1;0;3").style.background, rgb);
    assert_eq!(pen("58:5:9").style.underline_color, indexed(9));
    assert_eq!(
        pen("38;2;300;1;1;3"),
        pen("3"),
        "a bad colour still takes its parameters"
    );
}

#[test]
fn each_attribute_has_its_own_reset() {
    let pairs = [
        "1 22", "2 22", "3 23", "4 24", "4:3 4:0", "21 24", "7 27", "8 28", "9 29",
    ];
    for pair in pairs.into_iter().chain(["33 39", "43 49", "58;5;1 59"]) {
        let (on, off) = pair.split_once(' ').unwrap();
        let other = if on == "3" { "9" } else { "3" };
        assert!(!pen(on).is_plain(), "{on}");
        assert_eq!(pen(&format!("{other};{on};{off}")), pen(other), "{pair}");
        assert!(pen(&format!("{on};0")).is_plain());
    }
    assert_eq!(pen("4:3").style.underline, Some(Underline::Curly));
    assert!(pen("4;3").style.attributes.has(Attributes::ITALIC));
}

#[test]
fn styles_carry_across_lines() {
    shows(&[
        ("a\x1b[31mb\n\nc\x1b[mD", "a{b}\n\n{c}D"),
        ("\x1b[1ma\x1b[m\x1b[1mb\x1bcc", "{ab}c"),
    ]);
}

#[test]
fn progress_bars_end_on_their_last_frame() {
    shows(&[
        ("  0%\r 50%\r100%\n", "100%\n"),
        ("long text\rshort", "shorttext"),
        ("long text\r\x1b[Kshort", "short"),
        ("long text\rshort\x1b[K", "short"),
        ("abc\x1b[2Kd", "   d"),
        ("abcde\x1b[3G\x1b[1K", "   de"),
        ("|\x08/\x08-\x08 \x08ok", "ok"),
        ("10%\x08\x08\x0811%", "11%"),
        ("a\x1b[3Cb\x1b[2Dc\x1b[1Gd", "d  cb"),
        ("\x1b[31mabc\x1b[m\x1b[2Gx", "{a}x{c}"),
        (
            "a: 1\nb: 1\n\x1b[2A\x1b[2Ka: 2\r\x1b[2Bend",
            "a: 2\nb: 1\nend",
        ),
        ("one\ntwo\nthree\x1b[2F\x1b[Jall", "all"),
        ("one\ntwo\x1bM!\n\nthree", "one!\ntwo\nthree"),
        ("a\r\nb\nc\r\r\nd\r", "a\nb\nc\nd"),
    ]);
}

#[test]
fn columns_count_tabs_wide_characters_and_marks() {
    shows(&[
        ("a\tb\r\n", "a\tb\n"),
        ("a\tb\rc", "c\tb"),
        ("a\tb\rc\td\te", "c\td\te"),
        ("a\tb\x1b[3Gc", "a c     b"),
        ("漢字x\rab", "ab字x"),
        ("漢字x\ra", "a 字x"),
        ("abc\r漢", "漢c"),
        ("e\u{301}x\r\x1b[Cy", "e\u{301}y"),
        ("abc\re\u{301}", "e\u{301}bc"),
        ("abc\x1b[2G\u{301}", "a\u{301}bc"),
    ]);
}

#[test]
fn overstrike_is_bold_and_underline() {
    for (struck, styled) in [
        ("N\x08NA\x08A", "\x1b[1mNA"),
        ("_\x08a_\x08__\x08b", "\x1b[4ma_b"),
        ("a\x08a_\x08_", "\x1b[1ma_"),
        ("a\x08_", "\x1b[4ma"),
        ("_\x08a\x08a", "\x1b[1;4ma"),
        ("漢\x08漢字\x08\x08字", "\x1b[1m漢字"),
        ("_\x08漢__\x08\x08字", "\x1b[4m漢字"),
        ("+\x08o", "o"),
        ("\x1b[31ma\x08a", "\x1b[1;31ma"),
    ] {
        assert_eq!(parse(struck), parse(styled), "{struck:?}");
    }
}

#[test]
fn a_link_covers_its_text() {
    let output = parse("\x1b]8;id=1;http://a/b;c\x1b\\li\x1b[mnk\x1b]8;;\x07 text");
    assert_eq!(picture(&output), "{link} text");
    assert_eq!(output[0].1[0].pen.link.as_deref().unwrap(), b"http://a/b;c");
    shows(&[("\x1b]8;;a\u{9b}2J\x07text", "text")]);
}

#[test]
fn a_string_ends_at_u009c() {
    let long = format!("\x1b]0;{}\u{9c}text", "u".repeat(MAX_SEQUENCE_BYTES));
    shows(&[
        (
            "\x1b]8;;http://a\u{9c}link\x1b]8;;\u{9c} text",
            "{link} text",
        ),
        ("\x1bPdata\u{9c}text", "text"),
        // The byte 0x9c in another character ends nothing.
        ("\x1b]0;✓ Ü\x07text", "text"),
        (&long, "text"),
    ]);
    assert_eq!(parse("\x1b]8;;a\u{9c}b"), parse("\x1b]8;;a\x07b"));
}

#[test]
fn rep_repeats_the_character_just_before_it() {
    shows(&[
        ("a-\x1b[4bz", "a-----z"),
        ("漢\x1b[b", "漢漢"),
        ("abcde\rx\x1b[2b", "xxxde"),
        ("\x1b[31m=\x1b[2b\x1b[m!", "{===}!"),
        ("\x1b(0q\x1b[2b", "───"),
        ("\x1b[3ba\n\x1b[3bb\x1b[m\x1b[3b\t\x1b[3b", "a\nb\t"),
    ]);
    assert_eq!(parse("x\x1b[65535b".repeat(3))[0].0.len(), MAX_COLUMN + 2);
}

#[test]
fn ech_blanks_characters_and_leaves_the_cursor() {
    shows(&[
        ("abcdef\r\x1b[3X", "   def"),
        ("abcdef\x1b[2G\x1b[2Xx", "ax def"),
        ("abcdef\x1b[3G\x1b[99X", "ab"),
        ("漢字x\x1b[2G\x1b[X", "  字x"),
        ("ab\x1b[5Xc", "abc"),
    ]);
}

#[test]
fn erased_columns_take_the_background() {
    shows(&[
        ("abcdef\x1b[2G\x1b[1;44m\x1b[2X", "a{  }def"),
        ("abcde\x1b[3G\x1b[44m\x1b[1K", "{   }de"),
        ("\x1b[44m\x1b[K\x1b[m\x1b[3Gx", "{  }x"),
        ("abcdef\x1b[2G\x1b[1;31m\x1b[2X", "a  def"),
    ]);
}

#[test]
fn the_cursor_is_saved_and_restored_with_its_style() {
    shows(&[
        ("get \x1b7 10%\x1b8100%", "get 100%"),
        ("get \x1b[s 10%\x1b[u\x1b[Kok", "get ok"),
        ("\x1b7a: 1\nb: 1\n\x1b8a: 2\nb: 2\nend", "a: 2\nb: 2\nend"),
        ("\x1b[31m\x1b7\x1b[mab\x1b8c", "{c}b"),
        ("a\x1b8b\x1b[?u\x1b[>1uc", "abc"),
        // This is how apt draws its progress bar on the bottom row.
        (
            "a\n\x1b7\x1b[24;0f\x1b[42mProgress: [ 20%]\x1b[49m\x1b8Unpack\n",
            "a\nUnpack\n",
        ),
        ("\x1b7\x1b[Hone\ntwo\x1b8", "one\ntwo"),
    ]);
}

#[test]
fn line_drawing_becomes_box_characters() {
    shows(&[
        ("\x1b(0lqk\nx\x1b(Bok\x1b(0x\nmqj\x1b(B", "┌─┐\n│ok│\n└─┘"),
        ("\x1b)0q\x0etqu É1\x0fq", "q├─┤ É1q"),
        ("\x0eq\x1b(0\x1bcq", "qq"),
    ]);
}

#[test]
fn other_sequences_vanish() {
    for sequence in [
        "\x1b[?25l",
        "\x1b[2J",
        "\x1b[3;4H",
        "\x1b[>4;2m",
        "\x1b[1 q",
        "\x1b[1;?m",
        "\x1b(B",
        "\x1b7",
        "\x1b=",
        "\x1b]0;tïtle\x07",
        "\x1b]133;A\x1b\\",
        "\x1bPq#0\x1b\\",
        "\x1b_Ga=T\x1b\\",
        "\x1bkname\x1b\\",
        "\x07",
        "\0",
        "\x0f",
        "\x7f",
    ] {
        shows(&[(
            &format!("long enough{sequence}for a word"),
            "long enoughfor a word",
        )]);
    }
}

#[test]
fn an_open_sequence_ends_with_its_line() {
    shows(&[
        ("a\x1b]0;title\nb", "a\nb"),
        ("a\x1b]8;;http://cut\nb", "a\nb"),
        ("a\x1bPdata\nb", "a\nb"),
        ("a\x1b[31\nb", "a\nb"),
        ("a\x1b\nb", "a\nb"),
        ("a\x1b[3é\x1b[3\x1b[1mb", "aé{b}"),
    ]);
}

#[test]
fn bytes_that_are_not_utf8_are_kept() {
    assert_eq!(
        parse(b"\xff\x1b[1m\x9b\xc3\x1b[mx\xe2\x82")[0].0,
        b"\xff\x9b\xc3x\xe2\x82"
    );
    assert_eq!(parse(b"\xe9\xe8\xe7\rx")[0].0, b"x\xe8\xe7");
}

#[test]
fn moves_and_strings_are_limited() {
    assert_eq!(
        parse("\x1b[999999999C\x1b[999999999Cx")[0].0.len(),
        MAX_COLUMN + 1
    );
    shows(&[("a\x1b[999999999B\x1b[999999999C", "a")]);

    let output = parse("\n".repeat(1000) + "\x1b[999999999Ax");
    assert_eq!(output[1000 - MAX_ROWS_UP].0, b"x");

    let long = format!("\x1b]8;;{}\x07text", "u".repeat(MAX_SEQUENCE_BYTES));
    assert_eq!(picture(&stream(long.as_bytes().chunks(1000))), "text");
}

#[test]
fn a_long_line_can_be_gone_over() {
    let long = "x".repeat(100 * MAX_COLUMN);
    assert_eq!(
        picture(&parse(format!("{long}\x08y\rz"))),
        format!("z{}y", &long[2..])
    );
}
