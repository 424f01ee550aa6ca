//! The rows on wide numbers, against crypto-bigint and crypto-primes.

use crate::inputs::rng;
use crate::table::Row;
use core::array::from_fn;
use crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use crypto_bigint::{Odd, U256, U512, U1024, Uint};
use crypto_primes::{Flavor, hazmat::MillerRabin};
use primekit::rand_core::Rng;
use primekit::{Modulus, U, check_with_rounds, generate, is_probable_prime};

/// A search's cost varies by about as much as its mean. The mean of so many varies by 5%.
const SEARCHES: usize = 256;

pub fn rows() {
    power();
    bpsw::<4, { U256::LIMBS }>("`is_probable_prime`, 256-bit primes");
    bpsw::<16, { U1024::LIMBS }>("`is_probable_prime`, 1024-bit primes");
    bpsw_and_rounds();
    generation();
}

fn theirs<const N: usize, const L: usize>(value: &U<N>) -> Uint<L> {
    Uint::from_le_slice(value.as_limbs().map(u64::to_le_bytes).as_flattened())
}

/// Primes of `N` limbs, in each side's type.
fn primes<const N: usize, const L: usize>() -> [(U<N>, Uint<L>); 4] {
    let rng = &mut rng();
    from_fn(|_| generate::prime(U::<N>::BITS, rng).unwrap()).map(|p| (p, theirs(&p)))
}

/// From the plain operands to the plain result, in variable time on both sides.
fn power() {
    let rng = &mut rng();
    let mut odd = || U::<16>::from_limbs(from_fn(|_| rng.next_u64())) | U::ONE | U::ONE << 1023;
    Row { name: "a 1024-bit power", peer: "crypto-bigint" }.run(
        &from_fn::<_, 4, _>(|_| [odd() >> 1, odd(), odd()]),
        |[base, exponent, n]| theirs(&Modulus::new(*n).unwrap().pow(base, exponent)),
        |operands| {
            let [base, exponent, n]: [U1024; 3] = operands.each_ref().map(theirs);
            let modulus = FixedMontyParams::new_vartime(Odd::new(n).unwrap());
            FixedMontyForm::new(&base, &modulus).pow_vartime(&exponent).retrieve()
        },
    );
}

fn bpsw<const N: usize, const L: usize>(name: &str) {
    Row { name, peer: "crypto-primes" }.run(
        &primes::<N, L>(),
        |(n, _)| is_probable_prime(n),
        |(_, n)| crypto_primes::is_prime(Flavor::Any, n),
    );
}

fn bpsw_and_rounds() {
    Row { name: "BPSW and 16 rounds, 1024-bit primes", peer: "crypto-primes" }.run(
        &primes::<16, { U1024::LIMBS }>(),
        |(n, _)| check_with_rounds(n, 16, &mut rng()).unwrap().passed(),
        |(_, n)| {
            let (test, rng) = (MillerRabin::new(Odd::new(*n).unwrap()), &mut rng());
            crypto_primes::is_prime(Flavor::Any, n)
                && (0..16).all(|_| test.test_random_base(rng).is_probably_prime())
        },
    );
}

/// Each side draws its own primes, and the other side must accept them.
fn generation() {
    let (our_rng, their_rng) = (&mut rng(), &mut rng());
    Row { name: "`generate::prime`, 512 bits", peer: "crypto-primes" }.run_rounds(
        1,
        &[512; SEARCHES],
        |&bits| theirs(&generate::prime::<U<8>, _>(bits, our_rng).unwrap()),
        |&bits| crypto_primes::random_prime::<U512, _>(their_rng, Flavor::Any, bits),
        |ours, theirs| {
            [ours, theirs].map(Uint::bit_width) == [512; 2]
                && crypto_primes::is_prime(Flavor::Any, ours)
                && is_probable_prime(&U::<8>::from_le_bytes(&theirs.to_le_bytes()).unwrap())
        },
    );
}
