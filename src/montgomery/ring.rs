//! The trait over which every algorithm is written.

use super::{Uint, power};
use crate::tuning::WORD_CHAINS;
use crate::uint::Integer;
use crate::watch::{Cancelled, Watch, unwatched};
use core::array;

/// A value mod n in the form that its [`Montgomery`](super::Montgomery) keeps. Mod one n, equal
/// values have equal residues.
///
/// The form differs between types, platforms and releases: store or print the
/// [`value`](super::Montgomery::value).
// The form is the value times a unit, fully reduced, so it has the same gcd with n as the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Residue<I>(pub(crate) I);

/// A residue of the ring `R`.
pub(crate) type Element<R> = Residue<<R as Ring>::Int>;

/// The integers mod a public n. Secrets have `SecretRing`, which shares none of these methods.
pub(crate) trait Ring: Copy + Send + Sync {
    type Int: Uint;

    /// Whether one chain of products leaves the multiplier idle, so that independent chains in
    /// one loop come nearly free.
    const LATENCY_BOUND: bool = false;

    /// How many twos [`shifted`](Self::shifted) loses: 0 or 64.
    const SHIFT_LOSS: u32 = 0;

    /// The ring mod `modulus`, which must be odd. [`Plain`](super::Plain) takes any but zero.
    fn new(modulus: &Self::Int) -> Self;
    fn modulus(&self) -> &Self::Int;
    /// The residue of any value, also one above the modulus.
    fn residue(&self, value: &Self::Int) -> Element<Self>;
    /// The value, below the modulus, that `x` stands for.
    fn value(&self, x: &Element<Self>) -> Self::Int;
    fn one(&self) -> Element<Self>;
    fn mul(&self, a: &Element<Self>, b: &Element<Self>) -> Element<Self>;

    #[inline(always)]
    fn square(&self, x: &Element<Self>) -> Element<Self> {
        self.mul(x, x)
    }

    #[inline(always)]
    fn sub(&self, a: &Element<Self>, b: &Element<Self>) -> Element<Self> {
        let (difference, borrow) = a.0.overflowing_sub(b.0);
        let wrapped = difference.overflowing_add(*self.modulus()).0;
        Residue(Integer::select(borrow, &wrapped, &difference))
    }

    #[inline(always)]
    fn add(&self, a: &Element<Self>, b: &Element<Self>) -> Element<Self> {
        // It wraps only for a residue of another modulus, which a caller may pass.
        self.sub(a, &Residue(self.modulus().overflowing_sub(b.0).0))
    }

    #[inline(always)]
    fn zero(&self) -> Element<Self> {
        Residue(Integer::ZERO)
    }

    #[inline(always)]
    fn neg(&self, x: &Element<Self>) -> Element<Self> {
        self.sub(&self.zero(), x)
    }

    #[inline(always)]
    fn minus_one(&self) -> Element<Self> {
        self.neg(&self.one())
    }

    #[inline(always)]
    fn double(&self, x: &Element<Self>) -> Element<Self> {
        self.add(x, x)
    }

    /// `==`, under the name that the `const` rings have for it.
    #[inline(always)]
    fn equal(&self, a: &Element<Self>, b: &Element<Self>) -> bool {
        a == b
    }

    /// The residue of a word.
    #[inline]
    fn small(&self, value: u64) -> Element<Self> {
        self.residue(&value.try_cast().unwrap_or_else(|| (value % self.modulus().low()).cast()))
    }

    /// The residue of an integer of any size and sign.
    #[cfg(feature = "alloc")]
    fn reduced(&self, value: &crate::uint::Signed) -> Element<Self> {
        self.residue(&(value % crate::uint::Signed::of(self.modulus())).cast())
    }

    /// The residue of a signed word.
    fn signed(&self, value: i64) -> Element<Self> {
        let magnitude = self.small(value.unsigned_abs());
        if value < 0 { self.neg(&magnitude) } else { magnitude }
    }

    /// `a * b - c`. Word rings subtract while the product is being reduced.
    #[inline(always)]
    fn mul_sub(&self, a: &Element<Self>, b: &Element<Self>, c: &Element<Self>) -> Element<Self> {
        self.sub(&self.mul(a, b), c)
    }

    /// `x * x - c`.
    #[inline(always)]
    fn square_sub(&self, x: &Element<Self>, c: &Element<Self>) -> Element<Self> {
        self.sub(&self.square(x), c)
    }

    /// The sum of `a[i] * b[i]`. Wide rings reduce only once, which nearly halves the cost.
    #[cfg(any(feature = "alloc", test))]
    fn dot(&self, a: &[Element<Self>], b: &[Element<Self>]) -> Element<Self> {
        a.iter().zip(b).fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// `x * x`, doubled if `bit` is set: one step of a power of two.
    #[inline(always)]
    fn square_and_double(&self, x: &Element<Self>, bit: bool) -> Element<Self> {
        let square = self.square(x);
        if bit { self.double(&square) } else { square }
    }

    /// `x * x` with the least delay, for a chain that has the multiplier to itself.
    #[inline(always)]
    fn lone_square(&self, x: &Element<Self>) -> Element<Self> {
        self.square(x)
    }

    /// `x * 2^(shift - SHIFT_LOSS)`, for a shift below the type's bits, or else up to the loss.
    #[inline(always)]
    fn shifted(&self, x: &Element<Self>, shift: u32) -> Element<Self> {
        self.mul(x, &self.residue(&(Self::Int::ONE << shift)))
    }

    /// `if_true` or `if_false`, for a choice that a branch predictor cannot learn.
    #[inline(always)]
    fn select(
        &self,
        choice: bool,
        if_true: &Element<Self>,
        if_false: &Element<Self>,
    ) -> Element<Self> {
        Residue(Integer::select(choice, &if_true.0, &if_false.0))
    }

    /// Tells `watch` of so many products. Work mod a word is over before anyone could cancel it.
    #[inline(always)]
    fn charge(&self, _products: u32, _watch: &mut Watch) -> Result<(), Cancelled> {
        Ok(())
    }

    /// `base^exponent`, in variable time.
    #[inline]
    fn pow(&self, base: &Element<Self>, exponent: &impl Integer) -> Element<Self> {
        unwatched(|watch| self.pow_watched(base, exponent, watch))
    }

    /// The same, where it can be cancelled.
    #[inline]
    fn pow_watched(
        &self,
        base: &Element<Self>,
        exponent: &impl Integer,
        watch: &mut Watch,
    ) -> Result<Element<Self>, Cancelled> {
        exponent.with_limbs(|exponent| self.pow_limbs(base, exponent, watch))
    }

    /// The same, for an exponent in limbs.
    #[inline(always)]
    fn pow_limbs(
        &self,
        base: &Element<Self>,
        exponent: &[u64],
        watch: &mut Watch,
    ) -> Result<Element<Self>, Cancelled> {
        power::pow(self, base, exponent, watch)
    }

    /// Takes `terms` from 2 and P to V(k) and V(k + 1) of the Lucas sequence with Q = 1, if the ring
    /// has a quicker way than product by product. Returns whether it has.
    #[inline(always)]
    fn climb_at_once(
        &self,
        _terms: [&mut Element<Self>; 2],
        _k: &Self::Int,
        _watch: &mut Watch,
    ) -> Result<bool, Cancelled> {
        Ok(false)
    }

    /// `2^exponent`, in variable time.
    #[inline]
    fn power_of_two(
        &self,
        exponent: &Self::Int,
        watch: &mut Watch,
    ) -> Result<Element<Self>, Cancelled> {
        let (rings, exponents) = (array::from_ref(self), array::from_ref(exponent));
        power::powers_of_two_in_step(rings, exponents, watch).map(|[power]| power)
    }

    /// How many chains mod a value of this length [`pow_each`](Self::pow_each) and
    /// [`powers_of_two`](Self::powers_of_two) run at once.
    fn chains(_bits: u32) -> usize {
        if Self::LATENCY_BOUND { WORD_CHAINS } else { 1 }
    }

    /// Raises each of `bases` to `exponent`, several at once where that is faster.
    fn pow_each(
        &self,
        bases: &mut [Element<Self>],
        exponent: &Self::Int,
        watch: &mut Watch,
    ) -> Result<(), Cancelled> {
        power::pow_each(self, bases, exponent, watch)
    }

    /// `powers[i] = 2^exponents[i]` in `rings[i]`, several at once where that is faster.
    fn powers_of_two(
        rings: &[Self],
        exponents: &[Self::Int],
        powers: &mut [Element<Self>],
        watch: &mut Watch,
    ) -> Result<(), Cancelled> {
        power::powers_of_two(rings, exponents, powers, watch)
    }

    /// x, x^2, x^4 and so on, each computed only when it is asked for.
    fn squares(&self, x: Element<Self>) -> impl Iterator<Item = Element<Self>> {
        let mut last = None;
        core::iter::from_fn(move || {
            last = Some(last.map_or(x, |last| self.square(&last)));
            last
        })
    }
}
