//! `U<N>`, its named widths, and its bits.

use super::limbs::{self, for_limbs};
use crate::target::SMALL_DEVICE;
use core::cmp::Ordering;

/// An unsigned integer of `N` 64-bit limbs, on the stack.
///
/// Its operators, [`pow`](Self::pow), `sum` and `product` overflow as those of Rust's own integers
/// do: they panic where overflow checks are on, and wrap where they are off. Dividing by zero and
/// the logarithm of zero always panic. Nothing else in this crate panics or wraps unasked, and each
/// operation has a `checked_` form. All take variable time.
///
/// The right side of an operator is a `U<N>`, so `p + 3.into()` needs no type. With a reference on
/// the left it may be a reference too. The layout is that of `[u64; N]`, least significant first.
///
/// ```
/// use primekit::U256;
///
/// const P: U256 = U256::parse("0x1_0000_0000_0000_000d").unwrap();
/// assert_eq!(P, (U256::ONE << 64) + U256::from(13));
/// assert_eq!((P * P).to_string(), "340282366920938463942989953348216553641");
/// assert_eq!(P.checked_pow(4), None);
/// ```
///
/// A width of zero does not compile:
///
/// ```compile_fail
/// let _ = primekit::U::<0>::from_limbs([]);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct U<const N: usize>(pub(crate) [u64; N]);

macro_rules! aliases {
    ($($name:ident = $bits:literal),*) => {$(
        #[doc = concat!("An unsigned integer of ", $bits, " bits.")]
        pub type $name = U<{ $bits / 64 }>;
    )*};
}

aliases!(
    U64 = 64,
    U128 = 128,
    U192 = 192,
    U256 = 256,
    U320 = 320,
    U384 = 384,
    U448 = 448,
    U512 = 512,
    U576 = 576,
    U768 = 768,
    U1024 = 1024,
    U1536 = 1536,
    U2048 = 2048,
    U3072 = 3072,
    U4096 = 4096,
    U6144 = 6144,
    U8192 = 8192,
    U16384 = 16384,
    U32768 = 32768
);

/// The limit on numbers whose width is known only at run time: the width of [`U32768`].
pub const MAX_BITS: u32 = U32768::BITS;

impl<const N: usize> U<N> {
    /// The width in bits.
    pub const BITS: u32 = 64 * N as u32;
    /// The value 0.
    pub const ZERO: Self = Self::from_limbs([0; N]);
    /// The value 1.
    pub const ONE: Self = Self::from_u64(1);
    /// The largest value, 2^`BITS` - 1.
    pub const MAX: Self = Self::from_limbs([u64::MAX; N]);

    /// The value of these limbs, least significant first.
    ///
    /// ```
    /// # use primekit::U128;
    /// assert_eq!(U128::from_limbs([5, 1]).to_u128(), Some((1 << 64) + 5));
    /// ```
    #[inline]
    pub const fn from_limbs(limbs: [u64; N]) -> Self {
        const { assert!(N > 0, "U<N> needs at least one limb") };
        Self(limbs)
    }

    /// The limbs, least significant first.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!((U256::ONE << 65).as_limbs(), &[0, 2, 0, 0]);
    /// ```
    #[inline]
    pub const fn as_limbs(&self) -> &[u64; N] {
        &self.0
    }

    /// The number of bits that the value needs: 0 for 0, 1 for 1, 3 for 7.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(255).bits(), 8);
    /// ```
    #[inline]
    pub const fn bits(&self) -> u32 {
        for_limbs!(N, bits(&self.0))
    }

    /// Whether bit `index` is set. Bits past the width are clear.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert!(U256::from(0b100).bit(2) && !U256::MAX.bit(256));
    /// ```
    #[inline]
    pub const fn bit(&self, index: u32) -> bool {
        limbs::limb(&self.0, (index / 64) as usize) >> (index % 64) & 1 == 1
    }

    /// This value with bit `index` set or cleared, or `None` if the type has no such bit.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(0b100).with_bit(0, true), Some(0b101.into()));
    /// ```
    #[inline]
    #[must_use = "it returns a new value"]
    pub const fn with_bit(mut self, index: u32, set: bool) -> Option<Self> {
        if index >= Self::BITS {
            return None;
        }
        let limb = &mut self.0[(index / 64) as usize];
        *limb = *limb & !(1 << (index % 64)) | (set as u64) << (index % 64);
        Some(self)
    }

    /// The number of zero bits below the lowest set one; `BITS` for 0.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(40).trailing_zeros(), 3);
    /// ```
    #[inline]
    pub const fn trailing_zeros(&self) -> u32 {
        for_limbs!(N, trailing_zeros(&self.0))
    }

    /// The number of zero bits above the highest set one; `BITS` for 0.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(255).leading_zeros(), 248);
    /// ```
    #[inline]
    pub const fn leading_zeros(self) -> u32 {
        Self::BITS - self.bits()
    }

    /// The number of bits that are set.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(0b1011).count_ones(), 3);
    /// ```
    #[inline]
    pub const fn count_ones(self) -> u32 {
        let (mut count, mut i) = (0, 0);
        while i < N {
            count += self.0[i].count_ones();
            i += 1;
        }
        count
    }

    /// The logarithm to base 2, rounded down, or `None` for 0.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(1000).checked_ilog2(), Some(9));
    /// assert_eq!(U256::ZERO.checked_ilog2(), None);
    /// ```
    #[inline]
    pub const fn checked_ilog2(self) -> Option<u32> {
        self.bits().checked_sub(1)
    }

    /// The logarithm to base 2, rounded down.
    ///
    /// # Panics
    /// If the value is 0.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(1024).ilog2(), 10);
    /// ```
    #[inline]
    #[track_caller]
    pub const fn ilog2(self) -> u32 {
        self.checked_ilog2().expect("argument of integer logarithm must be positive")
    }

    /// The limbs without the leading zeros.
    #[inline]
    pub(crate) const fn in_use(&self) -> &[u64] {
        self.0.split_at(self.bits().div_ceil(64) as usize).0
    }

    /// Whether the value is 0.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert!(U256::ZERO.is_zero() && !U256::ONE.is_zero());
    /// ```
    #[inline]
    pub const fn is_zero(&self) -> bool {
        self.bits() == 0
    }

    /// Whether the value is odd.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert!(U256::MAX.is_odd() && !U256::ZERO.is_odd());
    /// ```
    #[inline]
    pub const fn is_odd(&self) -> bool {
        self.bit(0)
    }
}

impl<const N: usize> Default for U<N> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const N: usize> Ord for U<N> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if const { N > 16 && !SMALL_DEVICE } {
            return limbs::shared::compare(self.in_use(), other.in_use());
        }
        for_limbs!(N, compare(&self.0, &other.0))
    }
}

impl<const N: usize> PartialOrd for U<N> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Needs the `zeroize` feature.
#[cfg(feature = "zeroize")]
impl<const N: usize> zeroize::Zeroize for U<N> {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}
