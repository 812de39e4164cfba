//! The numbered tmux windows that this editor made.
//!
//! The numbers are ours and not tmux's, which change. A window is known by the id of its first
//! pane, and tmux is asked every time whether that still exists.

use std::collections::BTreeMap;

use super::{
    Server,
    panes::{FORMAT, Pane, Panes},
};
use crate::error::Result;

pub enum Target {
    /// One of this editor's windows, which is made if it does not exist.
    Numbered(u64),
    /// Any pane, in tmux's syntax.
    Named(String),
}

#[derive(Default)]
pub struct Windows(BTreeMap<u64, Pane>);

impl Windows {
    pub fn go(&mut self, target: &Target) -> Result<()> {
        let server = Server::surrounding()?;
        let panes = Panes::of(&server)?;
        let pane = self.find(&server, &panes, target)?;
        let [window, select, switch] = ["select-window", "select-pane", "switch-client"]
            .map(|command| [command, "-t", &pane.id]);
        let elsewhere = panes
            .editor()
            .is_some_and(|us| us.attached && us.session != pane.session);
        let commands: &[&[_]] = if elsewhere {
            &[&switch]
        } else {
            &[&window, &select]
        };
        server.run(commands, None).map(drop)
    }

    pub fn send(&mut self, target: &Target, text: &[u8], enter: bool) -> Result<()> {
        let server = Server::surrounding()?;
        self.find(&server, &Panes::of(&server)?, target)?
            .send(&server, text, enter)
    }

    /// Closes the windows that this editor made. If it made none, tmux is not run.
    pub fn close_all(&mut self) -> Result<()> {
        if self.0.is_empty() {
            return Ok(());
        }
        let server = Server::surrounding()?;
        let panes = Panes::of(&server)?;
        let editor = panes.editor().map(|editor| &editor.window);
        for made in self.0.values() {
            let Some(now) = panes.refreshed(made) else {
                continue;
            };
            // If the user moved the pane to another window, or Neovim into this one, the window stays.
            let is_ours = now.window == made.window && Some(&now.window) != editor;
            let kill = if is_ours { "kill-window" } else { "kill-pane" };
            // tmux refuses only if the pane has been closed meanwhile.
            let _ = server.ask(&[[kill, "-t", &now.id]], None)?;
        }
        self.0.clear();
        Ok(())
    }

    fn find(&mut self, server: &Server, panes: &Panes, target: &Target) -> Result<Pane> {
        let number = match target {
            Target::Named(name) => return panes.named(server, name),
            Target::Numbered(number) => *number,
        };
        let Some(mut pane) = self
            .0
            .get(&number)
            .and_then(|made| panes.refreshed(made))
            .cloned()
        else {
            // The window starts in the client's directory. With -c, tmux would expand `#` in the path.
            let made =
                Pane::parse(&server.run(&[&["new-window", "-d", "-P", "-F", FORMAT]], None)?)?;
            self.0.insert(number, made.clone());
            return Ok(made);
        };
        if std::mem::take(&mut pane.dead) {
            server.run(&[&["respawn-pane", "-t", &pane.id]], None)?;
        }
        Ok(pane)
    }
}
