//! The parser and the document, tested through what they give out.

mod document;
mod palette;
mod parser;
mod properties;
mod section;

use super::{Parser, Span, text::Pen};

type Output = Vec<(Vec<u8>, Vec<Span>)>;

/// The output of a stream that arrives in `chunks`, put together from its updates.
fn stream<'a>(chunks: impl IntoIterator<Item = &'a [u8]>) -> Output {
    let (mut parser, mut output) = (Parser::default(), Output::new());
    for chunk in chunks {
        parser.feed(chunk);
        let update = parser.update();
        assert!(update.first <= output.len());
        output.truncate(update.first);
        let rows = update.rows.texts().zip(&update.rows.spans);
        output.extend(rows.map(|(text, spans)| (text.to_vec(), spans.to_vec())));
    }
    output
}

fn parse(input: impl AsRef<[u8]>) -> Output {
    stream([input.as_ref()])
}

/// The pen of the text after `ESC [ params m`.
fn pen(params: &str) -> Pen {
    let spans = parse(format!("\x1b[{params}mx")).remove(0).1;
    spans
        .first()
        .map(|span| span.pen.clone())
        .unwrap_or_default()
}

/// The text, with each span in braces.
fn picture(output: &Output) -> String {
    let rows = output.iter().map(|(text, spans)| {
        let mut text = text.clone();
        for bytes in spans.iter().rev().map(Span::bytes) {
            text.insert(bytes.end, b'}');
            text.insert(bytes.start, b'{');
        }
        String::from_utf8_lossy(&text).into_owned()
    });
    rows.collect::<Vec<_>>().join("\n")
}
