//! A row kernel for long public values: Karatsuba's method, down to the rows of another.

use super::{CpuPath, OddModulus, Rows, Scratch, portable::Portable};
use crate::kernels::karatsuba::{self, ShortProducts, ShortReductions};
use crate::target::{OPTIMIZED, SMALL_DEVICE};
use crate::uint::Integer;
use crate::uint::limbs::{self, shared, word};
use core::mem::MaybeUninit;

/// Above this many limbs, Karatsuba's method beats the rows on a Montgomery product, and with a heap,
/// transforms may.
pub(super) const HALVED_LIMBS: usize = 80;
/// The longest modulus that its scratch is for.
const MAX_LIMBS: usize = 512;

pub(super) struct Halving<K>(pub(super) K);

/// Whether a type gets this kernel in place of the plain one.
pub(super) const fn is_for<T: Integer>() -> bool {
    T::BITS as usize > 64 * HALVED_LIMBS && OPTIMIZED && !SMALL_DEVICE
}

fn halves(limbs: usize) -> bool {
    (HALVED_LIMBS + 1..=MAX_LIMBS).contains(&limbs)
}

impl<K: ShortReductions> Halving<K> {
    #[inline(never)]
    fn product(
        &self,
        out: &mut [u64],
        (a, b): (&[u64], Option<&[u64]>),
        n: &OddModulus,
        scratch: &mut Scratch,
    ) {
        let (len, mut spare) =
            (n.limbs.len(), [const { MaybeUninit::uninit() }; karatsuba::scratch_len(MAX_LIMBS)]);
        let mut spare = Scratch::uninit(&mut spare);
        let (sum, spare) = (scratch.zeroed(2 * len), spare.zeroed(karatsuba::scratch_len(len)));
        karatsuba::mul(&self.0, sum, &a[..len], b.map(|b| &b[..len]), spare);
        let carry = karatsuba::clear_low_half(&self.0, sum, n.limbs, n.neg_inverse, spare);
        let high = &mut sum[len..];
        if carry > 0 || shared::compare(high, n.limbs).is_ge() {
            self.0.sub_from(high, n.limbs);
        }
        limbs::copy(&mut out[..len], high);
    }
}

impl<K: Rows + ShortReductions> Rows for Halving<K> {
    fn path(&self) -> CpuPath {
        self.0.path()
    }

    /// Each doubling costs ten thirds, where rows cost four.
    fn cycles(&self, limbs: usize) -> Option<u64> {
        match halves(limbs) {
            true => Some(self.cycles(limbs.div_ceil(2))? * 10 / 3),
            false => self.0.cycles(limbs),
        }
    }

    fn hides_secrets(&self) -> bool {
        false
    }

    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &OddModulus, scratch: &mut Scratch) {
        match halves(n.limbs.len()) {
            true => self.product(out, (a, Some(b)), n, scratch),
            false => Rows::mul(&self.0, out, a, b, n, scratch),
        }
    }

    fn square(&self, out: &mut [u64], a: &[u64], n: &OddModulus, scratch: &mut Scratch) {
        match halves(n.limbs.len()) {
            true => self.product(out, (a, None), n, scratch),
            false => Rows::square(&self.0, out, a, n, scratch),
        }
    }

    fn add(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &[u64]) {
        Rows::add(&self.0, out, a, b, n);
    }

    fn sub(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &[u64]) {
        Rows::sub(&self.0, out, a, b, n);
    }

    #[cfg(feature = "alloc")]
    fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        self.0.add_product(sum, a, b)
    }

    #[cfg(feature = "alloc")]
    fn whole_square(&self, product: &mut [u64], a: &[u64]) {
        self.0.whole_square(product, a);
    }

    #[cfg(feature = "alloc")]
    fn reduce(&self, out: &mut [u64], sum: &mut [u64], n: &OddModulus) {
        self.0.reduce(out, sum, n);
    }
}

impl ShortProducts for Portable {
    const MAX_LIMBS: [usize; 2] = [24, 48];

    fn mul(&self, product: &mut [u64], a: &[u64], b: &[u64]) {
        limbs::mul(product, a, b);
    }

    fn square(&self, product: &mut [u64], a: &[u64]) {
        limbs::square(product, a);
    }
}

impl ShortReductions for Portable {
    fn clear_low_half(&self, sum: &mut [u64], n: &[u64], neg_inverse: u64) -> u64 {
        let mut overflow = false;
        for i in 0..n.len() {
            let quotient = sum[i].wrapping_mul(neg_inverse);
            let carry = limbs::add_product(&mut sum[i..], n, quotient);
            (sum[i + n.len()], overflow) = word::add(sum[i + n.len()], carry, overflow);
            sum[i] = quotient;
        }
        overflow.into()
    }
}
