//! Values that callers keep in Montgomery form.

use super::{Power, Residue, Ring, Uint, pow_at_least_width};
use core::fmt;

/// An odd modulus whose values stay in Montgomery form, as [`Residue`]s, from one product to the next.
///
/// [`Modulus`](super::Modulus) converts on every call. Here a product is the bare kernel that the
/// primality tests use, and up to 128 bits it is inlined. It takes variable time.
///
/// A residue is just one `T`, and does not know its modulus. Given one of another modulus, these
/// methods return a value that means nothing. They never panic on it, and it spoils no other.
///
/// ```
/// use primekit::Montgomery;
///
/// // Wilson's theorem: (p - 1)! = -1 mod p.
/// let ring = Montgomery::new(1009u32).unwrap();
/// let (mut k, mut factorial) = (ring.zero(), ring.one());
/// for _ in 1..1009 {
///     k = ring.add(&k, &ring.one());
///     factorial = ring.mul(&factorial, &k);
/// }
/// assert_eq!(ring.value(&factorial), 1008);
/// ```
#[derive(Clone, Copy)]
pub struct Montgomery<T: Uint>(pub(super) T::Ring);

impl<T: Uint> Montgomery<T> {
    /// Prepares `n`, or gives `None` if it is even.
    ///
    /// ```
    /// # use primekit::Montgomery;
    /// assert!(Montgomery::new(u64::MAX).is_some() && Montgomery::new(10u64).is_none());
    /// ```
    #[inline]
    pub fn new(n: T) -> Option<Self> {
        n.is_odd().then(|| Self(n.ring()))
    }

    /// The modulus.
    ///
    /// ```
    /// assert_eq!(primekit::Montgomery::new(97u32).unwrap().modulus(), 97);
    /// ```
    #[inline]
    pub fn modulus(&self) -> T {
        *self.0.modulus()
    }

    /// The residue of a value of any size. It costs about a product.
    ///
    /// ```
    /// let ring = primekit::Montgomery::new(97u32).unwrap();
    /// assert_eq!(ring.residue(&100), ring.residue(&3));
    /// ```
    #[inline]
    #[must_use]
    pub fn residue(&self, value: &T) -> Residue<T> {
        self.0.residue(value)
    }

    /// The value, below the modulus, that `x` stands for. It costs up to a product.
    ///
    /// ```
    /// let ring = primekit::Montgomery::new(97u32).unwrap();
    /// assert_eq!(ring.value(&ring.residue(&100)), 3);
    /// ```
    #[inline]
    #[must_use]
    pub fn value(&self, x: &Residue<T>) -> T {
        self.0.value(x)
    }

    /// The residue of 0.
    ///
    /// ```
    /// let ring = primekit::Montgomery::new(97u32).unwrap();
    /// assert_eq!(ring.zero(), ring.residue(&97));
    /// ```
    #[inline]
    #[must_use]
    pub fn zero(&self) -> Residue<T> {
        self.0.zero()
    }

    /// The residue of 1.
    ///
    /// ```
    /// let ring = primekit::Montgomery::new(97u32).unwrap();
    /// assert_eq!(ring.one(), ring.residue(&98));
    /// ```
    #[inline]
    #[must_use]
    pub fn one(&self) -> Residue<T> {
        self.0.one()
    }

    /// `a + b`.
    ///
    /// ```
    /// let ring = primekit::Montgomery::new(97u32).unwrap();
    /// let (a, b) = (ring.residue(&90), ring.residue(&10));
    /// assert_eq!(ring.value(&ring.add(&a, &b)), 3);
    /// ```
    #[inline]
    #[must_use]
    pub fn add(&self, a: &Residue<T>, b: &Residue<T>) -> Residue<T> {
        self.0.add(a, b)
    }

    /// `a - b`.
    ///
    /// ```
    /// let ring = primekit::Montgomery::new(97u32).unwrap();
    /// let (a, b) = (ring.residue(&90), ring.residue(&10));
    /// assert_eq!(ring.value(&ring.sub(&a, &b)), 80);
    /// ```
    #[inline]
    #[must_use]
    pub fn sub(&self, a: &Residue<T>, b: &Residue<T>) -> Residue<T> {
        self.0.sub(a, b)
    }

    /// `a * b`.
    ///
    /// ```
    /// let ring = primekit::Montgomery::new(97u32).unwrap();
    /// let (a, b) = (ring.residue(&90), ring.residue(&10));
    /// assert_eq!(ring.value(&ring.mul(&a, &b)), 27);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn mul(&self, a: &Residue<T>, b: &Residue<T>) -> Residue<T> {
        self.0.mul(a, b)
    }

    /// `-x`.
    ///
    /// ```
    /// let ring = primekit::Montgomery::new(97u32).unwrap();
    /// assert_eq!(ring.value(&ring.neg(&ring.one())), 96);
    /// ```
    #[inline]
    #[must_use]
    pub fn neg(&self, x: &Residue<T>) -> Residue<T> {
        self.0.neg(x)
    }

    /// `x * x`, which for wide values is quicker than [`mul`](Self::mul).
    ///
    /// ```
    /// let ring = primekit::Montgomery::new(97u32).unwrap();
    /// assert_eq!(ring.value(&ring.square(&ring.residue(&10))), 3);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn square(&self, x: &Residue<T>) -> Residue<T> {
        self.0.square(x)
    }

    /// `base` to the power `exponent`. 0^0 is 1.
    ///
    /// ```
    /// let ring = primekit::Montgomery::new(97u32).unwrap();
    /// assert_eq!(ring.pow(&ring.residue(&5), &96), ring.one());
    /// ```
    #[inline]
    #[must_use]
    pub fn pow(&self, base: &Residue<T>, exponent: &T) -> Residue<T> {
        if const { T::BITS > 256 } && self.0.modulus().bits() <= T::BITS / 2 {
            return pow_at_least_width(&self.0, &self.value(base), exponent);
        }
        self.0.pow(base, exponent)
    }
}

impl<T: Uint> PartialEq for Montgomery<T> {
    fn eq(&self, other: &Self) -> bool {
        self.modulus() == other.modulus()
    }
}

impl<T: Uint> Eq for Montgomery<T> {}

impl<T: Uint> fmt::Debug for Montgomery<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Montgomery").field(&self.modulus()).finish()
    }
}
