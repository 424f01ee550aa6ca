use super::*;

/// The widths are those at which each was measured to be the quicker on a Zen 1 and a Skylake-SP.
#[test]
fn each_family_leaves_the_lanes_where_adx_is_quicker() {
    let lanes_win = |cost: Cost, (limbs, digits)| {
        cost.cycles(digits) < 4 * super::super::adx::COST.cycles(limbs)
    };
    let lengths = [(4, 9), (8, 18), (16, 37), (32, 74), (64, 152)];
    assert_eq!(lengths.map(|l| lanes_win(COST_ON_EARLY_AMD, l)), [true, true, false, false, false]);
    assert_eq!(lengths.map(|l| lanes_win(COST_ON_INTEL, l)), [true, true, true, true, false]);
    assert_eq!(lengths.map(|l| lanes_win(COST, l)), [true; 5]);
}
