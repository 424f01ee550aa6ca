//! The little of GMP that the large gcds need.

use std::ffi::{c_int, c_ulong, c_void};
use std::mem::MaybeUninit;

/// GMP's `mpz_t`. Every value has been through `mpz_init`, which is all that the calls ask.
#[repr(C)]
pub struct Integer {
    allocated: c_int,
    size: c_int,
    limbs: *mut c_void,
}

#[link(name = "gmp")]
unsafe extern "C" {
    fn __gmpz_init(x: *mut Integer);
    fn __gmpz_clear(x: *mut Integer);
    safe fn __gmpz_ui_pow_ui(power: &mut Integer, base: c_ulong, exponent: c_ulong);
    safe fn __gmpz_add_ui(sum: &mut Integer, x: &Integer, y: c_ulong);
    safe fn __gmpz_sub_ui(difference: &mut Integer, x: &Integer, y: c_ulong);
    safe fn __gmpz_gcd(gcd: &mut Integer, x: &Integer, y: &Integer);
    safe fn __gmpz_getlimbn(x: &Integer, index: isize) -> u64;
}

const _: () = assert!(c_ulong::BITS == 64, "GMP's limbs are taken to have 64 bits");

impl Integer {
    fn written_by(write: impl FnOnce(&mut Self)) -> Self {
        let mut x = MaybeUninit::uninit();
        // SAFETY: `mpz_init` sets every field, and GMP keeps no pointer to the struct itself.
        let mut x = unsafe {
            __gmpz_init(x.as_mut_ptr());
            x.assume_init()
        };
        write(&mut x);
        x
    }

    pub fn power(base: u64, exponent: u64) -> Self {
        Self::written_by(|power| __gmpz_ui_pow_ui(power, base, exponent))
    }

    pub fn minus(&self, small: i8) -> Self {
        let operation = if small < 0 { __gmpz_add_ui } else { __gmpz_sub_ui };
        Self::written_by(|result| operation(result, self, small.unsigned_abs().into()))
    }

    pub fn gcd(&self, other: &Self) -> Self {
        Self::written_by(|gcd| __gmpz_gcd(gcd, self, other))
    }

    /// The magnitude, lowest limb first, if it fits.
    pub fn to_limbs<const N: usize>(&self) -> Option<[u64; N]> {
        let fits = self.size.unsigned_abs() as usize <= N;
        fits.then(|| std::array::from_fn(|i| __gmpz_getlimbn(self, i as isize)))
    }
}

impl Drop for Integer {
    fn drop(&mut self) {
        // SAFETY: the value was initialized, and is not used again.
        unsafe { __gmpz_clear(self) }
    }
}
