//! The parts of a verdict, each on its own, since in a whole test one hides a fault of another.
//!
//! They are quick enough to run once for each mutant: see `.cargo/mutants.toml`.

mod batches;
mod bounds;
mod lucas;
mod messages;
mod rounds;

use crate::montgomery::tests::fit;
use crate::uint::Integer;
use crate::uint::samples::big;
use num_bigint::BigUint;
use std::vec::Vec;

/// The first numbers that fit a `$T` in a file of `tests/vectors/computed`.
macro_rules! vectors {
    ($T:ty, $name:literal) => {
        $crate::primality::tests::numbers::<$T>(include_str!(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tests/vectors/computed/",
            $name
        )))
    };
}
pub(crate) use vectors;

pub(super) fn numbers<T: Integer>(text: &str) -> Vec<T> {
    let lines =
        text.lines().filter(|line| !line.starts_with('#') && line.len() <= T::BITS as usize);
    lines.filter_map(|line| fit(&line.parse().unwrap())).take(420).collect()
}

/// The strong test of an odd `n`, from its definition.
pub(super) fn passes_base(n: &impl Integer, base: impl Into<BigUint>) -> bool {
    let (n, less_one) = (big(n), big(n) - 1u8);
    let twos = less_one.trailing_zeros().unwrap();
    let start = base.into().modpow(&(&less_one >> twos), &n);
    let mut squares = core::iter::successors(Some(start.clone()), |x| Some(x * x % &n));
    start == 1u8.into() || squares.by_ref().take(twos as usize).any(|x| x == less_one)
}

/// Exact below 3.3 * 10^24. Above, it is given no composite that was made to pass these bases.
fn is_prime_by_oracle(n: &impl Integer) -> bool {
    const PRIMES: [u64; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
    match PRIMES.into_iter().find(|&p| n.rem_word(p) == 0) {
        Some(p) => big(n) == p.into(),
        None => n.bits() > 1 && PRIMES.into_iter().all(|p| passes_base(n, p)),
    }
}

#[cfg(feature = "kernels")]
fn on_each_path(mut test: impl FnMut()) {
    crate::montgomery::tuned::tests::on_each_path(|_| test());
}

#[cfg(not(feature = "kernels"))]
fn on_each_path(mut test: impl FnMut()) {
    test();
}
