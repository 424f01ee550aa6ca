//! The one place that picks a type for a value, by the value's length.
//!
//! The widths are `u64`, `u128` and each power of two up to 32,768 bits. Products skip unused limbs,
//! so a value pays for at most twice its length, and only in copies and stack. All of a program's
//! `U<N>` share these few copies of each algorithm.

use super::MAX_BITS;
use crate::target::SMALL_DEVICE;

/// Whether some value of a type of `type_bits` bits is worked on at `width`.
///
/// A small device has only the words and the type itself, so that firmware links no width that it
/// does not name. Numbers on the heap come in the widest type, and need every width.
pub(crate) const fn is_used(type_bits: u32, width: u32) -> bool {
    let is_shared = width <= 128 || !SMALL_DEVICE || type_bits >= MAX_BITS;
    is_shared && (width == 64 || type_bits > width / 2)
}

/// Whether `width` takes all the values of the type that no narrower one has.
pub(crate) const fn is_last(type_bits: u32, width: u32) -> bool {
    is_used(type_bits, width) && type_bits <= width
}

/// Evaluates `$body` with `$n` bound to `$value` at the least width that holds it.
///
/// `$value` refers to a `$T`, or to a heap integer that fits one. `$body` should only call an
/// `#[inline(never)]` function, so that a narrow value does not take the stack of a wide one.
macro_rules! narrow {
    ($T:ty, $value:expr, |$n:ident| $body:expr) => {{
        use $crate::uint::{Integer, U, width};
        let value = $value;
        let bits = value.bits();
        $crate::uint::narrow!(@try $T, value, bits, $n, $body,
            [u64, u128, U<4>, U<8>, U<16>, U<32>, U<64>, U<128>, U<256>, U<512>])
    }};
    (@try $T:ty, $value:ident, $bits:ident, $n:ident, $body:expr, [$($Width:ty),*]) => {
        // The `const` conditions keep the compiler from making code for widths that `$T` never has.
        $(if const { width::is_last(<$T as Integer>::BITS, <$Width>::BITS) }
            || const { width::is_used(<$T as Integer>::BITS, <$Width>::BITS) }
                && $bits <= <$Width>::BITS
        {
            let $n = &$value.cast::<$Width>();
            $body
        } else)* {
            let $n = &$value.cast::<$T>();
            $body
        }
    };
}
pub(crate) use narrow;
