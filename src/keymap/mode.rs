//! The modes that a chain can be set in.

use crate::error::{Error, Result};

const NAMES: [&str; 10] = ["n", "x", "s", "o", "i", "c", "t", "v", "!", "\"\""];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mode {
    Normal,
    Visual,
    Select,
    OperatorPending,
    Insert,
    Cmdline,
    Terminal,
}

impl Mode {
    /// Every mode that `names` stand for, once each. A name is as `vim.keymap.set()` takes it or
    /// as `maparg()` gives it.
    pub fn expand<'a>(names: impl IntoIterator<Item = &'a str>) -> Result<Vec<Self>> {
        let mut modes = Vec::new();
        for name in names {
            let letters = if name.is_empty() { " " } else { name };
            for letter in letters.chars() {
                modes.extend(Self::of_letter(letter).ok_or_else(|| Error::Unknown {
                    what: "mode",
                    name: name.to_owned(),
                    valid: NAMES.map(String::from).into(),
                })?);
            }
        }
        if modes.is_empty() {
            return Err(Error::invalid("modes", "at least one mode", "none"));
        }
        modes.sort();
        modes.dedup();
        Ok(modes)
    }

    fn of_letter(letter: char) -> Option<&'static [Self]> {
        use Mode::*;
        Some(match letter {
            'n' => &[Normal],
            'x' => &[Visual],
            's' => &[Select],
            'o' => &[OperatorPending],
            'i' => &[Insert],
            'c' => &[Cmdline],
            't' => &[Terminal],
            'v' => &[Visual, Select],
            '!' => &[Insert, Cmdline],
            ' ' => &[Normal, Visual, Select, OperatorPending],
            _ => return None,
        })
    }

    pub fn letter(self) -> &'static str {
        NAMES[self as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn letters(names: &[&str]) -> Result<String> {
        let modes = Mode::expand(names.iter().copied())?;
        Ok(modes.into_iter().map(Mode::letter).collect())
    }

    #[test]
    fn groups_expand_and_overlaps_count_once() {
        assert_eq!(letters(&["v"]).unwrap(), "xs");
        assert_eq!(letters(&[""]).unwrap(), "nxso");
        assert_eq!(letters(&["t", "!", "i", "nov", "x"]).unwrap(), "nxsoict");
    }

    #[test]
    fn language_and_abbreviation_modes_are_refused() {
        for name in ["l", "ia"] {
            let error = letters(&[name]).unwrap_err().to_string();
            assert!(error.starts_with(&format!("unknown mode \"{name}\"; valid: n, x")));
        }
        assert!(letters(&[]).is_err());
    }
}
