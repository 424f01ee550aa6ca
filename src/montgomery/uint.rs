//! The public trait of the integer types, and which ring each gets.

use super::{Ring, Ring32, Ring64, Ring128, Wide};
use crate::uint::{Integer, U};
use core::{fmt, hash::Hash};

/// The integer types that this crate takes: `u32`, `u64`, `u128`, `usize` and [`U<N>`](U).
///
/// Functions go by the value, not the type: a small number in a wide type gets the same answer
/// as in a narrow one, and nearly the same speed. The trait is sealed.
///
/// Generic code gets comparison, printing and `+ - * / % << >> & |` from this bound, and zero, one
/// and conversions by importing [`UintExt`](crate::generic::UintExt).
///
/// A literal with no suffix is an `i32`, which is not taken:
///
/// ```compile_fail,E0277
/// primekit::factor(&360);
/// ```
#[diagnostic::on_unimplemented(
    message = "primekit takes `u32`, `u64`, `u128`, `usize` or `U<N>`, not `{Self}`",
    label = "not one of primekit's unsigned integer types",
    note = "give a literal a suffix, as in `&97u64`, and convert a signed or narrower `n` with `u64::try_from(n)`",
    note = "for another crate's bignum, go through bytes: `U::from_be_bytes` or `check_be_bytes`"
)]
#[expect(private_bounds, reason = "the private supertraits seal the trait and hide its methods")]
pub trait Uint:
    'static + Copy + Ord + Hash + Send + Sync + fmt::Debug + fmt::Display + fmt::LowerHex + HasRing
{
}

pub(crate) trait HasRing: Integer {
    /// The fastest ring for an odd modulus of this type.
    type Ring: Ring<Int = Self>;

    /// The ring mod this odd value.
    #[inline(always)]
    fn ring(&self) -> Self::Ring {
        Ring::new(self)
    }
}

macro_rules! rings {
    ($([$($generics:tt)*] $type:ty => $ring:ty;)*) => {$(
        impl<$($generics)*> Uint for $type {}

        impl<$($generics)*> HasRing for $type {
            type Ring = $ring;
        }
    )*};
}

rings! {
    [] u32 => Ring32;
    [] u64 => Ring64;
    [] u128 => Ring128;
    [] usize => super::pointer_sized::RingUsize;
    [const N: usize] U<N> => Wide<N>;
}
