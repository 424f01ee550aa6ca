//! The instructions that sieves gain from, which x86-64's baseline lacks.

use crate::kernels::CpuPath;

cpufeatures::new!(has_bit_instructions, "avx2", "bmi1", "bmi2", "popcnt");

/// Calls a copy of `work` that is compiled for them, if the CPU has them and the limit allows.
#[inline(always)]
pub(in crate::kernels) fn with_bit_instructions<R>(work: impl FnOnce() -> R) -> R {
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    unsafe fn enabled<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
    if has_bit_instructions::get() && CpuPath::Avx2.is_allowed() {
        // SAFETY: the CPU has just been found to have all four.
        unsafe { enabled(work) }
    } else {
        work()
    }
}
