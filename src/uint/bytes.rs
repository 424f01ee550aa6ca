//! `U<N>` to and from bytes. No conversion drops a set bit.

use super::U;
use crate::uint::limbs;
use core::{array, fmt, iter::Flatten, ops::Deref};

impl<const N: usize> U<N> {
    /// Reads any number of bytes, most significant first. `None` if the value does not fit.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from_be_bytes(&[1, 0, 1]), Some(U256::from(65537)));
    /// ```
    pub const fn from_be_bytes(bytes: &[u8]) -> Option<Self> {
        Self::from_bytes(bytes, true)
    }

    /// Reads any number of bytes, least significant first. `None` if the value does not fit.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from_le_bytes(&[2, 1]), Some(258.into()));
    /// ```
    pub const fn from_le_bytes(bytes: &[u8]) -> Option<Self> {
        Self::from_bytes(bytes, false)
    }

    const fn from_bytes(bytes: &[u8], big_endian: bool) -> Option<Self> {
        let mut value = Self::ZERO;
        if read(&mut value.0, bytes, big_endian) { Some(value) } else { None }
    }

    /// Fills `out` with the value, most significant byte first, and returns it.
    /// `None`, with `out` untouched, if the value needs more bytes.
    ///
    /// ```
    /// # use primekit::U256;
    /// let e = U256::from(65537);
    /// assert_eq!(e.write_be_bytes(&mut [9; 4]).unwrap(), [0, 1, 0, 1]);
    /// assert_eq!(e.write_be_bytes(&mut [0; 2]), None);
    /// ```
    #[must_use = "nothing is written if the value does not fit"]
    pub fn write_be_bytes<'a>(&self, out: &'a mut [u8]) -> Option<&'a [u8]> {
        write(&self.0, out, true)
    }

    /// Fills `out` with the value, least significant byte first, and returns it.
    /// `None`, with `out` untouched, if the value needs more bytes.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from(258).write_le_bytes(&mut [9; 3]).unwrap(), [2, 1, 0]);
    /// ```
    #[must_use = "nothing is written if the value does not fit"]
    pub fn write_le_bytes<'a>(&self, out: &'a mut [u8]) -> Option<&'a [u8]> {
        write(&self.0, out, false)
    }

    /// All `8 * N` bytes, most significant first.
    ///
    /// ```
    /// # use primekit::U64;
    /// assert_eq!(U64::from(65537).to_be_bytes(), [0, 0, 0, 0, 0, 1, 0, 1]);
    /// ```
    #[must_use]
    pub const fn to_be_bytes(self) -> Bytes<N> {
        let (mut bytes, mut i) = ([[0; 8]; N], 0);
        while i < N {
            bytes[N - 1 - i] = self.0[i].to_be_bytes();
            i += 1;
        }
        Bytes(bytes)
    }

    /// All `8 * N` bytes, least significant first.
    ///
    /// ```
    /// # use primekit::U64;
    /// assert_eq!(U64::from(65537).to_le_bytes(), [1, 0, 1, 0, 0, 0, 0, 0]);
    /// ```
    #[must_use]
    pub const fn to_le_bytes(self) -> Bytes<N> {
        let (mut bytes, mut i) = ([[0; 8]; N], 0);
        while i < N {
            bytes[i] = self.0[i].to_le_bytes();
            i += 1;
        }
        Bytes(bytes)
    }
}

/// Reads `bytes` into the zeroed `value`, and tells whether they fit.
#[inline]
pub(crate) const fn read(value: &mut [u64], bytes: &[u8], big_endian: bool) -> bool {
    let mut place = 0;
    while place < bytes.len() {
        let byte = bytes[if big_endian { bytes.len() - 1 - place } else { place }];
        if place < 8 * value.len() {
            value[place / 8] |= (byte as u64) << (8 * (place % 8));
        } else if byte != 0 {
            return false;
        }
        place += 1;
    }
    true
}

/// Fills `out` with `value`, if that fits.
#[inline]
pub(crate) fn write<'a>(value: &[u64], out: &'a mut [u8], big_endian: bool) -> Option<&'a [u8]> {
    if limbs::bits(value).div_ceil(8) as usize > out.len() {
        return None;
    }
    for (place, byte) in out.iter_mut().enumerate() {
        *byte = (limbs::limb(value, place / 8) >> (8 * (place % 8))) as u8;
    }
    if big_endian {
        out.reverse();
    }
    Some(out)
}

/// The bytes of a [`U<N>`](U). It stands for `[u8; 8 * N]`, which stable Rust cannot write, and
/// dereferences to `[u8]`.
///
/// ```
/// use primekit::U256;
///
/// let bytes = U256::from(97).to_be_bytes();
/// assert_eq!((bytes.len(), bytes[31]), (32, 97));
/// assert_eq!(U256::from_be_bytes(&bytes), Some(U256::from(97)));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bytes<const N: usize>([[u8; 8]; N]);

impl<const N: usize> Bytes<N> {
    /// The bytes as an array.
    ///
    /// ```
    /// const KEY: [u8; 32] = primekit::U256::from_u64(97).to_le_bytes().to_array();
    /// assert_eq!(KEY[..2], [97, 0]);
    /// ```
    ///
    /// A length other than `8 * N` does not compile:
    ///
    /// ```compile_fail
    /// let _: [u8; 31] = primekit::U256::ONE.to_le_bytes().to_array();
    /// ```
    #[must_use]
    pub const fn to_array<const LENGTH: usize>(self) -> [u8; LENGTH] {
        const { assert!(LENGTH == 8 * N, "a U<N> has 8 * N bytes") };
        let (mut array, mut i) = ([0; LENGTH], 0);
        while i < LENGTH {
            (array[i], i) = (self.0[i / 8][i % 8], i + 1);
        }
        array
    }
}

impl<const N: usize> Deref for Bytes<N> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        self.0.as_flattened()
    }
}

impl<const N: usize> AsRef<[u8]> for Bytes<N> {
    fn as_ref(&self) -> &[u8] {
        self
    }
}

impl<const N: usize> IntoIterator for Bytes<N> {
    type Item = u8;
    type IntoIter = Flatten<array::IntoIter<[u8; 8], N>>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter().flatten()
    }
}

impl<const N: usize, const LENGTH: usize> PartialEq<[u8; LENGTH]> for Bytes<N> {
    fn eq(&self, array: &[u8; LENGTH]) -> bool {
        **self == *array
    }
}

impl<const N: usize> fmt::Debug for Bytes<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
