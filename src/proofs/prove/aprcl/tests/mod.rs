//! Tests of the parts, which the public verdict cannot tell apart.

mod algebra;
mod steps;

use super::order::{LARGEST_ORDERS, Order};
use super::sums::Unit;
use crate::kernels::VectorUnit;

fn units() -> impl Iterator<Item = Unit> {
    VectorUnit::detected().map(Some).chain([None]).map(Unit)
}

fn orders() -> impl Iterator<Item = Order> {
    LARGEST_ORDERS.into_iter().flat_map(Order::divisors)
}

fn is_prime_by_division(n: u32) -> bool {
    n >= 2 && (2..=n.isqrt()).all(|divisor| n % divisor != 0)
}

/// The primes q for which `order` exactly divides q - 1.
fn conductors(Order { p, m }: Order) -> impl Iterator<Item = u32> {
    let candidates = (1..).filter(move |k| k % p != 0).map(move |k| (k * m + 1) as u32);
    candidates.filter(|&q| is_prime_by_division(q))
}
