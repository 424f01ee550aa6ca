//! The library's integers to and from num-bigint's, in which the targets reason.

use super::oracle::wide;
use num_bigint::BigUint;
use primekit::{Evidence, U, Uint, Verdict};

pub trait Int: Uint {
    const WIDTH: u64;

    fn fitting(value: &BigUint) -> Option<Self>;

    fn big(&self) -> BigUint;

    fn of(value: &BigUint) -> Self {
        Self::fitting(value).expect("the target chose too narrow a type")
    }

    fn of_word(value: u64) -> Self {
        Self::of(&value.into())
    }
}

macro_rules! primitives {
    ($($type:ty),*) => {$(
        impl Int for $type {
            const WIDTH: u64 = <$type>::BITS as u64;

            fn fitting(value: &BigUint) -> Option<Self> {
                value.try_into().ok()
            }

            fn big(&self) -> BigUint {
                (*self).into()
            }
        }
    )*};
}

primitives!(u32, u64, u128);

impl<const N: usize> Int for U<N> {
    const WIDTH: u64 = 64 * N as u64;

    fn fitting(value: &BigUint) -> Option<Self> {
        let mut limbs = value.iter_u64_digits();
        let fits = limbs.len() <= N;
        fits.then(|| U::from_limbs(std::array::from_fn(|_| limbs.next().unwrap_or(0))))
    }

    fn big(&self) -> BigUint {
        BigUint::from_bytes_le(self.as_limbs().map(u64::to_le_bytes).as_flattened())
    }
}

/// Whether the evidence shows that `n` is composite, by the oracle's arithmetic.
pub fn refutes<T: Int>(evidence: &Evidence<T>, n: &BigUint) -> bool {
    match *evidence {
        Evidence::Factor(factor) => wide::is_proper_factor(&factor.big(), n),
        Evidence::Witness(base) => wide::is_witness(&base.big(), n),
        Evidence::Lucas { p, q } => wide::is_lucas_witness(p, q, n),
        _ => panic!("the oracle does not know {evidence:?}"),
    }
}

/// Asserts that a verdict is right, and its evidence too.
#[track_caller]
pub fn assert_verdict<T: Int>(verdict: &Verdict<T>, n: &BigUint, prime: bool) {
    assert_eq!(verdict.passed(), prime, "{n}: {verdict}");
    assert_eq!(*verdict == Verdict::BelowTwo, n.bits() < 2, "{n}: {verdict}");
    if let Verdict::Composite(evidence) = verdict {
        assert!(refutes(evidence, n), "{n}: {verdict}");
    }
}

/// Asserts all that `Factors` promises.
#[cfg(feature = "std")]
#[track_caller]
pub fn assert_factors<T: Int>(factors: &primekit::Factors<T>) {
    let rest = factors.unfactored().map_or(wide::one(), |rest| rest.big());
    let found: BigUint = factors.iter().map(|(p, exponent)| p.big().pow(exponent)).product();
    assert_eq!(found * &rest, factors.product().big(), "{factors}");
    assert!(factors.iter().is_sorted_by(|a, b| a.0 < b.0), "{factors}");
    for (p, exponent) in factors {
        let is_whole_power = exponent > 0 && &rest % p.big() != wide::ZERO;
        assert!(is_whole_power && wide::seems_prime(&p.big()), "{factors}");
    }
    assert!(!wide::seems_prime(&rest), "{factors}");
    assert_eq!(factors.is_complete(), rest == wide::one(), "{factors}");
}
