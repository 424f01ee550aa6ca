//! Sums and Montgomery products mod an odd `U<N>`, each by the quickest means for its length. The
//! plain twin is `montgomery/products.rs`.

use crate::kernels::{OddModulus, RowChoice, Scratch};
use crate::montgomery::{ring64::Ring64, ring128::Ring128};
use crate::target::{GENERICS_OPTIMIZED, select};
use crate::uint::limbs::{self, modular, shared::UNROLLED_LIMBS, word};
use crate::uint::{Integer, U};
use core::mem::MaybeUninit;

/// Sums have less work than products to hide a call behind, so they are unrolled for longer.
const UNROLLED_SUM_LIMBS: usize = if cfg!(primekit_carrying_mul_add) { 2 } else { 8 };

#[derive(Clone, Copy)]
pub(crate) struct Products<const N: usize> {
    pub(crate) modulus: U<N>,
    /// R = 2^(64 * len). The limbs above are zero in every residue.
    pub(crate) len: usize,
    /// -1/n mod 2^64.
    neg_inverse: u64,
    rows: RowChoice<U<N>>,
}

impl<const N: usize> Products<N> {
    const IS_WORD: bool = GENERICS_OPTIMIZED && N <= 2;
    const UNROLLS_PRODUCTS: bool = GENERICS_OPTIMIZED && N <= UNROLLED_LIMBS;
    const UNROLLS_SUMS: bool = GENERICS_OPTIMIZED && N <= UNROLLED_SUM_LIMBS;

    #[inline]
    pub(crate) fn new(odd: &U<N>) -> Self {
        let (len, neg_inverse) = (odd.in_use().len(), word::inverse(odd.0[0]).wrapping_neg());
        if const { Self::UNROLLS_PRODUCTS } {
            // Unrolled products come in two lengths: N, and one less.
            Self { modulus: *odd, len: len.max(N - 1), neg_inverse, rows: RowChoice::PORTABLE }
        } else {
            Self { modulus: *odd, len, neg_inverse, rows: RowChoice::new(len) }
        }
    }

    /// `a * b / R mod n`, for a product below `n * R`.
    #[inline(always)]
    pub(crate) fn mul(&self, a: &U<N>, b: &U<N>) -> U<N> {
        if const { Self::IS_WORD } {
            self.word_mul(a, b)
        } else if const { Self::UNROLLS_PRODUCTS } {
            self.unrolled_mul(a, b)
        } else {
            self.kernel_mul(a, b)
        }
    }

    /// `x * x / R mod n`.
    #[inline(always)]
    pub(crate) fn square(&self, x: &U<N>) -> U<N> {
        if const { Self::IS_WORD } {
            self.word_mul(x, x)
        } else if const { Self::UNROLLS_PRODUCTS } {
            self.unrolled_square(x)
        } else {
            self.kernel_square(x)
        }
    }

    /// `a + b mod n`.
    #[inline(always)]
    pub(crate) fn add(&self, a: &U<N>, b: &U<N>) -> U<N> {
        if const { Self::UNROLLS_SUMS } { self.unrolled_add(a, b) } else { self.kernel_add(a, b) }
    }

    /// `a - b mod n`.
    #[inline(always)]
    pub(crate) fn sub(&self, a: &U<N>, b: &U<N>) -> U<N> {
        if const { Self::UNROLLS_SUMS } { self.unrolled_sub(a, b) } else { self.kernel_sub(a, b) }
    }

    /// The word rings have the same R, and their products stay in registers.
    #[inline(always)]
    fn word_mul(&self, a: &U<N>, b: &U<N>) -> U<N> {
        let (n, inverse) = (&self.modulus, self.neg_inverse.wrapping_neg());
        if N == 1 || self.len == 1 {
            U::from_u64(Ring64::product(a.low(), b.low(), n.low(), inverse))
        } else {
            Ring128::product(a.cast(), b.cast(), n.cast(), inverse).cast()
        }
    }

    /// The portable product at a constant length, where the compiler unrolls every loop.
    fn unrolled_mul(&self, a: &U<N>, b: &U<N>) -> U<N> {
        let (mut out, mut scratch, n) = (U::ZERO, [[0; N]; 2], &self.modulus.0);
        let (scratch, operands) = (scratch.as_flattened_mut(), [&a.0[..], &b.0]);
        if self.len == N {
            modular::mul(&mut out.0, operands, n, self.neg_inverse, scratch);
        } else {
            modular::mul(&mut out.0, operands, &n[..N - 1], self.neg_inverse, scratch);
        }
        out
    }

    fn unrolled_square(&self, x: &U<N>) -> U<N> {
        let (mut out, mut scratch, n) = (U::ZERO, [[0; N]; 2], &self.modulus.0);
        let scratch = scratch.as_flattened_mut();
        if self.len == N {
            modular::square(&mut out.0, &x.0, n, self.neg_inverse, scratch);
        } else {
            modular::square(&mut out.0, &x.0, &n[..N - 1], self.neg_inverse, scratch);
        }
        out
    }

    /// Sums come out the same with leading zero limbs, so these two run at the full width.
    #[inline]
    fn unrolled_add(&self, a: &U<N>, b: &U<N>) -> U<N> {
        let mut sum = a.0;
        let carry = limbs::add(&mut sum, &b.0);
        let mut reduced = sum;
        let borrow = limbs::sub(&mut reduced, &self.modulus.0);
        choose(borrow & !carry, sum, reduced)
    }

    #[inline]
    fn unrolled_sub(&self, a: &U<N>, b: &U<N>) -> U<N> {
        let mut difference = a.0;
        let borrow = limbs::sub(&mut difference, &b.0);
        let mut wrapped = difference;
        limbs::add(&mut wrapped, &self.modulus.0);
        choose(borrow, wrapped, difference)
    }

    #[inline(always)]
    fn odd_modulus(&self) -> OddModulus<'_> {
        OddModulus { limbs: self.modulus.0.split_at(self.len).0, neg_inverse: self.neg_inverse }
    }

    #[inline(never)]
    fn kernel_mul(&self, a: &U<N>, b: &U<N>) -> U<N> {
        let (mut out, mut scratch) = (U::ZERO, [[const { MaybeUninit::uninit() }; N]; 2]);
        let scratch = &mut Scratch::uninit(scratch.as_flattened_mut());
        self.rows.get(self.len).mul(&mut out.0, &a.0, &b.0, &self.odd_modulus(), scratch);
        out
    }

    #[inline(never)]
    fn kernel_square(&self, x: &U<N>) -> U<N> {
        let (mut out, mut scratch) = (U::ZERO, [[const { MaybeUninit::uninit() }; N]; 2]);
        let scratch = &mut Scratch::uninit(scratch.as_flattened_mut());
        self.rows.get(self.len).square(&mut out.0, &x.0, &self.odd_modulus(), scratch);
        out
    }

    #[inline(never)]
    fn kernel_add(&self, a: &U<N>, b: &U<N>) -> U<N> {
        let mut out = U::ZERO;
        self.rows.get(self.len).add(&mut out.0, &a.0, &b.0, self.odd_modulus().limbs);
        out
    }

    #[inline(never)]
    fn kernel_sub(&self, a: &U<N>, b: &U<N>) -> U<N> {
        let mut out = U::ZERO;
        self.rows.get(self.len).sub(&mut out.0, &a.0, &b.0, self.odd_modulus().limbs);
        out
    }
}

/// Limb by limb, so that both stay in registers.
#[inline(always)]
fn choose<const N: usize>(choice: bool, mut if_true: [u64; N], if_false: [u64; N]) -> U<N> {
    for i in 0..N {
        if_true[i] = select(choice, if_true[i], if_false[i]);
    }
    U(if_true)
}
