use super::*;
use crate::toolbox::sieve::SmallPrimes;
use crate::watch::Watch;

fn count(x: u64, y: u64, z: u64) -> u64 {
    prime_pi_with(x, y, z, &mut Counting::new(ThreadPool::ALONE, &mut Watch::none())).unwrap()
}

#[test]
fn every_split_gives_the_count_of_the_sieve() {
    for x in [1000, 1368, 1369, 1370, 29_790, 29_791, 44_521, 707_281, 1_874_161] {
        let (expected, root) = (SmallPrimes::new(0..=x).count() as u64, x.isqrt());
        let least = (cube_root(x) + 1).max(19);
        for y in (least..root).step_by(1 + root as usize / 25).chain([root]) {
            for z in [y, (y + root) / 2, root] {
                assert_eq!(count(x, y, z), expected, "x = {x}, y = {y}, z = {z}");
            }
        }
    }
}

#[test]
fn splits_over_many_segments_give_the_published_count() {
    for (y, z) in [(2155, 2155), (2155, 100_000), (9973, 10_201), (100_000, 100_000)] {
        assert_eq!(count(10u64.pow(10), y, z), 455_052_511, "y = {y}, z = {z}");
    }
}

#[test]
fn cube_roots_round_down() {
    assert_eq!([26, 27, u64::MAX].map(cube_root), [2, 3, 2_642_245]);
}
