//! The calls of each row. Long work is cut short once it has been through its deepest part.

use chacha20::ChaCha8Rng;
use core::{hint::black_box, ops::ControlFlow};
use primekit::certificate::Certificate;
use primekit::explain::{self, Criterion, Explanation};
use primekit::methods::{Bases, Method};
use primekit::rand_core::SeedableRng;
use primekit::{Modulus, U, generate::Builder, group, number, parameters, prove};

/// A row's name, and its calls if it has any at this width.
pub type Row = (&'static str, Option<Box<dyn Fn()>>);

/// Makes each call from a frame of its own, as a user would.
macro_rules! row {
    ($name:literal $(if $applies:expr)?, $($call:expr),+ $(,)?) => {
        ($name, (true $(&& $applies)?).then(|| Box::new(move || { $(apart(&|| _ = black_box($call));)+ }) as Box<dyn Fn()>))
    };
}

#[inline(never)]
fn apart(call: &dyn Fn()) {
    black_box(call)();
}

fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(1)
}

/// A callback's answer that cancels at the call after `calls`.
fn after(mut calls: u32) -> impl FnMut() -> ControlFlow<()> {
    move || {
        calls = calls.saturating_sub(1);
        if calls == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

/// A search whose only candidate is `p`, so that it soon comes to its last tests.
fn generate<const N: usize>(p: &U<N>, is_secret: bool) -> bool {
    // With lanes there is a report for every 64 bits of a power, and without them for each.
    let mut stop = after(if p.bits() > 1024 { p.bits() / 32 } else { 16 * p.bits() });
    let progress = &mut |_: &_| stop();
    let mut request = Builder::new(p.bits()).congruent_to(*p, U::MAX).progress(progress);
    match is_secret {
        true => request.generate(&mut rng()).is_ok(),
        false => request.generate_public_vartime(&mut rng()).is_ok(),
    }
}

pub fn rows<const N: usize>(prime: U<N>) -> Vec<Row> {
    let leak = |value: U<N>| &*Box::leak(Box::new(value));
    let small = move |value: u64| leak(U::from(value));
    let (p, bits, two, three) = (leak(prime), prime.bits(), small(2), small(3));
    // A number as long as the prime, with no small factor: two curves' worth of work leaves it whole.
    let odd = (1..).map(|k| prime - U::from(2 * k));
    let is_rough = |n: &U<N>| (3..1 << 14).all(|d| !(*n % U::from(d)).is_zero());
    let hard = leak(odd.take(1000).find(|n| is_rough(n)).unwrap_or(prime));
    // Numbers that factor at once, and a semiprime that goes to the quadratic sieve.
    let smooth = leak(U::from(1_000_003) << bits.saturating_sub(21));
    let semiprime = leak(U::from(u64::MAX - 58).overflowing_mul(U::from(u64::MAX - 82)).0);
    let go_on = |_: &_| ControlFlow::Continue(());
    let is_narrow = bits <= 4096;
    let test = move |method: Method, n| method.test(n, Bases::Random(5), &mut rng()).is_ok();
    let explained = |method, n: &U<N>| Explanation::new(n, method, &[]).map(|e| e.to_string());

    vec![
        row!(
            "`is_prime`, `mark_primes`, `next_prime_u64`" if N == 1,
            primekit::is_prime(p.as_limbs()[0]),
            primekit::mark_primes(&[p.as_limbs()[0]; 16], &mut [false; 16]),
            primekit::next_prime_u64(1 << 63),
        ),
        row!("`is_probable_prime`", primekit::is_probable_prime(p)),
        row!(
            "`check`, `is_safe_prime`, `parameters`",
            primekit::check_with_rounds(p, 8.min(1 << 17 >> bits.ilog2() >> 1), &mut rng()),
            is_narrow.then(|| primekit::is_safe_prime(p, &mut rng())),
            is_narrow.then(|| {
                let sizes = parameters::Sizes::new(2..=bits, 2..=bits);
                parameters::check_parameters(p, three, two, &sizes, &mut rng())
            }),
        ),
        row!("`generate`, secret", generate(p, true)),
        row!("`generate_public_vartime`" if is_narrow, generate(p, false)),
        row!(
            "`next_prime`, `prev_prime`, `primes`, `count_primes`, `nth_prime`, `prime_tuples`",
            is_narrow.then(|| primekit::next_prime(&(*p - *small(60)))),
            primekit::count_primes(
                *hard - *small(if is_narrow { 4000 >> (bits / 512) } else { 0 })..=*hard
            ),
            primekit::count_primes(*two..*small(1 << 30)),
            primekit::nth_prime(1 << 30),
            is_narrow
                .then(|| primekit::prime_tuples(*p - *small(60)..=*p, &[0, 2]).map(Iterator::count)),
        ),
        row!(
            "`factor`, `factor_with_effort`",
            primekit::factor_with_effort(hard, if is_narrow { 60_000 } else { 3000 }, go_on),
            primekit::factor(semiprime),
        ),
        row!(
            "`Modulus`, `U<N>`",
            Modulus::new(*p).map(|n| n.mul(&n.pow(hard, small(u64::MAX)), hard)),
            hard.pow_mod(small(u64::MAX), smooth),
            (p.isqrt(), p.to_string().parse::<U<N>>()),
        ),
        row!(
            "`number`",
            (number::gcd(hard, p), number::jacobi(hard, p), number::inverse_mod(hard, p)),
            number::perfect_power(&(U::<N>::ONE << (bits - 1))),
            number::chinese_remainder([(*two, *p)]),
        ),
        row!(
            "`group`",
            group::order(three, semiprime),
            (group::phi(smooth), group::primitive_root(smooth)),
            is_narrow.then(|| (group::sqrt_mod(small(4), p), group::is_carmichael(hard))),
        ),
        row!(
            "`methods`, but for the provers",
            test(Method::MillerRabinEnhanced, if is_narrow { p } else { hard }),
            is_narrow
                .then(|| [Method::SolovayStrassen, Method::Lucas, Method::Bpsw].map(|m| test(m, p))),
        ),
        row!(
            "`explain`",
            Explanation::new(small(561), Method::MillerRabin, &[*two]).map(|e| e.to_string()),
            explained(Method::Bpsw, if is_narrow { hard } else { small(2047) }),
            explain::count_liars(semiprime, Criterion::Strong),
        ),
        row!(
            "`prove`, `Certificate`",
            {
                let mut stop = after(if bits <= 1024 { u32::MAX } else { 1500 });
                let proof = prove::Prover::new().prove_with_progress(p, |_| stop());
                proof.ok().and_then(|proof| proof.to_text(primekit::certificate::Format::Mpu).ok())
            },
            Certificate::parse("[97, [2, 3]]").map(|certificate| certificate.verify()),
        ),
        row!("`forms`" if N == 1, primekit::forms::Form::minus_one(1, 9689).map(|form| form.test())),
        row!(
            "`aprcl`, `aks`" if is_narrow,
            {
                let mut stop = after(300);
                prove::aprcl_with_progress(p, |_, _| stop())
            },
            prove::aks(small(1_000_003)),
        ),
        row!(
            "`expression`",
            format!("{}3^{}{}", "(".repeat(64), bits / 2, ")".repeat(64))
                .parse::<primekit::expression::Number>()
                .map(|n| n.to_string()),
        ),
    ]
}
