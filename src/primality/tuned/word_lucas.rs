//! The Lucas half of BPSW on many words. There the search for P would be a fifth of the time, and
//! lone ladders would take half as long again.

use crate::montgomery::tuned::words::{CHAINS, ladders};
use crate::montgomery::{Ring, Ring64};
use crate::primality::lucas;
use crate::uint::{OddPart, jacobi_of_word};
use crate::watch::unwatched;
use core::array;

/// Which of these odd numbers above 1 pass, as a bit each.
#[inline]
pub(super) fn lucas_mask(numbers: &[u64]) -> u32 {
    numbers.chunks(CHAINS).rev().fold(0, |passed, group| {
        // Spare places repeat the numbers.
        let rings: [_; CHAINS] = array::from_fn(|k| Ring64::new(group[k % group.len()]));
        let parameters = rings.map(|ring| parameter(*ring.modulus()));
        // A number with no parameter is composite. It runs with any P, and its result is dropped.
        let p = array::from_fn(|k| rings[k].small(parameters[k].unwrap_or(3)));
        let splits = rings.map(|ring| OddPart::above(ring.modulus()));
        let terms = ladders(&rings, p, splits.map(|split| split.odd));
        (0..group.len()).rev().fold(passed, |passed, k| {
            let passes = unwatched(|watch| {
                lucas::is_prime_sequence(&rings[k], &p[k], terms[k], splits[k].twos, watch)
            });
            passed << 1 | u32::from(passes & parameters[k].is_some())
        })
    })
}

/// [`lucas::parameter`], mostly from a table.
#[inline]
pub(super) fn parameter(n: u64) -> Option<u64> {
    tabled_parameter((n % TABLED_PERIOD) as u32).or_else(|| lucas::parameter(&n).ok())
}

/// P = 7, 8 and 10 are left out: each D is a square times earlier ones, so it never comes first.
const TABLED: [u64; 6] = [3, 4, 5, 6, 9, 11];
/// A multiple of each tabled D.
const TABLED_PERIOD: u64 = 32 * 9 * 5 * 7 * 11 * 13;

/// The parameter from n mod [`TABLED_PERIOD`], or `None` for about one number in 64. Each (D/n)
/// depends only on n mod D, so a table gives it with no branch.
#[inline]
fn tabled_parameter(remainder: u32) -> Option<u64> {
    /// For each D, the remainders at which the symbol is -1, and those at which it is 1.
    const SYMBOLS: [[u128; 2]; TABLED.len()] = {
        let (mut symbols, mut i) = ([[0; 2]; TABLED.len()], 0);
        while i < TABLED.len() {
            let (d, mut n) = (TABLED[i] * TABLED[i] - 4, 1);
            while n < 2 * d {
                match jacobi_of_word(d, &[n]) {
                    0 => {}
                    symbol => symbols[i][(symbol == 1) as usize] |= 1 << (n % d),
                }
                n += 2;
            }
            i += 1;
        }
        symbols
    };
    let (mut found, mut all_were_one) = (0, 1);
    for (p, [minus_one, one]) in TABLED.into_iter().zip(SYMBOLS) {
        let place = remainder % (p * p - 4) as u32;
        found += p * (all_were_one & (minus_one >> place) as u64);
        all_were_one &= (one >> place) as u64;
    }
    (found != 0).then_some(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_gives_what_the_search_does() {
        let mut tabled = 0;
        for n in (3..30_000).step_by(2) {
            assert_eq!(parameter(n), lucas::parameter(&n).ok(), "{n}");
            tabled += u32::from(tabled_parameter(n as u32).is_some());
        }
        assert!(tabled > 5000);
    }
}
