//! Values for tests, and their form in the oracle.

use super::{Integer, U};
use chacha20::ChaCha8Rng;
use num_bigint::BigUint;
use rand_core::Rng;

/// The value in the oracle's type.
pub(crate) fn big(value: &impl Integer) -> BigUint {
    let halves = |&limb: &u64| [limb as u32, (limb >> 32) as u32];
    value.with_limbs(|limbs| BigUint::new(limbs.iter().flat_map(halves).collect()))
}

/// An odd value of exactly `bits` bits: all ones, nearly empty, or random, by `kind`.
pub(crate) fn sample<const N: usize>(bits: u32, kind: usize, rng: &mut ChaCha8Rng) -> U<N> {
    let limbs = core::array::from_fn(|_| [u64::MAX, 0, rng.next_u64(), rng.next_u64()][kind % 4]);
    U::from_limbs(limbs) >> (U::<N>::BITS - bits) | U::ONE << (bits - 1) | U::ONE
}
