//! Powers in vector lanes: several bases for one modulus, or base 2 for several moduli.
//!
//! It works on slices and on any [`Simd`](crate::kernels::Simd), so there is one copy for each unit.

mod fold;
pub(crate) mod numbers;
mod power;
pub(crate) mod product;
mod room;
mod short;
pub(crate) mod word;

use crate::kernels::{MAX_LANES, Rows, SecretRows, VectorUnit};
use crate::watch::{Cancelled, Watch};
use power::Job;

/// The lanes' R is at least 16n.
const SPARE_BITS: u32 = 4;
/// A column takes this many products for each digit: two in a doubled square, one in its reduction.
const TERMS: u32 = 3;

/// One power. An unused lane has empty slices.
#[derive(Default)]
pub(crate) struct Lane<'a> {
    pub(crate) modulus: &'a [u64],
    pub(crate) exponent: &'a [u64],
    /// Comes in the lanes' Montgomery form, and leaves as the plain power times `scale`, mod n.
    pub(crate) value: &'a mut [u64],
    pub(crate) scale: &'a [u64],
}

impl Lane<'_> {
    /// A batch in which no lane is used yet.
    pub(crate) fn batch() -> [Self; MAX_LANES] {
        Default::default()
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Task<'a> {
    /// Each lane has its own modulus and exponent, and its value comes as 1. It hides secrets.
    PowersOfTwo { exponent_bits: u32 },
    /// The lanes share a modulus and an exponent above 0, and each value is a base.
    PublicBases,
    /// The same for secrets. `one` is 1 in the lanes' form.
    SecretBases { exponent_bits: u32, one: &'a [u64] },
}

/// A vector unit, set up for moduli of one length.
#[derive(Clone, Copy)]
pub(crate) struct Lanes {
    unit: VectorUnit,
    digit_bits: u32,
    digits: u32,
    /// The fewest powers that are quicker in lanes than one by one.
    fewest: usize,
    cycles_a_lane: u64,
}

impl Lanes {
    /// The quickest unit for moduli of this length, if it beats `rows`.
    pub(crate) fn for_public(bits: u32, rows: &dyn Rows) -> Option<Self> {
        Self::quickest(bits, rows, false)
    }

    /// The same among the kernels that hide secrets.
    pub(crate) fn for_secrets(bits: u32) -> Option<Self> {
        Self::quickest(bits, &*SecretRows::new(bits.div_ceil(64) as usize), true)
    }

    #[inline(never)]
    fn quickest(bits: u32, rows: &dyn Rows, is_secret: bool) -> Option<Self> {
        let (row_cycles, mut best) = (rows.cycles(bits.div_ceil(64) as usize)?, None::<Self>);
        for unit in VectorUnit::usable().filter(|unit| !is_secret || unit.spec().hides_secrets) {
            if let Some(lanes) = Self::on(unit, bits, row_cycles)
                && lanes.cycles_a_lane < best.map_or(row_cycles, |best| best.cycles_a_lane)
            {
                best = Some(lanes);
            }
        }
        best
    }

    /// `unit` for moduli of this length, if it can take them, against rows of this speed.
    #[inline(never)]
    pub(super) fn on(unit: VectorUnit, bits: u32, row_cycles: u64) -> Option<Self> {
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
    pub(crate) fn cycles(&self) -> u64 {
        self.cycles_a_lane * self.count() as u64
    }

    /// Whether so many powers should go as one batch.
    pub(crate) fn takes_all(&self, total: usize) -> bool {
        (self.fewest..=self.count()).contains(&total)
    }

    /// The lanes' R is 2 to this power.
    pub(crate) fn radix_bits(&self) -> u32 {
        self.digits * self.digit_bits
    }

    /// Raises the first [`count`](Self::count) of `lanes` to their powers.
    #[inline(never)]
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
