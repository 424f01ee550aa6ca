//! Sieving: each prime adds its logarithm to the cells of the values that it divides.
//!
//! Long primes go over the whole interval once. The short ones, which make most of
//! the sums, then go over one block at a time, while it is in the first-level cache.

use super::base::{Base, column};
use super::candidate::{Examiner, Relation};
use super::family::Family;
use super::lanes::{self, LANES, Lanes};
use super::logarithm::rounded_log;
use super::polynomial::Polynomials;
use crate::toolbox::factor::quadratic::tuning::{BLOCK, CELLS_PER_PRIME, Sizes};
use crate::watch::{Cancelled, Watch};
use core::ops::Range;

/// From here a prime hits a block so seldom that starting it there costs more than cache misses.
const SHORT_PRIME_BOUND: u32 = 6000;

/// The cells past the end, which take the sums that miss. That costs less than a branch, and with
/// many of them no sum waits for another.
const SPILL: usize = 64;

/// The scratch that a family of so many terms takes: runs of lanes, and bytes.
pub(super) const fn scratch_len(sizes: &Sizes, terms: usize) -> (usize, usize) {
    ((4 + terms) * sizes.primes / LANES, sizes.primes + sizes.cells + SPILL)
}

/// Gives `take` the relations of a family, until it answers that it has enough.
#[inline]
pub(super) fn sieve_family(
    base: &Base<'_>,
    family: &Family,
    (mut columns, bytes): (&mut [Lanes], &mut [u8]),
    watch: &mut Watch,
    take: &mut dyn FnMut(&Relation) -> bool,
) -> Result<(), Cancelled> {
    let Sizes { primes: count, cells: len, unsieved, .. } = base.sizes;
    let primes = base.primes.as_flattened();
    let (logs, cells) = bytes.split_at_mut(count);
    // The primes of k and of a have not two roots, and add nothing.
    for ((log, &p), &root) in logs.iter_mut().zip(primes).zip(base.roots.as_flattened()) {
        *log = if root == 0 { 0 } else { rounded_log(p) };
    }
    family.indices().iter().for_each(|&index| logs[usize::from(index)] = 0);

    let block = len.min(BLOCK);
    let short_runs = base.primes.partition_point(|run| run[0] < SHORT_PRIME_BOUND);
    let short = short_runs * LANES;
    let long = primes.partition_point(|&p| (p as usize) < len).max(short);
    let mut in_block = [column(&mut columns, short_runs), column(&mut columns, short_runs)];
    let mut polynomials = Polynomials::new(base, family, &mut columns, watch)?;
    let examiner = Examiner::new(base, family, logs);
    loop {
        base.spend(len + CELLS_PER_PRIME * count, watch)?;
        let cells = &mut cells[..len + SPILL];
        cells.fill(examiner.empty_cell);
        strike(cells, primes, &polynomials.places, logs, short..long);
        strike_once(cells, &polynomials.places, logs, long..count);
        for (copy, places) in in_block.iter_mut().zip(&polynomials.places) {
            copy.copy_from_slice(&places[..short_runs]);
        }
        for start in (0..len).step_by(block) {
            if start > 0 {
                lanes::shift(&mut in_block, base.block_rests, false, base.primes);
            }
            let cells = &mut cells[start..][..block + SPILL];
            let mut next = [0; SPILL];
            next.copy_from_slice(&cells[block..]);
            strike(cells, primes, &in_block, logs, unsieved..short);
            cells[block..].copy_from_slice(&next);
            if examiner.scan(&polynomials, start, &cells[..block], take) {
                return Ok(());
            }
        }
        if !polynomials.advance() {
            return Ok(());
        }
    }
}

/// Sieves by a range of the primes. How often a loop runs depends on the prime alone, and changes
/// seldom from one to the next, so that it is predicted.
#[inline(never)]
fn strike(
    cells: &mut [u8],
    primes: &[u32],
    places: &[&mut [Lanes]; 2],
    logs: &[u8],
    range: Range<usize>,
) {
    let len = cells.len() - SPILL;
    let [first, second] = places.each_ref().map(|places| &places.as_flattened()[range.clone()]);
    let columns = primes[range.clone()].iter().zip(&logs[range]).zip(first).zip(second);
    for (i, (((&p, &log), &first), &second)) in columns.enumerate() {
        let (p, first, second) = (p as usize, first as usize, second as usize);
        let mut rest = &mut cells[..len];
        while rest.len() >= p {
            let (period, later) = rest.split_at_mut(p);
            period[first] = period[first].wrapping_add(log);
            period[second] = period[second].wrapping_add(log);
            rest = later;
        }
        let (done, spill) = (len - rest.len(), len + i % SPILL);
        for place in [first, second] {
            let cell = &mut cells[(done + place).min(spill)];
            *cell = cell.wrapping_add(log);
        }
    }
}

/// The same for primes that are longer than the interval, and so mostly miss it.
#[inline(never)]
fn strike_once(cells: &mut [u8], places: &[&mut [Lanes]; 2], logs: &[u8], range: Range<usize>) {
    let len = cells.len() - SPILL;
    let [first, second] = places.each_ref().map(|places| &places.as_flattened()[range.clone()]);
    for (i, ((&log, &first), &second)) in logs[range].iter().zip(first).zip(second).enumerate() {
        for place in [first, second] {
            let cell = &mut cells[(place as usize).min(len + i % SPILL)];
            *cell = cell.wrapping_add(log);
        }
    }
}
