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
