//! BPSW as a `const fn`, which cannot call the generic test: trait methods are not `const`.

use super::lucas::first_parameter;
use super::word::is_prime;
use crate::uint::{U, limbs};

/// [`is_probable_prime`](crate::is_probable_prime) for a `u128`, as a `const fn`: **proven**
/// below 2^64, **probable** above.
///
/// ```
/// const _: () = assert!(primekit::is_probable_prime_u128(u128::MAX >> 1));
/// ```
#[inline]
#[must_use]
pub const fn is_probable_prime_u128(n: u128) -> bool {
    U::<2>::from_u128(n).is_probable_prime()
}

impl<const N: usize> U<N> {
    /// [`is_probable_prime`](crate::is_probable_prime) as a `const fn`: **proven** below 2^64,
    /// **probable** above.
    ///
    /// It guards a constant, at a few tenths of a second of compile time for 256 bits. Past 512 bits
    /// the constant needs `#[allow(long_running_const_eval)]`. At run time the free function
    /// gives the same answer faster.
    ///
    /// ```
    /// use primekit::U256;
    ///
    /// const P: U256 = U256::parse(
    ///     "0x7fffffff_ffffffff_ffffffff_ffffffff_ffffffff_ffffffff_ffffffff_ffffffed",
    /// ).unwrap();
    /// const _: () = assert!(P.is_probable_prime());
    /// ```
    ///
    /// A composite fails the build, here 2^64 + 1, which passes base 2:
    ///
    /// ```compile_fail,E0080
    /// use primekit::U256;
    ///
    /// const P: U256 = U256::parse("0x1_00000000_00000001").unwrap();
    /// const _: () = assert!(P.is_probable_prime());
    /// ```
    #[must_use]
    pub const fn is_probable_prime(&self) -> bool {
        if let Some(word) = self.to_u64() {
            return is_prime(word);
        }
        if !self.is_odd() {
            return false;
        }
        let ring = ConstRing::new(self);
        ring.passes_base_two() && ring.passes_lucas()
    }
}

/// The integers mod an odd n, in Montgomery's form for R = 2^(64 * len).
struct ConstRing<const N: usize> {
    n: U<N>,
    len: usize,
    /// -1/n mod 2^64.
    neg_inverse: u64,
    /// R mod n.
    one: U<N>,
}

impl<const N: usize> ConstRing<N> {
    const fn new(n: &U<N>) -> Self {
        let (len, neg_inverse) = (n.in_use().len(), limbs::word::inverse(n.0[0]).wrapping_neg());
        // R - n, which fits where R may not.
        let rest = U::ONE.shifted_left(64 * len as u32).wrapping_sub(*n);
        Self { n: *n, len, neg_inverse, one: rest.wrapping_rem(*n) }
    }

    const fn passes_base_two(&self) -> bool {
        // With n - 1 = d * 2^s, the bits of d are those of n from place s up.
        let s = self.n.shifted_right(1).trailing_zeros() + 1;
        let (mut x, mut place) = (self.one, self.n.bits());
        while place > s {
            place -= 1;
            x = self.mul(&x, &x);
            if self.n.bit(place) {
                x = self.add(x, x);
            }
        }
        let mut passes = equal(&x, &self.one);
        while !passes && place > 0 {
            passes = self.add(x, self.one).is_zero();
            (x, place) = (self.mul(&x, &x), place - 1);
        }
        passes
    }

    const fn passes_lucas(&self) -> bool {
        let root = self.n.isqrt();
        if equal(&root.wrapping_mul(root), &self.n) {
            return false;
        }
        let Ok(mut count) = first_parameter(&self.n.0) else { return false };
        let (two, mut p) = (self.add(self.one, self.one), U::ZERO);
        while count > 0 {
            (p, count) = (self.add(p, self.one), count - 1);
        }
        // With n + 1 = d * 2^s, the bits of d are those of its half, which fits, from place s - 1 up.
        let half = self.n.shifted_right(1).wrapping_add(U::ONE);
        let (mut v, mut next, mut place) = (two, p, half.bits());
        let s = half.trailing_zeros() + 1;
        while place >= s {
            place -= 1;
            let between = self.sub(self.mul(&v, &next), p);
            (v, next) = match half.bit(place) {
                true => (between, self.sub(self.mul(&next, &next), two)),
                false => (self.sub(self.mul(&v, &v), two), between),
            };
        }
        let mut passes = (equal(&v, &two) && equal(&next, &p))
            || (self.add(v, two).is_zero() && self.add(next, p).is_zero());
        while !passes && place > 0 {
            passes = v.is_zero();
            (v, place) = (self.sub(self.mul(&v, &v), two), place - 1);
        }
        passes
    }

    const fn add(&self, a: U<N>, b: U<N>) -> U<N> {
        self.sub(a, self.n.wrapping_sub(b))
    }

    const fn sub(&self, a: U<N>, b: U<N>) -> U<N> {
        match a.overflowing_sub(b) {
            (difference, true) => difference.wrapping_add(self.n),
            (difference, false) => difference,
        }
    }

    /// `a * b / R mod n`. Each turn adds a limb's multiple of `a` and the multiple of n that clears
    /// the lowest limb, and drops that limb. Its inner loop calls nothing, since rustc limits the
    /// calls behind a constant.
    const fn mul(&self, U(a): &U<N>, U(b): &U<N>) -> U<N> {
        let (mut sum, mut top, mut i) = ([0u64; N], 0, 0);
        while i < self.len {
            let quotient =
                a[0].wrapping_mul(b[i]).wrapping_add(sum[0]).wrapping_mul(self.neg_inverse);
            let (mut of_a, mut of_n, mut j) = (0, 0, 0);
            while j < self.len {
                of_a = a[j] as u128 * b[i] as u128 + sum[j] as u128 + (of_a >> 64);
                of_n = self.n.0[j] as u128 * quotient as u128 + of_a as u64 as u128 + (of_n >> 64);
                if j > 0 {
                    sum[j - 1] = of_n as u64;
                }
                j += 1;
            }
            top += (of_a >> 64) + (of_n >> 64);
            (sum[self.len - 1], top, i) = (top as u64, top >> 64, i + 1);
        }
        // The sum is below 2n.
        let (in_use, n) = (sum.split_at_mut(self.len).0, self.n.0.split_at(self.len).0);
        if top > 0 || limbs::compare(in_use, n).is_ge() {
            limbs::sub(in_use, n);
        }
        U(sum)
    }
}

const fn equal<const N: usize>(a: &U<N>, b: &U<N>) -> bool {
    limbs::compare(&a.0, &b.0).is_eq()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primality::tests::{passes_base, vectors};
    use crate::uint::samples::big;

    #[test]
    fn each_half_passes_just_the_primes_and_its_own_pseudoprimes() {
        let lucas = vectors!(u64, "extra_strong_lucas_below_1e8.txt");
        // These pass if U(d) goes unchecked.
        let almost = vectors!(u64, "almost_extra_strong_lucas_below_1e8.txt");
        let base_two = vectors!(u64, "spsp2_below_2p32.txt");
        let hard = almost.iter().take(60).chain(&base_two[..20]).copied();
        for n in (3..400).step_by(2).chain(hard).chain([1093 * 1093]) {
            let ring = ConstRing::new(&U::<2>::from(n));
            assert_eq!(ring.passes_base_two(), passes_base(&n, 2u8), "{n}");
            assert_eq!(ring.passes_lucas(), is_prime(n) || lucas.contains(&n), "{n}");
        }
    }

    #[test]
    fn products_are_reduced_in_full() {
        for n in [U::<2>::from(15), U::from(u64::MAX), U::MAX >> 1, U::MAX] {
            let (ring, m) = (ConstRing::new(&n), big(&n));
            let values = [U::from(3), n / U::from(3), n >> 1, n - U::ONE];
            for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
                let product = ring.mul(&a, &b);
                assert!(product < n);
                assert_eq!((big(&product) << (64 * ring.len)) % &m, big(&a) * big(&b) % &m);
            }
        }
    }
}
