//! The self-initializing quadratic sieve (Contini's thesis, 1997).
//!
//! It gathers values u^2 - kn that have only small prime factors, and multiplies some of them to a
//! square. That gives x^2 = y^2 mod n, and half the time gcd(x - y, n) is a proper divisor. Its time
//! depends on the size of n alone.
//!
//! It works in slices. Up to 128 bits they take about 170 KiB of stack, and past that `heap` lends them.

mod base;
mod candidate;
mod dense;
mod family;
#[cfg(feature = "alloc")]
pub(super) mod heap;
#[cfg(feature = "alloc")]
mod lanczos;
mod lanes;
mod logarithm;
mod polynomial;
mod relations;
mod sieve;
#[cfg(feature = "alloc")]
mod sparse;
#[cfg(test)]
mod tests;
pub(crate) mod tuning;

use super::effort::Search;
use crate::target::out_of_line;
use crate::toolbox::factor::quadratic::tuning::{
    STACK_RECORD_WORDS, STACK_SIZES, STACK_SPARE_CYCLES, STACK_TERMS, STACK_VERTICES, sizes,
};
use crate::uint::U;
use crate::watch::{Cancelled, Watch};
use base::Base;
use candidate::ODD;
use family::Families;
use lanes::{LANES, Lanes};
use relations::{Cycle, Relations, Vertex};

/// Holds kn.
pub(super) type Wide = U<5>;
/// Holds what is about as long as sqrt(kn): the coefficients and values of a polynomial.
type Half = U<3>;

const STACK_CYCLES: usize = ODD + STACK_SIZES.primes + STACK_SPARE_CYCLES;
const _: () = assert!(STACK_CYCLES <= dense::SIZE);

/// Looks for a divisor of `n`, which has 65 to 128 bits, and is odd, composite and no perfect power.
/// It seldom fails, and another `seed` then gives it another chance.
#[inline]
pub(super) fn search(n: &Wide, seed: u64, watch: &mut Watch) -> Search<Wide> {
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
fn gather_on_stack(
    relations: &mut Relations<'_>,
    seed: u64,
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    out_of_line(|| {
        const ROOM: (usize, usize) = sieve::room(&STACK_SIZES, STACK_TERMS);
        let families = &mut Families::new(relations.base, seed, STACK_TERMS);
        gather(relations, families, (&mut [[0; LANES]; ROOM.0], &mut [0; ROOM.1]), watch)
    })
}

/// Sieves one family after another, until there are enough relations or no more families.
#[inline]
fn gather(
    relations: &mut Relations<'_>,
    families: &mut Families<'_>,
    (columns, bytes): (&mut [Lanes], &mut [u8]),
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    while !relations.are_enough() {
        let Some(family) = families.next() else { break };
        sieve::sieve_family(relations.base, &family, (columns, bytes), watch, &mut |relation| {
            relations.add(relation);
            relations.are_enough()
        })?;
        #[cfg(feature = "alloc")]
        relations.show_share(watch);
    }
    Ok(())
}
