use super::*;

/// Multiples of `p` and their neighbours, at each length and with extreme digits.
fn near_multiples(p: u16) -> impl Iterator<Item = u64> {
    let patterns = [u64::MAX, 0xffff_0000_ffff_0000, 0x9e37_79b9_7f4a_7c15, 1 << 63];
    let values = (0..64).flat_map(move |shift| patterns.map(|pattern| pattern >> shift));
    let multiples = values.map(move |n| n - n % u64::from(p));
    multiples.flat_map(|n| [n.saturating_sub(1), n, n.saturating_add(1)])
}

fn any_divides(primes: &[u16], n: u64) -> bool {
    primes.iter().any(|&p| n.is_multiple_of(p.into()))
}

#[test]
fn each_lane_finds_just_the_multiples_of_its_prime() {
    for (lane, &p) in ODD_PRIMES[TINY_ODD..][..LANES].iter().enumerate() {
        for n in near_multiples(p) {
            assert_eq!(
                RECIPROCALS.any_divides::<4>(n as u128, lane..lane + 1),
                any_divides(&[p], n),
                "{n} {p}"
            );
            if n >> 32 == 0 {
                assert_eq!(
                    RECIPROCALS.any_divides::<2>(n as u128, lane..lane + 1),
                    any_divides(&[p], n),
                    "{n} {p}"
                );
            }
        }
    }
}

#[test]
fn a_double_word_is_divided_by_the_first_primes() {
    let primes = &ODD_PRIMES[..LANE_PRIMES_128[0] + LANE_PRIMES_128[1]];
    for &p in primes {
        // 2^64 - 59 is prime.
        let multiples =
            [u128::MAX - u128::MAX % u128::from(p), u128::from(p) * u128::from(u64::MAX - 58)];
        for n in multiples.into_iter().flat_map(|n| (0..8).map(move |gap| n - gap)) {
            let expected = primes.iter().chain(&[2]).any(|&p| n.is_multiple_of(p.into()));
            assert_eq!(double_word_has_factor(n), expected, "{n}");
        }
    }
}

#[test]
fn the_fours_find_just_the_multiples_of_their_primes() {
    for (i, &p) in ODD_PRIMES[..4 * FOURS.len()].iter().enumerate() {
        for (n, count) in near_multiples(p).zip(core::iter::repeat(i / 4 + 1)) {
            let ((low, high), expected) =
                (word::halves(n), any_divides(&ODD_PRIMES[..4 * count], n));
            assert_eq!(by_fours(low, Some(high), count), expected, "{n}");
            assert!(high > 0 || by_fours(low, None, count) == expected, "{n}");
        }
    }
}

#[test]
fn the_tables_of_is_prime_take_under_8_kib() {
    use super::super::{FOURTH_BASES, ONLY_BASES};
    let trial =
        size_of_val(&LISTED) + 16 * TINY_ODD + size_of_val(RECIPROCALS).max(size_of_val(&FOURS));
    // The published sets, and the powers of 3 and 5.
    let others = 8 * 31 + 8 * 2 * 16;
    assert!(trial + size_of_val(&ONLY_BASES) + size_of_val(&FOURTH_BASES) + others < 8192);
}
