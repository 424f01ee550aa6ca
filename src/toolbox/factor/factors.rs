//! The result of factoring.

use super::packed::{Cursor, Powers};
use crate::montgomery::Uint;
use crate::primality::is_probable_prime;
use crate::target::out_of_line;
use crate::uint::narrow;
use core::{fmt, iter};

/// A number as a product of prime powers, and of a part that is left unfactored, if any.
///
/// Factors below 2^64 are **proven** prime, and larger ones are **probable** primes. However many
/// there are, it takes the space of four `T`s.
///
/// It iterates as [`iter`](Self::iter) does. It displays as a product, with any unfactored part
/// last: `2^2 * 3 * 391 (unfactored)`.
///
/// ```
/// let factors = primekit::factor(&360u64);
/// assert_eq!(factors.to_string(), "2^3 * 3^2 * 5");
/// for (prime, exponent) in factors {
///     assert_eq!(360 % prime.pow(exponent), 0);
/// }
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Factors<T> {
    pub(super) primes: Powers<T>,
    /// What the prime powers must be multiplied by to give the number.
    pub(super) rest: T,
}

impl<T: Uint> Factors<T> {
    pub(super) const ONE: Self = Self { primes: Powers::EMPTY, rest: T::ONE };

    /// The same in another type, which must hold the number.
    #[inline]
    pub(crate) fn cast<V: Uint>(&self) -> Factors<V> {
        Factors { primes: self.primes.cast(), rest: self.rest.cast() }
    }

    /// Takes in `prime^exponent`, and multiplies `product`, which is that of the powers so far, by it.
    pub(super) fn include(
        &mut self,
        (prime, exponent): (&T, u32),
        product: &mut T,
    ) -> Result<(), FactorsError> {
        let larger = prime.checked_pow(exponent).and_then(|power| product.checked_mul(power));
        *product = larger.ok_or(FactorsError::Overflow)?;
        if exponent > 0 {
            narrow!(T, &*product, |model| self.insert_at_width(model, prime, exponent));
        }
        Ok(())
    }

    #[inline(never)]
    fn insert_at_width<V: Uint>(&mut self, _model: &V, prime: &T, exponent: u32) {
        let mut primes = self.primes.cast::<V>();
        primes.insert(prime.cast(), exponent);
        self.primes = primes.cast();
    }

    /// The factors of a number whose prime powers are known, as (prime, exponent) in any order.
    ///
    /// The exponents of a repeated prime add up, and a prime with exponent 0 is left out.
    ///
    /// # Errors
    /// If a base fails [`is_probable_prime`], or the product does not fit `T`.
    ///
    /// ```
    /// use primekit::{Factors, FactorsError, factor};
    ///
    /// assert_eq!(Factors::from_powers([(5u32, 1), (2, 3)]), Ok(factor(&40)));
    /// assert_eq!(Factors::from_powers([(5u32, 1), (9, 1)]), Err(FactorsError::NotPrime { index: 1 }));
    /// ```
    pub fn from_powers(powers: impl IntoIterator<Item = (T, u32)>) -> Result<Self, FactorsError> {
        let (mut factors, mut product) = (Self::ONE, T::ONE);
        for (index, (prime, exponent)) in powers.into_iter().enumerate() {
            if !is_probable_prime(&prime) {
                return Err(FactorsError::NotPrime { index });
            }
            factors.include((&prime, exponent), &mut product)?;
        }
        Ok(factors)
    }

    /// Each prime once, with its exponent, in rising order. The unfactored part is not among them.
    ///
    /// ```
    /// # use primekit::factor;
    /// assert!(factor(&40u32).iter().eq([(2, 3), (5, 1)]));
    /// ```
    pub fn iter(&self) -> impl Iterator<Item = (T, u32)> + Clone + use<T> {
        self.into_iter()
    }

    /// Every divisor of the number, once, from 1 to the number itself but **not sorted**. `None`
    /// unless the factors are [complete](Self::is_complete).
    ///
    /// ```
    /// let mut divisors: Vec<u32> = primekit::factor(&12).divisors().unwrap().collect();
    /// divisors.sort();
    /// assert_eq!(divisors, [1, 2, 3, 4, 6, 12]);
    /// ```
    pub fn divisors(&self) -> Option<impl Iterator<Item = T> + Clone + use<T>> {
        let (primes, n) = (self.primes.clone(), self.is_complete().then(|| self.product())?);
        Some(iter::successors(Some(T::ONE), move |divisor| {
            narrow!(T, &n, |n| out_of_line(|| {
                Some(next_divisor(n, &primes.cast(), divisor.cast())?.cast())
            }))
        }))
    }

    /// What is left of the number without the prime powers, unless that is 1.
    ///
    /// For zero it is 0. Otherwise none of the listed primes divides it, and it is composite,
    /// except that a cancelled search may leave a part of over 4096 bits untested.
    ///
    /// ```
    /// let hard = ((1u128 << 61) - 1) * ((1 << 31) - 1);
    /// let go_on = core::ops::ControlFlow::Continue(());
    /// assert_eq!(primekit::factor_with_effort(&(6 * hard), 0, |_| go_on).unfactored(), Some(hard));
    /// ```
    pub fn unfactored(&self) -> Option<T> {
        (!self.is_complete()).then_some(self.rest)
    }

    /// Whether the prime powers multiply to the number. They do for 1, and never for 0.
    ///
    /// ```
    /// # use primekit::factor;
    /// assert!(factor(&1u32).is_complete() && !factor(&0u32).is_complete());
    /// ```
    pub fn is_complete(&self) -> bool {
        self.rest == T::ONE
    }

    /// Whether the number is 0, which has no prime factors to list.
    ///
    /// ```
    /// # use primekit::factor;
    /// assert!(factor(&0u32).is_zero() && !factor(&1u32).is_zero());
    /// ```
    pub fn is_zero(&self) -> bool {
        self.rest.is_zero()
    }

    /// The number: the product of the prime powers and the unfactored part.
    ///
    /// ```
    /// # use primekit::factor;
    /// assert_eq!(factor(&360u32).product(), 360);
    /// ```
    pub fn product(&self) -> T {
        if let Some(word) = if const { T::BITS > 256 } { self.product_as_word() } else { None } {
            return T::small(word);
        }
        self.iter().fold(self.rest, |product, (prime, exponent)| product * power(prime, exponent))
    }

    /// The same if it is a word, with no arithmetic in a wide type.
    fn product_as_word(&self) -> Option<u64> {
        let (mut product, cursor) = (self.rest.try_cast::<u64>()?, &mut Cursor::default());
        while let Some((prime, exponent)) = &self.primes.read(cursor) {
            product = product.checked_mul(prime.try_cast::<u64>()?.checked_pow(*exponent)?)?;
        }
        Some(product)
    }
}

/// The divisor of `n` after this one. The exponents count up as an odometer's wheels do, that of the
/// least prime fastest.
fn next_divisor<T: Uint>(n: &T, primes: &Powers<T>, mut divisor: T) -> Option<T> {
    let mut cursor = (divisor != *n).then(Cursor::default)?;
    loop {
        let (prime, exponent) = primes.read(&mut cursor)?;
        match divisor.div_rem(power(prime, exponent)) {
            (quotient, remainder) if remainder.is_zero() => divisor = quotient,
            _ => return Some(divisor * prime),
        }
    }
}

/// A power that divides a value of the type, and so fits it.
pub(super) fn power<T: Uint>(base: T, exponent: u32) -> T {
    base.checked_pow(exponent).expect("a divisor is no larger than the number")
}

/// The (prime, exponent) pairs of a [`Factors`], in rising order.
#[derive(Clone)]
pub struct PrimePowers<T> {
    primes: Powers<T>,
    next: Cursor,
}

impl<T: Uint> Iterator for PrimePowers<T> {
    type Item = (T, u32);

    #[inline]
    fn next(&mut self) -> Option<(T, u32)> {
        self.primes.read(&mut self.next)
    }
}

impl<T: Uint> iter::FusedIterator for PrimePowers<T> {}

impl<T: Uint> fmt::Debug for PrimePowers<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.clone()).finish()
    }
}

impl<T: Uint> IntoIterator for Factors<T> {
    type Item = (T, u32);
    type IntoIter = PrimePowers<T>;

    fn into_iter(self) -> PrimePowers<T> {
        PrimePowers { primes: self.primes, next: Cursor::default() }
    }
}

impl<T: Uint> IntoIterator for &Factors<T> {
    type Item = (T, u32);
    type IntoIter = PrimePowers<T>;

    fn into_iter(self) -> PrimePowers<T> {
        PrimePowers { primes: self.primes.clone(), next: Cursor::default() }
    }
}

impl<T: Uint> fmt::Display for Factors<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut times = "";
        for (prime, exponent) in self {
            write!(f, "{times}{prime}")?;
            if exponent > 1 {
                write!(f, "^{exponent}")?;
            }
            times = " * ";
        }
        match self.rest {
            rest if rest > T::ONE => write!(f, "{times}{rest} (unfactored)"),
            zero_or_one if times.is_empty() => write!(f, "{zero_or_one}"),
            _ => Ok(()),
        }
    }
}

impl<T: Uint> fmt::Debug for Factors<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        map.entries(self.iter());
        if let Some(rest) = self.unfactored() {
            map.entry(&format_args!("unfactored"), &rest);
        }
        map.finish()
    }
}

/// Why [`Factors::from_powers`] refused a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FactorsError {
    /// A base is not prime.
    NotPrime {
        /// Its place in the list, counted from 0.
        index: usize,
    },
    /// The product does not fit the type.
    Overflow,
}

impl fmt::Display for FactorsError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotPrime { index } => write!(f, "the factor at index {index} is not prime"),
            Self::Overflow => f.write_str("the product of the factors does not fit the type"),
        }
    }
}

impl core::error::Error for FactorsError {}
