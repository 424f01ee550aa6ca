//! Numbers from a fuzzer's bytes that a wrong test of primality gets wrong.

mod lists;

use super::{is_prime, is_probable_prime};
use crate::montgomery::Uint;
use crate::uint::Integer;
use arbitrary::{Arbitrary, Result, Unstructured};

/// A number that is hard for a test of primality, for your own fuzz targets. Needs the `arbitrary`
/// feature.
///
/// Random bytes never spell a pseudoprime, and coverage cannot lead a fuzzer to one. This gives
/// strong and Lucas pseudoprimes, Carmichael numbers, powers of primes, the bound of each published
/// base set, primes beside powers of two, and the neighbours of such numbers. It makes no promise
/// of which are prime. Which bytes give which value may change between releases.
///
/// ```
/// use arbitrary::Unstructured;
/// use primekit::{HardInput, is_prime, is_probable_prime};
///
/// let HardInput::<u64>(n) = Unstructured::new(b"bytes from a fuzzer").arbitrary()?;
/// assert_eq!(is_probable_prime(&n), is_prime(n));
/// # Ok::<(), arbitrary::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct HardInput<T>(pub T);

impl<'a, T: Uint> Arbitrary<'a> for HardInput<T> {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> Result<Self> {
        Self::with_max_bits(T::BITS, bytes)
    }

    fn size_hint(_depth: usize) -> (usize, Option<usize>) {
        (1, Some(32))
    }
}

impl<T: Uint> HardInput<T> {
    /// One below 2^`max_bits`, for a test that takes less than the whole type.
    ///
    /// # Errors
    /// None today: bytes that have run out read as zeros.
    ///
    /// ```
    /// # use {arbitrary::Unstructured, primekit::HardInput};
    /// let HardInput::<u64>(n) = HardInput::with_max_bits(53, &mut Unstructured::new(b"bytes"))?;
    /// assert!(n < 1 << 53);
    /// # Ok::<(), arbitrary::Error>(())
    /// ```
    pub fn with_max_bits(max_bits: u32, bytes: &mut Unstructured) -> Result<Self> {
        let (most, kind) = (max_bits.min(T::BITS), bytes.arbitrary::<u8>()?);
        let max = if most == 0 { T::ZERO } else { T::MAX >> (T::BITS - most) };
        let n = match kind % 8 {
            _ if most < 8 => None,
            0..3 => listed(max, bytes)?,
            3 | 4 => related_product(length(most.min(120), bytes)?, bytes)?.try_cast(),
            5 => prime_power(most, bytes)?,
            6 => prime_at_an_edge(length(most.min(128), bytes)?, bytes)?.try_cast(),
            // With a prime exponent 2^e - 1 passes base 2, as each 2^(2^e) + 1 does.
            _ => match length(most, bytes)? {
                bits if bits.is_power_of_two() && bits < most => Some(T::ONE << bits | T::ONE),
                bits => prime_up_to(bits.into()).try_cast().map(|e: u32| max >> (most - e)),
            },
        };
        // One in eight is moved by up to 4 either way.
        let step = T::small(u64::from(kind / 8 % 4 + 1));
        let moved = |n: T| match kind / 32 {
            7 if kind % 2 == 0 => n.checked_add(step),
            7 => n.checked_sub(step),
            _ => Some(n),
        };
        let n = n.and_then(moved).filter(|&n| n <= max);
        Ok(Self(n.unwrap_or(T::small(kind.into()) & max)))
    }
}

/// From 8 to `most`. One in four is the most, and one in four fills a 32-bit word.
#[inline]
fn length(most: u32, bytes: &mut Unstructured) -> Result<u32> {
    let (choice, bits) = (bytes.arbitrary::<u8>()?, bytes.int_in_range(8..=most)?);
    Ok([most, bits.next_multiple_of(32).min(most), bits, bits][usize::from(choice % 4)])
}

fn listed<T: Uint>(max: T, bytes: &mut Unstructured) -> Result<Option<T>> {
    fn choose<T: Uint>(list: &[impl Integer], max: T, place: u8) -> Option<T> {
        let fitting = list.partition_point(|n| n.try_cast().is_some_and(|n: T| n <= max));
        list[usize::from(place).checked_rem(fitting)?].try_cast()
    }
    let (kind, place) = bytes.arbitrary::<(u8, u8)>()?;
    let of_kind = match lists::KINDS.get(usize::from(kind) % (lists::KINDS.len() + 1)) {
        Some(list) => choose(list, max, place),
        None => choose(&lists::WIDE, max, place),
    };
    Ok(of_kind.or_else(|| choose(lists::KINDS[0], max, place)))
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

/// A composite of about `bits` bits, up to 120, whose prime factors are of one of those forms.
#[inline]
fn related_product(bits: u32, bytes: &mut Unstructured) -> Result<u128> {
    let (choice, a, b) = bytes.arbitrary::<(u8, u8, u8)>()?;
    // Most pseudoprimes are (am + 1)(bm + 1), and the smaller ab is, the more bases they pass.
    let pair =
        [(2 * u64::from((a / 32) >> (a % 4)) + 2, 1), (2 * u64::from(b >> (a / 4 % 8)) + 4, 1)];
    let forms = if bits <= 64 && choice >= 128 { &pair } else { FORMS[usize::from(choice % 16)] };
    let scale: u64 = forms.iter().map(|&(a, _)| a).product();
    let size = of_length(bits, bytes)? / u128::from(scale);
    let start = match forms.len() {
        2 => size.isqrt() as u64,
        _ => (0..=bits / 3)
            .rfold(0, |m, place| m | u64::from(u128::from(m | 1 << place).pow(3) <= size) << place),
    };
    let at = |m: u64| forms.iter().map(move |&(a, b)| (a * m).wrapping_add_signed(b));
    // A bit for each class of m mod 105 that makes a factor a multiple of 3, 5 or 7.
    let multiples = |p: u64| {
        let of_p = (p..2 * p).filter(|&m| at(m).any(|factor| factor % p == 0));
        of_p.fold(0, |classes, m| classes | ((u128::MAX >> 23) / ((1 << p) - 1)) << (m - p))
    };
    let struck = multiples(3) | multiples(5) | multiples(7);
    let mut candidates = (2..=start).rev().filter(|m| struck >> (m % 105) & 1 == 0);
    Ok(at(candidates.find(|&m| at(m).all(is_prime)).unwrap_or(2)).map(u128::from).product())
}

fn prime_power<T: Uint>(most: u32, bytes: &mut Unstructured) -> Result<Option<T>> {
    let exponent = *bytes.choose(&[2, 2, 2, 3, 4, 5])?;
    let bits = (length(most, bytes)? / exponent).clamp(2, 128);
    Ok(prime_up_to(of_length(bits, bytes)?).try_cast().and_then(|p: T| p.checked_pow(exponent)))
}

/// A prime of `bits` bits at the top or the bottom of that length, or with n - 1 or n + 1 a multiple
/// of a high power of two.
#[inline]
fn prime_at_an_edge(bits: u32, bytes: &mut Unstructured) -> Result<u128> {
    let (shape, skipped) = bytes.arbitrary::<(u8, u8)>()?;
    let (top, step) = (u128::MAX >> (128 - bits), 1 << (u32::from(shape / 4) % (bits - 6) + 1));
    let term = |k: u128| match shape % 4 {
        0 => top.checked_sub(2 * k),
        1 => (top / 2 + 2).checked_add(2 * k),
        2 => top.checked_sub(k * step),
        _ => top.checked_sub((k + 1) * step - 2),
    };
    // Half of the searches start at the very edge.
    let mut terms = (skipped.saturating_sub(127).into()..).map_while(term);
    Ok(terms.find(is_probable_prime).unwrap_or(top))
}

/// Any value of exactly `bits` bits. With no bytes it is the greatest.
#[inline]
fn of_length(bits: u32, bytes: &mut Unstructured) -> Result<u128> {
    Ok((!(u128::from(bytes.arbitrary::<u64>()?) << 63) | 1 << 127) >> (128 - bits))
}

#[inline]
fn prime_up_to(n: u128) -> u128 {
    (2..=n).rfind(is_probable_prime).unwrap_or(2)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primality::tests::{passes_base, vectors};
    use crate::uint::U;
    use chacha20::ChaCha8Rng;
    use rand_core::{Rng, SeedableRng};
    use std::collections::BTreeSet;

    fn draws<T: Uint>(max_bits: u32, count: usize) -> BTreeSet<T> {
        let (mut rng, mut bytes) = (ChaCha8Rng::seed_from_u64(1), [0; 32]);
        let draw = |len: usize| {
            rng.fill_bytes(&mut bytes);
            let bytes = &mut Unstructured::new(&bytes[..len % 33]);
            HardInput::with_max_bits(max_bits, bytes).unwrap().0
        };
        (0..count).map(draw).collect()
    }

    #[test]
    fn a_few_thousand_words_hold_each_kind() {
        let words = draws::<u64>(64, 6000);
        // Bounds of base sets (OEIS A014233, and Jaeschke's), and the primes beside 2^32 and 2^64.
        let bounds = [2047, 1_373_653, 25_326_001, 4_759_123_141, 3_825_123_056_546_413_051];
        let edges = [(1 << 32) - 5, (1 << 61) - 1, u64::MAX - 58, 4_294_967_291 * 4_294_967_291];
        bounds.iter().chain(&edges).for_each(|n| assert!(words.contains(n), "{n}"));

        let unlisted = |&&n: &&u64| !lists::KINDS.iter().any(|list| list.contains(&n.into()));
        let count = |test: &dyn Fn(u64) -> bool| {
            words.iter().filter(unlisted).filter(|&&n| n > 1 && n % 2 == 1 && test(n)).count()
        };
        let carmichael = vectors!(u64, "carmichael_below_2p32.txt");
        assert!(count(&|n| carmichael.contains(&n)) > 0);
        assert!(count(&|n| !is_prime(n) && passes_base(&n, 2u8)) > 50);
        assert!(count(&|n| n.isqrt().pow(2) == n && is_prime(n.isqrt())) > 100);
        assert!(count(&|n| is_prime(n) && (n - 1).trailing_zeros() > 20) > 20);
    }

    #[test]
    fn each_limit_is_kept_and_reached() {
        for bits in (0..=20).chain([31, 32, 33, 64, 65, 127, 128, 129, 521, 576, 577]) {
            let longest = draws::<U<9>>(bits, 200).last().unwrap().bits();
            assert!((bits - bits / 8 - bits.min(1)..=bits.min(576)).contains(&longest), "{bits}");
        }
        assert_eq!(draws::<u32>(64, 200).last().unwrap().ilog2(), 31);
        assert!(lists::KINDS.iter().all(|list| list.is_sorted()) && lists::WIDE.is_sorted());
    }
}
