//! The key tables that come with the plugin.

use super::{Entry, Step};
use crate::error::{Error, Result};

pub const DEFAULT: &str = "default";
pub const NONE: &str = "none";
/// In the `cmdline` table, this name stands for the keys of the table around it.
pub const INHERIT: &str = "inherit";
const NAMES: [&str; 5] = ["cmdline", DEFAULT, "enter", NONE, "super-tab"];

fn entry(lhs: &str, names: &[&str]) -> Entry {
    Entry {
        lhs: lhs.into(),
        steps: names.iter().copied().map(Step::named).collect(),
    }
}

fn or_fallback(lhs: &str, name: &str) -> Entry {
    entry(lhs, &[name, "fallback"])
}

fn common_entries() -> Vec<Entry> {
    vec![
        entry(
            "<C-space>",
            &["show", "show_documentation", "hide_documentation"],
        ),
        or_fallback("<C-p>", "select_prev"),
        or_fallback("<C-n>", "select_next"),
        or_fallback("<C-b>", "scroll_documentation_up"),
        or_fallback("<C-f>", "scroll_documentation_down"),
        or_fallback("<S-Tab>", "snippet_backward"),
    ]
}

pub fn entries(name: &str) -> Result<Vec<Entry>> {
    let tab = or_fallback("<Tab>", "snippet_forward");
    let arrows_and_hide = vec![
        or_fallback("<Up>", "select_prev"),
        or_fallback("<Down>", "select_next"),
        or_fallback("<C-e>", "hide"),
    ];
    Ok(match name {
        NONE => Vec::new(),
        DEFAULT => {
            let hide = entry("<C-e>", &["hide"]);
            let accept = entry("<C-y>", &["select_and_accept"]);
            [common_entries(), vec![tab, hide, accept]].concat()
        }
        "cmdline" => vec![
            entry(
                "<Tab>",
                &["show_and_insert_or_accept_single", "select_next"],
            ),
            entry(
                "<S-Tab>",
                &["show_and_insert_or_accept_single", "select_prev"],
            ),
            or_fallback("<C-space>", "show"),
            or_fallback("<C-n>", "select_next"),
            or_fallback("<C-p>", "select_prev"),
            or_fallback("<Right>", "select_next"),
            or_fallback("<Left>", "select_prev"),
            or_fallback("<C-y>", "select_and_accept"),
            or_fallback("<C-e>", "cancel"),
            or_fallback("<End>", "hide"),
        ],
        "enter" => {
            let accept = or_fallback("<CR>", "accept");
            [common_entries(), arrows_and_hide, vec![tab, accept]].concat()
        }
        "super-tab" => {
            let accept = Step::Branch {
                test: "snippet_active",
                then: "accept",
                otherwise: "select_and_accept",
            };
            let steps = [vec![accept], tab.steps].concat();
            [
                common_entries(),
                arrows_and_hide,
                vec![Entry { steps, ..tab }],
            ]
            .concat()
        }
        _ => {
            return Err(Error::Unknown {
                what: "preset",
                name: name.to_owned(),
                valid: NAMES.map(String::from).into(),
            });
        }
    })
}
