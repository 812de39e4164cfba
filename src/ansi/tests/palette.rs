use super::pen;
use crate::ansi::{
    Attributes, Color, Highlight, Palette, Rgb, Style, Theme,
    palette::{EXACT_GROUPS, MAX_GROUPS},
};

const CHOSEN_RED: Rgb = Rgb([210, 30, 0]);
const PAPER: Rgb = Rgb([0, 0, 30]);

fn palette() -> Palette {
    let mut colors = [None; 16];
    colors[1] = Some(CHOSEN_RED);
    Palette::new(Theme {
        colors,
        foreground: Rgb([240; 3]),
        background: PAPER,
    })
}

fn highlight(palette: &mut Palette, params: &str) -> Highlight {
    let group = palette.group(pen(params).style);
    palette.highlight(group).unwrap()
}

fn fg(palette: &mut Palette, params: &str) -> Rgb {
    highlight(palette, params).foreground.unwrap().rgb
}

#[test]
fn colours_from_16_are_those_of_xterm() {
    for (index, rgb) in [
        (16, 0),
        (67, 0x5f87af),
        (231, 0xffffff),
        (232, 0x080808),
        (255, 0xeeeeee),
    ] {
        assert_eq!(Rgb::of_index(index), Rgb::from(rgb));
    }
    for index in 16..=255 {
        assert_eq!(Rgb::of_index(index).nearest_index(), index);
    }
}

#[test]
fn the_first_16_are_the_themes_or_else_the_terminals() {
    let [red, green] = ["31", "32"].map(|code| highlight(&mut palette(), code).foreground.unwrap());
    assert_eq!(
        (red.rgb, red.index, red.prefer_index),
        (CHOSEN_RED, 1, false)
    );
    assert_eq!((green.index, green.prefer_index), (2, true));
}

#[test]
fn dim_and_conceal_become_colours() {
    let mut palette = palette();
    assert_eq!(fg(&mut palette, "2"), Rgb([160, 160, 170]));
    assert_eq!(fg(&mut palette, "2;31"), Rgb([140, 20, 10]));
    assert_eq!(fg(&mut palette, "8;32"), PAPER);
    assert_eq!(fg(&mut palette, "8;41"), CHOSEN_RED);
    let reversed = highlight(&mut palette, "7;8;31");
    assert_eq!(reversed.foreground, reversed.background);
    assert!(!reversed.style.attributes.has(Attributes::REVERSE));
}

#[test]
fn groups_are_bounded_and_then_the_nearest_is_taken() {
    let mut palette = palette();
    let style = |foreground, background| Style {
        foreground,
        background,
        ..Style::default()
    };
    for shade in 0..EXACT_GROUPS as u32 {
        palette.group(style(Some(Color::Rgb(shade.into())), None));
    }
    assert_eq!(fg(&mut palette, "38;2;0;3;7"), Rgb([0, 3, 7]));
    assert_eq!(fg(&mut palette, "38;2;250;1;2"), Rgb([255, 0, 0]));

    for pair in 0..=MAX_GROUPS as u16 {
        let [background, foreground] = pair.to_be_bytes().map(|index| Some(Color::Indexed(index)));
        assert!(palette.group(style(foreground, background)) < MAX_GROUPS);
    }
    assert!(palette.highlight(MAX_GROUPS).is_none());
    assert_eq!(
        fg(&mut palette, "38;2;250;1;2;48;2;0;0;35"),
        Rgb([255, 0, 0])
    );
}
