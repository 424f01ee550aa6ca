//! What verdicts and errors say.

use crate::primality::error::{Error, LengthMismatch, WithSource};
use crate::primality::verdict::{Evidence, Verdict};
use core::{error::Error as _, fmt};
use std::string::ToString;

#[test]
fn a_verdict_says_how_sure_it_is_in_any_type() {
    for (verdict, passed, text) in [
        (Verdict::<u64>::Prime, true, "prime"),
        (Verdict::ProbablePrime { rounds: 0 }, true, "probable prime"),
        (Verdict::ProbablePrime { rounds: 1 }, true, "probable prime (1 round)"),
        (Verdict::ProbablePrime { rounds: 2 }, true, "probable prime (2 rounds)"),
        (Verdict::Composite(Evidence::Factor(3)), false, "composite (factor 3)"),
        (Verdict::Composite(Evidence::Witness(2)), false, "composite (witness 2)"),
        (
            Verdict::Composite(Evidence::Lucas { p: 1, q: -1 }),
            false,
            "composite (Lucas witness P = 1, Q = -1)",
        ),
        (Verdict::BelowTwo, false, "not prime"),
    ] {
        assert_eq!((verdict.passed(), &*verdict.cast::<u128>().to_string()), (passed, text));
    }
}

#[test]
fn an_error_names_its_cause() {
    let failed = WithSource(Error::Rng(fmt::Error));
    assert!(failed.to_string().starts_with("the random generator failed: "));
    assert!(failed.source().unwrap().is::<fmt::Error>());
    assert!(WithSource(Error::<fmt::Error>::StuckRng).source().is_none());
    assert_eq!(LengthMismatch { numbers: 2, marks: 1 }.to_string(), "2 numbers but 1 marks");
}
