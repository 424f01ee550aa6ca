//! serde's forms: what is written reads back, and nothing that reads breaks its type's promise.
#![cfg_attr(not(test), no_main)]

use num_bigint::BigUint;
use primekit::methods::NoRng;
use primekit::{Factors, U, Verdict, check_with_rounds, factor_with_effort};
use primekit_fuzz::input::Input;
use primekit_fuzz::int::{Int, assert_factors};
use primekit_fuzz::shapes;
use std::ops::ControlFlow;

type Value = U<3>;

/// Writes a value in a text format and a binary one, and gives what each reads back.
macro_rules! both_ways {
    ($type:ty, $value:expr) => {{
        let (text, mut buffer) = (serde_json::to_string($value).unwrap(), [0; 500]);
        let bytes = postcard::to_slice($value, &mut buffer).unwrap();
        [serde_json::from_str::<$type>(&text).unwrap(), postcard::from_bytes(bytes).unwrap()]
    }};
}

/// Whatever the bytes hold, in either format.
macro_rules! read {
    ($type:ty, $bytes:expr) => {
        serde_json::from_slice::<$type>($bytes).into_iter().chain(postcard::from_bytes($bytes))
    };
}

pub fn run(input: &mut Input) {
    let bytes = input.rest();
    let bits = input.within(1..=Value::WIDTH);
    let n: BigUint = match input.one_in(2) {
        true => input.wide(bits),
        false => shapes::any_word(input, bits.min(64)).into(),
    };
    assert_eq!(serde_json::to_string(&Value::of(&n)).unwrap(), format!("\"{n}\""));
    let n = Value::of(&n);

    for value in read!(Value, bytes).chain([n]) {
        assert_eq!(both_ways!(Value, &value), [value; 2]);
    }
    let verdict = check_with_rounds(&n, 0, &mut NoRng).unwrap();
    for verdict in read!(Verdict<Value>, bytes).chain([verdict]) {
        assert_eq!(both_ways!(Verdict<Value>, &verdict), [verdict; 2]);
    }
    let factors = factor_with_effort(&n, 0, |_| ControlFlow::Continue(()));
    for factors in read!(Factors<Value>, bytes).chain([factors]) {
        assert_factors(&factors);
        assert_eq!(both_ways!(Factors<Value>, &factors), [factors.clone(), factors]);
    }
    read!(Factors<u32>, bytes).for_each(|factors| assert_factors(&factors));
}

#[cfg(not(test))]
libfuzzer_sys::fuzz_target!(|bytes| primekit_fuzz::fuzz(bytes, run));
