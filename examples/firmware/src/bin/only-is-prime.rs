//! The least program that calls `is_prime`, to measure its flash.
#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    primekit_firmware::exit(primekit::is_prime(core::hint::black_box(u64::MAX - 58)))
}
