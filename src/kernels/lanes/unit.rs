//! The choice of a vector unit, and of its digits.

use super::lane::{Lane, Task};
use super::power::Job;
use crate::kernels::{MAX_LANES, Rows, SecretRows, VectorUnit};
use crate::watch::{Cancelled, Watch};

/// The lanes' R is at least 16n.
pub(super) const SPARE_BITS: u32 = 4;
/// A column takes this many products for each digit: two in a doubled square, one in its reduction.
const TERMS: u32 = 3;

/// A vector unit, set up for moduli of one length.
#[derive(Clone, Copy)]
pub(crate) struct Lanes {
    pub(super) unit: VectorUnit,
    pub(super) digit_bits: u32,
    pub(super) digits: u32,
    /// The fewest powers that are quicker in lanes than one by one.
    fewest: usize,
    pub(super) cycles_a_lane: u64,
}

impl Lanes {
    /// The quickest unit for moduli of this length, if it beats `rows`.
    pub(crate) fn for_public(bits: u32, rows: &dyn Rows) -> Option<Self> {
        Self::quickest(bits, rows, false)
    }

    /// The same among the kernels that hide secrets.
    #[inline]
    pub(crate) fn for_secrets(bits: u32) -> Option<Self> {
        Self::quickest(bits, &*SecretRows::new(bits.div_ceil(64) as usize), true)
    }

    #[inline(never)]
    fn quickest(bits: u32, rows: &dyn Rows, is_secret: bool) -> Option<Self> {
        let (row_cycles, mut best) = (rows.cycles(bits.div_ceil(64) as usize)?, None::<Self>);
        for unit in VectorUnit::usable().filter(|unit| !is_secret || unit.spec().hides_secrets) {
            let least = best.map_or(row_cycles, |best| best.cycles_a_lane);
            best =
                Self::on(unit, bits, row_cycles).filter(|new| new.cycles_a_lane < least).or(best);
        }
        best
    }

    /// `unit` for moduli of this length, if it can take them, against rows of this speed.
    #[inline(never)]
    pub(crate) fn on(unit: VectorUnit, bits: u32, row_cycles: u64) -> Option<Self> {
        let spec = unit.spec();
        let digit_bits =
            spec.digit_bits(bits + SPARE_BITS, TERMS).filter(|_| bits <= spec.max_bits)?;
        let digits = (bits + SPARE_BITS).div_ceil(digit_bits);
        let cycles = spec.cycles(digits);
        let (fewest, cycles_a_lane) =
            ((cycles / row_cycles) as usize + 1, cycles / spec.lanes as u64);
        Some(Self { unit, digit_bits, digits, fewest, cycles_a_lane })
    }

    /// How many powers go at once.
    pub(crate) fn count(&self) -> usize {
        self.unit.spec().lanes
    }

    /// For a step of all the powers.
    #[inline]
    pub(crate) fn cycles(&self) -> u64 {
        self.cycles_a_lane * self.count() as u64
    }

    /// Whether so many powers should go as one batch.
    #[inline]
    pub(crate) fn takes_all(&self, total: usize) -> bool {
        (self.fewest..=self.count()).contains(&total)
    }

    /// The lanes' R is 2 to this power.
    pub(crate) fn radix_bits(&self) -> u32 {
        self.digits * self.digit_bits
    }

    /// Raises the first [`count`](Self::count) of `lanes` to their powers.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn run(
        &self,
        task: Task,
        lanes: &mut [Lane; MAX_LANES],
        watch: &mut Watch,
    ) -> Result<(), Cancelled> {
        let (digit_bits, digits) = (self.digit_bits, self.digits as usize);
        self.unit.run(Job { task, lanes, watch, digit_bits, digits })
    }
}
