//! The sieve for numbers of up to 128 bits, with no heap.

use super::base::{Base, Wide};
use super::candidate::ODD;
use super::family::Families;
use super::lanes::LANES;
use super::relations::{Cycle, Relations, Vertex};
use super::{dense, gather::gather, sieve};
use crate::target::out_of_line;
use crate::toolbox::factor::effort::Search;
use crate::toolbox::factor::quadratic::tuning::{
    STACK_RECORD_WORDS, STACK_SIZES, STACK_TERMS, STACK_VERTICES, sizes,
};
use crate::watch::{Cancelled, Watch};

/// Its cycles beyond the number of primes. Each halves the chance of failure.
const STACK_SPARE_CYCLES: usize = 12;

const STACK_CYCLES: usize = ODD + STACK_SIZES.primes + STACK_SPARE_CYCLES;
const _: () = assert!(STACK_CYCLES <= dense::SIZE);

/// Looks for a divisor of `n`, which has 65 to 128 bits, and is odd, composite and no perfect power.
/// It seldom fails, and another `seed` then gives it another chance.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn search(n: &Wide, seed: u64, watch: &mut Watch) -> Search<Wide> {
    out_of_line(|| {
        let mut columns = [[0; LANES]; Base::COLUMNS * STACK_SIZES.primes / LANES];
        let base = Base::new(n, sizes(n.bits()), &mut columns, watch)?;
        let mut records = [0; STACK_RECORD_WORDS];
        let mut vertices = [Vertex::EMPTY; STACK_VERTICES];
        let mut cycles = [Cycle::EMPTY; STACK_CYCLES];
        let cycles = &mut cycles[..ODD + base.sizes.primes + STACK_SPARE_CYCLES];
        let mut relations = Relations::new(&base, &mut records, &mut vertices, cycles);
        gather_on_stack(&mut relations, seed, watch)?;
        dense::solve(&relations, watch)
    })
}

/// Its frame is gone before the matrix takes its place.
#[inline]
pub(super) fn gather_on_stack(
    relations: &mut Relations<'_>,
    seed: u64,
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    out_of_line(|| {
        const SCRATCH: (usize, usize) = sieve::scratch_len(&STACK_SIZES, STACK_TERMS);
        let families = &mut Families::new(relations.base, seed, STACK_TERMS);
        gather(relations, families, (&mut [[0; LANES]; SCRATCH.0], &mut [0; SCRATCH.1]), watch)
    })
}
