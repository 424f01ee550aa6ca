//! The search for a smaller probable prime on which the primality of n can rest.

use super::candidates::Candidates;
use super::discriminants::{Discriminant, Discriminants};
use super::link::{Group, Link};
use super::orders::{self, PrimeRoots, Squares};
use super::primorial::Primorials;
use crate::proofs::prove::outcome::Proving;
use crate::proofs::prove::progress::Stage;
use crate::proofs::prove::smooth::FactorBase;
use crate::proofs::tuning::{
    LARGEST_DISCRIMINANT, PRIMORIAL_BITS, first_discriminant_limit, least_gain, order_bound,
    orders_per_round, powers_per_bit,
};
use crate::toolbox::pool::ThreadPool;
use crate::uint::Signed;
use crate::watch::{Cancelled, Watch};
use alloc::vec::Vec;

/// How much that limit grows when the first level has used them all.
const DISCRIMINANT_GROWTH: u32 = 4;
/// A round ends on a multiple of so many square roots, which fills most vector units. It cannot
/// ask the CPU, since every CPU must find the same links.
const ROOTS_PER_BATCH: usize = 4;
/// After so many rounds of orders, another link from the level above is the better bet.
const ROUNDS_BEFORE_BACKTRACKING: u32 = 12;
/// Below the first level, a discriminant whose polynomial costs more powers is passed over.
const DEAREST_POLYNOMIAL: u32 = 100;
/// A link to a prime below 2^64 ends the chain, so it is ranked as if that prime had this
/// length.
const LAST_LINK_BITS: u32 = 32;
/// What a step with no curve saves, in powers mod n.
const CURVE_COST: i32 = 16;

/// What all levels share.
pub(in crate::proofs::prove) struct Search<'a> {
    pub(super) discriminants: Discriminants,
    /// How many of them the levels below the first may use. It never grows, so that their links do
    /// not depend on what came before.
    pub(super) usual: usize,
    /// The small primes for short orders, and for long ones.
    primes: &'a FactorBase,
    primorials: Primorials,
    /// Unless it is set, n - 1 and n + 1 count as orders too: their steps are cheaper.
    pub(super) only_curves: bool,
    pub(super) pool: ThreadPool,
}

impl<'a> Search<'a> {
    /// For a chain that starts at a number of this length.
    pub(in crate::proofs::prove) fn new(
        bits: u32,
        primes: &'a FactorBase,
        only_curves: bool,
        pool: ThreadPool,
    ) -> Self {
        let discriminants = Discriminants::up_to(first_discriminant_limit(bits), bits);
        let (usual, primorials) = (discriminants.list.len(), Primorials::default());
        Self { discriminants, usual, primes, primorials, only_curves, pool }
    }

    /// Gives the first level more discriminants, if there are any.
    pub(super) fn widen(&mut self) -> bool {
        let limit = self.discriminants.limit;
        if limit < LARGEST_DISCRIMINANT {
            self.discriminants.extend_to(LARGEST_DISCRIMINANT.min(DISCRIMINANT_GROWTH * limit));
        }
        limit < LARGEST_DISCRIMINANT
    }
}

/// The state of the search at one n. Asked again, it goes on to the next best link.
#[derive(Default)]
pub(super) struct Level {
    n: Signed,
    squares: Squares,
    roots: PrimeRoots,
    /// How many of the discriminants have been used.
    used: usize,
    rounds: u32,
    candidates: Candidates,
    /// The q that have led nowhere.
    dead_ends: Vec<Signed>,
    is_composite: bool,
}

impl Level {
    pub(super) fn new(n: Signed) -> Self {
        Self { n, ..Self::default() }
    }

    pub(super) fn n(&self) -> &Signed {
        &self.n
    }

    /// Whether a square root has turned out to be missing.
    pub(super) fn is_composite(&self) -> bool {
        self.is_composite
    }

    /// Offers no further link to `q`.
    pub(super) fn avoid(&mut self, q: Signed) {
        self.dead_ends.push(q);
    }

    /// The square roots mod n of a discriminant's factors. After a checkpoint they are found again.
    pub(super) fn roots_of(
        &self,
        discriminant: &Discriminant,
        watch: &mut Watch,
    ) -> Proving<Vec<Signed>> {
        let factors = discriminant.factors();
        match factors.iter().map(|factor| self.roots.get(factor).cloned()).collect() {
            Some(roots) => Ok(roots),
            None => Ok(orders::square_roots(&self.n, factors, ThreadPool::ALONE, watch)?),
        }
    }

    /// The best link left whose q is a probable prime. The first level, which has none to go back
    /// to, uses every discriminant.
    pub(super) fn next_link(
        &mut self,
        search: &mut Search<'_>,
        is_first: bool,
        watch: &mut Watch,
    ) -> Result<Option<Link>, Cancelled> {
        let bits = self.n.bits();
        let usable = if is_first { search.discriminants.list.len() } else { search.usual };
        while !self.is_composite {
            Stage::Descending.report(&self.n, watch)?;
            let may_go_on = is_first || self.rounds < ROUNDS_BEFORE_BACKTRACKING;
            let has_more = self.rounds == 0 || may_go_on && self.used < usable;
            // A poor link waits for as long as a new round is likely to give a better one.
            let least = least_gain(bits, self.rounds) * powers_per_bit(bits);
            let least = if has_more { least } else { i32::MIN };
            match self.candidates.take_best(least, search.pool.at(bits), watch)? {
                Some(link) if self.dead_ends.contains(&link.q) => {}
                None if has_more => {
                    let chosen = self.choose(&search.discriminants.list[..usable], is_first);
                    self.add_round(&chosen, search, watch)?;
                }
                link => return Ok(link),
            }
        }
        Ok(None)
    }

    /// The next discriminants: as many as are likely to give a round's worth of orders, and then
    /// those whose square roots fill the last batch.
    fn choose(&mut self, usable: &[Discriminant], is_first: bool) -> Vec<Discriminant> {
        /// Orders are counted in integers, so that no rounding mode changes a certificate.
        const ORDER: u64 = 1 << 32;
        let (bits, mut chosen, mut expected_orders) = (self.n.bits(), Vec::new(), 0);
        let mut new_roots = Vec::new();
        for discriminant in &usable[self.used..] {
            if self.squares.has_all(discriminant.factors(), &self.n)
                && (is_first || discriminant.polynomial_cost(bits) <= DEAREST_POLYNOMIAL)
            {
                let filled = new_roots.len().next_multiple_of(ROOTS_PER_BATCH);
                for factor in discriminant.factors() {
                    if !self.roots.contains_key(factor) && !new_roots.contains(factor) {
                        new_roots.push(*factor);
                    }
                }
                let wanted = u64::from(orders_per_round(bits)) * ORDER;
                if expected_orders >= if new_roots.len() > filled { wanted } else { wanted * 3 / 2 }
                {
                    break;
                }
                chosen.push(*discriminant);
                // One discriminant in `degree` has curves, and then two orders.
                expected_orders += (2 * ORDER).div_ceil(discriminant.degree.into());
            }
            self.used += 1;
        }
        chosen
    }

    /// Adds the links that these discriminants give.
    fn add_round(
        &mut self,
        chosen: &[Discriminant],
        search: &mut Search<'_>,
        watch: &mut Watch,
    ) -> Result<(), Cancelled> {
        let (n, bits) = (&self.n, self.n.bits());
        let pool = search.pool.at(bits);
        let (discriminants, mut traces): (Vec<_>, Vec<_>) =
            match orders::traces(n, chosen, &mut self.roots, pool, watch) {
                Ok(found) => found.into_iter().unzip(),
                Err(stop) => return stop.found().map(|_| self.is_composite = true),
            };
        if self.rounds == 0 && !search.only_curves {
            // n - 1 and n + 1 are n + 1 - t for t = 2 and t = 0.
            traces.extend([2, 0].map(Signed::from));
        }
        self.rounds += 1;

        let (center, bound) = (n + 1, order_bound(bits));
        let parts = match bits {
            ..PRIMORIAL_BITS => search.primes.rough_parts(&center, &traces, bound, pool, watch),
            _ => search.primorials.rough_parts(&center, &traces, bound, pool, watch),
        }?;
        let mut links = Vec::new();
        let mut add = |q: Signed, group, cost: i32| {
            let half_bits = match q.bits() {
                // Any prime below 2^64 ends the chain, which saves a step.
                ..=64 => 2 * (bits - LAST_LINK_BITS) as i32,
                q_bits => 2 * (bits as i32 - q_bits as i32) + orders::outlook(&q),
            };
            let merit = half_bits * powers_per_bit(bits) / 2 - cost;
            links.extend(Link::new(n, q, group).map(|link| (link, merit)));
        };
        for (i, (trace, [less, more])) in traces.into_iter().zip(parts).enumerate() {
            if let Some(&discriminant) = discriminants.get(i) {
                let cost = discriminant.cost(bits) as i32;
                add(more, Group::Curve { discriminant, trace: -trace.clone() }, cost);
                add(less, Group::Curve { discriminant, trace }, cost);
            } else {
                add(less, if trace.is_zero() { Group::Above } else { Group::Below }, -CURVE_COST);
            }
        }
        self.candidates.extend(links);
        Ok(())
    }
}
