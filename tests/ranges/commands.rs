//! `primekit next`, `prev`, `list`, `count` and `nth`.

use std::io::{BufRead, BufReader};

use serde_json::json;

use crate::command::{answer, primekit, refusal, run};
use crate::common::plain_sieve;

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

fn numbers(line: &str) -> Vec<u128> {
    answer(&words(line)).lines().map(|n| n.parse().unwrap()).collect()
}

#[test]
fn next_and_prev_are_strict_and_cross_the_end_of_a_word() {
    assert_eq!([numbers("next 0"), numbers("next 97"), numbers("prev 97")], [[2], [101], [89]]);
    assert_eq!(numbers("next 2^64-59"), [(1 << 64) + 13]);
    assert_eq!(numbers("prev 2^64+13"), [(1 << 64) - 59]);
    assert_eq!(answer(&["next", "10^100"]), format!("1{:0100}\n", 267));
    assert_eq!(numbers("prev 2^30 --modulus 2^23 --residue 1"), [998_244_353]);
}

#[test]
fn a_search_with_no_answer_says_why() {
    assert!(refusal(&["prev", "2"]).contains("no prime below 2"));
    assert!(refusal(&words("next 2^32767-1+2^32767")).contains("limit of 32768 bits"));
    assert!(refusal(&words("next 5 --modulus 6 --residue 4")).contains("congruent to 4 mod 6"));
}

#[test]
fn bad_ranges_are_usage_errors() {
    let cases = [
        ("10 9", "LO (10) is above HI (9)"),
        ("10", "<HI>"),
        ("1 17abc", "17abc"),
        ("1 9 --shard 0/4", "from 1 to 4"),
        ("1 9 --shard 5/4", "from 1 to 4"),
        ("1 9 --shard 1/0", "at least one shard"),
        ("1 9 --shard 3", "I/N"),
        ("1 9 --modulus 0 --residue 1", "at least 1"),
        ("1 9 --modulus 4", "--residue"),
        ("1 9 --tuple 2,4", "start at 0 and rise"),
        ("1 9 --tuple 0,6,2", "start at 0 and rise"),
        ("1 9 --tuple 0,,2", "offset ''"),
        ("1 9 --tuple 0,2^64", "below 2^64"),
    ];
    for (command, (arguments, cause)) in
        ["list", "count"].iter().flat_map(|command| cases.map(|case| (command, case)))
    {
        let message = refusal(&words(&format!("{command} {arguments}")));
        assert!(message.contains(cause), "{command} {arguments}: {message}");
    }
    assert!(refusal(&words("list 1 10^300 --method trial")).contains("HI is over the limit"));
    assert!(refusal(&words("list 1 9 --method bpsw --tuple 0,2")).contains("cannot be used with"));
}

#[test]
fn a_list_of_many_pieces_equals_a_plain_sieve_on_any_number_of_threads() {
    let is_prime = plain_sieve(3_000_018);
    let expected: Vec<u128> = (2..=3_000_017).filter(|&n| is_prime[n as usize]).collect();
    for jobs in [1, 3] {
        assert_eq!(numbers(&format!("list 2 3000017 --jobs {jobs}")), expected);
    }
    assert_eq!(
        [numbers("list 0 1"), numbers("list 24 28"), numbers("list 2 2")],
        [&[][..], &[], &[2]]
    );
}

#[test]
fn wide_lists_match_pari() {
    let offsets = [331, 387, 723, 1051, 1387];
    let expected: String = offsets.iter().map(|offset| format!("1{offset:0300}\n")).collect();
    assert_eq!(answer(&words("list 10^300 10^300+3000")), expected);
    assert_eq!(answer(&words("list 10^300 10^300+3000 --rounds 2")), expected);
    assert_eq!(numbers("count 10^300 10^300+3000"), [offsets.len() as u128]);
    assert_eq!(numbers("list 2^64-60 2^64+20"), [(1 << 64) - 59, (1 << 64) + 13]);
    assert_eq!(numbers("count 2^128-160 2^128+51"), [2]);
}

#[test]
fn counts_match_published_values() {
    assert_eq!(
        [numbers("count 0 0"), numbers("count 2 2"), numbers("count 1 100")],
        [[0], [1], [25]]
    );
    assert_eq!(numbers("count 1 10^10"), [455_052_511]);
    assert_eq!(numbers("count 10^12 10^12+10^7 --jobs 3"), [361_726]);
    // OEIS A091098.
    assert_eq!(numbers("count 1 10^7 --modulus 4 --residue 1"), [332_180]);
}

#[test]
fn a_class_with_one_prime_ends_at_once() {
    assert_eq!(numbers("list 1 10^100 --modulus 6 --residue 3"), [3]);
    assert_eq!(numbers("count 1 10^100 --modulus 6 --residue 4"), [0]);
}

#[test]
fn shards_add_up_to_the_whole() {
    let cases = [("2 3", 5), ("0 100", 7), ("5 13", 9), ("2^64-500 2^64+500", 3)];
    for (range, shards) in cases {
        let parts = |command| {
            (1..=shards)
                .flat_map(move |i| numbers(&format!("{command} {range} --shard {i}/{shards}")))
        };
        let whole = numbers(&format!("list {range}"));
        assert_eq!(parts("list").collect::<Vec<_>>(), whole);
        assert_eq!(parts("count").sum::<u128>(), whole.len() as u128);
    }
    assert_eq!(numbers("list 1 100 --shard 2/4"), [29, 31, 37, 41, 43, 47]);
    assert_eq!(numbers("count 0 2^32767-1+2^32767 --shard 1/2 --modulus 7 --residue 0"), [1]);
}

#[test]
fn a_method_lists_its_own_pseudoprimes() {
    let is_prime = plain_sieve(6000);
    let composites =
        |line| numbers(line).into_iter().filter(|&n| !is_prime[n as usize]).collect::<Vec<_>>();
    // OEIS A001567, A001262 and A217255.
    assert_eq!(composites("list 0 1200 --method fermat --bases 2"), [341, 561, 645, 1105]);
    assert_eq!(composites("list 0 4100 --method miller-rabin --bases 2"), [2047, 3277, 4033]);
    assert_eq!(composites("list 0 5999 --method lucas"), [5459, 5777]);
    assert_eq!(numbers("list 0 5999 --method bpsw"), numbers("list 0 5999"));
    assert_eq!(numbers("list 0 700 --method fermat --bases 2 --modulus 15 --residue 6"), [561]);
    assert_eq!(
        numbers("list 2^64 2^64+14 --method fermat --bases 2"),
        [(1 << 64) + 1, (1 << 64) + 13]
    );
}

#[test]
fn a_seeded_method_gives_the_same_list_however_it_is_split() {
    let list = |more| numbers(&format!("list 1 20000 --method fermat --rounds 1 --seed 7 {more}"));
    let whole = list("--jobs 1");
    assert!(whole.len() > 2262, "one round lets some composites through");
    assert_eq!([list("--shard 1/2"), list("--shard 2/2")].concat(), whole);
}

#[test]
fn a_number_that_no_base_can_test_is_reported_and_the_list_goes_on() {
    let run = run(&words("list 6 13 --method fermat --bases 7"));
    assert_eq!((run.status, run.lines()), (2, vec!["11", "13"]));
    assert!(run.stderr.contains("7: not tested"), "{}", run.stderr);
}

#[test]
fn json_says_which_primes_are_proven() {
    let json = |line| run(&words(line)).json();
    let (below, above) = ("18446744073709551557", "18446744073709551629");
    assert_eq!(
        json("list 2^64-60 2^64+20 --json"),
        [json!({"n": below, "verdict": "prime"}), json!({"n": above, "verdict": "probable prime"})]
    );
    assert_eq!(json("next 7 --json"), [json!({"n": "7", "prime": "11", "verdict": "prime"})]);
    assert_eq!(
        json("count 1 100 --shard 2/4 --json"),
        [json!({"low": "1", "high": "100", "shard": "2/4", "count": "6", "verdict": "prime"})]
    );
}

#[test]
fn an_endless_list_starts_at_once_and_ends_silently_with_its_reader() {
    let mut child = primekit(&["list", "1", "10^18"]).spawn().unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.take(3).map(Result::unwrap).eq(["2", "3", "5"]));
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn nth_counts_from_one() {
    assert_eq!([numbers("nth 1"), numbers("nth 10^9 -j 3")], [[2], [22_801_763_489]]);
    let expected = json!({"n": "25", "prime": "97", "verdict": "prime"});
    assert_eq!(run(&words("nth 25 --json")).json(), [expected]);
    assert!(refusal(&words("nth 0")).contains("numbered from 1"));
    for n in ["425656284035217744", "10^30"] {
        assert!(refusal(&["nth", n]).contains("limit of 64 bits"));
    }
}

#[test]
fn a_tuple_is_listed_on_one_line() {
    assert_eq!(answer(&words("list 4 30 --tuple 0,2")), "5 7\n11 13\n17 19\n");
    assert_eq!(answer(&words("list 1 80 --tuple 0,2 --modulus 10 --residue 9")), "29 31\n59 61\n");
    assert_eq!(answer(&words("list 1 10^100 --tuple 0,2,4")), "3 5 7\n");
    assert_eq!(numbers("count 1 10^100 --tuple 0,2 --modulus 3 --residue 1"), [0]);
    assert_eq!(numbers("count 1 10^8 --tuple 0,2 -j 3"), [440_312]);
    let twins = format!("1{:0100} 1{:0100}\n", 35_737, 35_739);
    assert_eq!(answer(&words("list 10^100+35000 10^100+36000 --tuple 0,2 --rounds 2")), twins);
}

#[test]
fn a_tuple_across_the_end_of_a_word_is_probable() {
    let members = ["18446744073709551557", "18446744073709551629"];
    let expected = json!({"n": members[0], "members": members, "verdict": "probable prime"});
    assert_eq!(run(&words("list 2^64-100 2^64+100 --tuple 0,72 --json")).json(), [expected]);
    let count = &run(&words("count 2^64-100 2^64+90 --tuple 0,72 --shard 1/2 --json")).json()[0];
    assert_eq!([&count["count"], &count["verdict"]], ["1", "probable prime"]);
}

#[test]
fn shards_neither_lose_nor_repeat_a_tuple() {
    let whole = "5 7 11 13\n11 13 17 19\n101 103 107 109\n";
    for shards in [2, 17] {
        let part = |command, i| format!("{command} 0 198 --tuple 0,2,6,8 --shard {i}/{shards}");
        let lists = (1..=shards).map(|i| answer(&words(&part("list", i))));
        assert_eq!(lists.collect::<String>(), whole);
        assert_eq!((1..=shards).flat_map(|i| numbers(&part("count", i))).sum::<u128>(), 3);
    }
}
