//! Saved commands, which are listed after the presets from the user's config.
//!
//! Presets are settings, so they are not stored, and a change to the config shows at once. Only
//! when the user removes or moves a preset is the whole list stored, as their own. It then stands
//! in for those presets until the config gives others.

use serde::Serialize;

use super::{Text, json::Array, limit::at_most, text::digest};
use crate::error::{Error, Result};

const MAX_CMDS: usize = 1000;
const MAX_CMD_BYTES: usize = 64 * 1024;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Cmds {
    pub(super) cmds: Array<Text>,
    /// The digest of the presets that `cmds` stands in for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) replaces_presets: Option<String>,
}

impl Cmds {
    /// Stores `list` so that [`Self::list`] gives it back.
    pub fn new(list: &[Text], presets: &[Text]) -> Result<Self> {
        check(list)?;
        let added = list.strip_prefix(presets);
        let added = added.filter(|added| !added.iter().any(|cmd| presets.contains(cmd)));
        Ok(Self {
            cmds: added.unwrap_or(list).to_vec().into(),
            replaces_presets: added.is_none().then(|| identify(presets)),
        })
    }

    pub fn check(&self) -> Result<()> {
        check(&self.cmds)
    }

    pub fn list(&self, presets: &[Text]) -> Vec<Text> {
        if self
            .replaces_presets
            .as_ref()
            .is_some_and(|replaced| *replaced == identify(presets))
        {
            return self.cmds.to_vec();
        }
        let added = self.cmds.iter().filter(|cmd| !presets.contains(cmd));
        presets.iter().chain(added).cloned().collect()
    }
}

/// Takes the first empty entry. A command that is there already is not added, since a config that
/// adds its commands does so at every start.
pub fn add(list: &mut Vec<Text>, cmd: Text) {
    if list.contains(&cmd) {
        return;
    }
    match list.iter_mut().find(|entry| entry.is_empty()) {
        Some(entry) => *entry = cmd,
        None => list.push(cmd),
    }
}

pub fn check(list: &[Text]) -> Result<()> {
    at_most(MAX_CMDS, list.len(), "the number of saved commands")?;
    list.iter().try_for_each(|cmd| {
        at_most(MAX_CMD_BYTES, cmd.len(), "the length of a saved command")?;
        if cmd.contains(&0) {
            return Err(Error::invalid("command", "no NUL", format!("{cmd:?}")));
        }
        Ok(())
    })
}

fn identify(presets: &[Text]) -> String {
    let presets: Vec<&[u8]> = presets.iter().map(|cmd| &**cmd).collect();
    digest(&presets.join(&0))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::project::list::tests::seeded;

    fn words(line: &str) -> Vec<Text> {
        line.split_whitespace().map(Text::from).collect()
    }

    #[test]
    fn presets_are_not_stored_and_follow_the_config() {
        let cmds = Cmds::new(&words("dev test mine"), &words("dev test")).unwrap();
        assert_eq!(*cmds.cmds, words("mine"));
        assert_eq!(cmds.list(&words("serve")), words("serve mine"));
    }

    #[test]
    fn a_removed_preset_stays_away_until_the_config_changes() {
        let cmds = Cmds::new(&words("test"), &words("dev test")).unwrap();
        assert_eq!(cmds.list(&words("dev test")), words("test"));
        assert_eq!(cmds.list(&words("dev lint")), words("dev lint test"));
    }

    #[test]
    fn adding_fills_a_gap_and_never_repeats() {
        let mut list = vec!["a".into(), Text::default()];
        for cmd in words("b a c") {
            add(&mut list, cmd);
        }
        assert_eq!(list, words("a b c"));
    }

    #[test]
    fn limits_hold() {
        assert!(check(&vec!["x".into(); MAX_CMDS + 1]).is_err());
        assert!(check(&[Text(vec![b'x'; MAX_CMD_BYTES + 1])]).is_err());
        assert!(check(&["a\0".into()]).is_err());
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn any_list_comes_back(list in "([abc] ){0,5}", presets in "([abc] ){0,3}") {
            let (list, presets) = (words(&list), words(&presets));
            prop_assert_eq!(Cmds::new(&list, &presets)?.list(&presets), list);
        }
    }
}
