//! Maps a message to a 256-bit probable prime, as accumulators and delay functions need.
//!
//! `cargo run --release --example hash_to_prime -- hello`
//!
//! Hashing a counter gives every prime the same chance, which `next_prime` of one hash does not.
//! BPSW uses no randomness, so everyone gets the same prime.

use primekit::{U256, is_probable_prime};
use sha2::{Digest, Sha256};

fn hash_to_prime(message: &[u8]) -> U256 {
    let candidate = |counter: u64| {
        let hash =
            Sha256::new().chain_update(counter.to_be_bytes()).chain_update(message).finalize();
        U256::from_be_bytes(&hash).expect("32 bytes fit") | U256::ONE << 255 | U256::ONE
    };
    (0..).map(candidate).find(is_probable_prime).expect("one candidate in 89 is prime")
}

fn main() {
    let message = std::env::args_os().nth(1).unwrap_or_default();
    println!("{}", hash_to_prime(message.as_encoded_bytes()));
}
