//! Primality certificates: reading, writing and verifying them. Needs the `alloc` feature.
//!
//! A certificate is a list of steps, each of which says "if these smaller numbers are prime, so is
//! this one", down to primes below 2^64, for which [`is_prime`](crate::is_prime) is exact. The
//! verifier uses no prover, no factoring and no probable-prime test: what it accepts is proven.
//!
//! ```
//! use primekit::certificate::{Certificate, Format};
//!
//! // From PARI/GP: primecert(10^35 + 69, 1)
//! let text = "[100000000000000000000000000000000069, [2, 3, 31, 59, 36289857533]]";
//! let certificate = Certificate::parse(text)?;
//! certificate.verify_for(&(10u128.pow(35) + 69))?;
//! assert!(certificate.to_text(Format::Mpu)?.contains("Type BLS5"));
//!
//! let forged = Certificate::parse("[15, [2, 7]]")?;
//! let rejection = forged.verify().unwrap_err();
//! assert_eq!(rejection.to_string(), "step 1 (BLS5) fails the condition: a^(n-1) = 1 mod n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod chain;
mod error;
mod format;
mod step;
mod verify;

pub use error::{ReadError, VerifyError, WriteError};
pub use format::{Format, MAX_BYTES, UnknownFormat};
pub(crate) use step::{CurvePoint, Factor, Kind, Sequence, Split, Step};
pub(crate) use verify::Verified;

use crate::montgomery::Uint;
use crate::uint::Signed;
use alloc::{borrow::Cow, vec::Vec};
use chain::Chain;

/// A claimed proof that a number is prime. It proves nothing until it has been verified.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    n: Signed,
    proof: Proof,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Proof {
    /// Steps that name their own n.
    Listed {
        steps: Vec<Step>,
        /// Whether the format demands that each step is for the q of the one before.
        ordered: bool,
    },
    Chained(Chain),
}

impl Certificate {
    /// The steps may come in any order. A prime below 2^64 needs none.
    pub(crate) fn new(n: Signed, steps: Vec<Step>) -> Self {
        Self { n, proof: Proof::Listed { steps, ordered: false } }
    }

    /// The number that it claims to be prime, or `None` if `T` is too narrow.
    /// [`U32768`](crate::U32768) holds every one.
    ///
    /// ```
    /// let certificate = primekit::prove(&(u128::MAX >> 1)).unwrap();
    /// assert_eq!(certificate.number(), Some(u128::MAX >> 1));
    /// assert_eq!(certificate.number::<u64>(), None);
    /// ```
    pub fn number<T: Uint>(&self) -> Option<T> {
        self.n.to()
    }

    /// How many steps it has. A prime below 2^64 needs none.
    ///
    /// ```
    /// assert_eq!(primekit::prove(&97u32).unwrap().step_count(), 0);
    /// ```
    pub fn step_count(&self) -> usize {
        match &self.proof {
            Proof::Listed { steps, .. } => steps.len(),
            Proof::Chained(chain) => chain.len(),
        }
    }

    fn step(&self, index: usize) -> Cow<'_, Step> {
        match &self.proof {
            Proof::Listed { steps, .. } => Cow::Borrowed(&steps[index]),
            Proof::Chained(chain) => Cow::Owned(chain.step(index)),
        }
    }
}
