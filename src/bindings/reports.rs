use mlua::{BString, Table, UserData, UserDataFields};

use super::guard::{Exports, Methods};
use crate::{
    bytes,
    reports::{Command, Reports, Screen, Turn},
};

pub fn register(private: &Exports) -> mlua::Result<()> {
    private.function("reports", |_, ()| Ok(Reports::default()))
}

impl UserData for Reports {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.method_mut(
            "hear",
            |_, this, (sequence, row, screen, delivery): (BString, i64, Table, Table)| {
                let screen = Screen {
                    total: screen.raw_get("total")?,
                    height: screen.raw_get("height")?,
                    scrollback: screen.raw_get("scrollback")?,
                    moves_marks: screen.raw_get("moves_marks")?,
                };
                let turn = if delivery.raw_get("overtaken")? {
                    Turn::Overtaken
                } else if delivery.raw_get("overtaking")? {
                    Turn::Overtaking
                } else {
                    Turn::Plain
                };
                Ok(this.hear(&sequence, row, screen, turn))
            },
        );
        fields.method_mut("settle", |_, this, ()| {
            this.settle();
            Ok(())
        });
        fields.method_mut("next_command", |lua, this, ()| {
            let Some(command) = this.next_command() else {
                return Ok(None);
            };
            let news = lua.create_table()?;
            news.set("running", command == Command::Began)?;
            if let Command::Ended(status) = command {
                news.set("status", status)?;
            }
            Ok(Some(news))
        });
        fields.method("directory", |_, this, ()| {
            let directory = this.directory.as_ref();
            Ok(directory.map(bytes::from_os).map(BString::from))
        });

        fields.method_mut("drawn", |_, this, (first, old_end, new_end)| {
            Ok(this.rows.drawn(first, old_end, new_end))
        });
        fields.method("unseen_prompt", |_, this, ()| Ok(this.rows.unseen_prompt()));
        fields.method_mut("see_prompt", |_, this, text: BString| {
            this.rows.see_prompt(&text);
            Ok(())
        });
        fields.method("command_prompt", |_, this, ()| {
            Ok(this.rows.command_prompt())
        });
        fields.method("first_of_output", |_, this, text: Option<BString>| {
            Ok(this
                .rows
                .first_of_output(text.as_deref().map(Vec::as_slice)))
        });
    }
}
