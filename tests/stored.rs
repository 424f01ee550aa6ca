//! What the `serde` feature stores. The forms here are written by hand from docs/storing.md, and
//! every later release must read them: add to them, and never change one.
//!
//! It is a binary of its own because naming serde_json spoils the inference of `==` on integers.
#![cfg(all(feature = "serde", feature = "toolbox"))]

use primekit::{Evidence, Factors, U, U64, U256, U8192, Verdict, factor, factor_with_effort};
use serde::de::{DeserializeOwned, value};
use serde::{Deserialize, Serialize};
use std::{fmt::Debug, iter, ops::ControlFlow};

/// Asserts a value's form in a text format and in a binary one, in both directions.
#[track_caller]
fn is_stored<T: Serialize + DeserializeOwned + PartialEq + Debug>(
    value: T,
    json: &str,
    binary: &[u8],
) {
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    assert_eq!(postcard::to_slice(&value, &mut [0; 100]).unwrap(), binary);
    assert_eq!(serde_json::from_str::<T>(json).unwrap(), value);
    assert_eq!(postcard::from_bytes::<T>(binary).unwrap(), value);
}

#[track_caller]
fn is_refused<T: DeserializeOwned + Debug>(json: &str, cause: &str) {
    let message = serde_json::from_str::<T>(json).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn integers_are_decimal_strings_or_big_endian_bytes_at_any_width() {
    is_stored(U256::ZERO, r#""0""#, &[0]);
    is_stored(U256::from(65_538), r#""65538""#, &[3, 1, 0, 2]);
    is_stored(U64::from(65_538), r#""65538""#, &[3, 1, 0, 2]);
    is_stored(U256::ONE << 64, r#""18446744073709551616""#, &[9, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
    is_stored(U64::MAX, r#""18446744073709551615""#, &[8, 255, 255, 255, 255, 255, 255, 255, 255]);
}

#[test]
fn an_integer_that_is_malformed_or_too_wide_is_refused() {
    is_refused::<U64>(r#""18446744073709551616""#, "over the limit of 64 bits");
    is_refused::<U64>(r#""""#, "no digits");
    is_refused::<U64>(r#""0x10""#, "invalid digit at offset 1");
    is_refused::<U64>(r#""-1""#, "invalid digit at offset 0");
    is_refused::<U64>("1e3", "expected a string of decimal digits");
    assert!(postcard::from_bytes::<U64>(&[9, 1, 0, 0, 0, 0, 0, 0, 0, 0]).is_err());
}

#[test]
fn bytes_are_read_where_serde_takes_a_binary_format_for_text() {
    let buffered = value::BytesDeserializer::<value::Error>::new(&[1, 0, 2]);
    assert_eq!(U256::deserialize(buffered), Ok(U256::from(65_538)));
}

#[test]
fn verdicts_and_evidence_are_tagged_by_name_or_by_place() {
    let composite = Verdict::<U256>::Composite;
    is_stored(Verdict::<U256>::Prime, r#""Prime""#, &[0]);
    let probable = Verdict::<U256>::ProbablePrime { rounds: 64 };
    is_stored(probable, r#"{"ProbablePrime":{"rounds":64}}"#, &[1, 64]);
    let (factor, witness) = (Evidence::Factor(3.into()), Evidence::Witness(2.into()));
    is_stored(composite(factor), r#"{"Composite":{"Factor":"3"}}"#, &[2, 0, 1, 3]);
    is_stored(composite(witness), r#"{"Composite":{"Witness":"2"}}"#, &[2, 1, 1, 2]);
    let lucas = composite(Evidence::Lucas { p: 1, q: -1 });
    is_stored(lucas, r#"{"Composite":{"Lucas":{"p":1,"q":-1}}}"#, &[2, 2, 2, 1]);
    is_stored(Verdict::<U256>::BelowTwo, r#""BelowTwo""#, &[3]);
    is_stored(Evidence::Factor(3u64), r#"{"Factor":3}"#, &[0, 3]);
}

#[test]
fn evidence_against_no_number_is_neither_read_nor_written() {
    is_refused::<Verdict<u32>>(r#"{"Composite":{"Factor":1}}"#, "a factor below 2");
    is_refused::<Evidence<u32>>(r#"{"Factor":0}"#, "a factor below 2");
    is_refused::<Evidence<u32>>(r#"{"Witness":1}"#, "a base below 2");
    for (p, q) in [(2, 1), (3, 2), (i64::MIN, 0), (0, -1)] {
        is_refused::<Evidence<u32>>(&format!(r#"{{"Lucas":{{"p":{p},"q":{q}}}}}"#), "square");
    }
    is_refused::<Verdict<u32>>(r#"{"ProbablePrime":{"rounds":1,"proof":1}}"#, "unknown field");
    assert!(serde_json::to_string(&Verdict::Composite(Evidence::Witness(0u32))).is_err());
    assert!(serde_json::to_string(&Evidence::<u32>::Lucas { p: i64::MIN, q: i64::MIN }).is_ok());
}

#[test]
fn factors_are_rising_powers_and_an_unfactored_part() {
    is_stored(factor(&40u32), r#"{"powers":[[2,3],[5,1]],"unfactored":null}"#, &[2, 2, 3, 5, 1, 0]);
    is_stored(factor(&1u32), r#"{"powers":[],"unfactored":null}"#, &[0, 0]);
    is_stored(factor(&0u32), r#"{"powers":[],"unfactored":0}"#, &[0, 1, 0]);

    let n = U::<2>::from(4 * ((1 << 61) - 1)) * U::from((1 << 31) - 1);
    is_stored(
        factor_with_effort(&n, 0, |_| ControlFlow::Continue(())),
        r#"{"powers":[["2",2]],"unfactored":"4951760154835678088235319297"}"#,
        &[1, 1, 2, 2, 1, 12, 0x0f, 0xff, 0xff, 0xff, 0xdf, 0xff, 0xff, 0xff, 0x80, 0, 0, 1],
    );
    // Formats without a null leave the field out.
    assert_eq!(serde_json::from_str(r#"{"powers":[[7,2]]}"#).ok(), Some(factor(&49u32)));
}

#[test]
fn factors_that_break_a_promise_are_refused_with_the_cause() {
    for (powers, unfactored, cause) in [
        ("[2,1],[561,1]", "null", "index 1 is not prime"),
        ("[1,1]", "null", "above 1"),
        ("[0,1]", "null", "above 1"),
        ("[3,1],[2,1]", "null", "rise"),
        ("[3,1],[3,1]", "null", "rise"),
        ("[3,0]", "null", "exponent is 0"),
        ("[2,32]", "null", "does not fit"),
        ("[2,4294967295]", "null", "does not fit"),
        ("[2,31],[3,1]", "null", "does not fit"),
        ("[2,29]", "15", "does not fit"),
        ("[3,1]", "15", "divides the unfactored part"),
        ("[3,1]", "0", "divides the unfactored part"),
        ("[3,1]", "7", "not composite"),
        ("[3,1]", "1", "not composite"),
    ] {
        let json = format!(r#"{{"powers":[{powers}],"unfactored":{unfactored}}}"#);
        is_refused::<Factors<u32>>(&json, cause);
    }
    is_refused::<Factors<u32>>(r#"{"powers":[],"rest":15}"#, "unknown field");
}

#[test]
fn a_long_part_that_a_cancelled_search_left_untested_is_read_back() {
    let prime = (U8192::ONE << 4253) - U8192::ONE;
    let json = format!(r#"{{"powers":[],"unfactored":"{prime}"}}"#);
    assert_eq!(serde_json::from_str::<Factors<U8192>>(&json).unwrap().unfactored(), Some(prime));
}

#[test]
fn an_endless_list_is_refused_once_it_overflows() {
    let pairs = (2u32..).map(|base| value::SeqDeserializer::new([base, 1].into_iter()));
    let list = value::SeqAccessDeserializer::new(value::SeqDeserializer::new(
        pairs.map(value::SeqAccessDeserializer::new),
    ));
    let fields = value::MapDeserializer::<_, value::Error>::new(iter::once(("powers", list)));
    assert!(Factors::<u64>::deserialize(fields).unwrap_err().to_string().contains("does not fit"));
}
