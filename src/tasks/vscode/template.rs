//! Text with VS Code's `${variables}`. Whatever a variable holds reaches the program as it is,
//! although the command around it is shell syntax.

use std::{
    env,
    path::{MAIN_SEPARATOR_STR, Path},
};

use crate::{
    bytes,
    shell::{self, LineBuilder},
    tasks::package::Package,
};

pub struct Template(Vec<Part>);

enum Part {
    Text(String),
    Value(Vec<u8>),
    /// It is left for the shell to expand, so that no secret is shown or stored.
    Environment(String),
}

impl Template {
    /// `None` if a variable has no value here: it needs a file and there is none, or it needs
    /// VS Code itself, as `${input:name}` does.
    pub fn parse(mut text: &str, package: &Package) -> Option<Self> {
        let mut parts = Vec::new();
        while let Some((before, rest)) = text.split_once("${")
            && let Some((name, after)) = rest.split_once('}')
        {
            parts.extend([Part::Text(before.to_owned()), variable(name, package)?]);
            text = after;
        }
        parts.push(Part::Text(text.to_owned()));
        parts.retain(|part| !matches!(part, Part::Text(text) if text.is_empty()));
        Some(Self(parts))
    }

    /// For use without a shell.
    pub fn expand(&self) -> Vec<u8> {
        let expand = |part: &Part| match part {
            Part::Text(text) => text.as_bytes().to_vec(),
            Part::Value(value) => value.clone(),
            Part::Environment(name) => bytes::from_os(env::var_os(name).unwrap_or_default()),
        };
        self.0.iter().flat_map(expand).collect()
    }

    /// As one word of a shell command.
    pub fn word(&self) -> Vec<u8> {
        if self.0.is_empty() {
            return shell::join(&[""]);
        }
        self.build(LineBuilder::push_value)
    }

    /// As shell syntax.
    pub fn syntax(&self) -> Vec<u8> {
        self.build(LineBuilder::push_syntax)
    }

    fn build(&self, push_text: fn(&mut LineBuilder, &[u8])) -> Vec<u8> {
        let mut line = LineBuilder::default();
        for part in &self.0 {
            match part {
                Part::Text(text) => push_text(&mut line, text.as_bytes()),
                Part::Value(value) => line.push_value(value),
                Part::Environment(name) => line.push_variable(name),
            }
        }
        line.finish()
    }
}

pub fn is_shell_name(name: &str) -> bool {
    name.starts_with(|char: char| !char.is_ascii_digit())
        && name
            .chars()
            .all(|it| it.is_ascii_alphanumeric() || it == '_')
}

fn variable(name: &str, package: &Package) -> Option<Part> {
    if let Some(name) = name.strip_prefix("env:") {
        return is_shell_name(name).then(|| Part::Environment(name.to_owned()));
    }
    let file = package.context.file;
    let relative = |path: &Path| match path.strip_prefix(package.dir) {
        Ok(inside) if inside.as_os_str().is_empty() => b".".to_vec(),
        inside => bytes::from_os(inside.unwrap_or(path)),
    };
    Some(Part::Value(match name {
        "workspaceFolder" | "workspaceRoot" | "fileWorkspaceFolder" | "cwd" => {
            bytes::from_os(package.dir)
        }
        "workspaceFolderBasename" => bytes::from_os(package.dir.file_name()?),
        "userHome" => bytes::from_os(env::home_dir()?),
        "pathSeparator" | "/" => MAIN_SEPARATOR_STR.into(),
        "file" => bytes::from_os(file?),
        "fileBasename" => bytes::from_os(file?.file_name()?),
        "fileBasenameNoExtension" => bytes::from_os(file?.file_stem()?),
        "fileDirname" => bytes::from_os(file?.parent()?),
        "fileDirnameBasename" => bytes::from_os(file?.parent()?.file_name()?),
        "fileExtname" => [b".", file?.extension()?.as_encoded_bytes()].concat(),
        "relativeFile" => relative(file?),
        "relativeFileDirname" => relative(file?.parent()?),
        _ if needs_vscode(name) => return None,
        // VS Code leaves any other to the shell, such as `${HOME}` or `${PORT:-80}`.
        _ => return Some(Part::Text(format!("${{{name}}}"))),
    }))
}

fn needs_vscode(name: &str) -> bool {
    const NAMES: [&str; 9] = [
        "input",
        "command",
        "config",
        "workspaceFolder",
        "lineNumber",
        "columnNumber",
        "selectedText",
        "execPath",
        "defaultBuildTask",
    ];
    NAMES.contains(&name.split(':').next().unwrap_or(name))
}
