//! The sets of kernels by name, and the limit that a program can put on them.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};
use core::{cmp::Ordering, fmt, str::FromStr};

/// A set of kernels for wide arithmetic. Each path also uses those before it that the CPU has.
///
/// For each width the quickest kernel is chosen at run time, with no build flags. All give the
/// same results, so limiting the choice is only for tests, measurements and doubts.
///
/// ```
/// use primekit::CpuPath;
///
/// CpuPath::set_limit("portable".parse()?);
/// assert_eq!(CpuPath::current(), CpuPath::Portable);
/// # Ok::<(), primekit::UnknownCpuPath>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CpuPath {
    /// Safe Rust, for every target.
    Portable,
    /// x86-64's `mulx`, `adcx` and `adox`, for one product at a time.
    Adx,
    /// Four bases or candidates at once, in AVX2 lanes; with FMA, the transform of a giant product.
    Avx2,
    /// AVX-512 IFMA: eight bases or candidates at once, or one long product across the lanes.
    Avx512,
    /// Rows on 32-bit digits, for WebAssembly and 32-bit CPUs other than Arm and x86.
    Digits32,
    /// Rows on `umaal`, for the Cortex-M4 and the other 32-bit Arm cores that have it.
    Umaal,
    /// Rows for 64-bit Arm.
    Aarch64,
    /// Two bases or candidates at once, in WebAssembly that is built with `simd128`.
    Simd128,
    /// AVX-512 without IFMA: eight bases or candidates at once. It ranks between `Avx2` and `Avx512`.
    Avx512F,
    /// A stand-in for eight lanes, for tests. It runs only while it is itself the limit.
    #[cfg(any(test, fuzzing, primekit_software_lanes))]
    Software,
}

/// Every path with its name, slowest first. A path's rank is its place here.
pub(super) const RANKED: &[(CpuPath, &str)] = &[
    (CpuPath::Portable, "portable"),
    #[cfg(any(test, fuzzing, primekit_software_lanes))]
    (CpuPath::Software, "software"),
    (CpuPath::Digits32, "digits32"),
    (CpuPath::Umaal, "umaal"),
    (CpuPath::Aarch64, "aarch64"),
    (CpuPath::Adx, "adx"),
    (CpuPath::Simd128, "simd128"),
    (CpuPath::Avx2, "avx2"),
    (CpuPath::Avx512F, "avx512f"),
    (CpuPath::Avx512, "avx512"),
];

/// The rank of the last path that may be used.
static LIMIT: AtomicU8 = AtomicU8::new(u8::MAX);

/// A value that changes with the limit.
#[inline(always)]
pub(super) fn limit() -> u8 {
    LIMIT.load(Relaxed)
}

impl CpuPath {
    /// Keeps work that starts from now on, on every thread, off the paths after `limit`. That
    /// includes the work of a [`Modulus`](crate::Modulus) that was made earlier.
    ///
    /// ```
    /// # use primekit::CpuPath;
    /// CpuPath::set_limit(CpuPath::Adx);
    /// assert!(CpuPath::current() <= CpuPath::Adx);
    /// ```
    pub fn set_limit(limit: Self) {
        LIMIT.store(limit.rank() as u8, Relaxed);
    }

    pub(super) fn is_allowed(self) -> bool {
        match self {
            #[cfg(any(test, fuzzing, primekit_software_lanes))]
            Self::Software => self.rank() == usize::from(limit()),
            _ => self.rank() <= usize::from(limit()),
        }
    }

    fn rank(self) -> usize {
        RANKED.iter().take_while(|&&(path, _)| path != self).count()
    }
}

/// A slower path is less than a faster one.
impl Ord for CpuPath {
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank().cmp(&other.rank())
    }
}

impl PartialOrd for CpuPath {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The variant's name in lower case, such as `portable` or `avx2`.
impl fmt::Display for CpuPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(RANKED[self.rank()].1)
    }
}

/// Reads a path's name as it displays, whether or not this CPU can run it.
impl FromStr for CpuPath {
    type Err = UnknownCpuPath;

    fn from_str(text: &str) -> Result<Self, UnknownCpuPath> {
        RANKED.iter().find(|(_, name)| *name == text).map(|&(path, _)| path).ok_or(UnknownCpuPath)
    }
}

/// The text names no [`CpuPath`]. Its message lists the names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct UnknownCpuPath;

impl fmt::Display for UnknownCpuPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("unknown CPU path; choose one of")?;
        RANKED.iter().try_for_each(|(_, name)| write!(f, " {name}"))
    }
}

impl core::error::Error for UnknownCpuPath {}

#[cfg(test)]
mod tests {
    use super::*;
    use std::string::ToString;

    #[test]
    fn paths_keep_their_order_and_their_names() {
        use CpuPath::*;
        let paths = [Portable, Digits32, Umaal, Aarch64, Adx, Simd128, Avx2, Avx512F, Avx512];
        let names = "portable digits32 umaal aarch64 adx simd128 avx2 avx512f avx512";
        assert!(paths.is_sorted_by(|a, b| a < b));
        for (path, name) in paths.into_iter().zip(names.split(' ')) {
            assert_eq!((path.to_string().as_str(), name.parse()), (name, Ok(path)));
        }
        assert_eq!("sse2".parse::<CpuPath>(), Err(UnknownCpuPath));
    }
}
