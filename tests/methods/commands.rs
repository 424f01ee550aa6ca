//! `primekit test --method`, `explain` and `liars`, as a user runs them.

use crate::command::{answer, refusal, run, run_with_input};
use serde_json::json;

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

#[test]
fn a_method_runs_alone_and_lets_its_pseudoprimes_through() {
    for (arguments, line) in [
        ("fermat --bases 2 341", "341: probable prime (no error bound)"),
        ("fermat --bases 2,3 341", "341: composite (witness 3)"),
        ("miller-rabin --rounds 3 97", "97: probable prime (3 rounds, error at most 4^-3)"),
        ("miller-rabin --bases 2 2^64+1", "18446744073709551617: probable prime (no error bound)"),
        ("miller-rabin --bases 221*2^70+38 221", "221: composite (witness 38)"),
        ("miller-rabin-enhanced --bases 38 221", "221: composite (factor 13)"),
        ("miller 97", "97: probable prime (prime under GRH)"),
        ("lucas 5459", "5459: probable prime (no error bound)"),
        ("aprcl 2^89-1", "618970019642690137449562111: prime"),
        ("ecpp 2^89-1", "618970019642690137449562111: prime"),
        ("trial 1", "1: not prime"),
        ("lucas-plain --only-primes 321 323 331", "323\n331"),
    ] {
        assert_eq!(answer(&words(&format!("test --method {arguments}"))), format!("{line}\n"));
    }
    assert_eq!(run(&words("test -q --method fermat --bases 2 341")).status, 0);
    assert_eq!(run(&words("test -q --method fermat --bases 3 341")).status, 1);
}

#[test]
fn every_method_tells_primes_from_composites() {
    assert_eq!(primekit::methods::Method::ALL.len(), 14);
    for method in primekit::methods::Method::ALL {
        let line =
            format!("test --method {method} --seed 1 --only-primes 0 1 2 3 4 5 9 91 97 2047");
        assert_eq!(answer(&words(&line)), "2\n3\n5\n97\n", "{method}");
    }
}

#[test]
fn under_safe_only_a_prime_with_a_prime_half_passes() {
    let lines =
        "2: prime (not safe)\n23: prime (safe)\n29: prime (not safe)\n35: composite (factor 5)\n";
    assert_eq!(answer(&words("test --safe 2 23 29 35")), lines);
    let numbers: String = (0..110).map(|n| format!("{n}\n")).collect();
    let safe = run_with_input(&words("test --safe --only-primes"), numbers);
    assert_eq!(safe.lines(), ["5", "7", "11", "23", "47", "59", "83", "107"]);
    // The largest safe prime below 2^128, and a prime that is not safe.
    assert!(answer(&words("test --safe 2^128-15449")).ends_with(": probable prime (safe)\n"));
    assert_eq!(run(&words("test --safe --quiet 2^127-1")).status, 1);
    let json = run(&words("test --safe --json 29")).json();
    assert_eq!(json, [json!({"n": "29", "verdict": "prime", "safe": false})]);
    assert!(refusal(&words("test --safe --method fermat 23")).contains("--safe"));
}

#[test]
fn json_carries_the_bound() {
    let passed = run(&words("test --json --method solovay-strassen --rounds 7 97")).json();
    let expected =
        json!({"n": "97", "verdict": "probable prime", "rounds": 7, "error_bound": "2^-7"});
    assert_eq!(passed, [expected]);
    let failed = run(&words("test --json --method miller-rabin-enhanced --bases 2 221")).json();
    assert_eq!(
        failed,
        [json!({"n": "221", "verdict": "composite", "witness": "2", "prime_power": false})]
    );
}

#[test]
fn what_cannot_be_tested_is_refused_with_the_cause() {
    for (arguments, cause) in [
        ("test --method trial 2^64", "64 bits"),
        ("test --method aks 2^521-1", "128 bits"),
        ("test --method aprcl 2^4253-1", "4096 bits"),
        ("test --method sieve 2^61-1", "40 bits"),
        ("test --method fermat --rounds 0 97", "0 rounds"),
        ("test --method fermat --bases 0,1,96,97 97", "not tested"),
        ("test --method lucas --bases 2 97", "takes no --bases"),
        ("test --method fermat --bases 2,x 97", "--bases"),
        ("test --bases 2 97", "--method"),
        ("test --method guess 97", "solovay-strassen"),
        ("explain 97 --method sieve", "miller-rabin"),
        ("explain 97 --method lucas --bases 2", "takes no --bases"),
        ("liars 91 --method lucas", "fermat"),
    ] {
        let message = refusal(&words(arguments));
        assert!(message.contains(cause), "{arguments}: {message}");
    }
    let others_go_on = run(&words("test --method trial 2^64 7"));
    assert_eq!((others_go_on.status, others_go_on.lines()), (2, vec!["7: prime"]));
}

#[test]
fn a_seed_fixes_the_wrong_answers_whatever_the_threads() {
    let passes = |seed: u32, jobs: u32| {
        let line = format!("test --method miller-rabin --rounds 1 --seed {seed} --jobs {jobs}");
        run_with_input(&words(&line), "703\n".repeat(5000)).stdout
    };
    assert_eq!(passes(1, 1), passes(1, 3));
    assert_ne!(passes(1, 1), passes(2, 1));
}

/// Each `$ primekit ...` in the manual, with the lines below it.
#[test]
fn the_manuals_examples_print_what_they_show() {
    let page = include_str!("../../docs/classical-tests.md");
    let examples: Vec<_> = page.split("$ primekit ").skip(1).collect();
    assert!(examples.len() > 5);
    for example in examples {
        let (line, shown) = example.split("```").next().unwrap().split_once('\n').unwrap();
        let run = run(&words(line));
        assert_eq!(run.stdout + &run.stderr, shown, "{line}");
    }
}

#[test]
fn explain_gives_an_object_a_base() {
    let objects = run(&words("explain 221 --bases 24,38,47 --json")).json();
    let expected = [
        json!({"n": "221", "base": "24", "chain": ["80", "212", "81"], "witness": true, "reason": "Fermat witness"}),
        json!({"n": "221", "base": "38", "chain": ["64", "118", "1"], "witness": true, "reason": "square root of 1", "factor": "13"}),
        json!({"n": "221", "base": "47", "chain": ["174", "220", "1"], "witness": false, "reason": "liar"}),
    ];
    assert_eq!(objects, expected);
}

#[test]
fn explain_has_an_answer_for_every_small_number() {
    for (n, says) in
        [(0, "not prime"), (1, "not prime"), (2, "is prime"), (4, "even"), (5, "prime")]
    {
        assert!(answer(&["explain", &n.to_string()]).contains(says));
        assert!(!run(&["explain", "--json", &n.to_string()]).json().is_empty());
    }
    assert!(answer(&words("explain 243")).contains("3^5, a perfect power"));
    assert!(answer(&words("explain 221 --bases 1,220,442")).contains("not tested"));
}

#[test]
fn liars_are_listed_with_their_count_and_share_apart() {
    let strong = run(&words("liars 221"));
    assert_eq!((strong.status, strong.lines()), (0, vec!["21", "47", "174", "200"]));
    assert!(strong.stderr.contains("4 strong liars") && strong.stderr.contains("1.83%"));
    assert_eq!(run(&words("liars 28 --method fermat")).lines(), ["9", "25"]);
    assert_eq!(run(&words("liars 221 --json")).json()[0], json!({"n": "221", "liar": "21"}));
    for n in ["0", "1", "2", "9", "28", "97", "2^127-1"] {
        let none = run(&["liars", n]);
        assert!(none.status == 0 && none.stdout.is_empty() && none.stderr.contains(" 0 strong"));
    }
}

#[test]
fn a_wide_number_has_its_liars_built_or_counted() {
    // 2^67 - 1 = 193707721 * 761838257287, and PARI gives gcd(d, p - 1) = 603 for both.
    let count = run(&words("liars 2^67-1 --count"));
    assert_eq!(count.lines(), [(2 * 603 * 603 - 2).to_string()]);
    // 3^50 has no liars, and 7 * 2^100 has those of order 3 mod 7.
    assert_eq!(run(&words("liars 3^50 --method fermat")).lines().len(), 0);
    assert_eq!(run(&words("liars 7*2^100 --method fermat")).lines().len(), 2);
    let message = refusal(&words("liars 9362740305327075703"));
    assert!(message.contains("(25.00%)") && message.contains("too many"), "{message}");
}
