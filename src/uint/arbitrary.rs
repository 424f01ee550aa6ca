//! `U<N>` from a fuzzer's bytes.

use super::U;
use arbitrary::{Arbitrary, Result, Unstructured};

/// Values that stress carries, for your own fuzz targets. Needs the `arbitrary` feature.
///
/// Half of the values fill the type, and the rest have any length. Three limbs in four are zero,
/// all ones, close to either, a single bit, a run of ones or a copy of the limb below. Every value
/// can come up, and no bytes give 0. Which bytes give which value may change between releases.
///
/// ```
/// use arbitrary::Unstructured;
/// use primekit::U256;
///
/// let (a, b): (U256, U256) = Unstructured::new(b"bytes from a fuzzer").arbitrary()?;
/// assert_eq!(a.overflowing_add(b).0.overflowing_sub(b).0, a);
/// # Ok::<(), arbitrary::Error>(())
/// ```
impl<'a, const N: usize> Arbitrary<'a> for U<N> {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        let len = if bytes.arbitrary()? { bytes.int_in_range(0..=N)? } else { N };
        let (mut value, mut below) = (Self::ZERO, 0);
        for limb in &mut value.0[..len] {
            let choice: u8 = bytes.arbitrary()?;
            let small = u64::from(choice >> 4);
            // Bytes that have run out read as 0, so a short input still gives a long run.
            *limb = match choice % 16 {
                0..3 => below,
                3 | 4 => 0,
                5..8 => u64::MAX,
                8 => small,
                9 => !small,
                10 => 1 << bytes.int_in_range(0..=63)?,
                11 => u64::MAX >> bytes.int_in_range(0..=63)?,
                _ => bytes.arbitrary()?,
            };
            below = *limb;
        }
        Ok(value)
    }

    fn size_hint(_depth: usize) -> (usize, Option<usize>) {
        (1, Some(1 + size_of::<usize>() + 9 * N))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use chacha20::ChaCha8Rng;
    use rand_core::{Rng, SeedableRng};
    use std::collections::BTreeSet;
    use std::vec::Vec;

    #[test]
    fn random_bytes_give_long_carries_every_length_and_dense_values() {
        let mut bytes = [0; 20_000];
        ChaCha8Rng::seed_from_u64(1).fill_bytes(&mut bytes);
        let mut bytes = Unstructured::new(&bytes);
        let values: Vec<U<4>> = (0..1000).map(|_| bytes.arbitrary().unwrap()).collect();
        let count = |test: fn(&U<4>) -> bool| values.iter().filter(|value| test(value)).count();
        assert!(count(|value| value.0[..3] == [u64::MAX; 3]) > 10);
        assert!(count(|value| (20..44).contains(&value.0[3].count_ones())) > 100);
        let lengths = BTreeSet::from_iter(values.iter().map(|value| value.bits().div_ceil(64)));
        assert!(lengths.into_iter().eq(0..=4));
        assert_eq!(Unstructured::new(&[]).arbitrary(), Ok(U::<4>::ZERO));
    }
}
