//! Reads the arguments that a program gives to `$EDITOR`.

use std::path::{Path, PathBuf};

use crate::{
    bytes,
    error::{Error, Result},
};

/// Neovim keeps line numbers in 31 bits, and moves a cursor that is past the end to the last line.
const LAST_LINE: u32 = i32::MAX.cast_unsigned();

#[derive(Debug, PartialEq, Eq)]
pub struct Edit {
    pub file: PathBuf,
    pub line: Option<u32>,
}

/// What a caller asks of its editor.
#[derive(Debug, PartialEq, Eq)]
pub enum Request {
    /// To edit the files one after another.
    Edit(Vec<Edit>),
    /// To compare them, as `-d` asks.
    Diff(Vec<Edit>),
    /// Something that only a Neovim of its own can do, such as running the command of `-c`.
    Other,
}

/// Reads `arguments` as Neovim would, with file names relative to `directory`.
///
/// `+N` is a line number and `+` is the last line. Either belongs to the file after it or, at the
/// end, to the file before it. Everything after `--` is a file.
pub fn request(arguments: &[impl AsRef<[u8]>], directory: &Path) -> Result<Request> {
    let (mut edits, mut line) = (Vec::new(), None);
    let (mut only_files, mut is_diff) = (false, false);
    for argument in arguments.iter().map(AsRef::as_ref) {
        match argument {
            name if only_files || !matches!(name, [b'-' | b'+', ..]) => edits.push(Edit {
                file: directory.join(bytes::to_path(name)),
                line: line.take(),
            }),
            b"--" => only_files = true,
            b"-d" => is_diff = true,
            // These ask to stay in the foreground, or for a layout of windows.
            b"-f" | b"-o" | b"-O" | b"-p" => {}
            [b'+', digits @ ..] if digits.iter().all(u8::is_ascii_digit) => {
                let number = bytes::lossy(digits).parse().unwrap_or(LAST_LINE);
                line = Some(number.clamp(1, LAST_LINE));
            }
            _ => return Ok(Request::Other),
        }
    }
    let last = edits
        .last_mut()
        .ok_or_else(|| Error::Refused("$EDITOR was given no file".into()))?;
    last.line = line.or(last.line);
    match edits.iter().find(|edit| edit.file.is_dir()) {
        Some(edit) => Err(Error::Refused(format!(
            "cannot edit {}: it is a directory",
            edit.file.display()
        ))),
        None if is_diff => Ok(Request::Diff(edits)),
        None => Ok(Request::Edit(edits)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(arguments: &[&str]) -> Vec<String> {
        let show = |edit: Edit| format!("{} {}", edit.file.display(), edit.line.unwrap_or(0));
        let Ok(Request::Edit(edits)) = request(arguments, Path::new("/in")) else {
            panic!("{arguments:?} are not read as files to edit");
        };
        edits.into_iter().map(show).collect()
    }

    #[test]
    fn gives_a_line_to_the_nearest_file() {
        assert_eq!(read(&["+3", "a", "/b"]), ["/in/a 3", "/b 0"]);
        assert_eq!(read(&["a", "b", "+3"]), ["/in/a 0", "/in/b 3"]);
    }

    #[test]
    fn keeps_lines_in_range() {
        assert_eq!(read(&["+0", "a"]), ["/in/a 1"]);
        for past_the_end in ["+", "+3000000000", "+99999999999999999999"] {
            assert_eq!(read(&[past_the_end, "a"]), ["/in/a 2147483647"]);
        }
    }

    #[test]
    fn takes_no_option_for_a_file() {
        let of = |arguments: &[&str]| request(arguments, Path::new("/in")).unwrap();
        assert!(matches!(of(&["-d", "a", "b"]), Request::Diff(files) if files.len() == 2));
        assert_eq!(of(&["-c", "set tw=72", "a"]), Request::Other);
        assert_eq!(of(&["a", "+/word"]), Request::Other);
        assert_eq!(read(&["-f", "-p", "a"]), ["/in/a 0"]);
        assert_eq!(read(&["--", "+3", "--"]), ["/in/+3 0", "/in/-- 0"]);
    }

    #[test]
    fn refuses_what_cannot_be_edited() {
        let refusal = |arguments: &[&str]| request(arguments, Path::new("/")).unwrap_err();
        assert_eq!(refusal(&["+3"]).to_string(), "$EDITOR was given no file");
        assert!(refusal(&["/"]).to_string().ends_with("it is a directory"));
    }
}
