//! The value that the reader yields.

use alloc::{boxed::Box, vec::Vec};
use core::{cmp::Ordering, fmt};

use crate::uint::limbs;
use crate::uint::{MAX_BITS, U, U32768};

/// A whole number of up to 32,768 bits that takes only the room it needs.
///
/// Values below 2^128 use no heap, so long lists of small numbers stay cheap.
///
/// ```
/// use primekit::{U256, expression::Number};
///
/// let n: Number = "2^255 - 19".parse()?;
/// assert_eq!((n.bits(), n.to_u128()), (255, None));
/// let n: U256 = n.to_uint().expect("255 bits fit");
/// assert!(primekit::is_probable_prime(&n));
/// # Ok::<(), primekit::expression::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number(Limbs);

/// Always the narrowest form that holds the value.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Limbs {
    One(u64),
    Two([u64; 2]),
    Many(Box<[u64]>),
}

impl Number {
    /// The value of `n`, or `None` if it has more than 32,768 bits.
    ///
    /// ```
    /// # use primekit::{U256, expression::Number, expression::parse};
    /// assert_eq!(Number::from_uint(&U256::MAX), parse("2^256 - 1").ok());
    /// ```
    pub fn from_uint<const N: usize>(n: &U<N>) -> Option<Self> {
        (n.bits() <= MAX_BITS).then(|| Self::from_limbs(n.as_limbs()))
    }

    /// The value of `n`.
    ///
    /// ```
    /// # use primekit::{expression::Number, expression::parse};
    /// assert_eq!(Number::from_u128(1 << 100), parse("2^100").unwrap());
    /// ```
    pub fn from_u128(n: u128) -> Self {
        Self::from_limbs(&[n as u64, (n >> 64) as u64])
    }

    /// How many bits the value has; 0 has none.
    ///
    /// ```
    /// # use primekit::expression::parse;
    /// assert_eq!(parse("2^521 - 1").unwrap().bits(), 521);
    /// ```
    #[inline]
    pub fn bits(&self) -> u32 {
        limbs::bits(self.limbs())
    }

    /// The value, if it is below 2^64.
    ///
    /// ```
    /// # use primekit::expression::parse;
    /// assert_eq!(parse("10^9 + 7").unwrap().to_u64(), Some(1_000_000_007));
    /// assert_eq!(parse("2^64").unwrap().to_u64(), None);
    /// ```
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match self.0 {
            Limbs::One(word) => Some(word),
            _ => None,
        }
    }

    /// The value, if it is below 2^128.
    ///
    /// ```
    /// # use primekit::expression::parse;
    /// assert_eq!(parse("2^127 - 1").unwrap().to_u128(), Some(u128::MAX >> 1));
    /// ```
    #[inline]
    pub fn to_u128(&self) -> Option<u128> {
        match self.0 {
            Limbs::One(word) => Some(word.into()),
            Limbs::Two([low, high]) => Some(u128::from(high) << 64 | u128::from(low)),
            Limbs::Many(_) => None,
        }
    }

    /// The value, if it fits in `N` limbs. It always fits in a [`U32768`].
    ///
    /// ```
    /// # use primekit::{U256, expression::parse};
    /// assert_eq!(parse("2^255").unwrap().to_uint(), Some(U256::ONE << 255));
    /// assert_eq!(parse("2^256").unwrap().to_uint(), None::<U256>);
    /// ```
    pub fn to_uint<const N: usize>(&self) -> Option<U<N>> {
        (self.limbs().len() <= N).then(|| U::from_low_limbs(self.limbs()))
    }

    /// The value as big-endian bytes with no leading zero, as [`crate::check_be_bytes`] takes it.
    ///
    /// ```
    /// # use primekit::expression::parse;
    /// assert_eq!(parse("2^16 + 1").unwrap().to_be_bytes(), [1, 0, 1]);
    /// ```
    pub fn to_be_bytes(&self) -> Vec<u8> {
        let bytes = self.limbs().iter().rev().flat_map(|limb| limb.to_be_bytes());
        bytes.skip_while(|&byte| byte == 0).collect()
    }

    pub(super) fn from_limbs(limbs: &[u64]) -> Self {
        Self(match *limbs::trim(limbs) {
            [] => Limbs::One(0),
            [word] => Limbs::One(word),
            [low, high] => Limbs::Two([low, high]),
            ref many => Limbs::Many(many.into()),
        })
    }

    fn widen(&self) -> U32768 {
        U::from_low_limbs(self.limbs())
    }

    #[inline]
    pub(super) fn limbs(&self) -> &[u64] {
        match &self.0 {
            Limbs::One(word) => core::slice::from_ref(word),
            Limbs::Two(limbs) => limbs,
            Limbs::Many(limbs) => limbs,
        }
    }
}

impl From<u64> for Number {
    #[inline]
    fn from(word: u64) -> Self {
        Self(Limbs::One(word))
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        limbs::compare(self.limbs(), other.limbs())
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.to_u64(), self.to_u128()) {
            (Some(word), _) => fmt::Display::fmt(&word, f),
            (_, Some(double)) => fmt::Display::fmt(&double, f),
            _ => fmt::Display::fmt(&self.widen(), f),
        }
    }
}

impl fmt::LowerHex for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_u128() {
            Some(double) => fmt::LowerHex::fmt(&double, f),
            None => fmt::LowerHex::fmt(&self.widen(), f),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
