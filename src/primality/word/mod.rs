//! The exact test for `u64`: trial division, then Miller-Rabin on bases that no composite passes.
//!
//! With n - 1 = d * 2^s and d odd, a prime has base^d = 1 or meets -1 within the first s squares.
//! A few composites do too, for any one base. But below 2^64 those can be listed, and bases chosen
//! that between them expose every one:
//!
//! | n below | Bases | Why they are enough |
//! |---|---|---|
//! | 2^32 | One, which a hash of n picks | Every composite with that hash fails it. |
//! | 2^64 | 2, 3, 5 and a hashed one | Only 131,157 composites pass the first three, and each fails its fourth. |
//!
//! Being `const`, it cannot call the generic test, and has its own.
//! `examples/base-tables` derives both tables, as its README explains.

mod chain;
mod hash;
pub(super) mod hashed;
pub(super) mod published;
#[allow(dead_code, reason = "Rust 1.85 misses the use of `LEAST_FACTOR` in an assertion")]
mod tables;
pub(crate) mod trial;

use crate::target::SMALL_DEVICE;
#[cfg(feature = "kernels")]
pub(super) use chain::chain_passes;

/// Whether `n` is prime. The answer is **proven**, for every `u64`.
///
/// After trial division it runs Miller-Rabin on bases that are known to expose every composite.
/// It is `const`, cannot panic, reads under 8 KiB of tables, and takes variable time.
///
/// ```
/// assert!(primekit::is_prime(18_446_744_073_709_551_557));
/// assert!(!primekit::is_prime(561));
/// const _: () = assert!(primekit::is_prime(998_244_353));
/// ```
#[inline]
#[must_use]
pub const fn is_prime(n: u64) -> bool {
    if n < trial::LISTED_BELOW {
        return trial::is_listed_prime(n);
    }
    // Most numbers end here, so this much is inlined into the caller.
    if trial::has_tiny_factor(n) {
        return false;
    }
    if n <= u32::MAX as u64 { decide_short(n as u32) } else { decide_long(n) }
}

/// Whether an `n` that is not listed and has no tiny factor is prime.
#[inline(never)]
const fn decide_short(n: u32) -> bool {
    !trial::short_has_small_factor(n)
        && (n < trial::SETTLED_BELOW || hashed::pass_one_base([n], [hashed::only_base(n)])[0])
}

/// Whether an `n` from 2^32 up that has no tiny factor is prime.
#[inline(never)]
const fn decide_long(n: u64) -> bool {
    if trial::long_has_small_factor(n) {
        false
    } else if SMALL_DEVICE {
        published::passes_its_set(n)
    } else {
        hashed::passes_2_3_5_and(n, hashed::fourth_base(n))
    }
}

// Trial division must take the composites that the small table leaves to it.
const _: () = assert!(trial::LEAST_UNTRIED >= tables::LEAST_FACTOR);
