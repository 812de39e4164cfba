//! Colours, and xterm's table of 256.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Color {
    Indexed(u8),
    Rgb(Rgb),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rgb(pub [u8; 3]);

const CUBE_LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
const FIRST_OF_CUBE: u8 = 16;
const FIRST_GREY: u8 = 232;

impl Rgb {
    /// The colour with this index. Terminals differ in the first 16, so those are the defaults of
    /// Neovim's terminal.
    pub fn of_index(index: u8) -> Self {
        let corner = |off, on| Self([1, 2, 4].map(|bit| if index & bit == 0 { off } else { on }));
        match index {
            0..8 => corner(0, 224),
            8 => Self([128; 3]),
            9..FIRST_OF_CUBE => corner(64, 255),
            FIRST_OF_CUBE..FIRST_GREY => {
                let level = |step| CUBE_LEVELS[usize::from((index - FIRST_OF_CUBE) / step % 6)];
                Self([36, 6, 1].map(level))
            }
            FIRST_GREY.. => Self([8 + 10 * (index - FIRST_GREY); 3]),
        }
    }

    /// The nearest of colours 16 to 255, which look the same in every terminal.
    pub fn nearest_index(self) -> u8 {
        let [red, green, blue] = self.0.map(|value| {
            let passed = |pair: &&[u8]| value > pair[0].midpoint(pair[1]);
            CUBE_LEVELS.windows(2).filter(passed).count() as u8
        });
        let in_cube = FIRST_OF_CUBE + 36 * red + 6 * green + blue;
        (FIRST_GREY..=u8::MAX)
            .chain([in_cube])
            .min_by_key(|&index| self.distance(Self::of_index(index)))
            .unwrap_or(in_cube)
    }

    pub fn distance(self, other: Self) -> u32 {
        let gaps = self.0.into_iter().zip(other.0);
        gaps.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    }

    /// The colour of dim text: a third of the way from this one to `background`.
    pub fn faded(self, background: Self) -> Self {
        let mix = |i: usize| (2 * u16::from(self.0[i]) + u16::from(background.0[i])) / 3;
        Self([0, 1, 2].map(|channel| mix(channel) as u8))
    }
}

impl From<u32> for Rgb {
    fn from(packed: u32) -> Self {
        let [_, channels @ ..] = packed.to_be_bytes();
        Self(channels)
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}
