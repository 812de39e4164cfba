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

/// The files that `arguments` name, relative to `directory`.
///
/// `+N` is a line number and `+` is the last line. Either belongs to the file after it or, at the
/// end, to the file before it. Any other argument is a file, and so is everything after `--`.
pub fn edits(arguments: &[impl AsRef<[u8]>], directory: &Path) -> Result<Vec<Edit>> {
    let (mut edits, mut line, mut only_files) = (Vec::new(), None, false);
    for argument in arguments.iter().map(AsRef::as_ref) {
        match argument {
            b"--" if !only_files => only_files = true,
            [b'+', digits @ ..] if !only_files && digits.iter().all(u8::is_ascii_digit) => {
                let number = bytes::lossy(digits).parse().unwrap_or(LAST_LINE);
                line = Some(number.clamp(1, LAST_LINE));
            }
            name => edits.push(Edit {
                file: directory.join(bytes::to_path(name)),
                line: line.take(),
            }),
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
        None => Ok(edits),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(arguments: &[&str]) -> Vec<String> {
        let show = |edit: Edit| format!("{} {}", edit.file.display(), edit.line.unwrap_or(0));
        let edits = edits(arguments, Path::new("/in")).unwrap();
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
    fn takes_anything_else_for_a_file() {
        assert_eq!(read(&["-c", "+q"]), ["/in/-c 0", "/in/+q 0"]);
        assert_eq!(read(&["--", "+3", "--"]), ["/in/+3 0", "/in/-- 0"]);
    }

    #[test]
    fn refuses_what_cannot_be_edited() {
        let refusal = |arguments: &[&str]| edits(arguments, Path::new("/")).unwrap_err();
        assert_eq!(refusal(&["+3"]).to_string(), "$EDITOR was given no file");
        assert!(refusal(&["/"]).to_string().ends_with("it is a directory"));
    }
}
