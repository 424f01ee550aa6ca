//! BPSW as a `const fn`, from the same steps as the run-time test.

use super::lucas::{self, climb, ladder_passes, start_ladder};
use super::miller_rabin::chain_passes;
use super::word::is_prime;
use crate::montgomery::ConstRing;
use crate::uint::U;
use crate::uint::limbs;

/// [`is_probable_prime`](crate::is_probable_prime) for a `u128`, as a `const fn`: **proven**
/// below 2^64, **probable** above.
///
/// ```
/// const _: () = assert!(primekit::is_probable_prime_u128(u128::MAX >> 1));
/// ```
#[must_use]
pub const fn is_probable_prime_u128(n: u128) -> bool {
    U::<2>::from_u128(n).is_probable_prime()
}

impl<const N: usize> U<N> {
    /// [`is_probable_prime`](crate::is_probable_prime) as a `const fn`: **proven** below 2^64,
    /// **probable** above.
    ///
    /// It guards a constant, at about a second of compile time for 256 bits. Past about 512 bits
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
        self.passes_base_two(&ring) && self.passes_lucas(&ring)
    }

    const fn passes_base_two(&self, ring: &ConstRing<N>) -> bool {
        // With n - 1 = d * 2^twos, the bits of d are those of n from place `twos` up.
        let twos = self.shifted_right(1).trailing_zeros() + 1;
        let (mut power, mut place) = (ring.one(), self.bits());
        while place > twos {
            place -= 1;
            power = ring.square(&power);
            if self.bit(place) {
                power = ring.double(&power);
            }
        }
        chain_passes!(ring, power, twos)
    }

    const fn passes_lucas(&self, ring: &ConstRing<N>) -> bool {
        let root = self.isqrt();
        if limbs::compare(&root.overflowing_mul(root).0.0, &self.0).is_eq() {
            return false;
        }
        let Ok(p) = lucas::first_parameter(&self.0) else { return false };
        // (n + 1) / 2, which fits where n + 1 may not.
        let half = self.shifted_right(1).overflowing_add(Self::ONE).0;
        let (mut ladder, mut place) = (start_ladder!(ring, p), half.bits());
        let twos = half.trailing_zeros() + 1;
        while place >= twos {
            place -= 1;
            climb!(ring, ladder, half.bit(place));
        }
        ladder_passes!(ring, ladder, twos)
    }
}
