//! Turns the sizes and positions that users write into cells.

use std::str::FromStr;

use crate::error::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Edge {
    Top,
    Bottom,
    Left,
    Right,
}

impl Edge {
    /// Whether a split on this edge is above or to the left of the other windows.
    pub fn is_top_or_left(self) -> bool {
        matches!(self, Self::Top | Self::Left)
    }
}

impl FromStr for Edge {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "top" => Ok(Self::Top),
            "bottom" => Ok(Self::Bottom),
            "left" => Ok(Self::Left),
            "right" => Ok(Self::Right),
            _ => Err(Error::invalid("edge", "top, bottom, left or right", name)),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Size {
    /// A fraction of the parent's size, which includes the window's border.
    Fraction(f64),
    Cells(u32),
}

impl Size {
    /// 0 is all of the parent, under 1 a fraction of it, and from 1 up a count of cells.
    pub fn from_number(number: f64) -> Option<Self> {
        match number {
            0.0 => Some(Self::Fraction(1.0)),
            0.0..1.0 => Some(Self::Fraction(number)),
            1.0.. => Some(Self::Cells(number as u32)),
            _ => None,
        }
    }

    /// Reads a percentage such as `"30%"`, or a number that is written as text.
    pub fn from_text(text: &str) -> Option<Self> {
        let Some(percent) = text.strip_suffix('%') else {
            return Self::from_number(text.parse().ok()?);
        };
        let percent: f64 = percent.parse().ok()?;
        (percent > 0.0).then_some(Self::Fraction(percent / 100.0))
    }

    fn cells(self, parent: u32, border: u32) -> u32 {
        match self {
            Self::Fraction(fraction) => part(parent, fraction).saturating_sub(border),
            Self::Cells(cells) => cells,
        }
    }
}

/// A fraction of `whole`, rounded down. The small addend makes up for floating-point error, by
/// which `0.29 * 100` is just below 29.
fn part(whole: u32, fraction: f64) -> u32 {
    (f64::from(whole) * fraction + 1e-9) as u32
}

/// One dimension of a window.
#[derive(Clone, Copy)]
pub struct Axis {
    pub parent: u32,
    pub size: Size,
    pub min: Option<u32>,
    pub max: Option<u32>,
}

impl Axis {
    /// The size of the window's text area, when its border takes `border` cells.
    pub fn cells(&self, border: u32) -> u32 {
        let wanted = self.size.cells(self.parent, border);
        let room = self.parent.saturating_sub(border);
        let most = self.max.map_or(room, |max| max.min(room));
        wanted.max(self.min.unwrap_or(0)).min(most).max(1)
    }

    /// The offset and size of a float. No `position` centres it, a negative one counts from the
    /// far edge, and one between 0 and 1 is a fraction of the parent.
    pub fn place(&self, position: Option<f64>, [before, after]: [u32; 2]) -> (i64, u32) {
        let cells = self.cells(before + after);
        let slack = i64::from(self.parent) - i64::from(cells);
        let offset = match position {
            None => slack / 2 - i64::from(before),
            Some(far) if far < 0.0 => slack.saturating_add(far as i64) - i64::from(before + after),
            Some(near) if 0.0 < near && near < 1.0 => i64::from(part(self.parent, near) + before),
            Some(near) => near as i64,
        };
        (offset.max(0), cells)
    }
}

/// The cells that a border takes, as `[top, bottom]` and `[left, right]`. `drawn` tells which of
/// its characters are not empty, clockwise from the top left; a short list repeats.
pub fn border_cells(drawn: &[bool]) -> [[u32; 2]; 2] {
    let side = |index| u32::from(drawn.iter().cycle().nth(index) == Some(&true));
    [[side(1), side(5)], [side(7), side(3)]]
}

/// The size to which the user has resized a terminal's split, for each edge.
#[derive(Default)]
pub struct Dragged([Option<Drag>; 4]);

#[derive(Clone, Copy)]
struct Drag {
    /// The size that the options gave when the user resized the split. If the options give another
    /// size later, that one is used and the user's is ignored.
    instead_of: Size,
    size: Size,
}

impl Dragged {
    /// Remembers that the user resized the split to `cells`. If the options give a fraction, a
    /// fraction is remembered, so that the split still follows the editor's size.
    pub fn note(&mut self, edge: Edge, axis: &Axis, cells: u32) {
        let size = match axis.size {
            Size::Fraction(_) => Size::Fraction(f64::from(cells) / f64::from(axis.parent.max(1))),
            Size::Cells(_) => Size::Cells(cells),
        };
        self.0[edge as usize] = Some(Drag {
            instead_of: axis.size,
            size,
        });
    }

    /// The size that the split should open with.
    pub fn cells(&self, edge: Edge, axis: &Axis) -> u32 {
        let drag = self.0[edge as usize].filter(|drag| drag.instead_of == axis.size);
        let size = drag.map_or(axis.size, |drag| drag.size);
        Axis { size, ..*axis }.cells(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn axis(parent: u32, size: &str) -> Axis {
        Axis {
            parent,
            size: Size::from_text(size).unwrap(),
            min: None,
            max: None,
        }
    }

    #[test]
    fn sizes_are_full_fractions_or_cells() {
        let cells = ["0", "0.29", "29%", "100%", "1", "12.9", "500"];
        let cells = cells.map(|size| axis(100, size).cells(2));
        assert_eq!(cells, [98, 27, 27, 98, 1, 12, 98]);
        for bad in ["-1", "NaN", "0%", "wide", ""] {
            assert_eq!(Size::from_text(bad), None, "{bad}");
        }
    }

    #[test]
    fn the_maximum_beats_the_minimum_and_one_cell_remains() {
        let mut axis = axis(100, "10");
        axis.min = Some(30);
        assert_eq!(axis.cells(0), 30);
        axis.max = Some(20);
        assert_eq!(axis.cells(0), 20);
        axis.parent = 1;
        assert_eq!(axis.cells(2), 1);
    }

    #[test]
    fn floats_are_centred_or_placed_from_either_edge() {
        let offset = |position| axis(100, "20").place(position, [1, 1]).0;
        let positions = [None, Some(0.0), Some(0.25), Some(7.0), Some(-1.0)];
        assert_eq!(positions.map(offset), [39, 0, 26, 7, 77]);
    }

    #[test]
    fn a_border_counts_only_its_drawn_sides() {
        assert_eq!(border_cells(&[]), [[0, 0], [0, 0]]);
        assert_eq!(border_cells(&[true]), [[1, 1], [1, 1]]);
        assert_eq!(border_cells(&[false, true, false, false]), [[1, 1], [0, 0]]);
    }

    #[test]
    fn a_drag_scales_with_the_editor_until_the_option_changes() {
        let mut dragged = Dragged::default();
        dragged.note(Edge::Bottom, &axis(49, "0.4"), 13);
        assert_eq!(dragged.cells(Edge::Bottom, &axis(49, "0.4")), 13);
        assert_eq!(dragged.cells(Edge::Bottom, &axis(98, "0.4")), 26);
        assert_eq!(dragged.cells(Edge::Top, &axis(50, "0.4")), 20);
        assert_eq!(dragged.cells(Edge::Bottom, &axis(50, "0.5")), 25);
    }
}
