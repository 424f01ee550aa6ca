//! Numbers that random bytes never spell: proven primes, and composites that pass for primes.

use super::input::Input;
use super::oracle::wide::{self, one};
use super::oracle::word::{self, SMALL_PRIMES};
use num_bigint::BigUint;
use std::path::Path;
use std::str::FromStr;
use std::sync::LazyLock;

/// Words at which a test changes its way, or that only one part of it gets right.
pub static HARD_WORDS: LazyLock<Vec<u64>> =
    LazyLock::new(|| list(include_str!("../lists/words.txt")));

/// Every strong pseudoprime to 2, 3 and 5 below 2^64: the only composites that can show a wrong
/// entry among `is_prime`'s fourth bases. Without that file, other hard composites stand in.
pub static PSEUDOPRIMES_TO_2_3_5: LazyLock<Vec<u64>> = LazyLock::new(|| {
    let folders = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().take(2);
    let mut paths = folders.map(|folder| folder.join("examples/base-tables/pseudoprimes.bin"));
    let Some(bytes) = paths.find_map(|path| std::fs::read(path).ok()) else {
        return HARD_WORDS.iter().copied().filter(|&n| !word::is_prime(n)).collect();
    };
    // The count, and then the gaps, in LEB128.
    let gaps = bytes.split_inclusive(|&byte| byte < 0x80).skip(1);
    let mut n = 0;
    let next = |gap: &[u8]| {
        n += gap.iter().rfold(0, |high, &byte| high << 7 | u64::from(byte & 0x7f));
        n
    };
    gaps.map(next).collect()
});

/// Composites above 2^64 that pass many bases, or a Lucas test.
pub static WIDE_PSEUDOPRIMES: LazyLock<Vec<BigUint>> =
    LazyLock::new(|| list(include_str!("../lists/wide.txt")));

fn list<T: FromStr<Err: std::fmt::Debug>>(text: &str) -> Vec<T> {
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    lines.flat_map(str::split_whitespace).map(|number| number.parse().unwrap()).collect()
}

/// A length of up to `most` bits. One in four is the most, and one in four fills its last limb.
pub fn favouring_full(input: &mut Input, least: u64, most: u64) -> u64 {
    let bits = input.within(least..=most);
    match input.below(4) {
        0 => most,
        1 => bits.next_multiple_of(if most > 64 { 64 } else { 32 }).min(most),
        _ => bits,
    }
}

/// A proven prime of about `bits` bits, from 2 to 64, and no more.
pub fn word_prime(input: &mut Input, bits: u64) -> u64 {
    let top = (input.limb() | 1 << 63) >> (64 - bits);
    if bits < 40 || input.one_in(8) {
        return word::prime_up_to(top);
    }
    // Its n - 1 is built from trial-divided primes, so that the proof needs no factoring.
    let twos = if input.one_in(4) { input.within(1..=bits - 16) } else { 1 };
    let (mut primes, mut step) = (vec![2], 1u64 << twos);
    while step <= top.isqrt() {
        let room = SMALL_PRIMES.partition_point(|&p| u64::from(p) <= (top / step) >> 14);
        primes.push(input.pick(&SMALL_PRIMES[..room]).into());
        step *= primes[primes.len() - 1];
    }
    let mut candidates = (1..top / step).rev().map(|k| k * step + 1);
    candidates.find(|&n| word::may_be_prime(n) && word::pocklington(n, &primes)).unwrap()
}

/// A proven prime of about `bits` bits, and no more. Its upper half is often extreme.
pub fn prime(input: &mut Input, bits: u64) -> BigUint {
    if bits <= 64 {
        return word_prime(input, bits).into();
    }
    let top = input.exactly(bits);
    let (mut primes, mut step) = (vec![BigUint::from(2u8)], BigUint::from(2u8));
    let (style, mut small) = (input.below(6), SMALL_PRIMES.iter().skip(1));
    while 2 * step.bits() < bits + 3 {
        let factor = match style {
            // Long chains of squares, and limbs of zeros.
            0 => {
                step <<= input.within(1..=bits / 4);
                continue;
            }
            // Every small number is a square, so the search for Lucas parameters is long.
            1 => (*small.next().unwrap()).into(),
            _ => prime(input, bits / 2 + 4 - step.bits()),
        };
        step *= &factor;
        primes.push(factor);
    }
    prime_one_mod(&step, &primes, &top)
}

/// The greatest prime below `top` that is 1 mod `step`, which is even, is made of `primes`, and is
/// above the square root of `top`.
pub fn prime_one_mod(step: &BigUint, primes: &[BigUint], top: &BigUint) -> BigUint {
    let mut n = (top - 1u8) / step * step + 1u8;
    while !(wide::is_rough(&n) && wide::pocklington(&n, primes)) {
        n -= step;
    }
    n
}

/// Factors am + b, as (a, b). Where all of a row are prime, up to a quarter of the bases hide their
/// product. Rows of three give Carmichael numbers, and the last two Lucas pseudoprimes.
const FORMS: [&[(u64, i64)]; 16] = [
    &[(2, 1), (4, 1)],
    &[(4, 3), (8, 5)],
    &[(8, 5), (16, 9)],
    &[(2, 1), (6, 1)],
    &[(4, 3), (12, 7)],
    &[(2, 1), (8, 1)],
    &[(2, 1), (10, 1)],
    &[(2, 1), (12, 1)],
    &[(2, 1), (14, 1)],
    &[(2, 1), (18, 1)],
    &[(4, 1), (6, 1)],
    &[(6, 1), (8, 1)],
    &[(6, 1), (12, 1), (18, 1)],
    &[(60, 43), (180, 127), (300, 211)],
    &[(6, -1), (6, 1)],
    &[(2, -1), (4, 1)],
];

/// The factors, each above 1 and likely prime, of a composite of about `bits` bits, up to 120.
pub fn related_factors(input: &mut Input, bits: u64) -> Vec<u64> {
    // Most pseudoprimes are (am + 1)(bm + 1), and the smaller ab is, the more bases they pass.
    let pair = [(2 * input.scaled(3) + 2, 1), (2 * input.scaled(7) + 4, 1)];
    let forms = if bits <= 64 && input.one_in(2) { &pair } else { input.pick(&FORMS) };
    let scale: f64 = forms.iter().map(|&(a, _)| a as f64).product();
    let size = 2f64.powi(bits as i32) * (1.0 - input.below(1 << 40) as f64 / 2f64.powi(41));
    let start = ((size / scale).powf(1.0 / forms.len() as f64) as u64).clamp(2, 1 << 59);
    let at = |m: u64| forms.iter().map(move |&(a, b)| (a * m).saturating_add_signed(b));
    let is_rough = |n: u64| n < 14 || [3, 5, 7, 11, 13].iter().all(|&p| !n.is_multiple_of(p));
    let found = (2..=start).rev().find(|&m| at(m).all(is_rough) && at(m).all(word::may_be_prime));
    at(found.unwrap_or(2)).collect()
}

/// A word that is a prime, a pseudoprime, a power, an edge or anything, of about `bits` bits.
pub fn any_word(input: &mut Input, bits: u64) -> u64 {
    let product = |factors: Vec<u64>| factors.into_iter().try_fold(1, u64::checked_mul);
    let n = match input.below(8) {
        0 | 1 => Some(word_prime(input, bits.max(2))),
        2 | 3 => product(related_factors(input, bits)),
        4 => {
            let exponent = input.within(2..=5);
            word_prime(input, (bits / exponent).max(2)).checked_pow(exponent as u32)
        }
        5 => Some(input.pick(&HARD_WORDS)),
        _ => None,
    };
    n.filter(|n| u64::from(n.ilog2()) < bits).unwrap_or_else(|| input.limb() >> (64 - bits))
}

/// A composite of over 64 bits that passes some tests, and has at most `most` bits, from 128 up.
pub fn wide_composite(input: &mut Input, most: u64) -> BigUint {
    loop {
        let n = match input.below(4) {
            0 | 1 => input.pick(&WIDE_PSEUDOPRIMES),
            2 => {
                let bits = input.within(66..=120);
                related_factors(input, bits).into_iter().product()
            }
            _ => {
                let bits = input.within(20..=most / 2);
                let p = prime(input, bits);
                if input.one_in(2) { &p * &p } else { p * prime(input, bits) }
            }
        };
        if (65..=most).contains(&n.bits()) {
            return n;
        }
    }
}

/// The value mod the odd `n` that is `pattern` in Montgomery form, for one of the likely radixes.
///
/// Entering that form scrambles a value, so only this brings extreme digits to a kernel.
pub fn before_montgomery(input: &mut Input, pattern: &BigUint, n: &BigUint) -> BigUint {
    let (digit, spare) =
        input.pick(&[(64, 0), (64, 0), (64, 0), (256, 0), (52, 4), (29, 4), (28, 4)]);
    let radix_bits = (n.bits() + spare).next_multiple_of(digit);
    wide::pow(&((n + one()) >> 1), &radix_bits.into(), n) * pattern % n
}
