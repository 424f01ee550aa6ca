//! The rest of a key from its primes, in constant time.

use crate::generate::secret::{Choice, Secret, Workspace, divide, gcd, invert};
use crate::uint::limbs;
use crate::watch::{Cancelled, Watch};

/// The most that [`derive`] holds at once, in numbers of a prime's length: eleven as it takes the lcm,
/// and three times e, which has at most a quarter of that length.
pub(super) const NUMBERS: usize = 12;

/// A number of a key, in the order of PKCS #1.
#[derive(Clone, Copy)]
pub(super) enum Part {
    N,
    E,
    D,
    P,
    Q,
    Dp,
    Dq,
    QInv,
}

/// Hands `keep` each part of the key, for distinct primes of `bits` bits with p - 1 and q - 1 coprime
/// to the odd `e`. Tells whether d exceeds 2^`bits`, as A.1.1 demands.
#[inline]
pub(super) fn derive(
    [p, q, e]: [&[u64]; 3],
    bits: u32,
    keep: &mut dyn FnMut(Part, &Secret),
    mut space: Workspace,
    watch: &mut Watch,
) -> Result<bool, Cancelled> {
    let [mut p, mut q] = [p, q].map(|prime| space.with_value(prime, bits));
    let e = space.with_value(e, limbs::bits(e));
    keep(Part::E, &e);
    keep(Part::P, &p);
    keep(Part::Q, &q);
    keep(Part::N, &product(&p, &q, &mut space.lend()));
    {
        let mut space = space.lend();
        let mut inverse = space.copy_of(&q, bits);
        invert(&mut inverse, &p, space, watch)?;
        keep(Part::QInv, &inverse);
    }

    p.clear_lowest_bit();
    q.clear_lowest_bit();
    let mut d = space.number(2 * p.width() + e.width());
    private_exponent(&mut d, [&p, &q], &e, space.lend(), watch)?;
    keep(Part::D, &d);
    for (part, below) in [(Part::Dp, &p), (Part::Dq, &q)] {
        let space = &mut space.lend();
        keep(part, &divide(&mut space.copy_of(&d, 2 * bits), below, space, watch)?);
    }
    // d is odd, so it exceeds 2^bits if it has a bit from there up.
    d.shift_right(bits);
    Ok(!d.equals(&[0]).declassify())
}

#[inline]
fn product<'a>(a: &Secret, b: &Secret, space: &mut Workspace<'a>) -> Secret<'a> {
    let width = a.width() + b.width();
    let mut product = space.number(width);
    product.add_product(&space.lend().copy_of(a, width), b.reveal());
    product
}

/// `d` = 1 / e mod m, where m is the lcm of the two numbers `below` the primes.
///
/// m is even, and so no modulus for the binary method. But with k = -1 / m mod e, d = (k m + 1) / e.
#[inline]
fn private_exponent(
    d: &mut Secret,
    below: [&Secret; 2],
    e: &Secret,
    mut space: Workspace,
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    let mut m = space.number(d.width());
    lcm(&mut m, below, space.lend(), watch)?;
    d.copy_from(&m);
    let mut inverse = divide(d, e, &mut space, watch)?;
    invert(&mut inverse, e, space.lend(), watch)?;
    let mut k = space.copy_of(e, e.width());
    k.subtract_if(inverse.reveal(), Choice::YES);
    d.set(&[1]);
    d.add_product(&m, k.reveal());
    divide(d, e, &mut space, watch).map(drop)
}

/// `out` = x (y / gcd(x, y)), for x and y above 0.
#[inline]
fn lcm(
    out: &mut Secret,
    [x, y]: [&Secret; 2],
    mut space: Workspace,
    watch: &mut Watch,
) -> Result<(), Cancelled> {
    let width = x.width();
    let mut cofactor = space.number(width);
    {
        // The twos that both have leave the quotient as it is.
        let mut space = space.lend();
        let (mut a, mut b) = (space.copy_of(x, width), space.copy_of(y, width));
        for _ in 0..width {
            let are_even = !(a.bit(0) | b.bit(0));
            for number in [&mut a, &mut b] {
                cofactor.copy_from(number);
                cofactor.halve(Choice::NO);
                number.copy_if(&cofactor, are_even);
            }
            watch.worked(1, 1)?;
        }
        cofactor.copy_from(&b);
        let is_even = !b.bit(0);
        a.swap_if(&mut b, is_even);
        gcd(&mut a, &mut b, watch)?;
        divide(&mut cofactor, &b, &mut space, watch)?;
    }
    out.copy_from(&product(x, &cofactor, &mut space));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::secret::with_workspace;
    use crate::uint::{Integer, U};
    use num_bigint::BigUint;
    use num_integer::Integer as _;
    use std::string::ToString;

    /// The parts, and whether d is large enough.
    fn derived(p: u128, q: u128, e: u128) -> ([BigUint; 8], bool) {
        let (mut parts, mut is_large) = (<[BigUint; 8]>::default(), false);
        let keep = &mut |part, value: &Secret| {
            let value = U::<6>::from_low_limbs(value.reveal());
            parts[part as usize] = value.to_string().parse().unwrap();
        };
        let numbers = [p, q, e].map(|n| U::<2>::from_u128(n).0);
        with_workspace::<U<4>, NUMBERS>(&mut |space| {
            let numbers = numbers.each_ref().map(|n| &n[..]);
            is_large = derive(numbers, p.bits(), keep, space, &mut Watch::none()).unwrap();
        });
        (parts, is_large)
    }

    #[test]
    fn each_part_is_the_oracles_whatever_p_and_q_less_one_share() {
        let short = [131, 137, 163, 181, 193, 211, 241, 251];
        // 3 * 2^66 + 1 has twos past a limb, and the last two fill their limbs.
        let long = [(3 << 66) + 1, (1 << 68) - 23, (1 << 67) + 3];
        let (mut small_ds, full) = (0, [u128::MAX - 158, u128::MAX - 172]);
        for primes in [&short[..], &long, &full] {
            let pairs = primes.iter().flat_map(|&p| primes.iter().map(move |&q| (p, q)));
            for (p, q) in pairs.filter(|(p, q)| p != q) {
                for e in [3, 7 * 11, 65_537, (1 << 127) - 1] {
                    let (parts, is_large) = derived(p, q, e);
                    let [p, q, e] = [p, q, e].map(BigUint::from);
                    let Some(d) = e.modinv(&(&p - 1u8).lcm(&(&q - 1u8))) else { continue };
                    assert_eq!(is_large, d > BigUint::from(1u8) << p.bits());
                    small_ds += u32::from(!is_large);
                    let (dp, dq, inverse) = (&d % (&p - 1u8), &d % (&q - 1u8), q.modinv(&p));
                    assert_eq!(parts, [&p * &q, e, d, p, q, dp, dq, inverse.unwrap()]);
                }
            }
        }
        assert!(small_ds > 0);
    }
}
