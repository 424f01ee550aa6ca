//! Proofs. These decide which certificate a prime gets, never whether it is valid.

/// The primes up to this are tried one by one on the orders mod a number of `bits` bits. Doubling
/// it gains a bit a step, which is about what it then costs.
pub(crate) fn smoothness_bound(bits: u32) -> u64 {
    (u64::from(bits).pow(2) / 4).clamp(1 << 10, 1 << 22)
}

/// From this length, a gcd with the product of the small primes beats trying each.
pub(crate) const PRIMORIAL_BITS: u32 = 1100;

/// The bound for the orders of a descent, by either method. The largest product takes 46 MiB.
pub(crate) fn order_bound(bits: u32) -> u64 {
    match bits {
        ..PRIMORIAL_BITS => smoothness_bound(bits),
        _ => (u64::from(bits).pow(3) / 1200).min(1 << 28),
    }
}

/// The most limbs of orders that share a remainder. A longer product takes narrower digits in the
/// transform, and leaves the cache. It is just below a padded length.
pub(crate) const BATCH_LIMBS: usize = 15_000;

/// Below this length an operand is not worth padding for a kernel.
pub(crate) const PLAIN_PRODUCT_LIMBS: usize = 12;

/// The length to pad an operand to. A transform takes as long for every length up to the next
/// power of two, of which its digits lose up to a sixteenth.
pub(crate) fn padded_limbs(len: usize) -> usize {
    if len <= 128 { len } else { (len + len / 15 + 2).next_power_of_two() / 16 * 15 - 1 }
}

/// The first level, which has none to go back to, may use discriminants up to this size.
pub(crate) const LARGEST_DISCRIMINANT: u32 = 1 << 22;

/// The discriminants that a descent starts with: as a rule enough for every level.
pub(crate) fn first_discriminant_limit(bits: u32) -> u32 {
    (bits.pow(2) / 32 * (bits / 1000).max(1)).clamp(1 << 10, LARGEST_DISCRIMINANT / 4)
}

/// A round takes so many orders, which as a rule puts a prime among them. More would give a
/// better link, but take more square roots than that saves. A primorial serves more at no cost.
pub(crate) fn orders_per_round(bits: u32) -> u32 {
    bits / if bits < PRIMORIAL_BITS { 36 } else { 22 }
}

/// What a link that gains one more bit saves, in powers mod n: a step's cost over its gain.
pub(crate) fn powers_per_bit(bits: u32) -> i32 {
    (bits / 600 + 2) as i32
}

/// A link that gains fewer bits waits for a further round, since its tests and its curve would
/// cost more than they save. Each round is dearer than the last, so the bar sinks.
pub(crate) fn least_gain(bits: u32, rounds: u32) -> i32 {
    2 * (order_bound(bits).ilog2() as i32 / 3 - rounds as i32)
}

/// About how many powers mod a number of `bits` bits it takes to compute a class polynomial.
/// `root` is that of the discriminant's size, over its invariant's gain on j. A class takes some
/// hundred products, and a short one costs as one of `OVERHEAD` bits does, for its memory.
pub(crate) fn polynomial_cost(root: u32, classes: u32, degree: u32, bits: u32) -> u32 {
    const OVERHEAD: u64 = 600;
    let precision = u64::from(root * (5 + degree.ilog2()) + 7 * degree + 80);
    let products = 4 * u64::from(classes) * (precision.isqrt() + u64::from(degree) + 25);
    let power = u64::from(bits) * u64::from(bits + 200).pow(2);
    (products * (precision.pow(2) + OVERHEAD.pow(2)) / power).min(1 << 20) as u32
}

/// Discriminants are used in this order. Those with small primes share their square roots, and
/// a high degree or cost makes them worth less.
pub(crate) fn discriminant_rank(largest_prime: u32, degree: u32, cost: u32) -> u32 {
    largest_prime + degree / 2 + 3 * cost
}

/// The first r that AKS tries. No r much below log2(n)^2 / 100 is usable.
pub(crate) fn aks_first_r(log2_n: u32) -> usize {
    (log2_n.pow(2) / 160).max(3) as usize
}
