//! Generators made of closures, and how their errors come back.

use primekit::rand_core::Rng;
use primekit::{Error, check, rng_from_fn, try_rng_from_fn};
use std::fmt;

const PRIME: u128 = u128::MAX >> 1;

#[cfg(feature = "generate")]
#[test]
fn a_closure_gives_the_prime_that_its_generator_gives() {
    use crate::common::rng;
    use primekit::{U256, generate};

    let (mut first, mut second) = (rng(5), rng(5));
    let expected = generate::prime::<U256, _>(200, &mut rng(5)).unwrap();
    assert_eq!(generate::prime(200, &mut rng_from_fn(|out| first.fill_bytes(out))), Ok(expected));
    let mut fallible = try_rng_from_fn(|out| {
        second.fill_bytes(out);
        Ok::<_, fmt::Error>(())
    });
    assert_eq!(generate::prime(200, &mut fallible), Ok(expected));
}

#[test]
fn words_are_read_least_significant_byte_first() {
    let mut counter = 1..;
    let mut rng = rng_from_fn(|bytes| bytes.fill_with(|| counter.next().unwrap()));
    assert_eq!((rng.next_u32(), rng.next_u64()), (0x0403_0201, 0x0c0b_0a09_0807_0605));
}

#[test]
fn a_closure_that_fills_nothing_or_fails_is_an_error() {
    assert_eq!(check(&PRIME, &mut rng_from_fn(|_| ())), Err(Error::StuckRng));
    let failing = &mut try_rng_from_fn(|_| Err(fmt::Error));
    assert_eq!(check(&PRIME, failing), Err(Error::Rng(fmt::Error)));
}

#[cfg(feature = "generate")]
#[test]
fn the_generators_error_is_the_source() {
    use primekit::{WithSource, parameters::ParameterError};
    use std::error::Error as _;

    let failed = Error::Rng(fmt::Error);
    assert!(WithSource(failed).source().unwrap().is::<fmt::Error>());
    assert!(WithSource(ParameterError::Unchecked(failed)).source().unwrap().is::<fmt::Error>());
    assert_eq!(WithSource(failed).to_string(), failed.to_string());

    let stuck = Error::<fmt::Error>::StuckRng;
    let unchecked = WithSource(ParameterError::Unchecked(stuck));
    assert_eq!(unchecked.source().unwrap().downcast_ref(), Some(&stuck));
    assert!(WithSource(stuck).source().is_none());
    assert!(WithSource(ParameterError::<fmt::Error>::OrderNotPrime).source().is_none());
}
