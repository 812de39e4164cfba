//! Reads the three kinds of desktop notification that programs print.
//!
//! - `OSC 9;{text}`, from iTerm2
//! - `OSC 777;notify;{title};{body}`, from urxvt
//! - `OSC 99;{key=value:…};{payload}`, from kitty, where one notification may take many sequences

use std::mem;

use base64::{Engine, engine::general_purpose::STANDARD_NO_PAD};

use crate::bytes::lossy;

/// A title or a body is cut off after this many bytes.
const MAX_TEXT_BYTES: usize = 2048;
/// ConEmu uses `OSC 9;{number}` up to this number for commands, such as 9 for the directory.
const LAST_CONEMU_COMMAND: u8 = 12;

/// Holds the OSC 99 notification whose last part has not come yet.
#[derive(Default)]
pub struct Notifications {
    id: Vec<u8>,
    title: Vec<u8>,
    body: Vec<u8>,
}

impl Notifications {
    /// The text of the notification that `OSC {code};{payload}` completes, on one line.
    pub fn read(&mut self, code: u32, payload: &[u8]) -> Option<String> {
        let (first, rest) = split_once(payload, b';');
        match code {
            9 if !is_conemu_command(first) => one_line(payload, b""),
            99 => self.read_part(first, rest),
            777 if first == b"notify" => {
                let (title, body) = split_once(rest, b';');
                one_line(title, body)
            }
            _ => None,
        }
    }

    fn read_part(&mut self, metadata: &[u8], payload: &[u8]) -> Option<String> {
        let value = |key: &[u8]| {
            let mut pairs = (metadata.split(|&byte| byte == b':')).map(|it| split_once(it, b'='));
            pairs.find(|pair| pair.0 == key).unwrap_or_default().1
        };
        let part = value(b"p");
        if matches!(part, b"?" | b"alive" | b"close") {
            return None;
        }
        if value(b"i") != self.id {
            *self = Self::default();
            self.id = value(b"i").into();
        }
        let text = match value(b"e") {
            b"1" => (STANDARD_NO_PAD.decode(split_once(payload, b'=').0)).unwrap_or_default(),
            _ => payload.into(),
        };
        let append = |to: &mut Vec<u8>| to.extend(text.iter().take(MAX_TEXT_BYTES - to.len()));
        match part {
            b"" | b"title" => append(&mut self.title),
            b"body" => append(&mut self.body),
            _ => {}
        }
        let whole = (value(b"d") != b"0").then(|| mem::take(self))?;
        one_line(&whole.title, &whole.body)
    }
}

/// The second half is empty if there is no `separator`.
fn split_once(text: &[u8], separator: u8) -> (&[u8], &[u8]) {
    memchr::memchr(separator, text).map_or((text, b""), |at| (&text[..at], &text[at + 1..]))
}

fn is_conemu_command(field: &[u8]) -> bool {
    (lossy(field).parse()).is_ok_and(|number| (1..=LAST_CONEMU_COMMAND).contains(&number))
}

/// `{title}: {body}` with spaces for control characters, unless both are empty.
fn one_line(title: &[u8], body: &[u8]) -> Option<String> {
    let clean = |text: &[u8]| {
        let text = lossy(&text[..text.len().min(MAX_TEXT_BYTES)]).replace(char::is_control, " ");
        Some(text.trim().to_owned()).filter(|it| !it.is_empty())
    };
    let parts = [title, body].into_iter().filter_map(clean);
    parts.reduce(|title, body| format!("{title}: {body}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The notifications in some sequences of one `code`.
    fn read(code: u32, payloads: &[&str]) -> Vec<String> {
        let mut notifications = Notifications::default();
        let read = |payload: &&str| notifications.read(code, payload.as_bytes());
        payloads.iter().filter_map(read).collect()
    }

    #[test]
    fn a_text_keeps_its_semicolons_and_loses_its_control_characters() {
        assert_eq!(read(9, &["a; b\n\u{9b}c"]), ["a; b  c"]);
        assert_eq!(read(777, &["notify;T;a;b", "notify;;c"]), ["T: a;b", "c"]);
    }

    #[test]
    fn other_uses_of_the_same_numbers_are_no_notifications() {
        assert!(read(9, &["9;/home", "12", ""]).is_empty());
        assert!(read(777, &["precmd", "container;pop;;"]).is_empty());
        assert!(read(99, &["i=1:p=?;", "i=1:p=close;", "p=alive;1"]).is_empty());
    }

    #[test]
    fn the_parts_of_one_notification_are_joined() {
        let parts = [
            "i=0:d=0;never finished",
            "i=1:d=0;Bui",
            "i=1:d=0:p=title;ld",
            "i=1:d=0:p=icon:e=1;AAAA",
            "i=1:p=body:e=1;ZG9uZQ==",
            ";next",
        ];
        assert_eq!(read(99, &parts), ["Build: done", "next"]);
    }

    #[test]
    fn endless_parts_take_bounded_memory() {
        let mut parts = vec!["d=0;abc"; MAX_TEXT_BYTES];
        parts.push(";");
        assert_eq!(read(99, &parts)[0].len(), MAX_TEXT_BYTES);
    }
}
