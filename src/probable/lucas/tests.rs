use super::*;
use num_integer::gcd;

/// (a/n) from its definition: Euler's criterion, by repeated products, for each prime of n.
fn symbol(a: u64, n: u64) -> i64 {
    let Some(p) = (3..=n).find(|&p| n.is_multiple_of(p)) else { return 1 };
    let power = (0..p / 2).fold(1, |power, _| power * a % p);
    symbol(a, n / p) * if power == p - 1 { -1 } else { power as i64 }
}

#[test]
fn the_parameter_is_the_first_that_fits_unless_a_factor_comes_first() {
    let mut tabled = 0;
    for n in (3..3000u64).step_by(2).filter(|n| n.isqrt().pow(2) != *n) {
        let expected = (3..).find_map(|p: u64| match (p * p - 4, symbol(p * p - 4, n)) {
            (_, -1) => Some(Ok(p)),
            (d, 0) if d % n != 0 => Some(Err(gcd(d, n))),
            _ => None,
        });
        assert_eq!(Some(parameter(&n)), expected, "{n}");
        assert_eq!(Some(untabled_parameter(&n)), expected, "{n}");
        if let Some(Ok(p @ ..=11)) = expected.filter(|_| gcd(n, TABLED_PERIOD) == 1) {
            assert_eq!(tabled_parameter(n as u32), Some(p), "{n}");
            tabled += 1;
        }
    }
    assert!(tabled > 500);
}

#[test]
fn wide_ladders_pass_primes_and_fail_composites_on_each_path() {
    use crate::montgomery::Wide;
    use crate::uint::U;
    crate::montgomery::tests::on_each_path(|path| {
        // 2^1024 - 105 and 2^1279 - 1 are prime. The first has a long ladder, the second none.
        let (first, second) = (U::<20>::ONE << 1024, U::<20>::ONE << 1279);
        for (power, less, is_prime) in [(first, 105, true), (first, 107, false), (second, 1, true)]
        {
            let n = power - U::from_u64(less);
            let passes = |p| unwatched(|watch| passes_extra_strong(&Wide::new(&n), p, watch));
            assert_eq!(passes(parameter(&n).unwrap()), is_prime, "{path}, {less}");
        }
    });
}

#[test]
fn a_wide_number_is_not_mistaken_for_its_low_limb() {
    assert_eq!(parameter(&((5u128 << 64) + 5)), Err(5));
}
