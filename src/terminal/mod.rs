//! What the engine knows and decides about terminals. Their jobs, buffers and windows are Neovim's.

pub mod backlog;
pub mod geometry;
pub mod identity;
pub mod lifecycle;
mod namesakes;
pub mod neighbours;
pub mod process;
#[cfg(target_os = "linux")]
pub mod pty;
pub mod record;
pub mod registry;
pub mod statusline;
pub mod tab_bar;

use std::{
    path::PathBuf,
    sync::atomic::{AtomicU32, Ordering},
};

use backlog::Backlog;
use geometry::Dragged;
use identity::{Command, Identity};
use lifecycle::Lifecycle;

use crate::{attention::Attention, send::outbox::Outbox};

/// Unique in one editor, never reused, and ascending in order of creation.
pub type Id = u32;

pub struct Terminal {
    pub id: Id,
    pub tid: String,
    pub name: Vec<u8>,
    directory: PathBuf,
    /// The end of `directory`, while a terminal of the same name runs somewhere else.
    qualifier: Option<String>,
    pub life: Lifecycle,
    pub outbox: Outbox,
    pub backlog: Backlog,
    pub dragged: Dragged,
    pub attention: Attention,
}

impl Terminal {
    pub fn new(identity: &Identity, name: Vec<u8>) -> Self {
        static NEXT_ID: AtomicU32 = AtomicU32::new(1);
        Self {
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            tid: identity.tid(),
            name,
            directory: identity.cwd.clone(),
            qualifier: None,
            life: Lifecycle::new(identity.command == Command::Shell),
            outbox: Outbox::default(),
            backlog: Backlog::default(),
            dragged: Dragged::default(),
            attention: Attention::default(),
        }
    }

    /// The name on one line of at most `limit` cells, with the directory if others have that name.
    pub fn label(&self, limit: usize) -> (String, usize) {
        let name = crate::bytes::lossy(&self.name);
        let Some(qualifier) = &self.qualifier else {
            return tab_bar::printable(&name, limit);
        };
        let (qualifier, its_cells) = tab_bar::printable(qualifier, limit / 2);
        let added_cells = its_cells + " ()".len();
        let (name, cells) = tab_bar::printable(&name, limit.saturating_sub(added_cells));
        (format!("{name} ({qualifier})"), cells + added_cells)
    }

    /// The symbol for its status, or for waiting for the user.
    pub fn icon(&self) -> &'static str {
        match self.attention.waiting_since {
            Some(_) => "●",
            None => self.life.status().icon(),
        }
    }
}
