//! The memory that secrets live in, and its wiping.

use super::Secret;
use crate::uint::Integer;
use crate::uint::limbs::secret::{overwrite, wipe_stack};
use core::{hint::black_box, mem, slice};

/// Lends `work` the limbs of `COUNT` values of type `W`. Then it wipes them, and the stack below.
#[inline(never)]
pub(crate) fn with_workspace<W: Integer, const COUNT: usize>(work: &mut dyn FnMut(Workspace)) {
    W::with_scratch::<COUNT, _>(|limbs| {
        // Inlined, the work would spill into this frame, which the wiping does not reach.
        black_box(work)(Workspace(limbs));
        overwrite(limbs, 0);
        wipe_stack();
    });
}

/// The limbs that no secret has taken yet.
pub(crate) struct Workspace<'a>(&'a mut [u64]);

impl<'a> Workspace<'a> {
    /// The same limbs, which come back when the secrets taken from the loan are gone.
    #[inline]
    pub(crate) fn lend(&mut self) -> Workspace<'_> {
        Workspace(self.0)
    }

    /// Whether so many numbers of this length are left.
    #[inline]
    pub(super) fn holds(&self, count: usize, bits: u32) -> bool {
        count * bits.div_ceil(64) as usize <= self.0.len()
    }

    /// A zero with the limbs for `bits` bits.
    #[inline]
    pub(crate) fn number(&mut self, bits: u32) -> Secret<'a> {
        self.with_value(&[], bits)
    }

    /// As many low limbs of `value` as `bits` bits take.
    #[inline]
    pub(crate) fn copy_of(&mut self, value: &Secret, bits: u32) -> Secret<'a> {
        self.with_value(value.0, bits)
    }

    /// The same for plain limbs.
    #[inline]
    pub(crate) fn with_value(&mut self, value: &[u64], bits: u32) -> Secret<'a> {
        let taken;
        (taken, self.0) = mem::take(&mut self.0).split_at_mut(bits.div_ceil(64) as usize);
        let mut number = Secret(taken);
        number.set(value);
        number
    }
}

/// A value outside a workspace, which is cleared when it goes out of scope.
pub(crate) struct Wiped<T: Integer>(pub(crate) T);

impl<T: Integer> Drop for Wiped<T> {
    fn drop(&mut self) {
        overwrite(slice::from_mut(&mut self.0), T::ZERO);
    }
}
