//! Numbers that random bytes never spell: proven primes, and composites that pass for primes.

use super::input::Input;
use super::int::Int;
use super::oracle::wide::{self, one};
use super::oracle::word::{self, SMALL_PRIMES};
use arbitrary::Unstructured;
use num_bigint::BigUint;
use primekit::{HardInput, U512, Uint};
use std::path::Path;
use std::sync::LazyLock;

/// Every strong pseudoprime to 2, 3 and 5 below 2^64: the only composites that can show a wrong
/// entry among `is_prime`'s fourth bases.
pub static PSEUDOPRIMES_TO_2_3_5: LazyLock<Vec<u64>> = LazyLock::new(|| {
    let folders = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().take(2);
    let mut paths = folders.map(|folder| folder.join("examples/base-tables/pseudoprimes.bin"));
    let bytes = paths.find_map(|path| std::fs::read(path).ok()).expect("no pseudoprimes.bin");
    // The count, and then the gaps, in LEB128.
    let gaps = bytes.split_inclusive(|&byte| byte < 0x80).skip(1);
    let mut n = 0;
    let next = |gap: &[u8]| {
        n += gap.iter().rfold(0, |high, &byte| high << 7 | u64::from(byte & 0x7f));
        n
    };
    gaps.map(next).collect()
});

/// One of the library's own hard inputs, of up to `bits` bits. Only the oracle says what it is.
pub fn hard<T: Uint>(input: &mut Input, bits: u64) -> T {
    let bytes = [(); 2].map(|()| input.word().to_le_bytes());
    HardInput::with_max_bits(bits as u32, &mut Unstructured::new(bytes.as_flattened())).unwrap().0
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

/// A word that is a prime, a pseudoprime, a power, an edge or anything, of about `bits` bits.
pub fn any_word(input: &mut Input, bits: u64) -> u64 {
    match input.below(8) {
        0 | 1 if bits > 1 => word_prime(input, bits),
        2..6 => hard(input, bits),
        _ => input.limb() >> (64 - bits),
    }
}

/// A composite of over 64 bits that passes some tests, and has at most `most` bits, from 128 up.
pub fn wide_composite(input: &mut Input, most: u64) -> BigUint {
    loop {
        let n = if input.one_in(4) {
            let bits = input.within(20..=most / 2);
            let p = prime(input, bits);
            if input.one_in(2) { &p * &p } else { p * prime(input, bits) }
        } else {
            hard::<U512>(input, most).big()
        };
        if (65..=most).contains(&n.bits()) && n.bit(0) && !wide::seems_prime(&n) {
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
