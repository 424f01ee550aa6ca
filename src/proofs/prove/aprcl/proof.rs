//! The steps of the algorithm.

use super::congruence::roots_of_unity;
use super::cyclotomic::Quotient;
use super::divisors;
use super::jacobi_sums::{Congruence, Logarithms, power_mod};
use super::order::Order;
use super::outcome::{Flaw, Int, Proving};
use super::plan::{Costs, Plan, Q_LIMIT};
use super::sums::Unit;
use crate::montgomery::Power;
use crate::montgomery::{HasRing, Ring};
use crate::primality::is_prime;
use crate::toolbox::number::as_perfect_power;
use crate::uint::Integer;
use crate::watch::Watch;
use alloc::{collections::BTreeMap, vec::Vec};

/// Succeeds only if `n`, which is at least 2, is prime.
pub(super) fn prove(n: &Int, watch: &mut Watch) -> Proving {
    let unit = Unit::quickest(n.bits());
    let plan = Plan::cheapest(n, &Costs::new(n, unit)).ok_or(Flaw::GaveUp)?;
    Proof::new(n, &plan, unit, watch).run(Q_LIMIT)
}

pub(super) struct Proof<'a, 'w> {
    n: &'a Int,
    plan: &'a Plan,
    unit: Unit,
    costs: Costs,
    watch: &'a mut Watch<'w>,
    /// The primes p in t whose condition L_p is not yet known to hold.
    pub(super) open: Vec<usize>,
}

impl<'a, 'w> Proof<'a, 'w> {
    pub(super) fn new(n: &'a Int, plan: &'a Plan, unit: Unit, watch: &'a mut Watch<'w>) -> Self {
        // Step 2: for an odd p, L_p holds unless n^(p-1) = 1 mod p^2.
        let is_open = |&p: &usize| {
            let (p, square) = (p as u32, (p * p) as u32);
            p == 2 || power_mod(n.rem_word(square.into()) as u32, p - 1, square) == 1
        };
        let open = Order::all_in(plan.t).map(|order| order.p).filter(is_open).collect();
        watch.status.total = plan.cycles;
        Self { n, plan, unit, costs: Costs::new(n, unit), watch, open }
    }

    /// All the steps, with further tests on primes below `q_limit`.
    pub(super) fn run(&mut self, q_limit: u32) -> Proving {
        let Self { n, plan, .. } = *self;
        // Step 1.
        let in_t = Order::all_in(plan.t).map(|order| order.p as u32);
        let mut primes = in_t.chain(plan.primes.iter().copied()).map(u64::from);
        if let Some(prime) = primes.find(|&prime| n.rem_word(prime) == 0) {
            return if *n == prime.into() { Ok(()) } else { Err(Flaw::SharedFactor.into()) };
        }
        self.test_planned()?;
        while let Some(&p) = self.open.first() {
            self.test_further(p, q_limit)?;
        }
        divisors::try_powers(n, &plan.s(), plan.t, self.costs.divisor, self.watch)?;
        Ok(self.watch.advance(u64::MAX)?)
    }

    /// Step 3. Order 2 comes first: it needs no sums, and nearly every composite fails it.
    pub(super) fn test_planned(&mut self) -> Proving {
        let primes = &self.plan.primes;
        let quadratic: Vec<_> = primes.iter().map(|&q| Congruence::quadratic(q)).collect();
        self.test(Order { p: 2, m: 2 }, &quadratic)?;

        let mut by_order = BTreeMap::<_, Vec<_>>::new();
        for &q in primes {
            let logs = Logarithms::new(q);
            for order in Order::all_in(q - 1).filter(|order| order.m > 2) {
                let congruence = Congruence::new(q, &logs, order, order.remainder(self.n));
                by_order.entry(order).or_default().push(congruence);
            }
            self.watch.advance(Costs::jacobi_sums(q))?;
        }
        by_order.iter().try_for_each(|(&order, congruences)| self.test(order, congruences))
    }

    /// Step 5, which succeeds only if it shows L_p.
    ///
    /// A prime n does so with any q mod which it is no p-th power, so one such q settles it.
    fn test_further(&mut self, p: usize, q_limit: u32) -> Proving {
        let n = self.n;
        // A p-th power has no such q.
        if as_perfect_power(n).is_some() {
            return Err(Flaw::Condition.into());
        }
        let order = Order { p, m: if p == 2 && n.low() % 4 == 3 { 4 } else { p } };
        let settles_condition = |&q: &u32| {
            (q as usize - 1) % (order.m * p) != 0
                && is_prime(q.into())
                && power_mod(n.rem_word(q.into()) as u32, (q - 1) / p as u32, q) > 1
        };
        let mut candidates = (order.m as u32 + 1..q_limit).step_by(order.m);
        let q = candidates.find(settles_condition).ok_or(Flaw::GaveUp)?;
        self.test(order, &[Congruence::new(q, &Logarithms::new(q), order, order.remainder(n))])?;
        if self.open.contains(&p) { Err(Flaw::Condition.into()) } else { Ok(()) }
    }

    /// Step 4, for congruences of one order.
    pub(super) fn test(&mut self, order: Order, congruences: &[Congruence]) -> Proving {
        let quotient = Quotient::smallest(self.n, order);
        let cycles_a_bit = self.costs.batch[order.m] / u64::from(self.n.bits());
        for batch in congruences.chunks(self.unit.lanes()) {
            let roots =
                roots_of_unity(self.n, self.unit, &quotient, batch, cycles_a_bit, self.watch)?;
            let shows = |(each, &h): (&Congruence, _)| shows_condition(self.n, order, each.q, h);
            if self.open.contains(&order.p) && batch.iter().zip(&roots).any(shows) {
                self.open.retain(|&p| p != order.p);
            }
        }
        Ok(())
    }
}

/// Whether a congruence mod `q` that came out as zeta^h shows L_p.
pub(super) fn shows_condition(n: &Int, order: Order, q: u32, h: usize) -> bool {
    let is_primitive = h % order.p != 0;
    is_primitive
        && match order {
            Order { m: 2, .. } => n.low() % 4 == 1,
            Order { p: 2, .. } => {
                let ring = n.ring();
                ring.pow(&ring.small(q), &(*n >> 1)) == ring.neg(&ring.one())
            }
            _ => true,
        }
}
