//! How the thread rounds floats. C hosts and interval arithmetic change that, also in a callback.
//!
//! So each product on floats asks anew. A kernel that has instructions for it sets the mode until
//! the product is done, and other code takes integers. Flushing to zero changes nothing: no exact
//! step comes near the least float, and the transform's bound covers underflow.

use crate::target::FLOATS_ROUND_ONCE;

/// Whether each `f64` operation is now rounded once, to the nearest.
#[inline(always)]
#[allow(dead_code, reason = "a build may have no code on floats")]
pub(crate) fn rounds_to_nearest() -> bool {
    const UNIT: f64 = f64::EPSILON;
    // SAFETY: it comes from a reference. Being volatile, the read keeps the sums from the compiler.
    let most = unsafe { core::ptr::from_ref(&(0.75 * UNIT)).read_volatile() };
    // Upward this gives 1 + 2 units, and downward or toward zero it gives 1.
    FLOATS_ROUND_ONCE && (1.0 + most + 0.25 * UNIT).to_bits() == (1.0 + UNIT).to_bits()
}
