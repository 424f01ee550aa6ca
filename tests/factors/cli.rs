//! `primekit factor` prints what GNU `factor` prints.
#![cfg(feature = "cli")]

use crate::command::{answer, refusal, run, run_with_input};
use serde_json::json;

const M89: &str = "618970019642690137449562111";
/// The product of two Mersenne primes, of 157 and 183 digits.
const HARD: &str = "(2^521-1)*(2^607-1)";

fn hard() -> num_bigint::BigUint {
    [521, 607].iter().map(|bits| (num_bigint::BigUint::from(1u32) << bits) - 1u32).product()
}

#[test]
fn each_number_gets_its_line_in_plain_decimal() {
    let printed = answer(&["factor", "0", "1", "+007", " 12", "18446744073709551615", "2^64+1"]);
    let expected = "0:\n1:\n7: 7\n12: 2 2 3\n18446744073709551615: 3 5 17 257 641 65537 6700417\n\
                    18446744073709551617: 274177 67280421310721\n";
    assert_eq!(printed, expected);
}

#[test]
fn exponents_are_printed_only_above_one_at_every_width() {
    for option in ["-h", "--exponents", "-hh"] {
        assert_eq!(answer(&["factor", option, "3000", "1"]), "3000: 2^3 3 5^3\n1:\n");
    }
    for twos in [100, 300, 32_000] {
        let n = format!("2^{twos}*3*{M89}^2");
        assert!(answer(&["factor", "-h", &n]).ends_with(&format!(": 2^{twos} 3 {M89}^2\n")));
        let plain = format!(":{} 3 {M89} {M89}\n", " 2".repeat(twos));
        assert!(answer(&["factor", &n]).ends_with(&plain));
    }
    assert!(answer(&["factor", "--help"]).contains("-h, --exponents"));
}

#[test]
fn a_bad_token_gives_status_1_and_the_rest_go_on() {
    for bad in ["abc", "-3", "1.5", "12,13", "17abc", "\u{1b}[2J"] {
        let runs =
            [run(&["factor", "6", bad, "10"]), run_with_input(&["factor"], format!("6 {bad}\n10"))];
        for run in runs {
            assert_eq!((run.status, run.lines()), (1, vec!["6: 2 3", "10: 2 5"]), "{bad}");
            assert!(run.stderr.lines().count() == 1 && !run.stderr.contains('\u{1b}'), "{bad}");
        }
    }
    assert_eq!(run(&["factor", ""]).status, 1);
    assert_eq!(run_with_input(&["factor"], "title\n6").status, 1);
}

#[test]
fn lines_keep_the_order_of_the_input_on_any_threads() {
    let number = |i: u128| if i % 300 == 0 { u128::MAX - i } else { i * i * i };
    let numbers: Vec<_> = (0..3000).map(|i| number(i).to_string()).collect();
    let run = run_with_input(&["factor", "--jobs", "4"], numbers.join(" \t\n"));
    assert_eq!((run.status, run.lines().len()), (0, numbers.len()));
    for (line, n) in run.lines().iter().zip(&numbers).skip(1) {
        let (start, primes) = line.split_once(':').unwrap();
        let product: u128 = primes.split_whitespace().map(|p| p.parse::<u128>().unwrap()).product();
        assert_eq!((start, &product.to_string()), (n.as_str(), n));
    }
}

#[test]
fn a_timeout_marks_the_line_and_the_rest_go_on() {
    let run = run(&["factor", "--timeout", "0.1", &format!("12*{HARD}"), "2^64+1"]);
    let first = format!("{}: 2 2 3 (incomplete: {} is unfactored)", hard() * 12u32, hard());
    assert_eq!(run.lines(), [&first, "18446744073709551617: 274177 67280421310721"]);
    assert!(run.status == 1 && run.stderr.contains("340 digits is unfactored"), "{run:?}");
}

#[test]
fn a_timeout_ends_the_test_of_a_huge_part_and_never_calls_it_prime() {
    let run = run(&["factor", "--timeout", "0.001s", "--json", "3*(2^23209-1)"]);
    assert_eq!(run.json()[0]["factors"], json!([{"prime": "3", "exponent": 1, "proven": true}]));
    assert_eq!((run.status, &run.json()[0]["complete"]), (1, &json!(false)));
}

#[test]
fn hard_numbers_get_the_same_lines_on_any_threads() {
    // A published factorization of the Cunningham project.
    let line = "174224571863520493293247799005065324265471: \
                32032215596496435569 5439042183600204290159\n";
    for jobs in ["1", "3"] {
        assert_eq!(answer(&["factor", "--jobs", jobs, "2^137-1"]), line);
        assert_eq!(answer(&["factor", "--jobs", jobs, "2^137-1", "2^137-1"]), line.repeat(2));
    }
}

#[test]
fn a_timeout_must_be_a_time() {
    for bad in ["0", "-1", "nan", "soon", "5ms", ""] {
        assert!(refusal(&["factor", "--timeout", bad, "6"]).contains("a time above 0"), "{bad}");
    }
    for good in ["1e99", "2h", "0.5m"] {
        assert_eq!(answer(&["factor", "--timeout", good, "6"]), "6: 2 3\n");
    }
}

#[test]
fn json_tells_proven_from_probable_and_complete_from_not() {
    let run = run(&["factor", "--json", "--timeout", "0.1", "0", &format!("4*{M89}"), HARD]);
    let two = json!({"prime": "2", "exponent": 2, "proven": true});
    let large = json!({"prime": M89, "exponent": 1, "proven": false});
    let hard = hard().to_string();
    let expected = [
        json!({"n": "0", "factors": [], "complete": true}),
        json!({"n": "2475880078570760549798248444", "factors": [two, large], "complete": true}),
        json!({"n": hard, "factors": [], "complete": false, "unfactored": hard}),
    ];
    assert_eq!(run.json(), expected);
}
