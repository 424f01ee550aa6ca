//! What a caller hands to the lanes.

use crate::kernels::MAX_LANES;

/// Moduli share lanes only if their lengths differ by no more than this, which keeps the lanes' R
/// within a limb of each one's own.
pub(crate) const SPREAD_BITS: u32 = 8;

/// One power. An unused lane has empty slices.
#[derive(Default)]
pub(crate) struct Lane<'a> {
    pub(crate) modulus: &'a [u64],
    pub(crate) exponent: &'a [u64],
    /// Comes in the lanes' Montgomery form, and leaves as the plain power times `scale`, mod n.
    pub(crate) value: &'a mut [u64],
    pub(crate) scale: &'a [u64],
}

impl Lane<'_> {
    /// A batch in which no lane is used yet.
    #[inline]
    pub(crate) fn batch() -> [Self; MAX_LANES] {
        Default::default()
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Task<'a> {
    /// Each lane has its own modulus and exponent, and its value comes as 1. It hides secrets.
    PowersOfTwo { exponent_bits: u32 },
    /// The lanes share a modulus and an exponent above 0, and each value is a base.
    PublicBases,
    /// The same for secrets. `one` is 1 in the lanes' form.
    SecretBases { exponent_bits: u32, one: &'a [u64] },
}
