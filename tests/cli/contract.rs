//! What holds for every command: usage, statuses, order and promptness.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::{thread, time::Duration};

use crate::command::{answer, primekit, refusal, run, run_with_input, scratch_file};

#[test]
fn mistyped_commands_and_options_get_a_suggestion() {
    assert!(refusal(&["tset", "7"]).contains("'test'"));
    assert!(refusal(&["test", "--only-prime", "7"]).contains("'--only-primes'"));
    assert!(refusal(&["test", "--commas", "lsit"]).contains("'list'"));
    assert!(refusal(&["2^61-1"]).contains("primekit test '2^61-1'"));
}

#[test]
fn a_file_given_as_a_number_gets_a_hint() {
    let file = scratch_file("given-as-a-number.txt", "97\n");
    assert!(refusal(&["test", &file]).contains("use --file"));
    assert!(!refusal(&["test", "no-such-file.txt"]).contains("--file"));
}

#[test]
fn help_has_examples_and_no_command_is_a_mistake() {
    assert!(answer(&["--help"]).contains("primekit test 561"));
    assert!(answer(&["test", "--help"]).contains("Examples:"));
    assert!(answer(&["--version"]).contains(env!("CARGO_PKG_VERSION")));
    assert!(refusal(&[]).contains("Usage:"));
}

#[test]
fn completions_know_the_commands_and_their_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = answer(&["completions", shell]);
        assert!(script.contains("generate") && script.contains("only-primes"), "{shell}");
    }
}

#[test]
fn bad_option_values_are_refused_with_their_cause() {
    assert!(refusal(&["test", "--jobs", "0", "7"]).contains("1..="));
    assert!(refusal(&["test", "--seed", "2^256", "7"]).contains("256 bits"));
    assert!(refusal(&["test", "--rounds", "-1", "7"]).contains("negative"));
    assert!(refusal(&["test", "--rounds", "2^32", "7"]).contains("below 2^32"));
    assert!(refusal(&["test", "--file", "no/such/file"]).contains("cannot read no/such/file"));
    assert!(refusal(&["test", "--file", "."]).contains("cannot read ."));
}

#[test]
fn a_signed_expression_goes_to_the_reader_and_options_may_follow_it() {
    assert!(refusal(&["test", "-7", "--json"]).contains("negative"));
    assert_eq!(answer(&["test", "--", "-1+2^3"]), "7: prime\n");
}

#[test]
fn no_message_passes_a_control_character_on() {
    let text = "\x1b]0;x\x07\u{9b}";
    let uses: [&[&str]; 4] =
        [&[text], &["test", text], &["test", "--seed", text], &["test", "--file", text]];
    for arguments in uses {
        // clap strips escapes from what goes to a pipe, unless it is told to colour.
        let output = primekit(arguments).env("CLICOLOR_FORCE", "1").output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.contains("]0;x") && !message.contains("\x1b]"), "{message:?}");
        assert!(!message.contains(['\x07', '\u{9b}']), "{message:?}");
    }
}

#[test]
fn a_message_gives_a_long_number_by_its_ends() {
    let message = refusal(&["next", "2^32768-1"]);
    assert!(message.len() < 200 && message.contains("(9865 digits)"), "{message}");
    assert!(refusal(&["list", "10^200", "5"]).contains("100000000000...000000000000 (201 digits)"));
    assert!(run(&["prove", "10^200"]).stderr.len() < 200);
}

#[test]
fn a_bad_argument_gives_status_2_and_the_others_go_on() {
    let run = run(&["test", "5", "x", "7"]);
    assert_eq!((run.status, run.lines()), (2, vec!["5: prime", "7: prime"]));
    assert_eq!(run.stderr, "primekit: \"x\": not a number\n");
}

#[test]
fn the_output_is_in_input_order_whatever_the_threads() {
    let number = |i: u32| match i % 1000 {
        1 => "2^521-1".into(),
        2 => "junk".into(),
        _ => i.to_string(),
    };
    let input = (0..30_000).map(number).collect::<Vec<String>>().join("\n");
    let [one, many] = ["1", "7"].map(|jobs| run_with_input(&["test", "--jobs", jobs], &input));
    assert!(one == many);
    let firsts =
        one.lines().into_iter().filter_map(|line| line.split(':').next()?.parse::<u32>().ok());
    assert!(firsts.eq((0..30_000u32).filter(|i| !matches!(i % 1000, 1 | 2))));
    assert_eq!((one.lines().len(), one.stderr.lines().count()), (29_970, 30));
}

#[test]
fn each_line_of_a_slow_pipe_is_answered_before_the_next_is_sent() {
    let list = [("7\n", "7"), ("2^5 - 1\n", "31"), ("1\n", "1")];
    // These first lines are held back for a moment, as they could start a table.
    for (options, lines) in [
        (["--jobs", "1"], list),
        (["--jobs", "3"], list),
        (["--jobs", "1"], [("97 101\n", "97 101"), ("5 7\n", "5 7"), ("1\n", "1")]),
        (["--jobs", "1"], [("p: 97\n", "97"), ("q: 5\n", "5"), ("1\n", "1")]),
        (["--column", "2"], [("1 97\n", "97"), ("2 5\n", "5"), ("3 1\n", "1")]),
        (["--jobs", "1"], [("{\"p\":7,\"q\":5}\n", "7 5"), ("{\"p\":3}\n", "3"), ("[1]\n", "1")]),
    ] {
        let mut child = primekit(&["test", options[0], options[1]]).spawn().unwrap();
        let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let (sender, answers) = mpsc::channel();
        thread::spawn(move || {
            BufReader::new(stdout).lines().try_for_each(|line| sender.send(line))
        });
        for (line, expected) in lines {
            stdin.write_all(line.as_bytes()).unwrap();
            for n in expected.split(' ') {
                let answer = answers.recv_timeout(Duration::from_secs(60)).unwrap().unwrap();
                assert!(answer.starts_with(&format!("{n}: ")), "{line:?}: {answer}");
            }
        }
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}
