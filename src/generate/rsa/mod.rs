//! RSA keys, following FIPS 186-5, Appendix A.1.

mod key;
mod parts;
mod primes;

pub use key::{RsaKey, rsa_key, rsa_key_with_progress};
pub use primes::{rsa_primes, rsa_primes_with_progress};
