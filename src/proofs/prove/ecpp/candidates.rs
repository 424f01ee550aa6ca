//! The links of one level that may lead to a prime, and the tests of their q.
//!
//! Base 2 alone is enough. A composite that passes is found out when its own level finds no
//! square roots or no curve, and the search then backs out.

use super::link::Link;
use crate::kernels::lanes::SPREAD_BITS;
use crate::montgomery::Uint;
use crate::primality::batch::{base_two_mask_watched, best_batch};
use crate::primality::is_prime;
use crate::toolbox::pool::ThreadPool;
use crate::uint::narrow;
use crate::uint::{Signed, U32768};
use crate::watch::{Cancelled, Watch};
use alloc::{vec, vec::Vec};
use core::ops::ControlFlow::{Break, Continue};

struct Candidate {
    link: Link,
    /// What the link saves, less what its step costs, in powers mod n.
    merit: i32,
    /// Whether q is a probable prime, once it has been tested.
    passes: Option<bool>,
}

/// The best first, and of equals the oldest.
#[derive(Default)]
pub(super) struct Candidates(Vec<Candidate>);

impl Candidates {
    pub(super) fn extend(&mut self, links: impl IntoIterator<Item = (Link, i32)>) {
        self.0.extend(links.into_iter().map(|(link, merit)| Candidate {
            link,
            merit,
            passes: None,
        }));
        self.0.sort_by_key(|candidate| -candidate.merit);
    }

    /// Takes the best link whose q is a probable prime, if it has at least this merit. How many
    /// others are tested on the way depends on the threads and the CPU, but the link does not.
    pub(super) fn take_best(
        &mut self,
        least: i32,
        pool: ThreadPool,
        watch: &mut Watch,
    ) -> Result<Option<Link>, Cancelled> {
        while let Some(best) = self.0.first().filter(|best| best.merit >= least) {
            if best.passes == Some(true) {
                return Ok(Some(self.0.remove(0).link));
            }
            let (batches, mut verdicts) = (self.batches(least), Vec::new());
            let test_batch = |index: usize, watch: &mut Watch| {
                let numbers = batches[index].iter().map(|&place| &self.0[place].link.q);
                let passed = pass_mask(&Vec::from_iter(numbers), watch)?;
                Ok(if passed == 0 { Continue(passed) } else { Break(passed) })
            };
            pool.each(batches.len(), watch, &test_batch, &mut |index, passed: u32, _| {
                verdicts
                    .extend((0..).zip(&batches[index]).map(|(i, &at)| (at, passed >> i & 1 == 1)));
            })?;
            for (place, passes) in verdicts {
                self.0[place].passes = Some(passes);
            }
            self.0.retain(|candidate| candidate.passes != Some(false));
        }
        Ok(None)
    }

    /// The places of the untested links that have this merit and would beat the best prime, in
    /// batches that can share lanes. Poorer links fill lanes that would be idle.
    #[inline(never)]
    fn batches(&self, least: i32) -> Vec<Vec<usize>> {
        let untested = self.0.iter().take_while(|candidate| candidate.passes.is_none()).count();
        let bits = |place: usize| self.0[place].link.q.bits();
        let size = narrow!(U32768, &self.0[0].link.q, |q| batch_size(q));
        let (mut batches, mut is_taken) = (Vec::new(), vec![false; untested]);
        for leader in (0..untested).take_while(|&place| self.0[place].merit >= least) {
            if is_taken[leader] {
                continue;
            }
            let (mut batch, mut shortest, mut longest) = (Vec::new(), bits(leader), bits(leader));
            for (place, is_taken) in is_taken.iter_mut().enumerate().skip(leader) {
                let (low, high) = (shortest.min(bits(place)), longest.max(bits(place)));
                if !*is_taken && high - low <= SPREAD_BITS {
                    (*is_taken, shortest, longest) = (true, low, high);
                    batch.push(place);
                    if batch.len() == size {
                        break;
                    }
                }
            }
            batches.push(batch);
        }
        batches
    }
}

fn batch_size<T: Uint>(q: &T) -> usize {
    best_batch::<T>(q.bits())
}

/// Whether an odd `q` above 1 is a probable prime, or below 2^64 a prime.
pub(super) fn passes(q: &Signed, watch: &mut Watch) -> Result<bool, Cancelled> {
    Ok(pass_mask(&[q], watch)? == 1)
}

/// The same for a batch, as a bit for each.
fn pass_mask(numbers: &[&Signed], watch: &mut Watch) -> Result<u32, Cancelled> {
    #[inline(never)]
    fn in_type_of<T: Uint>(
        _: &T,
        numbers: &[&Signed],
        watch: &mut Watch,
    ) -> Result<u32, Cancelled> {
        base_two_mask_watched(&Vec::from_iter(numbers.iter().map(|q| q.cast::<T>())), watch)
    }
    let Some(&largest) = numbers.iter().max() else { return Ok(0) };
    let passed = narrow!(U32768, largest, |largest| in_type_of(largest, numbers, watch))?;
    let is_prime = |i: &usize| passed >> i & 1 == 1 && numbers[*i].to().is_none_or(is_prime);
    Ok((0..numbers.len()).filter(is_prime).map(|i| 1 << i).sum())
}
