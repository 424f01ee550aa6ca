//! Independent parts of a count, shared among threads where there are any.

use alloc::vec::Vec;
use core::fmt;

use super::filled;
use crate::watch::{Cancelled, Watch};

/// Why a count gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CountError {
	/// The caller's callback stopped the work.
	Cancelled,
	/// The heap refused even the least memory that the counting formula can work in.
	OutOfMemory,
}

impl fmt::Display for CountError {
	fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
		f.write_str(match self {
			Self::Cancelled => "cancelled",
			Self::OutOfMemory => "there is not enough memory to count that far",
		})
	}
}

impl core::error::Error for CountError {}

/// The threads that a count may use, and the caller who is told how far it has come.
pub(crate) struct Crew<'a, 'b> {
	#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "only `std` has threads"))]
	pub(crate) threads: usize,
	/// How many steps of the watch's total a run stands for.
	pub(crate) steps: u64,
	watch: &'a mut Watch<'b>,
}

impl<'a, 'b> Crew<'a, 'b> {
	/// One whose first run is all of the work.
	pub(crate) fn new(threads: usize, watch: &'a mut Watch<'b>) -> Self {
		Self { threads, steps: watch.status.total, watch }
	}

	/// The results of `work` for each index below `count`, in order. Each thread has its own
	/// `tools`. Both give `None` if memory is short.
	pub(crate) fn run<S, R: Copy + Default + Send>(
		&mut self,
		count: usize,
		tools: impl Fn() -> Option<S> + Sync,
		work: impl Fn(&mut S, usize) -> Option<R> + Sync,
	) -> Result<Vec<R>, CountError> {
		let mut results = filled(count, None).ok_or(CountError::OutOfMemory)?;
		let (first, steps) = (self.watch.status.done, self.steps);
		let mut report = |done: usize| {
			self.watch.status.done = first;
			let share = u128::from(steps) * done as u128 / count.max(1) as u128;
			self.watch.advance(share as u64).map_err(|Cancelled| CountError::Cancelled)
		};
		report(0)?;
		#[cfg(feature = "std")]
		if self.threads.min(count) > 1 {
			on_threads(self.threads, &mut results, &tools, &work, &mut report)?;
		}
		// Here go all the tasks of a lone thread, and those for which several found no memory.
		let (mut done, mut own) = (results.iter().flatten().count(), None);
		for (index, result) in results.iter_mut().enumerate().filter(|(_, slot)| slot.is_none()) {
			own = own.or_else(&tools);
			*result = own.as_mut().and_then(|tools| work(tools, index));
			if result.is_none() {
				self.watch.status.done = first;
				return Err(CountError::OutOfMemory);
			}
			done += 1;
			report(done)?;
		}
		report(count)?;
		super::collected(results.into_iter().flatten()).ok_or(CountError::OutOfMemory)
	}
}

/// Fills what it can of `results`. A thread that finds no memory leaves its task and ends.
#[cfg(feature = "std")]
fn on_threads<S, R: Send>(
	threads: usize,
	results: &mut [Option<R>],
	tools: &(impl Fn() -> Option<S> + Sync),
	work: &(impl Fn(&mut S, usize) -> Option<R> + Sync),
	report: &mut dyn FnMut(usize) -> Result<(), CountError>,
) -> Result<(), CountError> {
	use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
	use std::{sync::Mutex, thread};

	let threads = threads.min(results.len());
	let (waiting, done) = (Mutex::new(results.iter_mut().enumerate()), AtomicUsize::new(0));
	let draw = || waiting.lock().ok()?.next();
	let serve = |report: &mut dyn FnMut(usize) -> Result<(), CountError>| {
		let Some(mut tools) = tools() else { return Ok(()) };
		while let Some((index, slot)) = draw() {
			let Some(result) = work(&mut tools, index) else { break };
			*slot = Some(result);
			report(done.fetch_add(1, Relaxed) + 1).inspect_err(|_| while draw().is_some() {})?;
		}
		Ok(())
	};
	thread::scope(|scope| {
		// Where a thread cannot start, the others do its share.
		let start = |_| thread::Builder::new().spawn_scoped(scope, || serve(&mut |_| Ok(()))).ok();
		(1..threads).map_while(start).for_each(drop);
		serve(report)
	})
}
