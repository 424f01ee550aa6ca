//! Safe wrappers for GMP, FLINT and OpenSSL. A value is freed when it is dropped.

use primekit::U;
use std::ffi::{c_int, c_long, c_void};
use std::ptr::{null, null_mut};

#[repr(C)]
pub struct Mpz {
    allocated: c_int,
    size: c_int,
    limbs: *mut u64,
}

/// FLINT's integer: a small value, or a tagged pointer.
#[repr(transparent)]
pub struct Fmpz(c_long);

pub struct Bignum(*mut c_void);

/// FLINT's `n_factor_t`.
#[repr(C)]
#[derive(Default)]
struct WordFactors {
    count: c_int,
    exponents: [c_int; 15],
    primes: [u64; 15],
}

#[link(name = "flint")]
#[link(name = "gmp")]
unsafe extern "C" {
    fn __gmpz_init(z: *mut Mpz);
    fn __gmpz_clear(z: *mut Mpz);
    fn __gmpz_import(
        z: *mut Mpz,
        count: usize,
        order: c_int,
        size: usize,
        endian: c_int,
        nails: usize,
        data: *const u64,
    );
    fn __gmpz_probab_prime_p(z: *const Mpz, reps: c_int) -> c_int;
    fn __gmpz_powm(out: *mut Mpz, base: *const Mpz, exponent: *const Mpz, n: *const Mpz);
    fn __gmpn_sqr(out: *mut u64, a: *const u64, limbs: c_long);
    fn __gmpz_nextprime(out: *mut Mpz, z: *const Mpz);

    safe fn n_is_prime(n: u64) -> c_int;
    fn n_factor(factors: *mut WordFactors, n: u64, proved: c_int);
    fn fmpz_set_mpz(f: *mut Fmpz, z: *const Mpz);
    fn fmpz_set_ui_array(f: *mut Fmpz, limbs: *const u64, count: c_long);
    fn fmpz_is_probabprime(f: *const Fmpz) -> c_int;
}

#[link(name = "crypto")]
unsafe extern "C" {
    fn BN_lebin2bn(bytes: *const u8, len: c_int, out: *mut c_void) -> *mut c_void;
    fn BN_free(n: *mut c_void);
    fn BN_num_bits(n: *const c_void) -> c_int;
    fn BN_check_prime(n: *const c_void, context: *mut c_void, callback: *mut c_void) -> c_int;
    fn BN_generate_prime_ex(
        out: *mut c_void,
        bits: c_int,
        safe: c_int,
        add: *const c_void,
        rem: *const c_void,
        callback: *mut c_void,
    ) -> c_int;
}

impl Mpz {
    pub fn new<const N: usize>(value: &U<N>) -> Self {
        let mut z = Self { allocated: 0, size: 0, limbs: null_mut() };
        // SAFETY: `z` is initialized before it is set, from N limbs in native order.
        unsafe {
            __gmpz_init(&mut z);
            __gmpz_import(&mut z, N, -1, 8, 0, 0, value.as_limbs().as_ptr());
        }
        z
    }

    /// BPSW, and then `rounds` rounds of Miller-Rabin. GMP counts BPSW as 24.
    pub fn is_probable_prime(&self, rounds: c_int) -> bool {
        // SAFETY: `self` is initialized.
        unsafe { __gmpz_probab_prime_p(self, 24 + rounds) != 0 }
    }

    /// The power mod an `n` above zero.
    pub fn pow_mod(&self, exponent: &Self, n: &Self) -> Self {
        let mut power = Self::new(&U::<1>::ZERO);
        // SAFETY: all four are initialized.
        unsafe { __gmpz_powm(&mut power, self, exponent, n) };
        power
    }

    pub fn next_prime(&self) -> Self {
        let mut next = Self::new(&U::<1>::ZERO);
        // SAFETY: both are initialized.
        unsafe { __gmpz_nextprime(&mut next, self) };
        next
    }

    /// The value, if it fits.
    pub fn to_uint<const N: usize>(&self) -> Option<U<N>> {
        // SAFETY: a value that is not negative has `size` limbs behind a valid pointer.
        let limbs = unsafe { std::slice::from_raw_parts(self.limbs, self.size as usize) };
        let limb = |i| limbs.get(i).copied().unwrap_or(0);
        (limbs.len() <= N).then(|| U::from_limbs(std::array::from_fn(limb)))
    }
}

impl Drop for Mpz {
    fn drop(&mut self) {
        // SAFETY: `self` is initialized, and is not used again.
        unsafe { __gmpz_clear(self) }
    }
}

/// Squares a number of `bits` bits `count` times, and throws the squares away.
pub fn gmp_squarings(bits: usize, count: usize) {
    let noise = |i| (i as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_pow(3);
    let a: Vec<u64> = (1..=bits.div_ceil(64)).map(noise).collect();
    let mut square = vec![0; 2 * a.len()];
    assert!(!a.is_empty());
    for _ in 0..count {
        // SAFETY: `a` has a limb or more, and `square` has twice as many and lies apart from it.
        unsafe { __gmpn_sqr(square.as_mut_ptr(), a.as_ptr(), a.len() as c_long) };
    }
}

pub fn flint_is_prime(n: u64) -> bool {
    n_is_prime(n) != 0
}

/// The primes of a non-zero `n` with their exponents, ascending.
pub fn flint_factor(n: u64) -> Vec<(u64, u32)> {
    let mut found = WordFactors::default();
    // SAFETY: a count of zero is what `n_factor_init` sets, and no word has more than 15 primes.
    unsafe { n_factor(&mut found, n, 1) };
    let pairs = found.primes.into_iter().zip(found.exponents.map(|exponent| exponent as u32));
    let mut factors: Vec<_> = pairs.take(found.count as usize).collect();
    factors.sort_unstable();
    factors
}

impl Fmpz {
    pub fn new<const N: usize>(value: &U<N>) -> Self {
        let mut f = Self(0);
        // SAFETY: zero is an initialized `fmpz`, and the source is initialized.
        unsafe { fmpz_set_mpz(&mut f, &Mpz::new(value)) };
        f
    }

    pub fn is_probable_prime(&self) -> bool {
        // SAFETY: `self` is initialized.
        unsafe { fmpz_is_probabprime(self) != 0 }
    }
}

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: `self` is initialized. Setting a small value frees a large one.
        unsafe { fmpz_set_ui_array(self, &0, 1) }
    }
}

impl Bignum {
    pub fn new<const N: usize>(value: &U<N>) -> Self {
        let bytes: Vec<u8> = value.as_limbs().iter().flat_map(|limb| limb.to_le_bytes()).collect();
        // SAFETY: the length is that of `bytes`, and a null target asks for a new number.
        let n = unsafe { BN_lebin2bn(bytes.as_ptr(), bytes.len() as c_int, null_mut()) };
        assert!(!n.is_null());
        Self(n)
    }

    pub fn check_prime(&self) -> bool {
        // SAFETY: the number is live, and the context and callback may be null.
        unsafe { BN_check_prime(self.0, null_mut(), null_mut()) == 1 }
    }

    /// Generates a prime, and gives its length.
    pub fn generate_prime(bits: u32, safe: bool) -> u32 {
        let prime = Self::new(&U::<1>::ZERO);
        // SAFETY: the number is live, and the other pointers may be null.
        unsafe {
            assert_eq!(
                BN_generate_prime_ex(
                    prime.0,
                    bits as c_int,
                    safe.into(),
                    null(),
                    null(),
                    null_mut()
                ),
                1
            );
            BN_num_bits(prime.0) as u32
        }
    }
}

impl Drop for Bignum {
    fn drop(&mut self) {
        // SAFETY: the number is live, and is not used again.
        unsafe { BN_free(self.0) }
    }
}
