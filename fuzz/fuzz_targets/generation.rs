//! A random prime meets every condition, an error has its cause, and a seed gives one prime on
//! every CPU path. Others' safe primes and groups are judged as the oracle judges them.
#![cfg_attr(not(test), no_main)]

use num_bigint::BigUint;
use num_integer::Integer;
use primekit::generate::{self, Builder, Progress};
use primekit::parameters::{Sizes, check_parameters, check_safe_prime};
use primekit::rand_core::TryRng;
use primekit::{CpuPath, Error, U, U1024, is_safe_prime};
use primekit_fuzz::generator::{Flaw, Generator};
use primekit_fuzz::input::Input;
use primekit_fuzz::int::{Int, assert_verdict};
use primekit_fuzz::oracle::wide::{self, ZERO, one, seems_prime};
use primekit_fuzz::oracle::word;
use primekit_fuzz::shapes;
use std::fmt;
use std::ops::ControlFlow;

pub fn run(input: &mut Input) {
    match input.below(8) {
        0 => hard_words(input),
        1..3 => request::<u64>(input),
        3..6 => request::<U1024>(input),
        6 => parameters(input),
        _ => rsa(input),
    }
}

/// A request with no answer would draw millions. One that has an answer meets it long before this.
const MOST_CANDIDATES: u64 = 100_000;
/// A generator that cycles may draw the same wide composite for ever, at a power each time. Its
/// flaw shows within 256 words, so within these.
const MOST_FLAWED_CANDIDATES: u64 = 300;

#[derive(Debug)]
struct Request {
    bits: u64,
    safe: bool,
    top_two_bits: bool,
    class: Option<(BigUint, BigUint)>,
    exponent: Option<BigUint>,
    /// The filter refuses the numbers that are 2 mod this.
    filter: Option<u8>,
    is_public: bool,
    /// After how many candidates to cancel.
    cancel_after: Option<u64>,
}

impl Request {
    fn new(input: &mut Input, width: u64) -> Self {
        let mut request = Self {
            bits: if input.one_in(3) {
                input.below(14)
            } else {
                input.length(8, 160, 1030).min(width + 1)
            },
            safe: input.one_in(4),
            top_two_bits: input.one_in(4),
            class: input.one_in(3).then(|| (input.limb().into(), input.scaled(12).into())),
            exponent: input.one_in(4).then(|| (input.scaled(20) | input.below(8).min(1)).into()),
            filter: input.one_in(8).then(|| input.pick(&[5, 7, 11])),
            is_public: input.one_in(3),
            cancel_after: input.one_in(8).then(|| input.scaled(8)),
        };
        request.safe &= request.bits <= 96;
        if input.one_in(4) {
            // The class holds one number of this length, chosen to be hard to judge.
            let n = match width > 64 && input.one_in(2) {
                true => shapes::wide_composite(input, 512),
                false => shapes::any_word(input, 63).into(),
            };
            let n = if request.safe { n * 2u8 + 1u8 } else { n };
            request.bits = n.bits();
            request.class = Some((n, one() << request.bits.saturating_sub(1)));
        }
        request
    }

    fn passes_filter(&self, n: &BigUint) -> bool {
        self.filter.is_none_or(|modulus| n % modulus != 2u8.into())
    }

    fn is_met_by(&self, p: &BigUint) -> bool {
        p.bits() == self.bits
            && p.bit(0)
            && (!self.top_two_bits || p.bit(self.bits.saturating_sub(2)))
            && self.class.as_ref().is_none_or(|(a, m)| *m != ZERO && p % m == a % m)
            && self.exponent.as_ref().is_none_or(|e| e.gcd(&(p - 1u8)) == one())
            && self.passes_filter(p)
            && seems_prime(p)
            && (!self.safe || p.bit(1) && seems_prime(&(p >> 1)))
    }

    /// Whether one of the first members of the class meets it.
    fn has_answer(&self) -> bool {
        let (residue, modulus) = self.class.clone().unwrap_or((ZERO, one()));
        if modulus == ZERO {
            return false;
        }
        let top = (one() << self.bits) - 1u8 + &modulus;
        let greatest = &top - (&top - residue % &modulus) % &modulus;
        let below = |n: &BigUint| (*n >= modulus).then(|| n - &modulus);
        std::iter::successors(Some(greatest), below).take(2100).any(|n| self.is_met_by(&n))
    }

    fn generate<T: Int>(&self, rng: &mut Generator) -> Result<T, Error<fmt::Error>> {
        let mut builder = Builder::new(self.bits as u32);
        if self.safe {
            builder = builder.safe();
        }
        if self.top_two_bits {
            builder = builder.top_two_bits();
        }
        if let Some((residue, modulus)) = &self.class {
            builder = builder.congruent_to(T::of(residue), T::of(modulus));
        }
        if let Some(exponent) = &self.exponent {
            builder = builder.rsa_exponent(T::of(exponent));
        }
        let mut filter = |n: &T| self.passes_filter(&n.big());
        if self.filter.is_some() {
            builder = builder.filter(&mut filter);
        }
        let is_slow = rng.has_flaw() && self.bits > 64 && !self.is_public;
        let most = if is_slow { MOST_FLAWED_CANDIDATES } else { MOST_CANDIDATES };
        let most = self.cancel_after.unwrap_or(most);
        let mut progress = |progress: &Progress| match progress.candidates() >= most {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        builder = builder.progress(&mut progress);
        if self.is_public { builder.generate_public_vartime(rng) } else { builder.generate(rng) }
    }
}

fn request<T: Int>(input: &mut Input) {
    let (request, seeded) = (Request::new(input, T::WIDTH), Generator::any(input));
    let mut rng = seeded.clone();
    let outcome = request.generate::<T>(&mut rng);
    let is_right = match outcome {
        Ok(p) => request.is_met_by(&p.big()) && rng.shown_flaw() != Some(Flaw::Fails),
        Err(Error::Rng(_)) => rng.shown_flaw() == Some(Flaw::Fails),
        Err(Error::StuckRng) => rng.shown_flaw().is_some(),
        Err(Error::Cancelled) if request.cancel_after.is_some() => true,
        Err(Error::TooFewBits { min_bits }) => request.bits < min_bits.min(3).into(),
        Err(Error::TooWide { .. }) => request.bits > T::WIDTH,
        Err(Error::InvalidExponent) => request.exponent.as_ref().is_some_and(|e| e.is_even()),
        Err(Error::EmptyResidueClass | Error::NoPrimeFound | Error::Cancelled) => {
            rng.shown_flaw().is_some() || !request.has_answer()
        }
        Err(_) => false,
    };
    assert!(is_right, "{request:?}: {:?}", outcome.map_err(|error| error.to_string()));

    if outcome.is_ok() && request.cancel_after.is_none() && input.one_in(4) {
        CpuPath::set_limit(CpuPath::Portable);
        assert_eq!(CpuPath::current().to_string().parse(), Ok(CpuPath::Portable));
        assert_eq!(request.generate(&mut seeded.clone()), outcome, "{request:?}");
    }
}

/// The secret search has a test of its own, which a random candidate never puts to the proof. So
/// each of these requests has one hard word as its only candidate.
fn hard_words(input: &mut Input) {
    let rng = &mut Generator::sound(input);
    for _ in 0..8 {
        let n = shapes::hard::<u64>(input, 64).max(2) | 1;
        let mut one_batch = |progress: &Progress| match progress.candidates() > 8 {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        let only_n = Builder::new(n.ilog2() + 1).congruent_to(n, 1 << n.ilog2());
        let found = only_n.progress(&mut one_batch).generate(rng).ok();
        assert_eq!(found, word::is_prime(n).then_some(n), "{n}");
    }
}

/// A whole key costs as much as a thousand other cases, so most are refused or cancelled.
fn rsa(input: &mut Input) {
    let bits = input.pick(&[2048, 2048, 2048, 2046, 2049, 2050]);
    let len = input.pick(&[16, 17, 64, 256, 257]);
    let e = if input.one_in(2) { 65537u32.into() } else { input.exactly(len) };
    let is_allowed = bits == 2048 && e.is_odd() && (17..=256).contains(&e.bits());
    let (exponent, mut source) = (U1024::of(&e), Generator::sound(input));
    let rng = &mut primekit::try_rng_from_fn(|bytes| source.try_fill_bytes(bytes));
    let outcome = match input.rarely(400) {
        true => generate::rsa_key(bits, &exponent, rng),
        false => generate::rsa_key_with_progress(bits, &exponent, rng, |_| ControlFlow::Break(())),
    };
    let is_past_the_checks = matches!(outcome, Ok(_) | Err(Error::Cancelled | Error::NoPrimeFound));
    assert_eq!(is_past_the_checks, is_allowed, "{bits} bits, e = {e}");
    if let Ok(key) = outcome {
        let parts = [key.n(), key.d(), key.p(), key.q(), key.dp(), key.dq(), key.q_inv()];
        let [n, d, p, q, dp, dq, q_inv] = parts.map(BigUint::from_bytes_be);
        let distance = (&p).max(&q) - (&p).min(&q);
        assert!(n == &p * &q && n.bits() == 2048 && distance.bits() > 924, "{p} {q}");
        assert!(seems_prime(&p) && seems_prime(&q) && q_inv * &q % &p == one(), "{p} {q}");
        let (p, q) = (p - 1u8, q - 1u8);
        assert_eq!([&e * &d % p.lcm(&q), dp, dq], [one(), &d % &p, &d % &q]);
    }
}

fn parameters(input: &mut Input) {
    let rng = &mut Generator::sound(input);
    let bits = input.length(2, 64, 128);
    let q: BigUint = match input.below(4) {
        0 => shapes::any_word(input, bits.min(64)).into(),
        1 if bits > 48 => shapes::wide_composite(input, 128),
        _ => generate::prime::<u128, _>(bits as u32, rng).unwrap().into(),
    };
    let mut multiples = (1u32..300).map(|k| &q * 2u8 * k + 1u8);
    let p = multiples.find(|p| input.one_in(200) || seems_prime(p)).unwrap_or(&q + 2u8);
    let any = input.wide(p.bits());
    let g = if q == ZERO || input.one_in(4) { any } else { wide::pow(&any, &(&p / &q), &p) };

    let is_safe = seems_prime(&p) && seems_prime(&(&p >> 1u8));
    let [modulus, order, generator] = [&p, &q, &g].map(U::<4>::of);
    assert_eq!(is_safe_prime(&modulus, rng), Ok(is_safe && p.is_odd()), "{p}");
    let verdict = check_safe_prime(&modulus, 3, rng).unwrap();
    assert_eq!(verdict.is_safe(), is_safe, "{p}: {verdict}");
    assert_verdict(verdict.verdict(), &p, seems_prime(&p));

    let (most, least) = (input.within(8..=255), input.below(8));
    let allows_2q = input.rarely(4);
    let is_sound = p.bits() <= most
        && q.bits() >= least
        && [&p, &q].into_iter().all(seems_prime)
        && g > one()
        && &g + 1u8 < p
        && wide::pow(&g, &(&q << u8::from(allows_2q)), &p) == one();
    let sizes = Sizes::new(0..=most as u32, least as u32..=256);
    let sizes = if allows_2q { sizes.allow_order_2q() } else { sizes };
    let outcome = check_parameters(&modulus, &order, &generator, &sizes, rng);
    assert_eq!(outcome.is_ok(), is_sound, "{p} {q} {g}: {:?}", outcome.map_err(|e| e.to_string()));
}

#[cfg(not(test))]
libfuzzer_sys::fuzz_target!(|bytes| primekit_fuzz::fuzz(bytes, run));
