//! The trait over which every algorithm is written, and the integer types that have such a ring.

use crate::uint::Integer;
use core::{error::Error, fmt, hash::Hash, str::FromStr};

/// The integer types that this crate takes: `u32`, `u64`, `u128`, `usize` and [`U<N>`](crate::U).
///
/// Functions go by the value, not the type: a small number in a wide type gets the same answer
/// as in a narrow one, and nearly the same speed. The trait is sealed.
///
/// Generic code gets comparison, printing, `str::parse` and `+ - * / % << >> & |` from this bound, and
/// constants, bits and bytes by importing [`UintExt`](crate::generic::UintExt).
///
/// A literal with no suffix is an `i32`, which is not taken:
///
/// ```compile_fail,E0277
/// primekit::is_probable_prime(&97);
/// ```
#[diagnostic::on_unimplemented(
    message = "primekit takes `u32`, `u64`, `u128`, `usize` or `U<N>`, not `{Self}`",
    label = "not one of primekit's unsigned integer types",
    note = "give a literal a suffix, as in `&97u64`, and convert a signed or narrower `n` with `u64::try_from(n)`",
    note = "for another crate's bignum, go through bytes: `U::from_be_bytes` or `check_be_bytes`"
)]
#[expect(private_bounds, reason = "the private supertraits seal the trait and hide its methods")]
pub trait Uint:
    'static
    + Copy
    + Ord
    + Hash
    + Send
    + Sync
    + fmt::Debug
    + fmt::Display
    + fmt::LowerHex
    + FromStr<Err: Error + Send + Sync + 'static>
    + HasRing
{
}

pub(crate) trait HasRing: Integer {
    type Ring: Ring<Int = Self>;

    /// The Montgomery ring mod this value, which must be odd.
    fn ring(&self) -> Self::Ring;
}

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

/// The integers mod a public n. Secrets have a ring of their own, which shares none of these methods.
pub(crate) trait Ring: Copy + Send + Sync {
    type Int: Uint;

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

    #[inline(always)]
    fn zero(&self) -> Element<Self> {
        Residue(Integer::ZERO)
    }

    #[inline(always)]
    fn neg(&self, x: &Element<Self>) -> Element<Self> {
        self.sub(&self.zero(), x)
    }

    #[inline(always)]
    fn double(&self, x: &Element<Self>) -> Element<Self> {
        self.add(x, x)
    }

    /// The residue of a `u64` or an `i64`.
    #[inline]
    fn small(&self, value: impl Into<i128>) -> Element<Self> {
        let value: i128 = value.into();
        let size = value.unsigned_abs() as u64;
        let fitting = size.try_cast().unwrap_or_else(|| (size % self.modulus().low()).cast());
        let residue = self.residue(&fitting);
        if value < 0 { self.neg(&residue) } else { residue }
    }
}
