//! The seed is fixed. To fuzz, set `PROPTEST_RNG_SEED` and a large `PROPTEST_CASES`.

use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
    test_runner::RngSeed,
};

use super::{Output, document::Buffer, parse, stream};
use crate::ansi::Point;

/// Between the bars are the pieces that the parser treats in some way of its own.
const PIECES: &str = "a|b|_| |word|\t|é|漢|\u{301}|\n|\n|\n|\r|\x08|\x07|\x18|\x1b|\x1b[|;|:|1|m|\
    \x1b[m|\x1b[31m|\x1b[1;44m|\x1b[38:2::1:2:3m|\x1b[K|\x1b[1K|\x1b[2K|\x1b[J|\x1b[A|\x1b[3A|\
    \x1b[B|\x1b[F|\x1b[2C|\x1b[2D|\x1b[4G|\x1b]8;;x\x07|\x1b]8;;\x1b\\|\x1b]|\x1bP|\
    \x1b[3b|\x1b[2X|\x1b7|\x1b8|\x1b[9H|\x1b(0|\x1b(B|\x1b)0|\x0e|\x0f|\u{9c}|section_start:1:a\r";

fn input() -> impl Strategy<Value = Vec<u8>> {
    let pieces: Vec<Vec<u8>> = PIECES.split('|').map(Vec::from).collect();
    let piece = prop_oneof![9 => select(pieces), 1 => vec(any::<u8>(), 1..4)];
    vec(piece, 0..60).prop_map(|pieces| pieces.concat())
}

fn cut<'a>(mut input: &'a [u8], sizes: &[usize]) -> Vec<&'a [u8]> {
    let mut chunks: Vec<_> = sizes
        .iter()
        .filter_map(|&size| input.split_off(..size.min(input.len())))
        .collect();
    chunks.push(input);
    chunks
}

fn assert_sound(output: &Output) {
    for (text, spans) in output {
        assert!(
            text.iter()
                .all(|&byte| byte == b'\t' || !byte.is_ascii_control())
        );
        let mut end = 0;
        for span in spans {
            assert!(end <= span.bytes().start && !span.bytes().is_empty() && !span.pen.is_plain());
            end = span.bytes().end;
        }
        assert!(end <= text.len());
    }
}

fn seeded() -> ProptestConfig {
    let mut config = ProptestConfig {
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    config
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_bytes_give_spans_inside_their_text(input in prop_oneof![input(), any::<Vec<u8>>()]) {
        assert_sound(&parse(input));
    }

    #[test]
    fn any_split_gives_the_same(input in input(), sizes in vec(0..12usize, 0..40)) {
        prop_assert_eq!(stream(cut(&input, &sizes)), parse(&input));
    }

    #[test]
    fn any_size_of_batch_gives_the_same(input in input(), batch in 1..5usize) {
        let mut buffer = Buffer::new(&input);
        buffer.colorize(batch);
        prop_assert_eq!(buffer.output(), parse(&input));
    }

    #[test]
    fn following_any_split_gives_the_same(input in input(), sizes in vec(1..12usize, 0..40)) {
        let mut buffer = Buffer::new(b"");
        for chunk in cut(&input, &sizes) {
            buffer.colorize(2);
            buffer.append(chunk);
        }
        buffer.colorize(2);
        prop_assert_eq!(buffer.output(), parse(&input));
    }

    #[test]
    fn edits_at_any_moment_leave_no_row_raw(
        first in input(),
        edits in vec((0..6usize, any::<[Index; 4]>(), any::<bool>(), input()), 0..6),
    ) {
        let mut buffer = Buffer::new(&first);
        for (steps, [a, b, c, d], linewise, mut text) in edits {
            (0..steps).for_each(|_| buffer.step(2));
            let mut ends = [(a, b), (c, d)].map(|(row, column)| {
                let row = row.index(buffer.lines.len());
                (row, if linewise { 0 } else { column.index(buffer.lines[row].len() + 1) })
            });
            ends.sort_unstable();
            text.truncate(12);
            text.extend((linewise && !text.is_empty()).then_some(b'\n'));
            let [start, end] = ends.map(|(row, column)| Point { row, column });
            buffer.edit(start, end, &text);
        }
        buffer.colorize(2);
        assert_sound(&buffer.output());
    }
}
