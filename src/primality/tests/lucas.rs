//! The Lucas tests and the checking of evidence, against the recurrences themselves.

use super::{is_prime_by_oracle, passes_base, vectors};
use crate::montgomery::HasRing;
use crate::primality::bpsw::bpsw;
use crate::primality::lucas::{parameter, passes_extra_strong};
use crate::primality::verdict::Evidence;
use crate::watch::unwatched;
use std::{vec, vec::Vec};

/// The terms up to index n + 1, mod n, of the sequence that starts with these two.
fn sequence(start: [i64; 2], p: i64, q: i64, n: i64) -> Vec<i64> {
    let mut terms = vec![start[0] % n, start[1].rem_euclid(n)];
    (0..n as usize).for_each(|k| terms.push((p * terms[k + 1] - q * terms[k]).rem_euclid(n)));
    terms
}

/// (a/n), by looking for a square root mod each prime of n.
fn symbol(a: i64, n: i64) -> i64 {
    let Some(p) = (3..=n).find(|&p| n % p == 0) else { return 1 };
    let roots = (0..p).filter(|x| (x * x - a) % p == 0).count();
    symbol(a, n / p) * (roots as i64 - 1)
}

#[test]
fn lucas_evidence_holds_just_where_the_definition_fails() {
    for n in (3..60).step_by(2).chain([119, 323, 377]) {
        for (p, q) in (-2..7).flat_map(|p| [-3, -1, 1, 2].map(|q| (p, q))) {
            let (u, v) = (sequence([0, 1], p, q, n), sequence([2, p], p, q, n));
            let s = (n + 1).trailing_zeros();
            let d = (n + 1) as usize >> s;
            let passes = match q {
                1 => u[d] == 0 && [2, n - 2].contains(&v[d]) || (0..s - 1).any(|r| v[d << r] == 0),
                _ => u[d] == 0 || (0..s).any(|r| v[d << r] == 0),
            };
            let applies = symbol(p * p - 4 * q, n) == -1 && symbol(q, n) != 0;
            assert_eq!(Evidence::Lucas { p, q }.verify(&(n as u64)), applies && !passes, "{n}");
        }
    }
}

#[test]
fn factors_and_witnesses_hold_just_where_the_definition_says() {
    for n in 0..50u64 {
        for x in 0..2 * n + 3 {
            assert_eq!(Evidence::Factor(x).verify(&n), (2..n).contains(&x) && n % x == 0);
            let holds = n % 2 == 1 && x % n != 0 && !passes_base(&n, x);
            assert_eq!(Evidence::Witness(x).verify(&n), holds, "{n} {x}");
        }
        assert!(n % 2 == 1 && n > 1 || !Evidence::Lucas { p: 1, q: -1 }.verify(&n));
    }
}

#[test]
fn the_extra_strong_test_passes_just_the_primes_and_its_published_pseudoprimes() {
    let passing = vectors!(u64, "extra_strong_lucas_below_1e8.txt");
    // These pass if U(d) goes unchecked.
    let almost = vectors!(u64, "almost_extra_strong_lucas_below_1e8.txt");
    for n in (3..1000).step_by(2).chain(almost) {
        let passes = |p| unwatched(|watch| passes_extra_strong(&n.ring(), p, watch));
        let expected = passing.contains(&n) || n < 1000 && is_prime_by_oracle(&n);
        assert_eq!(parameter(&n).is_ok_and(passes), expected, "{n}");
    }
}

#[test]
fn bpsw_names_the_step_that_failed() {
    let evidence = [989u64, 2047, 1093 * 1093, 1009].map(|n| bpsw(&n.ring()).err());
    let lucas = Evidence::Lucas { p: 3, q: 1 };
    assert_eq!(
        evidence,
        [Some(Evidence::Witness(2)), Some(lucas), Some(Evidence::Factor(1093)), None]
    );
}
