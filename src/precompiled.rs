//! The heavy generic code, made here once for each rung of the width ladder.
//!
//! A generic function is otherwise compiled in the user's crate, under the user's profile, at each
//! of their builds. But where a dependency already has an instance of an `#[inline(never)]` function,
//! the compiler links to that. Naming the instances below is enough to make them. The list itself
//! reaches no program, and the linker keeps only the rungs that a program's types need.

use crate::montgomery::ladder::with_rungs;
use crate::montgomery::plain_power;
use crate::primality::check;
use crate::primality::{batch, bpsw};
use crate::toolbox::factor;
use crate::tuning::{PRECOMPILED_BITS, PRECOMPILES_SEARCHES};
use core::hint::black_box;

macro_rules! name_instances {
    ([$($Rung:ty),*]) => {$(
        if const { <$Rung>::BITS <= PRECOMPILED_BITS } {
            black_box(bpsw::is_probable_on_rung::<$Rung> as *const ());
            black_box(check::verdict::<$Rung> as *const ());
            if const { PRECOMPILES_SEARCHES } {
                black_box(batch::base_two_mask_watched::<$Rung> as *const ());
                black_box(batch::lucas_mask::<$Rung> as *const ());
                black_box(plain_power::<$Rung> as *const ());
            }
        }
    )*};
}

#[expect(dead_code, reason = "it is there to be compiled, not called")]
static INSTANCES: fn() = || {
    with_rungs!(name_instances!());
    if const { PRECOMPILES_SEARCHES } {
        black_box(factor::split::on_words());
    }
};
