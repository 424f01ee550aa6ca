//! Kernels for one wide product at a time.

use super::CpuPath;
use crate::uint::limbs::{modular, secret, word};
use core::{mem::MaybeUninit, panic::RefUnwindSafe, ptr, slice};

/// An odd modulus n, for Montgomery's method with R = 2^(64 * `limbs.len()`).
#[derive(Clone, Copy)]
pub(crate) struct OddModulus<'a> {
    pub(crate) limbs: &'a [u64],
    /// -1/n mod 2^64.
    pub(crate) neg_inverse: u64,
}

impl<'a> OddModulus<'a> {
    pub(crate) fn new(limbs: &'a [u64]) -> Self {
        Self { limbs, neg_inverse: word::inverse(limbs[0]).wrapping_neg() }
    }
}

/// Arithmetic mod n on slices. Operands and results have at least the limbs of n, and only those
/// are touched. `scratch` has twice as many.
pub(crate) trait Rows: Sync + RefUnwindSafe {
    fn path(&self) -> CpuPath;
    /// The cycles of a step of a power, or `None` if this kernel is not for the length or the build.
    fn cycles(&self, limbs: usize) -> Option<u64>;
    /// Whether no branch or index depends on a value. docs/secrets.md says which kernels are checked.
    fn hides_secrets(&self) -> bool;

    /// `out = a * b / R mod n`, for a product below `n * R`.
    fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &OddModulus, scratch: &mut Scratch);
    /// `out = a * a / R mod n`.
    fn square(&self, out: &mut [u64], a: &[u64], n: &OddModulus, scratch: &mut Scratch);
    /// `out = a + b mod n`.
    fn add(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &[u64]) {
        modular::add(out, a, b, n);
    }
    /// `out = 2a mod n` if `mask` is all ones, and `a` if it is zero.
    fn double_if(&self, out: &mut [u64], a: &[u64], mask: u64, n: &[u64]) {
        self.add(out, a, a, n);
        secret::copy_masked(&mut out[..n.len()], a, !mask);
    }
    /// `out = a - b mod n`.
    fn sub(&self, out: &mut [u64], a: &[u64], b: &[u64], n: &[u64]) {
        modular::sub(out, a, b, n);
    }
    /// `sum += a * b`, over twice the length that `a` and `b` share. Returns the carry.
    #[cfg(feature = "alloc")]
    fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) -> bool;
    /// `product = a * a`, for a zeroed `product` of twice the length.
    #[cfg(feature = "alloc")]
    fn whole_square(&self, product: &mut [u64], a: &[u64]);
    /// `out = sum / R mod n`, for a sum below `n * R`. It leaves junk in `sum`.
    #[cfg(feature = "alloc")]
    fn reduce(&self, out: &mut [u64], sum: &mut [u64], n: &OddModulus);
}

/// The products of [`Rows`], for a kernel whose file has `add_product`, `square` and `reduce`. They
/// cannot be default methods: without `alloc` the trait lacks those three, to keep them out of firmware.
#[allow(unused_macros, reason = "a target may have no such kernel")]
macro_rules! multiply_then_reduce {
    () => {
        fn mul(
            &self,
            out: &mut [u64],
            a: &[u64],
            b: &[u64],
            n: &OddModulus,
            scratch: &mut Scratch,
        ) {
            let len = n.limbs.len();
            let product = scratch.zeroed(2 * len);
            add_product(product, &a[..len], &b[..len]);
            reduce(out, product, n);
        }

        fn square(&self, out: &mut [u64], a: &[u64], n: &OddModulus, scratch: &mut Scratch) {
            let len = n.limbs.len();
            let product = scratch.zeroed(2 * len);
            square(product, &a[..len]);
            reduce(out, product, n);
        }

        #[cfg(feature = "alloc")]
        fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) -> bool {
            add_product(sum, a, b)
        }

        #[cfg(feature = "alloc")]
        fn whole_square(&self, product: &mut [u64], a: &[u64]) {
            square(product, a);
        }

        #[cfg(feature = "alloc")]
        fn reduce(&self, out: &mut [u64], sum: &mut [u64], n: &OddModulus) {
            reduce(out, sum, n);
        }
    };
}
#[allow(unused_imports, reason = "a target may have no such kernel")]
pub(super) use multiply_then_reduce;

/// The caller's scratch for a product. A kernel clears only as much of it as it needs.
pub(crate) struct Scratch<'a>(&'a mut [MaybeUninit<u64>]);

impl<'a> Scratch<'a> {
    #[inline(always)]
    pub(crate) fn uninit(limbs: &'a mut [MaybeUninit<u64>]) -> Self {
        Self(limbs)
    }

    pub(crate) fn new(limbs: &'a mut [u64]) -> Self {
        // SAFETY: the layouts are the same, and kernels write only values, so the limbs stay
        // initialized.
        Self(unsafe { slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), limbs.len()) })
    }

    /// Scratch for a kernel that writes each limb before it reads it.
    #[cfg(all(primekit_carrying_mul_add, not(miri)))]
    #[inline(always)]
    pub(super) fn unfilled(&mut self, len: usize) -> *mut [u64] {
        ptr::from_mut(&mut self.0[..len]) as *mut [u64]
    }

    #[inline(always)]
    pub(super) fn zeroed(&mut self, len: usize) -> &mut [u64] {
        assert!(len <= self.0.len());
        let start = self.0.as_mut_ptr() as *mut u64;
        // SAFETY: the `len` limbs are in bounds, and are initialized before they are lent.
        unsafe {
            ptr::write_bytes(start, 0, len);
            &mut *ptr::slice_from_raw_parts_mut(start, len)
        }
    }
}
