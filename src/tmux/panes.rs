//! Finds panes, and types into them.

use std::{env, process};

use super::Server;
use crate::error::{Error, Result};

/// What [`Pane::parse`] reads. The title comes last, as it may hold anything.
pub const FORMAT: &str = "#{pid}.#{start_time} #{session_id} #{session_attached} #{window_id} #{pane_id} #{pane_dead} #{pane_in_mode} #{pane_title}";

const NAMED_KEYS: &str = "Up Down Left Right Home End PageUp PageDown PgUp PgDn PPage NPage \
    Insert Delete IC DC Enter Escape Space Tab BTab BSpace F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12";

#[derive(Clone, Debug, PartialEq)]
pub struct Pane {
    /// Tells one server from the next, which gives out the same pane ids again.
    server: String,
    pub session: String,
    /// Whether anyone is looking at its session.
    pub attached: bool,
    pub window: String,
    pub id: String,
    /// Its program has ended, and `remain-on-exit` keeps it in view.
    pub dead: bool,
    /// It is in copy mode, or in another mode that takes keys for itself.
    in_mode: bool,
    title: String,
}

impl Pane {
    pub fn parse(line: &str) -> Result<Self> {
        match line.splitn(8, ' ').collect::<Vec<_>>()[..] {
            [server, session, attached, window, id, dead, in_mode, title] => Ok(Self {
                server: server.into(),
                session: session.into(),
                attached: attached != "0",
                window: window.into(),
                id: id.into(),
                dead: dead == "1",
                in_mode: in_mode != "0",
                title: title.into(),
            }),
            _ => Err(Error::Tmux(format!("unexpected answer {line:?}"))),
        }
    }

    /// Types `text` byte for byte. If all of it is the name of a key, such as `C-c`, that key is
    /// pressed instead, and no Enter follows.
    pub fn send(&self, server: &Server, text: &[u8], enter: bool) -> Result<()> {
        // Pasting into a dead pane crashes tmux 3.3.
        if self.dead {
            return Err(Error::Tmux(format!(
                "the program in pane {} has ended",
                self.id
            )));
        }
        if let Some(key) = as_key(text) {
            self.leave_mode(server)?;
            return server
                .run(&[&["send-keys", "-t", &self.id, key]], None)
                .map(drop);
        }
        let input = [text, if enter { b"\r" } else { b"" }].concat();
        if input.is_empty() {
            return Ok(());
        }
        // `send-keys` reads words as keys and has a size limit. A paste buffer does neither.
        let buffer = format!("tiny-term-{}", process::id());
        let paste = |flags| {
            let load: &[_] = &["load-buffer", "-b", &buffer, "-"];
            let paste: &[_] = &["paste-buffer", flags, "-b", &buffer, "-t", &self.id];
            server.ask(&[load, paste], Some(&input))
        };
        // From 3.7 on, tmux pastes CTRL-C as `^C` unless it is given -S. Older ones refuse that
        // flag before they run any command.
        let is_plain = |byte: &u8| byte.is_ascii_graphic() || b" \t\r\n".contains(byte);
        if !input.iter().all(is_plain) && paste("-drS")?.is_ok() {
            return Ok(());
        }
        paste("-dr")?.map(drop).map_err(Error::Tmux)
    }

    fn leave_mode(&self, server: &Server) -> Result<()> {
        if self.in_mode
            && server
                .ask(&[["copy-mode", "-q", "-t", &self.id]], None)?
                .is_err()
        {
            // tmux 3.0 has no -q.
            server.run(&[&["send-keys", "-X", "-t", &self.id, "cancel"]], None)?;
        }
        Ok(())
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
    pub fn refreshed(&self, seen: &Pane) -> Option<&Pane> {
        self.0
            .iter()
            .find(|pane| pane.id == seen.id && pane.server == seen.server)
    }

    /// The pane that Neovim runs in.
    pub fn editor(&self) -> Option<&Pane> {
        let id = env::var("TMUX_PANE").ok()?;
        self.0.iter().find(|pane| pane.id == id)
    }

    /// The pane that `target` means to tmux. `=title` means the pane with that title, and of several
    /// the one in Neovim's session.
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
        // For a target that does not exist, `display-message` describes another pane. `send-keys`
        // fails instead, so it goes first, with nothing to send.
        let check: &[_] = &["send-keys", "-l", "-t", &target, ""];
        Pane::parse(&server.run(
            &[check, &["display-message", "-p", "-t", &target, FORMAT]],
            None,
        )?)
    }
}

/// Only a name with a modifier counts as a key, so that a word such as `Enter` is typed as text.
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
        assert_eq!(Pane::parse("1.2 $0 1 @1 %2 0 0 ").unwrap().title, "");
        assert_eq!(
            Pane::parse("1.2 $0 1 @1 %2 0 0 dev server").unwrap().title,
            "dev server"
        );
        assert!(Pane::parse("%2").is_err());
    }
}
