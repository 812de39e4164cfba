//! Random output. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` give a longer or another run.

use proptest::{
    prelude::*,
    sample::select,
    test_runner::{Config, RngSeed},
};

use super::*;

fn config() -> Config {
    let mut config = Config {
        failure_persistence: None,
        ..Config::default()
    };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    config
}

/// A piece of output that is likely to mean something.
fn piece() -> impl Strategy<Value = Vec<u8>> {
    let plain = [
        "\r",
        "\n",
        "\r\n",
        "\t",
        "\x08",
        "\x07",
        "\x1b",
        "\x1b7",
        "\x1b8",
        "\x1bM",
        "\x1bc",
        "\x1bE",
        "\x1b]9;",
        "\x1bP",
        "\u{9c}",
        "\x1b(0",
        "\x1b[?7l",
        "\x1b[?7h",
        "\x1b[?1049h",
        "\x1b[?1049l",
        "日",
        "\u{301}",
        "%",
        "    ",
        "\x1b[H\x1b[2J",
    ];
    let number = || select(&["", "0", "1", "2", "3", "7", "300", "99999"][..]);
    let sequence = (number(), number(), "[A-HJ-MPSX@dfrsum]");
    let mark = (select(&["A", "C", "D;1"][..]), any::<bool>());
    prop_oneof![
        4 => "[a-c]{1,12}".prop_map(String::into_bytes),
        6 => select(plain.to_vec()).prop_map(Vec::from),
        4 => sequence.prop_map(|(a, b, action)| format!("\x1b[{a};{b}{action}").into()),
        2 => mark.prop_map(|(mark, is_own)| if is_own { own(mark) } else { other(mark) }.into()),
        1 => any::<u8>().prop_map(|byte| vec![byte]),
        1 => (1..300_usize).prop_map(|count| b"x\r\n".repeat(count)),
    ]
}

fn all_outputs(stream: &mut Stream) -> Vec<Vec<Vec<u8>>> {
    stream.finish(0, Instant::now());
    let numbers = 0..=stream.history().last_number();
    numbers.map(|it| stream.output(it, usize::MAX)).collect()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn where_the_input_is_cut_makes_no_difference(
        pieces in prop::collection::vec(piece(), 0..60),
        (width, height, cut) in (2..12_usize, 1..6_usize, 1..9_usize),
    ) {
        let (mut whole, mut parts) = (stream(width, height), stream(width, height));
        let input = pieces.concat();
        whole.feed(&input, None);
        input.chunks(cut).for_each(|part| drop(parts.feed(part, None)));
        prop_assert_eq!(all_outputs(&mut whole), all_outputs(&mut parts));
    }

    #[test]
    fn no_output_size_or_rows_cause_a_panic(
        steps in prop::collection::vec((piece(), prop::option::weighted(0.1, (0..12_usize, 0..9_usize))), 0..60),
        rows in prop::collection::vec("[a-cx ]{0,4}", 1..20),
        (index, column) in (0..25_usize, 0..6_usize),
    ) {
        let mut stream = stream(8, 4);
        stream.max_text_bytes = 0x4000;
        for (piece, size) in steps {
            stream.feed(&piece, None);
            size.into_iter().for_each(|(width, height)| stream.resize(width, height));
        }
        let rows: Vec<_> = rows.iter().map(String::as_bytes).collect();
        stream.cursor_line();
        stream.locations(stream.history().last_number());
        for region in stream.regions(&rows, true) {
            prop_assert!(region.output.end <= rows.len());
        }
        if let Some(excerpt) = stream.context(&rows, index, column).excerpt {
            prop_assert!(excerpt.column <= excerpt.lines[excerpt.index].len());
        }
    }

    #[test]
    fn plain_lines_come_back_as_printed(
        lines in prop::collection::vec("([a-z %\t日é\u{301}]{0,40}[a-z])?", 0..40),
        (width, height) in (2..30_usize, 1..9_usize),
    ) {
        let mut stream = stream(width, height);
        let printed: String = lines.iter().map(|line| format!("{line}\n")).collect();
        feed(&mut stream, &command("x", &printed, 0));
        prop_assert_eq!(output(&stream, 1), lines);
    }
}
