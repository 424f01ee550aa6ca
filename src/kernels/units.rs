//! The list of all kernels, and which of them this CPU can run.

#[cfg(feature = "alloc")]
use super::FloatJob;
use super::path::{CpuPath, RANKED};
#[allow(unused_imports, reason = "a target may have no unit")]
use super::simd::{self, Simd, SimdJob, Spec};
use super::{ChainKernel, Rows, halving, portable};
use crate::uint::Integer;

/// Defines [`row_kernels`], [`VectorUnit`] and `FloatUnit` from each family's list of tokens.
macro_rules! kernels {
    ($(#[cfg($cfg:meta)] $family:ident { rows: [$($Rows:ident),*], lanes: [$($Simd:ident),*], floats: [$($Floats:ident),*] })*) => {
        /// The row kernels that this CPU can run. Their code for values wider than a `T` may be left out.
        pub(super) fn row_kernels<T: Integer>() -> impl Iterator<Item = &'static dyn Rows> {
            let portable: Option<&'static dyn Rows> = Some(if const { halving::is_for::<T>() } {
                &halving::Halving(portable::Portable)
            } else {
                &portable::Portable
            });
            [portable, $($(#[cfg($cfg)] super::$family::$Rows::detect::<T>(),)*)*].into_iter().flatten()
        }

        /// A vector unit that this CPU has. On a target with none, there is no such value.
        #[derive(Clone, Copy, Debug)]
        pub(crate) enum VectorUnit {
            $($(#[cfg($cfg)] $Simd(super::$family::$Simd),)*)*
        }

        impl VectorUnit {
            /// All that this CPU has, whatever the limit.
            pub(crate) fn detected() -> impl Iterator<Item = Self> {
                let units = [None, $($(#[cfg($cfg)] super::$family::$Simd::detect().map(Self::$Simd),)*)*];
                units.into_iter().flatten()
            }

            pub(crate) fn spec(self) -> Spec {
                match self {
                    $($(#[cfg($cfg)] Self::$Simd(simd) => simd.spec(),)*)*
                }
            }

            /// Runs `job` on this unit.
            #[allow(unused_variables, reason = "a target may have no unit")]
            pub(crate) fn run<J: SimdJob>(self, job: J) -> J::Output {
                match self {
                    $($(#[cfg($cfg)] Self::$Simd(simd) => simd::run(job, simd),)*)*
                }
            }
        }

        /// Floating-point lanes that this CPU has.
        #[cfg(feature = "alloc")]
        #[derive(Clone, Copy, Debug)]
        pub(crate) enum FloatUnit {
            Portable,
            $($(#[cfg($cfg)] $Floats(super::$family::$Floats),)*)*
        }

        #[cfg(feature = "alloc")]
        impl FloatUnit {
            /// The last in the list that the limit allows.
            pub(crate) fn best() -> Self {
                let units = [None, $($(#[cfg($cfg)] super::$family::$Floats::detect()
                    .filter(|_| super::$family::$Floats::PATH.is_allowed())
                    .map(Self::$Floats),)*)*];
                units.into_iter().flatten().next_back().unwrap_or(Self::Portable)
            }

            /// Whether it is a kernel of its own, with fused products.
            pub(crate) fn is_fused(self) -> bool {
                !matches!(self, Self::Portable)
            }

            /// Whether a job that starts now rounds as bounds on errors assume. A kernel sees to that.
            pub(crate) fn rounds_to_nearest(self) -> bool {
                self.is_fused() || super::rounds_to_nearest()
            }

            /// Runs `job` on this unit.
            pub(crate) fn run(self, job: impl FloatJob) {
                match self {
                    Self::Portable => job.run(super::floats::PortableFloats),
                    $($(#[cfg($cfg)] Self::$Floats(floats) => {
                        let _mode = super::$family::ToNearest::new();
                        job.run(floats);
                    })*)*
                }
            }
        }
    };
}

kernels! {
    #[cfg(all(target_arch = "x86_64", target_pointer_width = "64", target_feature = "sse2", not(miri)))]
    x86_64 { rows: [Adx], lanes: [Avx2], floats: [Fma] }

    #[cfg(all(primekit_rust_1_89, target_arch = "x86_64", target_pointer_width = "64", target_feature = "sse2", not(miri)))]
    x86_64 { rows: [Ifma], lanes: [Avx512F, Avx512], floats: [] }

    #[cfg(all(target_arch = "aarch64", target_pointer_width = "64", not(miri)))]
    aarch64 { rows: [Aarch64], lanes: [], floats: [] }

    #[cfg(all(primekit_carrying_mul_add, not(miri)))]
    umaal { rows: [Umaal], lanes: [], floats: [] }

    #[cfg(all(target_pointer_width = "32", not(any(target_arch = "arm", target_arch = "x86"))))]
    digits32 { rows: [Digits32], lanes: [], floats: [] }

    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    simd128 { rows: [], lanes: [Simd128], floats: [] }

    #[cfg(any(test, fuzzing, primekit_software_lanes))]
    software { rows: [], lanes: [SoftwareLanes], floats: [] }
}

/// The CPU's own kernel for chains, if the limit allows it and this build runs it at speed.
#[inline(always)]
pub(crate) fn chain_kernel() -> Option<&'static dyn ChainKernel> {
    #[cfg(all(
        target_arch = "x86_64",
        target_pointer_width = "64",
        target_feature = "sse2",
        not(miri)
    ))]
    if crate::target::OPTIMIZED {
        return super::x86_64::Fma::for_chains();
    }
    None
}

/// Calls a copy of `work` that is compiled for the CPU's best instructions on bits.
#[inline(always)]
pub(crate) fn with_bit_instructions<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(all(
        target_arch = "x86_64",
        target_pointer_width = "64",
        target_feature = "sse2",
        not(miri)
    ))]
    let work = {
        #[inline(always)]
        || super::x86_64::bits::with_bit_instructions(work)
    };
    work()
}

impl VectorUnit {
    /// Those that the limit allows and that this build runs at speed.
    pub(crate) fn usable() -> impl Iterator<Item = Self> {
        Self::detected().filter(|unit| {
            let spec = unit.spec();
            spec.path.is_allowed() && (crate::target::OPTIMIZED || !spec.needs_optimizer)
        })
    }
}

impl CpuPath {
    /// The paths that this CPU can run, slowest first.
    ///
    /// ```
    /// # use primekit::CpuPath;
    /// assert_eq!(CpuPath::supported().next(), Some(CpuPath::Portable));
    /// ```
    #[inline]
    pub fn supported() -> impl Iterator<Item = Self> {
        RANKED.iter().map(|&(path, _)| path).filter(|&path| {
            row_kernels::<u64>().any(|kernel| kernel.path() == path)
                || VectorUnit::detected().any(|unit| unit.spec().path == path)
        })
    }

    /// The best path that this CPU can run within the limit.
    ///
    /// ```
    /// # use primekit::CpuPath;
    /// assert!(CpuPath::supported().any(|path| path == CpuPath::current()));
    /// ```
    #[inline]
    pub fn current() -> Self {
        Self::supported().filter(|path| path.is_allowed()).last().unwrap_or(Self::Portable)
    }
}
