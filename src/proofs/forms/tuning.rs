//! Numbers k * 2^n + 1 and k * 2^n - 1.

/// How far the sieve goes for a number of this length. It then takes about a hundredth of the
/// time of the test, and going twice as far would spare a fiftieth of the tests.
pub(crate) fn sieve_bound(bits: u32) -> u64 {
    (u64::from(bits).pow(2) / 2048).clamp(1 << 10, 1 << 30)
}

/// Roughly the time of one such trial, and of a product of so many limbs, in products of two limbs.
pub(crate) const TRIAL_LIMB_PRODUCTS: u64 = 128;
pub(crate) fn limb_products(limbs: usize) -> u64 {
    (limbs * limbs.min(128)) as u64
}

/// The squarings between two checks, in a test of `total`. A fault loses that many. Jacobi's
/// check costs about a hundredth of a test, and Gerbicz's twice the root of this.
pub(crate) fn squarings_per_check(total: u32) -> u32 {
    (total / 4).max(1 << 17)
}
