//! A row kernel for long public values: Karatsuba's method, down to the rows of another.

use super::{CpuPath, OddModulus, Rows, Scratch, portable::Portable};
use crate::tuning::{HALVED_LIMBS, OPTIMIZED, SMALL_DEVICE};
use crate::uint::limbs::karatsuba::{self, ShortProducts, ShortReductions};
use crate::uint::limbs::{self, shared, word};
use core::mem::MaybeUninit;

/// The longest modulus that its room is for.
const MAX_LIMBS: usize = 512;

pub(super) struct Halving<K>(pub(super) K);

/// Whether a type of so many limbs gets this kernel in place of the plain one.
pub(super) const fn is_for(limbs: usize) -> bool {
    limbs > HALVED_LIMBS && OPTIMIZED && !SMALL_DEVICE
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
        let (len, mut room) =
            (n.limbs.len(), [const { MaybeUninit::uninit() }; karatsuba::scratch_len(MAX_LIMBS)]);
        let mut room = Scratch::uninit(&mut room);
        let (sum, room) = (scratch.zeroed(2 * len), room.zeroed(karatsuba::scratch_len(len)));
        karatsuba::mul(&self.0, sum, &a[..len], b.map(|b| &b[..len]), room);
        let carry = karatsuba::clear_low_half(&self.0, sum, n.limbs, n.neg_inverse, room);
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

    #[cfg(any(feature = "alloc", test))]
    fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) -> bool {
        self.0.add_product(sum, a, b)
    }

    #[cfg(feature = "alloc")]
    fn whole_square(&self, product: &mut [u64], a: &[u64]) {
        self.0.whole_square(product, a);
    }

    #[cfg(any(feature = "alloc", test))]
    fn reduce(&self, out: &mut [u64], sum: &mut [u64], n: &OddModulus) {
        self.0.reduce(out, sum, n);
    }
}

impl ShortProducts for Portable {
    const MAX_LIMBS: [usize; 2] = [24, 48];

    fn mul(&self, product: &mut [u64], a: &[u64], b: &[u64]) {
        shared::mul(product, a, b);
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
