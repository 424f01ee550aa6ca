//! Number theory that needs no factors and no primes. For the rest, see [`group`](crate::group).
//!
//! Every function takes variable time, and no heap.
//!
//! ```
//! use primekit::number::{chinese_remainder, gcd, jacobi};
//!
//! assert_eq!(gcd(&561u32, &66), 33);
//! assert_eq!(jacobi(&2u32, &15)?, 1);
//! assert_eq!(chinese_remainder([(2u32, 3), (3, 5), (2, 7)])?, (23, 105));
//! # Ok::<(), primekit::number::NumberError>(())
//! ```

mod cipolla;
mod crt;
mod error;
mod gcd;
mod jacobi;
mod kronecker;
mod power;
mod roots;
mod square_root;

pub use crt::chinese_remainder;
pub use error::NumberError;
pub use gcd::{gcd, gcd_euclid, inverse_mod};
pub use jacobi::jacobi;
pub use kronecker::{kronecker, kronecker_signed};
pub use power::pow_mod_u64;
pub use roots::perfect_power;

#[cfg(feature = "alloc")]
pub(crate) use cipolla::NoRoot;
pub(crate) use roots::{as_perfect_power, as_power_of_long_root};
pub(crate) use square_root::SquareRoots;
