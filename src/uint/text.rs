//! Parsing and printing `U<N>`.

use super::U;
use crate::uint::limbs::{self, Divisor};
use core::{fmt, str::FromStr};

/// Why a text is not a [`U<N>`](U).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParseError {
    /// It has no digits.
    Empty,
    /// It holds something that is no digit in the radix.
    InvalidDigit {
        /// The offset of the first such byte.
        offset: usize,
    },
    /// Its value does not fit the type.
    TooWide {
        /// The width of the type.
        max_bits: u32,
    },
    /// The radix is not from 2 to 36.
    InvalidRadix,
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("the number has no digits"),
            Self::InvalidDigit { offset } => write!(f, "invalid digit at offset {offset}"),
            Self::TooWide { max_bits } => write!(f, "over the limit of {max_bits} bits"),
            Self::InvalidRadix => f.write_str("the radix must be from 2 to 36"),
        }
    }
}

impl core::error::Error for ParseError {}

impl<const N: usize> U<N> {
    /// Reads digits in a radix from 2 to 36, after an optional `+`, as `u64::from_str_radix` does.
    ///
    /// # Errors
    /// [`ParseError`] names the cause. A value that does not fit is an error; it never wraps.
    ///
    /// ```
    /// # use primekit::U256;
    /// assert_eq!(U256::from_str_radix("ff", 16), Ok(255.into()));
    /// assert_eq!(U256::from_str_radix("1f", 10), Err(primekit::ParseError::InvalidDigit { offset: 1 }));
    /// ```
    pub const fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseError> {
        let mut value = Self::ZERO;
        match read(&mut value.0, text, radix) {
            Ok(()) => Ok(value),
            Err(error) => Err(error),
        }
    }

    /// Reads a literal as Rust source spells it: decimal, or hex after `0x`, with any `_`.
    ///
    /// `None` if it is malformed or does not fit. It is made for constants, where `unwrap`
    /// turns that into a compile error; [`from_str_radix`](Self::from_str_radix) tells the cause.
    ///
    /// ```
    /// # use primekit::U256;
    /// const MERSENNE: U256 = U256::parse("0x7fff_ffff").unwrap();
    /// assert_eq!(MERSENNE, 2_147_483_647.into());
    /// ```
    pub const fn parse(literal: &str) -> Option<Self> {
        let (start, radix) = match literal.as_bytes() {
            [b'0', b'x' | b'X', ..] => (2, 16),
            _ => (0, 10),
        };
        let mut value = Self::ZERO;
        match read_digits(&mut value.0, literal.as_bytes(), start, radix, true) {
            Ok(()) => Some(value),
            Err(_) => None,
        }
    }
}

/// Reads digits, after an optional `+`, into the zeroed `value`.
#[inline]
pub(crate) const fn read(value: &mut [u64], text: &str, radix: u32) -> Result<(), ParseError> {
    let start = matches!(text.as_bytes(), [b'+', ..]) as usize;
    read_digits(value, text.as_bytes(), start, radix, false)
}

#[inline]
const fn read_digits(
    value: &mut [u64],
    text: &[u8],
    start: usize,
    radix: u32,
    skip_underscores: bool,
) -> Result<(), ParseError> {
    if radix < 2 || radix > 36 {
        return Err(ParseError::InvalidRadix);
    }
    let (mut offset, mut len, mut empty) = (start, 0, true);
    while offset < text.len() {
        // As many digits as fit a limb share one pass over the value.
        let (mut chunk, mut scale) = (0, 1);
        while offset < text.len() && scale <= u64::MAX / 36 {
            if let Some(digit) = (text[offset] as char).to_digit(radix) {
                (chunk, scale) = (chunk * radix as u64 + digit as u64, scale * radix as u64);
                empty = false;
            } else if !(skip_underscores && text[offset] == b'_') {
                return Err(ParseError::InvalidDigit { offset });
            }
            offset += 1;
        }
        let carry = limbs::scale(value.split_at_mut(len).0, scale, chunk);
        if carry != 0 {
            if len == value.len() {
                return Err(ParseError::TooWide { max_bits: 64 * len as u32 });
            }
            value[len] = carry;
            len += 1;
        }
    }
    if empty { Err(ParseError::Empty) } else { Ok(()) }
}

/// Writes the digits of `number` at the end of `buffer`, which must hold them, and leaves it zero.
/// `ten` is the digit after 9.
pub(super) fn digits<'a, const RADIX: u64>(
    number: &mut [u64],
    ten: u8,
    buffer: &'a mut [u8],
) -> Result<&'a str, fmt::Error> {
    let per_chunk = const { u64::MAX.ilog(RADIX) as usize };
    let divisor = const { Divisor::new(RADIX.pow(u64::MAX.ilog(RADIX))) };
    let (mut start, mut len) = (buffer.len(), number.len());
    loop {
        let mut chunk = divisor.divide(&mut number[..len]);
        len = limbs::trim(&number[..len]).len();
        for _ in 0..per_chunk {
            let digit = (chunk % RADIX) as u8;
            start -= 1;
            buffer[start] = if digit < 10 { b'0' + digit } else { ten + digit - 10 };
            chunk /= RADIX;
            if len == 0 && chunk == 0 {
                return core::str::from_utf8(&buffer[start..]).map_err(|_| fmt::Error);
            }
        }
    }
}

/// Reads decimal digits.
impl<const N: usize> FromStr for U<N> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::from_str_radix(text, 10)
    }
}

macro_rules! formats {
    ($($Format:ident: $radix:literal, $prefix:literal, $ten:literal;)*) => {$(
        impl<const N: usize> fmt::$Format for U<N> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let mut buffer = [[0; u64::MAX.ilog($radix) as usize + 1]; N];
                let digits = digits::<$radix>(&mut { self.0 }, $ten, buffer.as_flattened_mut())?;
                f.pad_integral(true, $prefix, digits)
            }
        }
    )*};
}

formats! {
    Display: 10, "", b'a';
    Debug: 10, "", b'a';
    Binary: 2, "0b", b'a';
    Octal: 8, "0o", b'a';
    LowerHex: 16, "0x", b'a';
    UpperHex: 16, "0x", b'A';
}
