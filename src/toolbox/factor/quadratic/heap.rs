//! The sieve past 128 bits: its tables on the heap, and its threads.

use super::base::Base;
use super::candidate::ODD;
use super::family::{Families, MAX_TERMS};
use super::lanes::{LANES, Lanes};
use super::relations::{Cycle, Relations, Vertex};
use super::{Wide, gather::gather, sieve, sparse};
use crate::toolbox::factor::effort::Search;
use crate::toolbox::factor::quadratic::tuning::Sizes;
use crate::toolbox::factor::quadratic::tuning::on_heap::{
    BYTES_PER_PRODUCT, HEAP_SPARE_CYCLES, record_words, relations_per_prime,
};
use crate::toolbox::pool::ThreadPool;
use crate::watch::{Cancelled, Watch};
use alloc::vec::Vec;

/// As [`search`](super::search), for an `n` of up to 300 bits. It also fails if the heap has no space.
#[inline(never)]
pub(in crate::toolbox::factor) fn search(
    n: &Wide,
    sizes: Sizes,
    seed: u64,
    #[cfg_attr(not(feature = "std"), expect(unused_variables))] pool: ThreadPool,
    split_word: fn(u64) -> Option<[u64; 2]>,
    watch: &mut Watch,
) -> Search<Wide> {
    let most = sizes.primes * relations_per_prime(&sizes);
    let runs = Base::COLUMNS * sizes.primes / LANES;
    let wanted = ODD + sizes.primes + HEAP_SPARE_CYCLES;
    let (Some(mut columns), Some(mut records), Some(mut vertices), Some(mut cycles)) = (
        filled(runs, [0; LANES], watch)?,
        filled(most * record_words(n.bits()), 0, watch)?,
        filled(most * 5 / 4, Vertex::EMPTY, watch)?,
        filled(wanted, Cycle::EMPTY, watch)?,
    ) else {
        return Ok(());
    };
    let base = Base { split_word, ..Base::new(n, sizes, &mut columns, watch)? };
    let relations = &mut Relations::new(&base, &mut records, &mut vertices, &mut cycles);
    let families = &mut Families::new(&base, seed, MAX_TERMS);
    #[cfg(feature = "std")]
    if pool.is_shared() {
        threaded::gather(relations, families, pool, watch)?;
    }
    // Here go all the families of a lone thread, and those for which several found no memory.
    if let Some((mut columns, mut bytes)) = family_scratch(&sizes, families.terms, watch)? {
        gather(relations, families, (&mut columns, &mut bytes), watch)?;
    }
    // A small matrix is solved between two regular reports, so the sieving's end gets its own.
    watch.report()?;
    sparse::solve(relations, seed, watch)?;
    Ok(())
}

/// `None` if the heap has no more.
type Allocated<T> = Result<Option<T>, Cancelled>;

/// `len` copies of `value`. Fresh memory is slow to touch, so that is watched too.
fn filled<T: Copy>(len: usize, value: T, watch: &mut Watch) -> Allocated<Vec<T>> {
    let mut vector = Vec::new();
    if vector.try_reserve_exact(len).is_err() {
        return Ok(None);
    }
    while vector.len() < len {
        let more = (len - vector.len()).min(1 << 12);
        watch.spend((more * size_of::<T>() / BYTES_PER_PRODUCT) as u64)?;
        vector.resize(vector.len() + more, value);
    }
    Ok(Some(vector))
}

fn family_scratch(
    sizes: &Sizes,
    terms: usize,
    watch: &mut Watch,
) -> Allocated<(Vec<Lanes>, Vec<u8>)> {
    let (runs, bytes) = sieve::scratch_len(sizes, terms);
    Ok(filled(runs, [0; LANES], watch)?.zip(filled(bytes, 0, watch)?))
}

#[cfg(feature = "std")]
mod threaded {
    use super::{Families, Relations, ThreadPool, Vec, Watch, family_scratch, sieve};
    use crate::toolbox::factor::quadratic::tuning::on_heap::FAMILIES_PER_THREAD;
    use crate::watch::Cancelled;
    use core::ops::ControlFlow::{Break, Continue};
    use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

    /// Each thread sieves a family at a time, and the caller's keeps the relations. Their order
    /// depends on timing, and so may the divisor, but not the primes that it leads to.
    pub(super) fn gather(
        relations: &mut Relations<'_>,
        families: &mut Families<'_>,
        pool: ThreadPool,
        watch: &mut Watch,
    ) -> Result<(), Cancelled> {
        let (base, terms, is_over) = (relations.base, families.terms, AtomicBool::new(false));
        while !is_over.load(Relaxed) {
            let batch: Vec<_> = families.take(pool.tasks(FAMILIES_PER_THREAD)).collect();
            is_over.store(batch.is_empty(), Relaxed);
            let work = |index: usize, watch: &mut Watch| {
                let mut found = Vec::new();
                watch.status.bits = base.n.bits();
                if let Some((mut columns, mut bytes)) = family_scratch(&base.sizes, terms, watch)? {
                    let scratch = (&mut columns[..], &mut bytes[..]);
                    sieve::sieve_family(base, &batch[index], scratch, watch, &mut |relation| {
                        found.push(relation.clone());
                        is_over.load(Relaxed)
                    })?;
                } else {
                    is_over.store(true, Relaxed);
                }
                let result = (found, watch.status.done);
                Ok(if is_over.load(Relaxed) { Break(result) } else { Continue(result) })
            };
            pool.each(batch.len(), watch, &work, &mut |_, (found, effort), watch| {
                found.iter().for_each(|relation| relations.add(relation));
                is_over.fetch_or(relations.are_enough(), Relaxed);
                watch.status.done += effort;
                relations.show_share(watch);
            })?;
        }
        Ok(())
    }
}
