//! What runs a whole power or ladder in place of the row kernels: lanes, or a kernel for chains.
//!
//! It works on slices, so there is one copy for all widths.

use super::chains::{ChainKernel, Chains, TABLE_ENTRIES};
use super::lanes::{Lane, Lanes, Task};
use super::{MAX_LANES, RowChoice, Rows, chain_kernel};
use crate::target::SMALL_DEVICE;
use crate::uint::Integer;
use crate::uint::limbs::windows::{sliding_window, sliding_windows};
use crate::uint::limbs::{self};
use crate::watch::{Cancelled, Watch};

/// A shorter power does not repay a chain's inverse of the modulus and its conversions.
const LEAST_CHAIN_STEPS: u32 = 64;

#[derive(Clone, Copy)]
pub(crate) struct Runner {
    unit: Unit,
    /// How many numbers go at once.
    pub(crate) count: usize,
    /// Its R is 2 to this power.
    pub(crate) radix_bits: u32,
}

#[derive(Clone, Copy)]
enum Unit {
    Lanes(Lanes),
    Chains { kernel: &'static dyn ChainKernel, bits: u32 },
}

/// What a [`Runner`] is to do.
#[derive(Clone, Copy)]
pub(crate) enum Work {
    /// So many powers.
    Powers(usize),
    /// One Lucas ladder.
    Ladder,
}

impl Runner {
    /// What costs least for the first batch of `work`, with so many `steps` mod a `T` of `bits`
    /// bits, if it beats the rows.
    #[inline(never)]
    pub(crate) fn cheapest<T: Integer>(work: Work, bits: u32, steps: u32) -> Option<Self> {
        if const { SMALL_DEVICE } {
            return None;
        }
        let (limbs, long) = (bits.div_ceil(64) as usize, None);
        // Only the types that can gain from transforms link them.
        #[cfg(feature = "alloc")]
        let long = {
            use super::halving::{HALVED_LIMBS, is_for};
            if const { is_for::<T>() } && limbs > HALVED_LIMBS {
                Some(&super::product::Transforms as _)
            } else {
                long
            }
        };
        Self::against(work, bits, steps, RowChoice::<T>::new(limbs).get(limbs), long)
    }

    #[inline]
    fn against(
        work: Work,
        bits: u32,
        steps: u32,
        rows: &dyn Rows,
        long: Option<&'static dyn ChainKernel>,
    ) -> Option<Self> {
        // Costs are for a step of one chain.
        let (mut least, mut best) = (rows.cycles(bits.div_ceil(64) as usize)?, None);
        let (total, counts): (_, &[usize]) = match work {
            Work::Powers(total) if total == 0 || steps == 0 => return None,
            Work::Powers(total) => (total, &[1, 2, 4]),
            Work::Ladder => (2, &[2]),
        };
        let mut offer = |unit, count: usize, radix_bits, cycles: u64| {
            let cycles = cycles / count.min(total) as u64;
            if cycles < least {
                (least, best) = (cycles, Some(Self { unit, count, radix_bits }));
            }
        };
        if let (Work::Powers(2..), Some(lanes)) = (work, Lanes::for_public(bits, rows)) {
            offer(Unit::Lanes(lanes), lanes.count(), lanes.radix_bits(), lanes.cycles());
        }
        for kernel in &[chain_kernel(), long] {
            let Some(kernel) = kernel.filter(|_| steps >= LEAST_CHAIN_STEPS) else { continue };
            for &count in counts {
                if let Some(plan) = kernel.plan(bits, count) {
                    // A ladder has no squares of its own, which would save an eighth.
                    let extra = if let Work::Ladder = work { plan.cycles / 8 } else { 0 };
                    offer(
                        Unit::Chains { kernel, bits },
                        count,
                        plan.radix_bits,
                        plan.cycles + extra,
                    );
                }
            }
        }
        best
    }

    /// `kernel`, whatever it costs.
    #[cfg(test)]
    pub(crate) fn on(kernel: &'static dyn ChainKernel, bits: u32, count: usize) -> Option<Self> {
        let radix_bits = kernel.plan(bits, count)?.radix_bits;
        Some(Self { unit: Unit::Chains { kernel, bits }, count, radix_bits })
    }

    /// Raises the first [`count`](Self::count) of `lanes` to their powers. They are public.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn raise(
        &self,
        task: Task,
        lanes: &mut [Lane; MAX_LANES],
        watch: &mut Watch,
    ) -> Result<(), Cancelled> {
        match (self.unit, task) {
            (Unit::Lanes(unit), _) => unit.run(task, lanes, watch),
            (_, Task::PowersOfTwo { exponent_bits }) => {
                self.on_chains(lanes, 2, &mut |chains, _, lanes| {
                    (0..exponent_bits).rev().try_for_each(|place| {
                        let bits = lanes.iter().rev().map(|lane| bit(lane.exponent, place));
                        chains.square(bits.fold(0, |mask, bit| mask << 1 | bit as u32));
                        watch.worked(lanes.len() as u64, lanes[0].modulus.len())
                    })
                })
            }
            _ => self.on_chains(lanes, TABLE_ENTRIES, &mut |chains, table, lanes| {
                raise_bases(chains, table, lanes, watch)
            }),
        }
    }

    /// Takes the first two `lanes` from 2 and P to V(k) and V(k + 1), for their exponent k and Q = 1.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn climb(
        &self,
        lanes: &mut [Lane; MAX_LANES],
        watch: &mut Watch,
    ) -> Result<(), Cancelled> {
        self.on_chains(lanes, 2, &mut |chains, table, lanes| {
            // The term that is squared loses 2, and the other P.
            let words = chains.numbers().len();
            for bit in [1, 0] {
                chains.set(bit, lanes[0].value);
                chains.set(1 - bit, lanes[1].value);
                table[bit * words..][..words].copy_from_slice(chains.numbers());
            }
            (0..limbs::bits(lanes[0].exponent)).rev().try_for_each(|place| {
                let bit = bit(lanes[0].exponent, place);
                chains.climb(bit, &table[bit * words..][..words]);
                watch.worked(2, lanes[0].modulus.len())
            })
        })
    }

    /// Moves the values of `lanes` into chains, runs `steps`, and moves them back with their scale.
    #[inline(never)]
    fn on_chains(&self, lanes: &mut [Lane], entries: usize, steps: Steps) -> Result<(), Cancelled> {
        let Unit::Chains { kernel, bits } = self.unit else { unreachable!("lanes have no chains") };
        let (lanes, mut moduli, mut outcome) = (&mut lanes[..self.count], [&[][..]; 4], Ok(()));
        for (modulus, lane) in moduli.iter_mut().zip(&*lanes) {
            *modulus = lane.modulus;
        }
        kernel.run(bits, &moduli[..self.count], entries, &mut |chains, table| {
            lanes.iter().enumerate().for_each(|(i, lane)| chains.set(i, lane.value));
            outcome = steps(chains, table, lanes);
            let results = &mut table[..chains.numbers().len()];
            results.copy_from_slice(chains.numbers());
            lanes.iter().enumerate().for_each(|(i, lane)| chains.set(i, lane.scale));
            chains.mul(results);
            for (i, lane) in lanes.iter_mut().enumerate() {
                chains.get(i, lane.value, lane.modulus);
            }
        });
        outcome
    }
}

type Steps<'a> = &'a mut dyn FnMut(&mut dyn Chains, &mut [u64], &[Lane]) -> Result<(), Cancelled>;

fn bit(exponent: &[u64], place: u32) -> usize {
    (limbs::limb(exponent, place as usize / 64) >> (place % 64) & 1) as usize
}

/// By sliding windows, on a table of odd powers.
#[inline]
fn raise_bases(
    chains: &mut dyn Chains,
    table: &mut [u64],
    lanes: &[Lane],
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    let (words, exponent) = (chains.numbers().len(), lanes[0].exponent);
    let width = sliding_window(limbs::bits(exponent)).min((table.len() / words).ilog2() + 1);
    let table = &mut table[..words << (width - 1)];
    table[..words].copy_from_slice(chains.numbers());
    // The square waits in the last entry, until that is due.
    let last = table.len() - words;
    for start in (words..table.len()).step_by(words) {
        if start == words {
            chains.square(0);
            table[last..].copy_from_slice(chains.numbers());
        }
        chains.mul(&table[if start == words { 0 } else { last }..][..words]);
        table[start..][..words].copy_from_slice(chains.numbers());
    }

    for (step, window) in sliding_windows(exponent, width).enumerate() {
        let entry = window.entry.map(|entry| &table[entry * words..][..words]);
        if let (0, Some(first)) = (step, entry) {
            chains.numbers().copy_from_slice(first);
            continue;
        }
        for _ in 0..window.squarings {
            chains.square(0);
            watch.worked(lanes.len() as u64, lanes[0].modulus.len())?;
        }
        if let Some(entry) = entry {
            chains.mul(entry);
        }
    }
    Ok(())
}
