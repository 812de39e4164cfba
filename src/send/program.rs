//! What can be seen of the program that has a terminal's keyboard, and which kind of reader it is.

use crate::shell::program_name;

/// Programs that edit their line with readline or libedit, and may not ask for bracketed paste.
const READLINE_PROGRAMS: [&str; 7] = ["bash", "gdb", "lua", "mysql", "psql", "rlwrap", "sqlite3"];
const PYTHONS: [&str; 3] = ["python", "Python", "pypy"];
/// Python REPLs that edit a whole cell at once. Each is the name of a script and of a module.
const CELL_EDITORS: [&str; 6] = [
    "ipython",
    "jupyter-console",
    "jupyter_console",
    "ptipython",
    "ptpython",
    "xonsh",
];

#[derive(Clone, Debug, Default)]
pub struct Program {
    /// The last line of the screen that is not blank.
    pub last_line: Vec<u8>,
    /// The line that the cursor is on. A toolbar may follow it.
    pub cursor_line: Vec<u8>,
    /// Empty if it is not known.
    pub argv: Vec<Vec<u8>>,
    /// Whether it has switched bracketed paste on.
    pub takes_paste: bool,
    /// Whether it is a shell that has reported its prompt.
    pub is_idle_shell: bool,
    /// A count that grows whenever it prints.
    pub outputs: u64,
}

/// The kinds of program that need text in a special form.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reader {
    /// Has the prompt `>>>`, and may read line by line.
    Python,
    /// IPython and the other Python REPLs that are built on prompt_toolkit.
    IPython,
    PowerShell,
    R,
    Readline,
    Other,
}

impl Reader {
    pub fn is_python(self) -> bool {
        matches!(self, Self::Python | Self::IPython)
    }

    /// Whether text for it may be sent in several steps, each of which waits for a prompt.
    pub fn is_repl(self) -> bool {
        self.is_python() || self == Self::R
    }
}

impl Program {
    /// Whether the program seems to ask for a line.
    pub fn shows_prompt(&self) -> bool {
        let endings = [" ", ">", "$", "#", "❯"];
        let ends_like_prompt =
            |line: &[u8]| endings.iter().any(|end| line.ends_with(end.as_bytes()));
        ends_like_prompt(&self.last_line) || ends_like_prompt(&self.cursor_line)
    }

    /// Whether a Python REPL asks for the next line of a statement, and none of it is typed yet.
    pub fn shows_continuation_prompt(&self) -> bool {
        matches!(self.cursor_line.trim_ascii(), b"..." | b"...:")
    }

    /// Whether the cursor is behind a Python prompt at which nothing has been typed.
    pub fn shows_empty_python_prompt(&self) -> bool {
        let line = self.cursor_line.trim_ascii();
        self.shows_continuation_prompt() || line == b">>>" || line.ends_with(b"]:")
    }

    /// Whether the cursor is on a further line of a statement in a Python REPL.
    pub fn is_on_continuation_line(&self) -> bool {
        self.cursor_line.trim_ascii().starts_with(b"...")
    }

    /// Whether a Python REPL is reading a statement, as opposed to running one.
    pub fn is_reading_python(&self) -> bool {
        self.takes_paste || self.is_on_continuation_line() || by_prompt(&self.cursor_line).is_some()
    }

    /// Uses both the prompt and the command line. Only the prompt is visible through ssh, and only
    /// the command line is known while the program is busy.
    pub fn reader(&self) -> Option<Reader> {
        let is_running_last_line = self.cursor_line.is_empty();
        by_prompt(&self.cursor_line)
            .or_else(|| self.reader_by_argv())
            .or_else(|| by_prompt(&self.last_line).filter(|_| is_running_last_line))
    }

    /// A Python script that asks for bracketed paste nearly always does so through prompt_toolkit.
    pub fn may_use_prompt_toolkit(&self) -> bool {
        let program = self.argv.first();
        self.takes_paste && program.is_some_and(|it| PYTHONS.contains(&unversioned(it)))
    }

    fn reader_by_argv(&self) -> Option<Reader> {
        let (program, arguments) = self.argv.split_first()?;
        // A login shell has a dash in front of its name.
        let name = unversioned(program).trim_start_matches('-');
        match name {
            _ if PYTHONS.contains(&name) => reader_run_by_python(arguments),
            "pwsh" | "powershell" => Some(Reader::PowerShell),
            "R" => Some(Reader::R),
            _ if CELL_EDITORS.contains(&name) => Some(Reader::IPython),
            _ => READLINE_PROGRAMS
                .contains(&name)
                .then_some(Reader::Readline),
        }
    }
}

fn reader_run_by_python(arguments: &[Vec<u8>]) -> Option<Reader> {
    let is_interactive = arguments.first().is_some_and(|flag| flag == b"-i");
    let script = arguments.iter().find(|word| !word.starts_with(b"-"));
    let Some(script) = script.filter(|_| !is_interactive) else {
        return Some(Reader::Python);
    };
    let name = unversioned(script).to_ascii_lowercase();
    CELL_EDITORS.contains(&&*name).then_some(Reader::IPython)
}

/// Whether `argv` only starts another program and waits for it, as `sh -c R` and `uv run ipython` do.
pub fn is_launcher(argv: &[Vec<u8>]) -> bool {
    let [program, first, ..] = argv else {
        return false;
    };
    match unversioned(program) {
        "sh" | "bash" | "dash" | "zsh" | "fish" => first == b"-c" || !first.starts_with(b"-"),
        name => first == b"run" && ["uv", "pixi"].contains(&name),
    }
}

/// `python` for `/usr/bin/python3.13`. The 3 of `sqlite3` is no version.
fn unversioned(path: &[u8]) -> &str {
    match str::from_utf8(program_name(path)).unwrap_or_default() {
        name @ "sqlite3" => name,
        name => name.trim_end_matches(|char: char| char.is_ascii_digit() || char == '.'),
    }
}

fn by_prompt(line: &[u8]) -> Option<Reader> {
    // In vi mode, IPython puts the mode in front of its prompt.
    let modes = [b"[ins] ", b"[nav] "];
    let line = (modes.iter().find_map(|mode| line.strip_prefix(*mode))).unwrap_or(line);
    if line.starts_with(b"In [") {
        Some(Reader::IPython)
    } else if line == b">>>" || line.starts_with(b">>> ") {
        Some(Reader::Python)
    } else if line.starts_with(b"PS ") && line.trim_ascii_end().ends_with(b">") {
        Some(Reader::PowerShell)
    } else {
        line.starts_with(b"(Pdb) ").then_some(Reader::Readline)
    }
}

#[cfg(test)]
impl Program {
    /// A program that was started by `command`, with its cursor behind `line`.
    pub fn at(line: &str, command: &str) -> Self {
        Self {
            last_line: line.into(),
            cursor_line: line.into(),
            argv: command.split_whitespace().map(Vec::from).collect(),
            ..Self::default()
        }
    }

    pub fn with_paste(mut self) -> Self {
        self.takes_paste = true;
        self
    }
}

#[cfg(test)]
mod tests {
    use super::{Reader::*, *};

    #[test]
    fn a_prompt_names_the_reader_also_through_ssh() {
        for (prompt, reader) in [
            (">>> ", Some(Python)),
            ("In [3]: ", Some(IPython)),
            ("[ins] In [3]: ", Some(IPython)),
            ("PS /home> ", Some(PowerShell)),
            ("(Pdb) ", Some(Readline)),
            ("> ", None),
            ("... ", None),
        ] {
            assert_eq!(Program::at(prompt, "ssh host").reader(), reader, "{prompt}");
        }
    }

    #[test]
    fn a_command_line_names_the_reader_also_while_it_is_busy() {
        for (command, reader) in [
            ("/usr/bin/python3.11 -q", Some(Python)),
            ("python -i app.py", Some(Python)),
            ("python3 /venv/bin/ipython3", Some(IPython)),
            ("python -m IPython", Some(IPython)),
            ("ptpython --vi", Some(IPython)),
            ("/usr/lib/R/bin/exec/R -q", Some(R)),
            ("pwsh.exe", Some(PowerShell)),
            ("-bash", Some(Readline)),
            ("sqlite3 a.db", Some(Readline)),
            ("python3 app.py", None),
            ("python -c x", None),
            ("node", None),
        ] {
            assert_eq!(Program::at("1", command).reader(), reader, "{command}");
        }
    }

    #[test]
    fn an_interactive_shell_is_no_launcher() {
        let launches = |command| is_launcher(&Program::at("", command).argv);
        assert_eq!(
            ["/bin/sh -c R", "bash run.sh", "uv run python"].map(launches),
            [true; 3]
        );
        assert_eq!(
            ["zsh", "bash --rcfile x", "python -c x"].map(launches),
            [false; 3]
        );
    }
}
