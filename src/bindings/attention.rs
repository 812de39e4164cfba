//! `_private.attention`: bells, notifications and progress, for each `Terminal` userdata.

use std::time::Instant;

use mlua::{BString, UserDataRef};

use super::{guard::Exports, terminal::LuaTerminal};
use crate::{
    attention::{Attention, Report},
    terminal::{statusline, tab_bar},
};

type Terminal = UserDataRef<LuaTerminal>;

pub fn register(private: &Exports) -> mlua::Result<()> {
    let attention = private.namespace("attention")?;
    attention.function(
        "read",
        |_, (of, code, payload): (Terminal, u32, BString)| {
            Ok(match of.0.borrow_mut().attention.read(code, &payload) {
                Some(Report::Notification(text)) => (Some(text), false),
                report => (None, report.is_some()),
            })
        },
    )?;
    attention.function("request", |_, (of, has_text): (Terminal, bool)| {
        let attention = &mut of.0.borrow_mut().attention;
        Ok(attention.request(Instant::now(), has_text))
    })?;
    attention.function("visit", |_, of: Terminal| {
        Ok(of.0.borrow_mut().attention.visit())
    })?;
    attention.function("end_progress", |_, of: Terminal| {
        Ok(of.0.borrow_mut().attention.progress.take().is_some())
    })?;
    attention.function("reset", |_, of: Terminal| {
        of.0.borrow_mut().attention = Attention::default();
        Ok(())
    })?;
    attention.function("longest_waiting", |_, terminals: Vec<Terminal>| {
        let terminals = terminals.iter().map(|it| it.0.borrow());
        let waiting = terminals.filter_map(|it| Some((it.attention.waiting_since?, it.id)));
        Ok(waiting.min().map(|(_, id)| id))
    })?;
    attention.function("statusline", |_, terminals: Vec<Terminal>| {
        let borrowed: Vec<_> = terminals.iter().map(|it| it.0.borrow()).collect();
        Ok(statusline::render(borrowed.iter().map(|it| &**it)))
    })?;
    attention.function("shorten", |_, (text, cells): (BString, usize)| {
        Ok(tab_bar::printable(&crate::bytes::lossy(&text), cells).0)
    })
}
