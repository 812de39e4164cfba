//! Turns the `keymap` option into chains. The user's keys replace those of the preset, and each
//! mode gets the steps that can act in it.

use std::collections::BTreeMap;

use super::{Entry, Mode, Step, preset};
use crate::{bytes::lossy, error::Error};

/// Commands that do something only around a completion menu, which Select mode does not have.
const MENU_COMMANDS: &[&str] = &[
    "show",
    "show_and_insert",
    "show_and_insert_or_accept_single",
    "accept_and_enter",
    "select_accept_and_enter",
    "insert_prev",
    "insert_next",
    "hide",
    "cancel",
    "accept",
    "select_and_accept",
    "select_prev",
    "select_next",
    "show_documentation",
    "hide_documentation",
    "scroll_documentation_up",
    "scroll_documentation_down",
];
/// Commands for snippets and signature help, which the command line does not have.
const BUFFER_COMMANDS: &[&str] = &[
    "snippet_forward",
    "snippet_backward",
    "show_signature",
    "hide_signature",
    "scroll_signature_up",
    "scroll_signature_down",
];

/// The `keymap` table, or its `cmdline` table.
#[derive(Default)]
pub struct Section {
    pub preset: Option<String>,
    pub entries: Vec<Entry>,
}

impl Section {
    fn merged<E: From<Error>>(
        self,
        preset: Vec<Entry>,
        identify: &mut impl FnMut(&[u8]) -> Result<Vec<u8>, E>,
    ) -> Result<Vec<Entry>, E> {
        let mut merged = BTreeMap::new();
        for entry in self.entries {
            let lhs = entry.lhs.clone();
            if let Some(other) = merged.insert(identify(&lhs)?, entry) {
                // A Lua table has no order, so neither spelling could be said to come last.
                let mut spellings = [lossy(&lhs), lossy(&other.lhs)];
                spellings.sort();
                let [a, b] = spellings;
                return Err(Error::Refused(format!("{a} and {b} are one key; keep one")).into());
            }
        }
        for entry in preset {
            merged.entry(identify(&entry.lhs)?).or_insert(entry);
        }
        Ok(merged.into_values().collect())
    }
}

/// `entry` without the commands that do nothing in `mode`. It is `None` if the key could then only
/// fall back, so that the key is not mapped at all.
fn for_mode(mode: Mode, entry: &Entry) -> Option<(Mode, Entry)> {
    let idle: &[&str] = match mode {
        Mode::Select => MENU_COMMANDS,
        Mode::Cmdline => BUFFER_COMMANDS,
        _ => &[],
    };
    let written_first = entry.steps.first()?;
    let mut entry = entry.clone();
    entry
        .steps
        .retain(|step| !matches!(step, Step::Command(name) if idle.contains(&name.as_str())));
    let only_falls_back = match entry.steps.first()? {
        Step::Fallback => true,
        // Written as the first step, it is there to switch off the key's built-in meaning.
        first @ Step::FallbackToMappings => first != written_first,
        _ => false,
    };
    (!only_falls_back).then_some((mode, entry))
}

/// Every chain to set. Without a `cmdline` section, the command line gets the keys of `main`.
/// `identify` gives the same bytes for all spellings of one key.
pub fn resolve<E: From<Error>>(
    main: Section,
    cmdline: Option<Section>,
    mut identify: impl FnMut(&[u8]) -> Result<Vec<u8>, E>,
) -> Result<Vec<(Mode, Entry)>, E> {
    let base = preset::entries(main.preset.as_deref().unwrap_or(preset::DEFAULT))?;
    let main = main.merged(base, &mut identify)?;
    let cmdline = match cmdline {
        Some(section) => {
            let base = match section.preset.as_deref() {
                Some(preset::INHERIT) => main.clone(),
                name => preset::entries(name.unwrap_or(preset::NONE))?,
            };
            section.merged(base, &mut identify)?
        }
        None => main.clone(),
    };
    let modes = [
        (Mode::Insert, &main),
        (Mode::Select, &main),
        (Mode::Cmdline, &cmdline),
    ];
    Ok(modes
        .into_iter()
        .flat_map(|(mode, entries)| {
            entries
                .iter()
                .filter_map(move |entry| for_mode(mode, entry))
        })
        .collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn section(preset: Option<&str>, entries: &[(&str, &str)]) -> Section {
        let entries = entries.iter().map(|&(lhs, names)| Entry {
            lhs: lhs.into(),
            steps: names.split_whitespace().map(Step::named).collect(),
        });
        Section {
            preset: preset.map(String::from),
            entries: entries.collect(),
        }
    }

    fn chains(main: Section, cmdline: Option<Section>) -> Result<Vec<(Mode, Entry)>, Error> {
        resolve(main, cmdline, |lhs| Ok(lhs.to_ascii_lowercase()))
    }

    fn keys(chains: &[(Mode, Entry)], wanted: Mode) -> String {
        let in_mode = chains.iter().filter(|(mode, _)| *mode == wanted);
        let keys: Vec<_> = in_mode.map(|(_, entry)| lossy(&entry.lhs)).collect();
        keys.join("")
    }

    #[test]
    fn each_mode_gets_the_keys_that_can_act_in_it() {
        let chains = chains(Section::default(), None).unwrap();
        let menu_keys = "<C-b><C-e><C-f><C-n><C-p><C-space><C-y>";
        assert_eq!(keys(&chains, Mode::Cmdline), menu_keys);
        assert_eq!(keys(&chains, Mode::Select), "<S-Tab><Tab>");
        assert_eq!(
            keys(&chains, Mode::Insert),
            format!("{menu_keys}<S-Tab><Tab>")
        );
    }

    #[test]
    fn a_key_replaces_or_disables_the_presets_in_any_spelling() {
        let main = section(None, &[("<c-E>", "cancel"), ("<TAB>", "")]);
        let chains = chains(main, Some(Section::default())).unwrap();
        assert_eq!(
            keys(&chains, Mode::Insert),
            "<C-b><c-E><C-f><C-n><C-p><C-space><C-y><S-Tab>"
        );
        assert_eq!(chains[1].1.steps, [Step::named("cancel")]);
        assert_eq!(keys(&chains, Mode::Cmdline), "");
    }

    #[test]
    fn cmdline_has_its_own_preset_and_keys() {
        let main = section(Some("none"), &[("a", "mine")]);
        let cmdline = section(Some("enter"), &[("<C-b>", ""), ("<C-f>", "")]);
        let chains = chains(main, Some(cmdline)).unwrap();
        assert_eq!(keys(&chains, Mode::Select), "a");
        assert_eq!(
            keys(&chains, Mode::Cmdline),
            "<C-e><C-n><C-p><C-space><CR><Down><Up>"
        );
    }

    #[test]
    fn cmdline_can_inherit_the_main_keys() {
        let main = section(Some("none"), &[("a", "show"), ("b", "show")]);
        let cmdline = section(Some("inherit"), &[("b", ""), ("c", "hide")]);
        assert_eq!(
            keys(&chains(main, Some(cmdline)).unwrap(), Mode::Cmdline),
            "ac"
        );
    }

    #[test]
    fn a_key_keeps_its_built_in_meaning_where_its_commands_cannot_act() {
        let entries = [
            ("a", "insert_next fallback_to_mappings"),
            ("b", "show_signature fallback_to_mappings"),
            ("c", "fallback_to_mappings"),
        ];
        let chains = chains(section(Some("none"), &entries), None).unwrap();
        assert_eq!(keys(&chains, Mode::Insert), "abc");
        assert_eq!(keys(&chains, Mode::Select), "bc");
        assert_eq!(keys(&chains, Mode::Cmdline), "ac");
    }

    #[test]
    fn faults_are_named() {
        let fault = |main| chains(main, None).unwrap_err().to_string();
        assert_eq!(
            fault(section(Some("tab"), &[])),
            r#"unknown preset "tab"; valid: cmdline, default, enter, none, super-tab"#
        );
        assert_eq!(
            fault(section(None, &[("<c-e>", "hide"), ("<C-E>", "")])),
            "<C-E> and <c-e> are one key; keep one"
        );
    }
}
