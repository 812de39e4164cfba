//! Reads the raw output of a persistent terminal from the files that `record.sh` writes.
//!
//! Each editor reads every byte once and in order, from the oldest file that is left.

use std::{
    fs::{self, File},
    io::{Read, Seek},
    path::PathBuf,
};

/// The most that one call returns, so that a long backlog does not freeze the editor.
const MAX_PIECE_BYTES: u64 = 256 << 10;

/// Stands in for files that were removed unread. CAN ends an escape sequence that was cut short.
const GAP: &[u8] = b"\x18\r\n";

pub struct Piece {
    pub bytes: Vec<u8>,
    /// Whether it was printed before this editor attached.
    pub is_replay: bool,
}

pub struct Output {
    folder: PathBuf,
    /// The number of the file that is being read, and the file, which stays readable if removed.
    current: Option<(u64, File)>,
    /// The number and the length of the last file when the editor attached.
    replay_end: (u64, u64),
}

impl Output {
    /// Takes all that has been printed until now for a replay.
    pub fn new(folder: PathBuf) -> Self {
        let mut output = Self {
            folder,
            current: None,
            replay_end: (0, 0),
        };
        if let Some(last) = output.numbers().max() {
            output.replay_end = (
                last,
                fs::metadata(output.path(last)).map_or(0, |it| it.len()),
            );
        }
        output
    }

    pub fn has_more(&self) -> bool {
        self.current_has_more() || self.next_number().is_some()
    }

    /// The next piece, or `None` if all that has been recorded so far has been read.
    pub fn read(&mut self) -> Option<Piece> {
        while !self.current_has_more() {
            let next = self.next_number()?;
            // A file is complete once the next one exists, but it may have grown just before that.
            if self.current_has_more() {
                break;
            }
            let previous = self
                .current
                .replace((next, File::open(self.path(next)).ok()?));
            if previous.is_some_and(|(number, _)| number + 1 < next) {
                return Some(Piece {
                    bytes: GAP.into(),
                    is_replay: next <= self.replay_end.0,
                });
            }
        }
        let (number, file) = self.current.as_mut()?;
        let position = file.stream_position().ok()?;
        let is_replay = (*number, position) < self.replay_end;
        let mut limit = MAX_PIECE_BYTES;
        if is_replay && *number == self.replay_end.0 {
            limit = limit.min(self.replay_end.1 - position);
        }
        let mut bytes = Vec::new();
        file.take(limit).read_to_end(&mut bytes).ok()?;
        (!bytes.is_empty()).then_some(Piece { bytes, is_replay })
    }

    fn current_has_more(&self) -> bool {
        let unread =
            |mut file: &File| Some(file.metadata().ok()?.len() > file.stream_position().ok()?);
        self.current.as_ref().and_then(|(_, file)| unread(file)) == Some(true)
    }

    fn next_number(&self) -> Option<u64> {
        let current = self.current.as_ref().map(|(number, _)| *number);
        self.numbers()
            .filter(|&number| Some(number) > current)
            .min()
    }

    fn numbers(&self) -> impl Iterator<Item = u64> + use<> {
        let files = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        files.filter_map(|file| {
            file.file_name()
                .to_str()?
                .strip_prefix("output.")?
                .parse()
                .ok()
        })
    }

    fn path(&self, number: u64) -> PathBuf {
        self.folder.join(format!("output.{number}"))
    }
}

#[cfg(test)]
mod tests {
    use std::{io::Write, iter, path::Path};

    use super::*;

    fn append(folder: &Path, number: u64, text: &str) {
        let path = folder.join(format!("output.{number}"));
        let mut file = File::options()
            .create(true)
            .append(true)
            .open(path)
            .unwrap();
        file.write_all(text.as_bytes()).unwrap();
    }

    /// The pieces that are left, with those of a replay in brackets.
    fn rest(output: &mut Output) -> String {
        let show = |piece: Piece| match String::from_utf8(piece.bytes).unwrap() {
            text if piece.is_replay => format!("[{text}]"),
            text => text,
        };
        iter::from_fn(|| output.read()).map(show).collect()
    }

    #[test]
    fn reads_each_byte_once_and_knows_what_came_before_it() {
        let folder = tempfile::tempdir().unwrap();
        append(folder.path(), 9, "a");
        append(folder.path(), 10, "b");
        let mut output = Output::new(folder.path().into());
        append(folder.path(), 10, "c");
        assert_eq!(rest(&mut output), "[a][b]c");
        assert!(!output.has_more());
        append(folder.path(), 10, "d");
        append(folder.path(), 11, "e");
        assert!(output.has_more());
        assert_eq!(rest(&mut output), "de");
    }

    #[test]
    fn goes_on_behind_files_that_were_removed_unread() {
        let folder = tempfile::tempdir().unwrap();
        let mut output = Output::new(folder.path().into());
        append(folder.path(), 1, "a");
        assert_eq!(rest(&mut output), "a");
        append(folder.path(), 1, "b");
        fs::remove_file(folder.path().join("output.1")).unwrap();
        append(folder.path(), 5, "c");
        assert_eq!(rest(&mut output), "b\x18\r\nc");
    }

    #[cfg(unix)]
    #[test]
    fn the_recorder_keeps_the_newest_output_within_its_limit() {
        use std::process::{Command, Stdio};

        let folder = tempfile::tempdir().unwrap();
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/share/persist/record.sh");
        let mut recorder = Command::new("sh")
            .arg(script)
            .arg(folder.path())
            .stdin(Stdio::piped())
            .spawn()
            .unwrap();
        let printed = [b"0123456789".repeat(7_000_000), b"end".to_vec()].concat();
        recorder.stdin.take().unwrap().write_all(&printed).unwrap();
        assert!(recorder.wait().unwrap().success());

        let mut output = Output::new(folder.path().into());
        let kept: Vec<_> = iter::from_fn(|| output.read())
            .map(|piece| piece.bytes)
            .collect();
        let kept = kept.concat();
        assert!((28 << 20..64 << 20).contains(&kept.len()));
        assert!(printed.ends_with(&kept));
    }
}
