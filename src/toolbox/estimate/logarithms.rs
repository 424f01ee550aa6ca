//! The logarithm, which `core` lacks, and the functions of it that follow the primes.

use core::f64::consts::LN_2;

const EULER_GAMMA: f64 = 0.577_215_664_901_532_9;

/// The natural logarithm of `x` >= 1, to within two units of its last place.
#[inline]
pub(super) fn ln(x: f64) -> f64 {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    /// The ratio is below 1/3, and 9^-18 is lost in rounding.
    const TERMS: u32 = 18;

    let twos = (x.to_bits() - 1f64.to_bits()) >> FRACTION_BITS;
    let rest = f64::from_bits(x.to_bits() - (twos << FRACTION_BITS));
    // ln(rest) = 2 atanh(ratio)
    let ratio = (rest - 1.0) / (rest + 1.0);
    let series = (0..TERMS).rfold(0.0, |sum, k| sum * ratio * ratio + 1.0 / f64::from(2 * k + 1));
    twos as f64 * LN_2 + 2.0 * ratio * series
}

/// li(e^t) for t from 1 to 45: gamma + ln(t) + the sum of t^k / (k k!).
///
/// No term is negative, and there are under 120, so the sum is off by under 2^-45 of itself. An
/// error in t adds as much as that error, which is under 2^-46. Rounding one way doubles both.
#[inline]
pub(super) fn li_of_exp(t: f64) -> f64 {
    let (mut sum, mut power, mut k) = (EULER_GAMMA + ln(t), t, 1.0);
    while power > sum * f64::EPSILON {
        sum += power / k;
        k += 1.0;
        power *= t / k;
    }
    sum
}

/// Riemann's R(x), the sum of mu(k) li(x^(1/k)) / k, for x above e^7. Further terms add about 1.
#[inline]
pub(super) fn riemann(x: f64) -> f64 {
    let log = ln(x);
    [1.0, -2.0, -3.0, -5.0, 6.0, -7.0].iter().map(|k: &f64| li_of_exp(log / k.abs()) / k).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_logarithm_is_that_of_the_standard_library() {
        for x in (0..4400).map(|k| 1.01f64.powi(k)).chain([2.0, u64::MAX as f64]) {
            assert!((ln(x) - x.ln()).abs() <= 3.0 * f64::EPSILON * x.ln(), "{x}");
        }
    }

    /// The values are PARI's `-real(eint1(-log(x)))`.
    #[test]
    fn li_is_well_within_the_margin_for_rounding() {
        for (x, li) in [(1e4, 1_246.137_215_899_388), (1e19, 2.340_576_673_762_223_8e17)] {
            assert!((li_of_exp(ln(x)) / li - 1.0).abs() < super::super::ROUNDING / 100.0, "{x}");
        }
    }
}
