//! Our numbers in the peers' types.

use num_bigint::BigUint;
use num_prime::PrimalityTestConfig;
use primekit::U;

pub fn big<const N: usize>(n: &U<N>) -> BigUint {
    BigUint::from_bytes_le(&n.to_le_bytes())
}

/// crypto-bigint's limbs are the machine's words, so `L` is not `N` on every target.
pub fn fixed<const N: usize, const L: usize>(n: &U<N>) -> crypto_bigint::Uint<L> {
    crypto_bigint::Uint::from_le_slice(&n.to_le_bytes())
}

/// Has num-prime run the test that `is_probable_prime` does.
pub fn bpsw() -> Option<PrimalityTestConfig> {
    Some(PrimalityTestConfig::bpsw())
}

/// Calls `$rows::<N, L>` for a width in bits, with our count of limbs and crypto-bigint's.
macro_rules! at_width {
    ($bits:literal, $rows:ident($($argument:expr),*)) => {
        $rows::<{ $bits / 64 }, { $bits / crypto_bigint::Word::BITS as usize }>($($argument),*)
    };
}
pub(crate) use at_width;
