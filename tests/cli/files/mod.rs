//! The files that people really have, a kind to a module.

mod hidden;
mod json;
mod keys;
mod locales;
mod prose;
mod sieves;
mod tables;

use crate::command::{Run, run_with_input};

/// What standard error must hold.
#[derive(Clone, Copy)]
enum Says {
    /// Notes at most, on text with no digit.
    Nothing,
    /// A note that text with a digit was skipped.
    Skips,
    /// One refusal, with these words.
    Refuses(&'static str),
}
use Says::{Nothing, Refuses, Skips};

fn numbers(run: &Run) -> String {
    run.lines().iter().map(|line| line.split(':').next().unwrap()).collect::<Vec<_>>().join(" ")
}

/// Holds `primekit test OPTIONS` to each case: its input, its numbers and its message. Each is read
/// as it is, with Windows' line ends in UTF-16, and with old Macs' under `--quiet`.
#[track_caller]
fn assert_reads(options: &str, cases: &[(&str, &str, Says)]) {
    let arguments: Vec<&str> = ["test"].into_iter().chain(options.split_whitespace()).collect();
    for &(input, expected, says) in cases {
        let run = run_with_input(&arguments, input);
        assert_eq!(numbers(&run), expected, "{input:?}: {}", run.stderr);
        let messages: Vec<&str> =
            run.stderr.lines().filter(|line| !line.contains("note:")).collect();
        let is_as_said = match (says, &*messages) {
            (Nothing, []) => run.status == 0,
            (Skips, []) => run.status == 0 && run.stderr.contains("digits are not read"),
            (Refuses(words), [only]) => run.status == 2 && only.contains(words),
            _ => false,
        };
        assert!(is_as_said, "{input:?}: {run:?}");

        let windows = format!("\u{feff}{}", input.replace('\n', "\r\n"));
        let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(run_with_input(&arguments, utf16), run, "{input:?}");

        let quiet =
            run_with_input(&[&arguments[..], &["--quiet"]].concat(), input.replace('\n', "\r"));
        let fails = run.stdout.contains("composite") || run.stdout.contains("not prime");
        let status = if matches!(says, Nothing) { i32::from(fails) } else { 2 };
        assert_eq!(quiet.status, status, "{input:?}");
    }
}
