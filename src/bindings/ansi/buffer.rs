//! The document and the palette, for `lua/tiny-term/colorize`. Rows and columns count from 0, and
//! ends are exclusive.

use mlua::{BString, Lua, Table, UserData, UserDataFields, UserDataRefMut};

use super::{Bytes, DRAWN, underline_name};
use crate::{
    ansi::{Document, Edit, Highlight, Palette, Point, Rgb, Style, Theme},
    bindings::guard::{Exports, Methods},
};

pub fn register(colorize: &Exports) -> mlua::Result<()> {
    colorize.function("document", |_, rows: usize| Ok(Document::new(rows)))?;
    colorize.function("palette", |_, theme: Table| {
        let mut colors = [None; 16];
        for (index, color) in colors.iter_mut().enumerate() {
            *color = theme.get::<Option<u32>>(index)?.map(Rgb::from);
        }
        Ok(Palette::new(Theme {
            colors,
            foreground: theme.get::<u32>("fg")?.into(),
            background: theme.get::<u32>("bg")?.into(),
        }))
    })
}

/// A start, an old extent and a new extent, each as rows and bytes, the way `on_bytes` gives them.
type Splice = (usize, usize, usize, usize, usize, usize);

impl UserData for Document {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.method("wanted", |_, document, height: usize| {
            let rows = document.wanted(height);
            Ok((rows.start, rows.end))
        });
        fields.method("remaining", |_, document, height: usize| {
            let rows = document.remaining(height);
            Ok((rows.start, rows.end))
        });
        fields.method("is_ready", |_, document, ()| Ok(document.is_ready()));
        fields.method_mut("set_latin1", |_, document, is_latin1: bool| {
            Ok(document.set_latin1(is_latin1))
        });
        fields.method_mut("advance", advance);
        fields.method_mut("edit", |_, document, splice: Splice| {
            let (row, column, old_rows, old_bytes, new_rows, new_bytes) = splice;
            let start = Point { row, column };
            document.edit(&Edit {
                start,
                old_end: start.after(old_rows, old_bytes),
                new_end: start.after(new_rows, new_bytes),
            });
            Ok(())
        });
        fields.method_mut(
            "recall_spans",
            |_, document, (row, text): (usize, BString)| {
                document.recall_spans(row, &text);
                Ok(())
            },
        );
        fields.method("marks", marks);
        fields.method("section_changes", |_, document, ()| {
            Ok(document.section_changes())
        });
        fields.method("sections", sections);
        // Lua's collector does not know how much memory a userdata holds, and may not free it soon.
        fields.method_mut("free", |_, document, ()| {
            *document = Self::default();
            Ok(())
        });
    }
}

impl UserData for Palette {
    fn add_fields<F: UserDataFields<Self>>(fields: &mut F) {
        fields.method("highlight", |lua, palette, group: usize| {
            palette
                .highlight(group)
                .map(|found| highlight_table(lua, &found))
                .transpose()
        });
    }
}

/// Each hunk is three items of one list, and its lines are one string: every value that Rust makes
/// costs a protected call, which is several times what LuaJIT takes to cut the lines apart.
fn advance(
    lua: &Lua,
    document: &mut Document,
    (text, is_output): (Option<BString>, bool),
) -> mlua::Result<Table> {
    let hunks = lua.create_table()?;
    let rewrite = document.advance(text.map(Vec::from), is_output)?;
    for (rows, block) in rewrite.iter().flat_map(|rewrite| rewrite.hunks()) {
        hunks.raw_push(rows.start)?;
        hunks.raw_push(rows.end)?;
        hunks.raw_push(Bytes(block))?;
    }
    Ok(hunks)
}

fn sections(lua: &Lua, document: &Document, height: usize) -> mlua::Result<Table> {
    let list = lua.create_table()?;
    for section in document.sections(height) {
        let item = lua.create_table_from([
            ("first", section.rows.start),
            ("last", section.rows.end),
            ("depth", section.depth),
        ])?;
        item.raw_set("is_collapsed", section.is_collapsed)?;
        list.raw_push(item)?;
    }
    Ok(list)
}

/// The highlights of a part of a row, and the group that fills the row behind its text.
fn marks(
    lua: &Lua,
    document: &Document,
    (mut palette, row, from, to): (UserDataRefMut<Palette>, usize, usize, usize),
) -> mlua::Result<(Option<Table>, Option<usize>)> {
    let Some(spans) = document.spans(row, from..to) else {
        return Ok((None, None));
    };
    let marks = lua.create_table_with_capacity(spans.len(), 0)?;
    for span in spans {
        let (bytes, pen) = (span.bytes(), &span.pen);
        let mark = lua.create_table_from([("col", bytes.start), ("end_col", bytes.end)])?;
        if pen.style != Style::default() {
            mark.raw_set("group", palette.group(pen.style))?;
        }
        if let Some(link) = &pen.link {
            mark.raw_set("url", Bytes(link))?;
        }
        marks.raw_push(mark)?;
    }
    let fill = document.fill(row).map(|color| {
        palette.group(Style {
            background: Some(color),
            ..Style::default()
        })
    });
    Ok((Some(marks), fill))
}

/// The argument of `nvim_set_hl`, which gives `cterm` the same attributes by itself.
fn highlight_table(lua: &Lua, highlight: &Highlight) -> mlua::Result<Table> {
    let table = lua.create_table()?;
    for (name, paint) in [("fg", highlight.foreground), ("bg", highlight.background)] {
        if let Some(paint) = paint {
            table.raw_set(name, paint.rgb.to_string())?;
            table.raw_set(format!("cterm{name}"), paint.index)?;
            table.raw_set(format!("{name}_indexed"), paint.prefer_index)?;
        }
    }
    table.raw_set(
        "sp",
        highlight.underline_color.map(|paint| paint.rgb.to_string()),
    )?;
    for (name, attribute) in DRAWN {
        table.raw_set(name, highlight.style.attributes.has(attribute))?;
    }
    if let Some(underline) = highlight.style.underline {
        table.raw_set(underline_name(underline), true)?;
    }
    Ok(table)
}
