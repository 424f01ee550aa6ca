//! Euclid's algorithm on long numbers, many steps to a pass (Lehmer 1938).

use crate::uint::Signed;
use crate::uint::binary_gcd;
use crate::uint::limbs;
use core::mem::swap;

/// The gcd of two numbers that are not negative.
pub(super) fn gcd(a: &Signed, b: &Signed) -> Signed {
    match remainders_around(a.max(b), a.min(b), &[u64::MAX]) {
        (gcd, rest) if rest.is_zero() => gcd,
        (long, word) => Signed::of(&binary_gcd(long.rem_word(word.low()), word.low())),
    }
}

/// Of the remainders in Euclid's algorithm on a >= b, the first that is at most `limit`, after the
/// one before it.
pub(super) fn remainders_around(a: &Signed, b: &Signed, limit: &[u64]) -> (Signed, Signed) {
    let (mut a, mut b) = (a.limbs().to_vec(), b.limbs().to_vec());
    while limbs::compare(&b, limit).is_gt() {
        a.truncate(limbs::trim(&a).len());
        b.resize(a.len(), 0);
        let shift = limbs::bits(&a).saturating_sub(63);
        let [top_a, top_b, top_limit] = [&a, &b, limit].map(|x| limbs::bits_from(x, shift));
        match leading_steps(top_a, top_b, top_limit) {
            (0, _) => {
                limbs::div_rem(&mut a, &b, &mut []);
                swap(&mut a, &mut b);
            }
            (steps, rows) if steps % 2 == 0 => combine(rows, &mut a, &mut b),
            (_, rows) => {
                swap(&mut a, &mut b);
                combine(rows.map(|[x, y]| [y, x]), &mut a, &mut b);
            }
        }
    }
    (Signed::new(false, a), Signed::new(false, b))
}

/// As many of Euclid's steps as the leading bits `a` and `b` settle, by Jebelean's condition (1993),
/// and that surely leave the remainders above the limit. It gives their number and the sizes of
/// their cofactors, whose signs alternate.
fn leading_steps(mut a: u64, mut b: u64, limit: u64) -> (u32, [[u64; 2]; 2]) {
    let (mut steps, mut rows) = (0, [[1, 0], [0, 1]]);
    // Above this the cofactors stay below 2^31, and so do the errors that they make.
    let floor = limit + (1 << 32);
    while b > floor && a % b > floor {
        let (quotient, remainder) = (a / b, a % b);
        let next = [0, 1].map(|i| rows[0][i] + quotient * rows[1][i]);
        if b - remainder < next[1] + rows[1][1] {
            break;
        }
        (a, b, steps, rows) = (b, remainder, steps + 1, [rows[1], next]);
    }
    (steps, rows)
}

/// (a, b) = (p a - q b, s b - r a), which are known to fit and not to be negative.
fn combine([[p, q], [r, s]]: [[u64; 2]; 2], a: &mut [u64], b: &mut [u64]) {
    let times = |x: u64, y: u64| (u128::from(x) * u128::from(y)) as i128;
    let (mut first, mut second) = (0, 0);
    for (a, b) in a.iter_mut().zip(b) {
        first = (first >> 64) + times(p, *a) - times(q, *b);
        second = (second >> 64) + times(s, *b) - times(r, *a);
        (*a, *b) = (first as u64, second as u64);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec::Vec;

    fn by_division(mut a: Signed, mut b: Signed, limit: &Signed) -> (Signed, Signed) {
        while b > *limit {
            (b, a) = (a % &b, b);
        }
        (a, b)
    }

    quickcheck::quickcheck! {
        fn the_shortcut_stops_where_plain_division_does(a: Vec<u64>, b: Vec<u64>) -> bool {
            let b = Signed::new(false, b);
            let a = Signed::new(false, a) + &b;
            let limit = a.isqrt();
            remainders_around(&a, &b, limit.limbs()) == by_division(a, b, &limit)
        }

        fn the_gcd_is_that_of_plain_division(a: Vec<u64>, b: Vec<u64>, common: u128) -> bool {
            let [a, b] = [a, b].map(|limbs| Signed::new(false, limbs) * Signed::of(&common));
            gcd(&a, &b) == by_division(a, b, &Signed::default()).0
        }
    }
}
