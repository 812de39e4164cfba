//! The shell and process tasks of `.vscode/tasks.json`. Each becomes one line for the shell, which
//! also sets its environment and first runs the tasks that it depends on.

mod schema;
mod template;

use std::{
    cell::Cell,
    collections::{HashMap, HashSet},
    path::PathBuf,
};

use serde_json::Value;

use super::{
    Task,
    package::{MAX_MANIFEST_BYTES, Package},
};
use crate::{bytes, error::Result, shell};
use schema::{Definition, Word};
use template::{Template, is_shell_name};

/// How many tasks one task may depend on, directly or not.
pub const MAX_DEPENDENCIES: usize = 100;

pub fn tasks(package: &Package) -> Result<Vec<Task>> {
    let Some(manifest) = package.manifest(&[".vscode/tasks.json"])? else {
        return Ok(Vec::new());
    };
    let mut file = serde_json_lenient::from_str::<Definition>(&manifest.text)
        .map_err(|error| manifest.broken(error))?
        .for_this_system();
    let definitions: Vec<_> = std::mem::take(&mut file.tasks)
        .into_iter()
        .filter_map(|entry| entry.0.map(Definition::for_this_system))
        .collect();
    let by_label: HashMap<_, _> = definitions
        .iter()
        .filter_map(|definition| Some((definition.label.as_deref()?, definition)))
        .collect();

    let (mut tasks, read_bytes) = (Vec::new(), Cell::new(0));
    for definition in definitions.iter().filter(|definition| !definition.hide) {
        let mut plan = Plan {
            package,
            defaults: &file,
            by_label: &by_label,
            read_bytes: &read_bytes,
            seen: definition.label.as_deref().into_iter().collect(),
            steps: Vec::new(),
        };
        let is_runnable = plan.add(definition).is_some();
        if plan.seen.len() > MAX_DEPENDENCIES + 1 {
            return Err(manifest.broken(format!("a task needs over {MAX_DEPENDENCIES} others")));
        } else if read_bytes.get() > MAX_MANIFEST_BYTES {
            return Err(
                manifest.broken(format!("its commands are over {MAX_MANIFEST_BYTES} bytes"))
            );
        }
        if is_runnable && let Some(Step { line, cwd }) = chain(plan.steps) {
            let name = definition.label.clone();
            tasks.push(Task {
                name: name.unwrap_or_else(|| bytes::lossy(&line).into_owned()),
                cmd: line,
                cwd,
                source: "vscode",
            });
        }
    }
    Ok(tasks)
}

struct Step {
    line: Vec<u8>,
    cwd: PathBuf,
}

/// The steps that one task takes, being collected.
struct Plan<'a> {
    package: &'a Package<'a>,
    defaults: &'a Definition,
    by_label: &'a HashMap<&'a str, &'a Definition>,
    /// How much text all plans have read. Defaults and dependencies are read again for each task,
    /// so a small file could otherwise take any amount of time and memory.
    read_bytes: &'a Cell<usize>,
    /// The labels that have been added. Each runs once, which also ends a cycle.
    seen: HashSet<&'a str>,
    steps: Vec<Step>,
}

impl<'a> Plan<'a> {
    /// Adds a task after those that it depends on. `None` if one of them cannot run here.
    fn add(&mut self, definition: &'a Definition) -> Option<()> {
        let dependencies = match &definition.depends_on {
            Value::Null => &[],
            Value::Array(labels) => labels.as_slice(),
            label => std::slice::from_ref(label),
        };
        for label in dependencies {
            let label = label.as_str()?;
            if self.seen.len() > MAX_DEPENDENCIES + 1 {
                return None;
            } else if self.seen.insert(label) {
                self.add(self.by_label.get(label)?)?;
            }
        }
        let kind = definition.r#type.as_ref().or(self.defaults.r#type.as_ref());
        let is_shell = kind.is_some_and(|kind| kind == "shell");
        // A task without a command only groups others.
        if let Some(command) = &definition.command {
            self.steps.push(self.step(definition, command, is_shell)?);
        }
        Some(())
    }

    fn step(&self, definition: &Definition, command: &Word, is_shell: bool) -> Option<Step> {
        let options = definition.options.clone().over(&self.defaults.options);
        let mut pieces = Vec::new();
        for (name, value) in &options.env {
            self.count(name)?;
            let value = self.template(&value.text())?.word();
            if is_shell_name(name) {
                pieces.push([b"export ", name.as_bytes(), b"=", &value, b";"].concat());
            }
        }
        pieces.push(match command {
            Word::Plain(_) | Word::Joined(_) if is_shell => {
                self.template(&command.text())?.syntax()
            }
            _ => self.template(&command.text())?.word(),
        });
        for word in definition.args.iter().flatten() {
            pieces.push(self.argument(word, is_shell)?);
        }
        let cwd = self.template(options.cwd.as_deref().unwrap_or("."))?;
        let cwd = self.package.dir.join(bytes::to_path(&cwd.expand()));
        Some(Step {
            line: pieces.join(&b' '),
            cwd: cwd.components().collect(),
        })
    }

    /// VS Code quotes an argument of a shell task only if it is told to, or if the argument has a
    /// blank and no quotes of its own. So `*.c` and `&&` keep their meanings.
    fn argument(&self, word: &Word, is_shell: bool) -> Option<Vec<u8>> {
        let text = word.text();
        let has_quotes = ['"', '\'']
            .iter()
            .any(|&quote| text.starts_with(quote) && text.ends_with(quote));
        let is_one_word = has_quotes || !text.is_empty() && !text.contains(char::is_whitespace);
        Some(match word {
            Word::Quoted { quoting, .. } if is_shell && quoting.as_deref() == Some("weak") => {
                self.template(&format!("\"{text}\""))?.syntax()
            }
            Word::Plain(_) if is_shell && is_one_word => self.template(&text)?.syntax(),
            _ => self.template(&text)?.word(),
        })
    }

    fn template(&self, text: &str) -> Option<Template> {
        self.count(text)?;
        Template::parse(text, self.package)
    }

    /// `None` once too much has been read.
    fn count(&self, text: &str) -> Option<()> {
        self.read_bytes.update(|bytes| bytes + text.len() + 1);
        (self.read_bytes.get() <= MAX_MANIFEST_BYTES).then_some(())
    }
}

/// One step that takes `steps` in turn and stops at the first that fails. Each has a shell of its
/// own, so that its directory, its variables and its `exit` do not reach the next.
fn chain(mut steps: Vec<Step>) -> Option<Step> {
    if steps.len() <= 1 {
        return steps.pop();
    }
    let cwd = steps.last()?.cwd.clone();
    let alone = |step: Step| {
        let mut line = step.line;
        if step.cwd != cwd {
            let dir = shell::join(&[bytes::from_os(&step.cwd)]);
            line = [b"cd ".as_slice(), &dir, b" || exit; ", &line].concat();
        }
        let is_simple = !line.iter().any(|byte| b";&|#\n".contains(byte))
            && !line.starts_with(b"cd ")
            && !line.starts_with(b"exit");
        if is_simple {
            line
        } else {
            [b"\"$SHELL\" -c ".as_slice(), &shell::join(&[line])].concat()
        }
    };
    let lines: Vec<_> = steps.into_iter().map(alone).collect();
    let line = lines.join(b" && ".as_slice());
    Some(Step { line, cwd })
}
