//! `primekit generate`.

#[path = "../common/command.rs"]
mod run;

use crate::common::is_prime_by_division;
use run::{answer, refusal, run};

#[test]
fn it_prints_as_many_primes_as_asked_of_exactly_that_length() {
    for flags in [&[][..], &["--safe"], &["--public"], &["--safe", "--public"]] {
        for bits in [3, 9, 33] {
            let printed = answer(
                &[&["generate", "--count", "20", "--bits", &bits.to_string()], flags].concat(),
            );
            let primes: Vec<u64> = printed.lines().map(|line| line.parse().unwrap()).collect();
            assert_eq!(primes.len(), 20);
            for p in primes {
                assert!(p >> (bits - 1) == 1 && is_prime_by_division(p), "{p}");
                assert!(!flags.contains(&"--safe") || is_prime_by_division(p / 2), "{p}");
            }
        }
    }
    assert_eq!(answer(&["generate", "--bits", "64", "--count", "0"]), "");
}

#[test]
fn a_seed_repeats_whatever_the_threads_and_warns() {
    let seeded =
        |jobs| run(&["generate", "--bits", "300", "--count", "9", "--seed", "7", "--jobs", jobs]);
    assert_eq!(seeded("1"), seeded("5"));
    assert!(seeded("1").stderr.contains("no secret"));
    assert_ne!(answer(&["generate", "--bits", "300"]), answer(&["generate", "--bits", "300"]));
}

#[test]
fn the_portable_path_can_be_forced_and_changes_nothing() {
    let arguments = ["generate", "--bits", "600", "--seed", "7"];
    assert_eq!(run(&[&arguments[..], &["--cpu", "portable"]].concat()), run(&arguments));
    assert!(refusal(&["generate", "--bits", "9", "--cpu", "neon"]).contains("only portable"));
}

#[test]
fn hex_and_json_spell_the_same_prime() {
    let seeded = |flag| run(&["generate", "--bits", "100", "--seed", "1", flag]);
    let object = &seeded("--json").json()[0];
    let p: u128 = object["n"].as_str().unwrap().parse().unwrap();
    assert_eq!(seeded("--hex").stdout, format!("{p:#x}\n"));
    assert_eq!(object["verdict"], "probable prime");
}

#[test]
fn impossible_sizes_are_refused() {
    assert!(refusal(&["generate", "--bits", "1"]).contains("2..=32768"));
    assert!(refusal(&["generate", "--bits", "32769"]).contains("2..=32768"));
    assert!(refusal(&["generate", "--bits", "2", "--safe"]).contains("at least 3 bits"));
}
