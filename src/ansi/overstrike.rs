//! Bold and underline that are made by printing over a character after a backspace, as `man` does.

use super::{
    line::Line,
    style::{Attributes, Underline},
    text::Pen,
    width::glyphs,
};

/// Writes `new` at `column` after `backspaces`, if that is emphasis: `x BS x` is bold and `_ BS x`
/// is underlined. Returns the column after it.
pub fn overstrike(
    line: &mut Line,
    column: usize,
    backspaces: usize,
    (new, new_width): (&[u8], usize),
    pen: &Pen,
) -> Option<usize> {
    let (start, old, old_style) = line.character_at(column)?;
    let (old, old_width) = glyphs(old).next()?;
    // Backspacing over several characters is a redraw. Otherwise `10%` to `11%` would get a bold 1.
    let is_redraw = backspaces > new_width.max(old_width);
    if is_redraw || old[0].is_ascii_whitespace() || new[0].is_ascii_whitespace() {
        return None;
    }
    let (glyph, width, underline) = match (old, new) {
        // `_ BS _` could be bold or underlined. It is underlined if the character before it is.
        (b"_", b"_") => {
            let before = start
                .checked_sub(1)
                .and_then(|left| line.character_at(left));
            (
                new.to_vec(),
                1,
                before.is_some_and(|(.., style)| style.underline.is_some()),
            )
        }
        (b"_", _) => (new.to_vec(), new_width, true),
        (_, b"_") => (old.to_vec(), old_width, true),
        _ if old == new => (new.to_vec(), new_width, false),
        _ => return None,
    };

    let mut pen = pen.clone();
    let added = underline.then_some(Underline::Single);
    pen.style.underline = pen.style.underline.or(old_style.underline).or(added);
    if !underline || old_style.attributes.has(Attributes::BOLD) {
        pen.style.attributes.insert(Attributes::BOLD);
    }
    Some(line.put(start, &glyph, width, &pen))
}
