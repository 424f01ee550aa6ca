//! Is this number prime? primekit answers at any width, says how sure it is, and shows why.
//!
//! It needs no `std`, no heap and no bignum crate. Its functions take `u32`, `u64`, `u128`, `usize`
//! or its own fixed-width [`U<N>`](U).
//!
//! ```
//! use primekit::{U256, is_prime, is_probable_prime};
//!
//! assert!(is_prime(18_446_744_073_709_551_557));
//! assert!(is_probable_prime(&((U256::ONE << 255) - U256::from(19))));
//! ```
//!
//! | To | Use | Feature |
//! |---|---|---|
//! | Test a `u64`, exactly | [`is_prime`], [`mark_primes`] | |
//! | Test at any width | [`is_probable_prime`]; [`check`] if the number may be crafted | |
//! | Compute mod n | [`Modulus`], [`Montgomery`] | |
//! | Bring your own random generator | [`rng_from_fn`], [`try_rng_from_fn`] | |
//! | Make or check keys and groups | `generate`, `is_safe_prime`, `parameters` | `generate` |
//! | Find primes | `next_prime`, `prev_prime`, `primes`, `prime_tuples` | `toolbox` |
//! | Count primes | `count_primes`, `nth_prime`, `estimate` | `toolbox` |
//! | Factor | `factor` | `toolbox` |
//! | Study | `methods`, `explain`, `number`, `group` | `toolbox` |
//! | Prove | `prove`, `certificate`, and `forms` for k * 2^n ± 1 | `alloc` |
//!
//! "Prime" always means proven, and each function says whether its answer is proven or probable.
//! Only `generate` hides its numbers from timing. The crate has had no outside audit.
//!
//! # Features
//! The first three are on by default. With `default-features = false` the crate is the first four
//! rows above, in safe Rust, and depends on `rand_core` alone. No feature changes an answer.
//!
//! | Feature | Adds |
//! |---|---|
//! | `kernels` | Speed: assembly and vector code for each CPU, and `CpuPath`. All `unsafe` is here. |
//! | `generate` | Random primes, RSA keys, and checks of others' parameters |
//! | `toolbox` | Ranges, counts, factors, number theory and the classical tests |
//! | `alloc` | `kernels`, `toolbox`, proofs, the number reader, and faster counting, factoring and long powers |
//! | `std` | `alloc`, and counting, factoring, proving and verifying on several threads |
//! | `getrandom` | The system's generator, `getrandom::SysRng`, and `check_with_system_rng` |
//! | `zeroize` | `Zeroize` for `U<N>`, and `ZeroizeOnDrop` for `RsaKey` |
//! | `serde` | Storing `U<N>`, [`Verdict`], [`Evidence`] and `Factors`, without `std` |
//! | `arbitrary` | `HardInput`, and `U<N>` values that stress carries, for your fuzz targets. Its crate needs `std`. |
//! | `cli` | The `primekit` command |
#![no_std]
#![cfg_attr(not(feature = "kernels"), forbid(unsafe_code))]
// The core has a few helpers that only the default features call.
#![cfg_attr(
    not(all(feature = "kernels", feature = "generate", feature = "toolbox")),
    allow(dead_code, unused_imports)
)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(any(feature = "alloc", test))]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "alloc")]
pub mod expression;
#[cfg(feature = "generate")]
pub mod generate;
#[cfg(feature = "kernels")]
mod kernels;
mod montgomery;
mod primality;
#[cfg(feature = "alloc")]
mod proofs;
mod target;
#[cfg(feature = "alloc")]
mod text;
#[cfg(feature = "toolbox")]
mod toolbox;
mod uint;
mod watch;

pub use montgomery::{Modulus, Montgomery, Residue, Uint, generic};
pub use primality::check::{DEFAULT_ROUNDS, check, check_be_bytes, check_with_rounds};
pub use primality::error::{Error, LengthMismatch, WithSource};
pub use primality::rng::{rng_from_fn, try_rng_from_fn};
pub use primality::verdict::{Evidence, Verdict};
pub use primality::{is_prime, is_probable_prime, is_probable_prime_u128, mark_primes};
pub use rand_core;
pub use uint::{
    Bytes, MAX_BITS, ParseError, U, U64, U128, U192, U256, U320, U384, U448, U512, U576, U768,
    U1024, U1536, U2048, U3072, U4096, U6144, U8192, U16384, U32768,
};

#[cfg(feature = "kernels")]
pub use kernels::{CpuPath, UnknownCpuPath};

#[cfg(feature = "generate")]
pub use generate::parameters::{self, safe::is_safe_prime};

#[cfg(feature = "toolbox")]
pub use toolbox::{
    estimate, explain,
    factor::{FactorProgress, Factors, FactorsError, PrimePowers, factor, factor_with_effort},
    group, methods, number,
    search::{
        OffsetsError, PrimeTuples, Primes, count_primes, next_prime, next_prime_in_progression_u64,
        next_prime_u64, nth_prime, prev_prime, prev_prime_in_progression_u64, prev_prime_u64,
        prime_tuples, prime_tuples_in_progression, primes, primes_in_progression,
    },
};

#[cfg(feature = "alloc")]
pub use proofs::{certificate, forms, prove, prove::prove};

#[cfg(feature = "std")]
pub use toolbox::{
    factor::factor_on_threads,
    search::{count_primes_on_threads, nth_prime_on_threads},
    sieve::CountError,
};

#[cfg(feature = "arbitrary")]
pub use primality::hard_input::HardInput;

#[cfg(feature = "getrandom")]
pub use {getrandom, primality::check::check_with_system_rng};

/// Runs the examples in the README and the manual as tests.
#[cfg(all(doctest, feature = "generate", feature = "std", feature = "getrandom"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/arithmetic.md")]
#[doc = include_str!("../docs/certificates.md")]
#[doc = include_str!("../docs/classical-tests.md")]
#[doc = include_str!("../docs/embedded.md")]
#[doc = include_str!("../docs/factoring.md")]
#[doc = include_str!("../docs/generating.md")]
#[doc = include_str!("../docs/number-theory.md")]
#[doc = include_str!("../docs/numbers.md")]
#[doc = include_str!("../docs/proofs.md")]
#[doc = include_str!("../docs/special-forms.md")]
#[doc = include_str!("../docs/ranges.md")]
#[doc = include_str!("../docs/testing-numbers.md")]
struct Manual;

/// The page that needs one more feature.
#[cfg(all(doctest, feature = "serde", feature = "toolbox"))]
#[doc = include_str!("../docs/storing.md")]
struct Storing;
