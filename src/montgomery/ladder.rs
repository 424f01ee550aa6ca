//! The width ladder: the one place that picks a type for a value, by the value's length.
//!
//! Its rungs are `u64`, `u128` and each power of two up to 32,768 bits. Kernels skip a rung's
//! unused limbs, so a value pays for at most twice its length, and only in copies and stack. All of
//! a program's `U<N>` share these few copies of each algorithm, which `precompiled` has ready.

use crate::tuning::SMALL_DEVICE;
use crate::uint::MAX_BITS;

/// Whether some value of a type of `type_bits` bits goes to the rung of `rung_bits`.
///
/// A small device has only the words and the type itself, so that firmware links no width that it
/// does not name. Numbers on the heap come in the widest type, and need the whole ladder.
pub(crate) const fn has_rung(type_bits: u32, rung_bits: u32) -> bool {
    let is_shared = rung_bits <= 128 || !SMALL_DEVICE || type_bits >= MAX_BITS;
    is_shared && (rung_bits == 64 || type_bits > rung_bits / 2)
}

/// Whether every value of the type has found its rung by this one.
pub(crate) const fn is_last_rung(type_bits: u32, rung_bits: u32) -> bool {
    has_rung(type_bits, rung_bits) && type_bits <= rung_bits
}

/// Calls the macro `$then` with `$arguments` and the rungs, narrowest first.
macro_rules! with_rungs {
    ($($then:ident)::+!($($arguments:tt)*)) => {
        $($then)::+!($($arguments)* [
            u64, u128, $crate::uint::U256, $crate::uint::U512, $crate::uint::U1024,
            $crate::uint::U2048, $crate::uint::U4096, $crate::uint::U8192, $crate::uint::U16384,
            $crate::uint::U32768
        ])
    };
}

/// Evaluates `$body` with `$n` bound to `$value` on the lowest rung that holds it.
///
/// `$value` refers to a `$T`, or to a heap integer that fits one. `$body` should only call an
/// `#[inline(never)]` function, so that a narrow value does not take the stack of a wide one. The
/// `const` conditions keep the compiler from generating code for rungs that `$T` never reaches.
macro_rules! narrow {
    ($T:ty, $value:expr, |$n:ident| $body:expr) => {
        $crate::montgomery::ladder::with_rungs!(crate::montgomery::narrow!(@on $T, $value, $n, $body,))
    };
    (@on $T:ty, $value:expr, $n:ident, $body:expr, [$($Rung:ty),*]) => {{
        use $crate::montgomery::ladder::{has_rung, is_last_rung};
        use $crate::uint::Integer;
        let value = $value;
        let bits = value.bits();
        $(if const { is_last_rung(<$T as Integer>::BITS, <$Rung>::BITS) }
            || const { has_rung(<$T as Integer>::BITS, <$Rung>::BITS) } && bits <= <$Rung>::BITS
        {
            let $n = &value.cast::<$Rung>();
            $body
        } else)* {
            let $n = &value.cast::<$T>();
            $body
        }
    }};
}
pub(crate) use {narrow, with_rungs};
