//! Random numbers that do not depend on which thread asks.

use chacha20::ChaCha20Rng;
use primekit::U256;
use rand_core::SeedableRng;

use crate::failure::Failure;

/// A cryptographic generator that cannot fail.
pub type Rng = ChaCha20Rng;

/// One key for the run, from which each piece of work takes a stream of its own.
pub struct Randomness {
    key: [u8; 32],
}

impl Randomness {
    pub fn from_system() -> Result<Self, Failure> {
        let mut key = [0; 32];
        getrandom::fill(&mut key).map_err(|error| {
            Failure::new(format_args!("the system gives no random numbers: {error}"))
        })?;
        Ok(Self { key })
    }

    pub fn from_seed(seed: &U256) -> Self {
        Self { key: std::array::from_fn(|i| seed.as_limbs()[i / 8].to_le_bytes()[i % 8]) }
    }

    /// The generator for the `index`th piece of work. Number the work, not the threads.
    pub fn stream(&self, index: u64) -> Rng {
        let mut rng = Rng::from_seed(self.key);
        rng.set_stream(index);
        rng
    }
}

#[cfg(test)]
mod tests {
    use rand_core::Rng;

    use super::*;

    #[test]
    fn a_stream_depends_on_the_seed_and_the_index_alone() {
        let first = |seed, index| Randomness::from_seed(&U256::from(seed)).stream(index).next_u32();
        // RFC 8439, appendix A.1: the key stream of the zero key starts 76 b8 e0 ad.
        assert_eq!(first(0, 0), 0xade0_b876);
        assert_ne!(first(0, 0), first(0, 1));
        assert_ne!(first(0, 0), first(1, 0));
        assert_ne!(Randomness::from_system().unwrap().key, Randomness::from_system().unwrap().key);
    }
}
