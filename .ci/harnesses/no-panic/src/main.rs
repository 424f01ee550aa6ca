//! A proof by linking. With no `std` and no allocator, the program links only if the library needs
//! neither. With `forbid-panics`, it links only if no path to a panic is left in `is_prime`.
#![no_std]
#![no_main]

use core::hint::black_box;

#[link(name = "c")]
unsafe extern "C" {
    /// Nothing defines this.
    #[cfg(feature = "forbid-panics")]
    #[link_name = "a_panic_path_remains"]
    safe fn abort() -> !;

    #[cfg(not(feature = "forbid-panics"))]
    safe fn abort() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    abort()
}

#[cfg(not(feature = "forbid-panics"))]
fn the_rest_works() -> bool {
    use primekit::{U256, factor, is_probable_prime, mark_primes, next_prime};
    let n = black_box(U256::ONE << 128);
    let mut marks = [false; 2];
    mark_primes(black_box(&[561, 97]), &mut marks).is_ok()
        && marks == [false, true]
        && next_prime(&n).is_some_and(|p| p == n + U256::from(51) && is_probable_prime(&p))
        && factor(&black_box(u128::MAX)).iter().count() == 9
}

#[cfg(feature = "forbid-panics")]
fn the_rest_works() -> bool {
    !cfg!(feature = "control") || (primekit::U256::ONE / black_box(primekit::U256::ONE)).is_odd()
}

// SAFETY: nothing else in the program is called `main`.
#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let is_right = primekit::is_prime(black_box(u64::MAX - 58))
        && !primekit::is_prime(black_box(561))
        && primekit::next_prime_u64(black_box(1000)) == Some(1009)
        && primekit::prev_prime_u64(black_box(1000)) == Some(997);
    i32::from(!(is_right && the_rest_works()))
}
