//! The formats of tools. The first row that fits a line decides, so the general rows come last.
//!
//! To add a tool, put a run of it into `spec/locations/samples/`, and add a row if that fails. A
//! row is for `file:line:column` unless it names other spellings.

use super::{
    Condition::{AfterSeverity, Indented},
    Format,
    Message::{self, *},
    Role,
};
use crate::locations::{
    Severity::{Error, Note, Warning},
    files::{Counting, Lookup},
    grammar::Spelling::{self, Blank, Bracket, Colon, SpacedBracket, Words},
};

const JVM: &[&str] = &["java", "kt", "kts", "scala", "groovy", "clj"];
const JAVASCRIPT: &[&str] = &["js", "jsx", "mjs", "cjs", "ts", "tsx"];
const ELIXIR: &[&str] = &["ex", "exs"];
const PYTHON: &[&str] = &["py"];

/// Every spelling that a number which merely follows a file name does not have.
const CLEAR: &[Spelling] = &[Colon, Bracket, SpacedBracket, Words];
const ANY: &[Spelling] = &[Colon, Bracket, SpacedBracket, Words, Blank];

const fn report(template: &'static str) -> Format {
    Format::new(template, Role::Report, Inline)
}

const fn error(template: &'static str) -> Format {
    report(template).severity(Error)
}

const fn note(template: &'static str) -> Format {
    report(template).severity(Note)
}

const fn call(template: &'static str) -> Format {
    Format::new(template, Role::Call, Exception)
}

/// A call in a compiled program, whose debugging information often has the file's name alone.
const fn native_call(template: &'static str) -> Format {
    call(template).lookup(Lookup::Anywhere)
}

const fn outer_call(template: &'static str, message: Message) -> Format {
    Format::new(template, Role::OuterCall, message)
}

const fn ignored(template: &'static str) -> Format {
    Format::new(template, Role::Ignored, Inline)
}

#[rustfmt::skip]
pub static FORMATS: &[Format] = &[
    // gcc and clang
    note("In file included from {place}{}").introduced("included here"),
    note("from {place},").introduced("included here"),
    note("from {place}:").introduced("included here"),
    note("{place}:   required {message}").introduced("required "),

    // make
    Format::new("{}*** [{place}: {}] {}", Role::Consequence, WholeLine).severity(Error),

    // CMake
    error("CMake {} at {place}{}:").message(NextLine),
    call("{place} ({function})").files(&["txt", "cmake"]).only(Indented),

    // Valgrind
    native_call("at 0x{}: {function} ({place})").message(AboveTrace),
    native_call("by 0x{}: {function} ({place})").message(AboveTrace),

    // PHP and PHPUnit
    ignored("thrown in {place}").spelled(&[Words]),
    call("#{n} {place}: {function}").spelled(&[Bracket]),
    error("{message}, called in {place} and {}").spelled(&[Words]).repeated(),
    error("{message} in {place}").spelled(&[Colon, Words]).files(&["php", "inc", "phtml"]).repeated(),
    call("{place}").files(&["php"]),

    // The sanitizers, gdb, lldb and Dart
    ignored("SUMMARY: {}{place}{}"),
    note("{}reakpoint {n}{}{place}{}").spelled(&[Colon, Words]).message(WholeLine).lookup(Lookup::Anywhere),
    native_call("#{n} {} in {function} at {place}"),
    native_call("#{n} {function} at {place}"),
    native_call("#{n} {} in {function} {place}"),
    call("#{n} {function} ({place})"),
    native_call("#{n} {function} {place} ({})"),
    native_call("0x{} in {function} at {place}"),
    native_call("{}frame #{n}: {function} at {place}"),
    native_call("{function} ({}) at {place}"),

    // Java, Kotlin, Maven and Gradle
    call("at {function}({place}){}").files(JVM).lookup(Lookup::JvmPackage),
    call("{function}({place})").files(JVM).only(Indented).lookup(Lookup::JvmPackage),
    report("{place} {message}").spelled(&[Bracket]).files(JVM).repeated(),
    error("{message} at {place}").files(JVM).only(Indented).lookup(Lookup::Anywhere),

    // .NET and Mono
    report("{place}: {message}").spelled(&[Bracket]).files(&["cs", "fs", "vb", "razor"]).repeated(),
    call("at {function} in {place}").spelled(&[Colon, Words]),

    // Node, Rust's backtraces, and the test runners of JavaScript
    call("at {function} ({place}){}"),
    call("at async {place}"),
    call("at {place}{}"),
    call("❯ {place}"),
    call("❯ {function} {place}"),
    call("{function} ({place})").files(JAVASCRIPT).only(Indented),
    ignored("test at {place}"),

    // tsc, Biome and esbuild
    ignored("Found {n} error{}{place}"),
    error("{place} {} ━{}").message(NextLine),
    report("{place}:").files(JAVASCRIPT).only(Indented).message(Above).counting(Counting::BytesFromZero),

    // rustc, ruff, and the many tools that copy their layout
    error("--> {place}").message(Above),
    note("::: {place}"),
    error("{}─ {place}{}").message(Above),
    error("{}─[{place}]{}").message(Above),
    error("thread {} panicked at {place}:").message(NextLine),
    error("thread {} panicked at '{message}', {place}"),

    // Go
    call("{place} +0x{}"),
    call("{place}").files(&["go"]).only(Indented),
    error("{place}: {message}").files(&["go"]).only(Indented).lookup(Lookup::GoPackage),
    error("{}{place}: {message}").files(&["go"]),

    // OCaml
    error("File {place}:").spelled(&[Words]).message(AfterCode),
    call("{} {function} in file {place}").spelled(&[Words]).files(&["ml"]),

    // Python, IPython, pytest and pylint
    outer_call("File {place}, in {function}", Outdented).spelled(&[Colon, Words]).introduced("in "),
    outer_call("File {place}", Outdented).spelled(&[Colon, Words]),
    outer_call("{place}: in {function}", Explanation).files(PYTHON).introduced("in "),
    outer_call("{place}:", Explanation).files(PYTHON),
    ignored("file {place}").spelled(&[Words]).files(PYTHON),
    report("{place}: {letter}{n}: {}").files(PYTHON).counting(Counting::BytesFromZero),

    // Ruby, RSpec, Minitest and Cucumber
    call("from {place}:in {function}").introduced("in "),
    call("from {place}{}"),
    call("# {place}:in {function}").introduced("in "),
    error("{place}:in {}': {message}"),
    call("{}{place}:in {function}").introduced("in "),
    error("{} [{place}]:").message(NextLine),
    ignored("rspec {place} #{}"),
    note("{}Scenario: {message} # {place}"),

    // Lua
    call("{place}: in {function}").files(&["lua"]).introduced("in "),

    // Elixir
    call("{}{place}: {function}").files(ELIXIR).only(Indented),
    error("{place}").files(ELIXIR).only(Indented).message(NextLine),

    // Julia and Zig
    call("{place}: 0x{} in {function}"),
    call("@ {}{place}{}").files(&["jl"]),

    // Perl and GHC
    call("error, called at {place} in {function}").message(AboveTrace),
    call("{function} called at {place}{}").spelled(&[Colon, Words]),
    error("#   at {place}.").spelled(&[Words]).message(AboveTrace),
    error("# at {place}.").spelled(&[Words]).message(AboveTrace),
    error("{message} at {place}{message}").spelled(&[Words]),

    // ShellCheck and fish
    report("In {place}:").spelled(&[Words]).message(Underlines).severity(Warning),
    error("{place}:").spelled(&[Words]).files(&["fish"]).message(Above),
    call("called on {place}").spelled(&[Words]),

    // Terraform and Sass
    error("on {place}{}:").spelled(&[Words]).message(Above),
    error("{place} {}").spelled(&[Blank]).files(&["scss", "sass"]).only(Indented).message(Above),

    // Compilers and linters in general, shells, and grep
    error("{}{place}: {message}").spelled(&[Words]),
    report("{place}:").spelled(CLEAR).message(AboveOrAfterCode),
    Format::new("{place}:  {message}", Role::Match, Inline).counting(Counting::Bytes),
    report("{}{place}: {message}").spelled(CLEAR),
    report("{}{place} - {message}").spelled(&[Colon, Bracket]),
    Format::new("{place}:{message}", Role::Match, Inline).counting(Counting::Bytes),
    report("{place}").spelled(CLEAR).message(AboveOrAfterCode),
    report("{place} {message}").spelled(CLEAR),
    report("[{place}]{message}"),
    report("{}{place}:{message}").spelled(ANY).only(AfterSeverity),

    // Sentences that are unmistakably about a place
    report("{}{place}{}").spelled(&[Words, Bracket]).message(WholeLine),
    report("{}{place}{}").spelled(&[Colon, SpacedBracket]).only(AfterSeverity).message(WholeLine),
    report("{} in {place}").spelled(&[Blank]).only(AfterSeverity).message(NextLine),
    report("{} at {place}").message(WholeLine),
    report("{}`{place}'{}").message(WholeLine),
    report("{}:{place}:{message}"),
];
