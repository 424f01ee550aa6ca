//! Special forms, and the verdict by the quickest proof.

use core::ops::ControlFlow;
use num_bigint::BigUint;
use primekit::forms::{Form, FormError, MAX_FORM_BITS, Value};
use primekit::prove::{decide, decide_with_progress};
use primekit::{Error, Evidence, U, U512, U1024, Verdict, is_probable_prime};

type Make = fn(u64, u32) -> Result<Form, FormError>;

/// Whether `form` is prime. Any evidence against it must hold.
#[track_caller]
fn is_proven(form: Form) -> bool {
    let n: U1024 = form.to_uint().unwrap();
    let evidence = match form.test().unwrap() {
        Verdict::Composite(Evidence::Factor(d)) => Evidence::Factor(d.to_uint().unwrap()),
        Verdict::Composite(Evidence::Witness(a)) => Evidence::Witness(a.to_uint().unwrap()),
        Verdict::Composite(Evidence::Lucas { p, q }) => Evidence::Lucas { p, q },
        verdict => return verdict == Verdict::Prime,
    };
    assert!(evidence.verify(&n), "{form}: {evidence}");
    false
}

/// The OEIS has them as A000043, A092506's exponents, A002253 and A002235.
#[test]
fn the_primes_of_four_families_are_the_published_ones() {
    let exponents = |make: Make, k| -> Vec<u32> {
        (2..1000).filter(|&n| is_proven(make(k, n).unwrap())).collect()
    };
    assert_eq!(
        exponents(Form::minus_one, 1),
        [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]
    );
    assert_eq!(exponents(Form::plus_one, 1), [2, 4, 8, 16]);
    assert_eq!(
        exponents(Form::plus_one, 3),
        [2, 5, 6, 8, 12, 18, 30, 36, 41, 66, 189, 201, 209, 276, 353, 408, 438, 534]
    );
    assert_eq!(
        exponents(Form::minus_one, 3),
        [
            2, 3, 4, 6, 7, 11, 18, 34, 38, 43, 55, 64, 76, 94, 103, 143, 206, 216, 306, 324, 391,
            458, 470, 827
        ]
    );
}

#[test]
fn the_largest_multipliers_agree_with_bpsw() {
    for n in [33, 63, 64, 65, 128, 191] {
        for k in (0..300).map(|i| (u64::MAX >> 64u32.saturating_sub(n)) - 2 * i) {
            for form in [Form::plus_one(k, n).unwrap(), Form::minus_one(k, n).unwrap()] {
                let value: U512 = form.to_uint().unwrap();
                assert_eq!(is_proven(form), is_probable_prime(&value), "{form}");
                assert_eq!((Form::from_uint(&value), form.bits()), (Some(form), value.bits()));
            }
        }
    }
}

#[test]
fn numbers_long_enough_for_the_transform_get_their_published_verdicts() {
    assert_eq!(Form::minus_one(1, 9689).unwrap().test(), Ok(Verdict::Prime));
    // The least factor of the 14th Fermat number has 54 digits.
    let fermat = Form::plus_one(1, 1 << 14).unwrap().test();
    assert_eq!(fermat, Ok(Verdict::Composite(Evidence::Witness(Value::Word(3)))));
}

#[test]
#[ignore = "it takes half a minute"]
fn giant_primes_are_proven_over_several_checks() {
    for form in
        [Form::minus_one(1, 132_049), Form::plus_one(3, 157_169), Form::minus_one(3, 51_387)]
    {
        assert_eq!(form.unwrap().test(), Ok(Verdict::Prime));
    }
}

/// No base has the symbol -1 mod a square, so Proth's test could never start.
#[test]
fn a_square_is_composite() {
    let root = (1u128 << 61) - 1;
    let verdict = Form::from_uint(&(root * root)).unwrap().test();
    assert_eq!(verdict, Ok(Verdict::Composite(Evidence::Factor(Value::Word(root as u64)))));
    for n in 34..=65 {
        for k in [(1 << (n - 2)) - 1, (1 << (n - 2)) + 1] {
            assert!(!is_proven(Form::plus_one(k, n).unwrap()));
        }
    }
}

#[test]
fn an_algebraic_factor_is_found_with_no_squaring() {
    let factor = |form: Result<Form, _>| {
        let no_squaring = |done, _| if done == 0 { ControlFlow::Continue(()) } else { panic!() };
        match form.unwrap().test_with_progress(no_squaring) {
            Ok(Verdict::Composite(Evidence::Factor(factor))) => factor.to_string(),
            other => panic!("{other:?}"),
        }
    };
    let mersenne = (BigUint::from(1u8) << 1277u32) - 1u8;
    assert_eq!(factor(Form::minus_one(1, 1277 * 1279)), mersenne.to_string());
    assert_eq!(factor(Form::plus_one(1, 3 << 19)), "2^524288+1");
}

#[test]
fn what_is_no_form_is_refused_with_the_cause() {
    for make in [Form::plus_one as Make, Form::minus_one] {
        for (k, n) in [(0, 5), (1, 0), (3, 1), (33, 5), (u64::MAX, 63)] {
            assert_eq!(make(k, n), Err(FormError::Multiplier));
        }
        for (k, n) in [(3, MAX_FORM_BITS - 1), (2, MAX_FORM_BITS), (4, u32::MAX)] {
            assert_eq!(make(k, n), Err(FormError::TooWide));
        }
        assert_eq!(make(3, MAX_FORM_BITS - 2).unwrap().bits(), 1 << 21);
    }
    assert_eq!(Form::plus_one(1, MAX_FORM_BITS), Err(FormError::TooWide));
    assert_eq!(Form::minus_one(1, MAX_FORM_BITS).unwrap().bits(), 1 << 21);
    assert_eq!(Form::minus_one(1, 1).unwrap().test(), Ok(Verdict::BelowTwo));
    assert_eq!([0u32, 2, 19].map(|n| Form::from_uint(&n)), [None; 3]);
}

#[test]
fn progress_rises_and_any_report_can_cancel() {
    for form in [Form::plus_one(3, 3912), Form::minus_one(1, 4423)].map(Result::unwrap) {
        let mut reports = Vec::new();
        let outcome = form.test_with_progress(|done, total| {
            assert!(done <= total && total == u64::from(form.n()));
            reports.push(done);
            ControlFlow::Continue(())
        });
        assert!(outcome == Ok(Verdict::Prime) && reports.is_sorted() && reports.len() > 10);
        for last in [0, reports.len() / 2, reports.len() - 1] {
            let mut answers =
                (0..last).map(|_| ControlFlow::Continue(())).chain([ControlFlow::Break(())]);
            assert_eq!(
                form.test_with_progress(|_, _| answers.next().unwrap()),
                Err(Error::Cancelled)
            );
        }
    }
}

#[test]
fn each_route_of_decide_gives_a_proof_or_evidence() {
    let factorial = |n: u64| (1..=n).fold(U1024::ONE, |product, i| product * U1024::from(i));
    let (one, ten) = (U1024::ONE, U1024::from(10));
    let googol = (0..100).fold(one, |power, _| power * ten);
    let primes = [
        U1024::from(2),
        (one << 607) - one,
        factorial(94) - one,
        factorial(77) + one,
        googol + U1024::from(267),
    ];
    for p in primes {
        assert_eq!(decide(&p), Ok(Verdict::Prime), "{p}");
    }
    let semiprime = primes[4] * (factorial(77) + one);
    for n in [U1024::from(561), one << 100, (one << 523) - one, (one << 512) + one, semiprime] {
        assert!(
            matches!(decide(&n), Ok(Verdict::Composite(evidence)) if evidence.verify(&n)),
            "{n}"
        );
    }
    assert_eq!([decide(&0u32), decide(&1)], [Ok(Verdict::BelowTwo); 2]);
    assert_eq!(decide(&U::<513>::MAX), Err(Error::TooWide { max_bits: 32_768 }));
    for p in &primes[1..] {
        assert_eq!(decide_with_progress(p, |_, _| ControlFlow::Break(())), Err(Error::Cancelled));
    }
}
