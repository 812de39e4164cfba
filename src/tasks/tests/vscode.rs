//! `.vscode/tasks.json`. The lines are given to a real shell.
#![cfg(unix)]

use std::process::Command;

use super::Project;
use crate::bytes;

const FILE: &str = "sub/it's $(a) \"b\".c";

fn project(tasks: &str) -> Project {
    let json = format!("/* c */ {{ \"version\": \"2.0.0\", // c\n \"tasks\": [{tasks},], }}");
    Project::new(&[(".vscode/tasks.json", &json), (FILE, "")])
}

/// What the first task prints, with the root written as `ROOT`.
fn output(tasks: &str) -> String {
    let project = project(tasks);
    let listing = project.list(Some(FILE));
    assert_eq!(listing.faults, [""; 0]);
    let task = &listing.tasks[0];
    let output = Command::new("sh")
        .arg("-c")
        .arg(bytes::to_os(&task.cmd))
        .current_dir(&task.cwd)
        .envs([("SHELL", "sh"), ("OUTER", "x  y")])
        .output();
    let root = project.root.canonicalize().unwrap();
    bytes::lossy(&output.unwrap().stdout).replace(root.to_str().unwrap(), "ROOT")
}

#[test]
fn a_process_task_has_no_shell_syntax() {
    let task = r#"{"type":"process","command":"printf","args":["[%s]","*","$OUTER","a//b","",3]}"#;
    assert_eq!(output(task), "[*][$OUTER][a//b][][3]");
}

#[test]
fn a_shell_task_quotes_as_vscode_does() {
    let task = r#"{"type":"shell","command":"true && printf '[%s]'","args":[
        "s*", "a b", "'c d'", {"value":"$OUTER","quoting":"strong"},
        {"value":"$OUTER","quoting":"weak"}, "${OUTER}"]}"#;
    assert_eq!(output(task), "[sub][a b][c d][$OUTER][x  y][x][y]");
}

#[test]
fn variables_stay_text() {
    let task = r#"{"type":"shell","args":["${fileExtname}","in ${relativeFileDirname}"],"command":
        "printf '[%s]' ${relativeFile} \"${relativeFile}\" '${relativeFile}' ${env:OUTER}"}"#;
    assert_eq!(
        output(task),
        format!("[{FILE}][{FILE}][{FILE}][x  y][.c][in sub]")
    );
}

#[test]
fn options_and_the_system_count() {
    let here = r#"{"command":"echo \"$A\"; pwd -P","options":{"env":{"A":"<${env:OUTER}>"}}}"#;
    let task = format!(
        r#"{{"type":"shell","command":"false","options":{{"cwd":"${{workspaceFolder}}/sub"}},
            "linux":{here},"osx":{here},"windows":{{"command":"no"}}}}"#
    );
    assert_eq!(output(&task), "<x  y>\nROOT/sub\n");
}

#[test]
fn dependencies_run_first_and_once_until_one_fails() {
    let tasks = |status| {
        format!(
            r#"{{"label":"all","dependsOn":["a","b"]}},
            {{"label":"a","type":"shell","command":"pwd -P; exit {status}","options":{{"cwd":"sub"}}}},
            {{"label":"b","command":"pwd","args":["-P"],"dependsOn":["a","all"]}}"#
        )
    };
    assert_eq!(output(&tasks(0)), "ROOT/sub\nROOT\n");
    assert_eq!(output(&tasks(1)), "ROOT/sub\n");
}

#[test]
fn tasks_that_cannot_run_here_are_left_out() {
    let project = project(
        r#"{"label":"extension","type":"npm","script":"a","options":["-x"]},
        {"label":"asks","command":"a ${input:name}"},
        {"label":"needs a file","command":"${file}"},
        {"label":"needs another","command":"a","dependsOn":"extension"},
        {"label":"hidden","command":"a","hide":true},
        {"label":"fine","command":"a"}"#,
    );
    let tasks = project.list(None).tasks;
    assert_eq!(
        tasks.iter().map(|it| &it.name).collect::<Vec<_>>(),
        ["fine"]
    );
}

#[test]
fn large_defaults_for_many_tasks_are_a_fault() {
    let (value, tasks) = (
        "x".repeat(1 << 20),
        [r#"{"command":"${input:a}"}"#; 1000].join(","),
    );
    let json = format!(r#"{{"options":{{"env":{{"{value}":""}}}},"tasks":[{tasks}]}}"#);
    let faults = Project::new(&[(".vscode/tasks.json", &json)])
        .list(None)
        .faults;
    assert!(faults[0].contains("its commands are over"));
}
