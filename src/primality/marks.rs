//! The exact test on many `u64` at once.

use super::error::LengthMismatch;

/// Sets `marks[i]` to whether `numbers[i]` is prime. Every answer is **proven**.
///
/// With the `kernels` feature it is about twice as fast as [`is_prime`](crate::is_prime) in a loop.
/// It then tests several numbers at once: from 2^32 up by BPSW, which is exact below 2^64.
///
/// # Errors
/// [`LengthMismatch`] if the slices differ in length. The marks are then untouched.
///
/// ```
/// let mut marks = [false; 4];
/// primekit::mark_primes(&[1, 2, 561, (1 << 61) - 1], &mut marks)?;
/// assert_eq!(marks, [false, true, false, true]);
/// # Ok::<(), primekit::LengthMismatch>(())
/// ```
#[inline]
pub fn mark_primes(numbers: &[u64], marks: &mut [bool]) -> Result<(), LengthMismatch> {
    if numbers.len() != marks.len() {
        return Err(LengthMismatch { numbers: numbers.len(), marks: marks.len() });
    }
    #[cfg(feature = "kernels")]
    super::tuned::mark_primes(numbers, marks);
    #[cfg(not(feature = "kernels"))]
    marks.iter_mut().zip(numbers).for_each(|(mark, &n)| *mark = super::word::is_prime(n));
    Ok(())
}
