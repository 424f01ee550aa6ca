//! How many Miller-Rabin rounds keep a search's chance of a composite below 2^-128.
//!
//! Let u(k, t) be the chance that a uniform odd number of k bits is composite and passes t random
//! rounds. It is at most 4^-t (Rabin 1980), and far less for large k (Damgård, Landrock and
//! Pomerance 1993). Both counts below follow from it.

const ERROR_BITS: u32 = 128;

/// For independent draws from all the odd numbers of `bits` bits.
///
/// The search ends on a composite with a chance of at most u over the share of primes, and that
/// share is above 2.87 / `bits` (the same paper).
#[inline]
pub(super) fn for_any_odd(bits: u32) -> u32 {
    least_rounds(bits, ERROR_BITS + ceil_log2(u64::from(bits * 7 / 20 + 1)))
}

/// For any search that looks at no more than `tries` numbers of `bits` bits, each of which is
/// uniform in a set of at least 2^`set_bits` odd ones.
///
/// The chances of the tries add up, so they need not be independent: consecutive terms from a random
/// start will do. A set with a share s of the odd numbers raises u by at most 1 / s. However small
/// it is, Rabin's bound still holds for each try.
#[inline]
pub(super) fn for_tries(bits: u32, set_bits: u32, tries: u64) -> u32 {
    let each = ERROR_BITS + ceil_log2(tries);
    least_rounds(bits, each + bits.saturating_sub(2 + set_bits)).min(each.div_ceil(2))
}

#[inline]
fn ceil_log2(n: u64) -> u32 {
    n.next_power_of_two().trailing_zeros()
}

/// The least t for which u(k, t) is shown to be at most 2^-`wanted`.
#[inline]
fn least_rounds(k: u32, wanted: u32) -> u32 {
    let worst_case = wanted.div_ceil(2);
    (1..worst_case.min(ERROR_BITS)).find(|&t| is_enough(k, t, wanted)).unwrap_or(worst_case)
}

/// The paper's bound, as FIPS 186-5 uses it: for any M from 3 to 2 sqrt(k - 1) - 1,
///
/// u(k, t) <= 2^(-Mt) + 8 (pi^2 - 6) / 3 * (the sum of 2^(m - (m - 1) t - j - (k - 1) / j) over
/// 3 <= m <= M and 2 <= j <= m).
///
/// Each term is rounded up, to a whole number of units of 2^-(`wanted` + 16).
#[inline]
fn is_enough(k: u32, t: u32, wanted: u32) -> bool {
    const WHOLE: u32 = 1 << 16;
    let units = |halvings: u32| 1u32 << (wanted + 16).saturating_sub(halvings).min(17);
    let mut sum = 0;
    for m in (3..).take_while(|m| (m + 1) * (m + 1) <= 4 * (k - 1)) {
        for j in 2..=m {
            // The constant is below 10.5.
            sum += (21 * units((m - 1) * t + j + (k - 1) / j - m)).div_ceil(2);
            if sum > WHOLE {
                return false;
            }
        }
        if sum + units(m * t) <= WHOLE {
            return true;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;
    use core::f64::consts::{LN_2, PI};

    /// The binary logarithm of the bound on u(k, t), with nothing rounded.
    fn log_u(k: u32, t: u32) -> f64 {
        let (k, t, mut sum, mut least) = (f64::from(k), f64::from(t), 0.0, 1f64);
        for m in 3..=(2.0 * (k - 1.0).sqrt() - 1.0) as u32 {
            let term = |j: f64| (f64::from(m) * (1.0 - t) + t - j - (k - 1.0) / j).exp2();
            sum += (2..=m).map(f64::from).map(term).sum::<f64>();
            least = least.min((-f64::from(m) * t).exp2() + 8.0 * (PI * PI - 6.0) / 3.0 * sum);
        }
        least.log2().min(-2.0 * t)
    }

    /// The standard's p(k, t).
    fn log_p(k: u32, t: u32) -> f64 {
        log_u(k, t) + (2.00743 * LN_2 * f64::from(k) / 4.0).log2()
    }

    #[test]
    fn the_formula_gives_table_b1_of_fips_186_5() {
        let least = |k, error: f64| (1..).find(|&t| log_p(k, t) <= -error).unwrap();
        assert_eq!([least(1024, 100.0), least(1536, 100.0), least(2048, 100.0)], [4, 3, 2]);
        assert_eq!([least(1024, 112.0), least(1536, 128.0), least(2048, 144.0)], [5, 4, 4]);
    }

    #[test]
    fn each_count_meets_its_bound_and_two_fewer_would_not() {
        for k in (65..600).chain((600..=32_768).step_by(509)) {
            let t = for_any_odd(k);
            assert!(log_p(k, t) < -128.0 && (t <= 2 || log_p(k, t - 2) > -128.0), "{k}");
            for (sparsity, tries) in [(0, 512 * k), (3, 20 * k), (40, u32::MAX), (k - 2, 128)] {
                let t = for_tries(k, k - 2 - sparsity, tries.into());
                let log_error = |t| {
                    let each = (log_u(k, t) + f64::from(sparsity)).min(-2.0 * f64::from(t));
                    each + f64::from(tries).log2()
                };
                assert!(log_error(t) <= -128.0, "{k} {sparsity}");
                assert!(t <= 2 || sparsity > 40 || log_error(t - 2) > -128.0, "{k} {sparsity}");
            }
        }
        let public = |k| for_tries(k, k - 3, 512 * u64::from(k));
        assert_eq!(
            [256, 1024, 2048].map(|k| (for_any_odd(k), public(k))),
            [(27, 33), (6, 7), (3, 4)]
        );
        assert_eq!([128, 256, 384, 512].map(for_any_odd), [48, 27, 16, 12]);
    }
}
