//! The targets of a Makefile. Nothing is expanded, so a target that a variable names is not found,
//! and both branches of a conditional count.

use super::{
    Task,
    package::{Declarations, Manifest, Package, is_passable},
};
use crate::error::Result;

/// In the order in which GNU make tries them.
const NAMES: [&str; 3] = ["GNUmakefile", "makefile", "Makefile"];
/// The words that may stand in front of `define`.
const MODIFIERS: [&str; 3] = ["export", "override", "private"];
/// Directives whose arguments may hold a colon.
const DIRECTIVES: [&str; 8] = [
    "ifeq", "ifneq", "ifdef", "ifndef", "else", "vpath", "export", "unexport",
];

pub fn tasks(package: &Package) -> Result<Vec<Task>> {
    let Some(manifest) = package.manifest(&NAMES)? else {
        return Ok(Vec::new());
    };
    let targets = manifest.names(|file| scan(file, package))?;
    let task = |name: &String| package.task("make", name, &["make", name]);
    Ok(targets.iter().map(task).collect())
}

fn scan(manifest: &Manifest, package: &Package) -> Result<Declarations> {
    let mut found = Declarations::default();
    let mut recipe_prefix = '\t';
    let mut open_defines = 0_usize;
    for line in logical_lines(&manifest.text) {
        if line.starts_with(recipe_prefix) {
            continue;
        }
        let line = without_references(&line);
        let mut words = line.split_whitespace();
        let first = words.clone().next().unwrap_or_default();
        let keyword = words.find(|word| !MODIFIERS.contains(word));
        // `define = 1` and `include : x` use these words as plain names.
        let is_name = words.clone().next().is_some_and(starts_with_operator);
        match keyword {
            Some("define") if !is_name => open_defines += 1,
            Some("endef") => open_defines = open_defines.saturating_sub(1),
            _ if open_defines > 0 => {}
            Some("include" | "-include" | "sinclude") if !is_name => {
                // make looks in its working directory, not beside the including file.
                let files = words.map(|name| package.dir.join(name));
                found.includes.extend(files);
            }
            _ if first.starts_with(".RECIPEPREFIX") => {
                let value = line.split_once('=').map_or("", |(_, value)| value);
                recipe_prefix = value.trim().chars().next().unwrap_or('\t');
            }
            _ if DIRECTIVES.contains(&first) && !is_name => {}
            _ => found.names.extend(targets(&line).filter(|it| is_task(it))),
        }
    }
    if open_defines > 0 {
        return Err(manifest.broken("a `define` has no `endef`"));
    }
    Ok(found)
}

fn starts_with_operator(word: &str) -> bool {
    word.trim_start_matches(['?', '+', '!'])
        .starts_with([':', '='])
}

/// Joins each line that ends in a backslash to the next.
fn logical_lines(text: &str) -> impl Iterator<Item = String> {
    let is_continued = |line: &str| (line.len() - line.trim_end_matches('\\').len()) % 2 == 1;
    let mut lines = text.lines();
    std::iter::from_fn(move || {
        let mut line = lines.next()?;
        let mut joined = String::new();
        while is_continued(line) {
            joined.extend([&line[..line.len() - 1], " "]);
            line = lines.next().unwrap_or_default();
        }
        Some(joined + line)
    })
}

/// The line without its comment, and with a bare `$` for each `$(...)` and `${...}`.
fn without_references(line: &str) -> String {
    let mut plain = String::new();
    let mut chars = line.chars().peekable();
    while let Some(char) = chars.next().filter(|&char| char != '#') {
        plain.push(char);
        if char == '\\' {
            plain.extend(chars.next());
        } else if char == '$'
            && let Some(open) = chars.next_if(|next| "({".contains(*next))
        {
            let close = if open == '(' { ')' } else { '}' };
            let mut depth = 1_usize;
            while depth > 0
                && let Some(inner) = chars.next()
            {
                depth = depth + usize::from(inner == open) - usize::from(inner == close);
            }
        }
    }
    plain
}

/// The words in front of a rule's colon. A line that is no rule has none.
fn targets(line: &str) -> impl Iterator<Item = String> {
    let mut words = Vec::new();
    let mut word = String::new();
    let mut chars = line.chars();
    let is_rule = loop {
        match chars.next() {
            None | Some('=' | ';') => break false,
            // An `=` before the recipe makes it an assignment: `a := b`, or `target: a = b`.
            Some(':') => break chars.find(|next| "=;".contains(*next)) != Some('='),
            Some('\\') => word.extend(chars.next()),
            Some(' ' | '\t' | '&') => words.push(std::mem::take(&mut word)),
            Some(char) => word.push(char),
        }
    };
    words.into_iter().chain([word]).filter(move |_| is_rule)
}

/// A leading dot marks special targets and suffix rules. The characters mark patterns, variables,
/// wildcards and members of archives.
fn is_task(target: &str) -> bool {
    is_passable(target)
        && !target.starts_with('.')
        && !target.contains(['%', '$', '*', '?', '[', '(', ')'])
}
