//! Steps that come as close to a proof as they can, for primes and composites alike.
//!
//! The number is built around the step's factors, on either side of the theorem's bounds. Of a few
//! tries at the rest, the one that breaks the fewest conditions is kept.

use super::super::input::Input;
use super::{Claim, Curve, Step, word};
use num_integer::{gcd, lcm};

pub fn forge(input: &mut Input) -> Step {
    let kind = input.below(7);
    let q = match input.scaled(10) {
        any if input.one_in(16) => any.max(1),
        any => word::prime_up_to(any),
    };
    let step = lcm(2, q);
    let mut best = match kind {
        0 | 1 => {
            let n = number(input, step, 1, if kind == 0 { q / 2 } else { 2 * q + 2 });
            best_of(input, n, |input| match liar(input, n) {
                base if kind == 0 => Claim::Pocklington { q, base },
                base => Claim::Bls3 { q, base },
            })
        }
        2 | 3 => {
            let q = if input.one_in(2) { 2 } else { q };
            let step = lcm(2 << input.below(5), q);
            let n = number(input, step, 1, 2 * step * step);
            let factors = if q == 2 { vec![2] } else { vec![2, q] };
            best_of(input, n, |input| Claim::Bls5 {
                factors: factors.iter().map(|&q| (q, liar(input, n))).collect(),
            })
        }
        4 => {
            let n = number(input, step, 1, q);
            let mut factors = word::factors(n - 1);
            factors.dedup();
            if input.one_in(3) {
                factors.remove(input.below(factors.len() as u64) as usize);
            }
            best_of(input, n, |input| Claim::Lucas {
                factors: factors.clone(),
                base: liar(input, n),
            })
        }
        5 => {
            let n = number(input, step, -1, 2 * q - 2);
            best_of(input, n, |input| {
                let lucas_q = input.below(100) as i64 - 50;
                let usual = if lucas_q % 2 == 0 { 1 } else { 2 };
                let lucas_p = if input.one_in(4) { input.below(20) as i64 - 5 } else { usual };
                Claim::Bls15 { q, lucas_p, lucas_q }
            })
        }
        _ => curve_step(input),
    };
    if input.one_in(4) {
        nudge(input, &mut best);
    }
    best
}

fn best_of(input: &mut Input, n: u64, mut claim: impl FnMut(&mut Input) -> Claim) -> Step {
    let tries = input.within(1..=8);
    (0..tries).map(|_| Step { n, claim: claim(input) }).min_by_key(Step::broken_conditions).unwrap()
}

/// An odd number above 2 that is `sign` mod the even `step`: a prime, a product of primes of that
/// kind, or anything. The theorem's bound lies near `limit` steps.
fn number(input: &mut Input, step: u64, sign: i64, limit: u64) -> u64 {
    let at = |k: u64, sign: i64| (k.max(1) * step).saturating_add_signed(sign).max(3);
    let prime_from =
        |k: u64, sign| (k..).map(|k| at(k, sign)).find(|&n| word::is_prime(n)).unwrap();
    let steps = match input.below(3) {
        0 => (limit + input.below(8)).saturating_sub(5),
        1 => input.below(2 * limit + 2),
        _ => input.scaled(24),
    };
    match input.below(5) {
        0 => at(steps, sign),
        1 | 2 => prime_from(steps, sign),
        _ => prime_from(input.scaled(4), 1) * prime_from(input.scaled(6), sign),
    }
}

/// A base that has a^(n-1) = 1 mod `n`, but for one in eight.
fn liar(input: &mut Input, n: u64) -> u64 {
    let base = input.scaled(32);
    if input.one_in(8) {
        return base;
    }
    let parts = word::factors(n);
    parts.chunk_by(u64::eq).fold(0, |sum, repeats| {
        let (p, power) = (repeats[0], repeats.iter().product::<u64>());
        let units = power / p * (p - 1);
        let root = word::pow(base, units / gcd(units, n - 1), power);
        // It is 1 mod this power and 0 mod the others.
        let indicator = word::pow(n / power, units, n);
        (sum + word::mul(root, indicator, n)) % n
    })
}

/// A curve mod a prime or two, with its true number of points or a multiple of q that looks like it.
fn curve_step(input: &mut Input) -> Step {
    let mut primes = vec![word::prime_up_to(input.scaled(11).max(3))];
    if input.one_in(2) {
        primes.push(word::prime_up_to(input.scaled(6).max(3)));
    }
    let n = primes.iter().product();
    best_of(input, n, |input| {
        let [a, b, t] = [(); 3].map(|()| if input.one_in(8) { 0 } else { input.below(n) });
        let curve = Curve { a, b, t, shift: 0 };
        let order = primes.iter().map(|&p| curve.order(p)).product();
        let factors = word::factors(order * 2);
        let q = if input.one_in(4) { input.pick(&factors) } else { factors[factors.len() - 1] };
        let order = if input.one_in(4) { (n / q + input.below(3)).max(1) * q } else { order };
        Claim::Ecpp { order, q, curve }
    })
}

/// Moves one value a little.
fn nudge(input: &mut Input, step: &mut Step) {
    let mut values = vec![&mut step.n];
    match &mut step.claim {
        Claim::Pocklington { q, base } | Claim::Bls3 { q, base } => values.extend([q, base]),
        Claim::Bls5 { factors } => values.extend(factors.iter_mut().map(|factor| &mut factor.1)),
        Claim::Lucas { factors, base } => values.extend(factors.iter_mut().chain([base])),
        Claim::Bls15 { q, .. } => values.push(q),
        Claim::Ecpp { order, q, curve } => values.extend([order, q, &mut curve.shift]),
    }
    let value = values.swap_remove(input.below(values.len() as u64) as usize);
    *value = value.saturating_add_signed(input.pick(&[-2, -1, 1, 2]));
}
