//! What OpenSSL prints. The keys in `tests/reader/typed/openssl` were made for these tests.

use std::fs;

use super::{Nothing, Refuses, assert_reads, numbers};
use crate::command::{refusal, run_with_input};

fn printout(name: &str) -> String {
    fs::read_to_string(format!("{}/tests/reader/typed/openssl/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn integers(name: &str) -> Vec<String> {
    let table = printout("numbers.tsv");
    let row = table.lines().find_map(|row| row.strip_prefix(name)).unwrap();
    row.split_whitespace().map(String::from).collect()
}

/// The PEM block of a printout.
fn block(name: &str) -> String {
    let lines: Vec<String> = printout(name).lines().map(|line| format!("{line}\n")).collect();
    let place = |mark| lines.iter().position(|line| line.starts_with(mark)).unwrap();
    lines[place("-----BEGIN")..=place("-----END")].concat()
}

#[test]
fn a_printout_gives_each_integer_once_with_or_without_its_pem() {
    for (name, count) in [("dhparam.txt", 1), ("dsaparam.txt", 2), ("rsa.txt", 8), ("pkey.txt", 2)]
    {
        for options in ["--rounds 0", "--rounds 0 --hex"] {
            let (text, numbers) = (printout(name), integers(name)[..count].join(" "));
            assert_reads(options, &[(&text, &numbers, Nothing)]);
        }
    }
}

#[test]
fn parameters_give_p_and_q_once_as_text_as_pem_or_as_both() {
    for (name, count) in [("dhparam.txt", 1), ("dsaparam.txt", 2)] {
        let (pem, primes) = (block(name), integers(name)[..count].join(" "));
        let text = printout(name).replace(&pem, "");
        for input in [&text, &pem, &format!("{pem}{text}"), &format!("# ours\n{text}{pem}")] {
            assert_reads("--rounds 0", &[(input, &primes, Nothing)]);
        }
    }
}

#[test]
fn safe_asks_about_p_and_wants_a_prime_q() {
    let status = |p: u32, q: u32| {
        let text =
            format!("DH Parameters: (5 bit)\nP: {p} ({p:#x})\nQ: {q} ({q:#x})\nG: 4 (0x4)\n");
        run_with_input(&["test", "--safe", "--quiet"], text).status
    };
    // 47 is safe, 13 is prime but not safe, and 15 is not prime.
    assert_eq!([status(47, 13), status(13, 47), status(47, 15)], [0, 1, 1]);
}

#[test]
fn names_and_dates_are_passed_over() {
    let run = run_with_input(&["test", "--rounds", "0"], printout("x509.txt"));
    assert_eq!((run.status, &*run.stderr), (0, ""));
    let (read, expected) = (numbers(&run), integers("x509.txt"));
    let short = |n: &&str| n.len() < 10;
    assert!(expected.iter().all(|n| read.split(' ').any(|found| found == n)), "{read}");
    assert!(read.split(' ').filter(short).eq(expected.iter().map(String::as_str).filter(short)));
}

#[test]
fn a_curve_gives_its_prime_and_its_order() {
    // Those of P-256, from FIPS 186-4.
    let p = "115792089210356248762697446949407573530086143415290314195533631308867097853951";
    let n = "115792089210356248762697446949407573529996955224135760342422259061068512044369";
    assert_reads("--rounds 0", &[(&printout("ecparam.txt"), &format!("{p} {n}"), Nothing)]);
}

#[test]
fn parameters_give_their_primes_however_they_are_wrapped() {
    let (dh, p) = (block("dhparam.txt"), &integers("dhparam.txt")[0]);
    assert_reads(
        "--rounds 0",
        &[
            (&block("dsaparam.txt"), &integers("dsaparam.txt")[..2].join(" "), Nothing),
            (&dh.replace('\n', " "), p, Nothing),
            (&dh.replace('\n', "\n    "), p, Nothing),
            (&format!("97\n{dh}{dh}5\n"), &format!("97 {p} {p} 5"), Nothing),
            (&dh.replacen("\nM", "\n", 1), "", Refuses("damaged")),
            (&dh[..80], "", Refuses("cut short")),
        ],
    );
}

#[test]
fn other_pem_is_named_once_and_never_repeated() {
    let (key, certificate) = (block("pkey.txt"), block("x509.txt"));
    let json = format!("{{\"key\": \"{}\"}}\n", key.replace('\n', "\\n"));
    assert_reads(
        "",
        &[
            (
                &key,
                "",
                Refuses("PEM PUBLIC KEY is not read; print its numbers with: openssl pkey -pubin"),
            ),
            (&certificate, "", Refuses("openssl x509")),
            (&json, "", Refuses("no numbers")),
        ],
    );
    // Another key's printout does not stand for this one.
    let mixed = run_with_input(&["test", "--rounds", "0"], printout("dhparam.txt") + &key);
    assert!(mixed.status == 2 && mixed.stderr.contains("PUBLIC KEY"), "{mixed:?}");

    let body: Vec<&str> = key.lines().filter(|line| !line.starts_with('-')).collect();
    let mut messages = refusal(&["test", &key]);
    for arguments in [&["test"][..], &["factor"], &["test", "--column", "n"], &["test", "--join"]] {
        for input in [key.clone(), body.join("\n"), format!("7\n{}", body.join("\n"))] {
            messages += &run_with_input(arguments, input).stderr;
        }
    }
    assert!(body.iter().all(|line| !messages.contains(&line[..8])), "{messages}");
}

#[test]
fn a_damaged_number_is_refused_whole_and_not_shown() {
    let lines: Vec<String> = printout("rsa.txt").lines().map(|line| format!("{line}\n")).collect();
    let rest = integers("rsa.txt")[1..].join(" ");
    let slip = lines.concat().replacen(&lines[3], &lines[3].replacen(':', "x:", 1), 1);
    assert_reads(
        "--rounds 0",
        &[
            (&slip, &rest, Refuses("line 3: not a number")),
            (&lines[..4].concat(), "", Refuses("line 3: unfinished")),
            (&lines[..2].concat(), "", Refuses("line 2: unfinished")),
        ],
    );
}
