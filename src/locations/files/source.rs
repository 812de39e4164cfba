//! The text of the files that locations point into.

use std::{collections::HashMap, fs, io::Read, path::Path, rc::Rc};

/// A larger file is not read, and its columns are taken as they are printed.
const MAX_FILE_BYTES: u64 = 4 << 20;

/// How much text is kept. Beyond that, files are read again.
const MAX_KEPT_BYTES: usize = 32 << 20;

/// The text of a file, as Neovim would show it.
pub struct Source {
    text: String,
    /// Where each line starts.
    starts: Vec<u32>,
}

#[derive(Default)]
pub struct Sources {
    by_file: HashMap<Rc<Path>, Option<Rc<Source>>>,
    bytes: usize,
}

/// Whether the start of `file` has a NUL, which text has not.
pub fn is_binary(file: &Path) -> bool {
    let mut start = [0; 512];
    let length = fs::File::open(file).and_then(|mut file| file.read(&mut start));
    start[..length.unwrap_or(0)].contains(&0)
}

impl Source {
    fn read(file: &Path) -> Option<Self> {
        let is_small = fs::metadata(file).ok()?.len() <= MAX_FILE_BYTES;
        let bytes = is_small
            .then(|| fs::read(file))?
            .ok()
            .filter(|it| !it.contains(&0))?;
        // Like Neovim, take text that is not UTF-8 for Latin-1, and hide a byte order mark.
        let mut text = String::from_utf8(bytes)
            .unwrap_or_else(|error| error.as_bytes().iter().copied().map(char::from).collect());
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        let later = memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at as u32 + 1);
        let starts = [0].into_iter().chain(later).collect();
        Some(Self { text, starts })
    }

    /// The line with `number`, from 1.
    pub fn line(&self, number: u32) -> Option<&str> {
        let index = (number as usize).checked_sub(1)?;
        let start = *self.starts.get(index)? as usize;
        let end = self
            .starts
            .get(index + 1)
            .map_or(self.text.len(), |&it| it as usize);
        Some(self.text[start..end].trim_end_matches(['\n', '\r']))
    }

    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.text.lines()
    }
}

impl Sources {
    pub fn get(&mut self, file: &Rc<Path>) -> Option<Rc<Source>> {
        if let Some(source) = self.by_file.get(file) {
            return source.clone();
        }
        if self.bytes > MAX_KEPT_BYTES {
            *self = Self::default();
        }
        let source = Source::read(file).map(Rc::new);
        self.bytes += file.as_os_str().len() + source.as_ref().map_or(0, |it| it.text.len());
        self.by_file.insert(file.clone(), source.clone());
        source
    }
}
