use super::*;
use crate::probable::is_prime;
use std::vec::Vec;

#[test]
fn each_half_passes_just_the_primes_and_its_own_pseudoprimes_on_each_unit() {
    // OEIS A001262 and A217719. The two large ones pass base 2, and no other near them passes.
    let base_two = [2047, 3277, 4033, 4681, 3_215_031_751, 3_825_123_056_546_413_051];
    let lucas = [989, 3239, 5777];
    let near_powers =
        (13..64).flat_map(|bits| (3..40).step_by(2).map(move |gap| (1 << bits) + gap));
    let top = (u64::MAX - 400..=u64::MAX).step_by(2);
    // 2^61 - 1 and 2^64 - 2^32 + 1 have long ends to their tests.
    let others = [(1 << 61) - 1, 0xffff_ffff_0000_0001, base_two[4], base_two[5]];
    let numbers: Vec<u64> =
        (3..6000).step_by(2).chain(near_powers).chain(others).chain(top).collect();

    for tester in VectorUnit::detected().filter(is_fit).map(Some).chain([None]).map(Tester) {
        for (half, pseudoprimes) in [(Half::BaseTwo, &base_two[..]), (Half::Lucas, &lucas)] {
            for batch in [0, 1].into_iter().flat_map(|spare| numbers.chunks(tester.batch() - spare))
            {
                let passed = tester.pass(half, batch);
                for (i, n) in batch.iter().enumerate() {
                    assert_eq!(
                        passed >> i & 1 == 1,
                        is_prime(*n) || pseudoprimes.contains(n),
                        "{n}"
                    );
                }
            }
        }
    }
}
