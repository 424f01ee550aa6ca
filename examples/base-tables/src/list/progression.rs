//! The congruence that the rest of n must meet, as primes join k.

use super::orders::Prime;

/// The numbers that are `residue` modulo `step`. The residue is reduced.
#[derive(Clone, Copy)]
pub struct Progression {
    pub residue: u64,
    pub step: u64,
}

/// Up to this many terms, trying each is quicker than Euclid's algorithm.
const FEW_TERMS: u64 = 16;

impl Progression {
    pub fn first_above(self, bound: u64) -> Option<u64> {
        let steps = (bound + 1).saturating_sub(self.residue).div_ceil(self.step);
        self.residue.checked_add(steps.checked_mul(self.step)?)
    }

    /// The terms m with k m = 1 modulo `modulus`, or `None` if it is clear that none has
    /// k m <= `limit`. Needs k m = 1 modulo the step already, and k prime to the modulus.
    pub fn inverting(self, k: u64, modulus: u64, limit: u64) -> Option<Self> {
        let first = k.checked_mul(self.residue).filter(|&n| n <= limit)?;
        let gap = k.saturating_mul(self.step);
        if (limit - first) / FEW_TERMS < gap {
            let mut n = first;
            while n % modulus != 1 {
                n = n.checked_add(gap)?;
                (n <= limit).then_some(())?;
            }
        }
        // Solve first + t k step = 1. The gcd divides the step, and so first - 1.
        let (gcd, inverse) = gcd_and_inverse(product(k, self.step, modulus), modulus);
        let shortfall = modulus - (first - 1) % modulus;
        let t = product(shortfall / gcd, inverse, modulus / gcd);
        Some(Self { residue: self.residue + t * self.step, step: self.step * (modulus / gcd) })
    }
}

/// The progression divided by each of the primes, none of which divides its step.
/// They share one inversion (Montgomery's trick).
pub fn quotients(progression: Progression, primes: &[&Prime]) -> Vec<Progression> {
    if primes.is_empty() {
        return Vec::new();
    }
    let step = progression.step;
    let mut quotients = Vec::with_capacity(primes.len());
    let mut running = 1;
    for prime in primes {
        quotients.push(Progression { residue: running, step });
        running = product(running, prime.value, step);
    }
    running = product(progression.residue, gcd_and_inverse(running, step).1, step);
    for (quotient, prime) in quotients.iter_mut().zip(primes).rev() {
        quotient.residue = product(quotient.residue, running, step);
        running = product(running, prime.value, step);
    }
    quotients
}

fn product(x: u64, y: u64, modulus: u64) -> u64 {
    match x.checked_mul(y) {
        Some(product) => product % modulus,
        None => (u128::from(x) * u128::from(y) % u128::from(modulus)) as u64,
    }
}

/// g = gcd(x, modulus), and a y with x y = g modulo the modulus, which is below 2^63.
fn gcd_and_inverse(x: u64, modulus: u64) -> (u64, u64) {
    let (mut gcd, mut next) = (modulus, x);
    let (mut y, mut next_y) = (0i64, 1i64);
    while next != 0 {
        (y, next_y) = (next_y, y - (gcd / next) as i64 * next_y);
        (gcd, next) = (next, gcd % next);
    }
    (gcd, if y < 0 { modulus - y.unsigned_abs() } else { y as u64 })
}
