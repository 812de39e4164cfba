//! Keys in Neovim's internal encoding, unescaped: text is UTF-8, a special key is three bytes that
//! start with `0x80`, and modifiers are three such bytes in front of their key.

use super::Mode;

const SPECIAL: u8 = 0x80;
const MODIFIERS: u8 = 0xfc;
const ALT: u8 = 0x08;
const ESCAPED_SPECIAL: [u8; 3] = [SPECIAL, 0xfe, b'X'];

/// Undoes the escaping that `0x80` gets in the typeahead, where it is not the start of a key.
pub fn unescape(mut keys: &[u8]) -> Vec<u8> {
    let mut plain = Vec::with_capacity(keys.len());
    while let [byte, rest @ ..] = keys {
        plain.push(*byte);
        keys = keys.strip_prefix(&ESCAPED_SPECIAL).unwrap_or(rest);
    }
    plain
}

/// The length of the first keystroke.
fn stroke_len(keys: &[u8]) -> usize {
    let len = match keys {
        [] => 0,
        [SPECIAL, MODIFIERS, _, key @ ..] => 3 + stroke_len(key),
        [SPECIAL, ..] => 3,
        [lead, ..] => lead.leading_ones().max(1) as usize,
    };
    len.min(keys.len())
}

/// The left-hand side of a mapping, in the two forms that Neovim matches.
#[derive(Clone, Copy)]
pub struct Key<'a> {
    /// With Ctrl kept as a modifier. This is the key's identity: it tells `<C-i>` from `<Tab>`.
    pub full: &'a [u8],
    /// With Ctrl folded into a control character, where there is one.
    pub simple: &'a [u8],
}

impl Key<'_> {
    pub fn has_alt(self) -> bool {
        matches!(self.full, [SPECIAL, MODIFIERS, held, ..] if held & ALT != 0)
    }

    /// Whether the key may expand an abbreviation that stands before it.
    pub fn ends_abbreviations(self, mode: Mode) -> bool {
        // The arrows, Home, End, Backspace and Delete.
        let only_edits = matches!(
            self.full,
            [
                SPECIAL,
                b'k',
                b'u' | b'd' | b'l' | b'r' | b'h' | b'b' | b'D'
            ] | [SPECIAL, b'@', b'7']
        );
        matches!(mode, Mode::Insert | Mode::Cmdline) && !only_edits
    }

    /// Whether the key can trigger another key's mapping when it has none of its own. That holds
    /// for a sequence of keystrokes, and for `<C-i>`, which then acts as `<Tab>`.
    pub fn reaches_other_mappings(self, mode: Mode) -> bool {
        let is_sequence = stroke_len(self.full) < self.full.len();
        let is_also_a_named_key =
            self.full != self.simple && matches!(self.simple, b"\t" | b"\n" | b"\r" | b"\x1b");
        // Neovim reads these twice: Alt as Esc and a key, and text in Select mode as an insert.
        let is_read_again = self.has_alt() || mode == Mode::Select;
        is_sequence || is_also_a_named_key || is_read_again
    }

    /// Whether Neovim may act otherwise on this key when it is typed than when a mapping gives it.
    /// Only a typed `<Tab>` completes a command line, and only a typed motion opens a fold.
    pub fn differs_when_typed(self, mode: Mode) -> bool {
        match mode {
            Mode::Terminal => false,
            Mode::Insert => self.simple.contains(&SPECIAL),
            _ => true,
        }
    }

    /// How many bytes at the start of `rhs` are exempt from remapping: one keystroke, if `rhs`
    /// starts with this key. See `:help recursive_mapping`.
    pub fn exempt_len(self, rhs: &[u8]) -> usize {
        if rhs.starts_with(self.simple) || rhs.starts_with(self.full) {
            stroke_len(rhs)
        } else {
            0
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const F2: &[u8] = b"\x80k2";
    const ALT_A: &[u8] = b"\x80\xfc\x08a";
    const CTRL_E: Key = Key {
        full: b"\x80\xfc\x04E",
        simple: b"\x05",
    };
    const CTRL_I: Key = Key {
        full: b"\x80\xfc\x04I",
        simple: b"\t",
    };

    fn plain(bytes: &[u8]) -> Key<'_> {
        Key {
            full: bytes,
            simple: bytes,
        }
    }

    #[test]
    fn unescaping_restores_text_and_leaves_special_keys() {
        assert_eq!(unescape(b"\xe2\x80\xfeX\x94"), "—".as_bytes());
        assert_eq!(unescape(b"a\x80k2\x80"), b"a\x80k2\x80");
    }

    #[test]
    fn one_plain_keystroke_reaches_no_other_mapping() {
        for key in [plain(b"\t"), plain(F2), plain("—".as_bytes()), CTRL_E] {
            assert!(!key.reaches_other_mappings(Mode::Insert));
            assert!(key.reaches_other_mappings(Mode::Select));
        }
        for key in [plain(b"jk"), plain(b"\x80k2x"), plain(ALT_A), CTRL_I] {
            assert!(key.reaches_other_mappings(Mode::Normal));
        }
    }

    #[test]
    fn a_cursor_key_ends_no_abbreviation() {
        assert!(plain(F2).ends_abbreviations(Mode::Insert));
        assert!(plain(b"\x80ku ").ends_abbreviations(Mode::Cmdline));
        assert!(!plain(b"\x80ku").ends_abbreviations(Mode::Cmdline));
        assert!(!plain(b" ").ends_abbreviations(Mode::Normal));
    }

    #[test]
    fn text_is_inserted_alike_however_it_came() {
        assert!(!CTRL_E.differs_when_typed(Mode::Insert));
        assert!(CTRL_E.differs_when_typed(Mode::Cmdline));
        assert!(plain(ALT_A).differs_when_typed(Mode::Insert));
        assert!(!plain(ALT_A).differs_when_typed(Mode::Terminal));
    }

    #[test]
    fn only_the_first_keystroke_of_a_leading_key_is_exempt() {
        assert_eq!(plain(b"jk").exempt_len(b"jkx"), 1);
        assert_eq!(plain(b"jk").exempt_len(b"jx"), 0);
        assert_eq!(plain(F2).exempt_len(b"x\x80k2"), 0);
        assert_eq!(plain("—".as_bytes()).exempt_len("——".as_bytes()), 3);
        assert_eq!(CTRL_E.exempt_len(b"\x05x"), 1);
        assert_eq!(CTRL_E.exempt_len(b"\x80\xfc\x04Ex"), 4);
    }

    #[test]
    fn a_cut_off_keystroke_ends_with_its_bytes() {
        for whole in [ALT_A, b"\x80\xfc\x02\x80k2", "😀".as_bytes()] {
            for end in 0..=whole.len() {
                assert_eq!(stroke_len(&whole[..end]), end);
            }
        }
    }
}
