//! What `primekit test` prints.

use num_bigint::BigUint;
use serde_json::json;

use crate::command::{answer, run, run_with_input};

const M89: &str = "618970019642690137449562111";

#[test]
fn each_verdict_has_its_wording_at_each_width() {
    let m521 = (BigUint::from(1u8) << 521u32) - 1u8;
    let run =
        run(&["test", "0", "1", "2", "561", "2^64-59", "2^64+13", "2^89-1", "2^521-1", "2^521+1"]);
    assert_eq!(run.status, 0);
    assert_eq!(
        run.lines(),
        [
            "0: not prime",
            "1: not prime",
            "2: prime",
            "561: composite (factor 3)",
            "18446744073709551557: prime",
            "18446744073709551629: prime",
            &format!("{M89}: probable prime (64 rounds)"),
            &format!("{m521}: probable prime (64 rounds)"),
            &format!("{}: composite (factor 3)", m521 + 2u8),
        ]
    );
}

#[test]
fn a_huge_number_gets_the_same_verdict_alone_as_in_company() {
    // 2^1279 - 1 is prime; 2^1277 - 1 is composite, with no factor known.
    for (n, rounds, verdict) in [
        ("2^1279-1", "21", "probable prime (21 rounds)"),
        ("2^1279-1", "0", "probable prime"),
        ("2^1277-1", "21", "composite"),
    ] {
        let alone = answer(&["test", "--jobs", "3", "--rounds", rounds, n]);
        assert!(alone.contains(verdict), "{alone}");
        assert_eq!(answer(&["test", "--rounds", rounds, n, n]), alone.repeat(2));
    }
}

#[test]
fn json_has_an_object_a_line_with_numbers_as_strings() {
    assert_eq!(
        run(&["test", "--json", "--rounds", "5", "1", "97", "561", M89]).json(),
        [
            json!({"n": "1", "verdict": "not prime"}),
            json!({"n": "97", "verdict": "prime"}),
            json!({"n": "561", "verdict": "composite", "factor": "3"}),
            json!({"n": M89, "verdict": "probable prime", "rounds": 5}),
        ]
    );
}

#[test]
fn json_names_a_witness_or_lucas_parameters_where_no_factor_is_found() {
    // A composite Mersenne number of prime exponent is a strong pseudoprime to base 2.
    let objects = run(&["--json", "test", "(2^61-1)*(2^31-1)", "2^101-1"]).json();
    let number = |key: &str| objects[0][key].as_str().unwrap().parse::<BigUint>().unwrap();
    assert_ne!(number("witness").modpow(&(number("n") - 1u8), &number("n")), 1u8.into());
    assert!(objects[1]["lucas"]["p"].is_i64() && objects[1]["lucas"]["q"].is_i64());
}

#[test]
fn filtered_and_full_output_agree_with_trial_division() {
    let is_prime = |n: &u32| *n > 1 && (2..=n.isqrt()).all(|d| n % d != 0);
    let primes: Vec<String> = (0..50_000).filter(is_prime).map(|n| n.to_string()).collect();
    let input: String = (0..50_000).map(|n| format!("{n}\n")).collect();
    assert_eq!(run_with_input(&["test", "--only-primes"], &input).lines(), primes);
    let full = run_with_input(&["test"], &input);
    assert!(full.lines().iter().filter_map(|line| line.strip_suffix(": prime")).eq(&primes));
}

#[test]
fn the_filter_keeps_wide_primes_in_their_place() {
    assert_eq!(
        answer(&["test", "--only-primes", "5", "2^89+1", M89, "9", "7"]),
        format!("5\n{M89}\n7\n")
    );
    let objects = run(&["test", "--only-primes", "--json", "9", "7"]).json();
    assert_eq!(objects, [json!({"n": "7", "verdict": "prime"})]);
}

#[test]
fn quiet_answers_by_its_status_alone() {
    let cases: [(&[&str], i32); 6] = [
        (&["7", M89], 0),
        (&["7", "9"], 1),
        (&["1"], 1),
        (&["2^89+1"], 1),
        (&["9", "x"], 2),
        (&["7", "x"], 2),
    ];
    for (numbers, status) in cases {
        let run = run(&[&["test", "--quiet"], numbers].concat());
        assert_eq!((run.status, run.stdout.as_str()), (status, ""), "{numbers:?}");
    }
    assert_eq!(run_with_input(&["test", "--quiet"], "no number here\n").status, 2);
}
