//! The factors that cost little to find. None of this touches the number's limbs.

use super::{Form, Value};
use crate::montgomery::{Power, Ring, Ring64};
use crate::proofs::forms::tuning::{TRIAL_LIMB_PRODUCTS, sieve_bound};
use crate::toolbox::sieve::SmallPrimes;
use crate::uint::Signed;
use crate::watch::{Cancelled, Watch};

/// Where all factors lie in one progression, a term stands for so many numbers of that bound:
/// about the gap between primes.
const NUMBERS_PER_TERM: u64 = 16;

/// A proper factor of a form above 2^64. If there is none, the form is no square.
pub(super) fn factor(form: &Form, watch: &mut Watch) -> Result<Option<Value>, Cancelled> {
    if let Some(factor) = algebraic_factor(form) {
        return Ok(Value::of(&factor));
    }
    let (n, bound) = (u64::from(form.n()), sieve_bound(form.bits()));
    let terms = |step| (1..=bound / NUMBERS_PER_TERM).map(move |j| j * step + 1);
    let candidates: &mut dyn Iterator<Item = u64> = match (form.k(), form.is_plus_one()) {
        // Mod a prime factor, 2 is a square, and has the order 2n or n.
        (1, true) => &mut terms(4 * n),
        (1, false) => &mut terms(2 * n).filter(|term| matches!(term % 8, 1 | 7)),
        _ => &mut SmallPrimes::new(3..=bound),
    };
    for candidate in candidates {
        watch.worked(TRIAL_LIMB_PRODUCTS, 1)?;
        if divides(candidate, form) {
            return Ok(Some(Value::Word(candidate)));
        }
    }
    Ok(None)
}

/// A factor that is a form itself.
fn algebraic_factor(form: &Form) -> Option<Signed> {
    let (n, power) = (form.n(), |exponent| Signed::from(1) << exponent);
    match (form.k(), form.is_plus_one()) {
        // x + 1 divides x^odd + 1, and x - 1 divides every x^j - 1.
        (1, true) => (!n.is_power_of_two()).then(|| power(1 << n.trailing_zeros()) + 1),
        (1, false) => (2..=n.isqrt()).find(|d| n % d == 0).map(|d| power(d) - 1),
        // A root is 1 or -1 mod 2^(n-1), and below 2^n. That makes k = 2^(n-2) + 1 or 2^(n-2) - 1.
        (k, true) => {
            let gap = Signed::of(&k) - power(n - 2);
            (gap.bits() == 1).then(|| power(n - 1) + gap)
        }
        _ => None,
    }
}

fn divides(odd: u64, form: &Form) -> bool {
    let (ring, n) = (Ring64::new(odd), form.n());
    let power = ring.pow(&ring.small(2), &n);
    let multiple = ring.mul(&power, &ring.small(form.k()));
    multiple == if form.is_plus_one() { ring.neg(&ring.one()) } else { ring.one() }
}
