//! Gives styles a bounded number of highlight groups.
//!
//! Neovim has fewer than 20,000 groups for all plugins together and never frees one, while a single
//! picture in true colour can hold more styles than that.

use std::collections::HashMap;

use super::{
    color::{Color, Rgb},
    style::{Attributes, Style},
};

/// Styles get a group of their own until there are this many.
pub const EXACT_GROUPS: usize = 2048;
/// Until there are this many groups, a new style is rounded to xterm's colours, so that one
/// gradient cannot use up all groups on similar colours. After that, a new style shares the nearest
/// group.
pub const MAX_GROUPS: usize = 3072;
/// How many styles' groups are cached, since finding the nearest group means looking at them all.
const MAX_KNOWN: usize = 1 << 16;

pub struct Theme {
    /// The first 16 colours, where the user has chosen them.
    pub colors: [Option<Rgb>; 16],
    pub foreground: Rgb,
    pub background: Rgb,
}

/// One colour, for every kind of display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Paint {
    pub rgb: Rgb,
    pub index: u8,
    /// `rgb` is only a guess, and a terminal should show its own colour `index`.
    pub prefer_index: bool,
}

/// What a group looks like. Neovim can neither dim nor conceal, so those are in the colours.
pub struct Highlight {
    pub foreground: Option<Paint>,
    pub background: Option<Paint>,
    pub underline_color: Option<Paint>,
    pub style: Style,
}

pub struct Palette {
    theme: Theme,
    groups: Vec<Style>,
    known: HashMap<Style, usize>,
}

impl Palette {
    pub fn new(theme: Theme) -> Self {
        Self {
            theme,
            groups: Vec::new(),
            known: HashMap::new(),
        }
    }

    pub fn group(&mut self, mut style: Style) -> usize {
        if self.groups.len() >= EXACT_GROUPS && !self.known.contains_key(&style) {
            style = rounded(style);
        }
        if let Some(&group) = self.known.get(&style) {
            return group;
        }
        let group = if self.groups.len() < MAX_GROUPS {
            self.groups.push(style);
            self.groups.len() - 1
        } else {
            self.nearest(style)
        };
        if self.known.len() == MAX_KNOWN {
            self.known = self.groups.iter().copied().zip(0..).collect();
        }
        self.known.insert(style, group);
        group
    }

    pub fn highlight(&self, group: usize) -> Option<Highlight> {
        let mut style = *self.groups.get(group)?;
        let paint = |color: Option<Color>| color.map(|color| self.paint(color));
        let (mut foreground, mut background) = (paint(style.foreground), paint(style.background));
        let fg = foreground.unwrap_or_else(|| self.paint(Color::Rgb(self.theme.foreground)));
        let bg = background.unwrap_or_else(|| self.paint(Color::Rgb(self.theme.background)));

        if style.attributes.has(Attributes::CONCEAL) {
            if style.attributes.has(Attributes::REVERSE) {
                style.attributes.remove(Attributes::REVERSE);
                background = Some(fg);
            }
            foreground = background.or(Some(bg));
        } else if style.attributes.has(Attributes::DIM) {
            foreground = Some(self.paint(Color::Rgb(fg.rgb.faded(bg.rgb))));
        }
        let underline_color = paint(style.underline_color);
        Some(Highlight {
            foreground,
            background,
            underline_color,
            style,
        })
    }

    fn paint(&self, color: Color) -> Paint {
        let (index, prefer_index) = match color {
            Color::Rgb(rgb) => (rgb.nearest_index(), false),
            Color::Indexed(index) => (
                index,
                self.theme.colors.get(usize::from(index)) == Some(&None),
            ),
        };
        Paint {
            rgb: self.rgb(color),
            index,
            prefer_index,
        }
    }

    fn rgb(&self, color: Color) -> Rgb {
        match color {
            Color::Rgb(rgb) => rgb,
            Color::Indexed(index) => {
                let chosen = self.theme.colors.get(usize::from(index)).copied().flatten();
                chosen.unwrap_or_else(|| Rgb::of_index(index))
            }
        }
    }

    fn nearest(&self, wanted: Style) -> usize {
        // A difference in attributes counts about as much as the distance from red to orange.
        const OTHER_ATTRIBUTES: u32 = 128 * 128;
        let colors = |style: Style| {
            let fg = style
                .foreground
                .map_or(self.theme.foreground, |color| self.rgb(color));
            (
                fg,
                style
                    .background
                    .map_or(self.theme.background, |color| self.rgb(color)),
            )
        };
        let (fg, bg) = colors(wanted);
        let distance = |&group: &usize| {
            let style = self.groups[group];
            let (other_fg, other_bg) = colors(style);
            let differs =
                (style.attributes, style.underline) != (wanted.attributes, wanted.underline);
            fg.distance(other_fg) + bg.distance(other_bg) + u32::from(differs) * OTHER_ATTRIBUTES
        };
        (0..self.groups.len()).min_by_key(distance).unwrap_or(0)
    }
}

fn rounded(mut style: Style) -> Style {
    for color in [
        &mut style.foreground,
        &mut style.background,
        &mut style.underline_color,
    ] {
        if let Some(Color::Rgb(rgb)) = *color {
            *color = Some(Color::Indexed(rgb.nearest_index()));
        }
    }
    style
}
