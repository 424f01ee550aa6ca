//! Moving numbers into lanes, raising them to powers there, and moving them back.

use super::{Lane, Task};
use super::{fold::FoldingRing, product::LaneRing};
use crate::kernels::{MAX_LANES, Simd, SimdJob};
use crate::uint::limbs::windows::{digits, fixed_window, sliding_window, sliding_windows};
use crate::uint::limbs::{self, modular, secret, word};
use crate::watch::{Cancelled, Watch};

pub(super) struct Job<'a, 'l, 'w> {
    pub(super) task: Task<'a>,
    pub(super) lanes: &'a mut [Lane<'l>; MAX_LANES],
    pub(super) watch: &'a mut Watch<'w>,
    pub(super) digit_bits: u32,
    pub(super) digits: usize,
}

/// The most stack that lanes take where a smaller table can make up for it. It holds 8 entries at
/// 4096 bits, and leaves the callers scratch in a thread of 128 KiB.
pub(crate) const STACK_BYTES: usize = 68 << 10;
/// The sizes of the lanes' scratch, in vectors. The second and third are that budget in vectors of 64
/// and 32 bytes, and the last holds the longest modulus in the narrowest digits.
const SCRATCH_VECTORS: [usize; 5] = [256, 1088, 2176, 4352, 12_610];
/// The modulus, two for the columns, the power and the inverse of the base.
const WORKING_NUMBERS: usize = 5;
/// The entries that a table of powers should have, and the fewest that it must have.
const TABLE_ENTRIES: (usize, usize) = (16, 4);

impl SimdJob for Job<'_, '_, '_> {
    type Output = Result<(), Cancelled>;

    /// Takes the least scratch that holds a full table, or the most that the budget allows. Only a
    /// modulus that is too long for that goes past the budget.
    fn run<S: Simd>(mut self, simd: S) -> Self::Output {
        let (wanted, needed) = match self.task {
            Task::PowersOfTwo { .. } => (1, 1),
            Task::PublicBases => TABLE_ENTRIES,
            // One more holds the entry that is looked up.
            Task::SecretBases { .. } => (TABLE_ENTRIES.0 + 1, TABLE_ENTRIES.1 + 1),
        };
        let vectors = |entries: usize| (WORKING_NUMBERS + entries) * self.digits;
        let budget = STACK_BYTES / size_of::<S::Vector>();
        match vectors(wanted).min(budget).max(vectors(needed)) {
            scratch if scratch <= SCRATCH_VECTORS[0] => {
                self.run_on_stack::<S, { SCRATCH_VECTORS[0] }>(simd)
            }
            scratch if scratch <= SCRATCH_VECTORS[1] => {
                self.run_on_stack::<S, { SCRATCH_VECTORS[1] }>(simd)
            }
            scratch if scratch <= SCRATCH_VECTORS[2] => {
                self.run_on_stack::<S, { SCRATCH_VECTORS[2] }>(simd)
            }
            scratch if scratch <= SCRATCH_VECTORS[3] => {
                self.run_on_stack::<S, { SCRATCH_VECTORS[3] }>(simd)
            }
            _ => self.run_on_stack::<S, { SCRATCH_VECTORS[4] }>(simd),
        }
    }
}

impl Job<'_, '_, '_> {
    #[inline(never)]
    fn run_on_stack<S: Simd, const VECTORS: usize>(&mut self, simd: S) -> Result<(), Cancelled> {
        let mut scratch = [simd.splat(0); VECTORS];
        let outcome = self.run_in(simd, &mut scratch);
        if !matches!(self.task, Task::PublicBases) {
            secret::overwrite(&mut scratch, simd.splat(0));
            secret::wipe_stack();
        }
        outcome
    }

    #[inline(never)]
    fn run_in<S: Simd>(&mut self, simd: S, scratch: &mut [S::Vector]) -> Result<(), Cancelled> {
        let (modulus, rest) = scratch.split_at_mut(self.digits);
        let (columns, rest) = rest.split_at_mut(2 * self.digits);
        let (power, rest) = rest.split_at_mut(self.digits);
        let (over_base, table) = rest.split_at_mut(self.digits);

        self.load(simd, modulus, |lane| lane.modulus);
        self.load(simd, power, |lane| lane.value);
        let neg_inverse = simd.pack(neg_inverses(self.lanes));
        let ring = LaneRing { simd, digit_bits: self.digit_bits, modulus, neg_inverse, columns };
        let ring = &mut FoldingRing::new(ring, over_base);

        match self.task {
            Task::PowersOfTwo { exponent_bits } => self.raise_two(ring, power, exponent_bits)?,
            Task::PublicBases => self.raise_public_bases(ring, power, table)?,
            Task::SecretBases { exponent_bits, one } => {
                let (operand, table) = table.split_at_mut(self.digits);
                for (place, digit) in (0..).zip(&mut table[..self.digits]) {
                    let bits = limbs::bits_from(one, place * self.digit_bits);
                    *digit = simd.splat(bits & u64::MAX >> (64 - self.digit_bits));
                }
                self.raise_secret_bases(ring, power, operand, table, exponent_bits)?;
            }
        }
        let scale = &mut table[..self.digits];
        self.load(simd, scale, |lane| lane.scale);
        ring.mul(power, scale);
        for (i, lane) in self.lanes[..simd.spec().lanes].iter_mut().enumerate() {
            store(lane, &mut power.iter().map(|&digit| simd.unpack(digit)[i]), self.digit_bits);
        }
        Ok(())
    }

    /// A square for each bit, doubled in the lanes where the bit is set.
    fn raise_two<S: Simd>(
        &mut self,
        ring: &mut FoldingRing<S>,
        power: &mut [S::Vector],
        exponent_bits: u32,
    ) -> Result<(), Cancelled> {
        let simd = ring.ring.simd;
        for index in (0..exponent_bits.div_ceil(64)).rev() {
            let limbs = digit_of_each(self.lanes, |lane| lane.exponent, 64 * index, 64);
            let places = (exponent_bits - 64 * index).min(64);
            simd.enter(
                #[inline(always)]
                || {
                    let (inverted, one) = (simd.pack(limbs.map(|limb| !limb)), simd.splat(1));
                    for place in (0..places).rev() {
                        let is_clear = simd.and(simd.shr(inverted, simd.splat(place.into())), one);
                        ring.square(power, &simd.add(is_clear, simd.splat(u64::MAX)));
                    }
                },
            );
            self.watch.worked(places.into(), self.digits)?;
        }
        Ok(())
    }

    /// By sliding windows, on a table of odd powers.
    fn raise_public_bases<S: Simd>(
        &mut self,
        ring: &mut FoldingRing<S>,
        power: &mut [S::Vector],
        table: &mut [S::Vector],
    ) -> Result<(), Cancelled> {
        let (undoubled, len, exponent) =
            (ring.ring.simd.splat(0), self.digits, self.lanes[0].exponent);
        let width = sliding_window(limbs::bits(exponent)).min((table.len() / len).ilog2() + 1);
        table[..len].copy_from_slice(power);
        ring.square(power, &undoubled);
        fill_table(ring, &mut table[..len << (width - 1)], power);

        for (step, window) in sliding_windows(exponent, width).enumerate() {
            let entry = window.entry.map(|entry| &table[entry * len..][..len]);
            if let (0, Some(first)) = (step, entry) {
                power.copy_from_slice(first);
                continue;
            }
            for _ in 0..window.squarings {
                ring.square(power, &undoubled);
                self.watch.worked(1, len)?;
            }
            if let Some(entry) = entry {
                ring.mul(power, entry);
            }
        }
        Ok(())
    }

    /// By fixed windows. The first entry of `table` holds 1.
    fn raise_secret_bases<S: Simd>(
        &mut self,
        ring: &mut FoldingRing<S>,
        power: &mut [S::Vector],
        operand: &mut [S::Vector],
        table: &mut [S::Vector],
        exponent_bits: u32,
    ) -> Result<(), Cancelled> {
        let (simd, len) = (ring.ring.simd, self.digits);
        let width = fixed_window(exponent_bits).min((table.len() / len).ilog2());
        let table = &mut table[..len << width];
        fill_table(ring, table, power);

        power.copy_from_slice(&table[..len]);
        for digit in digits(self.lanes[0].exponent, exponent_bits, width) {
            for _ in 0..width {
                ring.square(power, &simd.splat(0));
            }
            look_up_secretly(simd, operand, table, digit);
            ring.mul(power, operand);
            self.watch.worked(u64::from(width) + 1, len)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn load<S: Simd>(
        &self,
        simd: S,
        out: &mut [S::Vector],
        number: for<'l> fn(&'l Lane) -> &'l [u64],
    ) {
        let lanes = &self.lanes[..simd.spec().lanes];
        for (place, out) in (0..).zip(out) {
            *out =
                simd.pack(digit_of_each(lanes, number, place * self.digit_bits, self.digit_bits));
        }
    }
}

/// The `width` bits from `start` up of one number of each lane.
#[inline(never)]
fn digit_of_each(
    lanes: &[Lane],
    number: for<'l> fn(&'l Lane) -> &'l [u64],
    start: u32,
    width: u32,
) -> [u64; MAX_LANES] {
    let mut digits = [0; MAX_LANES];
    for (digit, lane) in digits.iter_mut().zip(lanes) {
        *digit = limbs::bits_from(number(lane), start) & u64::MAX >> (64 - width);
    }
    digits
}

#[inline(never)]
fn neg_inverses(lanes: &[Lane]) -> [u64; MAX_LANES] {
    digit_of_each(lanes, |lane| lane.modulus, 0, 64).map(|low| word::inverse(low).wrapping_neg())
}

/// Leaves a value below 3n in `lane`, fully reduced. `digits` come least significant first.
#[inline(never)]
fn store(lane: &mut Lane, digits: &mut dyn Iterator<Item = u64>, digit_bits: u32) {
    let (mut pending, mut pending_bits) = (0u128, 0);
    let mut next_limb = || {
        while pending_bits < 64 {
            pending |= u128::from(digits.next().unwrap_or(0)) << pending_bits;
            pending_bits += digit_bits;
        }
        let limb = pending as u64;
        (pending, pending_bits) = (pending >> 64, pending_bits - 64);
        limb
    };
    lane.value.fill_with(&mut next_limb);
    let mut top = next_limb() & 3;
    for _ in 0..2 {
        // n goes back on if subtracting it borrows from the top too.
        let borrow = limbs::sub(lane.value, lane.modulus);
        let (rest, is_negative) = top.overflowing_sub(borrow.into());
        top = rest.wrapping_add(modular::add_if(lane.value, lane.modulus, is_negative).into());
    }
}

/// Makes each entry of `table` after the first the one before it times `ratio`.
#[inline(never)]
fn fill_table<S: Simd>(ring: &mut FoldingRing<S>, table: &mut [S::Vector], ratio: &[S::Vector]) {
    let len = ratio.len();
    for start in (len..table.len()).step_by(len) {
        table.copy_within(start - len..start, start);
        ring.mul(&mut table[start..start + len], ratio);
    }
}

/// Copies entry `index` of `table`, reading all entries alike.
fn look_up_secretly<S: Simd>(simd: S, out: &mut [S::Vector], table: &[S::Vector], index: usize) {
    simd.enter(
        #[inline(always)]
        || {
            out.fill(simd.splat(0));
            for (i, entry) in table.chunks_exact(out.len()).enumerate() {
                let mask = simd.splat(word::mask(i == index));
                for (digit, &candidate) in out.iter_mut().zip(entry) {
                    *digit = simd.add(*digit, simd.and(candidate, mask));
                }
            }
        },
    );
}
