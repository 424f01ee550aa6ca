//! How a kernel states its speed.

/// The time of a step of a modular power on d digits: `per_pair` d^2 + `per_digit` d + `fixed`.
///
/// The unit is a hundredth of a cycle, fitted on a Zen 4 unless a kernel says otherwise. Only the
/// ratios between kernels count, and no answer depends on them.
/// `benches/peers/run growth` shows whether the cheapest is also the quickest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cost {
    pub(super) per_pair: u32,
    pub(super) per_digit: u32,
    pub(super) fixed: u32,
}

impl Cost {
    #[allow(dead_code, reason = "a target may have no kernel whose cost follows another's")]
    pub(super) const fn scaled(self, percent: u32) -> Self {
        Self {
            per_pair: self.per_pair * percent / 100,
            per_digit: self.per_digit * percent / 100,
            fixed: self.fixed * percent / 100,
        }
    }

    /// In whole cycles.
    pub(super) const fn cycles(self, digits: u32) -> u64 {
        let digits = digits as u64;
        ((self.per_pair as u64 * digits + self.per_digit as u64) * digits + self.fixed as u64) / 100
    }
}
