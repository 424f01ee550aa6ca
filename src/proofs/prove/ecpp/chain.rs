//! The way from a probable prime down to a prime below 2^64, and back out of dead ends.
//!
//! The links that a level offers, and their order, depend on no timing, thread or CPU. So the links
//! taken so far are all that a checkpoint needs. If the search backs into a level that it knows
//! only from there, it starts that level afresh, and meets the dead ends of the first run again.

use super::candidates::passes;
use super::curves;
use super::level::{Level, Search};
use super::link::{Group, Link};
use crate::proofs::certificate::{Certificate, Kind, Verified};
use crate::proofs::poly::Obstacle;
use crate::proofs::prove::checkpoint::{CheckpointError, SharedCheckpoint};
use crate::proofs::prove::classical::{step_above, step_below};
use crate::proofs::prove::outcome::{GAVE_UP, NoProof, Proving};
use crate::proofs::prove::progress::{Stage, set_share_done};
use crate::uint::Signed;
use crate::watch::{Cancelled, Stop, Watch};
use alloc::{vec, vec::Vec};
use core::ops::ControlFlow::{Break, Continue};

/// The share of a proof's time that the descent takes. The curves take the rest.
const DESCENT_SHARE: f64 = 0.7;

/// A proof under way. Link i of the checkpoint leads from level i to level i + 1, and has step i.
pub(in crate::proofs::prove) struct Chain<'a, 'c> {
    search: Search<'a>,
    checkpoint: &'a SharedCheckpoint<'c>,
    levels: Vec<Level>,
    steps: Vec<Option<Verified>>,
}

impl<'a, 'c> Chain<'a, 'c> {
    /// Takes up the checkpoint of a probable prime above 2^64, after testing all that it claims.
    pub(in crate::proofs::prove) fn resume(
        search: Search<'a>,
        checkpoint: &'a SharedCheckpoint<'c>,
        watch: &mut Watch,
    ) -> Result<Self, NoProof<Signed>> {
        let saved = checkpoint.borrow();
        let links = &saved.links;
        if search.only_curves && links.iter().any(|link| !matches!(link.group, Group::Curve { .. }))
        {
            return Err(NoProof::Checkpoint(CheckpointError::NotOnlyCurves));
        }
        let levels: Vec<_> = saved.numbers().cloned().map(Level::new).collect();
        let check = |index: usize, watch: &mut Watch| {
            let (n, link) = (levels[index].n(), &links[index]);
            if !passes(&link.q, watch)? {
                return Ok(Break(Err(())));
            }
            let step = link.point.clone().map(|point| link.step_with(n, point).verified(watch));
            match step.transpose() {
                Ok(step) => Ok(Continue(Ok(step))),
                Err(stop) => stop.found().map(|_| Break(Err(()))),
            }
        };
        let (mut steps, mut wrong) = (Vec::from_iter(links.iter().map(|_| None)), Vec::new());
        if !links.is_empty() {
            Stage::Verifying.report(&saved.n, watch)?;
        }
        search.pool.each(links.len(), watch, &check, &mut |index, outcome, watch| {
            watch.status.bits = watch.status.bits.min(links[index].q.bits());
            outcome.map_or_else(|()| wrong.push(index), |step| steps[index] = step);
        })?;
        match wrong.into_iter().min() {
            Some(index) => Err(NoProof::Checkpoint(CheckpointError::WrongLink { link: index + 1 })),
            None => Ok(Self { search, checkpoint, levels, steps }),
        }
    }

    /// The certificate, all of which has passed the verifier.
    pub(in crate::proofs::prove) fn finish(mut self, watch: &mut Watch) -> Proving<Certificate> {
        loop {
            self.descend(watch)?;
            match self.find_steps(watch)? {
                None => break,
                Some((0, factor @ Obstacle::Factor(_))) => return Err(Stop::Found(factor)),
                // Mod a prime every link has a step, so the link that led to this one was bad.
                Some((index, _)) => self.give_up_link(index.saturating_sub(1)),
            }
        }
        let n = self.levels[0].n().clone();
        Stage::Verifying.report(&n, watch)?;
        Certificate::of_verified(n, self.steps.into_iter().flatten()).or(Err(GAVE_UP))
    }

    /// Goes down from the last level, depth first, until it reaches a prime below 2^64.
    fn descend(&mut self, watch: &mut Watch) -> Proving<()> {
        let first_bits = f64::from(self.levels[0].n().bits());
        while let Some(level) = self.levels.last_mut().filter(|level| level.n().bits() > 64) {
            // The time grows about as the fourth power of the length.
            let left = f64::from(level.n().bits()) / first_bits;
            set_share_done(DESCENT_SHARE * (1.0 - left * left * left * left), watch);
            if let Some(link) = level.next_link(&mut self.search, self.steps.is_empty(), watch)? {
                self.levels.push(Level::new(link.q.clone()));
                self.steps.push(None);
                self.checkpoint.borrow_mut().links.push(link);
            } else if let Some(last) = self.steps.len().checked_sub(1) {
                self.give_up_link(last);
            } else if level.is_composite() || !self.search.widen() {
                return Err(GAVE_UP);
            }
        }
        Ok(())
    }

    /// Drops a link, and all below it.
    fn give_up_link(&mut self, index: usize) {
        let links = &mut self.checkpoint.borrow_mut().links;
        self.levels[index].avoid(links[index].q.clone());
        links.truncate(index);
        self.steps.truncate(index);
        self.levels.truncate(index + 1);
    }

    /// Finds the steps that are missing, or else the first link that has none, and why.
    fn find_steps(
        &mut self,
        watch: &mut Watch,
    ) -> Result<Option<(usize, Obstacle<Signed>)>, Cancelled> {
        let Self { search, checkpoint, levels, steps } = self;
        let (levels, links) = (&*levels, checkpoint.borrow().links.clone());
        let missing: Vec<_> = (0..links.len()).filter(|&index| steps[index].is_none()).collect();
        show_steps(levels, steps, watch);
        watch.report()?;

        let find = |task: usize, watch: &mut Watch| match step(
            &levels[missing[task]],
            &links[missing[task]],
            watch,
        ) {
            Ok(step) => Ok(Continue(Ok(step))),
            Err(stop) => stop.found().map(|obstacle| Break(Err(obstacle))),
        };
        let mut failures = vec![];
        search.pool.each(missing.len(), watch, &find, &mut |task, outcome, watch| {
            let index = missing[task];
            match outcome {
                Ok(step) => {
                    if let Kind::Curve { point, .. } = step.kind() {
                        checkpoint.borrow_mut().links[index].point = Some(point.clone());
                    }
                    steps[index] = Some(step);
                    show_steps(levels, steps, watch);
                }
                Err(obstacle) => failures.push((index, obstacle)),
            }
        })?;
        Ok(failures.into_iter().min_by_key(|&(index, _)| index))
    }
}

/// Sets the status by the steps that are missing. Each takes time as the cube of its length.
fn show_steps(levels: &[Level], steps: &[Option<Verified>], watch: &mut Watch) {
    let (mut all, mut left, mut longest) = (0, 0, 64);
    for (bits, step) in levels.iter().map(|level| level.n().bits()).zip(steps) {
        let work = u64::from(bits).pow(3);
        all += work;
        if step.is_none() {
            (left, longest) = (left + work, longest.max(bits));
        }
    }
    (watch.status.stage, watch.status.bits) = (Stage::FindingCurves as u8, longest);
    set_share_done(1.0 - (1.0 - DESCENT_SHARE) * left as f64 / all as f64, watch);
}

fn step(level: &Level, link: &Link, watch: &mut Watch) -> Proving<Verified> {
    let n = level.n();
    let step = match &link.group {
        Group::Below => step_below(n, &link.q, watch)?,
        Group::Above => step_above(n, &link.q, watch)?,
        Group::Curve { discriminant, trace } => {
            let roots = level.roots_of(discriminant, watch)?;
            let claim = &|point| link.step_with(n, point);
            return curves::step(n, discriminant, &roots, trace, claim, watch);
        }
    };
    step.verified(watch).map_err(|stop| stop.map(|_| Obstacle::Unsolved))
}
