//! The one line that tells how a run ended.

use unicode_width::UnicodeWidthChar;

pub struct Outcome {
    pub code: i32,
    pub seconds: f64,
    pub errors: usize,
    pub warnings: usize,
}

impl Outcome {
    /// The command is shortened so that the line fits in `width` cells. A longer message would
    /// bring up a hit-enter prompt, which takes the key that the user is just typing.
    pub fn line(&self, command: &str, width: usize) -> String {
        let mut text = match self.code {
            0 => " passed".to_owned(),
            code => format!(" failed ({code})"),
        };
        text += &match self.seconds as u64 {
            ..60 => format!(" in {:.1} s", self.seconds),
            seconds => format!(" in {} min {} s", seconds / 60, seconds % 60),
        };
        for (count, noun) in [(self.errors, "error"), (self.warnings, "warning")] {
            match count {
                0 => {}
                1 => text += &format!(", 1 {noun}"),
                _ => text += &format!(", {count} {noun}s"),
            }
        }
        let line = shorten(command, width.saturating_sub(text.len())) + &text;
        shorten(line.trim_start(), width)
    }
}

fn shorten(text: &str, width: usize) -> String {
    let printable = |char: char| if char.is_control() { ' ' } else { char };
    let cells = |char: char| char.width().unwrap_or(1);
    let chars = text.chars().map(printable);
    if chars.clone().map(cells).sum::<usize>() <= width {
        return chars.collect();
    }
    let mut used = 0;
    let fits = |&char: &char| {
        used += cells(char);
        used < width
    };
    let ellipsis = (width > 0).then_some('…');
    chars.take_while(fits).chain(ellipsis).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(command: &str, (code, seconds, errors, warnings): (i32, f64, usize, usize)) -> String {
        let outcome = Outcome {
            code,
            seconds,
            errors,
            warnings,
        };
        outcome.line(command, 50)
    }

    #[test]
    fn tells_status_time_and_counts() {
        assert_eq!(line("make", (0, 0.04, 0, 0)), "make passed in 0.0 s");
        assert_eq!(
            line("make", (2, 75.9, 3, 1)),
            "make failed (2) in 1 min 15 s, 3 errors, 1 warning"
        );
    }

    #[test]
    fn the_command_gives_way_to_the_outcome() {
        assert_eq!(
            line("echo\n日本語日本語日本語日本語", (1, 1.26, 1, 0)),
            "echo 日本語日本語日… failed (1) in 1.3 s, 1 error"
        );
    }
}
