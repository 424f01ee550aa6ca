//! The sieves' one way to the kernels.

/// Calls `work`, compiled for the CPU's best means to count bits and to run plain loops in lanes.
/// That holds only for what is inlined: mark it and its callees `#[inline(always)]`.
#[inline(always)]
pub(super) fn with_bit_instructions<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(feature = "kernels")]
    return crate::kernels::with_bit_instructions(work);
    #[cfg(not(feature = "kernels"))]
    work()
}
