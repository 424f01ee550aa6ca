//! What a search for a divisor tells its caller, and how it ends.

use crate::uint::Integer;
use crate::uint::binary_gcd;
use crate::watch::{Status, Stop, Watch};

/// How far [`factor_with_effort`](crate::factor_with_effort) has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FactorProgress {
    spent: u64,
    composite_bits: u32,
    factor_bits: u32,
    #[cfg(feature = "alloc")]
    share: u16,
}

impl FactorProgress {
    pub(super) fn of(status: &Status) -> Self {
        Self {
            spent: status.done,
            composite_bits: status.bits,
            factor_bits: status.factor_bits,
            #[cfg(feature = "alloc")]
            share: status.share,
        }
    }

    /// The effort spent so far.
    ///
    /// ```
    /// # use core::ops::ControlFlow;
    /// let hard = ((1u128 << 61) - 1) * ((1 << 31) - 1);
    /// primekit::factor_with_effort(&hard, 100_000, |progress| {
    ///     assert!(progress.spent() <= 100_000);
    ///     ControlFlow::Continue(())
    /// });
    /// ```
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// The length in bits of the part that is being worked on.
    ///
    /// ```
    /// # use core::ops::ControlFlow;
    /// let hard = ((1u128 << 61) - 1) * ((1 << 31) - 1);
    /// primekit::factor_with_effort(&(1024 * hard), 100_000, |progress| {
    ///     assert_eq!(progress.composite_bits(), 92);
    ///     ControlFlow::Continue(())
    /// });
    /// ```
    pub fn composite_bits(&self) -> u32 {
        self.composite_bits
    }

    /// The length in bits of the factors that the search is now tuned for. Much shorter ones are
    /// unlikely to be left. It is 0 while a long primality test runs.
    ///
    /// ```
    /// # use core::ops::ControlFlow;
    /// let hard = ((1u128 << 61) - 1) * ((1 << 31) - 1);
    /// let factors = primekit::factor_with_effort(&hard, u64::MAX, |progress| {
    ///     if progress.factor_bits() > 64 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    /// });
    /// assert!(factors.is_complete());
    /// ```
    pub fn factor_bits(&self) -> u32 {
        self.factor_bits
    }

    /// About what share of the present stage is done, from 0 to 1, where that is known. A stage
    /// lasts while [`composite_bits`](Self::composite_bits) and [`factor_bits`](Self::factor_bits)
    /// stay the same. Curves may end theirs at any time, by finding a factor. The quadratic sieve's,
    /// in which `factor_bits` is half of `composite_bits`, ends with one. Needs the `alloc` feature.
    ///
    /// ```
    /// # use core::ops::ControlFlow;
    /// let hard = ((1u128 << 61) - 1) * ((1 << 31) - 1);
    /// primekit::factor_with_effort(&hard, u64::MAX, |progress| {
    ///     assert!(progress.share_done().is_none_or(|share| share < 1.0));
    ///     ControlFlow::Continue(())
    /// });
    /// ```
    #[cfg(feature = "alloc")]
    pub fn share_done(&self) -> Option<f64> {
        (self.share > 0).then(|| f64::from(self.share) / 65_536.0)
    }
}

/// Tells of work on a part of `bits` bits, for factors of `factor_bits`.
pub(super) fn show_stage(bits: u32, factor_bits: u32, watch: &mut Watch) {
    (watch.status.bits, watch.status.factor_bits) = (bits, factor_bits);
    #[cfg(feature = "alloc")]
    {
        watch.status.share = 0;
    }
}

/// A step of a search. What it finds is a divisor above 1, which is the number itself if one gcd
/// caught all of its primes.
pub(super) type Search<T> = Result<(), Stop<T>>;

/// Ends the search if `value` shares a factor with `n`.
#[inline(never)]
pub(super) fn try_gcd<T: Integer>(value: &T, n: &T) -> Search<T> {
    match binary_gcd(*value, *n) {
        gcd if gcd == T::ONE => Ok(()),
        gcd => Err(Stop::Found(gcd)),
    }
}
