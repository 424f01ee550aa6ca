use super::*;
use crate::proofs::prove::smooth::FactorBase;

/// Whether the parts are those that trying each prime leaves.
fn agrees_with_trial(center: &Signed, traces: &[Signed], bound: u64) -> bool {
    let (pool, watch) = (ThreadPool::ALONE, &mut Watch::none());
    Primorials::default().rough_parts(center, traces, bound, pool, watch)
        == FactorBase::up_to(bound).rough_parts(center, traces, bound, pool, watch)
}

quickcheck::quickcheck! {
    fn short_numbers_lose_the_primes_that_trial_finds(extra: u128, traces: Vec<u64>) -> bool {
        let center = Signed::of(&extra) + Signed::of(&u64::MAX) + 1;
        agrees_with_trial(&center, &Vec::from_iter(traces.iter().map(Signed::of)), 1 << 10)
    }
}

/// The first trace leaves nothing of either order.
#[test]
fn so_do_more_long_ones_than_fit_a_batch() {
    let (center, step) = (Signed::from(1) << 2047, Signed::of(&(u128::MAX / 7)));
    let traces: Vec<_> = (0..BATCH_LIMBS as i64 / 60).map(|k| &step * k).collect();
    assert!(agrees_with_trial(&center, &traces, 1 << 14));
}

/// The primes are those on either side of 2^12, 2^22 and 2^23, from `precprime` and `nextprime`
/// in PARI. Their cofactor, 2^607 - 1, is a prime.
#[test]
fn each_bound_takes_its_own_primes_whatever_came_before() {
    let primes = [4093, 4099, 4_194_301, 4_194_319, 8_388_593, 8_388_617i64];
    let with_primes_above = |bound: u64| {
        let kept = primes.iter().filter(|&&p| p as u64 > bound);
        kept.fold((Signed::from(1) << 607) - 1, |product, p| product * (p * p))
    };
    let (mut all, center) = (Primorials::default(), with_primes_above(0) * 48);
    for bound in [1 << 12, 1 << 23, 1 << 22, 1 << 12] {
        let watch = &mut Watch::none();
        let found = all.rough_parts(&center, &[0.into()], bound, ThreadPool::ALONE, watch).unwrap();
        assert_eq!(found, [[0, 1].map(|_| with_primes_above(bound))]);
    }
}
