//! The public recipes of a justfile, and of the files that it imports.

use super::{
    Task,
    package::{Declarations, Manifest, Package},
};
use crate::error::Result;

const NAMES: [&str; 5] = ["justfile", "Justfile", "JUSTFILE", ".justfile", ".Justfile"];
/// The delimiters of strings and backticks, longest first. Any of them may span lines.
const QUOTES: [&str; 6] = ["'''", "\"\"\"", "```", "'", "\"", "`"];

pub fn tasks(package: &Package) -> Result<Vec<Task>> {
    let Some(manifest) = package.manifest(&NAMES)? else {
        return Ok(Vec::new());
    };
    let task = |name: &String| package.task("just", name, &["just", name]);
    Ok(manifest.names(scan)?.iter().map(task).collect())
}

fn scan(manifest: &Manifest) -> Result<Declarations> {
    let mut found = Declarations::default();
    let mut is_private = false;
    let mut rest = manifest.text.as_str();
    while !rest.is_empty() {
        // The body of a recipe is indented, and follows the rules of another language.
        if rest.starts_with([' ', '\t', '\r', '\n', '#']) {
            rest = rest.split_once('\n').map_or("", |(_, next)| next);
            continue;
        }
        let Some(item) = Item::take(&mut rest) else {
            let read = &manifest.text[..manifest.text.len() - rest.len()];
            let line = read.matches('\n').count() + 1;
            return Err(manifest.broken(format!("a string on line {line} has no end")));
        };
        if item.code.starts_with('[') {
            is_private |= item.words().any(|word| word == "private");
            continue;
        }
        if let Some(name) = item.recipe() {
            let is_public = !is_private && !name.starts_with('_');
            found.names.extend(is_public.then(|| name.to_owned()));
        } else if let (Some("import"), Some(file)) = (item.words().next(), item.last_string) {
            found
                .includes
                .push(manifest.path.with_file_name("").join(file));
        }
        is_private = false;
    }
    Ok(found)
}

/// What starts at the margin: an attribute, a setting, an assignment or the head of a recipe.
struct Item<'a> {
    /// Its text without strings and comments.
    code: String,
    last_string: Option<&'a str>,
}

impl<'a> Item<'a> {
    /// Takes an item off the front of `rest`. If a string has no end, `rest` is left at its start.
    fn take(rest: &mut &'a str) -> Option<Self> {
        let (mut code, mut last_string) = (String::new(), None);
        let mut depth = 0_usize;
        while let Some(char) = rest.chars().next() {
            if let Some(quote) = QUOTES.iter().find(|quote| rest.starts_with(**quote)) {
                let (string, after) = split_string(&rest[quote.len()..], quote)?;
                (last_string, *rest) = (Some(string), after);
                continue;
            }
            *rest = &rest[char.len_utf8()..];
            match char {
                '#' => *rest = &rest[rest.find('\n').unwrap_or(rest.len())..],
                '\\' => *rest = rest.trim_start(),
                '\n' if depth == 0 => break,
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                _ => {}
            }
            code.push(char);
        }
        Some(Self { code, last_string })
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        let in_name = |char: char| char.is_ascii_alphanumeric() || "_-".contains(char);
        let words = self.code.split(move |char| !in_name(char));
        words.filter(|word| !word.is_empty())
    }

    /// The name, if the item is the head of a recipe.
    fn recipe(&self) -> Option<&str> {
        let (head, after_colon) = self.code.split_once(':')?;
        let name = self.words().next()?;
        let is_recipe = head.trim_start_matches('@').starts_with(name)
            && !name.starts_with('-')
            && !after_colon.starts_with('=');
        is_recipe.then_some(name)
    }
}

/// The content of a string that `quote` has opened, and the text after its end.
fn split_string<'a>(text: &'a str, quote: &str) -> Option<(&'a str, &'a str)> {
    let mut chars = text.char_indices();
    while let Some((index, char)) = chars.next() {
        if let Some(after) = text[index..].strip_prefix(quote) {
            return Some((&text[..index], after));
        } else if char == '\\' && quote.starts_with('"') {
            chars.next();
        }
    }
    None
}
