//! Squares: exact ones, and the Jacobi symbol (a/n) for odd n (Cohen, Algorithm 1.4.10).

use super::{Integer, limbs};

/// The root of `n`, if `n` is a square.
pub(crate) fn exact_square_root<T: Integer>(n: &T) -> Option<T> {
    const SQUARES_MOD_64: u64 = {
        let (mut set, mut x) = (0, 0);
        while x < 64 {
            set |= 1 << (x * x % 64);
            x += 1;
        }
        set
    };
    if SQUARES_MOD_64 >> (n.low() % 64) & 1 == 0 {
        return None;
    }
    let root = n.isqrt();
    (root * root == *n).then_some(root)
}

/// Whether taking `twos` twos out of the top flips the sign: (2/n) = -1 for n = 3 or 5 mod 8.
#[inline]
pub(crate) const fn twos_flip(twos: u32, n: u64) -> bool {
    twos % 2 == 1 && matches!(n % 8, 3 | 5)
}

/// Whether turning (a/n) over flips the sign: it does when both are 3 mod 4.
#[inline]
pub(crate) const fn reciprocity_flips(a: u64, n: u64) -> bool {
    a & n & 2 != 0
}

/// (a/n) for a word on top and an odd `n` of any length.
#[inline]
pub(crate) const fn jacobi_of_word(mut a: u64, n: &[u64]) -> i8 {
    let (mut n, mut negative) = (limbs::trim(n), false);
    let mut word = [0];
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        negative ^= twos_flip(twos, n[0]) ^ reciprocity_flips(a, n[0]);
        let remainder = if n.len() == 1 { n[0] % a } else { limbs::remainder(n, a) };
        (word[0], a) = (a, remainder);
        n = &word;
    }
    match n {
        [1] if negative => -1,
        [1] => 1,
        _ => 0,
    }
}

/// (a/n) for a signed word on top and an odd `n`.
pub(crate) fn jacobi_of_signed(a: i64, n: &impl Integer) -> i8 {
    let symbol = n.with_limbs(|n| jacobi_of_word(a.unsigned_abs(), n));
    if a < 0 && n.low() % 4 == 3 { -symbol } else { symbol }
}

/// (a/n) for an odd `n`. It steps at full width only until the top fits a word.
#[inline(never)]
pub(crate) fn jacobi_odd<T: Integer>(mut a: T, mut n: T) -> i8 {
    let mut negative = false;
    while a.bits() > 64 {
        let twos = a.trailing_zeros();
        a = a >> twos;
        negative ^= twos_flip(twos, n.low()) ^ reciprocity_flips(a.low(), n.low());
        (a, n) = (n % a, a);
    }
    let symbol = n.with_limbs(|n| jacobi_of_word(a.low(), n));
    if negative { -symbol } else { symbol }
}
