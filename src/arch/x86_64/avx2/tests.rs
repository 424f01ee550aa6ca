use super::*;

/// The widths are those at which each was measured to be the quicker on a Zen 1.
#[test]
fn early_amd_cores_leave_the_lanes_from_1024_bits_and_others_do_not() {
	let lanes_win = |cost: Cost, (limbs, digits)| {
		cost.cycles(digits) < 4 * super::super::adx::COST.cycles(limbs)
	};
	let lengths = [(4, 9), (8, 18), (16, 37), (32, 74), (64, 152)];
	assert_eq!(lengths.map(|l| lanes_win(COST_ON_EARLY_AMD, l)), [true, true, false, false, false]);
	assert_eq!(lengths.map(|l| lanes_win(COST, l)), [true; 5]);
}
