//! A user's program that generates and checks primes, for `benches/peers/dependency`.

mod harness;

use primekit::{U, check, generate};

const LIMBS: usize = 16;

fn main() {
    harness::run::<LIMBS>(
        |rng| generate::prime::<U<LIMBS>, _>(U::<LIMBS>::BITS, rng).unwrap().bits(),
        |limbs, rng| check(&U::from_limbs(limbs), rng).unwrap().passed(),
    );
}
