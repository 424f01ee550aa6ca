//! Each test passes exactly the primes and its own pseudoprimes.

use crate::common::{data_lines, plain_sieve, rng, vectors};
use primekit::methods::{Bases, Method, NoRng, miller_rabin};
use primekit::{U4096, Uint, Verdict, group, number};

/// The method's answer on base 2, with any evidence checked afresh.
fn passes<T: Uint + From<u64>>(method: Method, n: T) -> bool {
    let report = method.test(&n, Bases::Given(&[2.into()]), &mut NoRng).unwrap();
    if let Verdict::Composite(evidence) = report.verdict() {
        assert!(evidence.verify(&n), "{method} {n}: {evidence}");
    }
    report.passed()
}

fn wrong_answers(method: Method, is_prime: &[bool]) -> Vec<u64> {
    (0..).zip(is_prime).filter(|&(n, &prime)| passes(method, n) != prime).map(|(n, _)| n).collect()
}

#[test]
fn below_200000_each_test_errs_on_exactly_its_own_pseudoprimes() {
    let (is_prime, lists) = (plain_sieve(200_000), data_lines(include_str!("pseudoprimes.txt")));
    for &method in crate::classical::METHODS {
        let name = method.name().trim_end_matches("-enhanced");
        let rows = lists.iter().filter_map(|line| line.strip_prefix(name)?.strip_prefix(' '));
        let expected: Vec<u64> =
            rows.flat_map(|row| row.split(' ')).map(|n| n.parse().unwrap()).collect();
        assert_eq!(wrong_answers(method, &is_prime), expected, "{method}");
    }
}

const LISTS: [(Method, &str); 7] = [
    (Method::Fermat, "computed/fermat2_below_2p32.txt"),
    (Method::SolovayStrassen, "computed/euler_jacobi2_below_2p32.txt"),
    (Method::MillerRabin, "computed/spsp2_below_2p32.txt"),
    (Method::MillerRabinEnhanced, "computed/spsp2_below_2p32.txt"),
    (Method::Lucas, "computed/strong_lucas_selfridge_below_1e8.txt"),
    (Method::LucasPlain, "computed/lucas_selfridge_below_1e8.txt"),
    (Method::LucasExtraStrong, "computed/extra_strong_lucas_below_1e8.txt"),
];

#[test]
#[ignore = "slow"]
fn below_ten_million_each_test_errs_on_exactly_its_own_pseudoprimes() {
    let is_prime = plain_sieve(10_000_000);
    for (method, file) in LISTS {
        let mut expected: Vec<u64> = vectors(file);
        expected.retain(|&n| n < is_prime.len() as u64);
        assert_eq!(wrong_answers(method, &is_prime), expected, "{method}");
    }
}

/// Every Euler or strong pseudoprime is a Fermat one, so for those this settles all of 2^32.
#[test]
fn among_all_listed_pseudoprimes_each_test_passes_only_its_own() {
    let lists = LISTS.map(|(method, file)| (method, vectors::<u64>(file)));
    for (method, own) in &lists {
        let end = if method.takes_bases() { 1 << 32 } else { 100_000_000 };
        for &n in lists.iter().flat_map(|(_, list)| list).filter(|&&n| n < end) {
            assert_eq!(passes(*method, n), own.binary_search(&n).is_ok(), "{method} {n}");
            assert!(!passes(Method::Bpsw, n) && !passes(Method::Miller, n), "{n}");
        }
    }
}

#[test]
fn wide_pseudoprimes_pass_their_own_test_and_no_bpsw() {
    for (method, file) in [
        (Method::Lucas, "computed/strong_lucas_selfridge_large.txt"),
        (Method::LucasPlain, "computed/strong_lucas_selfridge_large.txt"),
        (Method::LucasExtraStrong, "computed/extra_strong_lucas_large.txt"),
        (Method::SolovayStrassen, "computed/spsp2_2p64_2p128.txt"),
        (Method::Fermat, "computed/wide_arnault.txt"),
    ] {
        for n in vectors::<U4096>(file) {
            assert!(passes(method, n) && !passes(Method::Bpsw, n), "{method} {n}");
        }
    }
}

#[test]
fn primes_with_a_long_parameter_search_pass_every_lucas_test() {
    for n in vectors::<U4096>("computed/primes_long_lucas_search.txt") {
        assert!(LISTS.iter().all(|&(method, _)| passes(method, n)), "{n}");
    }
}

#[test]
fn the_carmichael_numbers_are_found_among_the_fermat_pseudoprimes() {
    let mut found: Vec<u64> = vectors("computed/fermat2_below_2p32.txt");
    found.retain(group::is_carmichael);
    assert_eq!(found, vectors::<u64>("computed/carmichael_below_2p32.txt"));
}

#[test]
fn listed_perfect_powers_have_a_root_that_is_none() {
    for n in vectors::<U4096>("computed/perfect_powers.txt") {
        let (root, exponent) = number::perfect_power(&n).unwrap();
        let root_by_oracle = crate::common::big(&root);
        assert_eq!(root_by_oracle.pow(exponent), crate::common::big(&n));
        let is_power = |k| root_by_oracle.nth_root(k).pow(k) == root_by_oracle;
        assert!(!(2..root.bits()).any(is_power), "{n}");
    }
}

#[test]
fn one_random_round_passes_a_worst_case_a_quarter_of_the_time() {
    let (numbers, mut rng) = (vectors::<U4096>("computed/worst_case_quarter_liars.txt"), rng(1));
    let trials = numbers.iter().flat_map(|n| std::iter::repeat_n(n, 100));
    let passed = trials.filter(|n| miller_rabin(*n, Bases::Random(1), &mut rng).unwrap().passed());
    // Four standard deviations either way.
    let share = passed.count() as f64 / (100 * numbers.len()) as f64;
    assert!((0.23..0.27).contains(&share), "{share}");
}
