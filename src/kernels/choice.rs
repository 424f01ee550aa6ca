//! The choice of a row kernel.

use super::units::row_kernels;
use super::{Rows, path, portable::Portable};
use crate::uint::Integer;
use core::{marker::PhantomData, ops::Deref};

/// The quickest of the allowed `kernels` that `suits`, for a modulus of so many limbs.
#[inline(never)]
fn quickest(
    kernels: &mut dyn Iterator<Item = &'static dyn Rows>,
    limbs: usize,
    suits: fn(&dyn Rows) -> bool,
) -> &'static dyn Rows {
    let allowed = kernels.filter(|&kernel| kernel.path().is_allowed() && suits(kernel));
    let with_cycles = allowed.filter_map(|kernel| Some((kernel, kernel.cycles(limbs)?)));
    with_cycles.min_by_key(|&(_, cycles)| cycles).map_or(&Portable, |(kernel, _)| kernel)
}

/// The quickest kernel for public values of one length, that fit a `T`. It follows changes
/// of the limit.
#[derive(Clone, Copy)]
pub(crate) struct RowChoice<T> {
    kernel: &'static dyn Rows,
    /// The limit under which it was chosen.
    limit: u8,
    width: PhantomData<T>,
}

impl<T: Integer> RowChoice<T> {
    /// What the lowest limit gives, for a ring that calls no kernel.
    pub(crate) const PORTABLE: Self = Self { kernel: &Portable, limit: 0, width: PhantomData };

    #[inline(never)]
    pub(crate) fn new(limbs: usize) -> Self {
        let kernel = quickest(&mut row_kernels::<T>(), limbs, |_| true);
        Self { limit: path::limit(), kernel, width: PhantomData }
    }

    /// The kernel, for the same length as in [`new`](Self::new).
    #[inline(always)]
    pub(crate) fn get(&self, limbs: usize) -> &'static dyn Rows {
        if self.limit == path::limit() { self.kernel } else { Self::new(limbs).kernel }
    }
}

/// A kernel that [hides secrets](Rows::hides_secrets).
#[derive(Clone, Copy)]
pub(crate) struct SecretRows(&'static dyn Rows);

impl SecretRows {
    pub(crate) fn new(limbs: usize) -> Self {
        // No kernel that hides secrets has code for particular lengths to leave out.
        Self(quickest(&mut row_kernels::<u64>(), limbs, |kernel| kernel.hides_secrets()))
    }
}

impl Deref for SecretRows {
    type Target = dyn Rows;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        self.0
    }
}
