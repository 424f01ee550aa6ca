//! Each classical test passes just the numbers that its definition does, and its working is true.
#![cfg_attr(not(test), no_main)]

use num_bigint::BigUint;
use num_integer::Integer;
use primekit::explain::{self, Criterion, Explanation, LucasWorking, Reason, Role, Working};
use primekit::methods::{self, Bases, ErrorBound, Method};
use primekit::{Error, Evidence, U, Verdict, factor};
use primekit_fuzz::generator::Generator;
use primekit_fuzz::input::Input;
use primekit_fuzz::int::{Int, assert_verdict};
use primekit_fuzz::oracle::wide::{self, ZERO, one};
use primekit_fuzz::shapes;

pub fn run(input: &mut Input) {
    let case = input.below(8);
    let bits = input.within(1..=64);
    match case {
        0 if input.one_in(4) => {
            let n: u64 = shapes::hard(input, 64);
            if n % 2 == 1 && n > 1 && !wide::seems_prime(&n.into()) {
                Method::ALL.iter().for_each(|&method| _ = lucas(&n, method));
            }
        }
        0..5 => {
            let n = shapes::any_word(input, if case < 2 { bits / 4 + 1 } else { bits });
            test::<u64>(input, &n.into());
        }
        5 | 6 => {
            let n = match case {
                5 => shapes::wide_composite(input, 256),
                _ => shapes::prime(input, 2 * bits),
            };
            test::<U<4>>(input, &n);
        }
        _ => liars(input),
    }
}

/// Whether `n`, from 4 up, passes to this base.
fn passes(criterion: Criterion, base: &BigUint, n: &BigUint) -> bool {
    let chain = wide::chain(base, n);
    match criterion {
        Criterion::Fermat => chain.last() == Some(&one()),
        _ if n.is_even() || base.gcd(n) != one() => false,
        Criterion::Euler => chain[chain.len() - 2] == wide::reduced(wide::jacobi(base, n), n),
        _ => !wide::is_witness(base, n),
    }
}

fn test<T: Int>(input: &mut Input, big: &BigUint) {
    let (n, prime, method) = (T::of(big), wide::seems_prime(big), input.pick(Method::ALL));
    assert_eq!(method.name().parse(), Ok(method));
    // These take long well within their limits.
    let affordable_bits = match method {
        Method::Trial => 36,
        Method::Aks => 20,
        Method::Miller => 40,
        _ => 128,
    };
    let is_too_wide = method.max_bits().is_some_and(|most| big.bits() > most.into());
    if big.bits() > affordable_bits && !is_too_wide && !Explanation::<T>::METHODS.contains(&method)
    {
        return;
    }
    let base = |input: &mut Input| match input.below(4) {
        0 => T::of(&input.wide(T::WIDTH)),
        1 if big.bits() > 2 => T::of(&(big - input.below(3))),
        _ => T::of_word(input.below(40)),
    };
    let given: Vec<T> = (0..input.scaled(4)).map(|_| base(input)).collect();
    let bases =
        if input.one_in(4) { Bases::Random(given.len() as u32) } else { Bases::Given(&given) };
    let is_usable =
        |base: &&T| *big != ZERO && base.big() % big > one() && base.big() % big + 1u8 < *big;

    let report = match method.test(&n, bases, &mut Generator::sound(input)) {
        Ok(report) => report,
        Err(Error::TooWide { .. }) => return assert!(is_too_wide, "{method} {n}"),
        Err(error) => {
            let has_none = method.takes_bases() && given.iter().find(is_usable).is_none();
            return assert!(error == Error::NothingTested && has_none, "{method} {n}: {error}");
        }
    };
    let expected = match (Criterion::of(method), bases) {
        _ if prime || big.is_even() || big.bits() < 2 => prime,
        (Some(criterion), Bases::Given(bases)) => {
            bases.iter().filter(is_usable).all(|base| passes(criterion, &base.big(), big))
        }
        (Some(_), _) => report.passed(),
        _ => lucas(&n, method) && method != Method::Bpsw,
    };
    assert_verdict(report.verdict(), big, expected);
    let is_proven = !matches!(report.verdict(), Verdict::ProbablePrime { .. });
    assert_eq!(report.error_bound() == ErrorBound::Proven, is_proven, "{method} {n}: {report}");
    assert!(prime || *report.verdict() != Verdict::Prime, "{method} {n}");
    let is_power = || {
        (2..=big.bits() as u32)
            .any(|k| big.nth_root(k).pow(k) == *big && wide::seems_prime(&big.nth_root(k)))
    };
    assert!(!report.rules_out_prime_power() || !is_power(), "{n}");

    match method {
        Method::Trial => assert_eq!(methods::trial(&n), Ok(report)),
        Method::Sieve => assert_eq!(methods::sieve(&n), Ok(report)),
        Method::Miller => {
            let exact = 2.0 * (u64::of(big).max(1) as f64).ln().powi(2);
            assert!((methods::miller_bound(&n) as f64 + 0.5 - exact).abs() < 0.501, "{n}");
        }
        _ => {}
    }
    if let (Method::Trial | Method::Sieve, &Verdict::Composite(Evidence::Factor(p))) =
        (method, report.verdict())
    {
        assert_eq!(factor(&n).iter().next().map(|least| least.0), Some(p), "{n}");
    }
    if let Some(explanation) = Explanation::new(&n, method, &given) {
        explanation.workings().for_each(|working| check_working(&working, big, prime, method));
        let text =
            if input.one_in(2) { format!("{explanation:#}") } else { explanation.to_string() };
        assert!(
            text.contains(&explanation.introduction().to_string()) || big.bits() > 64,
            "{text}"
        );
        assert!(!explanation.conclusion().to_string().is_empty(), "{text}");
        assert!(!prime || explanation.lucas().is_none_or(|lucas| !lucas.is_witness()), "{n}");
    }
}

/// Whether the odd composite `n` passes the method's Lucas test. `false` if it has none.
fn lucas<T: Int>(n: &T, method: Method) -> bool {
    let (big, Some(working)) = (n.big(), LucasWorking::new(n, method)) else { return false };
    let Some((p, q)) = working.parameters() else {
        assert!(wide::is_proper_factor(&working.factor().unwrap().big(), &big), "{n}");
        return false;
    };
    // The first P of 3, 4, 5..., or the first D of 5, -7, 9...
    let mut choices = (3..).map(|k: i64| match q {
        1 => (k, 1),
        _ => (1, if k % 2 == 1 { (1 - k) / 2 } else { k / 2 }),
    });
    assert_eq!(choices.find(|&(p, q)| wide::lucas_symbol(p, q, &big) == -1), Some((p, q)), "{n}");
    let last = wide::lucas_terms(p, q, &(&big + 1u8), &big);
    let (u, v) = working.terms().last().unwrap();
    assert_eq!((u.value().big(), v.value().big()), last, "{n}");
    let passes =
        if method == Method::LucasPlain { last.0 == ZERO } else { wide::passes_lucas(p, q, &big) };
    assert_eq!(working.is_witness(), !passes, "{n}: {working}");
    passes
}

fn check_working<T: Int>(working: &Working<T>, n: &BigUint, prime: bool, method: Method) {
    let (base, criterion) =
        (working.base().big(), Criterion::of(method).unwrap_or(Criterion::Strong));
    assert!(
        working.chain().map(|entry| entry.value().big()).eq(wide::chain(&base, n)),
        "{working:?}"
    );
    for entry in working.chain() {
        let (x, role) = (entry.value().big(), entry.role());
        assert_eq!((role == Role::One, role == Role::MinusOne), (x == one(), &x + 1u8 == *n));
        assert!(role != Role::SquareRootOfOne || x.pow(2) % n == one(), "{working:?}");
    }
    let is_skipped = &base % n <= one() || &base % n + 1u8 == *n;
    assert_eq!(working.chain().filter(|entry| entry.decides()).count(), usize::from(!is_skipped));
    let is_right = match working.reason() {
        Reason::Skipped => is_skipped,
        Reason::Passes => prime,
        Reason::Liar => !prime && passes(criterion, &base, n),
        _ => working.is_witness() && !passes(criterion, &base, n),
    };
    assert!(is_right, "{working:?}");
    assert!(working.factor().is_none_or(|p| wide::is_proper_factor(&p.big(), n)), "{working:?}");
    assert!(working.jacobi().is_none_or(|symbol| symbol == wide::jacobi(&base, n)), "{working:?}");
}

fn liars(input: &mut Input) {
    let criterion = input.pick(&[Criterion::Fermat, Criterion::Euler, Criterion::Strong]);
    let bits = if input.rarely(16) { 12 } else { 8 };
    let n = shapes::any_word(input, bits).max(1);
    let is_prime = wide::seems_prime(&n.into());
    let is_liar = |&base: &u64| !is_prime && passes(criterion, &base.into(), &n.into());
    let expected: Vec<u64> = (2..n - 1).filter(is_liar).collect();
    assert!(explain::liars(&n, criterion).eq(expected.iter().copied()), "{criterion} {n}");
    assert_eq!(explain::count_liars(&n, criterion), Ok(expected.len() as u64), "{criterion} {n}");
    for &base in expected.iter().take(2) {
        assert_eq!(Working::new(&n, &base, criterion).unwrap().reason(), Reason::Liar, "{n}");
    }
    let built = explain::liars_with_factors(&n, &factor(&n), criterion, u32::MAX);
    assert_eq!(built, Ok(Some(expected)), "{criterion} {n}");
}

#[cfg(not(test))]
libfuzzer_sys::fuzz_target!(|bytes| primekit_fuzz::fuzz(bytes, run));
