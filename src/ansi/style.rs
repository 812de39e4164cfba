//! How text looks, and how SGR (`ESC [ … m`) changes that.

use super::color::{Color, Rgb};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Style {
    pub foreground: Option<Color>,
    pub background: Option<Color>,
    pub underline_color: Option<Color>,
    pub underline: Option<Underline>,
    pub attributes: Attributes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Underline {
    Single,
    Double,
    Curly,
    Dotted,
    Dashed,
}

/// A set of attributes. It takes one byte, because every span holds one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Attributes(u8);

impl Attributes {
    pub const BOLD: Self = Self(1);
    pub const DIM: Self = Self(1 << 1);
    pub const ITALIC: Self = Self(1 << 2);
    pub const REVERSE: Self = Self(1 << 3);
    pub const CONCEAL: Self = Self(1 << 4);
    pub const STRIKETHROUGH: Self = Self(1 << 5);

    pub fn has(self, attribute: Self) -> bool {
        self.0 & attribute.0 != 0
    }

    pub fn insert(&mut self, attribute: Self) {
        self.0 |= attribute.0;
    }

    pub fn remove(&mut self, attribute: Self) {
        self.0 &= !attribute.0;
    }
}

impl Style {
    /// Each of `params` is a number and the ones joined to it by colons. What is unknown or out of
    /// range changes nothing.
    pub fn apply_sgr<'a>(&mut self, mut params: impl Iterator<Item = &'a [u16]>) {
        while let Some(&[code, ref joined @ ..]) = params.next() {
            let basic = |first: u16, index: u8| Some(Color::Indexed((code - first) as u8 + index));
            let mut extended = |old| extended_color(joined, &mut params).or(old);
            match code {
                0 => *self = Self::default(),
                1 => self.attributes.insert(Attributes::BOLD),
                2 => self.attributes.insert(Attributes::DIM),
                3 => self.attributes.insert(Attributes::ITALIC),
                4 => self.set_underline(joined.first().copied().unwrap_or(1)),
                7 => self.attributes.insert(Attributes::REVERSE),
                8 => self.attributes.insert(Attributes::CONCEAL),
                9 => self.attributes.insert(Attributes::STRIKETHROUGH),
                21 => self.underline = Some(Underline::Double),
                22 => {
                    self.attributes.remove(Attributes::BOLD);
                    self.attributes.remove(Attributes::DIM);
                }
                23 => self.attributes.remove(Attributes::ITALIC),
                24 => self.underline = None,
                27 => self.attributes.remove(Attributes::REVERSE),
                28 => self.attributes.remove(Attributes::CONCEAL),
                29 => self.attributes.remove(Attributes::STRIKETHROUGH),
                30..=37 => self.foreground = basic(30, 0),
                38 => self.foreground = extended(self.foreground),
                39 => self.foreground = None,
                40..=47 => self.background = basic(40, 0),
                48 => self.background = extended(self.background),
                49 => self.background = None,
                58 => self.underline_color = extended(self.underline_color),
                59 => self.underline_color = None,
                90..=97 => self.foreground = basic(90, 8),
                100..=107 => self.background = basic(100, 8),
                _ => {}
            }
        }
    }

    fn set_underline(&mut self, kind: u16) {
        self.underline = match kind {
            0 => None,
            1 => Some(Underline::Single),
            2 => Some(Underline::Double),
            3 => Some(Underline::Curly),
            4 => Some(Underline::Dotted),
            5 => Some(Underline::Dashed),
            _ => self.underline,
        };
    }
}

/// The colour after 38, 48 or 58: from `joined` in the colon form, or else taken off `following`.
fn extended_color<'a>(
    joined: &[u16],
    following: &mut impl Iterator<Item = &'a [u16]>,
) -> Option<Color> {
    let indexed = |index: u16| index.try_into().ok().map(Color::Indexed);
    let direct = |channels: [u16; 3]| {
        let [red, green, blue] = channels.map(|channel| channel.try_into().ok());
        Some(Color::Rgb(Rgb([red?, green?, blue?])))
    };
    let mut next = || following.next()?.first().copied();
    match *joined {
        [] => match next()? {
            5 => indexed(next()?),
            2 => direct([next()?, next()?, next()?]),
            _ => None,
        },
        [5, index, ..] => indexed(index),
        // The standard puts a colour space first, which many programs leave out.
        [2, red, green, blue] | [2, _, red, green, blue, ..] => direct([red, green, blue]),
        _ => None,
    }
}
