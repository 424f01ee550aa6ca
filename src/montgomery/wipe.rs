//! Clearing scratch space that held secrets. Without the `zeroize` feature, it does nothing.

use crate::uint::Integer;

/// A value that is cleared when it goes out of scope.
pub(crate) struct Wiped<T: Integer>(pub(crate) T);

impl<T: Integer> Drop for Wiped<T> {
    fn drop(&mut self) {
        overwrite(core::slice::from_mut(&mut self.0), T::ZERO);
    }
}

/// Fills `values` with `blank`, in a way that the optimizer must keep.
#[inline]
pub(crate) fn overwrite<V: Copy>(values: &mut [V], blank: V) {
    #[cfg(feature = "zeroize")]
    {
        values.fill(blank);
        zeroize::optimization_barrier(values);
    }
    #[cfg(not(feature = "zeroize"))]
    let _ = (values, blank);
}

/// Overwrites the stack that work on secrets of type `T` has just used below the caller's frame.
///
/// Kernels spill registers, and `T` is `Copy`, so there are copies that no destructor could reach.
/// The leak check searches the stack afterwards, which holds the sizes to the truth.
#[inline(never)]
#[allow(clippy::extra_unused_type_parameters, reason = "only the feature uses it")]
pub(crate) fn stack_below<T: Integer>() {
    #[cfg(feature = "zeroize")]
    {
        use crate::target::{WIPED_NUMBERS, WIPED_WORDS};
        let blank = core::hint::black_box(0u64);
        zeroize::optimization_barrier(&([T::ZERO; WIPED_NUMBERS], [blank; WIPED_WORDS]));
    }
}
