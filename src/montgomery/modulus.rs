//! The public face of the rings.

use super::narrowed::{pow_at_least_width, pow_mod};
use super::{ByDivision, Montgomery, Residue, Ring, Uint};
use crate::uint::U;
use core::{fmt, hash};

/// A modulus, prepared for many products and powers.
///
/// Operands are ordinary integers of any size, and results are below the modulus. An odd modulus
/// gets Montgomery multiplication, an even one division. Both take variable time.
///
/// Each product converts an operand. For a long run of them, take [`montgomery`](Self::montgomery).
///
/// ```
/// use primekit::Modulus;
///
/// let p = Modulus::new(u64::MAX - 58).unwrap();
/// assert_eq!(p.mul(&(1 << 32), &(1 << 32)), 59);
/// assert_eq!(p.pow(&3, &(u64::MAX - 59)), 1);
/// ```
#[derive(Clone, Copy)]
pub struct Modulus<T: Uint>(Form<T>);

#[derive(Clone, Copy)]
enum Form<T: Uint> {
    Odd(T::Ring),
    Even(ByDivision<T>),
}

/// Evaluates `$body` in whichever ring the modulus has.
macro_rules! in_ring {
    ($modulus:expr, |$ring:ident| $body:expr) => {
        match &$modulus.0 {
            Form::Odd($ring) => $body,
            Form::Even($ring) => $body,
        }
    };
}

impl<T: Uint> Modulus<T> {
    /// Prepares `n`, or gives `None` if it is 0.
    ///
    /// ```
    /// # use primekit::Modulus;
    /// assert!(Modulus::new(10u32).is_some() && Modulus::new(0u32).is_none());
    /// ```
    pub fn new(n: T) -> Option<Self> {
        if n.is_odd() {
            Some(Self(Form::Odd(n.ring())))
        } else {
            (!n.is_zero()).then_some(Self(Form::Even(ByDivision(n))))
        }
    }

    /// The modulus.
    ///
    /// ```
    /// assert_eq!(primekit::Modulus::new(10u32).unwrap().get(), 10);
    /// ```
    pub fn get(&self) -> T {
        in_ring!(self, |ring| *ring.modulus())
    }

    /// The same modulus for values kept in Montgomery form, or `None` if it is even.
    ///
    /// ```
    /// let ring = primekit::Modulus::new(97u32).unwrap().montgomery().unwrap();
    /// assert_eq!(ring.value(&ring.square(&ring.residue(&10))), 3);
    /// ```
    pub fn montgomery(&self) -> Option<Montgomery<T>> {
        if let Form::Odd(ring) = self.0 { Some(Montgomery(ring)) } else { None }
    }

    /// `a + b` mod n.
    ///
    /// ```
    /// let n = primekit::Modulus::new(10u32).unwrap();
    /// assert_eq!(n.add(&7, &u32::MAX), 2);
    /// ```
    #[must_use]
    pub fn add(&self, a: &T, b: &T) -> T {
        in_ring!(self, |ring| ring.add(&self.reduced(a), &self.reduced(b)).0)
    }

    /// `a - b` mod n.
    ///
    /// ```
    /// let n = primekit::Modulus::new(10u32).unwrap();
    /// assert_eq!(n.sub(&3, &7), 6);
    /// ```
    #[must_use]
    pub fn sub(&self, a: &T, b: &T) -> T {
        in_ring!(self, |ring| ring.sub(&self.reduced(a), &self.reduced(b)).0)
    }

    /// `-a` mod n.
    ///
    /// ```
    /// let n = primekit::Modulus::new(10u32).unwrap();
    /// assert_eq!((n.neg(&3), n.neg(&0)), (7, 0));
    /// ```
    #[must_use]
    pub fn neg(&self, a: &T) -> T {
        self.sub(&T::ZERO, a)
    }

    /// `a * b` mod n.
    ///
    /// ```
    /// let n = primekit::Modulus::new(10u32).unwrap();
    /// assert_eq!(n.mul(&7, &8), 6);
    /// ```
    #[must_use]
    pub fn mul(&self, a: &T, b: &T) -> T {
        // A product divides by R once, which undoes the one conversion.
        in_ring!(self, |ring| ring.mul(&ring.residue(a), &self.reduced(b)).0)
    }

    /// `a * a` mod n.
    ///
    /// ```
    /// let n = primekit::Modulus::new(10u32).unwrap();
    /// assert_eq!(n.square(&7), 9);
    /// ```
    #[must_use]
    pub fn square(&self, a: &T) -> T {
        self.mul(a, a)
    }

    /// `base` to the power `exponent`, mod n. 0^0 is 1.
    ///
    /// ```
    /// let n = primekit::Modulus::new(10u32).unwrap();
    /// assert_eq!(n.pow(&2, &10), 4);
    /// ```
    #[must_use]
    pub fn pow(&self, base: &T, exponent: &T) -> T {
        match &self.0 {
            Form::Odd(ring) => ring.value(&pow_at_least_width(ring, base, exponent)),
            Form::Even(ring) => pow_mod(base, exponent, ring.modulus()),
        }
    }

    fn reduced(&self, value: &T) -> Residue<T> {
        let n = in_ring!(self, |ring| ring.modulus());
        Residue(if value < n { *value } else { *value % *n })
    }
}

impl<T: Uint> PartialEq for Modulus<T> {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl<T: Uint> Eq for Modulus<T> {}

impl<T: Uint> hash::Hash for Modulus<T> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.get().hash(state);
    }
}

impl<T: Uint> fmt::Debug for Modulus<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulus").field(&self.get()).finish()
    }
}

impl<const N: usize> U<N> {
    /// This value to the power `exponent`, mod `modulus`; `None` if that is 0. Variable time.
    ///
    /// ```
    /// # use primekit::U256;
    /// let power = U256::from(2).pow_mod(&U256::from(100), &U256::from(1000));
    /// assert_eq!(power, Some(U256::from(376)));
    /// ```
    #[must_use]
    pub fn pow_mod(&self, exponent: &Self, modulus: &Self) -> Option<Self> {
        (!modulus.is_zero()).then(|| pow_mod(self, exponent, modulus))
    }
}
