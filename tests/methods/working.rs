//! Chains, reasons and the text made of them.

use crate::common::{big, is_prime_by_division};
use crate::naive::{self, CRITERIA};
use num_bigint::BigUint;
use num_integer::gcd;
use primekit::U256;
use primekit::explain::*;
use primekit::methods::{Bases, Method, NoRng};

fn values(working: &Working<u64>) -> Vec<u64> {
    working.chain().map(|entry| *entry.value()).collect()
}

#[test]
fn the_worked_examples_have_their_chains_and_reasons() {
    use Reason::*;
    let examples: [(u64, u64, &[u64], Reason<u64>); 15] = [
        (21, 3, &[12, 18, 9], SharedFactor(3)),
        (221, 24, &[80, 212, 81], FermatWitness),
        (221, 38, &[64, 118, 1], SquareRootOfOne(118)),
        (221, 47, &[174, 220, 1], Liar),
        (561, 23, &[386, 331, 166, 67, 1], SquareRootOfOne(67)),
        (561, 13, &[208, 67, 1, 1, 1], SquareRootOfOne(67)),
        (561, 63, &[351, 342, 276, 441, 375], SharedFactor(3)),
        (561, 458, &[560, 1, 1, 1, 1], Liar),
        (2465, 2, &[1902, 1449, 1886, 1, 1, 1], SquareRootOfOne(1886)),
        (2465, 3, &[2018, 144, 1016, 1886, 1, 1], SquareRootOfOne(1886)),
        (2465, 5, &[2145, 1335, 30, 900, 1480, 1480], SharedFactor(5)),
        (2465, 7, &[2437, 784, 871, 1886, 1, 1], SquareRootOfOne(1886)),
        (2465, 11, &[1061, 1681, 871, 1886, 1, 1], SquareRootOfOne(1886)),
        (2465, 13, &[608, 2379, 1, 1, 1, 1], SquareRootOfOne(2379)),
        (2465, 47, &[302, 2464, 1, 1, 1, 1], Liar),
    ];
    for (n, base, chain, reason) in examples {
        let working = Working::new(&n, &base, Criterion::Strong).unwrap();
        assert_eq!((&values(&working)[..], working.reason()), (chain, reason));
    }
    let fermat = Working::new(&221u32, &38, Criterion::Fermat).unwrap();
    assert_eq!((fermat.reason(), fermat.factor()), (Liar, Some(13)));
}

#[test]
fn every_small_working_follows_the_definitions() {
    for (n, criterion) in (0..230u64).flat_map(|n| CRITERIA.map(|criterion| (n, criterion))) {
        let applies = n >= 4 && (n % 2 == 1 || criterion == Criterion::Fermat);
        for base in 0..n + 4 {
            let working = Working::new(&n, &base, criterion);
            assert_eq!(working.is_some(), applies);
            working.inspect(|working| check_working(working, n, base, criterion));
        }
    }
}

fn check_working(working: &Working<u64>, n: u64, base: u64, criterion: Criterion) {
    let chain = naive::chain(base, n);
    assert_eq!(values(working), chain);
    let deciding: Vec<_> = working.chain().filter(Entry::decides).map(|e| *e.value()).collect();
    if [0, 1, n - 1].contains(&(base % n)) {
        return assert_eq!((working.reason(), deciding), (Reason::Skipped, vec![]));
    }
    let root = chain.windows(2).find(|x| x[1] == 1 && x[0] != 1 && x[0] != n - 1).map(|x| x[0]);
    for entry in working.chain() {
        let role = match *entry.value() {
            1 => Role::One,
            x if x == n - 1 => Role::MinusOne,
            x if Some(x) == root => Role::SquareRootOfOne,
            _ => Role::Other,
        };
        assert_eq!(entry.role(), role);
    }
    let (shared, passes) = (gcd(base, n), naive::passes(base, n, criterion));
    let reason = match (criterion, root) {
        _ if passes && is_prime_by_division(n) => Reason::Passes,
        _ if passes => Reason::Liar,
        _ if shared > 1 => Reason::SharedFactor(shared),
        (Criterion::Euler, _) => Reason::EulerWitness,
        (Criterion::Strong, Some(root)) => Reason::SquareRootOfOne(root),
        _ => Reason::FermatWitness,
    };
    assert_eq!((working.reason(), working.is_witness()), (reason, !passes), "{n} {base}");
    assert_eq!(working.factor(), (shared > 1).then_some(shared).or(root.map(|x| gcd(x - 1, n))));
    let decides = match criterion {
        Criterion::Euler => chain[chain.len() - 2],
        Criterion::Strong if passes && chain[0] != 1 => n - 1,
        Criterion::Strong => root.unwrap_or(chain[chain.len() - 1]),
        _ => chain[chain.len() - 1],
    };
    assert_eq!(deciding, [decides]);
}

#[test]
fn a_wide_chain_is_the_oracles() {
    let n = U256::MAX - U256::from(62);
    let working = Working::new(&n, &U256::MAX, Criterion::Strong).unwrap();
    let power = |r: u8| big(&U256::MAX).modpow(&((big(&n) - 1u8) >> r), &big(&n));
    let expected: Vec<BigUint> = (0..=6).rev().map(power).collect();
    assert_eq!(working.chain().map(|entry| big(entry.value())).collect::<Vec<_>>(), expected);
}

#[test]
fn lucas_terms_follow_the_recurrence_and_the_test() {
    for method in [Method::Lucas, Method::LucasPlain, Method::LucasExtraStrong] {
        for n in (5..1200u64).step_by(2).chain([5459, 5777]) {
            let working = LucasWorking::new(&n, method).unwrap();
            let passed = method.test(&n, Bases::Random(1), &mut NoRng).unwrap().passed();
            assert_eq!(working.is_witness(), !passed);
            let Some((p, q)) = working.parameters() else {
                assert!(working.factor().is_some_and(|d| 1 < d && d < n && n % d == 0));
                continue;
            };
            let step = |(x, y): (i64, i64), _| (y, (p * y - q * x).rem_euclid(n as i64));
            let at = |k: u64| [(0, 1), (2, p)].map(|start| (0..k).fold(start, step).0 as u64);
            let expected = (0..=(n + 1).trailing_zeros()).rev().map(|r| at((n + 1) >> r));
            assert!(working.terms().map(|(u, v)| [*u.value(), *v.value()]).eq(expected), "{n}");

            let entries = working.terms().flat_map(<[_; 2]>::from);
            let deciding = entries.filter(Entry::decides).map(|entry| *entry.value()).next();
            assert_eq!(deciding == Some(0), passed, "{method} {n}");
        }
    }
}

#[test]
fn a_conclusion_never_contradicts_the_test_or_the_truth() {
    for (&method, n) in
        Explanation::<u64>::METHODS.iter().flat_map(|m| (0..2100).map(move |n| (m, n)))
    {
        let explanation = Explanation::new(&n, method, &[2u64]).unwrap();
        let conclusion = explanation.conclusion().to_string();
        assert!(explanation.to_string().ends_with(&conclusion));
        let is_composite = n > 1 && !is_prime_by_division(n);
        assert_eq!(conclusion.contains("is composite"), is_composite, "{conclusion}");
        let passed = method.test(&n, Bases::Given(&[2]), &mut NoRng).unwrap().passed();
        assert_eq!(conclusion.contains("passes, yet"), is_composite && passed, "{conclusion}");
    }
    assert!(Explanation::new(&9u32, Method::Sieve, &[]).is_none());
}

#[test]
fn long_values_and_chains_are_shortened_unless_asked_for_in_full() {
    let (n, bases) = ((U256::ONE << 128) + U256::ONE, [2.into(), 3.into()]);
    let explanation = Explanation::new(&n, Method::MillerRabin, &bases).unwrap();
    let (short, full) = (format!("{explanation}"), format!("{explanation:#}"));
    assert!(short.starts_with("n = 34028236...68211457 (39 digits)"), "{short}");
    assert!(short.lines().count() < 40 && short.contains("[-1]"), "{short}");
    assert!(full.contains(&n.to_string()) && !full.contains("..."));
    assert_eq!(full.lines().filter(|line| line.trim_start().starts_with("a^")).count(), 2 * 129);
}
