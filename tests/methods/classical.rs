//! Each test's edges, bounds and evidence.

use crate::common::{BrokenRng, big, fixed, is_prime_by_division, random_bits, rng};
use crate::naive;
use num_bigint::BigUint;
use primekit::explain::Criterion;
use primekit::methods::*;
use primekit::rand_core::Rng;
use primekit::{Error, Evidence, U, U256, U1024, U4096, Uint, Verdict, next_prime};

/// All but the provers.
pub const METHODS: &[Method] = Method::ALL.split_at(11).0;

fn with_bases() -> impl Iterator<Item = Method> {
    METHODS.iter().copied().filter(|method| method.takes_bases())
}

fn given<T: Uint>(method: Method, n: T, bases: &[T]) -> Result<Report<T>, Error<NoRng>> {
    method.test(&n, Bases::Given(bases), &mut NoRng)
}

#[test]
fn every_method_settles_small_and_even_numbers_alike() {
    let even = Verdict::Composite(Evidence::Factor(2));
    let (below, prime) = (Verdict::BelowTwo, Verdict::Prime);
    for &method in METHODS {
        for (n, verdict) in [(0, below), (1, below), (2, prime), (3, prime), (4, even), (286, even)]
        {
            let report = method.test(&n, Bases::<u32>::Random(1), &mut NoRng).unwrap();
            assert_eq!((*report.verdict(), report.error_bound()), (verdict, ErrorBound::Proven));
        }
    }
}

#[test]
fn zero_rounds_and_no_bases_test_nothing() {
    for (method, n) in with_bases().flat_map(|method| [0u32, 2, 4, 9, 97].map(|n| (method, n))) {
        assert_eq!(method.test(&n, Bases::Random(0), &mut NoRng), Err(Error::NothingTested));
        assert_eq!(given(method, n, &[]), Err(Error::NothingTested));
    }
}

#[test]
fn trivial_bases_are_skipped_and_large_ones_reduced() {
    for method in with_bases() {
        for n in [221u32, 223] {
            let trivial = [0, 1, n - 1, n, 5 * n, n + 1, 2 * n - 1];
            assert_eq!(given(method, n, &trivial), Err(Error::NothingTested));
            assert_eq!(given(method, n, &[n, 1, 3 * n + 2]), given(method, n, &[2]));
            assert_eq!(given(method, n, &[n, 2]).unwrap().passed(), n == 223);
        }
        // A base far wider than n.
        let (n, rest) = (U256::from(221), (big(&U256::MAX) % 221u32).to_u64_digits()[0]);
        assert_eq!(given(method, n, &[U256::MAX]), given(method, n, &[rest.into()]));
    }
}

#[test]
fn each_base_is_judged_as_the_definition_says() {
    for (method, n) in with_bases().flat_map(|method| (5..700).step_by(2).map(move |n| (method, n)))
    {
        for base in 2..n - 1 {
            let report = given(method, n, &[base]).unwrap();
            let expected = naive::passes(base, n, Criterion::of(method).unwrap());
            assert_eq!(report.passed(), expected, "{method} {n} {base}");
            if let Verdict::Composite(evidence) = report.verdict() {
                assert!(evidence.verify(&n), "{method} {n} {base}");
            }
        }
    }
}

#[test]
fn the_first_witness_is_found_wherever_it_stands_in_a_list() {
    for (method, liars) in with_bases().flat_map(|method| (0..20).map(move |k| (method, k))) {
        let bases = [vec![47u32; liars], vec![2, 3]].concat();
        let report = given(method, 221, &bases).unwrap();
        assert_eq!(*report.verdict(), Verdict::Composite(Evidence::Witness(2)));
    }
}

#[test]
fn each_pass_states_its_own_bound() {
    for (name, text) in [
        ("trial", "prime"),
        ("sieve", "prime"),
        ("fermat", "probable prime (5 rounds, no error bound)"),
        ("solovay-strassen", "probable prime (5 rounds, error at most 2^-5)"),
        ("miller-rabin", "probable prime (5 rounds, error at most 4^-5)"),
        ("miller-rabin-enhanced", "probable prime (5 rounds, error at most 4^-5)"),
        ("miller", "probable prime (prime under GRH)"),
        ("lucas", "probable prime (no error bound)"),
        ("lucas-plain", "probable prime (no error bound)"),
        ("lucas-extra-strong", "probable prime (no error bound)"),
        ("bpsw", "prime"),
    ] {
        let method: Method = name.parse().unwrap();
        assert_eq!(method.to_string(), name);
        assert_eq!(method.test(&97u32, Bases::Random(5), &mut rng(0)).unwrap().to_string(), text);
    }
    for method in with_bases() {
        assert_eq!(given(method, 97u32, &[2, 3]).unwrap().error_bound(), ErrorBound::Unbounded);
    }
    assert!("Fermat ".parse::<Method>().unwrap_err().to_string().contains("lucas-plain"));
}

#[test]
fn a_broken_generator_gives_an_error_and_no_pass() {
    for method in with_bases() {
        let test = |word| method.test(&1_000_003u64, Bases::Random(9), &mut BrokenRng(word));
        assert_eq!(test(None), Err(Error::Rng(std::fmt::Error)));
        assert_eq!(test(Some(7)), Err(Error::StuckRng));
        assert_eq!(method.test(&97u32, Bases::Random(1), &mut NoRng), Err(Error::Rng(NoRng)));
    }
}

#[test]
fn with_few_rounds_seeds_err_as_often_as_the_liars_allow() {
    // 703 = 19 * 37 has 322 Fermat liars, and 160 Euler and strong ones, among 700 bases.
    for (method, rounds) in with_bases().flat_map(|method| [(method, 1), (method, 2)]) {
        let criterion = Criterion::of(method).unwrap();
        let liars = (2..702).filter(|&a| naive::passes(a, 703, criterion)).count();
        let expected = 4000.0 * (liars as f64 / 700.0).powi(rounds as i32);
        let passes = |seed| method.test(&703u32, Bases::Random(rounds), &mut rng(seed)).unwrap();
        let passed = (0..4000).filter(|&seed| passes(seed).passed()).count() as f64;
        assert!((passed - expected).abs() < 4.0 * expected.sqrt(), "{method}: {passed} {expected}");
    }
}

#[test]
fn random_bases_cover_two_to_n_less_two() {
    // 9 has no liars, so the witness is the base that was drawn.
    let draw = |seed| *miller_rabin(&9u32, Bases::Random(1), &mut rng(seed)).unwrap().verdict();
    let drawn: std::collections::HashSet<_> = (0..200).map(draw).collect();
    assert_eq!(drawn, (2..=7).map(|a| Verdict::Composite(Evidence::Witness(a))).collect());
}

#[test]
fn the_enhanced_test_gives_a_factor_or_rules_out_a_prime_power() {
    for n in (9..1400u64).step_by(2).filter(|&n| !is_prime_by_division(n)) {
        for base in (2..n - 1).filter(|&a| !naive::passes(a, n, Criterion::Strong)).take(40) {
            let before_one = naive::chain(base, n).into_iter().take_while(|&x| x != 1).last();
            let expected = match num_integer::gcd(base, n) {
                1 => num_integer::gcd(before_one.unwrap() - 1, n),
                shared => shared,
            };
            let report = given(Method::MillerRabinEnhanced, n, &[base]).unwrap();
            let evidence =
                if expected == 1 { Evidence::Witness(base) } else { Evidence::Factor(expected) };
            assert_eq!(*report.verdict(), Verdict::Composite(evidence));
            assert_eq!(report.rules_out_prime_power(), expected == 1);
            assert!(expected > 1 || ![9, 25, 27, 49, 121, 243, 343, 1331].contains(&n));
        }
    }
}

#[test]
fn every_method_is_right_at_the_top_of_each_type() {
    fn at_top<T: Uint>(prime: T, max: T) {
        for &method in METHODS.iter().filter(|method| method.max_bits().is_none()) {
            let test = |n| method.test(&n, Bases::Random(20), &mut rng(1)).unwrap();
            assert!(test(prime).passed(), "{method} {prime}");
            let report = test(max);
            assert!(matches!(report.verdict(), Verdict::Composite(why) if why.verify(&max)));
        }
    }
    at_top(u32::MAX - 4, u32::MAX);
    at_top(u64::MAX - 58, u64::MAX);
    at_top(u128::MAX - 158, u128::MAX);
    at_top(U::<3>::MAX - 236.into(), U::<3>::MAX);
}

#[test]
fn a_seed_gives_the_same_report_in_every_type() {
    for (&method, n) in METHODS.iter().flat_map(|m| [561u32, 5459, 65_537].map(|n| (m, n))) {
        let narrow = method.test(&n, Bases::Random(2), &mut rng(3)).unwrap();
        let wide = method.test(&U4096::from(u64::from(n)), Bases::Random(2), &mut rng(3)).unwrap();
        assert_eq!(narrow.to_string(), wide.to_string());
    }
}

#[test]
fn a_1024_bit_semiprime_fails_fermat_base_two() {
    let mut rng = rng(5);
    let mut prime =
        || next_prime(&(random_bits::<16>(512, &mut rng) | (U1024::ONE << 510))).unwrap();
    let n = prime() * prime();
    assert_eq!(n.bits(), 1024);
    assert_ne!(BigUint::from(2u8).modpow(&(big(&n) - 1u8), &big(&n)), 1u8.into());
    assert_eq!(given(Method::Fermat, n, &[2.into()]).unwrap().to_string(), "composite (witness 2)");
}

#[test]
fn trial_division_and_the_sieve_give_the_least_factor() {
    let mut rng = rng(2);
    for n in (4..3000).chain((0..300).map(|_| rng.next_u64() >> 30)) {
        let least = (2..=n.isqrt()).find(|d| n % d == 0);
        let expected = least.map_or(Verdict::Prime, |d| Verdict::Composite(Evidence::Factor(d)));
        assert_eq!(*trial(&n).unwrap().verdict(), expected);
        assert_eq!(*sieve(&n).unwrap().verdict(), expected);
    }
    // The largest prime below 2^40, and the square of the largest below 2^20.
    assert!(sieve(&((1u64 << 40) - 87)).unwrap().passed());
    assert_eq!(sieve(&1_048_573u64.pow(2)).unwrap().to_string(), "composite (factor 1048573)");
}

#[test]
fn trial_division_misses_no_factor_where_it_estimates_quotients() {
    for p in (1_048_000..1_053_000).filter(|&p| is_prime_by_division(p)) {
        let n = p * primekit::prev_prime(&(u64::MAX / p)).unwrap();
        assert_eq!(*trial(&n).unwrap().verdict(), Verdict::Composite(Evidence::Factor(p)));
    }
}

#[test]
#[ignore = "two thousand million divisions"]
fn trial_division_reaches_the_end_of_u64() {
    assert_eq!(*trial(&(u64::MAX - 58)).unwrap().verdict(), Verdict::Prime);
    let square = 4_294_967_291u64.pow(2);
    assert_eq!(trial(&square).unwrap().to_string(), "composite (factor 4294967291)");
}

#[test]
fn past_its_limit_a_method_names_it() {
    assert_eq!(trial(&(1u128 << 64)), Err(Error::TooWide { max_bits: 64 }));
    assert_eq!(sieve(&(1u64 << 40)), Err(Error::TooWide { max_bits: 40 }));
}

#[test]
fn millers_bound_is_the_floor_of_twice_the_squared_logarithm() {
    let floor = |ln: f64| (2.0 * ln * ln) as u64;
    for n in 1..100_000u32 {
        assert_eq!(miller_bound(&n), floor(f64::from(n).ln()), "{n}");
    }
    for bits in (1..4096).step_by(13) {
        let ln = f64::from(bits) * std::f64::consts::LN_2;
        assert_eq!(miller_bound(&(U4096::ONE << bits)), floor(ln), "{bits}");
    }
    // The least n with a bound of 20,000 is e^100, rounded up.
    let step: BigUint = "26881171418161354484126255515800135873611119".parse().unwrap();
    assert_eq!(miller_bound(&fixed::<4>(&step)), 20_000);
    assert_eq!(miller_bound(&fixed::<4>(&(&step - (&step >> 44u8)))), 19_999);
    assert_eq!(miller_bound(&0u32), 0);
}

#[test]
fn millers_test_goes_past_the_bases_that_a_composite_was_made_for() {
    // It passes the first 13 primes as bases.
    let report = miller(&3_317_044_064_679_887_385_961_981u128);
    assert!(matches!(report.verdict(), Verdict::Composite(Evidence::Witness(a)) if *a > 13));
}
