mod commands;
mod layout;
mod limits;
mod lines;
mod properties;

use std::{path::Path, time::Instant};

use super::{Events, Stream};
use crate::bytes::lossy;

/// A stream on a screen of the given size, whose secret is `s3`.
fn stream_in(directory: &Path, width: usize, height: usize) -> Stream {
    let mut stream = Stream::new(None, directory.into(), Some("s3".into()));
    stream.resize(width, height);
    stream
}

fn stream(width: usize, height: usize) -> Stream {
    stream_in(Path::new("/start"), width, height)
}

/// Feeds `text` as a terminal's driver would pass it on, with a return before each line feed.
fn feed(stream: &mut Stream, text: &str) -> Events {
    stream.feed(text.replace('\n', "\r\n").as_bytes(), Some(Instant::now()))
}

fn output(stream: &Stream, number: usize) -> Vec<String> {
    let lines = stream.output(number, usize::MAX);
    lines.iter().map(|line| lossy(line).into_owned()).collect()
}

/// A mark of our integration.
fn own(mark: &str) -> String {
    format!("\x1b]133;{mark};tiny-term=s3\x07")
}

/// A mark that anything else has printed.
fn other(mark: &str) -> String {
    format!("\x1b]133;{mark}\x07")
}

fn report_directory(directory: &Path) -> String {
    format!("\x1b]7;file://box{}\x07", directory.display())
}

/// The prompt, the typed `line`, and the mark of its start.
fn start(line: &str) -> String {
    let encoded = line.replace('%', "%25").replace(';', "%3B");
    let prompt = own("A");
    format!("{prompt}$ {line}\n\x1b]133;C;tiny-term=s3;cmdline_url={encoded}\x07")
}

/// A whole command in a shell with our integration.
fn command(line: &str, printed: &str, status: i32) -> String {
    start(line) + printed + &own(&format!("D;{status}"))
}
