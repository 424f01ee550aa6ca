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
