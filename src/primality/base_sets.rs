//! The published sets of bases on which Miller-Rabin is a proof. `check` rests on these alone.

/// The first 13 primes decide every number below this, and the first 12 those below [`PSI_12`].
/// Each bound is itself a composite that passes (Sorenson and Webster 2017).
pub(super) const PSI_13: u128 = 3_317_044_064_679_887_385_961_981;
const PSI_12: u128 = 318_665_857_834_031_151_167_461;

/// The first primes, as many as decide an `n` below [`PSI_13`].
#[inline]
pub(super) fn first_primes(n: u128) -> &'static [u128] {
    &[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41][..if n < PSI_12 { 12 } else { 13 }]
}

/// The smallest published set that decides a word.
///
/// Each range ends just below the first composite that passes its set. The sets are those of
/// Jaeschke (2, 7, 61), Sinclair (the seven), and the records of Izykowski, Panasiuk and Worley.
#[inline(always)]
#[rustfmt::skip]
pub(super) const fn base_set(n: u64) -> &'static [u64] {
    match n {
        585_226_005_592_931_977.. => &[2, 325, 9375, 28178, 450775, 9780504, 1795265022],
        7_999_252_175_582_851.. => &[
            2, 123635709730000, 9233062284813009, 43835965440333360, 761179012939631437,
            1263739024124850375,
        ],
        55_245_642_489_451.. => &[
            2, 4130806001517, 149795463772692060, 186635894390467037, 3967304179347715805,
        ],
        350_269_456_337.. => &[2, 141889084524735, 1199124725622454117, 11096072698276303650],
        4_759_123_141.. => &[4230279247111683200, 14694767155120705706, 16641139526367750375],
        1_050_535_501.. => &[2, 7, 61],
        341_531.. => &[336781006125, 9639812373923155],
        _ => &[9345883071009581737],
    }
}
