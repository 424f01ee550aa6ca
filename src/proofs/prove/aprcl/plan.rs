//! Choosing t and the primes q of s, by an estimate of the cycles that each choice costs.

use super::order::{LARGEST_ORDERS, Order};
use super::outcome::Int;
use super::sums::Unit;
use crate::primality::is_prime;
use alloc::{vec, vec::Vec};

/// Every q is below this. It bounds the table of logarithms, and lets q^3 fit a word.
pub(super) const Q_LIMIT: u32 = 1 << 21;

/// Lengths are counted in sixths of a bit, rounded down, as log2 of the sixth power. That power of
/// any q fits 128 bits.
const PARTS_OF_A_BIT: u32 = 6;

/// One more than the largest order, for tables indexed by it.
const ORDERS: usize = LARGEST_ORDERS[0].m + 1;

#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub(super) t: u32,
    /// The primes of s. They are odd, and each q - 1 divides t.
    pub(super) primes: Vec<u32>,
    pub(super) cycles: u64,
}

impl Plan {
    /// The cheapest plan found whose s is above the square root of `n`.
    pub(super) fn cheapest(n: &Int, costs: &Costs) -> Option<Self> {
        let size = n.bits() * PARTS_OF_A_BIT / 2;
        let mut best: Option<Self> = None;
        for t in choices_of_t() {
            if best.as_ref().is_some_and(|best| best.cycles <= u64::from(t) * costs.divisor) {
                break;
            }
            let plan = Self::for_t(t, size, costs);
            best = best.into_iter().chain(plan).min_by_key(|plan| plan.cycles);
        }
        best
    }

    pub(super) fn s(&self) -> Int {
        self.primes.iter().fold(Int::ONE, |s, &q| s * Int::from(power_in_s(q, self.t)))
    }

    /// Takes the primes that give the most bits for their cost. Then it tries to do without each
    /// batch that leaves lanes empty.
    fn for_t(t: u32, size: u32, costs: &Costs) -> Option<Self> {
        let mut candidates: Vec<_> = primes_for(t).map(|q| Candidate::new(q, t)).collect();
        candidates.sort_by_cached_key(|each| costs.share(each) / u64::from(each.size));
        let mut caps = [usize::MAX; ORDERS];
        let (mut best, mut counts) = Self::greedy(t, size, &candidates, &caps, costs)?;
        for m in (2..ORDERS).rev() {
            if counts[m] % costs.lanes != 0 {
                caps[m] = counts[m] - counts[m] % costs.lanes;
                match Self::greedy(t, size, &candidates, &caps, costs) {
                    Some(found) if found.0.cycles < best.cycles => (best, counts) = found,
                    _ => caps[m] = usize::MAX,
                }
            }
        }
        Some(best)
    }

    /// The first candidates that reach `size` with at most `caps[m]` congruences of each order m,
    /// and how many of each order they have.
    fn greedy(
        t: u32,
        mut size: u32,
        candidates: &[Candidate],
        caps: &[usize; ORDERS],
        costs: &Costs,
    ) -> Option<(Self, [usize; ORDERS])> {
        let mut plan = Self { t, primes: Vec::new(), cycles: u64::from(t) * costs.divisor };
        let mut counts = [0; ORDERS];
        let mut candidates = candidates.iter();
        while size > 0 {
            let candidate =
                candidates.find(|each| each.orders.iter().all(|&m| counts[m] < caps[m]))?;
            for &m in &candidate.orders {
                plan.cycles += if counts[m] % costs.lanes == 0 { costs.batch[m] } else { 0 };
                counts[m] += 1;
            }
            plan.cycles += Costs::jacobi_sums(candidate.q);
            plan.primes.push(candidate.q);
            size = size.saturating_sub(candidate.size);
        }
        Some((plan, counts))
    }
}

/// A prime that s could hold.
struct Candidate {
    q: u32,
    /// What it adds to the length of s.
    size: u32,
    orders: Vec<usize>,
}

impl Candidate {
    fn new(q: u32, t: u32) -> Self {
        let size = u128::from(power_in_s(q, t)).pow(PARTS_OF_A_BIT).ilog2();
        Self { q, size, orders: Order::all_in(q - 1).map(|order| order.m).collect() }
    }
}

/// The highest power of the odd prime `q` mod which every unit has an order that divides `t`.
fn power_in_s(q: u32, t: u32) -> u64 {
    let in_t = Order::all_in(t).find(|order| order.p as u32 == q).map_or(1, |order| order.m);
    u64::from(q) * in_t as u64
}

/// In ascending order, the even numbers whose exponents do not grow from one prime to the next.
/// Those have the most divisors for their size.
fn choices_of_t() -> Vec<u32> {
    let (mut choices, mut growing) = (Vec::new(), vec![(1, usize::MAX)]);
    for largest in LARGEST_ORDERS {
        let longer = |&(t, most): &(u32, usize)| {
            largest.divisors().zip(1..=most).map(move |(order, k)| (t * order.m as u32, k))
        };
        growing = growing.iter().flat_map(longer).collect();
        choices.extend(growing.iter().map(|&(t, _)| t));
    }
    choices.sort_unstable();
    choices
}

/// The odd primes q for which q - 1 divides `t`.
pub(super) fn primes_for(t: u32) -> impl Iterator<Item = u32> {
    let mut divisors = vec![1];
    for order in Order::all_in(t) {
        let multiples = |&d: &u32| order.divisors().map(move |power| d * power.m as u32);
        let more: Vec<_> = divisors.iter().flat_map(multiples).collect();
        divisors.extend(more);
    }
    divisors.into_iter().map(|d| d + 1).filter(|&q| 2 < q && q < Q_LIMIT && is_prime(q.into()))
}

/// The cycles that the logarithms and Jacobi sums mod q take, for each unit of q.
const CYCLES_PER_RESIDUE: u64 = 24;

/// Rough cycles for the parts of a proof of one n.
pub(super) struct Costs {
    lanes: usize,
    /// For as many congruences as there are lanes, by their order.
    pub(super) batch: [u64; ORDERS],
    /// For one power of n mod s.
    pub(super) divisor: u64,
}

impl Costs {
    pub(super) fn new(n: &Int, unit: Unit) -> Self {
        let bits = u64::from(n.bits());
        let mut batch = [0; ORDERS];
        for order in LARGEST_ORDERS.into_iter().flat_map(Order::divisors) {
            let degree = order.part_below(n).map_or(order.degree(), |part| order.m / part.m) as u64;
            // These three count products of coefficients. A reduction is taken as one and a half.
            let reductions = degree * 3 / 2;
            let square = degree * (degree + 1) / 2 + reductions;
            let product = degree * degree + reductions;
            // A power takes a square for each bit and a product for about every sixth. Its base
            // takes up to three products for each unit of the order.
            let products = bits * square + (bits / 6 + 3 * order.m as u64) * product;
            batch[order.m] = products * unit.cycles_of_a_product(n.bits());
        }
        // s has half the length of n, and so bits / 128 limbs.
        Self { lanes: unit.lanes(), batch, divisor: 3 * (bits / 128 + 1).pow(2) + 30 }
    }

    pub(super) fn jacobi_sums(q: u32) -> u64 {
        CYCLES_PER_RESIDUE * u64::from(q)
    }

    /// What a candidate costs if all its batches are full.
    fn share(&self, candidate: &Candidate) -> u64 {
        let batches: u64 = candidate.orders.iter().map(|&m| self.batch[m]).sum();
        batches / self.lanes as u64 + Self::jacobi_sums(candidate.q)
    }
}
