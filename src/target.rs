//! What the code knows of the machine and the compiler that it is built for. None of it can change
//! an answer.

/// Whether stack and flash count for more than speed: the default on bare metal.
///
/// `--cfg primekit_device="small"` or `--cfg primekit_device="large"` in `RUSTFLAGS` overrides it.
pub(crate) const SMALL_DEVICE: bool =
    cfg!(any(primekit_device = "small", all(target_os = "none", not(primekit_device = "large"))));

/// Whether the compiler optimizes this build. If not, only kernels that are all assembly are quick.
pub(crate) const OPTIMIZED: bool = !cfg!(primekit_unoptimized);

/// Whether generic code is optimized too. That is compiled in the user's crate, and a debug build
/// often optimizes only its dependencies.
pub(crate) const GENERICS_OPTIMIZED: bool =
    OPTIMIZED && cfg!(any(not(debug_assertions), test, fuzzing));

/// Whether the machine multiplies only 32 bits by 32, as all with 32-bit pointers are taken to.
/// A product of two `u64` is then built from halves, and a division of a `u128` is avoided.
pub(crate) const NARROW_WORDS: bool = usize::BITS < 64;

/// Whether each `f64` operation is rounded once, as bounds on errors assume. The x87 rounds twice,
/// and first to a precision that the host may have lowered.
pub(crate) const FLOATS_ROUND_ONCE: bool =
    !cfg!(all(target_arch = "x86", not(target_feature = "sse2")));

/// Calls `work` in a stack frame of its own. It is `#[inline(never)]` for a function that is not
/// generic, where the attribute would make every user compile it, called or not.
#[inline(never)]
pub(crate) fn out_of_line<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// `if_true` or `if_false`, for a choice that a branch predictor cannot learn.
#[inline(always)]
#[allow(clippy::incompatible_msrv, reason = "older compilers get the plain choice")]
pub(crate) fn select<T>(choice: bool, if_true: T, if_false: T) -> T {
    #[cfg(primekit_rust_1_89)]
    return core::hint::select_unpredictable(choice, if_true, if_false);
    #[cfg(not(primekit_rust_1_89))]
    if choice { if_true } else { if_false }
}
