//! Each k * 2^n + 1 and k * 2^n - 1 gets the right verdict.
#![cfg_attr(not(test), no_main)]

use num_bigint::BigUint;
use primekit::forms::{Form, Value};
use primekit::{Evidence, U2048, Verdict};
use primekit_fuzz::input::Input;
use primekit_fuzz::int::{Int, assert_verdict};
use primekit_fuzz::oracle::wide;
use std::ops::ControlFlow;

fn form(input: &mut Input, n: u64) -> (Form, BigUint) {
    let k = if input.one_in(4) { 1 } else { input.limb() >> 64u64.saturating_sub(n) | 1 };
    let multiple = BigUint::from(k) << n;
    match input.one_in(2) {
        true => (Form::plus_one(k, n as u32).unwrap(), multiple + 1u8),
        false => (Form::minus_one(k, n as u32).unwrap(), multiple - 1u8),
    }
}

pub fn run(input: &mut Input) {
    // Most forms have a small factor, and few are prime, so as a rule take the best of many.
    let (n, tries, wants_prime) =
        (input.length(1, 160, 1900), input.pick(&[1, 40, 400]), input.one_in(2));
    let is_hard = |n: &BigUint| wide::is_rough(n) && (!wants_prime || wide::seems_prime(n));
    let (mut form, mut value) = self::form(input, n);
    for _ in 1..tries {
        if !is_hard(&value) {
            (form, value) = self::form(input, n);
        }
    }
    assert_eq!(form.to_uint(), Some(U2048::of(&value)));
    let read = Form::from_uint(&U2048::of(&value)).and_then(|form| form.to_uint());
    assert_eq!(read, Some(U2048::of(&value)), "{form}");
    let outcome = match input.rarely(2) {
        true => form.test(),
        false => form.test_with_progress(|done, all| {
            assert!(done <= all, "{form}: {done} of {all}");
            ControlFlow::Continue(())
        }),
    };
    let wide = |value: Value| value.to_uint::<U2048>().unwrap();
    let verdict = match outcome.unwrap() {
        Verdict::Prime => Verdict::Prime,
        Verdict::BelowTwo => Verdict::BelowTwo,
        Verdict::Composite(Evidence::Factor(d)) => Verdict::Composite(Evidence::Factor(wide(d))),
        Verdict::Composite(Evidence::Witness(a)) => Verdict::Composite(Evidence::Witness(wide(a))),
        Verdict::Composite(Evidence::Lucas { p, q }) => {
            Verdict::Composite(Evidence::Lucas { p, q })
        }
        other => panic!("{form}: {other}"),
    };
    assert_verdict(&verdict, &value, wide::seems_prime(&value));
}

#[cfg(not(test))]
libfuzzer_sys::fuzz_target!(|bytes| primekit_fuzz::fuzz(bytes, run));
