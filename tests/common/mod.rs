//! What the test binaries share: a seeded generator, the oracle's type, and the vector files.
#![allow(dead_code, reason = "each test binary uses its own part")]

use chacha20::ChaCha20Rng;
use num_bigint::BigUint;
use primekit::U;
use primekit::rand_core::{Rng, SeedableRng, TryCryptoRng, TryRng};
use std::{fmt, path::PathBuf, str::FromStr};

pub fn rng(seed: u64) -> ChaCha20Rng {
    ChaCha20Rng::seed_from_u64(seed)
}

/// A generator that gives one word for ever, or fails if it has none.
pub struct BrokenRng(pub Option<u64>);

impl TryRng for BrokenRng {
    type Error = fmt::Error;

    fn try_next_u32(&mut self) -> Result<u32, fmt::Error> {
        self.try_next_u64().map(|word| word as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, fmt::Error> {
        self.0.ok_or(fmt::Error)
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), fmt::Error> {
        let word = self.try_next_u64()?.to_le_bytes();
        out.iter_mut().zip(word.iter().cycle()).for_each(|(out, byte)| *out = *byte);
        Ok(())
    }
}

impl TryCryptoRng for BrokenRng {}

/// The value in the oracle's type.
pub fn big<const N: usize>(value: &U<N>) -> BigUint {
    BigUint::from_bytes_le(
        &value.as_limbs().iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>(),
    )
}

/// The oracle's value in ours, which must hold it.
pub fn fixed<const N: usize>(value: &BigUint) -> U<N> {
    let mut limbs = value.to_u64_digits();
    assert!(limbs.len() <= N, "{value} does not fit {N} limbs");
    limbs.resize(N, 0);
    U::from_limbs(limbs.try_into().unwrap())
}

/// A random value of exactly `bits` bits.
pub fn random_bits<const N: usize>(bits: u32, rng: &mut impl Rng) -> U<N> {
    let value = U::from_limbs(std::array::from_fn(|_| rng.next_u64())) >> (U::<N>::BITS - bits);
    value | U::ONE << (bits - 1)
}

/// Primality by plain trial division, with nothing from the library.
pub fn is_prime_by_division(n: u64) -> bool {
    n >= 2 && (2..=n.isqrt()).all(|divisor| n % divisor != 0)
}

/// Which numbers below `limit` are prime, by a plain sieve with nothing from the library.
pub fn plain_sieve(limit: usize) -> Vec<bool> {
    let mut is_prime: Vec<bool> = (0..limit).map(|n| n >= 2).collect();
    for p in 2..=limit.isqrt() {
        if is_prime[p] {
            (p * p..limit).step_by(p).for_each(|multiple| is_prime[multiple] = false);
        }
    }
    is_prime
}

/// The lines of a text, without comments and blanks.
pub fn data_lines(text: &str) -> Vec<String> {
    let lines: Vec<_> = text
        .lines()
        .filter(|line| !line.starts_with('#') && !line.trim().is_empty())
        .map(String::from)
        .collect();
    assert!(!lines.is_empty(), "no data");
    lines
}

/// The path of a vector file. Ours, `computed/...`, are in `tests/vectors`.
///
/// Other people's, `public/...`, are in the folder that `PRIMEKIT_VECTORS` names. A test that reads
/// them is `#[ignore]`d and has `public_files` in its name, by which CI finds it.
pub fn vector_path(name: &str) -> PathBuf {
    let folder = if name.starts_with("public/") {
        std::env::var_os("PRIMEKIT_VECTORS").expect("PRIMEKIT_VECTORS is not set")
    } else {
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/vectors").into()
    };
    PathBuf::from(folder).join(name)
}

/// The data lines of a vector file, such as `computed/edge_cases.tsv`.
pub fn vector_lines(name: &str) -> Vec<String> {
    data_lines(
        &std::fs::read_to_string(vector_path(name))
            .unwrap_or_else(|error| panic!("{name}: {error}")),
    )
}

/// The numbers of a vector file that has one a line.
pub fn vectors<T: FromStr<Err: fmt::Debug>>(name: &str) -> Vec<T> {
    vector_lines(name).iter().map(|line| multiplied_out(line.trim()).parse().unwrap()).collect()
}

/// A line `m a b ...` stands for (am + 1)(bm + 1)..., which keeps lists of pseudoprimes short.
fn multiplied_out(line: &str) -> String {
    let Some((m, multipliers)) = line.split_once(' ') else { return line.into() };
    let number = |digits: &str| digits.parse::<BigUint>().unwrap();
    multipliers.split(' ').map(|a| number(a) * number(m) + 1u8).product::<BigUint>().to_string()
}
