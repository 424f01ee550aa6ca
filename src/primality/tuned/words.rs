//! `is_probable_prime` up to 128 bits.

use super::word_lucas::parameter;
use crate::montgomery::{Residue, Ring, Ring64};
use crate::primality::lucas::is_prime_sequence;
use crate::primality::trial::small_factor;
use crate::primality::word::{self, chain_passes, trial};
use crate::target::select;
use crate::uint::OddPart;
use crate::watch::unwatched;

/// Whether a word is prime. From 2^32 up BPSW is exact, and an eighth quicker than four bases.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn is_prime(n: u64) -> bool {
    match n >> 32 {
        0 => word::is_prime(n),
        _ => !trial::has_tiny_factor(n) && !trial::long_has_small_factor(n) && bpsw(n),
    }
}

/// BPSW on an odd `n` above 1. The power of two and the two terms of the Lucas ladder do not wait
/// for each other, so in one loop they take little longer than the power alone.
#[inline]
pub(crate) fn bpsw(n: u64) -> bool {
    let Some(p) = parameter(n) else { return false };
    let (ring, below, above) = (Ring64::new(n), OddPart::below(&n), OddPart::above(&n));
    let (p, two) = (ring.small(p), ring.small(2));
    // The ladder is that of `tuned::words::ladders`.
    let (mut power, mut even, mut odd) = (ring.one(), two, p);
    let changes = above.odd ^ above.odd >> 1;
    for place in (0..=(below.odd | above.odd).ilog2()).rev() {
        power = ring.square_and_double_up_to_sign(&power, below.odd >> place & 1 == 1);
        let half = Residue(select(changes >> place & 1 == 1, odd.0, even.0));
        (odd, even) = (ring.mul_sub(&even, &odd, &p), ring.square_sub(&half, &two));
    }
    chain_passes!(ring, power, below.twos)
        && unwatched(|watch| is_prime_sequence(&ring, &p, [odd, even], above.twos, watch))
}

/// How many odd primes are tried on a `u128` in a first stage, and in all.
const STAGES: [usize; 2] = [16, 144];

/// Whether one of the first primes divides an `n` above 2^64, by the vector form of trial division.
/// That takes an eighth off the test of a random number.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn has_small_factor(n: u128) -> bool {
    static DIGITS: trial::Reciprocals<9, { STAGES[1] }> = trial::Reciprocals::from_odd_prime(0);
    if !trial::TRIAL_IN_LANES {
        return small_factor(&n).is_some();
    }
    n % 2 == 0
        || DIGITS.any_divides::<8>(n, 0..STAGES[0])
        || DIGITS.any_divides::<8>(n, STAGES[0]..STAGES[1])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primality::trial::ODD_PRIMES;

    #[test]
    fn the_joint_loop_passes_what_the_plain_bpsw_does() {
        let near_powers = (32..64).flat_map(|bits| (0..200).map(move |i| (1 << bits) + 2 * i + 1));
        // Pseudoprimes to base 2, and to the Lucas half.
        let hard = [2047, 3_215_031_751, 3_825_123_056_546_413_051, 989, 3239, 5777, u64::MAX];
        for n in (3..3000).step_by(2).chain(near_powers).chain(hard) {
            assert_eq!(bpsw(n), crate::primality::bpsw::bpsw(&Ring64::new(n)).is_ok(), "{n}");
        }
    }

    #[test]
    fn a_double_word_is_divided_by_the_first_primes() {
        let primes = &ODD_PRIMES[..if trial::TRIAL_IN_LANES { STAGES[1] } else { 80 }];
        for &p in primes {
            // 2^64 - 59 is prime.
            let (p, large) = (u128::from(p), u128::from(u64::MAX - 58));
            for n in [u128::MAX - u128::MAX % p, p * large] {
                for n in n - 8..=n {
                    let expected = primes.iter().chain(&[2]).any(|&p| n % u128::from(p) == 0);
                    assert_eq!(has_small_factor(n), expected, "{n}");
                }
            }
        }
    }
}
