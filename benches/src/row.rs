//! A row is one piece of work, done by primekit and by others, who must all give the same answer.

use crate::table::Table;
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, BenchmarkId, Criterion, SamplingMode, Throughput};
use std::cell::OnceCell;
use std::hint::black_box;
use std::time::{Duration, Instant};

pub const OURS: &str = "primekit";

/// One of criterion's groups.
pub struct Area<'a> {
    name: &'static str,
    group: BenchmarkGroup<'a, WallTime>,
    table: &'a mut Table,
}

impl<'a> Area<'a> {
    pub fn new(name: &'static str, criterion: &'a mut Criterion, table: &'a mut Table) -> Self {
        let mut group = criterion.benchmark_group(name);
        group.sampling_mode(SamplingMode::Flat);
        Self { name, group, table }
    }

    /// Times each of `contenders` that the filter admits. The first sets the answer for the rest.
    ///
    /// One call does `items` units of work, the same each time. A call that is not timed comes
    /// first, so costly inputs belong in a `LazyCell`: a row that is left out then costs nothing.
    pub fn row<A: PartialEq>(&mut self, row: &str, items: usize, contenders: &[Contender<A>]) {
        let (area, expected) = (self.name, OnceCell::new());
        for (place, &(name, work)) in contenders.iter().enumerate() {
            let compare = || {
                let expected = expected.get_or_init(contenders[0].1);
                assert!(place == 0 || work() == *expected, "{area}/{row}: {name}'s answer differs");
            };
            self.time(row, name, items, &compare, &|| drop(black_box(work())));
        }
    }

    /// A row with no peer, whose answer is known.
    pub fn alone<A: PartialEq>(
        &mut self,
        row: &str,
        items: usize,
        ours: &dyn Fn() -> A,
        expected: &dyn Fn() -> A,
    ) {
        let area = self.name;
        let compare = || assert!(ours() == expected(), "{area}/{row}: the answer is wrong");
        self.time(row, OURS, items, &compare, &|| drop(black_box(ours())));
    }

    fn time(&mut self, row: &str, name: &str, items: usize, compare: &dyn Fn(), work: &dyn Fn()) {
        let (compared, mut best) = (OnceCell::new(), Duration::MAX);
        self.group.throughput(Throughput::Elements(items as u64));
        self.group.bench_function(BenchmarkId::new(row, name), |bencher| {
            compared.get_or_init(compare);
            let mut once = || {
                let start = Instant::now();
                work();
                let time = start.elapsed();
                best = best.min(time);
                time
            };
            bencher.iter_custom(|calls| (0..calls).map(|_| once()).sum());
        });
        if compared.get().is_some() {
            self.table.add(format!("{}/{row}", self.name), name, best.as_secs_f64() / items as f64);
        }
    }
}

/// A name, and its way to do a row's work.
pub type Contender<'a, A> = (&'a str, &'a dyn Fn() -> A);

/// `work` on each of `inputs`, which the optimizer cannot see.
pub fn each<T, A>(inputs: &[T], work: impl FnMut(&T) -> A) -> Vec<A> {
    black_box(inputs).iter().map(work).collect()
}
