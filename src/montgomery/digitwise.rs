//! Montgomery's product on 32-bit digits, for the `u64` and `u128` rings of narrow machines.

use crate::uint::limbs::word;

/// What the product needs besides the modulus.
#[derive(Clone, Copy, Debug)]
pub(super) struct Digitwise {
    /// 1/n mod 2^32.
    inverse: u32,
    /// Zero, which a small device hides from the optimizer. Every step then adds two digits to its
    /// product, and stays one instruction where the CPU has one for that. A step with a known zero
    /// gets merged with its neighbours, into twice as many.
    zero: u32,
}

impl Digitwise {
    #[inline(always)]
    #[allow(clippy::incompatible_msrv, reason = "the hint is only for newer compilers")]
    pub(super) const fn new(inverse: u32) -> Self {
        let zero = 0;
        // Older compilers cannot hide a value in a `const fn`.
        #[cfg(primekit_rust_1_89)]
        let zero = if crate::target::SMALL_DEVICE { core::hint::black_box(zero) } else { zero };
        Self { inverse, zero }
    }

    /// The high halves of `a * b` and of the multiple of `n` that has the same low half.
    ///
    /// Their difference is `a * b / R mod n`. Each is below n, if `a` or `b` is.
    #[inline(always)]
    pub(super) const fn high_halves<const N: usize>(
        &self,
        a: &[u32; N],
        b: &[u32; N],
        n: &[u32; N],
    ) -> ([u32; N], [u32; N]) {
        let (mut product, mut multiple, mut i) = ([self.zero; N], [self.zero; N], 0);
        (product[0], multiple[0]) = (0, 0);
        while i < N {
            let zero = if i == 0 { 0 } else { self.zero };
            let missing = add_row(&mut product, a, b[i], zero).wrapping_sub(multiple[0]);
            add_row(&mut multiple, n, missing.wrapping_mul(self.inverse), zero);
            i += 1;
        }
        (product, multiple)
    }
}

/// Adds `row * digit + carry` to `sum`, and shifts its lowest digit out.
#[inline(always)]
const fn add_row<const N: usize>(
    sum: &mut [u32; N],
    row: &[u32; N],
    digit: u32,
    carry: u32,
) -> u32 {
    let ((lowest, mut carry), mut j) = (word::half_mul_add(row[0], digit, sum[0], carry), 1);
    while j < N {
        (sum[j - 1], carry) = word::half_mul_add(row[j], digit, sum[j], carry);
        j += 1;
    }
    sum[N - 1] = carry;
    lowest
}

/// `value`, from an arm that should stay a branch. Where nothing is predicted, that costs less than
/// computing both arms of two digits each and choosing.
#[cold]
#[inline(always)]
pub(super) const fn rarely<T>(value: T) -> T {
    value
}
