//! Runs that cannot finish as they should.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Output};

use crate::command::{PRIMEKIT, primekit, refusal, scratch_file};

/// A file whose answers are more than a pipe holds.
fn long_list(name: &str) -> String {
    scratch_file(name, "1000003\n".repeat(100_000))
}

fn is_whole_answers(text: &str) -> bool {
    !text.is_empty() && text.split_inclusive('\n').all(|line| line == "1000003: prime\n")
}

/// Runs a shell script, in which `$0` is the command.
fn shell(script: &str) -> Output {
    Command::new("sh").args(["-c", script, PRIMEKIT]).output().unwrap()
}

#[test]
fn a_closed_pipe_ends_the_run_in_silence() {
    let mut child = primekit(&["test", "--file", &long_list("closed_pipe")]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn an_interrupt_leaves_whole_lines_in_a_full_pipe() {
    let mut child = primekit(&["test", "--file", &long_list("interrupt")]).spawn().unwrap();
    let (mut stdout, mut text) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    stdout.read_line(&mut text).unwrap();
    // A test run in the background may have inherited an ignored SIGINT; SIGTERM acts alike.
    assert!(shell(&format!("kill -TERM {}", child.id())).status.success());
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    stdout.read_to_string(&mut text).unwrap();
    assert!(is_whole_answers(&text));
}

#[test]
fn a_file_that_cannot_grow_is_left_with_whole_lines() {
    let (input, path) = (long_list("size_limit"), scratch_file("size_limit.out", ""));
    let output = shell(&format!("ulimit -f 8; exec \"$0\" test --file '{input}' > '{path}'"));
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write the output"));
    assert!(is_whole_answers(&fs::read_to_string(path).unwrap()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_gives_a_message_and_status_2() {
    for arguments in ["test 7", "--help", "completions bash"] {
        let output = shell(&format!("\"$0\" {arguments} > /dev/full"));
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("No space left"), "{arguments}");
    }
    let output = shell("\"$0\" test x 7 2> /dev/full");
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(2), &b"7: prime\n"[..]));
}

#[test]
fn endless_binary_input_ends_with_a_message() {
    assert!(refusal(&["test", "--file", "/dev/zero"]).contains("binary data"));
}

#[test]
fn a_joined_number_is_refused_as_soon_as_it_is_too_wide() {
    let mut child = primekit(&["test", "--join"]).spawn().unwrap();
    // It stays open, as an endless stream does.
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all("1234567890\n".repeat(987).as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("limit of 32768 bits"));
}

#[test]
fn an_argument_that_is_not_utf8_is_refused_alone() {
    let output = shell("\"$0\" test \"$(printf '9\\377')\" 7");
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(2), &b"7: prime\n"[..]));
}
