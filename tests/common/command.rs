//! Runs the built command. Use it with `#[path = "../common/command.rs"] mod command;`.
#![allow(dead_code)] // Each test binary uses its own part.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{fs, thread};

/// The path of the command.
pub const PRIMEKIT: &str = env!("CARGO_BIN_EXE_primekit");

/// A finished run.
#[derive(Debug, PartialEq)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn lines(&self) -> Vec<&str> {
        self.stdout.lines().collect()
    }

    /// How many refusals standard error names or counts.
    pub fn refusals(&self) -> u64 {
        let count = |line: &str| match line.split_once("note: ") {
            Some((_, note)) => {
                note.split_once(" more refusals").map_or(0, |n| n.0.parse().unwrap())
            }
            None => 1,
        };
        self.stderr.lines().map(count).sum()
    }

    /// Each line of the output, parsed as JSON.
    pub fn json(&self) -> Vec<serde_json::Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
    }
}

/// The command with these arguments and all three streams piped, not yet started.
pub fn primekit(arguments: &[&str]) -> Command {
    let mut command = Command::new(PRIMEKIT);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Runs the command with nothing on standard input.
#[track_caller]
pub fn run(arguments: &[&str]) -> Run {
    run_with_input(arguments, "")
}

/// Runs the command with `input` on standard input. A panic or a signal fails the test.
#[track_caller]
pub fn run_with_input(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = primekit(arguments).spawn().expect("the command starts");
    let (mut stdin, input) = (child.stdin.take().expect("piped"), input.as_ref());
    let output = thread::scope(|scope| {
        // The command may end without reading it all.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().expect("the command ends")
    });
    let text = |bytes| String::from_utf8(bytes).expect("the command prints UTF-8");
    let (stdout, stderr) = (text(output.stdout), text(output.stderr));
    let status = output.status.code().filter(|status| (0..=2).contains(status));
    let Some(status) = status else { panic!("{arguments:?}: {}: {stderr}", output.status) };
    Run { status, stdout, stderr }
}

/// The output of a run that must have status 0 and no message.
#[track_caller]
pub fn answer(arguments: &[&str]) -> String {
    let run = run(arguments);
    assert_eq!((run.status, run.stderr.as_str()), (0, ""), "{arguments:?}");
    run.stdout
}

/// The message of a run that must have status 2 and no output.
#[track_caller]
pub fn refusal(arguments: &[&str]) -> String {
    let run = run(arguments);
    assert_eq!((run.status, run.stdout.as_str()), (2, ""), "{arguments:?}: {}", run.stderr);
    run.stderr
}

/// Writes a file in Cargo's scratch folder and returns its path. Give each test its own name.
pub fn scratch_file(name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, contents).expect("the scratch folder is writable");
    path.to_str().expect("a UTF-8 path").into()
}
