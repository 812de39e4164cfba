//! What a shell reports about itself: its directory (OSC 7), and the marks of OSC 133 and OSC 633.

use std::path::PathBuf;

use crate::{bytes, file_url};

#[derive(Debug, PartialEq)]
pub enum Report {
    Directory(PathBuf),
    /// Any program can print a mark. Only our integration knows the secret that makes it trusted.
    Mark {
        mark: Mark,
        is_trusted: bool,
    },
}

#[derive(Debug, PartialEq)]
pub enum Mark {
    /// `A`: a prompt follows. fish 4 also sends this when its `read` asks for input.
    Prompt { is_from_fish: bool },
    /// `C`: a command's output follows. Only a trusted mark has the command's line.
    Start { line: Option<Vec<u8>> },
    /// `D`: the command has ended.
    End { status: Option<i32> },
}

impl Report {
    /// Reads an OSC sequence, given as its number and what follows that.
    pub fn read(number: u32, payload: &[u8], secret: Option<&[u8]>) -> Option<Self> {
        match number {
            7 => directory_of_url(payload).map(Self::Directory),
            133 | 633 => match payload.strip_prefix(b"P;Cwd=") {
                Some(path) => Some(Self::Directory(bytes::to_path(&unescape(path)))),
                None => read_mark(payload, secret),
            },
            _ => None,
        }
    }
}

fn read_mark(payload: &[u8], secret: Option<&[u8]>) -> Option<Report> {
    let fields = || payload.split(|&byte| byte == b';');
    let option = |name: &str| fields().find_map(|field| field.strip_prefix(name.as_bytes()));
    let is_trusted = secret.is_some() && option("tiny-term=") == secret;
    let mark = match fields().next()? {
        b"A" => Mark::Prompt {
            is_from_fish: option("special_key=").or(option("click_events=")).is_some(),
        },
        b"C" => Mark::Start {
            line: (option("cmdline_url=").filter(|_| is_trusted)).map(file_url::decode),
        },
        b"D" => Mark::End {
            status: (fields().nth(1)).and_then(|field| str::from_utf8(field).ok()?.parse().ok()),
        },
        _ => return None,
    };
    Some(Report::Mark { mark, is_trusted })
}

fn directory_of_url(url: &[u8]) -> Option<PathBuf> {
    match url.strip_prefix(b"kitty-shell-cwd://") {
        Some(unescaped) => file_url::path_after_host(unescaped).map(bytes::to_path),
        None => file_url::to_path(url),
    }
}

/// OSC 633 writes a backslash as `\\`, and may write any byte as `\xHH`.
fn unescape(mut text: &[u8]) -> Vec<u8> {
    let mut url = Vec::with_capacity(text.len());
    loop {
        let (piece, rest): (&[u8], _) = match text {
            [] => return file_url::decode(&url),
            [b'\\', b'\\', rest @ ..] => (b"\\", rest),
            [b'\\', b'x', rest @ ..] => (b"%", rest),
            [b'%', rest @ ..] => (b"%25", rest),
            [_, rest @ ..] => (&text[..1], rest),
        };
        url.extend_from_slice(piece);
        text = rest;
    }
}
