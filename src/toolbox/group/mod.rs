//! The group of units mod n: its size, its squares, its orders and its generators.
//!
//! A function that needs factors has two forms. One calls [`factor`](crate::factor()), and takes
//! as long as that does. The other, `..._with_factors`, takes the caller's [`Factors`] and checks
//! them. Above 2^64 both rest on factors that are **probable** primes.
//!
//! ```
//! use primekit::{Factors, group};
//!
//! assert_eq!(group::phi(&12u32)?, 4);
//! assert_eq!(group::primitive_root(&998_244_353u32)?, Some(3));
//!
//! let p_less_one = Factors::from_powers([(2u32, 23), (7, 1), (17, 1)])?;
//! assert_eq!(group::primitive_root_with_factors(&998_244_353, &p_less_one)?, Some(3));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod carmichael;
mod generators;
mod moebius;
mod order;
mod phi;
mod square_roots;
mod squares;

pub use carmichael::is_carmichael;
pub use generators::{
    primitive_root, primitive_root_with_factors, root_of_unity, root_of_unity_with_factors,
};
pub use moebius::{moebius, moebius_with_factors};
pub use order::{order, order_with_factors};
pub use phi::{phi, phi_with_factors};
pub use square_roots::{square_roots_of_one, square_roots_of_one_with_factors};
pub use squares::{legendre, sqrt_mod};

use crate::montgomery::Uint;
use crate::toolbox::factor::Factors;
use crate::toolbox::number::NumberError;

/// Checks that `factors` are all those of `n`. The type has already vouched that each is prime.
pub(crate) fn check_factors<T: Uint>(n: &T, factors: &Factors<T>) -> Result<(), NumberError> {
    if n.is_zero() {
        Err(NumberError::Zero)
    } else if factors.is_complete() && factors.product() == *n {
        Ok(())
    } else {
        Err(NumberError::WrongFactors)
    }
}
