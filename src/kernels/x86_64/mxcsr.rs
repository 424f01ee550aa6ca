//! The register that says how this thread's vector unit rounds.

use crate::kernels::rounds_to_nearest;
use core::arch::asm;

/// Both bits are clear for rounding to nearest.
const ROUNDING: u32 = 3 << 13;

/// While it lives, floats round to nearest. Make one for a product at a time, so that no callback
/// runs under it, and let the operands and results lie in memory, which orders them after the switch.
pub(in crate::kernels) struct ToNearest {
    /// The caller's mode, if it is another.
    saved: Option<u32>,
}

impl ToNearest {
    #[inline(always)]
    pub(in crate::kernels) fn new() -> Self {
        // Reading the register would take longer than the two sums that show the mode.
        Self { saved: (!rounds_to_nearest()).then(|| replace(ROUNDING, 0)) }
    }
}

impl Drop for ToNearest {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(saved) = self.saved {
            replace(ROUNDING, saved);
        }
    }
}

/// Sets the bits of `mask` to `bits`, and gives what they were.
#[cold]
#[inline]
fn replace(mask: u32, bits: u32) -> u32 {
    let mut register = 0u32;
    // SAFETY: each instruction touches just `register`, and the second sets no reserved bit. Outside
    // tests it sets the mode that Rust assumes, or puts back the one that the caller had chosen.
    unsafe {
        asm!("stmxcsr [{}]", in(reg) &raw mut register, options(nostack));
        asm!("ldmxcsr [{}]", in(reg) &(register & !mask | bits), options(nostack));
    }
    register & mask
}

/// A mode as a host may leave it: a way of rounding, with or without flushing to zero.
#[cfg(test)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FloatMode(u32);

#[cfg(test)]
impl FloatMode {
    /// Flushing results, and taking subnormal operands for zero.
    const FLUSHING: u32 = 1 << 15 | 1 << 6;
    pub(crate) const DEFAULT: Self = Self(0);

    pub(crate) fn all() -> impl Iterator<Item = Self> + Clone {
        (0..4).flat_map(|way| [0, Self::FLUSHING].map(|flushing| Self(way << 13 | flushing)))
    }

    /// Gives the mode before.
    pub(crate) fn set(self) -> Self {
        Self(replace(ROUNDING | Self::FLUSHING, self.0))
    }
}

#[test]
fn the_sums_tell_rounding_to_nearest_from_each_other_way() {
    for mode in FloatMode::all() {
        mode.set();
        let before = rounds_to_nearest();
        let within = (ToNearest::new(), rounds_to_nearest()).1;
        assert_eq!(FloatMode::DEFAULT.set(), mode);
        assert_eq!([before, within], [mode.0 & ROUNDING == 0, true]);
    }
}
