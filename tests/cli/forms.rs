//! `primekit test` past 32,768 bits, and `--prove`.

use crate::command::{answer, refusal, run, run_with_input};

/// 3 * 2^n + 1 is a multiple of 7 for n = 1 mod 3, and of 5 only for n = 3 mod 4.
const SEVEN: &str = "3*2^40000+1: composite (factor 7)\n";

#[test]
fn a_form_is_known_however_it_is_written() {
    for text in [
        "3*2^40000+1",
        "1 + 2**40000 × 3",
        "(6*2^39999+1)/1",
        "3*4^20000--1",
        "2^40001+2^40000+1",
        "3*2^(200^2)+1",
        "3*2^40064/2^64+1",
        "'3*2^40000+1'",
        "p = 3*2^40000+1",
    ] {
        assert_eq!(answer(&["test", text]), SEVEN, "{text}");
    }
    assert_eq!(answer(&["test", "--hex", "3*2^9c40+1"]), SEVEN);
    assert_eq!(answer(&["test", "2^2^21-1"]), "2^2097152-1: composite (factor 3)\n");
    assert_eq!(answer(&["test", "2^32768+1"]), "2^32768+1: composite (factor 1214251009)\n");
}

#[test]
fn forms_keep_their_places_in_a_stream_a_table_and_a_sieves_file() {
    let expected = format!("97: prime\n{SEVEN}{SEVEN}193: prime\n");
    for (options, input) in [
        (&[][..], "97 3*2^40000+1\n3 * 2^40000 + 1; 193"),
        (&[], "ABC $a*2^$b$c\n3 5 +1\n3 40000 +1\n6 39999 +1\n3 6 +1\n"),
        (&[], "1000:P:1:2:257\n3 5\n3 40000\n3 40000\n3 6\n"),
        (&["--column", "n"], "id,n\na,97\nb,3*2^40000+1\nc,3*2^40000+1\nd,193\n"),
    ] {
        let run = run_with_input(&[&["test"], options].concat(), input);
        assert_eq!((run.status, run.stdout), (0, expected.clone()), "{input}: {}", run.stderr);
    }
}

#[test]
fn a_giant_prime_is_proven_and_printed_as_its_form() {
    assert_eq!(answer(&["test", "3*2^34350+1"]), "3*2^34350+1: prime\n");
}

#[test]
fn each_style_of_output_takes_a_form() {
    let json = r#"{"n":"3*2^40000+1","verdict":"composite","factor":"7"}"#;
    assert_eq!(answer(&["test", "--json", "3*2^40000+1"]).trim_end(), json);
    assert_eq!(answer(&["test", "--only-primes", "3*2^40000+1", "97"]), "97\n");
    let quiet = run_with_input(&["test", "--quiet"], "3*2^40000+1");
    assert_eq!((quiet.status, quiet.stdout + &quiet.stderr), (1, String::new()));
}

#[test]
fn all_else_past_the_limit_is_refused_with_both_limits() {
    let others = ["2^40000+3", "3^40000+2", "(2^64+1)*2^40000-1", "1-2^70000", "2^70000/2^69999+1"];
    for text in ["2^2^21+1", "2^136279841-1", "2^2^40-1"].into_iter().chain(others) {
        let message = refusal(&["test", text]);
        assert!(message.contains("32768 bits") && message.contains("2097152 bits"), "{message}");
    }
}

#[test]
fn only_the_usual_test_takes_a_giant_form() {
    for command in [&["test", "--safe"][..], &["test", "--method", "fermat"], &["prove"], &["next"]]
    {
        let message = refusal(&[command, &["2^44497-1"]].concat());
        assert!(message.contains("limit of 32768 bits") && !message.contains("k*"), "{message}");
    }
    assert!(run(&["factor", "2^44497-1"]).stderr.contains("limit of 32768 bits"));
}

#[test]
fn a_lone_number_is_proven_on_any_number_of_threads() {
    // The least prime of 201 digits (OEIS A003617) is long enough to be shared.
    for jobs in ["1", "3"] {
        assert!(
            answer(&["test", "--prove", "--jobs", jobs, "10^200+357"]).ends_with("357: prime\n")
        );
    }
}

#[test]
fn prove_never_says_probable() {
    let numbers =
        ["1", "561", "2^4423-1", "3*2^3912+1", "94!-1", "10^30+57", "2^1277-1", "10^30+1"];
    let printed = answer(&[&["test", "--prove"], &numbers[..]].concat());
    let verdicts: Vec<_> = printed.lines().map(|line| line.split_once(": ").unwrap().1).collect();
    let lucas = "composite (Lucas witness P = 4, Q = 1)";
    let (three, other) = ("composite (factor 3)", "composite (factor 61)");
    assert_eq!(verdicts, ["not prime", three, "prime", "prime", "prime", "prime", lucas, other]);
    assert!(answer(&["test", "2^521-1"]).ends_with("151: probable prime (64 rounds)\n"));
    for option in [&["--safe"][..], &["--rounds", "1"], &["--method", "aks"]] {
        assert!(refusal(&[&["test", "--prove", "97"], option].concat()).contains("--prove"));
    }
}
