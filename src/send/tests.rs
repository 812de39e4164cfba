//! Properties that hold for any text.

use std::path::Path;

use proptest::{prelude::*, sample::select, test_runner::RngSeed};

use super::{
    cells::{self, Syntax},
    context::{self, Entry, Value},
    lines,
    message::{Chunk, Kind, Message},
    program::{Program, Reader},
    python::Statement,
};

/// Text made of the pieces that mean something to one of the rules.
fn text() -> impl Strategy<Value = Vec<u8>> {
    let pieces =
        b"\n|\n|\r|\t|  |if a:|else|r|'|\"\"\"|\\|(|)|#|%%|```|~~~|{file}|\x1b[201~|\xc2|\x9b";
    let pieces: Vec<_> = pieces.split(|&byte| byte == b'|').collect();
    prop::collection::vec(select(pieces), 0..30).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(17),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn cells_lie_in_order_within_the_buffer(text in text()) {
        let lines = lines::split(&text);
        for syntax in [Syntax::Fences, Syntax::Markers { commentstring: b"# %s" }] {
            let mut rows = vec![];
            for cell in cells::find(&lines, syntax) {
                rows.extend([cell.extent.start, cell.body.start, cell.body.end, cell.extent.end]);
            }
            rows.push(lines.len());
            prop_assert!(rows.is_sorted(), "{rows:?}");
        }
    }

    #[test]
    fn reshaping_python_changes_only_blanks(first in text(), second in text()) {
        let visible = |text: &[u8]| -> Vec<u8> {
            text.iter().copied().filter(|it| !it.is_ascii_whitespace()).collect()
        };
        let mut statement = Statement::default();
        for (text, prompt) in [(first, ">>> "), (second, "... ")] {
            let message = Message { text, ..Message::code("") };
            let sent = statement.reshape(message.source(), Reader::Python, &Program::at(prompt, ""));
            prop_assert_eq!(visible(&sent), visible(&message.text));
        }
    }

    #[test]
    fn context_that_is_typed_has_no_control_character(template in text(), text in text()) {
        let values = [("file", Value::Entries(vec![Entry { text, ..Entry::default() }]))];
        let text = context::fill(&template, &values, Path::new("/")).unwrap();
        let message = Message { kind: Kind::Context, text, ..Message::default() };
        let chunks = message.encode(Reader::Other, &Program::default(), &mut Statement::default());
        let [Chunk::Keys(keys)] = &chunks[..] else { panic!("{chunks:?}") };
        prop_assert!(!String::from_utf8_lossy(keys).contains(char::is_control));
    }
}
