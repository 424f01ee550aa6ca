//! Keeping relations, and combining those with large primes.
//!
//! The large primes and 1 are the vertices of a graph, and a relation is an edge between its two.
//! Around a cycle each of them comes twice, so the product is a square times primes of the base
//! (Lenstra and Manasse 1994). A spanning forest is kept, and each further edge closes one cycle.

use super::Wide;
use super::base::Base;
use super::candidate::{ODD, Relation, SIGN, TWO};
use super::family::SCRAMBLER;
use crate::target::out_of_line;
use crate::toolbox::factor::effort::Search;
#[cfg(feature = "alloc")]
use crate::toolbox::factor::quadratic::tuning::on_heap::PAIR_GROWTH;
use crate::uint::gcd_by_remainders;
use crate::watch::{Stop, Watch};
use core::iter;

/// A slot of a hash table. The vertex of 1 is the first, and is always a root.
#[derive(Clone, Copy)]
pub(super) struct Vertex {
    /// 0 in an empty slot.
    prime: u32,
    /// The slot of its parent, or its own if it is a root.
    parent: u32,
    /// The record of the edge to its parent.
    record: u32,
}

impl Vertex {
    pub(super) const EMPTY: Self = Self { prime: 0, parent: 0, record: 0 };
}

/// An edge whose ends the forest joins already.
#[derive(Clone, Copy)]
pub(super) struct Cycle {
    record: u32,
    ends: [u32; 2],
}

impl Cycle {
    pub(super) const EMPTY: Self = Self { record: 0, ends: [0; 2] };
}

/// A kept relation, as a part of a cycle.
struct Edge<'a> {
    root: &'a [u16],
    twos: u16,
    factors: &'a [u16],
    /// Around the cycle these multiply to the square root of all its large primes.
    large: u32,
}

pub(super) struct Relations<'a> {
    pub(super) base: &'a Base<'a>,
    /// For each relation a word with its counts of twos and factors, then its root, then its factors.
    records: &'a mut [u16],
    used: usize,
    root_words: usize,
    vertices: &'a mut [Vertex],
    vertex_count: usize,
    /// Space for as many as are wanted.
    cycles: &'a mut [Cycle],
    pub(super) len: usize,
    /// How many of the cycles are one relation with no large prime.
    #[cfg(feature = "alloc")]
    full: usize,
}

impl<'a> Relations<'a> {
    #[inline]
    pub(super) fn new(
        base: &'a Base<'a>,
        records: &'a mut [u16],
        vertices: &'a mut [Vertex],
        cycles: &'a mut [Cycle],
    ) -> Self {
        vertices[0].prime = 1;
        // A root is below sqrt(2kn) for the best a, and a is less than twice that.
        let root_words = (base.kn.bits() as usize / 2 + 3).div_ceil(16);
        Self {
            base,
            records,
            used: 0,
            root_words,
            vertices,
            vertex_count: 1,
            cycles,
            len: 0,
            #[cfg(feature = "alloc")]
            full: 0,
        }
    }

    #[inline]
    pub(super) fn are_enough(&self) -> bool {
        self.len == self.cycles.len()
    }

    /// Tells about what share of the sieving is done. Full relations come at a steady rate, other cycles
    /// with the square of the time, and faster yet where there are pairs of large primes.
    #[cfg(feature = "alloc")]
    pub(super) fn show_share(&self, watch: &mut Watch) {
        let (full, combined) = (self.full as f32, (self.len - self.full) as f32);
        let growth = if self.base.sizes.pair_bits > 0 { PAIR_GROWTH } else { 0.0 };
        watch.status.share = 0;
        for bit in (0..16).rev() {
            let s = f32::from(watch.status.share | 1 << bit) / 65_536.0;
            let at_end = full / s + combined / (s * s) * (1.0 + growth) / (1.0 + growth * s * s);
            if at_end >= self.cycles.len() as f32 {
                watch.status.share |= 1 << bit;
            }
        }
    }

    /// Keeps a relation. Where space is short, it does so only if that closes a cycle.
    #[inline]
    pub(super) fn add(&mut self, relation: &Relation) {
        let words = 1 + self.root_words + relation.factors().len();
        let space = self.records.len() - self.used;
        if self.are_enough() || words > space {
            return;
        }
        let may_grow = space > 2 * words * (self.cycles.len() - self.len)
            && self.vertex_count < self.vertices.len() / 8 * 7;
        let [Some(u), Some(v)] = relation.large.map(|prime| self.vertex(prime, may_grow)) else {
            return;
        };
        let record = self.used as u32;
        let [u_root, v_root] = [u, v].map(|end| self.path(end).last());
        if u_root == v_root {
            self.cycles[self.len] = Cycle { record, ends: [u, v] };
            self.len += 1;
            #[cfg(feature = "alloc")]
            if relation.large == [1; 2] {
                self.full += 1;
            }
        } else if !may_grow {
            return;
        } else if v_root == Some(0) {
            self.hang(u, v, record);
        } else {
            self.hang(v, u, record);
        }

        let (head, factors) = self.records[self.used..][..words].split_at_mut(1 + self.root_words);
        head[0] = (relation.twos as u16) << 8 | factors.len() as u16;
        for (i, word) in head[1..].iter_mut().enumerate() {
            *word = (relation.root.0[i / 4] >> (i % 4 * 16)) as u16;
        }
        factors.copy_from_slice(relation.factors());
        self.used += words;
    }

    /// The slot of a prime. If it has none, it gets one if `may_grow`.
    #[inline]
    fn vertex(&mut self, prime: u32, may_grow: bool) -> Option<u32> {
        let hash = u64::from(prime - 1).wrapping_mul(SCRAMBLER) >> 32;
        let mut slot = ((hash * self.vertices.len() as u64) >> 32) as usize;
        while self.vertices[slot].prime != prime {
            if self.vertices[slot].prime != 0 {
                slot = if slot + 1 < self.vertices.len() { slot + 1 } else { 0 };
            } else if may_grow {
                self.vertices[slot] = Vertex { prime, parent: slot as u32, record: 0 };
                self.vertex_count += 1;
            } else {
                return None;
            }
        }
        Some(slot as u32)
    }

    /// The slots from `slot` up to the root of its tree.
    #[inline]
    fn path(&self, slot: u32) -> impl Iterator<Item = u32> {
        let parent =
            |&slot: &u32| Some(self.vertices[slot as usize].parent).filter(|&up| up != slot);
        iter::successors(Some(slot), parent)
    }

    /// Hangs the tree of `slot` from `parent`, turning round the edges on the way to its old root.
    fn hang(&mut self, mut slot: u32, mut parent: u32, mut record: u32) {
        while slot != parent {
            let vertex = &mut self.vertices[slot as usize];
            let old = *vertex;
            (vertex.parent, vertex.record) = (parent, record);
            (slot, parent, record) = (old.parent, slot, old.record);
        }
    }

    /// Shows `visit` each relation of a cycle.
    #[inline]
    fn walk(&self, cycle: usize, visit: &mut dyn FnMut(Edge<'_>)) {
        let mut show = |record: u32, large: u32| {
            let head = self.records[record as usize];
            let (root, rest) = self.records[record as usize + 1..].split_at(self.root_words);
            visit(Edge {
                root,
                twos: head >> 8,
                factors: &rest[..usize::from(head & 0xff)],
                large,
            });
        };
        let Cycle { record, ends } = self.cycles[cycle];
        let mut top = 1;
        for end in ends {
            for slot in self.path(end) {
                match self.vertices[slot as usize] {
                    Vertex { prime, parent, .. } if parent == slot => top = prime,
                    Vertex { prime, record, .. } => show(record, prime),
                }
            }
        }
        show(record, top);
    }

    /// Calls `flip` on the factors of a cycle: an odd number of times for those with odd exponents.
    #[inline]
    pub(super) fn factors(&self, cycle: usize, flip: &mut dyn FnMut(usize)) {
        self.walk(cycle, &mut |Edge { twos, factors, .. }| {
            if twos % 2 == 1 {
                flip(TWO);
            }
            factors.iter().for_each(|&factor| flip(factor.into()));
        });
    }

    /// Multiplies the chosen cycles to x^2 = y^2 mod n, and ends the search unless x = ±y.
    #[inline]
    pub(super) fn try_square(
        &self,
        is_chosen: &dyn Fn(usize) -> bool,
        watch: &mut Watch,
    ) -> Search<Wide> {
        out_of_line(|| {
            let n = &self.base.n;
            let (mut x, mut y, mut word) = (Wide::ONE, Wide::ONE, 1);
            // Small factors of y gather in a word first.
            let mut times = |factor: u32| match u64::checked_mul(word, factor.into()) {
                Some(product) => word = product,
                None => (y, word) = (y.mul_rem(&Wide::from_u64(word), n), factor.into()),
            };
            let (mut odd_ones, mut all_twos) = ([0u64; 1 << 10], 0);
            for cycle in (0..self.len).filter(|&cycle| is_chosen(cycle)) {
                let mut products = 0;
                self.walk(cycle, &mut |Edge { root: words, twos, factors, large }| {
                    let mut root = Wide::ZERO;
                    for (i, &word) in words.iter().enumerate() {
                        root.0[i / 4] |= u64::from(word) << (i % 4 * 16);
                    }
                    (x, products) = (x.mul_rem(&root, n), products + 16);
                    times(large);
                    all_twos += twos;
                    (0..all_twos / 2).for_each(|_| times(2));
                    all_twos %= 2;
                    for factor in factors.iter().map(|&factor| usize::from(factor)) {
                        odd_ones[factor / 64] ^= 1 << (factor % 64);
                        if odd_ones[factor / 64] >> (factor % 64) & 1 == 0 && factor != SIGN {
                            times(self.base.prime(factor - ODD));
                        }
                    }
                });
                watch.spend(products)?;
            }
            let y = y.mul_rem(&Wide::from_u64(word), n);
            debug_assert_eq!(x.mul_rem(&x, n), y.mul_rem(&y, n));
            match gcd_by_remainders(*n, x.abs_diff(y)) {
                gcd if gcd == *n || gcd == Wide::ONE => Ok(()),
                gcd => Err(Stop::Found(gcd)),
            }
        })
    }
}
