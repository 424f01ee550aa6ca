//! Taking the twos out of n - 1 and n + 1.

use super::Integer;

/// A number above 0 as `odd * 2^twos`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OddPart<T> {
    pub(crate) odd: T,
    pub(crate) twos: u32,
}

impl<T: Integer> OddPart<T> {
    /// Splits `n - 1`, for `n` above 1.
    #[inline]
    pub(crate) fn below(n: &T) -> Self {
        Self::of(*n - T::ONE)
    }

    /// Splits `n + 1`, for odd `n`. That sum may not fit the type, but its half does.
    #[inline]
    pub(crate) fn above(n: &T) -> Self {
        let half = Self::of((*n >> 1) + T::ONE);
        Self { twos: half.twos + 1, ..half }
    }

    #[inline]
    fn of(value: T) -> Self {
        let twos = value.trailing_zeros();
        Self { odd: value >> twos, twos }
    }
}
