//! Finds panes, and types into them.

use std::{env, process};

use super::Server;
use crate::error::{Error, Result};

/// What [`Pane::parse`] reads. The title comes last, as it may hold anything.
pub const FORMAT: &str = "#{pid}.#{start_time} #{session_id} #{session_attached} #{window_id} #{pane_id} #{pane_dead} #{pane_title}";

const NAMED_KEYS: &str = "Up Down Left Right Home End PageUp PageDown PgUp PgDn PPage NPage \
    Insert Delete IC DC Enter Escape Space Tab BTab BSpace F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12";

#[derive(Clone, Debug, PartialEq)]
pub struct Pane {
    /// Ids are unique only for the life of one server.
    server: String,
    pub session: String,
    /// Whether anyone is looking at its session.
    pub attached: bool,
    pub window: String,
    pub id: String,
    /// Its program has ended, and `remain-on-exit` keeps it in view.
    pub dead: bool,
    title: String,
}

impl Pane {
    pub fn parse(line: &str) -> Result<Self> {
        match line.splitn(7, ' ').collect::<Vec<_>>()[..] {
            [server, session, attached, window, id, dead, title] => Ok(Self {
                server: server.into(),
                session: session.into(),
                attached: attached != "0",
                window: window.into(),
                id: id.into(),
                dead: dead == "1",
                title: title.into(),
            }),
            _ => Err(Error::Tmux(format!("unexpected answer {line:?}"))),
        }
    }

    /// `text` arrives byte for byte, unless all of it names a key, which no Enter then follows.
    pub fn send(&self, server: &Server, text: &[u8], enter: bool) -> Result<()> {
        // Pasting into a dead pane crashes tmux 3.3.
        if self.dead {
            return Err(Error::Tmux(format!(
                "the program in pane {} has ended",
                self.id
            )));
        }
        if let Some(key) = as_key(text) {
            // Copy mode would take the key for itself.
            let leave_mode: &[_] = &["copy-mode", "-q", "-t", &self.id];
            return server
                .run(&[leave_mode, &["send-keys", "-t", &self.id, key]], None)
                .map(drop);
        }
        let input = [text, if enter { b"\r" } else { b"" }].concat();
        if input.is_empty() {
            return Ok(());
        }
        // `send-keys` reads words as keys and has a size limit. A paste buffer does neither.
        let buffer = format!("tiny-term-{}", process::id());
        let paste: &[_] = &["paste-buffer", "-d", "-r", "-b", &buffer, "-t", &self.id];
        server
            .run(&[&["load-buffer", "-b", &buffer, "-"], paste], Some(&input))
            .map(drop)
    }
}

/// All panes of a server at one moment.
pub struct Panes(Vec<Pane>);

impl Panes {
    pub fn of(server: &Server) -> Result<Self> {
        let listing = server.run(&[&["list-panes", "-a", "-F", FORMAT]], None)?;
        listing
            .lines()
            .map(Pane::parse)
            .collect::<Result<_>>()
            .map(Self)
    }

    /// The present state of a pane that was seen before, unless it was closed.
    pub fn again(&self, seen: &Pane) -> Option<&Pane> {
        self.0
            .iter()
            .find(|pane| pane.id == seen.id && pane.server == seen.server)
    }

    pub fn editor(&self) -> Option<&Pane> {
        let id = env::var("TMUX_PANE").ok()?;
        self.0.iter().find(|pane| pane.id == id)
    }

    /// What `target` means to tmux, or as `=title` the pane of that title, in our session first.
    pub fn named(&self, server: &Server, target: &str) -> Result<Pane> {
        let ours = self.editor().map(|editor| &editor.session);
        let titled = self
            .0
            .iter()
            .filter(|pane| target.strip_prefix('=') == Some(&pane.title));
        if let Some(pane) = titled.min_by_key(|pane| Some(&pane.session) != ours) {
            return Ok(pane.clone());
        }
        let target = target
            .replace("{up}", "{up-of}")
            .replace("{down}", "{down-of}");
        // `display-message` settles for another pane, so a command that insists goes first.
        let insist: &[_] = &["send-keys", "-l", "-t", &target, ""];
        Pane::parse(&server.run(
            &[insist, &["display-message", "-p", "-t", &target, FORMAT]],
            None,
        )?)
    }
}

/// A key has a modifier, so that no word of a language can be mistaken for one.
fn as_key(text: &[u8]) -> Option<&str> {
    let text = str::from_utf8(text).ok()?;
    let mut key = text;
    while let Some(rest) = ["C-", "M-", "S-"]
        .iter()
        .find_map(|held| key.strip_prefix(held))
    {
        key = rest;
    }
    let is_known = matches!(key.as_bytes(), [b'!'..=b'~'])
        || NAMED_KEYS.split_whitespace().any(|name| name == key);
    (key != text && is_known).then_some(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_whole_chord_is_a_key() {
        for key in ["C-c", "M-.", "C-M-x", "C--", "S-Up", "C-Space"] {
            assert_eq!(as_key(key.as_bytes()), Some(key));
        }
        for text in [
            "", "c", "up", "Enter", "C-", "C-c ", "C-c\n", "c-c", "C-sharp", "echo C-c",
        ] {
            assert_eq!(as_key(text.as_bytes()), None);
        }
    }

    #[test]
    fn a_title_may_be_empty_or_hold_blanks() {
        assert_eq!(Pane::parse("1.2 $0 1 @1 %2 0 ").unwrap().title, "");
        assert_eq!(
            Pane::parse("1.2 $0 1 @1 %2 0 dev server").unwrap().title,
            "dev server"
        );
        assert!(Pane::parse("%2").is_err());
    }
}
